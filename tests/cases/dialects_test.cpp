// Seeded runs of the fuzz targets, which abort the test on a fault.
#include "support/shell.h"

#include <random>

extern "C" {
#include "fuzz/harness.h"
}

namespace {

int run_on(int (*target)(const uint8_t *, size_t), const std::string &bytes) {
    return target(reinterpret_cast<const uint8_t *>(bytes.data()), bytes.size());
}

TEST(Dialects, EachKnownPointComesOutRightOrIsReported) {
    std::mt19937 random(11);
    dialect_counts = {};
    for (int file = 0; file < 3000; file++) {
        std::string choices(160, '\0');
        for (char &choice : choices)
            choice = static_cast<char>(random());
        run_on(fuzz_dialects, choices);
    }
    // Refusing everything would be safe too. Some files have ditto marks, or no header and a
    // puzzle.
    EXPECT_LT(dialect_counts.refused_files * 20, dialect_counts.files);
    EXPECT_LT(dialect_counts.rejected_rows * 10, dialect_counts.rows);
}

TEST(Dialects, TheUsualSpellingsReadAsTheFullParserReadsThem) {
    const std::vector<std::string> pieces = {
        "-",       "+",  "0", "7", "20", "59", "60", "047", "123",  "123456789",
        "0000001", ".",  ".", ",", ",",  " ",  ":",  "°",   "\xBA", "d",
        "'",       "\"", "S", "W", "O",  "N",  "E",  "e",   "m"};
    const std::vector<std::vector<std::string>> models = {
        {"-", "20", ".", "504"},
        {"7", ".", "731", ".", "215", ",", "4"},
        {"20", "°", "30", "'", "15", ",", "12", "\"", "S"},
        {"-", "20", ":", "30", ":", "15"},
        {"47", " ", "10", " ", "05", ".", "4", " ", "W"}};
    std::mt19937 random(9);
    std::string cells;
    for (int cell = 0; cell < 100000; cell++) {
        for (const auto &piece : models[random() % models.size()])
            cells += (random() % 8 == 0 ? pieces[random() % pieces.size()] : "") +
                     (random() % 8 == 0 ? "" : piece);
        cells += '\n';
    }
    EXPECT_EQ(run_on(fuzz_table, cells + '\2'), 0);
}

TEST(Dialects, WhatFuzzingFoundStaysMended) {
    size_t replayed = 0;
    for (const char *name : {"/tests/fuzz/found", "/tests/inputs", "/tests/tables"})
        for (const auto &entry :
             std::filesystem::directory_iterator(std::string(SOURCE_DIR) + name))
            for (auto *target : {fuzz_table, fuzz_dialects})
                replayed += entry.is_regular_file() && run_on(target, read_file(entry.path())) == 0
                                ? 1U
                                : 0U;
    EXPECT_GT(replayed, 100U);
}

} // namespace
