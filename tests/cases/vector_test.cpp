// sgb transform on layers: what takes a comparison, a signal or a limit. The cases that are an
// input and its answer are in tests/layers.
#include "support/gis.h"

namespace {

using Vectors = Gis;

class EveryCrs : public Gis, public testing::WithParamInterface<const char *> {};

TEST_P(EveryCrs, GivesAShapefileTheAnswerOfText) {
    NEEDS_SHARED_GRIDS();
    const std::string name = GetParam(),
                      crs = read_file(SOURCE_DIR "/tests/inputs/crs/" + name + ".prj");
    const bool is_projected = crs.rfind("PROJCS", 0) == 0;
    const std::string x = is_projected             ? "333000"
                          : name == "rio-meridian" ? "-3.8275"
                                                   : "-47",
                      y = is_projected ? "7395000" : "-20";
    make("a.shp", "id,WKT\n1,POINT(" + x + " " + y + ")\n", "");
    write("a.prj", crs);
    write("a.txt", "id,x,y\n1," + x + "," + y + "\n");
    const std::string datum =
        name.rfind("unknown", 0) == 0
            ? " --datum " + std::string(name == "unknown-on-hayford" ? "corrego" : "sad69")
            : "";
    if (!datum.empty())
        refused("sgb transform a.shp --to sirgas2000 -o b.shp", 1, datum);
    if (name == "meridian-out-of-range") {
        EXPECT_THAT(run("sgb transform a.shp --to sirgas2000 -o b.shp").err,
                    HasSubstr("out of range"));
        EXPECT_FALSE(has("ls b.*"));
        return;
    }
    const Point text =
        csv_points(
            ok("sgb transform a.txt --from a.prj --to sirgas2000 --output-format csv" + datum), 1)
            .at(0);
    for (const char *before :
         {"", "mkdir -p home/.local/share/proj; cp \"$GRIDS\"/*.tif home/.local/share/proj; "}) {
        ok(before + ("sgb transform a.shp --to sirgas2000 -o b.shp" + datum));
        EXPECT_THAT(
            numbers("b.shp"),
            testing::Pointwise(testing::DoubleNear(degrees_a_millimetre / 10), {text[1], text[0]}));
    }
    if (name.rfind("name-", 0) == 0)
        expect_the_known_point("b.shp");
}

INSTANTIATE_TEST_SUITE_P(Fault, EveryCrs,
                         testing::Values("meridian-out-of-range", "name-mean", "name-short",
                                         "name-upper-case", "no-primem", "nwl10d-from-ogr2ogr",
                                         "old-towgs84", "other-flattening", "rio-meridian",
                                         "unknown-on-hayford", "unknown-on-sad69-ellipsoid",
                                         "zero-towgs84"));

TEST_F(Vectors, ALayersEpochGivesTheAnswerOfTextAtThatEpoch) {
    const std::string moved = " --to sirgas2000 --to-epoch 2000.4";
    // The routes of tables are held to their publications elsewhere.
    const Point expected =
        csv_points(ok("sgb transform --from itrf2014 --epoch 2020.5" + moved, "lat,lon\n-20,-47\n"),
                   0)
            .at(0);
    ASSERT_GT(std::abs(expected[0] + 20), 100 * degrees_a_millimetre);
    ok("cp \"$SOURCE/tests/layers/epochs/epoch.fgb\" .; sgb transform epoch.fgb -o r.gpkg" + moved);
    EXPECT_THAT(numbers("r.gpkg"), testing::Pointwise(testing::DoubleNear(degrees_a_millimetre),
                                                      {expected[1], expected[0]}));
}

TEST_F(Vectors, ABrokenProjIsNamedAsThat) {
    ok("cp \"$SOURCE/tests/layers/wrong-labels/sirgas.tif\" .; mkdir empty");
    for (const std::string command : {"transform -o r.tif --to sirgas2000/utm23s", "inspect"}) {
        const Result result = run("PROJ_DATA=$PWD/empty sgb " + command + " sirgas.tif 2>&1");
        EXPECT_EQ(result.status, 1);
        EXPECT_THAT(result.out, testing::AllOf(HasSubstr("proj.db"), HasSubstr("PROJ_DATA"),
                                               Not(HasSubstr("no CRS"))));
    }
}

TEST_F(Vectors, DamageAndAFullDiskLeaveNothing) {
    std::string rows = "n,WKT\n";
    for (int i = 0; i < 3000; i++)
        rows += "1,POINT(333000 7395000)\n";
    make("a.shp", rows);
    for (const std::string format : {"shp", "gpkg", "geojson", "dxf", "kml"})
        refused("ulimit -f 40; sgb transform a.shp --to sirgas2000 -o b." + format, 1, "error");
    refused("truncate -s 50000 a.shp; sgb transform a.shp --to sirgas2000 -o b.gpkg", 1,
            "is damaged");
    EXPECT_EQ(ok("ls -A | grep -c -e '^b' -e sgb- || true"), "0\n");
}

TEST_F(Vectors, ALongRunShowsProgressAndAnInterruptedOneLeavesNothing) {
    std::string rows = "n,WKT\n";
    for (int i = 0; i < 50000; i++)
        rows += std::to_string(i) + ",POINT(333000 7395000)\n";
    make("a.shp", rows);
    const std::string paused =
        "sgb transform a.shp --to sirgas2000 -o b.geojson & "
        "until compgen -G '.sgb-*' > /dev/null; do kill -0 $!; done; kill -STOP $!; ";
    EXPECT_EQ(ok(paused + "kill -TERM $!; kill -CONT $!; wait $! || echo $?"), "143\n");
    EXPECT_EQ(ok("ls -A | grep -c -e '^b' -e sgb- || true"), "0\n");
    write("slow.sh", paused + "sleep 0.7; kill -CONT $!; wait $!");
    EXPECT_THAT(ok("script -qec 'bash -e slow.sh' /dev/null"),
                testing::ContainsRegex("sgb: [0-9]+ features, [0-9]+%"));
}

TEST_F(Vectors, TextLoadsNeitherGdalNorLibzip) {
    write("t.tab", "lat\tlon\n-20\t-47\n");
    const Result result = run("LD_DEBUG=files sgb transform t.tab --from sad69 --to sirgas2000; "
                              "LD_DEBUG=files ldd \"$BUILD\"/lib*/libsgb.so >&2");
    EXPECT_THAT(result.out, HasSubstr("-20.0004716"));
    EXPECT_THAT(result.err, testing::AllOf(HasSubstr("libc.so"), Not(HasSubstr("libgdal")),
                                           Not(HasSubstr("libzip"))));
}

} // namespace
