// The table of formats in data/formats.inc, and telling a file's family from it.
#include "support/shell.h"

extern "C" {
#include "adapters/system/family.h"
}

#include <set>

namespace {

std::vector<file_format> rows() {
    return {catalogue_formats, catalogue_formats + catalogue_format_count};
}

std::vector<std::string> items(std::initializer_list<const char *> lists) {
    std::vector<std::string> all;
    for (const char *list : lists)
        for (const auto &item : split(list ? list : "", '|'))
            all.push_back(item);
    return all;
}

class Formats : public Shell {
  protected:
    enum file_family family_of(const std::string &name, const std::string &content) const {
        write(name, content);
        return file_family((folder / name).c_str());
    }
};

TEST_F(Formats, NoExtensionStandsInTwoRows) {
    std::set<std::string> seen;
    for (const auto &row : rows())
        for (const auto &extension : items({row.extensions, row.generic_extensions})) {
            EXPECT_THAT(extension, testing::MatchesRegex("[a-z0-9]+"));
            EXPECT_TRUE(seen.insert(extension).second) << extension;
        }
}

TEST_F(Formats, EachRowIsComplete) {
    for (const auto &row : rows()) {
        ASSERT_TRUE(row.title && row.extensions);
        SCOPED_TRACE(row.title);
        EXPECT_NE(row.family, FAMILY_UNKNOWN);
        EXPECT_TRUE(row.driver || !row.is_written);
        EXPECT_TRUE(!row.magic || strlen(row.magic) == MAGIC_BYTES);
        EXPECT_TRUE(row.world_files || row.sought != SOUGHT_IF_PLACED);
        EXPECT_EQ(!row.header, !row.header_words[0]);
        EXPECT_TRUE(!row.header || format_has_sidecar(&row, row.header));
    }
}

TEST_F(Formats, EachDriverIsOneOfGdals) {
    if (!has("[ \"$PROJ_PROGRAMS\" = /usr/bin ]"))
        GTEST_SKIP() << "conda-forge packages many of GDAL's drivers apart";
    const std::set<std::string> proprietary = {"ECW", "JP2ECW", "MrSID"};
    const std::string listed = ok("gdalinfo --formats; ogrinfo --formats");
    for (const auto &row : rows())
        for (const auto &driver : items({row.driver, row.other_drivers}))
            EXPECT_TRUE(proprietary.count(driver) ||
                        listed.find("  " + driver + " -") != std::string::npos)
                << driver;
}

TEST_F(Formats, TextIsATableUnlessASignatureFits) {
    const std::string points = "-20 -45\n";
    for (const char *name : {"a.csv", "a.tab", "a.asc", "a.json", "a.dat", "a.xlsx", "a"})
        EXPECT_EQ(family_of(name, points), FAMILY_TABLE) << name;
    EXPECT_EQ(family_of("a.TAB", "!table\n"), FAMILY_LAYER);
    EXPECT_EQ(family_of("a.json", "\xEF\xBB\xBF {}"), FAMILY_LAYER);
    EXPECT_EQ(family_of("a.dxf", "0\nSECTION\n"), FAMILY_LAYER);
    EXPECT_EQ(family_of("a.asc", "NCOLS 2\n"), FAMILY_RASTER);
    EXPECT_EQ(family_of("a.txt", "<VRTDataset>"), FAMILY_RASTER);
    EXPECT_EQ(family_of("a.qpj", "GEOGCS[]"), FAMILY_CRS);
    write("a.hdr", "ENVI\n");
    EXPECT_EQ(family_of("a.dat", points), FAMILY_RASTER);
}

TEST_F(Formats, AZipIsAWorkbookUnlessItsNameSaysOtherwise) {
    for (const char *name : {"a.xlsx", "a.csv", "a"})
        EXPECT_EQ(family_of(name, "PK\3\4"), FAMILY_WORKBOOK) << name;
    for (const char *name : {"a.zip", "a.kmz", "a.shz"})
        EXPECT_EQ(family_of(name, "PK\3\4"), FAMILY_LAYER) << name;
    EXPECT_EQ(family_of("a.zip", "\xD0\xCF\x11\xE0"), FAMILY_WORKBOOK);
}

TEST_F(Formats, OtherBinaryFilesAreLeftToGdal) {
    const std::string bytes("abcd\0", 5);
    EXPECT_EQ(family_of("a.png", bytes), FAMILY_RASTER);
    EXPECT_EQ(family_of("a.csv", bytes), FAMILY_UNKNOWN);
    EXPECT_EQ(family_of("utf16.csv", std::string("1\0 \0", 4)), FAMILY_TABLE);
}

TEST_F(Formats, ATableIsNotSavedUnderAPicturesName) {
    refused("sgb transform --from sad69 --to sirgas2000 -o a.png", 2, "written as a table",
            "-20 -45\n");
}

} // namespace
