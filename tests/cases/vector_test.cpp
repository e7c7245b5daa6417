// sgb transform on vector files.
#include "support/gis.h"

namespace {

// A drawing has no place for fields, and newer releases of ogr2ogr stop rather than drop them.
const std::string without_fields = "-select ''";

using Vectors = Gis;

const std::string lots =
    "nome,WKT\n"
    "São João,\"POLYGON((333000 7395000,333000 7395100,333100 7395100,333000 7395000))\"\n"
    "Açaí,\"POLYGON((334000 7395000,334000 7395100,334100 7395100,334000 7395000))\"\n";
const std::string one_bad_lot =
    lots + "longe,\"POLYGON((334000 7395000,334000 739510,334100 1395100,334000 7395000))\"\n";

class EveryCrs : public Gis, public testing::WithParamInterface<const char *> {};

TEST_P(EveryCrs, GivesAShapefileTheAnswerOfText) {
    NEEDS_SHARED_GRIDS();
    const std::string name = GetParam(),
                      crs = read_file(SOURCE_DIR "/tests/inputs/crs/" + name + ".prj");
    const bool is_projected = crs.rfind("PROJCS", 0) == 0;
    const std::string x = is_projected             ? "333000"
                          : name == "rio-meridian" ? "-3.8275"
                                                   : "-47",
                      y = is_projected ? "7395000" : "-20";
    make("a.shp", "id,WKT\n1,POINT(" + x + " " + y + ")\n", "");
    write("a.prj", crs);
    write("a.txt", "id,x,y\n1," + x + "," + y + "\n");
    const std::string datum =
        name.rfind("unknown", 0) == 0
            ? " --datum " + std::string(name == "unknown-on-hayford" ? "corrego" : "sad69")
            : "";
    if (!datum.empty())
        refused("sgb transform a.shp --to sirgas2000 -o b.shp", 1, datum);
    if (name == "meridian-out-of-range") {
        EXPECT_THAT(run("sgb transform a.shp --to sirgas2000 -o b.shp").err,
                    HasSubstr("out of range"));
        EXPECT_FALSE(has("ls b.*"));
        return;
    }
    const Point text =
        csv_points(
            ok("sgb transform a.txt --from a.prj --to sirgas2000 --output-format csv" + datum), 1)
            .at(0);
    for (const char *before :
         {"", "mkdir -p home/.local/share/proj; cp \"$GRIDS\"/*.tif home/.local/share/proj; "}) {
        ok(before + ("sgb transform a.shp --to sirgas2000 -o b.shp" + datum));
        EXPECT_THAT(
            numbers("b.shp"),
            testing::Pointwise(testing::DoubleNear(degrees_a_millimetre / 10), {text[1], text[0]}));
    }
    if (name.rfind("name-", 0) == 0)
        expect_the_known_point("b.shp");
}

INSTANTIATE_TEST_SUITE_P(Fault, EveryCrs,
                         testing::Values("meridian-out-of-range", "name-mean", "name-short",
                                         "name-upper-case", "no-primem", "nwl10d-from-ogr2ogr",
                                         "old-towgs84", "other-flattening", "rio-meridian",
                                         "unknown-on-hayford", "unknown-on-sad69-ellipsoid",
                                         "zero-towgs84"));

TEST_F(Vectors, EachFormatIsReadAndWritten) {
    make("a.shp", lots);
    for (const std::string format :
         {"gpkg", "geojson", "kml", "kmz", "fgb", "gml", "csv", "dxf", "shp"}) {
        ok("sgb transform a.shp --to sirgas2000 -o b." + format);
        expect_the_known_point("b." + format);
        if (format != "dxf") {
            EXPECT_THAT(dump("b." + format), HasSubstr("São João")) << format;
        }
    }
    for (const std::string format : {"gpkg", "geojson", "mif", "dxf"}) {
        const std::string flags = format == "dxf" ? without_fields : "";
        ok("ogr2ogr " + flags + " c." + format + " a.shp; sgb transform c." + format +
           " --from sad69/utm23s --to sirgas2000 -o d.gpkg");
        expect_the_known_point("d.gpkg");
    }
    ok("\"$PYTHON\" -m zipfile -c a.zip a.shp a.shx a.dbf a.prj; sgb transform a.zip --to "
       "sirgas2000 -o e.gpkg");
    expect_the_known_point("e.gpkg");
}

TEST_F(Vectors, MapInfoKeepsMillimetres) {
    make("a.tab", lots,
         "-a_srs EPSG:29193 -lco BOUNDS=300000,7300000,400000,7400000 -lco ENCODING=CP1252");
    ok("sgb transform a.tab --to sirgas2000 --to-datum wgs84 -o b.tab");
    expect_the_known_point("b.tab");
    EXPECT_THAT(dump("b.tab"), HasSubstr("Açaí"));
}

// A Shapefile from ogr2ogr gives a real number 24 places.
TEST_F(Vectors, MapInfoTakesAWideRealAsAFloat) {
    make("in.shp", "WKT,area\nPOINT (333000 7395000),333000.25\n",
         "-a_srs EPSG:29193 -oo AUTODETECT_TYPE=YES");
    ok("sgb transform in.shp --to wgs84/utm23s -o out.tab");
    EXPECT_THAT(dump("out.tab"), HasSubstr("area (Real) = 333000.25\n"));
}

TEST_F(Vectors, KmlIsWgs84UnlessTheDatumIsGiven) {
    make("a.kml", "Name,WKT\nmarco,POINT(-47 -20)\n", "-a_srs EPSG:4326");
    refused("sgb transform a.kml --from sad69 --to sirgas2000 -o b.kml", 1, "add --datum sad69");
    ok("sgb transform a.kml --datum sad69 --to sirgas2000 -o b.kml");
    EXPECT_NEAR(numbers("b.kml").at(1), -20.00047165, degrees_a_millimetre);
    EXPECT_THAT(read("b.kml"), HasSubstr("<name>marco</name>"));
}

TEST_F(Vectors, LayersIdsCurvesMeasuresAndEmptyGeometriesSurvive) {
    make("a.gpkg",
         "fid,n,WKT\n"
         "7,1,\"CIRCULARSTRING ZM(333000 7395000 700 1.5,333050 7395050 701 2,333100 7395000 702 "
         "3)\"\n"
         "9,2,POINT EMPTY\n12,3,\n"
         "40,4,\"GEOMETRYCOLLECTION(POINT(333000 7395000),"
         "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(333000 7395000,333050 7395050,333100 "
         "7395000),(333100 7395000,333000 7395000))))\"\n",
         "-a_srs EPSG:29193 -nln arcos -oo AUTODETECT_TYPE=YES");
    make("a.gpkg", "n,WKT\n1,POINT(-47 -20)\n", "-update -a_srs EPSG:4276 -nln doppler");
    make("a.gpkg", "chave,valor\n007,x\n", "-update -nln tabela");
    const Result result = run("sgb transform a.gpkg --to sirgas2000 -o b.gpkg");
    EXPECT_THAT(result.err, testing::EndsWith("features converted: 6; rejected: 0; layers: 3\n"));
    const std::regex coordinates("-?(33\\d{4}|4[67](\\.\\d+)?) -?(739\\d{4}|(19|2\\d)(\\.\\d+)?)"),
        metadata("(  SGB_.*|Metadata:)\n");
    auto without_them = [&](const char *file) {
        return std::regex_replace(std::regex_replace(dump(file), metadata, ""), coordinates, "X Y");
    };
    EXPECT_EQ(without_them("b.gpkg"), without_them("a.gpkg"));
    EXPECT_THAT(dump("b.gpkg"), HasSubstr("OGRFeature(arcos):40"));
    expect_the_known_point("b.gpkg");
    EXPECT_THAT(ok("ogrinfo -so b.gpkg doppler"),
                testing::AllOf(HasSubstr("SGB_SOURCE_CRS=NSWC"), HasSubstr("SGB_SOURCES=IBGE")));

    refused("sgb transform a.gpkg --to sirgas2000 -o b.shp", 2, "--layer NAME");
    refused("sgb transform a.gpkg --layer arco --to sirgas2000 -o b.shp", 2, "only 'arcos'");
    refused("sgb transform a.gpkg --layer arcos --to sirgas2000 -o b.shp", 1,
            "holds only one kind");
    refused("sgb transform a.gpkg --layer arcos --to sirgas2000 -o b.geojson", 1,
            "feature 7: it has arcs");
    ok("sgb transform a.gpkg --layer doppler --to sirgas2000 -o b.shp");
}

TEST_F(Vectors, ZChangesOnlyWhenItIsCalledEllipsoidal) {
    make("a.shp", "n,WKT\n1,POINT Z(-47 -20 700)\n", "-a_srs EPSG:4618");
    ok("sgb transform a.shp --to sirgas2000 -o b.shp; sgb transform a.shp --to sirgas2000 "
       "--ellipsoidal -o c.shp");
    EXPECT_EQ(numbers("b.shp").at(2), 700);
    const Points by_proj =
        through("cct -d 6 +proj=pipeline +step +proj=cart +ellps=aust_SA +step +proj=helmert "
                "+x=-67.35 +y=3.88 +z=-38.22 +step +inv +proj=cart +ellps=GRS80",
                {{-47, -20, 700}});
    EXPECT_NEAR(numbers("c.shp").at(2), by_proj[0][2], 1e-4);
    refused("sgb transform a.shp --to sad69 -o d.tab", 1, "it has heights");
}

TEST_F(Vectors, AShapefilesAttributesKeepTheirBytes) {
    make("a.shp", lots, "-a_srs EPSG:29193 -lco ENCODING=CP850");
    ok("sgb transform a.shp --to sirgas2000/utm23s -o b.shp; cmp a.dbf b.dbf; cmp a.cpg b.cpg");
    make("c.shp", lots, "-a_srs EPSG:29193 -lco ENCODING=CP1252");
    ok("rm c.cpg; sgb transform c.shp --to sirgas2000 -o c.gpkg");
    EXPECT_THAT(dump("c.gpkg"), HasSubstr("Açaí"));
}

TEST_F(Vectors, WhatAFormatWouldLoseIsRefusedOrNamed) {
    make("a.gpkg",
         "fid,proprietario_nome,latitude,longitude,WKT\n5,x,-23,-46,POINT(333000 7395000)\n",
         "-a_srs EPSG:29193 -oo AUTODETECT_TYPE=YES");
    EXPECT_THAT(run("sgb transform a.gpkg --to sirgas2000 -o b.shp").err,
                testing::AllOf(HasSubstr("'proprietario_nome' to 'proprietar'"),
                               HasSubstr("their ids change"),
                               HasSubstr("stay in the old system: 'latitude' 'longitude'")));
    make("c.gpkg", "obs,WKT\n" + std::string(300, 'x') + ",POINT(333000 7395000)\n");
    refused("sgb transform c.gpkg --to sirgas2000 -o d.shp", 1,
            "feature 1: it cannot be written whole");
    refused("sgb transform c.gpkg --to sad69 -o d.tab", 1, "a text is too long");
    make("e.gpkg", "Layer,WKT\nRótulos,POINT(333000 7395000)\n");
    EXPECT_THAT(ok("sgb transform e.gpkg --to sirgas2000 -o e.dxf; ogrinfo -al e.dxf"),
                HasSubstr("Layer (String) = Rótulos"));
}

TEST_F(Vectors, FromSuppliesACrsButMayNotContradictOne) {
    make("none.shp", lots, "");
    refused("sgb transform none.shp --to sirgas2000 -o b.shp", 1, "it has no CRS");
    ok("sgb transform none.shp --from sad69/utm23s --to sirgas2000 -o b.shp");
    expect_the_known_point("b.shp");
    make("a.shp", lots);
    for (const std::string from : {"corrego/utm23s", "sad69/utm22s", "corrego", "EPSG:4618"})
        refused("sgb transform a.shp --to sirgas2000 -o c.shp --from " + from, 1,
                "its CRS is SAD69 / UTM zone 23S, but --from says");
    make("wrong.shp", lots, "-a_srs EPSG:31982");
    for (const std::string flags : {"a.shp --from sad69", "a.shp --from EPSG:29193",
                                    "wrong.shp --from sad69/utm23s --datum sad69"}) {
        ok("rm -f c.*; sgb transform --to sirgas2000 -o c.shp " + flags);
        expect_the_known_point("c.shp");
    }
}

TEST_F(Vectors, AFormatThatWouldMislabelTheResultIsRefused) {
    make("a.shp", lots);
    refused("sgb transform a.shp --to sad69 -o b.kml", 2, "wrong place");
    refused("sgb transform a.shp --to sirgas2000/utm23s -o b.geojson", 2, "wrong place");
    refused("sgb transform a.shp --to nwl10d -o b.tab", 1, "cannot record NWL-10D");
    refused("sgb transform a.shp --to sad69 -o b.xyz", 2, ".gpkg .shp");
    EXPECT_EQ(ok("ls -A | grep -c -e '^b' -e sgb- || true"), "0\n");
}

TEST_F(Vectors, AFeatureThatFailsStopsTheRunOrIsSavedWhole) {
    make("a.shp", one_bad_lot);
    make("b.shp", "n,WKT\n1,POINT(1 2)\n");
    ok("touch b.qix; md5sum b.* > sums");
    refused("sgb transform a.shp --to sirgas2000 -o b.shp", 1,
            "layer 'a', feature 2: the point (334");
    ok("md5sum -c sums; ! ls -d .sgb-*");
    for (const std::string rejects : {"r.shp", "r.gpkg"}) {
        refused("sgb transform a.shp --to sirgas2000 -o b.shp --rejects " + rejects, 1,
                "features converted: 2; rejected: 1");
        EXPECT_EQ(numbers("b.shp").size(), 16U);
        const auto all = numbers("a.shp");
        EXPECT_EQ(numbers(rejects), std::vector<double>(all.begin() + 16, all.end()));
        EXPECT_THAT(dump(rejects), HasSubstr("longe"));
        EXPECT_THAT(dump("b.shp"), Not(HasSubstr("longe")));
    }
    EXPECT_FALSE(has("ls b.qix"));
    EXPECT_THAT(read("b.shp.sgb.txt"),
                testing::AllOf(HasSubstr("SGB_SOURCE_CRS=SAD69 / UTM zone 23S\n"),
                               HasSubstr("SGB_ROUTE=sirgas2000-2005"),
                               HasSubstr("SGB_ACCURACY=5 m")));
}

TEST_F(Vectors, DegreesUnderAUtmLabelAreRefused) {
    make("a.shp", "n,WKT\n1,POINT(-60 2)\n", "-a_srs EPSG:29170");
    refused("sgb transform a.shp --to sirgas2000 -o b.shp", 1, "no possible UTM easting");
}

TEST_F(Vectors, TheInputIsNeverReplaced) {
    make("a.shp", lots);
    ok("ln -s a.shp link.shp; ogr2ogr " + without_fields +
       " c.dxf a.shp; cp a.prj c.prj; md5sum a.* c.* > sums");
    for (const std::string flags :
         {"a.shp -o a.shp", "a.shp -o ./link.shp", "a.shp -o a.SHP", "c.dxf -o c.shp"})
        refused("sgb transform --to sirgas2000 " + flags, 2, "part of the input");
    refused("sgb transform a.shp --to sirgas2000 -o b.shp --rejects a.shp", 2, "a file of its own");
    ok("md5sum -c sums");
}

TEST_F(Vectors, DamageAndAFullDiskLeaveNothing) {
    std::string rows = "n,WKT\n";
    for (int i = 0; i < 3000; i++)
        rows += "1,POINT(333000 7395000)\n";
    make("a.shp", rows);
    for (const std::string format : {"shp", "gpkg", "geojson", "dxf", "kml"})
        refused("ulimit -f 40; sgb transform a.shp --to sirgas2000 -o b." + format, 1, "error");
    refused("truncate -s 50000 a.shp; sgb transform a.shp --to sirgas2000 -o b.gpkg", 1,
            "is damaged");
    EXPECT_EQ(ok("ls -A | grep -c -e '^b' -e sgb- || true"), "0\n");
}

TEST_F(Vectors, ALongRunShowsProgressAndAnInterruptedOneLeavesNothing) {
    std::string rows = "n,WKT\n";
    for (int i = 0; i < 50000; i++)
        rows += std::to_string(i) + ",POINT(333000 7395000)\n";
    make("a.shp", rows);
    const std::string paused =
        "sgb transform a.shp --to sirgas2000 -o b.geojson & "
        "until compgen -G '.sgb-*' > /dev/null; do kill -0 $!; done; kill -STOP $!; ";
    EXPECT_EQ(ok(paused + "kill -TERM $!; kill -CONT $!; wait $! || echo $?"), "143\n");
    EXPECT_EQ(ok("ls -A | grep -c -e '^b' -e sgb- || true"), "0\n");
    write("slow.sh", paused + "sleep 0.7; kill -CONT $!; wait $!");
    EXPECT_THAT(ok("script -qec 'bash -e slow.sh' /dev/null"),
                testing::ContainsRegex("sgb: [0-9]+ features, [0-9]+%"));
}

TEST_F(Vectors, OptionsForTheOtherKindOfFileAreRefused) {
    make("a.shp", lots);
    write("t.csv", "lat,lon\n-20,-47\n");
    refused("sgb transform a.shp --to sirgas2000", 2, "-o FILE");
    refused("sgb transform a.shp --to sirgas2000 -o b.shp --dms", 2, "--dms does not apply");
    refused("sgb transform a.shp --to sirgas2000 -o b.shp --resampling cubic", 2, "no raster");
    refused("sgb transform a.shp --to sirgas2000 -o b.shp --no-height --ellipsoidal", 2,
            "exclude each other");
    refused("sgb transform a.shp --to local -o b.shp", 2, "which a local grid lacks");
    refused("sgb transform a.shp --to sirgas2000/xyz -o b.shp", 2, "only in tables");
    refused("sgb transform t.csv --from sad69 --to sirgas2000 --layer a", 2,
            "--layer does not apply");
    refused("sgb transform t.csv --from sad69 --to sirgas2000 -o b.shp", 2, "written as a table");
    const std::string table = "sgb transform t.csv --from sad69 --to sirgas2000 ";
    refused(table + "--rejects b.shp", 2, "saved as text");
    refused(table + "-o b.xlsx", 2, "only in its own format");
    refused("sgb transform '" SOURCE_DIR "/data/examples/pocos.xlsx' --from by-row --to sirgas2000 "
            "-o b.xlsx --output-format csv",
            2, "can only be anp");
}

TEST_F(Vectors, TextLoadsNeitherGdalNorLibzip) {
    write("t.tab", "lat\tlon\n-20\t-47\n");
    const Result result = run("LD_DEBUG=files sgb transform t.tab --from sad69 --to sirgas2000; "
                              "LD_DEBUG=files ldd \"$BUILD\"/lib*/libsgb.so >&2");
    EXPECT_THAT(result.out, HasSubstr("-20.0004716"));
    EXPECT_THAT(result.err, testing::AllOf(HasSubstr("libc.so"), Not(HasSubstr("libgdal")),
                                           Not(HasSubstr("libzip"))));
}

} // namespace
