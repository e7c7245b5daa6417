// The reader of .xls files. Those named by-* were written by that program. xlrd 2.0 reads the same
// cells from each sound input.
#include "support/books.h"

namespace {

using testing::ContainsRegex;
using testing::EndsWith;

class Xls : public Books {
  protected:
    // The rows of the file that this function of xls_inputs.py makes.
    std::string converted(const std::string &name) const {
        python("xls_inputs", name + " in.xls");
        std::string result = ok("sgb transform in.xls" + to_sirgas);
        EXPECT_THAT(result, ContainsRegex("\n-20.00047165[0-9]*,-47.0004454[01]"));
        return result;
    }
};

TEST_F(Xls, LibreOfficesFileHasItsFormulasDatesAndPaddedNumbers) {
    EXPECT_THAT(
        ok(transform("by-libreoffice.xls") + to_sirgas),
        testing::MatchesRegex("id,lat,lon,dia,nome,nota\n"
                              "007,-20.00047165[0-9]*,-47.0004454[0-9]*,1985-03-20,Poço 7,#DIV/0!\n"
                              "8,-23.5510094[0-9]*,-46.6337614[0-9]*,,Ω,TRUE\n"));
}

TEST_F(Xls, XlwtsFileHasAllItsRowsAndStrings) {
    const auto rows = csv_rows(ok(transform("by-xlwt.xls") + to_sirgas));
    ASSERT_EQ(rows.size(), 300U);
    for (size_t i = 0; i < rows.size(); i++) {
        EXPECT_NEAR(std::stod(rows[i].at(1)), i % 2 ? -23.55100945 : -20.00047165, 1e-8);
        EXPECT_NEAR(std::stod(rows[i].at(2)), i % 2 ? -46.63376144 : -47.00044541, 1e-8);
        EXPECT_EQ(rows[i].at(3), "Poço nº " + std::to_string(i + 1) + " – São João");
    }
}

// LibreOffice saved a result of sgb as this file.
TEST_F(Xls, AResultIsRefusedAsAlreadyConverted) {
    const std::string command = transform("converted.xls") + " --sheet A";
    refused(command + to_sirgas_utm, 1, "is already converted");
    EXPECT_THAT(ok(command + " --from sirgas2000/utm23s --to sirgas2000"), HasSubstr("-23.547161"));
    ok(command + to_sirgas_utm + " --datum sad69");
}

TEST_F(Xls, PropertiesAreReadInTheirCodePage) {
    for (const std::string name : {"record_in_1252", "record_in_utf16"}) {
        python("xls_inputs", name + " in.xls");
        refused("sgb transform in.xls" + to_sirgas, 1, "took it to Córrego Alegre 1961.");
    }
}

TEST_F(Xls, DamagedPropertiesMatterOnlyWhenSomeAreOurs) {
    converted("other_properties_cut_short");
    python("xls_inputs", "record_cut_short in.xls");
    refused("sgb transform in.xls" + to_sirgas, 1, "its properties cannot be read");
}

TEST_F(Xls, Excel95HasItsTextInACodePage) {
    EXPECT_THAT(converted("excel_95"), EndsWith(",Estação\n"));
}

TEST_F(Xls, AStringChangesItsWidthInTheNextRecord) {
    EXPECT_THAT(converted("continued_string"), EndsWith(",Poço Ω,fim\n"));
}

TEST_F(Xls, ShortNumbersAndDatesFrom1904) {
    EXPECT_THAT(converted("short_numbers"), EndsWith(",1.5,1.25,1904-02-01\n"));
}

TEST_F(Xls, FormulasGiveTheirStoredResultsAndAMeanIsNoPoint) {
    EXPECT_THAT(converted("formulas"), EndsWith(",P1,TRUE,#DIV/0!\n"));
}

TEST_F(Xls, AChartIsNoDamage) {
    const auto rows = csv_rows(ok(transform("chart.xls") + to_sirgas));
    ASSERT_EQ(rows.size(), 3U);
    EXPECT_NEAR(std::stod(rows[0].at(1)), -20.00047165, 1e-8);
    EXPECT_NEAR(std::stod(rows[0].at(2)), -47.00044541, 1e-8);
}

TEST_F(Xls, FormatsAndMergesMeanWhatTheyDoInAnXlsx) {
    // The cell holds day 42969.41815972.
    EXPECT_THAT(ok(transform("date-as-time.xls") + to_sirgas), HasSubstr(",2017-08-22 10:02:09,"));
    // The cells hold 333000.25 and 7395000.75, in a format that ends with " m".
    const Points metres = csv_points(ok(transform("unit.xls") + to_sirgas_utm), 1);
    EXPECT_NEAR(metres.at(0)[0], 332954.929 + 0.25, 0.001);
    EXPECT_NEAR(metres.at(0)[1], 7394954.278 + 0.75, 0.001);
    const std::string by_zone = " --from sad69/utm --to sirgas2000";
    EXPECT_EQ(csv_rows(ok(transform("mergez.xls") + by_zone)),
              csv_rows(ok("sgb transform" + by_zone,
                          "Ponto,E,N,Fuso\nP1,333000,7395000,22\nP2,333100,7395000,22\n")));
}

TEST_F(Xls, AnErrorIsNoLatitudeAndNoHeight) {
    refused(transform("error-cell.xls") + to_sirgas, 1, "line 3, column 2 (lat): '#N/A'");
    const auto rows =
        csv_rows(run(transform("error-cell.xls") + to_sirgas + " --rejects r.csv").out);
    ASSERT_EQ(rows.size(), 2U);
    EXPECT_EQ(rows[1].at(0), "C");
    EXPECT_EQ(rows[1].at(3), "#N/A");
}

TEST_F(Xls, DamageAndAPasswordAreRefused) {
    refused(transform("zeroed-sector.xls") + to_sirgas + " -o out.csv", 1, "is damaged");
    EXPECT_FALSE(has("ls out.csv"));
    python("xls_inputs", "encrypted in.xls");
    refused("sgb transform in.xls" + to_sirgas, 1, "it is encrypted");
}

} // namespace
