// Workbooks that are damaged, or pass a limit of docs/workbooks.md.
#include "support/books.h"

extern "C" {
#include "fuzz/harness.h"
}

namespace {

#if defined(__SANITIZE_ADDRESS__)
constexpr bool is_sanitized = true;
#elif defined(__has_feature)
constexpr bool is_sanitized = __has_feature(address_sanitizer);
#else
constexpr bool is_sanitized = false;
#endif

// AddressSanitizer reserves terabytes of address space, so it runs with no cap on that.
std::string capped(size_t mebibytes) {
    return "prlimit --cpu=20 " +
           (is_sanitized ? "" : "--as=" + std::to_string(mebibytes << 20) + " ");
}

struct Limit {
    const char *file; // named after its function in workbook_markup.py
    const char *cause;
};

class WorkbookLimits : public Books, public testing::WithParamInterface<Limit> {};

TEST_P(WorkbookLimits, AreRefusedUnderACapOnMemory) {
    const std::string file = GetParam().file;
    python("workbook_markup", file.substr(0, file.find('.')) + " " + file);
    refused(capped(256) + "sgb transform -o out.csv " + file + to_sirgas, 1,
            std::string("the limit of ") + GetParam().cause);
    EXPECT_FALSE(has("ls out.csv"));
}

const Limit limits[] = {{"large_file.xlsx", "268435456 bytes"},
                        {"large_file.xls", "268435456 bytes"},
                        {"large_member.xlsx", "256 MiB"},
                        {"padding.xlsx", "500 times its size"},
                        {"members.xlsx", "16384 members"},
                        {"nesting.xlsx", "256 levels"},
                        {"long_tag.ods", "32 MiB for the tags"},
                        {"long_text.xlsx", "1048576 bytes in one text"},
                        {"merges.xlsx", "8388608 cells in merges"},
                        {"number_formats.xlsx", "4096 number formats"},
                        {"styles.xlsx", "131072 styles"},
                        {"sheets.ods", "4096 sheets"},
                        {"rows.ods", "1048576 rows"},
                        {"columns.ods", "1024 columns"},
                        {"repeated_text.ods", "256 MiB of text"},
                        {"repeated_sheets.ods", "32 MiB of text in the first rows"}};

INSTANTIATE_TEST_SUITE_P(Each, WorkbookLimits, testing::ValuesIn(limits));

using WorkbookDamage = Books;

TEST_F(WorkbookDamage, TooManyCellsAreRefusedWithMemoryOrWithout) {
    if (is_sanitized)
        GTEST_SKIP() << "AddressSanitizer cannot run under a cap on address space";
    python("workbook_markup", "cells in.xlsx");
    const std::string command = "sgb transform in.xlsx -o out.xlsx" + to_sirgas;
    refused(capped(1024) + command, 1, "the limit of 8388608 cells");
    refused(capped(256) + command, 1, "out of memory");
    EXPECT_FALSE(has("ls out.xlsx"));
}

bool is_read(const std::string &bytes) {
    const size_t before = workbook_counts.read;
    fuzz_workbook(reinterpret_cast<const uint8_t *>(bytes.data()), bytes.size());
    return workbook_counts.read > before;
}

// A sector that holds nothing but padding may be lost with no harm.
TEST_F(WorkbookDamage, AnXlsThatLostASectorOrItsEndIsRefusedOrWhole) {
    const size_t sector = 512;
    const std::string rows = ok(transform("by-xlwt.xls") + to_sirgas), sound = read("by-xlwt.xls");
    size_t refusals = 0;
    for (size_t start = sector; start < sound.size(); start += sector) {
        const std::string zeroed = std::string(sound).replace(start, sector, sector, '\0');
        for (const std::string &bytes : {zeroed, sound.substr(0, start)}) {
            if (!is_read(bytes)) {
                refusals++;
                continue;
            }
            write("in.xls", bytes);
            EXPECT_EQ(ok("sgb transform in.xls" + to_sirgas), rows) << start;
        }
    }
    EXPECT_GT(refusals, sound.size() / sector);
}

// The last sector of the file is its directory, and the one before it the table of links.
TEST_F(WorkbookDamage, AnXlsWhoseSectorsFormALoopIsRefused) {
    const std::string command = transform("by-xlwt.xls") + to_sirgas;
    std::string bytes = read("by-xlwt.xls");
    const size_t link_of_sector_50 = bytes.size() - 1024 + 200;
    ASSERT_EQ(bytes[link_of_sector_50], 51);
    bytes[link_of_sector_50] = 0;
    write("by-xlwt.xls", bytes);
    refused(command, 1, "its sectors do not link up");
}

TEST_F(WorkbookDamage, WhatFuzzingFoundStaysMended) {
    workbook_counts = {};
    for (const auto &entry :
         std::filesystem::directory_iterator(SOURCE_DIR "/tests/fuzz/seeds/fuzz_workbook"))
        is_read(read_file(entry.path()));
    // The seeds proper are sound, so they reach the writers too.
    EXPECT_GE(workbook_counts.read, 14U);
    EXPECT_GE(workbook_counts.rewritten, 5U);
}

} // namespace
