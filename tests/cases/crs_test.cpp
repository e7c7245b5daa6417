// What a CRS may be: ArcInfo's form, a topocentric system, its area, its limits, and proj.db.
#include "support/networks.h"
#include "support/oracle.h"
#include "support/route.h"

#undef FAIL // GoogleTest's, as the product has its own
extern "C" {
#include "adapters/proj/proj_db.h"
#include "core/naming/datum_words.h"
}

#include <cmath>

using namespace oracle;

namespace {

using Crs = Shell;

std::string input(const std::string &name) {
    return SOURCE_DIR "/tests/inputs/crs/" + name;
}

// A SAD69 mark in zone 23S, and in SIRGAS2000 by the translation of IBGE's R.PR 1/2005.
const Points mark_utm = {{333000, 7395000, 0}}, mark_moved = {{-23.54716142, -46.63652037, 0}};
constexpr double eight_decimals = 1e-3;

double miss_of_mark(const std::string &from, const std::vector<std::string> &options = {}) {
    return miss(flattened(Route(from, "sirgas2000", options)(mark_utm)), mark_moved);
}

sgb_status status_of(const Route &route, const Point &point) {
    EXPECT_TRUE(route.handle) << route.error.message;
    return route.handle ? sgb_route_check(route.handle.get(), point.data()) : route.error.status;
}

// ---- ArcInfo's form ----

std::string arcinfo_utm(const std::string &lines) {
    return "Projection UTM\nZone 23\nUnits METERS\nYshift 10000000.0\n" + lines + "Parameters\n";
}

TEST_F(Crs, ArcInfoFilesAreOnTheDatumThatTheyName) {
    for (const char *name : {"marcos", "lotes", "utm-by-point"})
        EXPECT_LT(miss(flattened(through("sgb transform --to sirgas2000 --from " +
                                             input("arcinfo/") + name + ".prj",
                                         mark_utm)),
                       mark_moved),
                  eight_decimals)
            << name;
    EXPECT_LT(
        miss_of_mark("\uFEFFprojection utm\nzone -23\ndatum D_SOUTH_AMERICAN_1969\nparameters"),
        eight_decimals);
    const std::vector<std::pair<std::string, std::string>> datums = {
        {"Datum COA\nSpheroid INT1909\n", "Corrego Alegre"},
        {"Datum CORREGO_ALEGRE\n", "Corrego Alegre"},
        {"Datum CHU\n", "Chua"},
        {"Datum ARATU\n", "Aratu"},
        {"Datum PRP_M THREE\n", "PSAD56"},
        {"Datum SIRGAS_2000\nSpheroid GRS80\n", "SIRGAS 2000"},
        {"Datum WGS84\nSpheroid WGS84\n", "WGS 84"}};
    for (const auto &[lines, title] : datums)
        EXPECT_THAT(Route(arcinfo_utm(lines), "sad69").description(),
                    HasSubstr("route: " + title + " / UTM zone 23S to"));
}

TEST_F(Crs, ArcInfoProjectionsMatchTheirProjStrings) {
    const std::string cone = " +lat_1=-2 +lat_2=-22 +lon_0=-54.01 +lat_0=-12 +x_0=1000 +y_0=2000";
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"geographic", "longlat +axis=neu"},
        {"transverse", "tmerc +k=0.999995 +lon_0=-46.5 +lat_0=-0.5 +x_0=200000 +y_0=5000000"},
        {"polyconic", "poly +lon_0=-54 +x_0=5000000 +y_0=10000000"},
        {"albers", "aea" + cone},
        {"lambert", "lcc" + cone},
        {"lambert-feet", "lcc +units=us-ft" + cone},
        {"mercator", "merc +lon_0=-45 +lat_ts=-23"}};
    for (const auto &[name, projection] : cases) {
        const Points projected = through(
            "cs2cs -d 9 +proj=longlat +ellps=aust_SA +to +proj=" + projection + " +ellps=aust_SA",
            {{-47, -20, 0}});
        EXPECT_LT(miss(flattened(Route(input("arcinfo/" + name + ".prj"), "sirgas2000")(projected)),
                       {{-20.00047165, -47.00044541, 0}}),
                  eight_decimals)
            << name;
    }
}

