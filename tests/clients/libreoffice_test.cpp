// Workbooks that LibreOffice wrote, and ours as it opens them.
#include "support/books.h"

namespace {

using LibreOffice = Books;

TEST_F(LibreOffice, OpensTheResultAndWorksItsFormulasOutAgain) {
    NEEDS(has("command -v soffice"), "LibreOffice");
    make("two-sheets-of-formulas", "a.xlsx");
    ok("for format in xlsx ods xls; do soffice --headless --convert-to $format --outdir saved "
       "a.xlsx; done");
    for (const std::string format : {"xlsx", "ods"}) {
        ok("rm -f b*; sgb transform saved/a." + format + " --from sad69 --to sirgas2000 -o b." +
           format +
           "; soffice --headless --convert-to 'csv:Text - txt - csv "
           "(StarCalc):44,34,76,1,,0,false,true,false,false,false,-1' b." +
           format);
        EXPECT_THAT(read("b-A.csv"),
                    testing::ContainsRegex("007,-20.00047165[0-9]*,-47.0004454[0-9]*,-72001.7\n"))
            << format;
        EXPECT_THAT(read("b-B.csv"), testing::StartsWith("-47.0004454")) << format;
    }
    EXPECT_THAT(ok("sgb transform saved/a.xls --from sad69 --to sirgas2000"),
                HasSubstr("007,-20.00047165"));
}

TEST_F(LibreOffice, WorksOutArraysAndReferencesToARenamedColumn) {
    NEEDS(has("command -v soffice"), "LibreOffice");
    ok(transform("array.xlsx") + to_sirgas + " --sheet Campo -o a.xlsx");
    ok(transform("matrix.ods") + to_sirgas + " --sheet Campo -o b.ods");
    ok(transform("tbl_bracket.xlsx") + to_sirgas_utm + " -o c.xlsx");
    ok(transform("tbl_name.xlsx") + to_sirgas + " -o d.xlsx");
    ok("soffice --headless --convert-to csv a.xlsx b.ods c.xlsx d.xlsx");
    for (const char *name : {"a.csv", "b.csv"})
        EXPECT_THAT(read(name), testing::ContainsRegex("P1,-20.00047165[0-9]*,-47.0004454"))
            << name;
    EXPECT_THAT(read("c.csv"), HasSubstr(",332.95492"));
    // The least latitude is that of P2.
    const auto rows = csv_rows(read("d.csv"));
    EXPECT_NEAR(std::stod(rows.at(0).at(3)), std::stod(rows.at(1).at(1)), 1e-8);
}

} // namespace
