// Reading shift grids and geoids.
#include "support/oracle.h"
#include "support/route.h"

#include <cmath>

using namespace oracle;

namespace {

class Grids : public Shell {
  protected:
    const std::string transform_command = "sgb transform --from sad69-classic --to sirgas2000 ";
    const Points marks = {{-20.03, -47.07, 0}, {-15.5, -44.21, 0}, {0.03, -51.06, 0}};

    Points by_proj() const {
        return through(
            "cct -d 12 +proj=pipeline +step +proj=axisswap +order=2,1 +step +proj=hgridshift "
            "+grids=$GRIDS/br_ibge_SAD69_003.tif +step +proj=axisswap +order=2,1",
            marks);
    }
};

TEST_F(Grids, EpsgsCodeForAGridIsThatNetwork) {
    NEEDS_SHARED_GRIDS();
    for (const char *source : {"sad69", "EPSG:4618", "sad69-classic"})
        EXPECT_EQ(Route(source, "sirgas2000", {"via=EPSG:5528", "grids=" GRID_DIR})(marks),
                  Route("sad69-classic", "sirgas2000", {"grids=" GRID_DIR})(marks));
    EXPECT_LT(
        miss(flattened(Route("sad69", "sirgas2000", {"via=EPSG:5528", "grids=" GRID_DIR})(marks)),
             by_proj()),
        1e-5);
}

TEST_F(Grids, Ntv2IsReadUnderIbgesName) {
    NEEDS_SHARED_GRIDS();
    ok("sgb export --from sad69-classic --to sirgas2000 --grids $GRIDS --format ntv2 -o "
       "SAD69_003.GSB");
    EXPECT_LT(miss(flattened(through(transform_command + "--grids .", marks)), by_proj()), 1e-4);
    refused(
        "cp SAD69_003.GSB CA61_003.GSB; sgb transform --from corrego-61 --to sirgas2000 --grids .",
        1, "it says that its source");
    refused("truncate -s 100000 SAD69_003.GSB; " + transform_command + "--grids .", 1,
            "cannot use the grid");
}

TEST_F(Grids, AnotherDatumsGridIsRefused) {
    NEEDS_SHARED_GRIDS();
    for (const std::string other : {"SAD96", "CA61", "CA7072"})
        refused("cp -f $GRIDS/br_ibge_" + other + "_003.tif br_ibge_SAD69_003.tif; " +
                    transform_command + "--grids .",
                1, "it says that");
}

TEST_F(Grids, TheNoteGivesTheDifferenceAtTheUsersPoints) {
    NEEDS_SHARED_GRIDS();
    const double apart =
        miss({by_proj()[2]},
             flattened(transform(frame("sad69"), frame("sirgas2000"), Points{marks[2]})));
    const std::string notes =
        run("sgb transform --from sad69 --to sirgas2000 --grids $GRIDS", print_points({marks[2]}))
            .err;
    const std::string start = "the grid of sad69-classic would land ";
    ASSERT_THAT(notes, HasSubstr(start));
    EXPECT_GT(apart, 30) << "Macapá";
    EXPECT_NEAR(std::stod(notes.substr(notes.find(start) + start.size())), apart, 0.3);
}

TEST_F(Grids, TheCommandThatIdentifyAdvisesRepeatsTheConversion) {
    NEEDS_SHARED_GRIDS();
    const Points plane = through("cs2cs -d 6 EPSG:4618 EPSG:29101", marks), expected = by_proj();
    std::string pairs = "src_e,src_n,dst_lat,dst_lon\n";
    for (size_t i = 0; i < marks.size(); i++)
        pairs += split(print_points({{plane[i][0], plane[i][1], expected[i][0]}}, ","), '\n')[0] +
                 "," + std::to_string(expected[i][1]) + "\n";
    write("pairs.csv", pairs);
    ok("projinfo -q -o WKT1_ESRI EPSG:29101 > \"it's.prj\"; sgb identify pairs.csv --from "
       "\"it's.prj\" --to sirgas2000 --grids $GRIDS | sed -n 's/^ *To repeat it: //p' > repeat");
    EXPECT_LT(miss(flattened(through("sh repeat", plane)), expected), 1e-4) << read("repeat");
}

TEST_F(Grids, ProjsyncIsAdvisedOnlyForAGridThatItBrings) {
    refused(transform_command, 1, "projsync");
    const Result result =
        run("sgb transform --from EPSG:4170 --to sirgas2000 --via EPSG:9131", "-20 -47\n");
    EXPECT_NE(result.status, 0);
    EXPECT_THAT(result.err, Not(HasSubstr("projsync")));
}

// NAD27 to NAD83 needs NOAA's grid, which no PROJ holds by default.
TEST_F(Grids, AGridThatAnOperationOfProjDbLacksIsCalledMissing) {
    refused("sgb transform --from EPSG:4267 --to EPSG:4269", 1, "a grid is missing", "40 -100\n");
}

TEST_F(Grids, AGeoidGoesByProjsAliasesAndServesAnItrf) {
    const double undulation = through("cct -d 6 +proj=vgridshift +grids=egm96_15.gtx +multiplier=1",
                                      {{-47, -20, 0}})[0][2];
    for (const std::string name : {"egm96_15.gtx", "us_nga_egm96_15.tif"})
        EXPECT_NEAR(Route("itrf2014", "itrf2014",
                          {"geoid=" + name, "orthometric=out"})({{-20, -47, 700}})[0][2],
                    700 - undulation, 1e-5)
            << name;
    const Points ellipsoidal =
        Route("IGS14", "sirgas2000", {"epoch=2020"})({{-20, -47, 700 + undulation}});
    EXPECT_LT(miss(Route("IGS14", "sirgas2000",
                         {"epoch=2020", "geoid=egm96_15.gtx", "orthometric=in"})({{-20, -47, 700}}),
                   ellipsoidal),
              1e-5);
}

TEST_F(Grids, ATextGeoidIsReadAsIbgeWritesIt) {
    const std::string command =
        "sgb transform --from sirgas2000 --to sirgas2000 --geoid geoid.txt --orthometric out";
    for (const char *text :
         {"  312.0000  -19.0000  -7.00\r\n  314.0000  -19.0000  -9.00\r\n  312.0000  -21.0000  "
          "-5.00\r\n  314.0000  -21.0000  -5.00\r\n",
          "lon;lat;N\n-48,0;-21,0;-5\n-48,0;-19,0;-7\n-46,0;-21,0;-5\n-46,0;-19,0;-9\n"}) {
        write("geoid.txt", text);
        EXPECT_NEAR(through(command, {{-19.5, -47.5, 700}}).at(0)[2], 700 + 0.25 * 5 + 0.75 * 7.5,
                    1e-4);
    }
    refused(command, 1, "outside the grid", "-22 -47 700\n");
    write("geoid.txt", "312 -19 -7\n314 -19 x\n");
    refused(command, 1, "line 2");
}

TEST_F(Grids, GeojsonGetsOnlyEllipsoidalHeights) {
    const std::string command = "sgb transform --from sad69 --to sirgas2000 --geoid egm96_15.gtx "
                                "--output-format geojson --orthometric ";
    refused(command + "out", 2, "ellipsoidal", "-20 -47 700\n");
    refused(command + "both", 2, "ellipsoidal", "-20 -47 700\n");
    EXPECT_THAT(ok(command + "in", "-20 -47 700\n"), HasSubstr("FeatureCollection"));
}

} // namespace
