// Workbooks: what takes a comparison, a loop or a limit. The cases that are an input and its answer
// are in tests/workbooks.
#include "support/books.h"

namespace {

using Xls = Books;
using Workbooks = BooksOfFormat;

TEST_P(Workbooks, FitAndIdentifyGiveTheAnswerOfText) {
    const std::string pairs = "\"$SOURCE/data/examples/pairs-1978.csv\" ";
    python("workbook_from_text", pairs + in);
    for (const std::string job : {"sgb fit --model translation --from nwl9d --to sad69 ",
                                  "sgb identify --from nwl9d --to sad69 "})
        EXPECT_EQ(ok(job + in), ok(job + pairs));
}

TEST_P(Workbooks, AShortWriteLeavesTheOldFile) {
    make("one-point", in);
    ok(command + to_sirgas);
    const size_t size = read(out).size();
    write(out, "old");
    refused("trap '' XFSZ; prlimit --fsize=" + std::to_string(size - 5) + " " + command + to_sirgas,
            1, "cannot write");
    EXPECT_EQ(read(out), "old");
}

INSTANTIATE_TEST_SUITE_P(Format, Workbooks, testing::Values("xlsx", "ods"));

// xlwt wrote the file, and xlrd 2.0 reads the same cells from it.
TEST_F(Xls, XlwtsFileHasAllItsRowsAndStrings) {
    const auto rows = csv_rows(ok(transform("by-xlwt.xls") + to_sirgas));
    ASSERT_EQ(rows.size(), 300U);
    for (size_t i = 0; i < rows.size(); i++) {
        EXPECT_NEAR(std::stod(rows[i].at(1)), i % 2 ? -23.55100945 : -20.00047165, 1e-8);
        EXPECT_NEAR(std::stod(rows[i].at(2)), i % 2 ? -46.63376144 : -47.00044541, 1e-8);
        EXPECT_EQ(rows[i].at(3), "Poço nº " + std::to_string(i + 1) + " – São João");
    }
}

} // namespace
