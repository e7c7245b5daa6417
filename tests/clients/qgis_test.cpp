// QGIS: its real window under Xvfb, and its Python bindings offscreen.
#include "support/oracle.h"
#include "support/recipes.h"

#include <map>

using namespace oracle;

namespace {

class Qgis : public Recipes {
  protected:
    void SetUp() override {
        Recipes::SetUp();
        NEEDS(has("command -v qgis xvfb-run ogr2ogr && /usr/bin/python3 -c 'import qgis.core'"),
              "QGIS and Xvfb");
        ok("mkdir -p " + profile + "/QGIS");
        write(profile + "/QGIS/QGIS3.ini", settings);
    }

    // Every layer holds the point -20, -47 of its own frame. Returns where each is drawn.
    std::map<std::string, Point> open_window() const {
        write("in.csv", "WKT,id\n\"POINT (-47 -20)\",1\n");
        const Result result = run(R"(set -e; rm -f ./*.gpkg ./*.shp
            sgb run ogr2ogr nwl10d.gpkg in.csv -a_srs SGB:1020; sgb run ogr2ogr nwl9d.shp in.csv -a_srs SGB:1030
            sgb run ogr2ogr nswc9z2-utm.gpkg in.csv -s_srs EPSG:4276 -t_srs SGB:11123; ogr2ogr nswc9z2.shp in.csv -a_srs EPSG:4276
            sgb run ogr2ogr sirgas2000.gpkg in.csv -s_srs SGB:1020 -t_srs EPSG:4674
            sgb run ogr2ogr nwl10d-utm.shp in.csv -s_srs SGB:1020 -t_srs SGB:12123
            ogr2ogr unshifted.gpkg in.csv -a_srs EPSG:4674; ogr2ogr picked.shp in.csv
            PATH=/usr/bin:/bin timeout 200 xvfb-run -a -s '-screen 0 1280x800x24' qgis --nologo --noversioncheck --hide-browser --code "$SOURCE/tests/clients/qgis_window.py")");
        EXPECT_EQ(result.status, 0) << result.err << read("report");
        std::map<std::string, Point> drawn;
        for (const auto &line : split(read("report"), '\n')) {
            const auto words = split(line + " 0 0", ' ');
            drawn[words[0]] = {std::stod(words[1]), std::stod(words[2]), 0};
        }
        return drawn;
    }

    const std::string profile = "home/.local/share/QGIS/QGIS3/profiles/default";
    // The news feed is off so that the window asks nothing of the network.
    const std::string settings =
        "[PythonPlugins]\nprocessing=false\n\n[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n";
};

TEST_F(Qgis, LayersLandInTheRightPlaceUntilTheProfileIsUndone) {
    follow("docs/clients.md", "QGIS");
    ok("sgb qgis install");
    auto drawn = open_window();
    EXPECT_EQ(drawn["picker"][0], 3 * 19);
    const std::map<std::string, std::string> frames_of = {
        {"nwl10d.gpkg", "nwl10d"},       {"nwl9d.shp", "nwl9d"},       {"nswc9z2.shp", "nswc9z2"},
        {"nswc9z2-utm.gpkg", "nswc9z2"}, {"nwl10d-utm.shp", "nwl10d"}, {"picked.shp", "nwl10d"}};
    for (const auto &[layer, name] : frames_of)
        EXPECT_LT(miss({drawn[layer]}, flattened({transform(frame(name), frame("sirgas2000"),
                                                            Point{-20, -47, 0})})),
                  1e-4)
            << layer;
    ok("sgb qgis remove && ! grep -r proj_sgb " + profile + "/QGIS && test ! -e " + profile +
       "/python/plugins/proj_sgb");
    drawn = open_window();
    EXPECT_EQ(drawn["picker"][0], 0);
    EXPECT_LT(miss({drawn["nwl10d.gpkg"]}, {{-20, -47, 0}}), 1e-4);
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
    write("script.py", "from qgis.core import *\napp = QgsApplication([], False); app.initQgis()\n"
                       "crs = QgsCoordinateReferenceSystem\n"
                       "p = QgsCoordinateTransform(crs('EPSG:4276'), crs('EPSG:4674'), "
                       "QgsProject.instance()).transform(-47, -20)\n"
                       "print(p.y(), p.x(), 0, flush=True); import os; os._exit(0)\n");
    const Points start = {{-20, -47, 0}};
    for (const char *flavour : {"", "--portable"})
        EXPECT_LT(miss(through(std::string("QT_QPA_PLATFORM=offscreen sgb run ") + flavour +
                                   " /usr/bin/python3 script.py",
                               start),
                       flattened(transform(frame("nswc9z2"), frame("sirgas2000"), start))),
                  1e-4);
}

TEST_F(Qgis, UnderSgbRunABallparkFailsAndMeasuringStillWorks) {
    write("script.py", R"(
import os
from qgis.core import *
app = QgsApplication([], False); app.initQgis()
crs = QgsCoordinateReferenceSystem
for source, target in (("EPSG:5524", "EPSG:4674"), ("EPSG:4225", "EPSG:9000"), ("EPSG:4618", "EPSG:9990"),
                       ("PROJ:+proj=longlat +ellps=aust_SA", "EPSG:31983"), ("EPSG:4291", "EPSG:4674")):
    try:
        p = QgsCoordinateTransform(crs(source), crs(target), QgsProject.instance()).transform(-47, -20)
        print("%.6f" % p.x())
    except QgsCsException:
        print("refused")
ruler = QgsDistanceArea()
ruler.setSourceCrs(crs("EPSG:29193"), QgsProject.instance().transformContext())
ruler.setEllipsoid("EPSG:7019")
print("%.1f" % ruler.measureLine(QgsPointXY(500000, 7395000), QgsPointXY(500000, 7396000)), flush=True)
os._exit(0)
)");
    const Result result = run("QT_QPA_PLATFORM=offscreen sgb run /usr/bin/python3 script.py");
    // On the central meridian, a kilometre of UTM is 1000 / 0.9996 m.
    EXPECT_EQ(result.out, "refused\nrefused\nrefused\nrefused\n-47.000445\n1000.4\n") << result.err;
    EXPECT_THAT(result.err, HasSubstr("br_ibge_CA61_003.tif"));
}

} // namespace
