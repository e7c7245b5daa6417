// The guard against ballpark answers, in GDAL and pyproj.
#include "support/old_systems.h"
#include "support/python.h"

namespace {

class OldSystemsIn : public OldSystems, public testing::WithParamInterface<const char *> {
  protected:
    void SetUp() override {
        OldSystems::SetUp();
        NEEDS(has(importing("pyproj osgeo.osr")), "pyproj and GDAL's bindings");
    }

    void check(const std::string &library) const {
        expect_no_point_unshifted(GetParam(),
                                  system_python("clients/ballpark_client.py") + library);
    }
};

INSTANTIATE_TEST_SUITE_P(To, OldSystemsIn, testing::ValuesIn(common_targets));

TEST_P(OldSystemsIn, GdalLeaveNoPointUnshifted) {
    check("gdal");
}

TEST_P(OldSystemsIn, PyprojLeaveNoPointUnshifted) {
    check("pyproj");
}

using GdalPrograms = Shell;

TEST_F(GdalPrograms, FailOnABallparkAndStillDescribeTheFile) {
    NEEDS(has("ogr2ogr --version"), "GDAL");
    write("in.csv", "WKT,id\n\"POINT (333000 7395000)\",1\n");
    const std::string unknown = "'+proj=utm +zone=23 +south +ellps=aust_SA'";
    ok("ogr2ogr in.shp in.csv -a_srs " + unknown + " && gdal_create -outsize 9 9 -a_srs " +
       unknown + " -a_ullr 333000 7395000 334000 7394000 in.tif");
    refused("sgb run ogr2ogr out.shp in.shp -t_srs EPSG:31983", 1, "if it is SAD69");
    refused("sgb run gdalwarp in.tif out.tif -t_srs EPSG:31983", 1, "if it is SAD69");
    ok("sgb run --allow-ballpark gdalwarp in.tif allowed.tif -t_srs EPSG:31983");
    const Result described = run("sgb run gdalinfo in.tif");
    EXPECT_THAT(described.out, HasSubstr("46d38'"));
    EXPECT_EQ(described.err, "");
}

} // namespace
