// sgb inspect.
#include "support/gis.h"

namespace {

class Inspection : public Gis {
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

    std::string of(const std::string &name, const std::string &query) const {
        return ok("jq -r --arg name " + quoted_for_shell(name) +
                  " '.[] | select(.path | contains($name)) | " + query + "' found");
    }

    const std::string point = "n,WKT\n1,POINT(333000 7395000)\n";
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

} // namespace
