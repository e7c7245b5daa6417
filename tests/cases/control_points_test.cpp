// sgb transform on rasters that control points place. The right values for the files of
// tests/inputs/rasters are those of shared/faults/README.md.
#include "support/rasters.h"

namespace {

// 333000 7395000 in SAD69 / UTM zone 23S, as SIRGAS2000.
constexpr double known_east = 332954.929, known_north = 7394954.278;

class ControlPoints : public RasterFiles {
  protected:
    static std::string convert(const std::string &file) {
        return "sgb transform " + file + " --to sirgas2000/utm23s -o out.tif 2>&1";
    }

    void expect_refusal(const std::string &file, const std::string &cause) const {
        const Result result = run(convert(file));
        EXPECT_EQ(result.status, 1) << file;
        EXPECT_THAT(result.out, HasSubstr(cause));
    }

    // Within half a pixel.
    void expect_mark(double east, double north) const {
        const Point mark = brightest_in("out.tif");
        EXPECT_LT(std::hypot(mark[0] - east, mark[1] - north), mark[2] / 2);
    }

    void expect_known_corner() const {
        const Point corner =
            csv_points("x,y\n" + info("out.tif", ".cornerCoordinates.upperLeft").substr(1), 0)[0];
        EXPECT_NEAR(corner[0], known_east, 0.002);
        EXPECT_NEAR(corner[1], known_north, 0.002);
    }

