// Which files count as rasters, and when a result gets a mask.
#include "support/shell.h"

namespace {

class RasterRules : public Shell {
  protected:
    const std::string to_sirgas = " --to sirgas2000/utm23s ";

    // 40 by 30 pixels of 50 m, in SAD69 / UTM zone 23S, with no nodata value.
    void make(const std::string &file) const {
        ok("gdal_create -outsize 40 30 -burn 65 -a_srs EPSG:29193 "
           "-a_ullr 333000 7395000 335000 7393500 " +
           file);
    }

    std::string info(const std::string &file, const std::string &query) const {
        return ok("gdalinfo -json " + file + " | jq -c " + quoted_for_shell(query));
    }
};

// The grid of the next zone is turned by more than 2 degrees, which leaves the corners empty.
TEST_F(RasterRules, OnlyAResultWithUncoveredPixelsGetsAMask) {
    make("in.tif");
    ok("sgb transform in.tif" + to_sirgas + "-o shifted.tif");
    EXPECT_EQ(info("shifted.tif", "[.size, .bands[0].mask.flags]"), "[[40,30],null]\n");
    ok("sgb transform in.tif --to sirgas2000/utm22s -o turned.tif");
    EXPECT_EQ(info("turned.tif", ".bands[0].mask.flags"), "[\"PER_DATASET\"]\n");
}

// The letter A is 65, so only the header tells these pixels from text.
TEST_F(RasterRules, PixelsThatLookLikeTextAreKnownByAHeaderOfAnyLength) {
    make("-of ENVI in.dat");
    write("in.hdr", read("in.hdr") + "history = {" + std::string(3000, 'x') + "}\n");
    ok("sgb transform in.dat" + to_sirgas + "-o out.tif");
    EXPECT_EQ(ok("gdallocationinfo -valonly out.tif 20 15"), "65\n");
}

// By IBGE's translation of 2005, 333000 7395000 becomes 332954.929 7394954.278.
TEST_F(RasterRules, AVrtMayDescribeAFileOfBarePixels) {
    write("pixels.raw", "ABCD");
    write("in.vrt", R"(<VRTDataset rasterXSize="2" rasterYSize="2">
  <SRS>EPSG:29193</SRS>
  <GeoTransform>332995, 10, 0, 7395005, 0, -10</GeoTransform>
  <VRTRasterBand dataType="Byte" band="1" subClass="VRTRawRasterBand">
    <SourceFilename relativeToVRT="1">pixels.raw</SourceFilename>
  </VRTRasterBand>
</VRTDataset>)");
    ok("sgb transform in.vrt" + to_sirgas + "-o out.tif");
    EXPECT_EQ(ok("gdallocationinfo -valonly -geoloc out.tif 332954.929 7394954.278"), "65\n");
}

// The raster was labelled as Córrego Alegre, and then tied in ArcGIS to points in SAD69. The wrong
// label would put it 42 m away. The links move its middle to 333000 7395000, as above.
TEST_F(RasterRules, ArcGisLinksAreReadInTheirOwnCrs) {
    const auto numbers = [](const std::vector<int> &list) {
        std::string xml;
        for (const int number : list)
            xml += "<Double>" + std::to_string(number) + "</Double>";
        return xml;
    };
    ok("gdal_create -outsize 20 20 -a_ullr 0 200 200 0 in.tif");
    write("in.tif.aux.xml",
          R"(<PAMDataset><SRS>EPSG:22523</SRS><Metadata domain="xml:ESRI" format="xml">)"
          "<GeodataXform><PolynomialOrder>1</PolynomialOrder><SpatialReference><WKT>" +
              ok("gdalsrsinfo --single-line -o wkt_esri EPSG:29193 | tr -d '\\n'") +
              "</WKT></SpatialReference><SourceGCPs>" + numbers({0, 200, 200, 200, 200, 0, 0, 0}) +
              "</SourceGCPs><TargetGCPs>" +
              numbers({332900, 7395100, 333100, 7395100, 333100, 7394900, 332900, 7394900}) +
              "</TargetGCPs></GeodataXform></Metadata></PAMDataset>");
    ok("sgb transform in.tif" + to_sirgas + "-o out.tif");
    EXPECT_NEAR(std::stod(info("out.tif", ".cornerCoordinates.center[0]")), 332954.929, 0.002);
    EXPECT_NEAR(std::stod(info("out.tif", ".cornerCoordinates.center[1]")), 7394954.278, 0.002);
}

} // namespace
