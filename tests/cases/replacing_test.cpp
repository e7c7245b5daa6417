// What a result replaces, and what it must leave alone.
#include "support/gis.h"
#include "support/snapshot.h"

namespace {

const std::string to_utm = " --to sirgas2000/utm23s ";

class Replacing : public Gis {
  protected:
    void SetUp() override {
        Gis::SetUp();
        ok("mkdir d; cp \"$SOURCE\"/tests/{inputs/outputs/*,layers/sidecars/sidecar.*} d");
    }

    std::string in_d(const std::string &command) const {
        return ok("cd d; " + command);
    }

    void expect_refusal_changes_nothing(const std::string &command, int status,
                                        const std::string &cause) const {
        const Snapshot before = snapshot_of(folder / "d");
        refused("cd d; " + command, status, cause);
        EXPECT_EQ(differences(snapshot_of(folder / "d"), before), "") << command;
    }
};

TEST_F(Replacing, AGeoPackageKeepsItsOtherLayers) {
    const std::string others = dump("d/projeto.gpkg ruas rios");
    in_d("sqlite3 projeto.gpkg 'CREATE TABLE notes(line); INSERT INTO notes VALUES (42)'");
    for (int run = 0; run < 2; run++) {
        EXPECT_THAT(in_d("sgb transform lote.shp" + to_utm + "-o projeto.gpkg 2>&1"),
                    HasSubstr("keeps its other layers and tables as they were: 'notes' 'rios'"));
        EXPECT_EQ(dump("d/projeto.gpkg ruas rios"), others);
        EXPECT_EQ(in_d("sqlite3 projeto.gpkg 'SELECT * FROM notes; SELECT count(*) FROM lote'"),
                  "42\n1\n");
    }
}

TEST_F(Replacing, RejectsReplaceOnlyEarlierRejectsAmongOtherLayers) {
    const std::string command =
        "sgb transform lote.shp" + to_utm + "-o r.shp --rejects projeto.gpkg";
    const std::string others = dump("d/projeto.gpkg ruas rios");
    in_d(command + "; " + command);
    EXPECT_EQ(dump("d/projeto.gpkg ruas rios"), others);
    in_d("sgb transform lote.shp" + to_utm + "-o projeto.gpkg");
    expect_refusal_changes_nothing(command, 2, "the rejected features would replace 'lote'");
}

TEST_F(Replacing, AGeoPackageKeepsItsRaster) {
    in_d("gdal_translate -q plain.tif both.gpkg -co RASTER_TABLE=sheet");
    const std::string checksum = "gdalinfo -checksum both.gpkg | grep Checksum";
    const std::string before = in_d(checksum);
    in_d("sgb transform lote.shp" + to_utm + "-o both.gpkg");
    EXPECT_EQ(in_d(checksum), before);
    in_d("gdal_translate -q plain.tif lote.gpkg");
    expect_refusal_changes_nothing("sgb transform lote.shp" + to_utm + "-o lote.gpkg", 2,
                                   "'lote' in lote.gpkg, which is another kind of table");
}

TEST_F(Replacing, AGeoPackageThatCannotBeKeptWholeIsRefused) {
    const std::string onto = "sgb transform lote.shp" + to_utm + "-o ";
    in_d("sqlite3 other.gpkg 'CREATE TABLE mine(x)'\n"
         "cp projeto.gpkg view.gpkg; sqlite3 view.gpkg 'CREATE VIEW lote AS SELECT * FROM ruas'");
    expect_refusal_changes_nothing(onto + "other.gpkg", 1, "cannot be read as a GeoPackage");
    expect_refusal_changes_nothing(onto + "view.gpkg", 2, "would replace 'lote' in view.gpkg");
    expect_refusal_changes_nothing(
        "printf 'BEGIN IMMEDIATE;\\n.system " + onto +
            "projeto.gpkg; echo $? >../status\\n' | sqlite3 projeto.gpkg; exit $(cat ../status)",
        1, "is open in another program");
}

TEST_F(Replacing, NoFileThatTheInputReadsIsReplaced) {
    in_d("ln plain.tif linked.tif; ln -s plain.tif alias.tif\n"
         "echo '<OGRVRTDataSource><OGRVRTLayer name=\"lote\"><SrcDataSource relativeToVRT=\"1\">"
         "lote.shp</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>' >view.vrt");
    for (const std::string files :
         {"mosaic.vrt -o plain.tif", "mosaic.vrt -o linked.tif", "plain.tif -o alias.tif",
          "view.vrt -o lote.shp", "view.vrt -o r.shp --rejects lote.shp",
          "sidecar.csv -o sidecar.txt"})
        expect_refusal_changes_nothing("sgb transform" + to_utm + files, 2, "part of the input");
}

TEST_F(Replacing, NoCommandReplacesAFileThatAnOptionNames) {
    expect_refusal_changes_nothing(
        "sgb export --from lote.prj --to sirgas2000 --format wkt -o lote.prj", 2,
        "the file of --from");
    expect_refusal_changes_nothing("sgb fit --from lote.prj --to sirgas2000 --model translation "
                                   "sidecar.csv --report lote.prj",
                                   2, "the file of --from");
    in_d("cp lote.prj target.prj; echo old >target.csv");
    expect_refusal_changes_nothing("sgb transform sidecar.csv --to target.prj -o target.csv", 2,
                                   "part of the input");
}

TEST_F(Replacing, NoStaleSidecarSurvivesInAnyLetterCase) {
    in_d("gdal_translate -q -co TFW=YES plain.tif r.tif; gdaladdo -q -ro r.tif 2\n"
         "touch r.PRJ r.wld r.tif.aux.xml r.tif.vat.dbf r.tif.sgb.txt r.qml\n"
         "ogr2ogr s.shp lote.shp; touch s.QIX s.sbn s.qpj s.CPG s.shp.xml");
    in_d("sgb transform plain.tif" + to_utm + "-o r.tif; sgb transform lote.shp" + to_utm +
         "-o s.shp");
    EXPECT_EQ(in_d("echo r.* s.*"), "r.qml r.tif s.dbf s.prj s.shp s.shp.sgb.txt s.shx\n");
}

TEST_F(Replacing, ASidecarOfAnotherFileStays) {
    in_d("ogr2ogr s.shp lote.shp; cp lote.dbf table.dbf");
    const std::string prj = read("d/s.prj");
    in_d("sgb transform plain.tif" + to_utm + "-o s.tif; sgb transform plain.tif" + to_utm +
         "-o s.tif");
    EXPECT_EQ(read("d/s.prj"), prj);
    expect_refusal_changes_nothing("sgb transform lote.shp" + to_utm + "-o table.shp", 2,
                                   "table.dbf, which is a file of its own");
    expect_refusal_changes_nothing("sgb transform sidecar.csv" + to_utm + "-o s.csv", 2,
                                   "s.prj, which belongs to");
}

TEST_F(Replacing, AResultDoesNotTakeTheNameOfAnothersSidecar) {
    in_d("cp \"$SOURCE/tests/layers/guessed-datums/sc.tab\" .; gdal_create -outsize 9 9 sc.tif");
    expect_refusal_changes_nothing("sgb transform lote.shp --to wgs84 -o sc.tab", 2,
                                   "sc.tab, which belongs to sc.tif");
    for (const std::string files : {"-o lote.prj", "-o r.csv --rejects lote.dbf"})
        expect_refusal_changes_nothing("sgb transform sidecar.csv" + to_utm + files, 2,
                                       "which belongs to");
}

TEST_F(Replacing, APngDoesNotBorrowAWorldFile) {
    in_d("gdal_translate -q -co WORLDFILE=YES plain.tif j.jpg");
    for (const std::string input : {"j.jpg", "plain.tif"})
        expect_refusal_changes_nothing("sgb transform " + input + to_utm + "-o j.png", 2,
                                       "would take its position from j.wld");
}

TEST_F(Replacing, NoResultBorrowsThePrjOfItsInput) {
    EXPECT_THAT(in_d("sgb transform lote.shp" + to_utm + "-o lote.dxf 2>&1"),
                HasSubstr("warning: lote.prj belongs to lote.shp"));
    EXPECT_EQ(in_d("sgb inspect --json lote.dxf | jq -c '.[0] | [.datum, .command]'"),
              "[\"sirgas2000\",null]\n");
    // GDAL itself reads a CSV with the .prj beside it.
    expect_refusal_changes_nothing("sgb transform lote.shp" + to_utm + "-o lote.csv", 2,
                                   "would take its CRS from lote.prj");
}

TEST_F(Replacing, AResultCutFiveBytesShortIsRefused) {
    std::string rows = "WKT,name\n";
    for (int i = 0; i < 500; i++)
        rows += "POINT (" + std::to_string(333000 + i) + " 7395000),p\n";
    make("d/many.gpkg", rows);
    for (const std::string files :
         {"many.gpkg -o r.csv", "many.gpkg -o r.shp", "many.gpkg -o r.gml", "many.gpkg -o r.mif",
          "many.gpkg -o r.dxf", "plain.tif -o r.png"}) {
        const std::string command = "sgb transform --to wgs84/utm23s " + files;
        const long largest = std::stol(in_d(command + "; stat -c %s r.* | sort -n | tail -1"));
        expect_refusal_changes_nothing(
            "prlimit --fsize=" + std::to_string(largest - 5) + " " + command, 1, "File too large");
        in_d("rm r.*");
    }
}

} // namespace
