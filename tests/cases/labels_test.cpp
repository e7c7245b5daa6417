// What a file says about its CRS decides its datum. The right values are those of
// shared/faults/README.md, which were computed apart from the product.
#include "support/gis.h"

namespace {

const std::string to_utm = " --to sirgas2000/utm23s ";
constexpr double known_east = 332954.929, known_north = 7394954.278;

class Labels : public Gis {
  protected:
    void SetUp() override {
        Gis::SetUp();
        ok("cp -r \"$SOURCE\"/tests/inputs/{labels/*,outputs/*} .; cp guessed/* beside/* .");
    }

    void expect_layer_starts_at(const std::string &arguments, double x, double y,
                                double tolerance = 1e-3) const {
        ok("rm -f r.gpkg; sgb transform " + arguments + " -o r.gpkg");
        const auto xy = numbers("r.gpkg");
        ASSERT_GE(xy.size(), 2U) << arguments;
        EXPECT_NEAR(xy[0], x, tolerance) << arguments;
        EXPECT_NEAR(xy[1], y, tolerance) << arguments;
    }

    // The grids meet at the middle pixel, so a corner may be some millimetres off.
    void expect_raster_at_the_known_corner(const std::string &arguments) const {
        ok("sgb transform " + arguments + to_utm + "-o r.tif");
        const auto corner = split(ok("gdalinfo -json r.tif | jq '.geoTransform[0,3]'"), '\n');
        EXPECT_NEAR(std::stod(corner.at(0)), known_east, 0.01) << arguments;
        EXPECT_NEAR(std::stod(corner.at(1)), known_north, 0.01) << arguments;
    }

    void write_geojson(const std::string &members, const std::string &features) const {
        write("g.geojson",
              R"({"type":"FeatureCollection",)" + members + R"("features":[)" + features + "]}");
    }

    void write_layer_vrt(const std::string &source, const std::string &layer,
                         const std::string &more = "") const {
        write("layer.vrt", "<OGRVRTDataSource><OGRVRTLayer name='" + layer + "'><SrcDataSource>" +
                               source + "</SrcDataSource>" + more +
                               "</OGRVRTLayer></OGRVRTDataSource>");
    }

    static std::string feature(const std::string &members = "",
                               const std::string &properties = "") {
        return R"({"type":"Feature","properties":{)" + properties +
               R"(},"geometry":{"type":"Point",)" + members + R"("coordinates":[-47,-20]}})";
    }

