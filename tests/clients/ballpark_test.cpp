// The guard against ballpark answers, in GDAL and pyproj.
#include "support/old_systems.h"

namespace {

class OldSystemsIn : public OldSystems, public testing::WithParamInterface<const char *> {
  protected:
    void SetUp() override {
        OldSystems::SetUp();
        NEEDS(has("/usr/bin/python3 -c 'import pyproj, osgeo.osr'"), "pyproj and GDAL's bindings");
    }

    // `definitions` gives Python a function transform(source, target, x, y, z).
    void check(const std::string &definitions) const {
        write("client.py", definitions + R"(
import sys
for line in sys.stdin:
    source, target, *point = line.split()
    try:
        print(*transform(source, target, *map(float, point)))
    except RuntimeError:
        print("failed")
)");
        expect_no_point_unshifted(GetParam(), "/usr/bin/python3 client.py");
    }
};

INSTANTIATE_TEST_SUITE_P(To, OldSystemsIn, testing::ValuesIn(common_targets));

TEST_P(OldSystemsIn, GdalLeaveNoPointUnshifted) {
    check(R"(
from osgeo import osr
osr.UseExceptions()
def crs(code):
    made = osr.SpatialReference()
    made.SetFromUserInput(code)
    return made
def transform(source, target, x, y, z):
    return osr.CreateCoordinateTransformation(crs(source), crs(target)).TransformPoint(x, y, z)
)");
}

TEST_P(OldSystemsIn, PyprojLeaveNoPointUnshifted) {
    check(R"(
import pyproj
def transform(source, target, x, y, z):
    return pyproj.Transformer.from_crs(source, target).transform(x, y, z)
)");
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