TEST_F(Crs, AnArcInfoDatumIsNeverGuessedAndDatumKeepsTheProjection) {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"Spheroid SOUTHAMERICAN1969\n", "--datum sad69 for"},
        {"Datum NONE\nSpheroid INT1909\n", "--datum corrego for"},
        {"Datum USER_DEFINED -66.87 4.37 -38.52\nSpheroid AUSTRALIAN\n", "--datum sad69 for"},
        {"Spheroid WGS84\n", "is unknown"},
        {"", "--datum NAME"},
        {"Datum Campo Inchauspe\n", "--datum NAME"},
        {"Datum WGS84\nSpheroid KRASOVSKY\n", "KRASOVSKY', is unknown"},
        {"Datum WGS84\nSpheroid INT1909\n", "--datum NAME"},
        {"Datum SAD69\nSpheroid CLARKE1866\n", "--datum NAME"}};
    for (const auto &[lines, advice] : cases) {
        write("old.prj", arcinfo_utm(lines));
        EXPECT_THAT(Route(folder / "old.prj", "sirgas2000").error.message, HasSubstr(advice))
            << lines;
        EXPECT_LT(miss_of_mark(folder / "old.prj", {"datum=sad69"}), eight_decimals) << lines;
    }
}

TEST_F(Crs, AnArcInfoDatumFromAbroadIsProjs) {
    const Points melbourne = {{320000, 5813000, 0}};
    const Route by_a_null_shift("Projection UTM\nZone -55\nDatum GDA94\nParameters", "wgs84",
                                {"via=EPSG:1150"});
    EXPECT_LT(
        miss(by_a_null_shift(melbourne), through("cs2cs -d 10 EPSG:28355 EPSG:4283", melbourne)),
        eight_decimals);
}

TEST_F(Crs, WhatAnArcInfoFileLeavesInDoubtIsRefused) {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"Projection UTM\nZone 23\nXshift 500000", "Xshift"},
        {"Projection UTM\nZone 23\nYshift -7000000", "Yshift"},
        {"Projection UTM\nZone 23\nUnits FEET\nYshift 10000000", "Yshift"},
        {"Projection GEOGRAPHIC\nYshift 10000000", "Yshift"},
        {"Projection UTM\nZone 61", "Zone from 1 to 60"},
        {"Projection UTM\nParameters", "Zone from 1 to 60"},
        {"Projection UTM\nZone 23\nZone 22", "line 3 repeats"},
        {"Projection UTM\nZone 23\nUnits YARDS", "its Units"},
        {"Projection UTM\nZone 23\nZunits FEET", "its Zunits"},
        {"Projection UTM\nFipszone 23", "line 2 has a keyword"},
        {"Projection GEOGRAPHIC\n;Datum WGS84", "line 2 has a keyword"},
        {"Projection GEOGRAPHIC\nUnits DS", "not DD"},
        {"Projection GEOGRAPHIC\nQuadrant SW", "its Quadrant"},
        {"Projection GEOGRAPHIC\nParameters\n1", "takes no parameters"},
        {"Projection GEOGRAPHIC\nParameters 6378160 7000000", "axes of a spheroid"},
        {"Projection ROBINSON", "is none of"},
        {"Projection POLYCONIC\nParameters\n-54\n0\n0", "takes 4 parameters, and it has 3"},
        {"Projection POLYCONIC\nParameters\n-54 75 0", "line 3 is neither"},
        {"Projection POLYCONIC\nParameters\n-54\n-95\n0\n0", "out of range"},
        {"Projection " + std::string(200, 'x'), "limit of 127 bytes"}};
    for (const auto &[text, cause] : cases)
        EXPECT_THAT(Route(text, "sirgas2000", {"datum=sad69"}).error.message, HasSubstr(cause))
            << text;
}

TEST_F(Crs, ACommentInArcInfoContentIsNoZone) {
    for (const char *comment : {"/* UTM 22S", "/* zone 22", "/* xyz"})
        EXPECT_LT(miss_of_mark(arcinfo_utm("Datum SAD69\n") + comment), eight_decimals) << comment;
}

TEST_F(Crs, ANulByteMayPadAFileButHidesNoPartOfIt) {
    const std::string text = arcinfo_utm("Datum SAD69\n"), nul(1, '\0');
    write("padded.prj", text + nul + nul);
    EXPECT_LT(miss_of_mark(folder / "padded.prj"), eight_decimals);
    write("damaged.prj", "Projection UTM\nZone -23\nDatum SAD69\n" + nul + "Units FEET\n");
    EXPECT_THAT(Route(folder / "damaged.prj", "sirgas2000").error.message, HasSubstr("NUL byte"));
}

