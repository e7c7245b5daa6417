// sgb transform on rasters with overviews, and on files of several rasters.
#include "support/rasters.h"

namespace {

class Overviews : public RasterFiles {
  protected:
    static std::string convert(const std::string &file, const std::string &output = "out.tif") {
        return "sgb transform " + file + " --from sad69/utm23s --to sirgas2000/utm23s -o " + output;
    }

    std::string levels_of(const std::string &file) const {
        return info(file, "[.bands[0].overviews[]?.size]");
    }
};

TEST_F(Overviews, InternalExternalAndImplicitOnesAreBuiltAgain) {
    ok("gdal_translate -q overviews.tif external.tif; gdaladdo -q -ro external.tif 2");
    for (const char *file : {"overviews.tif", "external.tif", "orto.jpg"}) {
        SCOPED_TRACE(file);
        EXPECT_THAT(ok(convert(file) + " 2>&1"), HasSubstr("overviews were built again"));
        EXPECT_EQ(levels_of("out.tif"), "[[200,150]]\n");
        // shared/faults/README.md: 333000 7395000 becomes 332954.929 7394954.278.
        EXPECT_EQ(info("out.tif", ".cornerCoordinates.upperLeft | map(. * 10 | round)"),
                  "[3329549,73949543]\n");
        EXPECT_EQ(ok("gdalinfo -checksum out.tif | grep ' Checksum'"),
                  ok("gdalinfo -checksum " + std::string(file) + " | grep ' Checksum'"));
    }
    EXPECT_EQ(ok("ls out.*"), "out.tif\n");
}

TEST_F(Overviews, TheyComeFromTheNewPixelsAndKeepTheirFactors) {
    ok("gdaladdo -q overviews.tif 3 64");
    raster_tool("spoil_overview overviews.tif");
    for (const char *output : {"out.tif", "out.img"}) {
        ok(convert("overviews.tif", output));
        EXPECT_EQ(levels_of(output), "[[200,150],[134,100],[7,5]]\n");
        EXPECT_EQ(raster_tool("overview_values " + std::string(output)), "9\n");
    }
}

TEST_F(Overviews, ClassesAreNeverAveraged) {
    ok("gdal_translate -q -srcwin -1 -1 400 300 overviews.tif a.tif; gdaladdo -q a.tif 2");
    ok(convert("a.tif"));
    EXPECT_EQ(raster_tool("overview_values out.tif"), "0 9\n");
}

TEST_F(Overviews, AMaskNodataAndAPaletteSurviveThem) {
    ok("gdal_translate -q -a_nodata 3 overviews.tif nodata.tif; gdaladdo -q nodata.tif 2\n"
       "gdal_translate -q -srcwin -200 0 400 300 -mask 1 overviews.tif mask.tif; gdaladdo -q "
       "mask.tif 2");
    ok(convert("nodata.tif"));
    EXPECT_EQ(info("out.tif", ".bands[0].noDataValue == 3"), "true\n");
    ok(convert("mask.tif"));
    EXPECT_EQ(info("out.tif", "[.bands[0].mask.overviews[].size]"), "[[200,150]]\n");
    EXPECT_EQ(ok("gdal_translate -q -of XYZ -b mask out.tif /vsistdout/ | grep -c ' 0$'"),
              "60000\n");
    ok("gdal_translate -q -of VRT overviews.tif a.vrt; sed -i 's|>Gray</ColorInterp>|>Palette"
       "</ColorInterp><ColorTable><Entry c1=\"1\" c2=\"2\" c3=\"3\"/></ColorTable>|' a.vrt");
    ok(convert("a.vrt"));
    EXPECT_EQ(info("out.tif", ".bands[0].colorTable.entries[0]"), "[1,2,3,255]\n");
}

TEST_F(Overviews, ACloudOptimizedGeotiffStaysOne) {
    ok("gdal_translate -q -of COG -co BLOCKSIZE=128 -co COMPRESS=JPEG -a_srs EPSG:29193 "
       "-co OVERVIEWS=IGNORE_EXISTING orto.jpg cog.tif\n"
       "gdal_translate -q -of COG overviews.tif flat.tif");
    ok("sgb transform cog.tif --to sirgas2000/utm22s -o out.tif\n"
       "/usr/bin/python3 -m osgeo_utils.samples.validate_cloud_optimized_geotiff out.tif");
    EXPECT_EQ(info("out.tif", "[.metadata.IMAGE_STRUCTURE | .LAYOUT, .COMPRESSION] + [.bands[0] | "
                              ".block[0], (.overviews | length), .mask.flags[0]]"),
              "[\"COG\",\"DEFLATE\",128,2,\"PER_DATASET\"]\n");
    EXPECT_THAT(ok("gdalinfo out.tif"), HasSubstr("SGB_ROUTE=sirgas2000-2005"));
    EXPECT_EQ(ok("ls -A | grep -e ^out -e sgb-"), "out.tif\n");
    ok(convert("flat.tif"));
    EXPECT_EQ(info("out.tif", ".metadata.IMAGE_STRUCTURE.LAYOUT"), "\"COG\"\n");
}

TEST_F(Overviews, AFormatThatHoldsNoneSaysSo) {
    EXPECT_THAT(ok(convert("overviews.tif", "out.png") + " 2>&1"),
                HasSubstr("warning: PNG holds no overviews"));
}

TEST_F(Overviews, SeveralRastersInOneFileAreStillRefused) {
    ok("gdal_translate -q overviews.tif a.gpkg; gdaladdo -q a.gpkg 2");
    ok(convert("a.gpkg"));
    ok("gdal_translate -q -co APPEND_SUBDATASET=YES -co RASTER_TABLE=b overviews.tif a.gpkg");
    raster_tool("add_page overviews.tif");
    for (const char *file : {"a.gpkg", "overviews.tif"})
        refused(convert(file), 1, "holds several rasters");
}

} // namespace
