// The plugin's destinations and doubtful inputs: runs qgis_outputs.py and qgis_labels.py.
#include "postgis_server.h"
#include "support/python.h"

namespace {

const std::string has_qgis = importing("qgis.core");

// Runs classes of a script, with the plugin from its zip.
std::string cases(const std::string &script, const std::string &classes) {
    return "sgb qgis package -o plugin.zip; /usr/bin/python3 -m zipfile -e plugin.zip plugins\n"
           "SGB=$(command -v sgb) PLUGINS=$PWD/plugins QT_QPA_PLATFORM=offscreen "
           "/usr/bin/python3 -B \"$SOURCE/tests/clients/" +
           script + "\" " + classes + " 2>&1 | cat >&2; exit ${PIPESTATUS[0]}";
}

class QgisFiles : public Shell {
  protected:
    void SetUp() override {
        Shell::SetUp();
        NEEDS(has(has_qgis), "QGIS");
    }
};

TEST_F(QgisFiles, AResultReplacesItsOwnFilesAndNoOthers) {
    ok(cases("qgis_outputs.py", "Files Sidecars Inputs"));
}

TEST_F(QgisFiles, OtherLayersAndOldFeaturesStay) {
    ok(cases("qgis_outputs.py", "GeoPackages Appending"));
}

TEST_F(QgisFiles, AShortWriteLeavesWhatWasThere) {
    ok(cases("qgis_outputs.py", "ShortWrites"));
}

TEST_F(QgisFiles, AGuessedDatumOrASecondConversionIsRefused) {
    ok(cases("qgis_labels.py", "Guesses Twice"));
}

TEST_F(QgisFiles, TheResidualsOfControlPointsAreShown) {
    ok(cases("qgis_labels.py", "ControlPoints"));
}

using QgisTables = PostgisServer;

TEST_F(QgisTables, ATableIsWrittenWholeOrLeftAsItWas) {
    NEEDS(has(has_qgis), "QGIS");
    start(false);
    ok(tools + cases("qgis_outputs.py", "Postgis"));
}

} // namespace
