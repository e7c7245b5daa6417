// A number format may show another sign than the cell holds. The sheets of signs.* are listed in
// workbook_inputs.py, and LibreOffice's display of each decides which list it is in.
#include "support/books.h"

namespace {

class FormatSigns : public Books, public testing::WithParamInterface<const char *> {
  protected:
    std::string for_sheet() const {
        return transform(std::string("signs.") + GetParam()) + to_sirgas + " --sheet ";
    }
};

TEST_P(FormatSigns, ACoordinateShownWithAnotherSignIsRefused) {
    const std::string command = for_sheet(), cause = "is shown with another sign or hemisphere";
    for (const char *sheet :
         {"letter", "minus", "escaped", "word", "trailing", "typeset", "currency", "zero",
          "swapped", "condition", "hidden", "red", "north", "hidden-if"})
        refused(command + sheet, 1, cause);
    refused(command + "letter", 1, "line 2, column 1");
    refused(command + "letter --rejects r.csv", 1, cause);
    EXPECT_FALSE(has("ls r.csv"));
}

TEST_P(FormatSigns, FormatsThatAgreeUnitsAndOtherCellsAreRead) {
    const std::string command = for_sheet();
    for (const char *sheet : {"both", "both-if", "twice", "brackets", "degrees", "own-minus",
                              "exponent", "or-text", "plain-text"})
        EXPECT_THAT(ok(command + sheet),
                    testing::ContainsRegex("\n-20.0004716[0-9]*,-47.0004454[0-9]*,.*,7\n"));
}

INSTANTIATE_TEST_SUITE_P(Formats, FormatSigns, testing::Values("xlsx", "ods", "xls"));

using TextSigns = Books;

// An .ods holds the text as it is shown.
TEST_F(TextSigns, TextIsRefusedOrReadAsShown) {
    for (const char *file : {"signs.xlsx", "signs.xls"})
        refused(transform(file) + to_sirgas + " --sheet text", 1, "is shown with another sign");
    EXPECT_THAT(ok(transform("signs.ods") + to_sirgas + " --sheet text --decimal-degrees"),
                testing::ContainsRegex("\n(-3.500[0-9]*|3.500[0-9]*.?S),"));
}

using ResultSigns = Books;

TEST_F(ResultSigns, AFormatThatWouldMisprintTheNewSignIsDropped) {
    make("lettered_utm", "in.xlsx in.ods");
    ok("sgb transform in.xlsx --from sad69/utm23s --to sirgas2000 -o out.xlsx");
    EXPECT_THAT(python("workbooks", "formats out.xlsx"), testing::Not(HasSubstr("\"")));
    ok("sgb transform in.xlsx -o out.xlsx" + to_sirgas_utm);
    EXPECT_THAT(python("workbooks", "formats out.xlsx"), HasSubstr("\" E\""));
    ok("sgb transform in.ods --from sad69/utm23s --to sirgas2000 -o out.ods");
    EXPECT_THAT(member("out.ods", "content.xml"), HasSubstr("table:style-name=\"Default\""));
}

} // namespace
