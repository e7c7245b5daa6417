// sgb inspect.
#include "support/gis.h"

namespace {

class Findings : public Gis {
  protected:
    std::string of(const std::string &name, const std::string &query) const {
        return ok("jq -r --arg name " + quoted_for_shell(name) +
                  " '.[] | select(.path | contains($name)) | " + query + "' found");
    }

    const std::string point = "n,WKT\n1,POINT(333000 7395000)\n";
};

class Inspection : public Findings {
  protected:
    void SetUp() override {
        Gis::SetUp();
        ok("mkdir -p acervo/antigo");
        for (const std::string name : {"name-short", "zero-towgs84", "unknown-on-hayford"}) {
            make("acervo/antigo/" + name + ".shp", point, "");
            ok("cp \"$SOURCE/tests/inputs/crs/" + name + ".prj\" acervo/antigo");
        }
        make("acervo/d'água.gpkg", point);
        make("acervo/none.shp", point, "");
        make("acervo/north.shp", point, "-a_srs EPSG:29172");
        write("acervo/marcos.csv", "id;E;N;Fuso;Datum\n1;333000;7395000;23;SAD69\n");
        write("acervo/leia-me.txt", "Acervo de 1985\n");
        ok("gdal_create -outsize 4 4 -a_srs EPSG:22523 -a_ullr 333000 7395000 333040 7394960 "
           "acervo/carta.tif; sgb inspect acervo --json > found");
    }
};

TEST_F(Inspection, NamesEachFilesDatumPlaceAndProblems) {
    EXPECT_EQ(
        ok("jq -c '[.[] | [.datum, (.problems | length)]]' found"),
        R"([["sad69",0],[null,1],["sad69",1],["corrego",0],["sad69",0],["sad69",0],[null,1],["sad69",1]])"
        "\n");
    EXPECT_THAT(of("hayford", ".problems[]"), HasSubstr("unknown datum"));
    EXPECT_THAT(of("zero", ".problems[]"), HasSubstr("TOWGS84 is all zeros"));
    EXPECT_THAT(of("north", ".problems[]"), HasSubstr("outside the area of their CRS"));
    EXPECT_THAT(of("none", ".problems[]"), HasSubstr("no CRS"));
    EXPECT_NEAR(std::stod(of("short", ".area.south")), known_lat, 1e-3);
    // A zero TOWGS84 leaves the whole shift undone, which shared/faults/README.md puts at 70 m.
    EXPECT_NEAR(std::stod(of("zero", ".gdal_miss_m")), 70, 2);
    EXPECT_LT(std::stod(of("gua", ".gdal_miss_m")), 0.001);
    EXPECT_THAT(ok("sgb inspect acervo/none.*"),
                testing::MatchesRegex("acervo/none.shp[^/]*convert:.*--from DATUM/ZONE[^\n]*\n"));
    refused("sgb inspect absent", 1, "cannot read absent");
}

TEST_F(Inspection, ItsCommandsWork) {
    ok("jq -r '.[] | select(.path | test(\"north\") | not) | .command' found | sed "
       "'s,DATUM/ZONE,sad69/utm23s,; s,ZONE,utm23s,; s,DATUM,corrego,' | bash -e");
    EXPECT_EQ(ok("sgb inspect --json acervo | jq -c '[.[] | select(.path | test(\"-sirgas\")) | "
                 "[.datum, .command]] | [length, unique]'"),
              "[7,[[\"sirgas2000\",null]]]\n");
}

TEST_F(Findings, NoFileIsCreatedAndABadOneStopsNothing) {
    ok("mkdir in tmp; cp \"$SOURCE\"/data/examples/{pocos.xlsx,marks.csv,lotes.*} "
       "\"$SOURCE\"/tests/layers/wrong-labels/sirgas.tif in; head -c 20 in/sirgas.tif > in/a.tif");
    // A file that is made and removed again would change the time of its folder.
    const std::string listing = "find in tmp -printf '%p %s %T@\\n' | sort";
    const std::string before = ok(listing);
    ok("TMPDIR=$PWD/tmp sgb inspect in --json > found");
    EXPECT_EQ(ok(listing), before);
    EXPECT_EQ(
        ok("jq -c '[.[] | [.path, .messages[].code]]' found"),
        R"([["in/a.tif","unknown-format"],["in/lotes.shp"],["in/marks.csv","datum-not-stated"],)"
        R"(["in/pocos.xlsx"],["in/sirgas.tif"]])"
        "\n");
}

TEST_F(Findings, ProblemsAreThoseOfTheConversion) {
    write("poucos.csv", "id;lat_sad69;lon_sad69\n1;-20,5;-47,5\n2;-20,5;sem\n3;-21,5;-48,5\n");
    ok("sgb inspect poucos.csv --json > found");
    ok("$(jq -r '.[0].command' found) --report report.json || true");
    EXPECT_EQ(ok("jq -c '.[0].messages' found"),
              ok("jq -c '[.messages[] | select(.severity == \"error\")]' report.json"));
    EXPECT_EQ(of("poucos", "[.messages[0].place.line, .area.south + 0] | tojson"), "[3,-21.5]\n");
}

TEST_F(Findings, LeaveToTheUserWhatOnlyTheUserKnows) {
    ok("mkdir acervo; cp \"$SOURCE\"/tests/layers/wrong-labels/p.* "
       "\"$SOURCE\"/tests/tables/unsigned-north.csv "
       "\"$SOURCE\"/tests/layers/guessed-datums/erdas-citation.tif acervo");
    write("acervo/far.vrt", "<OGRVRTDataSource><OGRVRTLayer name='out'><SrcDataSource>" +
                                (folder / "out.shp").string() +
                                "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>");
    make("out.shp", point);
    ok("sgb inspect acervo --json > found");
    EXPECT_THAT(of("unsigned", ".command"), HasSubstr("--hemisphere VALUE"));
    EXPECT_THAT(of("erdas", ".command"), HasSubstr("--datum DATUM"));
    EXPECT_THAT(of("p.shp", ".command"), HasSubstr("p.shp --to sirgas2000/utm20s -o"));
    EXPECT_EQ(of("far", "[.datum, .command, .messages[].code] | tojson"),
              "[null,null,\"refers-outside-its-folder\"]\n");
}

TEST_F(Findings, CoverOnlyTheStartOfALongTable) {
    ok("(echo lat_sad69,lon_sad69; yes -- -20.5,-47.5 | head -40000 || true; echo -10.5,-40.5) > "
       "long.csv; "
       "sgb inspect long.csv --json > found");
    EXPECT_EQ(of("long", "[.area.north + 0, .problems] | tojson"), "[-20.5,[]]\n");
}

TEST_F(Findings, AreInPortugueseButNotInJson) {
    write("marcos.csv", "id;E;N\n1;333000;7395000\n");
    EXPECT_THAT(ok("sgb --lang pt inspect marcos.csv"),
                testing::AllOf(HasSubstr("datum desconhecido"), HasSubstr("--from DATUM/FUSO")));
    EXPECT_EQ(ok("sgb --lang pt inspect marcos.csv --json"), ok("sgb inspect marcos.csv --json"));
}

TEST_F(Findings, SuggestAGeoPackageForMapInfo) {
    make("lote.mif", point);
    ok("$(sgb inspect lote.mif --json | jq -r '.[0].command')");
    EXPECT_NEAR(numbers("lote-sirgas.gpkg").at(0), 332954.929, 0.01); // tests/layers/README.md
}

} // namespace
