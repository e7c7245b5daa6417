// GDAL, pyproj and proj4js.
#include "support/oracle.h"
#include "support/python.h"
#include "support/recipes.h"

using namespace oracle;

namespace {

class Gdal : public Shell, public testing::WithParamInterface<const char *> {
  protected:
    void SetUp() override {
        Shell::SetUp();
        NEEDS(has("ogr2ogr --version && " + importing("pyproj")), "GDAL and pyproj");
    }

    std::string under_sgb(const std::string &script) const {
        write("script", script);
        return std::string("sgb run ") +
               (GetParam() == std::string("native") ? "" : "--portable ") +
               "bash -eo pipefail script";
    }

    // Each line that the script prints holds longitude and latitude in SIRGAS2000.
    void expect_shifted(const std::string &name, const std::string &script,
                        double tolerance = 1e-4) const {
        Points got =
            through(under_sgb("{\n" + script + "\n} | tr , ' ' | awk '{ print $2, $1, 0 }'"),
                    {{-47, -20, 0}});
        EXPECT_LT(
            miss(got, flattened({transform(frame(name), frame("sirgas2000"), Point{-20, -47, 0})})),
            tolerance)
            << name << "\n"
            << script;
    }
};

INSTANTIATE_TEST_SUITE_P(Flavour, Gdal, testing::Values("native", "portable"),
                         [](const auto &test) { return test.param; });

// The frame, its 2D CRS and a projection of it.
const std::vector<std::array<std::string, 3>> doppler = {{"nswc9z2", "EPSG:4276", "SGB:11123"},
                                                         {"nwl10d", "SGB:1020", "SGB:12123"},
                                                         {"nwl9d", "SGB:1030", "SGB:13123"}};

TEST_P(Gdal, TransformAndPyprojShift) {
    for (const auto &[name, crs, utm] : doppler) {
        expect_shifted(name, "gdaltransform -s_srs " + crs + " -t_srs EPSG:4674");
        expect_shifted(name, system_python("clients/pyproj_scripts.py") + "to_sirgas " + crs);
    }
}

TEST_P(Gdal, SavedVectorsStillShift) {
    write("in.csv", "WKT,id\n\"POINT (-47 -20)\",1\n");
    for (const auto &[name, crs, utm] : doppler)
        for (const std::string &saved : {crs, utm})
            for (const std::string file : {"saved.gpkg", "saved.shp"})
                expect_shifted(name, "rm -f saved.*; ogr2ogr " + file + " in.csv -s_srs " + crs +
                                         " -t_srs " + saved + "\nogr2ogr -f CSV /vsistdout/ " +
                                         file + " -t_srs EPSG:4674 -lco GEOMETRY=AS_XY | tail -1");
}

TEST_P(Gdal, SavedRastersStillShiftAndWarp) {
    for (const auto &[name, crs, utm] : doppler) {
        for (const std::string &saved : {crs, utm})
            expect_shifted(name, "read -r x y _ < <(gdaltransform -s_srs " + crs + " -t_srs " +
                                     saved +
                                     ")\n"
                                     "gdal_create -q -outsize 2 2 -a_srs " +
                                     saved +
                                     " -a_ullr $x $y 0 -80 saved.tif\n"
                                     "echo 0 0 | gdaltransform saved.tif -t_srs EPSG:4674");
        expect_shifted(name, "gdal_create -q -outsize 9 9 -burn 1 -a_srs " + crs +
                                 " -a_ullr -47 -20 -46.9999 -20.0001 saved.tif\n"
                                 "gdalwarp -q -overwrite -t_srs EPSG:4674 saved.tif warped.tif; "
                                 "echo 0 0 | gdaltransform warped.tif");
    }
}

using Clients = Recipes;

TEST_F(Clients, GdalRecipe) {
    NEEDS(has("ogr2ogr --version"), "GDAL");
    follow("docs/clients.md", "GDAL");
}

TEST_F(Clients, PyprojRecipe) {
    NEEDS(has(importing("pyproj")), "pyproj");
    follow("docs/clients.md", "pyproj", "PATH=$BUILD/bin:/usr/bin:$PATH");
}

TEST_F(Clients, GdalReadsTheGridsMetadata) {
    NEEDS(has("ogr2ogr --version"), "GDAL");
    EXPECT_THAT(
        ok("sgb export --from nswc9z2 --to sad69 --format gtiff -o g.tif && gdalinfo g.tif"),
        testing::AllOf(HasSubstr("ID[\"EPSG\",4276]"), HasSubstr("target_crs_epsg_code=4618"),
                       HasSubstr("longitude_offset_accuracy")));
    // On the equator, north is Z, whose published sigma is 0.40 m.
    for (const char *format : {"gtiff", "ntv2"})
        EXPECT_NEAR(
            std::stod(ok(std::string("sgb export --from nswc9z2 --to sad69 -o g.gsb --format ") +
                         format + " && gdallocationinfo -valonly -b 3 -geoloc g.gsb -50 0")),
            0.40, 1e-5);
}

TEST_F(Clients, AGridIsReadInEachFormThatGdalWrites) {
    NEEDS(has(importing("osgeo.gdal_array")), "GDAL's Python module");
    NEEDS_SHARED_GRIDS();
    const Points marks = {{-20.03, -47.07, 0}, {-15.5, -44.21, 0}};
    const Points expected =
        through("cct -d 12 +proj=pipeline +step +proj=axisswap +order=2,1 +step +proj=hgridshift "
                "+grids=$GRIDS/br_ibge_SAD69_003.tif +step +proj=axisswap +order=2,1",
                marks);
    auto rewrite = [&](const std::string &form) {
        ok(system_python("clients/grid_variants.py") + form +
           " $GRIDS/br_ibge_SAD69_003.tif br_ibge_SAD69_003.tif");
    };
    const std::string command = "sgb transform --from sad69-classic --to sirgas2000 --grids .";
    for (const char *form : {"west", "degree", "scaled", "area", "tiled", "reordered", "nodata"}) {
        rewrite(form);
        EXPECT_LT(miss(flattened(through(command, marks)), expected), 1e-4) << form;
    }
    refused(command, 1, "outside the grid", "0.03 -51.06\n");
    rewrite("unknown-unit");
    refused(command, 1, "not in arc-second");
}

TEST_F(Clients, Proj4jsReadsTheNtv2) {
    NEEDS(has("test -d \"$BUILD/node_modules/proj4\""), "proj4js in the build folder");
    follow("docs/clients.md", "proj4js", "export NODE_PATH=$BUILD/node_modules");
    const Points points = flattened(brazil(400));
    EXPECT_LT(miss(through("sgb export --from psad56 --to wgs84 --format ntv2 -o g.gsb && "
                           "NODE_PATH=$BUILD/node_modules node" +
                               test_program("clients/proj4js_shift.js") + "g.gsb",
                           points),
                   flattened(transform(frame("psad56"), frame("wgs84"), points))),
              1e-3);
}

} // namespace
