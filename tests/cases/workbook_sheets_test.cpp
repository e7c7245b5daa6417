// Which sheets a run converts, and that none is converted twice.
#include "support/books.h"
#include "support/oracle.h"

namespace {

using Sheets = BooksOfFormat;
using SheetsOfXlsx = Books;

const char *const converted = "is already converted";

TEST_P(Sheets, SeveralSheetsOfPointsNeedAChoice) {
    make("several_sheets", in);
    refused(command + to_sirgas, 1, "'A', 'B', 'C': choose one with --sheet");
    refused(command + to_sirgas + " --sheet D", 2, "only 'A', 'B', 'Notas', 'C'");
    refused(command + to_sirgas + " --sheet A --all-sheets", 2, "exclude each other");
    refused("sgb transform --all-sheets " + in + to_sirgas, 2, "a text table holds one sheet");
    refused("sgb transform --all-sheets" + to_sirgas, 2, "only to a workbook", "-20 -47\n");
    refused("sgb identify --sheet A --sheet B " + in + to_sirgas, 2, "give --sheet once");
    refused(command + to_sirgas + " --sheet B --sheet c", 0, "leaves as they are: 'A'\n");
    EXPECT_THAT(show(out, 0), HasSubstr("-20|-47\n"));
    EXPECT_THAT(show(out, 1), HasSubstr("-20|0|1.6979"));
    EXPECT_THAT(show(out, 3), HasSubstr("'c'|-46.63376144|-23.55100945\n"));
}

TEST_P(Sheets, AllSheetsConvertsEachThatHoldsPoints) {
    make("several_sheets", in);
    const Result result = run(command + to_sirgas + " --all-sheets");
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.err, HasSubstr("which are not converted: 'Notas'\n"));
    EXPECT_THAT(result.err, HasSubstr("rows converted: 3;"));
    EXPECT_THAT(show(out, 0), HasSubstr("-20.00047165|-47.00044541\n"));
    EXPECT_THAT(show(out, 1), HasSubstr("-20|0|1.6979"));
    EXPECT_THAT(show(out, 3), HasSubstr("'c'|-46.63376144|-23.55100945\n"));
    for (const char *sheet : {"A", "B", "C"})
        refused("sgb transform " + out + to_sirgas + " --sheet " + sheet, 1, converted);
}

TEST_P(Sheets, ABadRowInOneSheetStopsThemAllOrIsSetAside) {
    make("bad_second_sheet", in);
    refused(command + to_sirgas + " --all-sheets", 1, "sheet 'B': line 3");
    EXPECT_FALSE(has("ls " + out));
    refused(command + to_sirgas + " --all-sheets --rejects r.csv", 1, "converted: 2; rejected: 1");
    EXPECT_EQ(read("r.csv"), "# sheet 'B'\nid;lat;lon\nb;-20;?\n");
    EXPECT_THAT(show(out, 1), HasSubstr("'a'|-20.00047165|-47.00044541\n'b'||\n"));
}

TEST_P(Sheets, AResultIsRefusedSheetBySheet) {
    make("several_sheets", in);
    ok(command + to_sirgas + " --sheet A");
    const std::string again = "sgb transform " + out + " -o " + out;
    refused(again + to_sirgas + " --sheet A", 1, converted);
    refused(again + to_sirgas + " --all-sheets", 1, converted);
    refused(again + " --from astro-chua --to sirgas2000 --sheet A", 1, converted);
    ok(again + to_sirgas + " --sheet C");
    EXPECT_THAT(show(out, 3), HasSubstr("'c'|-46.63376144|-23.55100945\n"));
    refused(again + to_sirgas + " --sheet C", 1, converted);
    refused(again + to_sirgas + " --sheet A", 1, converted);
}

const char *const copy_prj = R"(cp "$SOURCE/tests/inputs/workbooks/sad69-utm23s.prj" )";

TEST_P(Sheets, NoPrjLabelsASheetThatIsLeftOnAnotherSystem) {
    make("two_utm_sheets", in);
    ok(copy_prj + std::string("in.prj"));
    const std::string to = " --to sirgas2000/utm23s";
    ok(command + to + " --all-sheets");
    EXPECT_THAT(read("out.prj"), HasSubstr("SIRGAS"));
    refused(command + to + " --sheet A", 0, "no .prj, as that would also label 'B'.");
    EXPECT_FALSE(has("ls out.prj"));
    refused("sgb transform " + out + to + " --sheet B", 2, "--from");
    ok("sgb transform " + out + to_sirgas_utm + " --sheet B -o " + out);
    for (const int sheet : {1, 2})
        EXPECT_THAT(show(out, sheet), testing::ContainsRegex("332954.92[89][0-9]*.7394954.278"));
    ok("sgb transform " + in + to + " --sheet A -o a.csv");
    EXPECT_THAT(read("a.prj"), HasSubstr("SIRGAS"));
}

