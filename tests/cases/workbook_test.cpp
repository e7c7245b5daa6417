// What a conversion changes in a workbook, and what it leaves.
#include "support/books.h"
#include "support/oracle.h"

namespace {

using Xlsx = Books;
using Workbooks = BooksOfFormat;

TEST_P(Workbooks, OnlyCoordinatesAndTheirLabelsChange) {
    make("wells", in);
    ok(command + " --from by-row --to sirgas2000");
    const std::string sheet = show(out, 1);
    EXPECT_THAT(sheet, HasSubstr("'id'|'Lat_SIRGAS2000'|'Long'|'Datum'|'cota'|'obs'"));
    EXPECT_THAT(sheet,
                HasSubstr("'007'|-20.00047165|-47.00044541|'SIRGAS2000'|4.125|'a;\"b\" <c>'"));
    EXPECT_THAT(
        sheet,
        testing::ContainsRegex(
            "'8'.'20°00..01,6979[0-9]*\"S'.'47°00..01,6034[0-9]*\"W'.'SIRGAS2000'...'nota'"));
    EXPECT_EQ(show(out), "'leia-me'\n");
    EXPECT_THAT(member(out, out == "out.ods" ? "meta.xml" : "docProps/custom.xml"),
                HasSubstr("IBGE R.PR 1/2005"));
    EXPECT_THAT(ok("sgb transform " + in + to_sirgas), HasSubstr("007,-20.00047165"));
}

TEST_P(Workbooks, TheLandRegistrysFormGivesItsZoneAndThenTheNewOne) {
    make("land_registry", in);
    ok(command + " --from sad69/utm --to sirgas2000/mc51");
    EXPECT_THAT(show(out),
                testing::ContainsRegex(
                    "'M-1'.'550050,39[78].'.'0,02'.'7318156,74[67].'.'0,02'.'637,31[12].'"));
    refused(command + " --from sad69/mc45 --to sirgas2000", 1, "line 2 says another zone");
    ok(command + " --from sad69/mc51 --to sirgas2000/mc45");
    EXPECT_THAT(show(out), HasSubstr("'UTM'|'Meridiano Central (°):'|'-45'"));
    ok(command + " --from sad69/mc51 --to sirgas2000");
    EXPECT_THAT(show(out), testing::AllOf(HasSubstr("'Geográfica'"),
                                          HasSubstr("'E/Long'|'Sigma long'|'N/Lat'"),
                                          HasSubstr("'M-1'|'50 30 25,08")));
}

TEST_P(Workbooks, NewColumnsGoAfterTheLastAndRejectedRowsLoseTheirCoordinates) {
    make("bad_row", in);
    refused(command + to_sirgas, 1, "sheet 'A': line 3");
    EXPECT_FALSE(has("ls " + out));
    refused(command + to_sirgas + " --rejects r.csv", 1, "rejected: 1");
    EXPECT_THAT(show(out), HasSubstr("'b'|||'x'\n'c'|-20.00047165|-47.00044541|'y'"));
    EXPECT_EQ(read("r.csv"), "id;lat;lon;obs\nb;20;47;x\n");
    refused(command + to_sirgas + " --rejects r.csv --keep-original", 1, "rejected: 1");
    EXPECT_THAT(show(out), HasSubstr("'id'|'src_lat'|'src_lon'|'obs'|'lat'|'lon'\n'a'|-20|-47||-20."
                                     "00047165|-47.00044541\n'b'|20|47|'x'"));
    refused(command + to_sirgas + " --rejects r.csv --output-format anp", 1, "rejected: 1");
    EXPECT_THAT(show(out), HasSubstr("'a'|'-20:00:01,698'|'-47:00:01,603'"));
}

TEST_P(Workbooks, FitAndIdentifyReadThem) {
    make("pairs", in);
    for (const std::string job : {"sgb fit --model translation --from nwl9d --to sad69 ",
                                  "sgb identify --from nwl9d --to sad69 "})
        EXPECT_EQ(ok(job + in), ok(job + "\"$SOURCE/data/examples/pairs-1978.csv\""));
}

TEST_P(Workbooks, DamageAndTheWrongOutputAreRefused) {
    make("one_point", in);
    refused("sgb transform " + in + to_sirgas + " -o out.xls", 2,
            "give -o FILE." + std::string(GetParam()));
    refused(command + to_sirgas + " --rejects r.xlsx", 2, "--rejects FILE.csv");
    refused(command + to_sirgas + " --output-format excel", 2, "can only be anp");
    refused("truncate -s 900 " + in + "; " + command + to_sirgas, 1, "cut short");
    python("workbook_markup", "cut_markup " + in);
    refused(command + to_sirgas, 1, "is damaged");
    python("workbook_markup", "doctype " + in);
    refused(command + to_sirgas, 1, "DOCTYPE");
}

TEST_P(Workbooks, AnErrorCellIsNeverANumber) {
    make("error_cell", in);
    refused("sgb transform " + in + to_sirgas, 1, "line 3, column 1 (lat): '#N/A' is not an angle");
}

TEST_P(Workbooks, AShortWriteLeavesTheOldFile) {
    make("one_point", in);
    ok(command + to_sirgas);
    const size_t size = read(out).size();
    write(out, "old");
    refused("trap '' XFSZ; prlimit --fsize=" + std::to_string(size - 5) + " " + command + to_sirgas,
            1, "cannot write");
    EXPECT_EQ(read(out), "old");
}

INSTANTIATE_TEST_SUITE_P(Format, Workbooks, testing::Values("xlsx", "ods"));

TEST_F(Xlsx, StylesFormulasAndTablesStay) {
    make("styled_table", "in.xlsx");
    ok("sgb transform in.xlsx -o out.xlsx" + to_sirgas);
    ok("sgb transform out.xlsx --from sirgas2000 --to sirgas2000 -o out.xlsx");
    EXPECT_EQ(python("workbooks", "formats out.xlsx"), "000|0.000000 bold|General|General\n");
    EXPECT_THAT(show("out.xlsx"), HasSubstr("7|-20.00047165|-47.00044541|'=B2*2'"));
    EXPECT_EQ(python("workbooks", "names out.xlsx"), "id|lat SIRGAS2000|lon|dobro\n");
    for (const char *name : {"xl/styles.xml", "xl/worksheets/sheet2.xml"})
        EXPECT_EQ(member("out.xlsx", name), member("in.xlsx", name));
    EXPECT_THAT(member("out.xlsx", "docProps/custom.xml"), HasSubstr("SGB_ROUTE_2"));
}

TEST_F(Xlsx, ATimeOrADateIsNeverTakenForACoordinate) {
    make("time", "time.xlsx time.ods");
    make("duration", "duration.xlsx");
    make("date", "date.xlsx");
    for (const std::string file : {"time.xlsx", "time.ods", "duration.xlsx", "date.xlsx"})
        refused("sgb transform --hemisphere sw " + file + to_sirgas, 1,
                "is stored as a time or a date");
}

TEST_F(Xlsx, AFormulaIsReadOnlyByItsStoredResultAndNeverOverwritten) {
    make("unworked_formula", "in.xlsx");
    refused("sgb transform in.xlsx" + to_sirgas, 1,
            "line 3, column 1 (lat): '' is a formula with no stored result");
    python("workbook_markup", "placeholder zero.xlsx");
    refused("sgb transform zero.xlsx" + to_sirgas, 1,
            "line 2, column 2 (Latitude): '' is a formula with no stored result");
    make("worked_formula", "in.ods");
    refused("sgb transform in.ods -o out.ods" + to_sirgas, 1, "which the result would destroy");
    EXPECT_THAT(ok("sgb transform in.ods" + to_sirgas), HasSubstr("-20.00047165"));
}

TEST_F(Xlsx, NumbersHaveNoThousandsAndAMaskDoesNotMisprintTheResult) {
    make("packed_angles", "in.xlsx");
    ok("sgb transform in.xlsx -o out.xlsx --angles ddmmss --from sad69 --to sad69 "
       "--decimal-degrees");
    EXPECT_THAT(show("out.xlsx"), HasSubstr("-20|-47|1.234\n"));
    EXPECT_EQ(python("workbooks", "formats out.xlsx"), "General|General|General\n");
}

TEST_F(Xlsx, AMergedZoneHoldsForItsRowsAndAMeanStaysAFormula) {
    make("merged_zone_and_mean", "in.xlsx in.ods");
    for (const std::string format : {"xlsx", "ods"}) {
        refused("sgb transform in." + format +
                    " --from sad69/utm22s --to sirgas2000 --rejects r.csv",
                1, "converted: 0; rejected: 2");
        ok("sgb transform in." + format + " --from sad69/utm --to sirgas2000 -o out." + format);
        EXPECT_THAT(
            show("out." + format),
            testing::ContainsRegex(
                "-23.54716142.-46.63652037.23\n-23.54716142.-46.63652037.?\n'(of:)?=AVERAGE"));
    }
}

TEST_F(Xlsx, ARepeatedOdsCellIsSplit) {
    make("repeated_cells", "in.ods");
    ok("sgb transform in.ods -o out.ods" + to_sirgas);
    EXPECT_THAT(show("out.ods"),
                testing::ContainsRegex("-20\\|0\\|1.6979[0-9]*\\|-47\\|0\\|1.6034[0-9]*\\|0\n"));
}

TEST_F(Xlsx, ACoordinateInAnArrayFormulaIsRefusedAsAnyFormula) {
    const std::string cause = "line 2, column 2 (Latitude): '-20' is a formula";
    refused(transform("array.xlsx") + to_sirgas + " --sheet Entrega -o out.xlsx", 1, cause);
    refused(transform("matrix.ods") + to_sirgas + " --sheet Entrega -o out.ods", 1, cause);
    for (const char *input : {"array.xlsx", "matrix.ods"})
        EXPECT_THAT(ok(transform(input) + to_sirgas + " --sheet Entrega"),
                    HasSubstr("P1,-20.00047165"));
}

TEST_F(Xlsx, NoCellOfAnArrayKeepsAnOldCoordinate) {
    ok(transform("array2.xlsx") + to_sirgas + " --sheet Pontos -o out.xlsx");
    EXPECT_THAT(show("out.xlsx", 1), Not(HasSubstr("-")));
    EXPECT_THAT(member("out.xlsx", "xl/worksheets/sheet2.xml"),
                HasSubstr(R"(<f t="array" ref="A2:B3">Pontos!B2:C3</f>)"));
    ok(transform("matrix.ods") + to_sirgas + " --sheet Campo -o out.ods");
    EXPECT_THAT(show("out.ods"), HasSubstr("'of:=[$Campo.A2:.C3]'|||'SAD69'\n|||'SAD69'\n"));
}

TEST_F(Xlsx, AValueUnderAMergedCellIsNotRead) {
    // P2 is 100 m east of P1, which is 0.00098 degrees there.
    const Points points =
        csv_points(ok(transform("hidden.xlsx") + " --from sad69/utm --to sirgas2000"), 1);
    ASSERT_EQ(points.size(), 2U);
    EXPECT_NEAR(points[0][1], -46.63652037, 1e-8);
    EXPECT_NEAR(points[1][1], -46.63652037 + 0.00098, 1e-5);

    const std::string shown = ok(transform("covered.ods") + " --from by-row --to sirgas2000");
    const Point right = oracle::transform(oracle::frame("sad69"), oracle::frame("sirgas2000"),
                                          Point{-20.5, -47.5, 0});
    EXPECT_NEAR(std::stod(csv_rows(shown).at(1).at(1)), right[0], 1e-8);
    EXPECT_NEAR(std::stod(csv_rows(shown).at(1).at(2)), right[1], 1e-8);
}

TEST_F(Xlsx, AValueUnderAMergedCellFollowsTheOneShown) {
    ok(transform("covered.ods") + " --from by-row --to sirgas2000 -o out.ods");
    EXPECT_THAT(member("out.ods", "content.xml"),
                testing::AllOf(HasSubstr("SIRGAS2000"), Not(HasSubstr("Alegre"))));
}

TEST_F(Xlsx, OddButSoundPackagesConvert) {
    // A sheet that refers to no part, names in another letter case, and the Strict vocabulary.
    for (const char *input : {"emptyrid.xlsx", "part-case.xlsx", "strict.xlsx"}) {
        ok(transform(input) + to_sirgas + " -o out.xlsx");
        EXPECT_THAT(ok("sgb transform out.xlsx --from sirgas2000 --to sirgas2000"),
                    testing::ContainsRegex(",-20.00047165[0-9]*,-47.0004454[01]"))
            << input;
    }
}

TEST_F(Xlsx, TheUsersPropertiesStay) {
    ok(transform("strict.xlsx") + to_sirgas + " -o out.xlsx");
    EXPECT_THAT(member("out.xlsx", "docProps/custom.xml"),
                testing::AllOf(HasSubstr(R"(name="Contrato"><vt:lpwstr>123<)"),
                               HasSubstr(R"(pid="3" name="SGB_VERSION")"),
                               Not(HasSubstr("schemas.openxmlformats.org"))));
}

TEST_F(Xlsx, TheExtensionMustSuitTheContent) {
    refused(transform("macro.xlsm") + to_sirgas + " -o out.xlsx", 1, "give -o FILE.xlsm");
    refused(transform("plain.xlsx") + to_sirgas + " -o out.xlsm", 1, "give -o FILE.xlsx");
    ok(transform("macro.xlsm") + to_sirgas + " -o out.xlsm");
    EXPECT_THAT(show("out.xlsm"), HasSubstr("'P1'|-20.00047165|-47.00044541"));
}

TEST_F(Xlsx, AnEscapedCarriageReturnIsOne) {
    EXPECT_THAT(ok(transform("x000D.xlsx") + to_sirgas), HasSubstr(",linha 1  linha 2\n"));
    ok(transform("x000D.xlsx") + to_sirgas + " -o out.xlsx");
    EXPECT_THAT(member("out.xlsx", "xl/worksheets/sheet1.xml"),
                HasSubstr("linha 1_x000D_\nlinha 2"));
    // Row B names SIRGAS2000 before its line end, so it stays where it is.
    EXPECT_THAT(ok(transform("x000D-datum.xlsx") + " --from by-row --to sirgas2000"),
                testing::ContainsRegex("A,-20.00047165.*B,-20.10*,-47.10*,"));
}

TEST_F(Xlsx, ARenamedHeadingAgreesWithItsTable) {
    ok(transform("tbl_newline.xlsx") + to_sirgas + " -o out.xlsx");
    EXPECT_THAT(show("out.xlsx"),
                testing::StartsWith(R"('Ponto'|'Latitude\nSIRGAS2000'|'Longitude\nSIRGAS2000')"));
    EXPECT_THAT(member("out.xlsx", "xl/tables/table1.xml"),
                testing::AllOf(HasSubstr(R"(name="Latitude_x000a_SIRGAS2000")"),
                               HasSubstr(R"(name="Longitude_x000a_SIRGAS2000")")));
}

TEST_F(Xlsx, ARenamedHeadingAgreesWithFormulasAndNames) {
    ok(transform("tbl_bracket.xlsx") + to_sirgas_utm + " -o out.xlsx");
    EXPECT_EQ(python("workbooks", "names out.xlsx"),
              "Ponto|E SIRGAS2000 [m]|N SIRGAS2000 [m]|km\n");
    EXPECT_THAT(show("out.xlsx"),
                testing::AllOf(HasSubstr("'Ponto'|'E SIRGAS2000 [m]'|'N SIRGAS2000 [m]'"),
                               HasSubstr("=Tabela1[[#This Row],[E SIRGAS2000 '[m']]]/1000"),
                               Not(HasSubstr("SAD69"))));
    ok(transform("tbl_name.xlsx") + to_sirgas + " -o out.xlsx");
    EXPECT_EQ(
        python("workbooks", "names out.xlsx"),
        "Ponto|Latitude SIRGAS2000|Longitude SIRGAS2000\nlats=Tabela1[Latitude SIRGAS2000]\n");
    make("heading_in_a_string", "in.xlsx");
    refused("sgb transform in.xlsx -o out.xlsx" + to_sirgas, 1, "names it within quotes");
}

} // namespace
