// QGIS: its real window under Xvfb, and its Python bindings offscreen.
#include "support/oracle.h"
#include "support/python.h"
#include "support/recipes.h"

#include <map>

using namespace oracle;

namespace {

const std::string qgis_script = system_python("clients/qgis_scripts.py");

class Qgis : public Recipes {
  protected:
    void SetUp() override {
        Recipes::SetUp();
        NEEDS(has("command -v qgis xvfb-run ogr2ogr && " + importing("qgis.core")),
              "QGIS and Xvfb");
        ok("mkdir -p " + profile + "/QGIS");
        write(profile + "/QGIS/QGIS3.ini", settings);
        write("in.csv", "WKT,id\n\"POINT (-47 -20)\",1\n");
    }

    // Plays a scene of qgis_scenes.py, and returns its report.
    std::string play(const std::string &scene, const std::string &language = "en") {
        const Result result = run(
            "mkdir -p saved; sgb qgis package -o plugin.zip; SCENE=" + scene +
            " LANGUAGE=" + language +
            R"( PATH=/usr/bin:/bin timeout 200 xvfb-run -a -s '-screen 0 1280x800x24' qgis --nologo --noversioncheck --hide-browser --lang )" +
            language + R"( --code "$SOURCE/tests/clients/qgis_scenes.py")");
        std::string report = read("report");
        EXPECT_EQ(result.status, 0) << result.err << report;
        for (const auto &line : split(report, '\n')) {
            // QGIS 3.40 asks about the datum that it has guessed, with or without the plugin.
            EXPECT_TRUE(line.rfind("unasked", 0) != 0 ||
                        line == "unasked Select Transformation for unknown-on-hayford")
                << line;
            const auto words = split(line, ' ');
            if (words[0] == "place")
                drawn[words[1]] = {std::stod(words.at(2)), std::stod(words.at(3)), 0};
        }
        return report;
    }

    // For a layer that holds the point -20, -47 of that frame.
    void expect_in_place(const std::string &layer, const std::string &name) {
        EXPECT_LT(miss({drawn[layer]}, flattened({transform(frame(name), frame("sirgas2000"),
                                                            Point{-20, -47, 0})})),
                  1e-3)
            << layer;
    }

    std::string datum_of(const std::string &file) const {
        return split(ok("sgb inspect --json " + file + " | jq -r '.[0].datum'"), '\n').at(0);
    }