TEST_P(Sheets, ASheetRecordedAsConvertedToTheSameTargetAllowsThePrj) {
    make("two_utm_sheets", in);
    ok("sgb transform " + in + to_sirgas_utm + " --sheet A -o " + in);
    ok(copy_prj + std::string("in.prj"));
    refused(command + " --to sirgas2000 --sheet B", 0, "would also label 'A'.");
    EXPECT_FALSE(has("ls out.prj"));
    ok("sgb transform " + in + " --to sirgas2000/utm23s --sheet B -o " + in);
    EXPECT_THAT(read("in.prj"), HasSubstr("SIRGAS"));
}

TEST_P(Sheets, InPlaceTheOnlyLabelOfTheOtherSheetsIsKept) {
    make("two_utm_sheets", in);
    ok(copy_prj + std::string("in.prj"));
    const std::string book = read(in), prj = read("in.prj"),
                      in_place = "sgb transform " + in + " --to sirgas2000/utm23s -o " + in;
    refused(in_place + " --sheet A", 1, "Give --all-sheets, or another name to -o");
    EXPECT_EQ(read(in), book);
    EXPECT_EQ(read("in.prj"), prj);
    ok(in_place + " --all-sheets");
    EXPECT_THAT(read("in.prj"), HasSubstr("SIRGAS"));
}

TEST_P(Sheets, DatumOverridesTheRecordAndTheWayBackClearsIt) {
    make("one_point", in);
    ok(command + to_sirgas);
    // Twice the shift of 0.00047165 degrees.
    EXPECT_THAT(ok("sgb transform " + out + to_sirgas + " --datum sad69"),
                HasSubstr("-20.0009433"));
    EXPECT_THAT(ok("sgb inspect " + out), HasSubstr("datum:    sirgas2000"));
    ok("sgb transform " + out + " --from sirgas2000 --to sad69 -o " + out);
    EXPECT_THAT(ok("sgb transform " + out + to_sirgas), HasSubstr("-20.000471"));
}

TEST_P(Sheets, AChangeOfZoneAloneIsNotMadeTwice) {
    make("one_utm_point", in);
    const std::string to_the_next_zone = " --from sad69/utm23s --to sad69/utm22s";
    ok(command + to_the_next_zone);
    refused("sgb transform " + out + to_the_next_zone, 1, converted);
    EXPECT_THAT(ok("sgb transform " + out + " --from sad69/utm22s --to sirgas2000"),
                HasSubstr("-23.5471614"));
}

INSTANTIATE_TEST_SUITE_P(Format, Sheets, testing::Values("xlsx", "ods"));

TEST_F(SheetsOfXlsx, ASheetAfterOneOfNotesConverts) {
    ok(transform("notes-first.xlsx") + to_sirgas + " --sheet Pontos -o out.xlsx");
    const Point right = oracle::transform(oracle::frame("sad69"), oracle::frame("sirgas2000"),
                                          Point{-20.5, -47.5, 0});
    const auto cells = split(split(show("out.xlsx", 1), '\n').at(1), '|');
    EXPECT_NEAR(std::stod(cells.at(0)), right[0], 1e-8);
    EXPECT_NEAR(std::stod(cells.at(1)), right[1], 1e-8);
    const char *const notes = "xl/worksheets/sheet1.xml";
    EXPECT_EQ(member("out.xlsx", notes), member("notes-first.xlsx", notes));
}

TEST_F(SheetsOfXlsx, SheetsThatShareTheirStringsConvertApartOrTogether) {
    ok(transform("two-sheets.xlsx") + to_sirgas + " --sheet Ativos -o one.xlsx");
    refused("sgb transform one.xlsx --sheet Ativos -o twice.xlsx" + to_sirgas, 1, converted);
    ok(transform("two-sheets.xlsx") + to_sirgas + " --all-sheets -o both.xlsx");
    EXPECT_THAT(show("one.xlsx", 1), HasSubstr("'A'|-20.1|-44.1\n"));
    const Point right = oracle::transform(oracle::frame("sad69"), oracle::frame("sirgas2000"),
                                          Point{-20.1, -44.1, 0});
    for (const int sheet : {0, 1})
        EXPECT_NEAR(std::stod(split(split(show("both.xlsx", sheet), '\n').at(1), '|').at(1)),
                    right[0], 1e-8);
}

// The file is two-sheets.xlsx, with its sheet Ativos converted by a release that named no sheet.
TEST_F(SheetsOfXlsx, ARecordThatNamesNoSheetMayBeOfAny) {
    for (const char *sheet : {"Ativos", "Inativos"})
        refused(transform("unnamed-record.xlsx") + to_sirgas + " --sheet " + sheet, 1,
                "may be already converted");
    ok(transform("unnamed-record.xlsx") + to_sirgas + " --sheet Inativos --datum sad69");
}

} // namespace