TEST_F(Crs, AQpjIsReadAsAPrjIs) {
    EXPECT_THAT(Route(input("q96.qpj"), "sad69-96").description(),
                HasSubstr("route: SAD69(96) / UTM zone 23S to"));
    write("MARCOS.QPJ", read_file(input("arcinfo/marcos.prj")));
    EXPECT_LT(miss_of_mark(folder / "MARCOS.QPJ"), eight_decimals);
}

TEST_F(Crs, AMissingUnitIsMendedInAFileAndInAText) {
    EXPECT_LT(miss_of_mark(input("no-unit.prj")), eight_decimals);
    EXPECT_LT(miss_of_mark(read_file(input("no-unit.prj"))), eight_decimals);
    EXPECT_LT(miss_of_mark(ok("sed 's/GEOGCS/GeogCS/; s/DATUM/Datum/' " + input("no-unit.prj"))),
              eight_decimals);
}

TEST(DatumWords, NameASystemOnlyAsAWhole) {
    const std::vector<std::pair<const char *, std::string>> cases = {
        {"South American 1969 mean", "sad69"},
        {"SAD-69/Brazil", "sad69"},
        {"S. Am. 1969 mean", "sad69"},
        {"SAD69(96) Brasil", "sad69-96"},
        {"Corrego Alegre", "corrego"},
        {"Corrego Alegre 1961", "corrego-61"},
        {"Chua Astro", "chua"},
        {"Provisional S. American 1956 mean", "psad56"},
        {"SIRGAS-2000", "sirgas2000"},
        {"WGS-84", "wgs84"},
        {"SIRGAS", "none"},
        {"SAD69 UTM 23S", "none"},
        {"Hayford", "none"},
        {"North America 1927 mean", "none"},
        {"mean", "none"},
        {"", "none"}};
    for (const auto &[words, name] : cases) {
        const struct system *found = system_of_datum_words(words);
        EXPECT_EQ(found ? found->name : "none", name) << words;
    }
}

// ---- Heights, and what PROJ passes over ----

// The second point is by EPSG's method 9837, computed apart from sgb.
const Points places = {{-25.4, -49.3, 900}, {-25.35, -49.25, 930}},
             local = {{0, 0, 0}, {5033.8447, 5538.7938, 25.599}};
const std::string local_string =
    "+proj=topocentric +ellps=GRS80 +lat_0=-25.4 +lon_0=-49.3 +h_0=900";

TEST_F(Crs, ATopocentricCrsIsRightBothWaysInEachSpelling) {
    const Point origin = to_xyz(frame("sirgas2000"), places[0]);
    const std::string by_xyz = "+proj=topocentric +ellps=GRS80 +X_0=" + std::to_string(origin[0]) +
                               " +Y_0=" + std::to_string(origin[1]) +
                               " +Z_0=" + std::to_string(origin[2]);
    auto as_wkt = [&](const std::string &text) {
        return ok("projinfo -q -o WKT2_2019 '" + text + " +type=crs'");
    };
    const Route first("sirgas2000", local_string, {"to-datum=sirgas2000"});
    ASSERT_TRUE(first.handle) << first.error.message;
    const std::string ours = sgb_route_target(first.handle.get())->wkt;
    for (const std::string &crs : {input("local-plane.wkt"), local_string, by_xyz,
                                   as_wkt(local_string), as_wkt(by_xyz), ours}) {
        EXPECT_LT(miss_xyz(Route("sirgas2000", crs, {"to-datum=sirgas2000"})(places), local), 5e-4)
            << crs;
        EXPECT_LT(miss(Route(crs, "sirgas2000", {"datum=sirgas2000"})(local), places), 5e-4) << crs;
    }
}

TEST_F(Crs, ATopocentricCrsServesTheCommandAndItsPipeline) {
    const std::string ends = " --from sirgas2000 --to " + input("local-plane.wkt");
    EXPECT_THAT(ok("sgb transform" + ends + " " + input("local-plane.csv")),
                HasSubstr("M2,5033.8447,5538.7938,25.59"));
    EXPECT_LT(miss_xyz(through("cct -d 6 $(sgb export --format proj" + ends + ")", places), local),
              5e-4);
    const Points old = transform(frame("sirgas2000"), frame("sad69"), places);
    EXPECT_LT(miss_xyz(Route("sad69", input("local-plane.wkt"))(old), local), 5e-4);
}

TEST_F(Crs, ATopocentricCrsNeedsEllipsoidalHeights) {
    const Route route("sirgas2000", input("local-plane.wkt"));
    double lat = -25.35, lon = -49.25;
    EXPECT_EQ(sgb_transform(route.handle.get(), 1, &lat, &lon, nullptr, nullptr), 1U);
    EXPECT_TRUE(sgb_route_target(route.handle.get())->needs_height);
    EXPECT_FALSE(sgb_route_source(route.handle.get())->needs_height);
    EXPECT_THAT(
        Route("sirgas2000", input("local-plane.wkt"), {"geoid=egm96_15.gtx", "orthometric=out"})
            .error.message,
        HasSubstr("no orthometric height"));
}

