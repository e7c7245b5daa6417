// sgb transform on rasters.
#include "support/gis.h"

namespace {

class Rasters : public Gis {
  protected:
    // 400 by 300 pixels of 5 m, all 1 but pixel (370, 20), which is 200 and has its centre at
    // 333000 7395000. `band` holds more elements of the band, as a .vrt writes them.
    void make_raster(const std::string &type, const std::string &band,
                     const std::string &crs = "EPSG:29193") const {
        const size_t width = 400, height = 300;
        std::string pixels(width * height, 1);
        pixels[20 * width + 370] = '\xC8';
        write("pixels.pgm", "P5 400 300 255\n" + pixels);
        write("pixels.vrt", R"(<VRTDataset rasterXSize="400" rasterYSize="300">
<GeoTransform>331147.5, 5, 0, 7395102.5, 0, -5</GeoTransform>
<VRTRasterBand band="1" dataType=")" +
                                type + "\">" + band + R"(
<SimpleSource><SourceFilename relativeToVRT="1">pixels.pgm</SourceFilename></SimpleSource>
</VRTRasterBand></VRTDataset>)");
        ok("gdal_translate -q -co COMPRESS=LZW -a_srs " + quoted_for_shell(crs) +
           " pixels.vrt a.tif; rm pixels.*");
    }

    // A command that prints each pixel's centre and value. `band` is a number or "mask".
    static std::string pixels_of(const std::string &file, const std::string &band = "1") {
        return "gdal_translate -q -of XYZ -b " + band + " " + file + " /vsistdout/";
    }