    void follow_the_advice(const std::string &file) const {
        const std::string said = run(convert(file)).out;
        const size_t start = said.find("gdal_translate -gcp");
        ASSERT_NE(start, std::string::npos) << said;
        ok(said.substr(start, said.find('\n', start) - start));
    }
};

TEST_F(ControlPoints, SixOnTwoEdgesGetAnAffineModelAndShowTheirResiduals) {
    // numpy's least squares gives these residuals.
    EXPECT_THAT(ok(convert("gcp-sheet.tif")),
                testing::AllOf(HasSubstr("an affine model fitted to 6 of 6; RMS residual 0.23"),
                               HasSubstr("point 2 at pixel (94.3, 17.2), given as (340454.31, "
                                         "7400252.03): residual 0.37 pixels"),
                               Not(HasSubstr("warning"))));
    expect_mark(340454.94, 7392954.28);
    ok(convert("gcp-six.tif"));
    expect_mark(333454.93, 7394454.28);
}

TEST_F(ControlPoints, CornersInDegreesFollowTheSheetsProjection) {
    ok(convert("gcp-four.tif"));
    EXPECT_NEAR(brightest_in("out.tif")[1], 7429934, 2);
}

TEST_F(ControlPoints, AGridOfDegreesStaysOne) {
    with_points("a.tif", {"0 0 -48 -19", "100 0 -46 -19", "0 100 -48 -21"}, "-a_srs EPSG:4618");
    ok("sgb transform a.tif --to sirgas2000 --resampling bilinear -o out.tif");
    const Point mark = brightest_in("out.tif");
    EXPECT_NEAR(mark[0], -47.00044541, 1e-5);
    EXPECT_NEAR(mark[1], -20.00047165, 1e-5);
}

TEST_F(ControlPoints, BentPaperIsStraightened) {
    make_bent_sheet("a.tif");
    EXPECT_THAT(ok(convert("a.tif")), HasSubstr("a polynomial of order 2 fitted to 9 of 9"));
    expect_mark(known_east, known_north);
}

TEST_F(ControlPoints, ABlunderIsNamedAndTheAdviceWorks) {
    ok("mv gcp-typo.tif 'folha 1.tif'");
    expect_refusal("'folha 1.tif'", "control point 5 disagrees with the others");
    expect_refusal("'folha 1.tif'", "(334400, 7394500): residual 90.00 pixels, a blunder");
    EXPECT_FALSE(has("ls out.tif"));
    follow_the_advice("'folha 1.tif'");
    ok(convert("'folha 1-4-points.tif'"));
    expect_known_corner();
}

TEST_F(ControlPoints, TheCommandThatCopiesHundredsOfPointsComesWhole) {
    std::vector<std::string> points = {"55 55 333950 7394450"}; // 400 m too far east
    for (int column = 0; column < 100; column += 7)
        for (int row = 0; row < 100; row += 7)
            points.push_back(std::to_string(column) + " " + std::to_string(row) + " " +
                             std::to_string(333000 + 10 * column) + " " +
                             std::to_string(7395000 - 10 * row));
    with_points("many.tif", points);
    follow_the_advice("many.tif");
    EXPECT_EQ(info("many-225-points.tif", ".gcps.gcpList | length"), "225\n");
}

TEST_F(ControlPoints, APointKeepsItsOwnName) {
    ok("gdal_translate -q -of VRT gcp-typo.tif a.vrt; sed -i 's/Id=\"5\"/Id=\"RN-31\"/' a.vrt");
    expect_refusal("a.vrt", "control point RN-31 disagrees");
    ok("sed -i 's/X=\"3.344[^\"]*\"/X=\"nan\"/' a.vrt");
    expect_refusal("a.vrt", "control point RN-31 has a coordinate that is not a number");
}

TEST_F(ControlPoints, WhatCannotBeMendedByLeavingPointsOutSaysWhy) {
    with_points("line.tif", {"0 0 333000 7395000", "50 50 333500 7394500", "99 99 333990 7394010"});
    expect_refusal("line.tif", "too nearly on one line");
    with_points("two.tif", {"0 0 333000 7395000", "100 100 334000 7394000"});
    expect_refusal("two.tif", "(2) are too few");
    with_points("three.tif",
                {"0 0 333000 7395000", "100 0 334000 7395000", "0 100 333900 7394000"});
    expect_refusal("three.tif", "no residual can check control points 1, 2, 3");
    with_points("swapped.tif", {"0 0 333000 7395000", "100 0 334000 7395000",
                                "100 100 333020 7394000", "0 100 334000 7394000"});
    expect_refusal("swapped.tif", "at least one of control points 1, 2, 3, 4 is wrong");
}

TEST_F(ControlPoints, AnImageTooBentForItsPointsCanBeRectifiedFirst) {
    with_points("a.tif",
                {"0 0 333000 7395000", "50 0 333500 7395200", "100 0 334000 7395000",
                 "0 100 333000 7394000", "50 100 333500 7394200", "100 100 334000 7394000"});
    expect_refusal("a.tif", "rectify it with gdalwarp -tps");
    ok("gdalwarp -q -tps a.tif b.tif; " + convert("b.tif"));
}

TEST_F(ControlPoints, WeakPointsConvertWithAWarning) {
    with_points("a.tif", {"45 45 333450 7394450", "55 45 333550 7394450", "45 55 333450 7394550"});
    EXPECT_THAT(ok(convert("a.tif")),
                testing::AllOf(HasSubstr("an error in control points 1, 2, 3 would not show"),
                               HasSubstr("cover little of the raster"),
                               HasSubstr("mirror the image")));
    with_points("b.tif", {"0 0 333040 7395000", "100 0 333960 7395000", "100 100 334040 7394000",
                          "0 100 332960 7394000"});
    EXPECT_THAT(ok(convert("b.tif")), HasSubstr("agree only to about 8 pixels"));
}

TEST_F(ControlPoints, TheirOwnCrsOutranksTheRasters) {
    make_two_crs("a.vrt");
    ok(convert("a.vrt"));
    expect_mark(333454.93, 7394454.28);
}

TEST_F(ControlPoints, ArcgisLinksStartFromTheRastersEarlierCoordinates) {
    ok(convert("arc.tif"));
    expect_known_corner();
    const std::string copy = "gdal_translate -q --config GDAL_PAM_ENABLED NO arc.tif ";
    ok(copy + "-co WORLDFILE=YES -ot Byte world.png; " + copy + "-co PROFILE=BASELINE bare.tif; " +
       copy + "-co PROFILE=BASELINE -mo TIFFTAG_RESOLUTIONUNIT=3 -mo TIFFTAG_XRESOLUTION=10 -mo " +
       "TIFFTAG_YRESOLUTION=10 paper.tif; " + copy + "-a_srs EPSG:22523 relabelled.tif");
    ok("cp arc.tif.aux.xml world.png.aux.xml; cp arc.tif.aux.xml relabelled.tif.aux.xml");
    write_arcgis_sources("bare.tif", {0, 0, 20, 0, 20, -20, 0, -20});
    write_arcgis_sources("paper.tif", {0, 2, 2, 2, 2, 0, 0, 0});
    for (const char *file : {"world.png", "relabelled.tif", "bare.tif", "paper.tif"}) {
        SCOPED_TRACE(file);
        ok(convert(file));
        expect_known_corner();
    }
    ok("rm world.wld");
    expect_refusal("world.png", "do not lie on the image");
}

TEST_F(ControlPoints, TheAdviceWorksForArcgisLinksToo) {
    ok("sed -i 's|<Double>333000<|<Double>334000<|2' arc.tif.aux.xml");
    expect_refusal("arc.tif", "control point 4 disagrees");
    follow_the_advice("arc.tif");
    ok(convert("arc-3-points.tif"));
    expect_known_corner();
}

TEST_F(ControlPoints, ACorrectionByArcgisThatCannotBeReadIsNotPassedOver) {
    const std::string xml = read("arc.tif.aux.xml");
    write("arc.tif.aux.xml", std::regex_replace(xml, std::regex("SourceGCPs"), "CoeffX"));
    expect_refusal("arc.tif", "by a formula with no control points");
    write("arc.tif.aux.xml", xml);
    write_arcgis_sources("arc.tif", {333100, 7395050});
    expect_refusal("arc.tif", "not by one list of three or more");
}

} // namespace