    std::map<std::string, Point> drawn;
    const std::string profile = "home/.local/share/QGIS/QGIS3/profiles/default";
    // The news feed is off so that the window asks nothing of the network.
    const std::string settings =
        "[PythonPlugins]\nprocessing=true\n\n[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n";
};

TEST_F(Qgis, ArrivingLayersLandInPlaceOrGetOneMessageAndSaveWithTheirCrs) {
    ok(R"(mkdir layers; cd layers; crs=$SOURCE/tests/inputs/crs
        sgb run ogr2ogr nwl10d.gpkg ../in.csv -nlt POINT -a_srs SGB:1020; sgb run ogr2ogr nwl9d.shp ../in.csv -a_srs SGB:1030
        sgb run ogr2ogr nwl10d-utm.shp ../in.csv -s_srs SGB:1020 -t_srs SGB:12123; ogr2ogr nswc9z2.shp ../in.csv -a_srs EPSG:4276
        gdal_create -outsize 2 2 -a_srs EPSG:4276 -a_ullr -47.001 -19.999 -46.999 -20.001 raster.tif
        ogr2ogr modern.gpkg ../in.csv -nlt POINT -a_srs EPSG:4674
        for name in name-short zero-towgs84 no-primem unknown-on-hayford; do
            ogr2ogr $name.shp ../in.csv -s_srs EPSG:4618 -t_srs EPSG:29193; cp "$crs/$name.prj" .
        done
        # With a later GDAL, QGIS reads that one as plain SAD69, and asks about it by itself.
        if ogrinfo -so no-primem.shp no-primem 2>&1 | grep -q PROJCRS; then rm no-primem.*; fi)");
    const std::string report = play("layers");
    const std::map<std::string, std::string> frames = {
        {"nwl10d", "nwl10d"},      {"nwl9d", "nwl9d"},    {"nwl10d-utm", "nwl10d"},
        {"nswc9z2", "nswc9z2"},    {"raster", "nswc9z2"}, {"name-short", "sad69"},
        {"zero-towgs84", "sad69"}, {"no-primem", "sad69"}};
    for (const auto &[layer, name] : frames) {
        if (!has("ls layers/" + layer + ".*"))
            continue;
        expect_in_place(layer, name);
        expect_in_place("again:" + layer, name);
        const Point utm = through("cs2cs -d 4 EPSG:4674 EPSG:31982", {drawn[layer]}).at(0);
        const Point there = drawn["utm:" + layer];
        EXPECT_TRUE(layer == "no-primem" || std::hypot(there[1] - utm[0], there[0] - utm[1]) < 1e-3)
            << layer;
        EXPECT_EQ(ok("grep -c '^message " + layer + " .*drawn in place' report"), "1\n") << layer;
        for (const char *format :
             layer == "raster" ? std::vector{".tif"} : std::vector{".shp", ".gpkg"})
            EXPECT_EQ(datum_of("saved/" + layer + format), name) << layer << format;
    }
    EXPECT_THAT(
        report,
        testing::ContainsRegex(
            "message unknown-on-hayford [^\n]*the datum is unknown[^\n]* [0-9]+ to [0-9]+ m off"));
    EXPECT_THAT(report, Not(HasSubstr("message modern")));
}

TEST_F(Qgis, TheDialogConvertsInBothLanguagesAndOtherToolsGetAWarning) {
    ok("ogr2ogr poços.shp in.csv -a_srs EPSG:4276; ogr2ogr outro.shp in.csv -a_srs EPSG:4276\n"
       "gdal_create -outsize 2 2 -a_srs EPSG:4276 -a_ullr -47.001 -19.999 -46.999 -20.001 "
       "carta.tif");
    EXPECT_THAT(
        play("dialog"),
        testing::AllOf(HasSubstr("precise ephemerides"), HasSubstr("SGB_ROUTE=nswc9z2-1989"),
                       HasSubstr("in a model corrego-61"),
                       HasSubstr("message gdal:warpreproject That tool leaves carta unshifted"),
                       HasSubstr("message native:reprojectlayer That tool leaves outro")));
    expect_in_place("Converted", "nswc9z2");
    ok("sgb qgis remove");
    EXPECT_THAT(play("dialog", "pt_BR"),
                testing::AllOf(HasSubstr("efemérides precisas"), HasSubstr("Essa ferramenta")));
    expect_in_place("Convertido", "nswc9z2");
}

TEST_F(Qgis, InstallUpgradesTheProfileOfTheFirstPluginAndItsProjectsStayInPlace) {
    ok(R"(mkdir -p )" + profile + R"(/python/plugins/proj_sgb; touch )" + profile +
       R"(/python/plugins/proj_sgb/{bindings.json,__init__.py}
        cp "$SOURCE/tests/formats/project-0.1.0.qgs" old.qgs; ogr2ogr picked.shp in.csv; ogr2ogr nswc9z2.shp in.csv -a_srs EPSG:4276
        sgb run ogr2ogr nwl10d-utm.shp in.csv -s_srs SGB:1020 -t_srs SGB:12123)");
    follow("docs/qgis.md", "Installing");
    EXPECT_FALSE(has("ls " + profile + "/python/plugins/proj_sgb/bindings.json"));
    EXPECT_THAT(play("old_project"), HasSubstr("picker 57\n"));
    for (const auto &[layer, name] : std::map<std::string, std::string>{
             {"nswc9z2", "nswc9z2"}, {"nwl10d-utm", "nwl10d"}, {"picked", "nwl10d"}}) {
        expect_in_place(layer, name);
        EXPECT_EQ(datum_of("saved/" + layer + ".shp"), name);
    }
    ok("sgb qgis remove && ! grep -r ^proj_sgb " + profile + "/QGIS && test ! -e " + profile +
       "/python/plugins/proj_sgb");
    EXPECT_THAT(play("old_project"), HasSubstr("picker 0\n"));
}

TEST_F(Qgis, InstallFindsTheProfileThatQgisStartsWith) {
    ok("mkdir -p config/profiles/último");
    const std::string install = "QGIS_CUSTOM_CONFIG_PATH=config sgb qgis install";
    write("config/profiles/profiles.ini", "[core]\ndefaultProfile=Jo\\xe3o\n");
    refused(install, 0, "set up config/profiles/João;");
    write("config/profiles/profiles.ini", "[core]\ndefaultProfile=a\nlastProfile=\\xfaltimo\n");
    refused(install, 0, "set up config/profiles/último;");
}

TEST_F(Qgis, RemoveKeepsTheUsersOwnSettingsAndSystems) {
    const std::string database = "sqlite3 " + profile + "/qgis.db ";
    ok("cp /usr/share/qgis/resources/qgis.db " + profile + " && " + database +
       "\"insert into tbl_srs (srs_id, description, projection_acronym, ellipsoid_acronym, "
       "parameters, is_geo) values (100000, 'mine', '', '', '', 1)\"");
    const std::string before = ok(database + ".dump"),
                      once = ok("sgb qgis install && " + database + ".dump");
    EXPECT_EQ(ok("sgb qgis install && " + database + ".dump"), once);
    EXPECT_EQ(ok("sgb qgis remove && " + database + ".dump"), before);
    EXPECT_EQ(read(profile + "/QGIS/QGIS3.ini"), settings);
}

TEST_F(Qgis, ScriptsShiftUnderSgbRunInBothFlavours) {
    const Points start = {{-20, -47, 0}};
    for (const char *flavour : {"", "--portable"})
        EXPECT_LT(miss(through(std::string("QT_QPA_PLATFORM=offscreen sgb run ") + flavour + " " +
                                   qgis_script + "move_in_full EPSG:4276 EPSG:4674",
                               start),
                       flattened(transform(frame("nswc9z2"), frame("sirgas2000"), start))),
                  1e-4);
}

TEST_F(Qgis, UnderSgbRunABallparkFailsAndMeasuringStillWorks) {
    const Result result = run("QT_QPA_PLATFORM=offscreen sgb run " + qgis_script +
                              "try_and_measure "
                              "EPSG:5524 EPSG:4674 "
                              "EPSG:4225 EPSG:9000 "
                              "EPSG:4618 EPSG:9990 "
                              "'PROJ:+proj=longlat +ellps=aust_SA' EPSG:31983 "
                              "EPSG:4291 EPSG:4674");
    // On the central meridian, a kilometre of UTM is 1000 / 0.9996 m.
    EXPECT_EQ(result.out, "refused\nrefused\nrefused\nrefused\n-47.000445\n1000.4\n") << result.err;
    EXPECT_THAT(result.err, HasSubstr("br_ibge_CA61_003.tif"));
}

} // namespace
