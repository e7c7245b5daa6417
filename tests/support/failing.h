// Makes each write of a conversion fail in turn, and each allocation of our own. The place of the
// result must then hold the old files after a refusal, and the whole new ones after a success.
// A program that includes this instantiates Failing for some formats.
#pragma once

#include "support/snapshot.h"

struct Conversion {
    std::string name, arguments, result;
};

inline void PrintTo(const Conversion &conversion, std::ostream *out) {
    *out << conversion.name;
}

inline Conversion layer_to(const std::string &extension) {
    return {extension, "lote.shp --to wgs84", "r." + extension};
}

inline Conversion raster_to(const std::string &extension) {
    return {extension, "small.tif --to sirgas2000/utm23s", "r." + extension};
}

class Failing : public Shell, public testing::WithParamInterface<Conversion> {
  protected:
    // The old result has the files that the new one has, and a stale one more. A GeoPackage has
    // other layers.
    void SetUp() override {
        Shell::SetUp();
        ok("cp \"$SOURCE\"/tests/{inputs/outputs/*,workbooks/*/{plain.xlsx,covered.ods}} .\n"
           "cp \"$SOURCE\"/tests/layers/sidecars/sidecar.* .\n"
           "gdal_translate -q -srcwin 0 0 20 20 plain.tif small.tif; mkdir out");
        ok(command("sgb"));
        for (const auto &[path, content] : snapshot_of(folder / "out"))
            old_files[path] = "the old " + path;
        old_files[GetParam().result + ".aux.xml"] = "<PAMDataset/>";
        if (GetParam().result == "r.gpkg")
            old_files["r.gpkg"] = read("projeto.gpkg");
        put_back_the_old();
        ok(command("sgb"));
        new_files = snapshot_of(folder / "out");
        put_back_the_old();
    }

    // A GeoPackage records the time, unless it is told one.
    static std::string command(const std::string &program) {
        return "OGR_CURRENT_DATE=2020-01-01T00:00:00.000Z " + program + " transform " +
               GetParam().arguments + " -o out/" + GetParam().result;
    }

    // Returns whether the run was refused.
    bool expect_old_or_new(const std::string &program) {
        const Result result = run(command(program));
        const Snapshot files = snapshot_of(folder / "out");
        const bool is_refused = result.status == 1 || result.status == 2;
        EXPECT_TRUE(result.status == 0 || is_refused) << program << "\n" << result.err;
        EXPECT_EQ(differences(files, is_refused ? old_files : new_files), "")
            << program << " ended with " << result.status << "\n"
            << result.err;
        if (files != old_files)
            put_back_the_old();
        last_messages = result.err;
        return is_refused;
    }

    std::string last_messages;

  private:
    void put_back_the_old() const {
        std::filesystem::remove_all(folder / "out");
        std::filesystem::create_directory(folder / "out");
        for (const auto &[path, content] : old_files)
            write("out/" + path, content);
    }

    Snapshot old_files, new_files;
};

// strace has the kernel fail the call, so the writes of GDAL and SQLite fail too. LeakSanitizer
// cannot run under it.
TEST_P(Failing, EachWriteLeavesTheOldOrTheWholeNew) {
    NEEDS(has("strace -o /dev/null true"), "strace, and the right to use it");
    const std::string traced = "ASAN_OPTIONS=$ASAN_OPTIONS:detect_leaks=0 strace -f --seccomp-bpf "
                               "-o calls -e trace=";
    const std::string calls = "write,pwrite64,writev,sendfile,ftruncate,fsync,mkdir,mkdirat,"
                              "linkat,rename,renameat";
    expect_old_or_new(traced + calls + " sgb");
    const std::string log = read("calls");
    int refusals = 0;
    for (const auto &call : split(calls, ',')) {
        int number = 0;
        for (const auto &line : split(log, '\n')) {
            if (line.find(" " + call + "(") == std::string::npos)
                continue;
            number++;
            const bool is_a_message = line.find(" write(2, ") != std::string::npos;
            if (is_a_message ||
                !expect_old_or_new(traced + call + " -e inject=" + call +
                                   ":error=ENOSPC:when=" + std::to_string(number) + " sgb"))
                continue;
            refusals++;
            // A workbook's rows pass through a file in memory.
            EXPECT_THAT(last_messages,
                        testing::ContainsRegex("No space left|disk is full|out of memory"))
                << line;
        }
    }
    EXPECT_GE(refusals, 3);
}

TEST_P(Failing, EachAllocationLeavesTheOldOrTheWholeNew) {
    expect_old_or_new("SGB_COUNT_ALLOCATIONS=count \"$BUILD/tests/sgb_failing\"");
    const int count = std::stoi(read("count"));
    int refusals = 0;
    for (int number = 1; number <= count && !HasFailure(); number++)
        refusals += expect_old_or_new("SGB_FAIL_ALLOCATION=" + std::to_string(number) +
                                      " \"$BUILD/tests/sgb_failing\"");
    EXPECT_GT(refusals, count / 2);
}
