// sgb export, read back by stock PROJ.
#include "support/oracle.h"
#include "support/route.h"

using namespace oracle;

namespace {

class Export : public Shell {
  protected:
    Points apply_grid(const std::string &file, const Points &points,
                      const std::string &flags = "") const {
        return through(
            "cct -d 12 " + flags +
                " +proj=pipeline +step +proj=axisswap +order=2,1 +step +proj=hgridshift +grids=" +
                file + " +step +proj=axisswap +order=2,1",
            points);
    }

    // Brazil at height 0, with the corners of its offshore area.
    static Points sea_level() {
        Points points = flattened(brazil(400));
        points.insert(points.end(), {{-35.71, -74.01, 0}, {7.04, -25.28, 0}, {-20.5, -29.3, 0}});
        return points;
    }
};

TEST_F(Export, GridsMatchTheRouteToAMillimetre) {
    const std::vector<std::array<std::string, 2>> routes = {
        {"nwl10d", "sad69"}, {"psad56", "corrego"}, {"sirgas2000", "nwl9d"}};
    for (const auto &[from, to] : routes)
        for (const char *format : {"ntv2", "gtiff"}) {
            ok("sgb export --from " + from + " --to " + to + " --format " + format + " -o grid");
            const Points expected = flattened(transform(frame(from), frame(to), sea_level()));
            EXPECT_LT(miss(apply_grid("./grid", sea_level()), expected), 1e-3) << from << format;
            EXPECT_LT(miss(apply_grid("./grid", expected, "-I"), sea_level()), 1e-3)
                << from << format;
        }
}

TEST_F(Export, ReadyGridsAreBuilt) {
    for (const std::string name : {"nswc9z2", "nwl10d", "nwl9d"})
        for (const char *suffix : {".gsb", ".tif"}) {
            ok("cp \"$BUILD/share/proj-sgb/grids/br_sgb_" + name + "_sirgas2000" + suffix +
               "\" grid");
            EXPECT_LT(miss(apply_grid("./grid", sea_level()),
                           flattened(transform(frame(name), frame("sirgas2000"), sea_level()))),
                      1e-3);
        }
}

TEST_F(Export, TheStatedErrorWithHeightIsTheRealOne) {
    const std::string notes =
        run("sgb export --from nswc9z2 --to sad69 --via nswc9z2-1989 --format gtiff -o grid").err;
    const size_t end = notes.find(" mm at 1000 m");
    ASSERT_NE(end, std::string::npos) << notes;
    Points high = sea_level();
    for (auto &point : high)
        point[2] = 1000;
    const double real = miss(flattened(apply_grid("./grid", high)),
                             flattened(transform(frame("nswc9z2"), frame("sad69"), high)));
    EXPECT_NEAR(std::stod(notes.substr(notes.rfind(' ', end - 1))), real * 1000 + 0.5, 0.7);
    EXPECT_THAT(read("grid"), HasSubstr("R.PR 23/1989"));
}

TEST_F(Export, AProGridRouteIsCopiedNodeForNode) {
    NEEDS_SHARED_GRIDS();
    const Points points = {{-20.03, -47.07, 0}, {-15.5, -44.21, 0}};
    ok("sgb export --from corrego-61 --to sirgas2000 --grids \"$GRIDS\" --format ntv2 -o grid; cp "
       "\"$GRIDS\"/br_ibge_CA61_003.tif .");
    const Points expected = apply_grid("./br_ibge_CA61_003.tif", points);
    EXPECT_LT(miss(apply_grid("./grid", points), expected), 1e-4);
    const Points piped = through("PROJ_DATA=$GRIDS:$(dirname $PROJ_DB); export PROJ_DATA; cct -d "
                                 "12 $(sgb export --from corrego-61 --to sirgas2000 --format proj)",
                                 points);
    EXPECT_LT(miss(piped, Route("corrego-61", "sirgas2000", {"grids=" GRID_DIR})(points)), 1e-4);
    refused("sgb export --to corrego-61 --from sirgas2000 --grids \"$GRIDS\" --format ntv2 -o grid",
            2, "both ways");
}

TEST_F(Export, PipelineWktAndProjjsonRunInStockProj) {
    const std::vector<std::vector<std::string>> routes = {
        {"nwl10d", "corrego"},
        {"sad69/utm24s", "nswc9z2/xyz", "via=nswc9z2-1983"},
        {"EPSG:5880", "nwl9d/24K"},
        {"aratu", "sad69", "via=EPSG:5052"},
        {"itrf93/xyz", "sirgas2000/xyz", "epoch=2011"}};
    for (const auto &words : routes) {
        const std::string &from = words[0], &to = words[1];
        const Points input =
            Route("sirgas2000", from,
                  {from == "itrf93/xyz" ? "epoch=2011" : "allow-outside=no"})({{-22.5, -40.2, 50}});
        const Points expected = Route(from, to, {words.begin() + 2, words.end()})(input);
        const std::string command = "sgb export --from " + from + " --to " + to +
                                    (words.size() > 2 ? " --" + words[2] : "") + " --format ";
        for (const char *format : {"proj", "wkt", "projjson"}) {
            const Points got = through(command + format + " -o op && cct -d 12 " +
                                           (format == std::string("proj") ? "$(cat op)" : "@op"),
                                       input);
            EXPECT_LT((to.find('/') == std::string::npos ? miss : miss_xyz)(got, expected), 1e-5)
                << command << format;
        }
    }
    EXPECT_THAT(ok("sgb export --from nwl10d --to sad69 --format projjson | jq -r '.name, "
                   ".accuracy, .bbox.north_latitude, .remarks'"),
                testing::AllOf(testing::StartsWith("NWL-10D to SAD69\n0.73\n7.04\n"),
                               HasSubstr("R.PR 23/1989")));
}

TEST_F(Export, Towgs84StatesItsRealDeparture) {
    for (const std::string name : {"nswc9z2", "corrego"}) {
        const Result result =
            run("sgb export --from " + name + " --to wgs84 --format towgs84 -o crs");
        const size_t at = result.err.find("by up to ");
        ASSERT_NE(at, std::string::npos) << result.err;
        const double stated = std::stod(result.err.substr(at + 9));
        const double real =
            miss(flattened(through("cs2cs -r -d 12 $(cat crs) +to EPSG:4326", sea_level())),
                 flattened(transform(frame(name), frame("wgs84"), sea_level())));
        EXPECT_LE(real, stated) << name;
        EXPECT_GE(real, 0.9 * stated - 1e-4) << name;
    }
}

TEST_F(Export, RefusalsLeaveTheFileAlone) {
    write("out", "old");
    refused("sgb export --from sad69/23K --to sirgas2000 --format ntv2 -o out", 2, "geographic");
    refused("sgb export --from aratu --to sirgas2000 --format proj -o out", 2, "--via");
    refused("sgb export --from nwl9d --to sad69 --format towgs84 -o out", 2, "WGS 84");
    refused("sgb export --from nwl9d --to sad69 --format gtiff", 2, "-o FILE");
    refused("trap '' XFSZ; ulimit -f 20; sgb export --from nwl9d --to sad69 --format gtiff -o out",
            1, "cannot write");
    EXPECT_EQ(ok("cat out; ls"), "oldhome\nout\n");
}

TEST_F(Export, SavedExportsSurviveAnUpgradeOfProj) {
    // A copy with an old layout number is what an upgrade of PROJ leaves behind.
    const std::string probe = "cs2cs -d 7 EPSG:4276 EPSG:4618 <<< '-20 -47 700'";
    ok("mkdir data bin && cp \"$PROJ_DB\" data && cp \"$BUILD/bin/sgb\" bin && "
       "sqlite3 data/proj.db \"update metadata set value = 0 where key like '%MINOR'\" && "
       "SGB_CACHE_DIR=$PWD/cache PROJ_DATA=$PWD/data bin/sgb env > saved && cp \"$PROJ_DB\" data "
       "&& cp -r cache stale");
    refused("eval \"$(head -1 saved)\"; " + probe + " || exit 1", 1, "another PROJ installation");
    EXPECT_THAT(ok(". ./saved; " + probe), HasSubstr("-19.9994845"));
    EXPECT_THAT(ok("rm -r bin cache; mv stale cache; . ./saved; cs2cs -d 4 EPSG:4618 EPSG:4674 <<< "
                   "'-20 -47'"),
                HasSubstr("-20.0005"));
}

} // namespace