    // The centre of mass of what stands above 1, and the pixel's width.
    Point mark_in(const std::string &file) const {
        const std::string centre = ok(pixels_of(file) + R"( | awk '
            $3 > 1 { mass += $3 - 1; x += $1 * ($3 - 1); y += $2 * ($3 - 1) }
            END { printf "%.17g,%.17g,", x / mass, y / mass }')");
        const std::string width = ok("gdalinfo -json " + file + " | jq '.geoTransform[1]'");
        return csv_points("x,y,size\n" + centre + width, 0).at(0);
    }

    void expect_mark(const std::string &file, double x, double y) const {
        const Point mark = mark_in(file);
        EXPECT_LT(std::hypot(mark[0] - x, mark[1] - y), 0.1 * mark[2]) << file;
    }

    Point in_sirgas(const std::string &code) const {
        return through("cs2cs -d 4 EPSG:4674 " + code, {{known_lat, known_lon, 0}}).at(0);
    }
};

TEST_F(Rasters, AChangeOfDatumKeepsEveryValueAndMovesTheMark) {
    std::string palette;
    for (int value = 0; value < 200; value++)
        palette += R"(<Entry c1="0" c2="0" c3="0" c4="255"/>)";
    palette += R"(<Entry c1="9" c2="8" c3="7" c4="255"/>)";
    make_raster("Byte", "<NoDataValue>0</NoDataValue><ColorInterp>Palette</ColorInterp>"
                        "<ColorTable>" +
                            palette + "</ColorTable>");
    ok("sgb transform a.tif --to sirgas2000/utm23s -o b.tif");
    expect_mark("b.tif", in_sirgas("EPSG:31983")[0], in_sirgas("EPSG:31983")[1]);
    const std::string info = ok("gdalinfo -checksum b.tif");
    for (const std::string &part : std::vector<std::string>{
             "Size is 400, 300", "Pixel Size = (5.000000000000000,-5.000000000000000)", "Type=Byte",
             "NoData Value=0", "200: 9,8,7,255", "COMPRESSION=LZW", "ID[\"EPSG\",31983]",
             "SGB_ROUTE=sirgas2000-2005", ok("gdalinfo -checksum a.tif | grep Checksum")})
        EXPECT_THAT(info, HasSubstr(part));
    refused("sgb transform a.tif --to sirgas2000 --resampling bilinear -o c.tif", 2,
            "has a palette");
}

TEST_F(Rasters, AnotherProjectionGetsAMaskWhereThereIsNoNodata) {
    make_raster("Float32", "");
    ok("sgb transform a.tif --to sirgas2000/utm22s --resampling bilinear -o b.tif; sgb transform "
       "a.tif --to sirgas2000 --resampling bilinear -o c.tif");
    expect_mark("b.tif", in_sirgas("EPSG:31982")[0], in_sirgas("EPSG:31982")[1]);
    expect_mark("c.tif", known_lon, known_lat);
    EXPECT_EQ(mark_in("b.tif")[2], 5);
    EXPECT_EQ(ok("gdalinfo -json b.tif | jq -r '.bands[].type'"), "Float32\n");
    // The mask is 0 just where the value is, and no value is less.
    ok(pixels_of("b.tif") + " > values; " + pixels_of("b.tif", "mask") + " > mask");
    EXPECT_EQ(ok("paste values mask | awk '{ print ($3 > 0) - ($3 < 0), ($6 > 0) }' | sort -u"),
              "0 0\n1 1\n");
    ok("sgb transform a.tif --to sirgas2000/utm22s -o d.tif");
    EXPECT_EQ(ok(pixels_of("d.tif") + " | cut -d ' ' -f 3 | sort -u"), "0\n1\n200\n");
}

TEST_F(Rasters, NanAsNodataKeepsTheType) {
    make_raster("Float32", "<NoDataValue>nan</NoDataValue>");
    EXPECT_THAT(ok("sgb transform a.tif --to sirgas2000/utm22s -o b.tif; gdalinfo b.tif"),
                testing::AllOf(HasSubstr("Type=Float32"), HasSubstr("NoData Value=nan")));
}

TEST_F(Rasters, AGridRouteAgreesWithProj) {
    NEEDS_SHARED_GRIDS();
    make_raster("Int16", "<NoDataValue>-9999</NoDataValue>",
                "+proj=utm +zone=23 +south +ellps=intl");
    refused("sgb transform a.tif --to sirgas2000/utm23s -o b.tif", 1, "--datum corrego");
    ok("sgb transform a.tif --datum corrego-7072 --grids \"$GRIDS\" --to sirgas2000/utm23s -o "
       "b.tif");
    const Point by_proj =
        through("cct -d 4 +proj=pipeline +step +inv +proj=utm +zone=23 +south +ellps=intl +step "
                "+proj=hgridshift +grids=\"$GRIDS/br_ibge_CA7072_003.tif\" +step +proj=utm "
                "+zone=23 +south +ellps=GRS80",
                {{333000, 7395000, 0}})
            .at(0);
    expect_mark("b.tif", by_proj[0], by_proj[1]);
    EXPECT_THAT(ok("gdalinfo b.tif"), testing::AllOf(HasSubstr("SGB_GRID=br_ibge_CA7072_003.tif"),
                                                     HasSubstr("NoData Value=-9999")));
}

TEST_F(Rasters, AWorldFileOrControlPointsWillDo) {
    make_raster("Byte", "");
    ok("gdal_translate -q -co WORLDFILE=YES a.tif w.png; rm w.png.aux.xml\n"
       "gdal_translate -q -a_srs EPSG:29193 -gcp 370.5 20.5 333000 7395000 -gcp 70.5 20.5 331500 "
       "7395000 -gcp 70.5 220.5 331500 7394000 a.tif g.tif");
    refused("sgb transform w.png --to sirgas2000/utm23s -o b.tif", 1, "it has no CRS");
    ok("sgb transform w.png --from sad69/utm23s --to sirgas2000/utm23s -o b.png; sgb transform "
       "g.tif --to sirgas2000/utm23s -o c.img");
    for (const char *file : {"b.png", "c.img"})
        expect_mark(file, in_sirgas("EPSG:31983")[0], in_sirgas("EPSG:31983")[1]);
    refused("rm w.wld; sgb transform w.png --from sad69 --to sirgas2000 -o b.tif", 1,
            "not georeferenced");
}

// The corners' eastings miss a plane by +20, -20, +20 and -20 m, so least squares gives the plane
// back. A homography would pass through all four, and move the mark by some 15 m.
TEST_F(Rasters, FourControlPointsGetThePlaneOfLeastSquares) {
    make_raster("Byte", "");
    ok("gdal_translate -q -a_srs EPSG:29193 -gcp 0 0 331167.5 7395102.5 -gcp 400 0 333127.5 "
       "7395102.5 -gcp 400 300 333167.5 7393602.5 -gcp 0 300 331127.5 7393602.5 a.tif g.tif");
    ok("sgb transform g.tif --to sirgas2000/utm23s --resampling bilinear -o b.tif");
    expect_mark("b.tif", in_sirgas("EPSG:31983")[0], in_sirgas("EPSG:31983")[1]);
}

// The control points move the raster 100 m to the west of its geotransform.
TEST_F(Rasters, ACorrectionByArcgisIsApplied) {
    make_raster("Byte", "");
    write("a.tif.aux.xml", R"(<PAMDataset><Metadata domain="xml:ESRI" format="xml"><GeodataXform>
<PolynomialOrder>1</PolynomialOrder>
<SourceGCPs><Double>332000</Double><Double>7395000</Double><Double>333000</Double>
<Double>7395000</Double><Double>333000</Double><Double>7394000</Double></SourceGCPs>
<TargetGCPs><Double>331900</Double><Double>7395000</Double><Double>332900</Double>
<Double>7395000</Double><Double>332900</Double><Double>7394000</Double></TargetGCPs>
</GeodataXform></Metadata></PAMDataset>)");
    ok("sgb transform a.tif --from sad69/utm23s --to sirgas2000/utm23s -o b.tif");
    expect_mark("b.tif", in_sirgas("EPSG:31983")[0] - 100, in_sirgas("EPSG:31983")[1]);
}

TEST_F(Rasters, WhatCannotBeDoneWholeIsRefused) {
    make_raster("Float32", "");
    refused("sgb transform a.tif --to sirgas2000 -o b.png", 1, "b.png");
    refused("sgb transform a.tif --to sirgas2000 -o a.tif", 2, "part of the input");
    refused("sgb transform a.tif --to sirgas2000 --ellipsoidal -o b.tif", 2, "values never change");
    refused("gdal_translate -q -a_srs EPSG:4618 -a_ullr -90 0 -40 -20 a.tif wide.tif; sgb "
            "transform wide.tif --to sirgas2000 -o b.tif",
            1, "outside the route's area");
    refused("gdal_translate -q a.tif cut.tif; truncate -s 100000 cut.tif; sgb transform cut.tif "
            "--to sirgas2000 -o b.tif",
            1, "cannot convert");
    EXPECT_EQ(ok("ls -A | grep -c -e '^b' -e sgb- || true"), "0\n");
}

} // namespace