TEST_F(Crs, NoHeightIsMadeUpForATopocentricCrs) {
    const std::string plane = input("local-plane.wkt"),
                      in = "sgb transform --from sirgas2000 --to " + plane,
                      out = "sgb transform --to sirgas2000 --from " + plane;
    refused(in, 1, "a topocentric CRS needs a column", "lat,lon\n-25.35,-49.25\n");
    refused(in, 1, "a topocentric CRS needs a column", "lat,lon,cota\n-25.35,-49.25,930\n");
    refused(out, 1, "a topocentric CRS needs a column", "E,N\n5033.8447,5538.7938\n");
    refused(in, 1, "line 3, column 3", "lat,lon,h\n-25.4,-49.3,900\n-25.35,-49.25,\n");
    write("point.geojson", R"({"type":"Point","coordinates":[-49.25,-25.35]})");
    refused("sgb transform point.geojson -o point.gpkg --to " + plane, 2, "only in tables");
}

TEST_F(Crs, AFitOnAPlaneAllowsForTheHeightsOfATopocentricEnd) {
    const std::string plane = input("local-plane.wkt"), ends = " --from " + plane + " --to sad69";
    const Points marks = {places[0], places[1], {-25.45, -49.25, 870}, {-25.37, -49.36, 990}};
    const Points source = through("cct -d 6 +proj=pipeline +step +proj=axisswap +order=2,1 +step "
                                  "+proj=cart +ellps=GRS80 +step " +
                                      local_string,
                                  marks),
                 target = transform(frame("sirgas2000"), frame("sad69"), marks);
    Network network(0, 0, {});
    network.source = source;
    network.target = target;
    write("pairs", network.csv(false));
    ok("sed -i '1s/src_lat,src_lon/src_e,src_n/' pairs");
    ok("sgb fit pairs --model similarity -o saved" + ends);
    EXPECT_LT(
        miss(flattened(through("sgb transform --via saved" + ends, source)), flattened(target)),
        0.01);
}

TEST_F(Crs, WhatWouldBePassedOverIsRefusedAtEitherEnd) {
    const std::string utm = "+proj=utm +zone=22 +south +datum=WGS84 ",
                      topocentric = "+proj=topocentric +datum=WGS84 +lat_0=-25 ";
    const std::vector<std::pair<std::string, std::string>> cases = {
        {topocentric, "needs one origin"},
        {topocentric + "+lon_0=-49 +x_0=150000", "+x_0"},
        {topocentric + "+lon_0=-49 +units=km", "in metres"},
        {topocentric + "+lon_0=-49 +axis=wsu", "east, north and up"},
        {topocentric + "+lon_0=-49 +h_0=1e6", "no position on Earth"},
        {"+proj=sch +datum=WGS84 +plat_0=-25 +plon_0=-49 +phdg_0=10", "depends on the height"},
        {"+proj=noop +datum=WGS84", "no map projection"},
        {"+proj=affine +datum=WGS84", "no map projection"},
        {"+proj=pipeline +step " + utm, "it is a pipeline"},
        {"+proj=geocent +datum=WGS84 +to_meter=2", "met"},
        {"+proj=geocent +datum=WGS84 +lon_0=10", "+lon_0"},
        {"+proj=longlat +datum=WGS84 +z_0=100", "+z_0"},
        {"+proj=tmerc +lon_0=-51 +datum=WGS84 +south", "+south"},
        {"+proj=tmerc +lon_0=-51 +datum=WGS84 +h_0=900", "+h_0"},
        {utm + "+geoc", "+geoc"},
        {utm + "+lon_0=-45", "+lon_0"},
        {utm + "+k=1", "+k "},
        {utm + "+zone=23", "two values for +zone"},
        {ok("projinfo -q -o WKT2_2019 '" + utm + "+z_0=100 +type=crs'"), "+z_0"},
        {R"(LOCAL_CS["site",UNIT["metre",1]])", "no place on Earth"}};
    for (const auto &[crs, cause] : cases) {
        // A later PROJ refuses some of these by itself.
        const auto is_refused = testing::AnyOf(HasSubstr(cause), HasSubstr("PROJ cannot read it"));
        EXPECT_THAT(Route(crs, "sad69").error.message, is_refused) << crs;
        EXPECT_THAT(Route("sad69", crs).error.message, is_refused) << crs;
    }
    EXPECT_LT(miss_of_mark("+proj=utm +zone=23 +south +lon_0=-45 +k=0.9996 +x_0=500000 "
                           "+y_0=10000000 +ellps=aust_SA +ellps=aust_SA",
                           {"datum=sad69"}),
              eight_decimals);
}

