// Runs real programs in a scratch folder of the test's own.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <filesystem>
#include <string>
#include <vector>

using Point = std::array<double, 3>;
using Points = std::vector<Point>;
using testing::HasSubstr;
using testing::Not;

struct Result {
    int status;
    std::string out, err;
};

class Shell : public testing::Test {
  protected:
    void SetUp() override;
    void TearDown() override;

    // Runs a bash command with sgb on PATH, a fresh HOME, $SOURCE and $BUILD. It stops at the
    // first command that fails. $PROJ_PROGRAMS is the folder of the programs of the PROJ that was
    // built against, which is on PATH too, and $PYTHON is the Python there or else the system's.
    // When sgb refuses, its advice is put to the test of support/advice.h.
    Result run(const std::string &command, const std::string &input = "") const;
    // The same, for a command that must succeed; returns its standard output.
    std::string ok(const std::string &command, const std::string &input = "") const;
    // Expects the command to exit with `status` and to name `cause` on standard error.
    void refused(const std::string &command, int status, const std::string &cause,
                 const std::string &input = "") const;
    // Feeds points to a program such as cs2cs and returns the first three numbers of each line.
    Points through(const std::string &command, const Points &points) const;

    // Whether a command succeeds, for NEEDS.
    bool has(const std::string &command) const {
        return run(command).status == 0;
    }

    void write(const std::string &name, const std::string &content) const;
    std::string read(const std::string &name) const;

    std::filesystem::path folder;
};

// Returns its exit status.
int run_bash(const std::string &script);

std::string read_file(const std::filesystem::path &path);
std::vector<std::string> split(const std::string &text, char separator);
std::string replaced(std::string text, const std::string &from, const std::string &to);
std::string quoted_for_shell(const std::string &word);
std::string print_points(const Points &points, const std::string &separator = " ");

// The cells of a plain CSV text, without its comments and header.
std::vector<std::vector<std::string>> csv_rows(const std::string &text);
// Three adjacent numeric columns of it; a missing third one is 0.
Points csv_points(const std::string &text, size_t first_column);
std::string example_file(const std::string &name);

// Goes before a command that needs PROJ to know that a grid is missing. Unless its environment is
// activated, conda-forge's libproj takes every grid for present.
inline const std::string knowing_its_grids =
    R"([ "$PROJ_PROGRAMS" = /usr/bin ] || export PROJ_DATA=${PROJ_DB%/*}; )";

// A test that needs something optional skips without it, but never in CI.
bool in_ci();
#define NEEDS(condition, what)                                                                     \
    if (!(condition)) {                                                                            \
        ASSERT_FALSE(in_ci()) << "CI must provide " << (what);                                     \
        GTEST_SKIP() << "needs " << (what);                                                        \
    }
#define NEEDS_SHARED_GRIDS()                                                                       \
    NEEDS(std::filesystem::exists(GRID_DIR "/br_ibge_SAD69_003.tif"), "IBGE's grids in " GRID_DIR)
