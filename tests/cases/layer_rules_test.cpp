// What a converted layer keeps, and what is written beside it.
#include "support/shell.h"

namespace {

class LayerRules : public Shell {
  protected:
    const std::string to_sirgas = " --to sirgas2000/utm23s ";

    // `rows` is CSV with a column WKT, in SAD69 / UTM zone 23S.
    void make(const std::string &file, const std::string &rows) const {
        write("rows.csv", rows);
        ok("ogr2ogr -a_srs EPSG:29193 -oo KEEP_GEOM_COLUMNS=NO " + file + " rows.csv");
    }

    bool exists(const std::string &file) const {
        return std::filesystem::exists(folder / file);
    }
};

TEST_F(LayerRules, ADrawingThatCameWithAPrjLeavesWithThatOfItsTarget) {
    make("in.dxf", "WKT,Layer\nPOINT (333000 7395000),0\n");
    ok("gdalsrsinfo --single-line -o wkt_esri EPSG:29193 > in.prj");
    ok("sgb transform in.dxf" + to_sirgas + "-o drawing.dxf");
    EXPECT_THAT(ok("gdalsrsinfo -o epsg drawing.prj"), HasSubstr("EPSG:31983"));
    ok("sgb transform in.dxf" + to_sirgas + "-o package.gpkg");
    EXPECT_FALSE(exists("package.prj")) << "a GeoPackage holds its own CRS";
}

// A Shapefile that was exported from a GeoPackage has such a field, and merging repeats its values.
TEST_F(LayerRules, AFieldNamedFidDoesNotBecomeTheKeyOfAGeoPackage) {
    make("in.shp", "WKT,fid\nPOINT (333000 7395000),7\nPOINT (333100 7395100),7\n");
    ok("sgb transform in.shp" + to_sirgas + "-o out.gpkg");
    EXPECT_EQ(ok("ogrinfo -al -q out.gpkg | grep -c '^  fid (String) = 7$'"), "2\n");
}

TEST_F(LayerRules, RejectsThatJoinAGeoPackageLeaveItsOtherLayersAndSaySo) {
    make("-nln pocos project.gpkg", "WKT,id\nPOINT (333000 7395000),1\n");
    make("in.shp", "WKT,id\nPOINT (333000 7395000),good\nPOINT (333000 739500),bad\n");
    const Result result =
        run("sgb transform in.shp" + to_sirgas + "-o out.shp --rejects project.gpkg");
    EXPECT_THAT(result.err,
                HasSubstr("project.gpkg keeps its other layers and tables as they were: 'pocos'"));
    EXPECT_EQ(ok("ogrinfo -al -q project.gpkg | grep -o 'id (String) = .*'"),
              "id (String) = 1\nid (String) = bad\n");
}

} // namespace