    static std::string crs_named(const std::string &name) {
        return R"("crs":{"type":"name","properties":{"name":")" + name + R"("}},)";
    }
};

TEST_F(Labels, ArcInfosPrjNamesTheDatum) {
    ok("python3 -m zipfile -c marcos.zip marcos.*");
    for (const std::string from : {"", " --from sad69/utm23s", " --from sad69"}) {
        for (const std::string file : {"marcos.shp", "lotes.shp", "marcos.zip"})
            expect_layer_starts_at(file + from + to_utm, known_east, known_north);
        expect_raster_at_the_known_corner("mde.asc" + from);
    }
    refused("sgb transform marcos.shp --from corrego/utm23s -o r.gpkg" + to_utm, 1,
            "its CRS is SAD69 / UTM zone 23S, but --from says");
}

TEST_F(Labels, EnvisHeaderNamesTheDatum) {
    expect_raster_at_the_known_corner("cena.dat");
    expect_raster_at_the_known_corner("cena.dat --from sad69/utm23s");
    EXPECT_EQ(ok("sgb inspect --json e.img | jq -r '.[0].datum'"), "corrego\n");
    ok("sed -i 's/South American 1969 mean/Datum da Fazenda/' cena.hdr");
    refused("sgb transform cena.dat -o r.tif" + to_utm, 1,
            "unknown datum 'Datum da Fazenda', and GDAL would put another in its place. Name the "
            "datum with --datum");
    expect_raster_at_the_known_corner("cena.dat --datum sad69");
    expect_raster_at_the_known_corner("cena.dat --from sad69/utm23s");
    refused("sgb transform cena.dat --from sad69/utm22s -o r.tif" + to_utm, 1,
            "its header names another projection or zone than --from does");
    ok("gdal_translate -q -of ENVI plain.tif whole.dat; rm whole.dat.aux.xml");
    EXPECT_EQ(ok("sgb inspect --json whole.dat | jq -r '.[0].datum'"), "sad69\n");
}

TEST_F(Labels, ADatumThatGdalTakesForWgs84WithoutAWordIsRefused) {
    ok("gdal_create -outsize 100 100 sc.tif; sed -i 's/8, 92,/8, 1099,/' sc.tab");
    refused("sgb transform unknown.mif -o r.gpkg" + to_utm, 1, "unknown datum 'MapInfo 1099'");
    refused("sgb transform sc.tif -o r.tif" + to_utm, 1, "unknown datum 'MapInfo 1099'");
    refused("sgb transform no-ellipsoid.tif -o r.tif" + to_utm, 1, "names no known datum");
    refused("sgb transform erdas-citation.tif -o r.tif" + to_utm, 1,
            "names SAD69 in words. If the words are right, add --datum sad69");
    for (const std::string way_on : {" --datum sad69", " --from sad69/utm23s"}) {
        expect_layer_starts_at("unknown.mif" + way_on + to_utm, known_east, known_north);
        for (const std::string file : {"no-ellipsoid.tif", "erdas-citation.tif"})
            expect_raster_at_the_known_corner(file + way_on);
    }
    ok("sed -i 's/8, 1099,/8, 104,/' unknown.mif");
    expect_layer_starts_at("unknown.mif" + to_utm, 333000, 7395000);
}

TEST_F(Labels, AnAuxXmlThatRelabelsARasterIsObeyedWithAWarning) {
    const std::string command = "sgb transform plain.tif -o r.tif" + to_utm + "2>&1";
    write("plain.tif.aux.xml", "<PAMDataset><SRS>EPSG:29193</SRS></PAMDataset>");
    EXPECT_THAT(ok(command), Not(HasSubstr("warning")));
    write("plain.tif.aux.xml", "<PAMDataset><SRS>EPSG:31983</SRS></PAMDataset>");
    EXPECT_THAT(ok(command), HasSubstr("warning: its .aux.xml says SIRGAS 2000 / UTM zone 23S, "
                                       "which is used, but the raster itself says SAD69"));
}

TEST_F(Labels, RastersWithAHeaderInTextAreNotTakenForTables) {
    ok("gdal_create -outsize 100 100 -burn 65 -a_srs EPSG:29193 -a_ullr 333000 7395000 334000 "
       "7394000 letters.tif; gdal_translate -q letters.tif scan.png; rm scan.png.aux.xml");
    for (const std::string file : {"a.ers", "b.bil", "c.sdat", "d.rst"}) {
        ok("gdal_translate -q letters.tif " + file);
        expect_raster_at_the_known_corner(file + " --from sad69/utm23s");
    }
    expect_raster_at_the_known_corner("oz.map");
}

TEST_F(Labels, AVrtHasTheLabelsOfTheSourceWhoseCrsItRepeats) {
    write_layer_vrt("marcos.shp", "marcos");
    ok("gdalbuildvrt -q raster.vrt cena.dat");
    for (const std::string from : {"", " --from sad69/utm23s"}) {
        expect_layer_starts_at("layer.vrt" + from + to_utm, known_east, known_north);
        expect_raster_at_the_known_corner("raster.vrt" + from);
    }
    write_layer_vrt("marcos.shp", "marcos", "<LayerSRS>EPSG:31983</LayerSRS>");
    expect_layer_starts_at("layer.vrt" + to_utm, 333000, 7395000);
}

TEST_F(Labels, GeoJsonsOldCrsNamesTheDatum) {
    ok("gdalsrsinfo -o wkt_esri EPSG:4618 >lotes.prj");
    for (const std::string file : {"nome.geojson", "geomcrs.geojson", "link.geojson"})
        for (const std::string from : {"", " --from sad69"})
            expect_layer_starts_at(file + from + " --to sirgas2000", -47.00044541, -20.00047165,
                                   degrees_a_millimetre);
    ok("sgb transform geomcrs.geojson --to sirgas2000 -o r.geojson");
    EXPECT_THAT(read("r.geojson"), Not(HasSubstr("4618")));
}

TEST_F(Labels, AGeoJsonCrsThatIsNotUnderstoodIsNotTakenForWgs84) {
    const std::string command = "sgb transform g.geojson --to sirgas2000 -o r.gpkg";
    write_geojson(crs_named("Datum da Fazenda"), feature());
    refused(command, 1, "says 'Datum da Fazenda', which sgb does not understand");
    expect_layer_starts_at("g.geojson --from sad69 --to sirgas2000", -47.00044541, -20.00047165,
                           degrees_a_millimetre);
    write_geojson("", feature(crs_named("EPSG:4618")) + "," + feature(crs_named("EPSG:4674")));
    refused(command, 1, "its features have different CRSs");
    write_geojson("", feature(crs_named("EPSG:4618")) + "," + feature());
    refused(command, 1, "its features have different CRSs");
    // Among the properties it is the user's own data.
    write_geojson("", feature("", crs_named("EPSG:4618") + R"("n":1)"));
    expect_layer_starts_at("g.geojson --to sirgas2000", -47, -20, degrees_a_millimetre);
}

TEST_F(Labels, FeaturesInDifferentCrssAreRefused) {
    for (const std::string file : {"mix.gml", "mixenv.gml"})
        for (const std::string from : {"", " --from sad69/utm23s"})
            refused("sgb transform " + file + from + to_utm + "-o r.gpkg", 1,
                    "its features have different CRSs: SAD69 / UTM zone 23S, and SIRGAS 2000");
    ok("sed -i 's/EPSG:31983/EPSG:29193/; s/EPSG:29192/urn:ogc:def:crs:EPSG::29193/' mix.gml");
    expect_layer_starts_at("mix.gml" + to_utm, known_east, known_north);
}

TEST_F(Labels, AGeoPackageLayerWithGeometriesOfAnotherSrsIsRefused) {
    ok("ogr2ogr two.gpkg marcos.shp -a_srs EPSG:29193 -nln 'a \"b' -lco SPATIAL_INDEX=NO\n"
       "ogr2ogr -update two.gpkg Mixed.shp -a_srs EPSG:31983 -nln modern");
    const std::string arguments = "two.gpkg --layer 'a \"b'" + to_utm;
    expect_layer_starts_at(arguments, known_east, known_north);
    ok(R"(sqlite3 two.gpkg 'INSERT INTO "a ""b"(geom) SELECT geom FROM modern')");
    refused("sgb transform " + arguments + "-o r.gpkg", 1,
            "its features have different CRSs: SAD69 / UTM zone 23S, and SIRGAS 2000");
}

TEST_F(Labels, APrjOrQpjCountsInAnyLetterCase) {
    refused("sgb transform Mixed.shp --from sad69/utm23s -o r.shp" + to_utm, 1,
            "by its .prj, its CRS is SIRGAS 2000 / UTM zone 23S, but --from says SAD69");
    expect_layer_starts_at("Mixed.shp" + to_utm, 333000, 7395000);
    ok("mv q96.qpj q96.QPJ");
    for (const std::string &command : {"transform -o r.shp" + to_utm, std::string("inspect ")})
        EXPECT_THAT(ok("sgb " + command + "q96.shp 2>&1"),
                    HasSubstr("its .qpj says SAD69(96). If that is right, add --datum sad69-96"));
    ok("cp sidecar.prj q96.QPJ; cp sidecar.prj plain.PRJ");
    refused("sgb transform q96.shp -o r.shp" + to_utm, 1, "but its .qpj says SIRGAS 2000");
    refused("sgb transform plain.tif -o r.tif" + to_utm, 1, "but its .prj says SIRGAS 2000");
}

TEST_F(Labels, APrjBesideATableIsObeyedAndFollowsTheResult) {
    for (const std::string from : {"sad69/utm23s", "sad69/utm", "sirgas2000/utm22s"})
        refused("sgb transform sidecar.csv --from " + from + to_utm, 1,
                "sidecar.csv: by its .prj, its CRS is SIRGAS 2000 / UTM zone 23S, but --from says");
    ok("cp lote.prj sidecar.prj; echo Real,Real,String >sidecar.csvt");
    EXPECT_EQ(ok("sgb inspect --json sidecar.csv | jq -r '.[0].command'"),
              "sgb transform sidecar.csv --to sirgas2000/utm23s -o sidecar-sirgas.csv\n");
    for (const std::string result : {"r", "sidecar"}) {
        ok("sgb transform sidecar.csv" + to_utm + "-o " + result + ".csv");
        const auto row = csv_rows(read(result + ".csv")).at(0);
        EXPECT_NEAR(std::stod(row.at(0)), known_east, 1e-3);
        EXPECT_NEAR(std::stod(row.at(1)), known_north, 1e-3);
        EXPECT_THAT(ok("gdalsrsinfo -o epsg " + result + ".prj"), HasSubstr("EPSG:31983"));
    }
    EXPECT_EQ(read("sidecar.csvt"), "Real,Real,String\n");
    ok("sgb transform sidecar.csv --to sirgas2000/utm -o r.csv; test ! -e r.prj");
}

TEST_F(Labels, ThePrjOfAShapefileSaysNothingOfATableOfItsName) {
    write("lote.csv", "lat,lon\n-20,-47\n");
    ok("sgb transform lote.csv --from corrego --to sirgas2000 -o r.csv; test ! -e r.prj");
}

TEST_F(Labels, TheAreaIsCheckedHoweverTheCrsCame) {
    for (const std::string datum : {"", " --datum sad69"})
        refused("sgb transform no-area-check/p.shp --to sirgas2000 -o r.shp" + datum, 1, "outside");
}

TEST_F(Labels, InspectReadsAPrjThatTransformMends) {
    EXPECT_EQ(ok("sgb inspect --json no-unit/lotes.shp | jq -r '.[0].datum'"), "sad69\n");
    expect_layer_starts_at("no-unit/lotes.shp" + to_utm, known_east, known_north);
}

TEST_F(Labels, NumbersInAnotherUnitAreNamedWithAdviceThatWorks) {
    const std::string degrees = "--from EPSG:4674 --datum sirgas2000",
                      kilometres = "--from '+proj=utm +zone=23 +south +units=km' --datum sad69";
    refused("sgb transform degrees-labelled-utm.shp --to sirgas2000 -o r.shp", 1,
            "The numbers look like degrees. If they are, give " + degrees);
    expect_layer_starts_at("degrees-labelled-utm.shp --to sirgas2000 " + degrees, -42.87, -20.75,
                           degrees_a_millimetre);
    refused("sgb transform sheet-in-km.dgn --from sad69/utm23s -o r.gpkg" + to_utm, 1,
            "The numbers look like kilometres. If they are, give " + kilometres);
    // The drawing has 332.99999 7394.99999.
    expect_layer_starts_at("sheet-in-km.dgn " + kilometres + to_utm, known_east - 0.01,
                           known_north - 0.01, 2e-3);
}

TEST_F(Labels, ABrokenProjIsNamedAsThat) {
    for (const std::string &command : {"transform -o r.tif" + to_utm, std::string("inspect ")}) {
        const Result result =
            run("mkdir -p empty; PROJ_DATA=$PWD/empty sgb " + command + "sirgas.tif 2>&1");
        EXPECT_EQ(result.status, 1);
        EXPECT_THAT(result.out, testing::AllOf(HasSubstr("proj.db"), HasSubstr("PROJ_DATA"),
                                               Not(HasSubstr("no CRS"))));
    }
}

TEST_F(Labels, TheFilesEpochIsUsedAndAResultCarriesItsOwn) {
    const std::string moved = " --to sirgas2000 --to-epoch 2000.4";
    refused("sgb transform epoch.fgb --epoch 2000.4 --to sirgas2000 -o r.gpkg", 1,
            "its coordinates are of the epoch 2020.5, but --epoch says 2000.4");
    // The routes of tables are held to their publications elsewhere.
    const Point expected =
        csv_points(ok("sgb transform --from itrf2014 --epoch 2020.5" + moved, "lat,lon\n-20,-47\n"),
                   0)
            .at(0);
    ASSERT_GT(std::abs(expected[0] + 20), 100 * degrees_a_millimetre);
    expect_layer_starts_at("epoch.fgb" + moved, expected[1], expected[0], degrees_a_millimetre);
    for (const std::string result : {"e.gpkg", "e.fgb", "e.shp"}) {
        ok("sgb transform epoch.fgb --to itrf2008 --to-epoch 2010.25 -o " + result);
        EXPECT_THAT(ok("sgb transform " + result + " --to sirgas2000 -o back.gpkg 2>&1"),
                    HasSubstr("epoch: 2010.25"));
    }
    EXPECT_THAT(ok("ogrinfo -al -so e.gpkg"), HasSubstr("Coordinate epoch: 2010.25"));
}

TEST_F(Labels, AResultThatComesBackIsRefusedInEveryFormat) {
    const std::string again = " --from sad69/utm23s --to wgs84 -o ";
    for (const std::string extension : {"gpkg", "shp", "geojson", "kml", "kmz", "dxf", "tab", "mif",
                                        "fgb", "gml", "csv", "tif", "img", "png"}) {
        const bool is_a_raster = extension == "tif" || extension == "img" || extension == "png";
        const std::string result = extension + "-result." + extension;
        ok("sgb transform " + std::string(is_a_raster ? "plain.tif" : "lote.shp") + again + result);
        refused("sgb transform " + result + again + "twice." + extension, 1,
                "it is already converted: sgb made it from SAD69 / UTM zone 23S");
    }
}

TEST_F(Labels, AResultIsKnownThroughALinkOrAVrt) {
    ok("mkdir far; sgb transform lote.shp -o far/d.dxf" + to_utm + "; ln -s far/d.dxf link.dxf");
    write_layer_vrt("far/d.dxf", "entities");
    for (const std::string file : {"link.dxf", "layer.vrt"})
        refused("sgb transform " + file + " --from sad69/utm23s -o r.gpkg" + to_utm, 1,
                "it is already converted");
}

TEST_F(Labels, TheProvenanceOfAFileThatHasChangedIsNoLabel) {
    const std::string from = " --from sad69/utm23s";
    ok("sgb transform marcos.shp -o d.dxf" + to_utm + "; sgb transform lote.shp -o s.shp" + to_utm);
    EXPECT_THAT(ok("sgb transform d.dxf -o r.gpkg" + to_utm + "2>&1"),
                HasSubstr("its .sgb.txt says that it is in SIRGAS 2000 / UTM zone 23S"));
    ok("ogr2ogr -select '' d.dxf marcos.shp\n"
       " ogr2ogr -overwrite -a_srs EPSG:29193 s.shp marcos.shp");
    refused("sgb transform d.dxf -o r.gpkg" + to_utm, 1, "it has no CRS");
    refused("sgb transform d.dxf -o r.gpkg" + from + to_utm, 1,
            "If it is other data, add --datum sad69");
    expect_layer_starts_at("d.dxf --datum sad69" + from + to_utm, known_east, known_north);
    expect_layer_starts_at("s.shp" + from + to_utm, known_east, known_north);
}

TEST_F(Labels, DatumConvertsAResultAgain) {
    ok("sgb transform lote.shp" + to_utm + "-o once.dxf");
    EXPECT_THAT(ok("sgb transform once.dxf --from sad69/utm23s --datum sad69" + to_utm +
                   "-o twice.dxf 2>&1"),
                HasSubstr("warning: sgb has already converted it to SIRGAS 2000"));
    EXPECT_NEAR(numbers("twice.dxf").at(0) - numbers("once.dxf").at(0), known_east - 333000, 0.1);
    ok("sgb transform once.dxf --to sirgas2000 -o on.gpkg");
    ok("sgb transform once.dxf --from sirgas2000/utm23s --to sad69/utm23s -o back.dxf");
    EXPECT_NEAR(numbers("back.dxf").at(0), 330000, 1e-3);
}

} // namespace