// ---- The area ----

TEST_F(Crs, TheAreaIsCheckedHoweverTheCrsCame) {
    const std::string bound = input("own-shift-zone-20s.prj"),
                      nameless = "+proj=utm +zone=20 +south +ellps=clrk66 +towgs84=1,200,3";
    write("foreign.prj", ok("projinfo -q -o WKT1_ESRI EPSG:22184")); // POSGAR 94, in Argentina
    const std::string foreign = folder / "foreign.prj";
    const std::vector<std::pair<std::string, std::string>> routes = {
        {bound, "sirgas2000"},    {bound, "wgs84"},
        {bound, "sad69"},         {bound, bound},
        {nameless, "sirgas2000"}, {nameless, "wgs84"},
        {nameless, nameless},     {"EPSG:32520", "sirgas2000"}};
    for (const auto &[from, to] : routes) {
        const Route route(from, to);
        EXPECT_EQ(status_of(route, {600000, 310000, 0}), SGB_OUTSIDE_AREA) << from << to;
        EXPECT_EQ(status_of(route, {600000, 2310000, 0}), SGB_OUTSIDE_AREA) << from << to;
        EXPECT_EQ(status_of(route, {600000, 9310000, 0}), SGB_OK) << from << to;
    }
    EXPECT_EQ(status_of(Route("sirgas2000", bound), {-69, -60, 0}), SGB_OUTSIDE_AREA);
    EXPECT_EQ(status_of(Route("itrf2020/utm20s", "itrf2020"), {600000, 310000, 0}),
              SGB_OUTSIDE_AREA);
    EXPECT_EQ(status_of(Route(foreign, foreign), {4500000, 6300000, 0}), SGB_OK);
    EXPECT_EQ(status_of(Route(foreign, foreign), {4500000, 12000000, 0}), SGB_OUTSIDE_AREA);
}

TEST_F(Crs, AnOwnShiftHoldsWhereItsDatumIsUsedOrWhereTheUserAllows) {
    const std::string command =
        "sgb transform --to wgs84 --from " + input("own-shift-zone-20s.prj");
    ok(command, "600000 5500000\n"); // Patagonia
    refused(command, 1, "--allow-outside", "600000 2310000\n");
    ok(command + " --allow-outside", "600000 2310000\n");
}

TEST_F(Crs, NumbersThatGoRoundTheEarthDoNotLandInBrazil) {
    EXPECT_EQ(status_of(Route("+proj=tmerc +lon_0=-45 +datum=WGS84", "wgs84"), {1e5, 37.5e6, 0}),
              SGB_OUTSIDE_AREA);
    EXPECT_EQ(status_of(Route("EPSG:3857", "wgs84"), {35e6, -2e6, 0}), SGB_OUTSIDE_AREA);
    EXPECT_EQ(status_of(Route("EPSG:3857", "wgs84"), {-5e6, -2e6, 0}), SGB_OK);
}

// ---- proj.db ----

TEST_F(Crs, AMissingOrDamagedDatabaseIsNamedWithItsVariable) {
    ok("mkdir empty damaged; echo text > damaged/proj.db");
    const std::string start = "unset PROJ_DATA PROJ_LIB; ";
    const std::vector<std::string> arguments = {"EPSG:29193", input("no-unit.prj"),
                                                "'+proj=longlat +datum=WGS84'",
                                                "sad69 --via EPSG:1864"};
    for (const std::string &from : arguments) {
        const std::string command = " sgb transform --to sirgas2000 --from " + from;
        refused(start + "PROJ_DATA=empty" + command, 1,
                "error: cannot find proj.db in empty, which PROJ_DATA names");
        refused(start + "PROJ_DATA=damaged" + command, 1, "PROJ cannot read damaged/proj.db");
    }
    refused(start + "PROJ_LIB=empty sgb transform --to sad69 --from EPSG:31983", 1,
            "which PROJ_LIB names");
    ok(start + "PROJ_DATA=empty sgb transform --from sad69 --to sirgas2000", "-20 -47\n");
    EXPECT_TRUE(proj_check_database(nullptr));
}

} // namespace
