// The parsers of CRS texts and of grids, on what fuzzing starts from and on inputs beyond the
// limits.
#include "support/shell.h"

extern "C" {
#include "fuzz/fuzz_grid.h"
#include "fuzz/fuzz_labels.h"
#include "fuzz/fuzz_prj.h"
}

namespace {

// Returns how many of the seeds the target accepts.
int replay(const std::string &name, int (*target)(const uint8_t *, size_t)) {
    int accepted = 0;
    for (const auto &entry :
         std::filesystem::directory_iterator(SOURCE_DIR "/tests/fuzz/seeds/" + name)) {
        const std::string bytes = read_file(entry.path());
        accepted += target(reinterpret_cast<const uint8_t *>(bytes.data()), bytes.size());
    }
    return accepted;
}

TEST(Seeds, OfCrsTextsReplay) {
    EXPECT_GE(replay("fuzz_prj", fuzz_prj_with_proj), 13);
}

TEST(Seeds, OfGridsReplay) {
    EXPECT_GE(replay("fuzz_grid", fuzz_grid_is_read), 7);
}

// Three files have one member "crs" each, and the nested one has two.
TEST(Seeds, OfLabelsReplay) {
    EXPECT_GE(replay("fuzz_labels", fuzz_labels_count), 5);
}

class UnderAMemoryCap : public Shell {
  protected:
    void SetUp() override {
        Shell::SetUp();
#ifdef __SANITIZE_ADDRESS__
        GTEST_SKIP() << "AddressSanitizer reserves more address space than any cap allows";
#endif
    }

    // 100 MB of address space, and 2 seconds of processor time.
    const std::string capped = "prlimit --as=100000000 --cpu=2 sgb transform --to sirgas2000 ";
    const std::string by_grid = capped + "--from sad69-classic --grids .";
    const std::string seeds = SOURCE_DIR "/tests/fuzz/seeds/fuzz_grid/";
};

TEST_F(UnderAMemoryCap, ACrsBeyondTheLimitsIsRefused) {
    const std::string command = capped + "--from a.prj";
    refused("truncate -s 1G a.prj; " + command, 1, "over the limit");
    write("a.prj", "GEOGCS[\"" + std::string(65536, 'x') + "\"]");
    refused(command, 1, "over the limit of 65536 bytes");
    for (const std::string level : {"A[", "A(", R"({"\"]":)"}) {
        std::string text;
        while (text.size() < 60000)
            text += level;
        write("a.prj", text);
        refused(command, 1, "limit of 16 levels");
    }
}

TEST_F(UnderAMemoryCap, AGridBeyondTheLimitsIsRefused) {
    ok("cp " + seeds + "little.gsb SAD69_003.GSB; " + by_grid, "-20 -47\n");
    refused("truncate -s 1G SAD69_003.GSB; " + by_grid, 1, "over the limit of 134217728 bytes");
    const std::string tiff = "gdal_create -q -of GTiff -bands 2 -ot Float32 -a_srs EPSG:4618 "
                             "-a_ullr -48 -19 -46 -21 -co SPARSE_OK=YES -co TILED=YES ",
                      then = " br_ibge_SAD69_003.tif; " + by_grid;
    refused(tiff + "-outsize 3000 3000" + then, 1, "4194304 in all");
    refused(tiff + "-outsize 1024 2 -co BLOCKXSIZE=16 -co BLOCKYSIZE=262144" + then, 1,
            "unpack to over the limits");
    refused(tiff + "-outsize 2 2 -mo a=" + std::string(70000, 'x') + then, 1,
            "metadata is over the limit");
}

TEST_F(UnderAMemoryCap, AGeoidBeyondTheLimitsIsRefused) {
    const std::string command = capped + "--from sirgas2000 --orthometric in --geoid geoid.txt";
    write("geoid.txt", "-48 -21 1\n-47.999 -20.999 1\n-40 -10 1\n");
    refused(command, 1, "4194304 in all");
    refused("seq 1000 > geoid.txt; truncate -s 1G geoid.txt; " + command, 1, "over the limit");
}

} // namespace
