// The plugin's algorithms, from its zip and with no sgb on the path, against sgb transform.
#include "support/gis.h"
#include "support/python.h"

namespace {

class QgisAlgorithms : public Gis {
  protected:
    void SetUp() override {
        Gis::SetUp();
        NEEDS(has(importing("qgis.core")), "QGIS");
        ok("sgb qgis package -o plugin.zip; /usr/bin/python3 -m zipfile -e plugin.zip \"" +
           plugins + "\"");
    }

    static std::string job(const std::string &algorithm, const std::string &input,
                           const std::string &output, const std::string &more = "") {
        return "sgb:" + algorithm + " INPUT='" + input + "' OUTPUT='" + output + "' " + more + "\n";
    }

    std::vector<std::string> run_jobs(const std::string &jobs) const {
        return split(
            ok(without_sgb + system_python("clients/qgis_jobs.py") + quoted_for_shell(plugins),
               jobs),
            '\n');
    }

    void expect_same(const std::string &ours, const std::string &theirs, double unit) const {
        const auto wanted = numbers(theirs);
        ASSERT_FALSE(wanted.empty()) << theirs;
        EXPECT_THAT(numbers(ours), testing::Pointwise(testing::DoubleNear(1e-3 / unit), wanted))
            << ours;
    }

    const std::string config = "José da Silva",
                      plugins = config + "/profiles/default/python/plugins";
    const std::string without_sgb =
        "PATH=/usr/bin:/bin QT_QPA_PLATFORM=offscreen QGIS_CUSTOM_CONFIG_PATH=\"$PWD/" + config +
        "\" ";
};

TEST_F(QgisAlgorithms, EveryFaultyCrsGivesTheCommandsAnswerOrRefusal) {
    const auto names = split(ok("cd \"$SOURCE/tests/inputs/crs\"; basename -s .prj *.prj"), '\n');
    std::string jobs;
    for (const auto &name : names) {
        const std::string crs = read_file(SOURCE_DIR "/tests/inputs/crs/" + name + ".prj");
        make(name + ".shp",
             crs.rfind("PROJCS", 0) == 0 ? "n,WKT\n1,POINT(333000 7395000)\n"
             : name == "rio-meridian"    ? "n,WKT\n1,POINT(-3.8 -20)\n"
                                         : "n,WKT\n1,POINT(-47 -20)\n",
             "");
        write(name + ".prj", crs);
        jobs += job("convertlayer", name + ".shp", name + ".gpkg");
    }
    const auto results = run_jobs(jobs + job("convertlayer", "unknown-on-sad69-ellipsoid.shp",
                                             "told.gpkg", "DATUM='SAD-69'"));
    ASSERT_EQ(results.size(), names.size() + 1);
    for (size_t i = 0; i < names.size(); i++) {
        const bool converts = has("rm -f wanted.gpkg; sgb transform " + names[i] +
                                  ".shp --to sirgas2000 -o wanted.gpkg");
        EXPECT_EQ(results[i] == "done", converts) << names[i] << ": " << results[i];
        EXPECT_EQ(has("ls " + names[i] + ".gpkg"), converts);
        if (converts)
            expect_same(names[i] + ".gpkg", "wanted.gpkg", 111e3);
        else
            EXPECT_THAT(results[i],
                        testing::AnyOf(HasSubstr("Choose it in DATUM"), HasSubstr("out of range")));
    }
    expect_the_known_point("told.gpkg");
}

TEST_F(QgisAlgorithms, EveryDatumGivesTheCommandsAnswer) {
    NEEDS_SHARED_GRIDS();
    ok("mkdir 'grades, São'; cp \"$GRIDS\"/*.tif 'grades, São'");
    const auto names = split(ok("sgb list systems | awk 'NR > 1 && !/^itrf/ { print $1 }'"), '\n');
    make("a.gpkg", "n,WKT\n1,\"MULTILINESTRING ZM((-41 -21.5 700 1,-40.2 -19.5 701 2))\"\n2,\n",
         "-a_srs EPSG:4618");
    make("chua.gpkg", "n,WKT\n1,\"CIRCULARSTRING(-47.9 -15.8,-47.8 -15.7,-47.7 -15.8)\"\n",
         "-a_srs EPSG:4618");
    std::string jobs;
    for (const auto &name : names)
        jobs += job("convertlayer", name == "chua" ? "chua.gpkg" : "a.gpkg", name + "-out.gpkg",
                    "DATUM='" + name + "' TARGET_CRS='EPSG:31984' GRIDS='grades, São'");
    jobs += job("convertlayer", "a.gpkg", "back.shp", "DATUM='nwl10d' TARGET_CRS='EPSG:22524'") +
            job("convertlayer", "a.gpkg", "poly.gpkg", "TARGET_CRS='EPSG:5880'");
    EXPECT_THAT(run_jobs(jobs), testing::Each("done"));
    for (const auto &name : names) {
        ok("sgb transform " + std::string(name == "chua" ? "chua" : "a") + ".gpkg --datum " + name +
           " --to EPSG:31984 --grids \"$GRIDS\" -o wanted.gpkg");
        expect_same(name + "-out.gpkg", "wanted.gpkg", 1);
        EXPECT_TRUE(has("grep -q '\"" + name + "\": (' \"" + plugins + "/proj_sgb/choices.py\""))
            << name << " has no words for the dialog";
    }
    ok("sgb transform a.gpkg --datum nwl10d --to EPSG:22524 -o wanted.shp; sgb transform a.gpkg "
       "--to EPSG:5880 -o wanted.gpkg");
    expect_same("back.shp", "wanted.shp", 1);
    expect_same("poly.gpkg", "wanted.gpkg", 1);
    EXPECT_THAT(ok("sqlite3 sad69-96-out.gpkg 'select metadata from gpkg_metadata'"),
                HasSubstr("SGB_GRID=br_ibge_SAD96_003.tif"));
}

TEST_F(QgisAlgorithms, ARefusalSaysWhatToDoAndLeavesNothing) {
    make("a.shp", "n,WKT\n1,POINT(-47 -20)\n2,POINT(47 20)\n", "-a_srs EPSG:4618");
    make("b.shp", "n,WKT\n1,POINT(-47 -20)\n", "-a_srs EPSG:4618");
    make("c.shp", "n,WKT\n1,POINT(-58 -30)\n", "-a_srs EPSG:4221");
    EXPECT_THAT(run_jobs(job("convertlayer", "a.shp", "out.shp") +
                         job("convertlayer", "b.shp", "out.shp", "DATUM='sad69-classic'") +
                         job("convertlayer", "b.shp", "out.shp", "DATUM='sad96x'") +
                         job("convertlayer", "b.shp", "out.shp", "DATUM='nwl9d' MEASURED=1") +
                         job("convertlayer", "b.shp", "out.kml", "TARGET_CRS='EPSG:4225'") +
                         job("convertlayer", "b.shp", "out.tab", "TARGET_CRS='EPSG:4276'") +
                         job("convertlayer", "b.shp", "b.shp") +
                         job("convertlayer", "c.shp", "out.shp")),
                testing::ElementsAre(
                    HasSubstr("Feature 1: the point (47, 20) is outside the area"),
                    HasSubstr("choose its folder in GRIDS"), HasSubstr("is none of: sad69,"),
                    HasSubstr("keep one"), HasSubstr("cannot record"), HasSubstr("cannot record"),
                    HasSubstr("would replace the input"), HasSubstr("none of Brazil's datums")));
    EXPECT_EQ(ok("ls | grep -c ^out || true"), "0\n");
}

TEST_F(QgisAlgorithms, ARasterGetsTheCommandsGridAndPixels) {
    const std::string raster_tool = system_python("support/rasters.py");
    ok(raster_tool + "make_numbered carta.tif");
    ok("gdal_translate -q -a_srs EPSG:29193 -a_ullr 333000 7395000 333450 7394650 carta.tif "
       "utm.tif\n"
       "gdal_translate -q -a_srs EPSG:4225 -a_ullr -47 -20 -46.991 -20.007 -a_nodata -9 carta.tif "
       "geo.tif");
    const std::vector<std::array<std::string, 2>> cases = {
        {"utm", "EPSG:31983"}, {"utm", "EPSG:31982"}, {"geo", "EPSG:4674"}, {"geo", "EPSG:31983"}};
    std::string jobs;
    for (size_t i = 0; i < cases.size(); i++)
        jobs += job("convertraster", cases[i][0] + ".tif", std::to_string(i) + ".tif",
                    "TARGET_CRS='" + cases[i][1] + "'");
    EXPECT_THAT(run_jobs(jobs), testing::Each("done"));
    for (size_t i = 0; i < cases.size(); i++) {
        ok("sgb transform " + cases[i][0] + ".tif --to " + cases[i][1] + " -o wanted.tif");
        EXPECT_EQ(
            ok(raster_tool + "differences_with_labels " + std::to_string(i) + ".tif wanted.tif"),
            "\n")
            << i;
    }
}

TEST_F(QgisAlgorithms, ATablesColumnsBecomePoints) {
    write("dms.csv", "id;lat;lon;cota\na;20°00'00,0\"S;47 0 0 O;712,345\nb;-20,0;-47:00:00;NA\n");
    write("utm.csv", "id;E;N\na;333.000;7.395.000,00\n");
    write("bad.csv", "id;lat;lon\na;2°30';60°W\n");
    const std::string angles = "X_FIELD='lon' Y_FIELD='lat' DATUM='sad69'";
    EXPECT_THAT(run_jobs(job("pointsfromtable", "dms.csv", "a.gpkg", angles + " Z_FIELD='cota'") +
                         job("pointsfromtable", "utm.csv", "b.gpkg",
                             "X_FIELD='E' Y_FIELD='N' DATUM='sad69' ZONE='23S'") +
                         job("pointsfromtable", "bad.csv", "c.gpkg", angles) +
                         job("pointsfromtable", "dms.csv", "c.gpkg",
                             "X_FIELD='lat' Y_FIELD='lon' DATUM='sad69'")),
                testing::ElementsAre("done", "done", HasSubstr("has no sign or hemisphere"),
                                     HasSubstr("swap the two columns")));
    const auto found = numbers("a.gpkg");
    ASSERT_GE(found.size(), 3U);
    EXPECT_THAT(Point({found[0], found[1], found[2]}),
                testing::Pointwise(testing::DoubleNear(degrees_a_millimetre),
                                   {-47.00044541, -20.00047165, 712.345}));
    expect_the_known_point("b.gpkg");
}

TEST_F(QgisAlgorithms, WhatATableSaysIsObeyedOrChecked) {
    write("heading.csv", "n;lat (S);lon (O)\na;20,0;47,0\n");
    write("column.csv", "n;lat;NS;lon\na;20,0;S;-47,0\n");
    write("zone.csv", "E;N;MC;datum\n333000;7395000;45W;SAD-69\n");
    write("fid.csv", "fid;E;N\na;333000;7395000\n");
    make("typed.gpkg", "E,N,WKT\n600125,350.250,\n", "-oo AUTODETECT_TYPE=YES");
    const std::string utm = "X_FIELD='E' Y_FIELD='N' DATUM='sad69' ZONE=";
    EXPECT_THAT(run_jobs(job("pointsfromtable", "heading.csv", "a.gpkg",
                             "X_FIELD='lon (O)' Y_FIELD='lat (S)' DATUM='sad69'") +
                         job("pointsfromtable", "column.csv", "b.gpkg",
                             "X_FIELD='lon' Y_FIELD='lat' DATUM='sad69'") +
                         job("pointsfromtable", "zone.csv", "c.gpkg", utm + "'23K'") +
                         job("pointsfromtable", "zone.csv", "out.gpkg", utm + "'22S'") +
                         job("pointsfromtable", "zone.csv", "out.gpkg",
                             "X_FIELD='E' Y_FIELD='N' DATUM='corrego' ZONE='23S'") +
                         job("pointsfromtable", "zone.csv", "out.csv", utm + "'23S'") +
                         job("pointsfromtable", "typed.gpkg", "out.gpkg", utm + "'20N'") +
                         job("pointsfromtable", "fid.csv", "out.gpkg", utm + "'23S'")),
                testing::ElementsAre(
                    "done", "done", "done", HasSubstr("'MC' says '45W'"),
                    HasSubstr("'datum' says 'SAD-69'"), HasSubstr("lose the converted points"),
                    HasSubstr("lost a thousands mark"), HasSubstr("could not be written")));
    for (const char *file : {"a.gpkg", "b.gpkg"})
        EXPECT_THAT(numbers(file), testing::Pointwise(testing::DoubleNear(degrees_a_millimetre),
                                                      {-47.00044541, -20.00047165}));
    expect_the_known_point("c.gpkg");
    EXPECT_EQ(ok("ls | grep -c ^out || true"), "0\n");
}

TEST_F(QgisAlgorithms, AZoneInWordsIsCheckedAndAnUnreadableOneRefused) {
    write("words.csv", "E;N;Fuso\n333000;7395000;Fuso 23 Sul\n");
    write("odd.csv", "E;N;Fuso\n333000;7395000;22 ou 23\n");
    const std::string utm = "X_FIELD='E' Y_FIELD='N' DATUM='sad69' ZONE=";
    EXPECT_THAT(run_jobs(job("pointsfromtable", "words.csv", "a.gpkg", utm + "'23 Sul'") +
                         job("pointsfromtable", "words.csv", "out.gpkg", utm + "'22S'") +
                         job("pointsfromtable", "odd.csv", "out.gpkg", utm + "'23S'")),
                testing::ElementsAre("done", HasSubstr("says 'Fuso 23 Sul'"),
                                     HasSubstr("says '22 ou 23'")));
    expect_the_known_point("a.gpkg");
}

TEST_F(QgisAlgorithms, QgisProcessRunsThem) {
    make("poço 1.shp", "n,WKT\n1,POINT(333000 7395000)\n");
    // Debian's wrapper adds an option that qgis_process 3.22 lacks.
    const std::string program =
        without_sgb + "$(command -v qgis_process.bin || command -v qgis_process) ";
    ok(program + "plugins enable proj_sgb\n" + program +
       "run sgb:convertlayer --INPUT='poço 1.shp' --DATUM=sad69 --TARGET_CRS=EPSG:4674 "
       "--OUTPUT=b.shp");
    expect_the_known_point("b.shp");
    EXPECT_THAT(read("b.qmd"), HasSubstr("SGB_SOURCES=IBGE R.PR 1/2005"));
}

} // namespace
