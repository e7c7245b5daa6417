// Under sgb run, a change from or to an old Brazilian datum uses a real operation or fails.
#include "support/old_systems.h"
#include "support/oracle.h"

using namespace oracle;

namespace {

class Guard : public Shell {
  protected:
    // Expects no coordinates, and one line of ours that holds `advice`.
    void expect_refusal(const std::string &pair, const std::string &point,
                        const std::string &advice) const {
        const Result result =
            run(knowing_its_grids + "sgb run cs2cs " + pair, point + "\n" + point + "\n");
        EXPECT_THAT(result.out, Not(testing::ContainsRegex("[0-9]"))) << pair;
        size_t lines = 0;
        for (const auto &line : split(result.err, '\n'))
            if (line.rfind("proj-sgb: ", 0) == 0) {
                lines++;
                EXPECT_THAT(line, testing::AllOf(HasSubstr(advice), HasSubstr("--allow-ballpark")))
                    << pair;
            }
        EXPECT_EQ(lines, 1U) << pair << "\n" << result.err;
    }

    void expect_as_stock(const std::string &pair, const std::string &points,
                         const std::string &flags = "") const {
        const Result ours = run("sgb run " + flags + " cs2cs -d 9 " + pair, points);
        EXPECT_EQ(ours.out, ok("cs2cs -d 9 " + pair, points)) << pair;
        EXPECT_THAT(ours.out, testing::ContainsRegex("[0-9]")) << pair;
        EXPECT_THAT(ours.err, Not(HasSubstr("proj-sgb"))) << pair;
    }
};

std::string geographic_on(const std::string &datum, const std::string &figure) {
    return "'GEOGCS[\"Geographic\",DATUM[\"" + datum + "\",SPHEROID[\"x\"," + figure +
           "]],PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]]'";
}

TEST_F(Guard, RefusesAndSaysWhatToDo) {
    expect_refusal("EPSG:5524 EPSG:4674", "-20 -47", "br_ibge_CA61_003.tif");
    expect_refusal("EPSG:4674 EPSG:5524", "-20 -47", "br_ibge_CA61_003.tif");
    expect_refusal("SGB:1020 EPSG:9000", "-20 -47", "through SIRGAS2000");
    expect_refusal("EPSG:9990 EPSG:22523", "-20 -47", "through SIRGAS2000");
    expect_refusal("+proj=utm +zone=23 +south +ellps=aust_SA +to EPSG:4674", "333000 7395000",
                   "if it is SAD69");
    expect_refusal("+proj=longlat +ellps=GRS67 +to EPSG:4674", "-47 -20", "if it is SAD69");
    expect_refusal("EPSG:4618 +to +proj=longlat +ellps=GRS80", "-20 -47", "by its code");
    expect_refusal("+proj=longlat +ellps=aust_SA +towgs84=-57,1,-41 +to +proj=longlat +ellps=GRS80",
                   "-47 -20", "80 ellipsoid': give that CRS");
    expect_refusal("EPSG:4225 +to +proj=longlat +ellps=intl", "-20 -47", "by its code");
}

// PROJ has operations for these pairs, but only for other basins, or for Chile.
TEST_F(Guard, APointOutsideEveryAreaTakesNoOtherPlacesOperation) {
    expect_refusal("EPSG:4208 EPSG:4674", "-15 -48", "outside the area");
    expect_refusal("EPSG:4224 EPSG:4326", "-23 -46", "outside the area");
    expect_refusal("EPSG:4618 EPSG:5360", "-20 -47", "outside the area");
    expect_refusal("EPSG:4618 EPSG:9000", "-20 -47", "through SIRGAS2000");
}

// Belem lies north of EPSG's box for Corrego Alegre. EPSG's translation is 0.16 m from IBGE's
// formula.
TEST_F(Guard, ANationalSetServesAllOfBrazil) {
    const Points belem = {{-1.45, -48.5, 0}};
    EXPECT_LT(miss(through("sgb run cs2cs -d 9 EPSG:4225 EPSG:4674", belem),
                   flattened(transform(frame("corrego"), frame("sirgas2000"), belem))),
              0.16);
}

TEST_F(Guard, CatchesWhatProjDoesNotCallABallpark) {
    expect_refusal("EPSG:4618 +to +proj=longlat +datum=WGS84 +lon_wrap=180", "-20 -47",
                   "through SIRGAS2000");
}

// A later PROJ finds these by their aliases. An earlier one looks up only names with an underscore.
TEST_F(Guard, ASpellingThatProjMissesIsShiftedOrRefused) {
    for (const std::string datum : {"SAD 1969 (Mean)", "SAD69"}) {
        const std::string pair = "-d 8 " + geographic_on(datum, "6378160,298.25") + " EPSG:4674";
        if (run("sgb run cs2cs " + pair, "-47 -20\n").out.rfind("-20.00047165\t-47.00044541", 0) !=
            0)
            expect_refusal(pair, "-47 -20", "if it is SAD69");
    }
}

TEST_F(Guard, ANameThatMentionsADatumIsRefused) {
    expect_refusal(geographic_on("D_Aratu_Campos", "6378388,297") + " EPSG:4674", "-40 -22",
                   "if it is Aratu");
    expect_refusal(geographic_on("D_C_Alegre", "6378388,297") + " EPSG:4674", "-47 -20",
                   "EPSG:4225");
    expect_as_stock(geographic_on("D_Sichuan", "6378388,297") + " EPSG:4326", "104 30\n");
}

TEST_F(Guard, WarnsOfAZeroShiftAndObeysIt) {
    const std::string pair = "cs2cs -d 9 +proj=longlat +ellps=aust_SA +towgs84=0,0,0 +to EPSG:4674";
    const Result result = run("sgb run " + pair, "-47 -20\n");
    EXPECT_EQ(result.out, ok(pair, "-47 -20\n"));
    EXPECT_THAT(result.err, HasSubstr("TOWGS84 of zeros"));
}

TEST_F(Guard, TheGridIsEnoughForCorrego1961) {
    NEEDS_SHARED_GRIDS();
    const std::string command = "PROJ_DATA=$(dirname \"$PROJ_DB\"):$GRIDS ";
    EXPECT_EQ(ok(command + "sgb run cs2cs -d 9 EPSG:5524 EPSG:4674", "-20 -47\n"),
              ok(command + "cs2cs -d 9 EPSG:5524 EPSG:4674", "-20 -47\n"));
    EXPECT_THAT(ok(command + "sgb run cs2cs EPSG:5524 EPSG:4674", "-3 -60\n"), HasSubstr("*\t*"));
}

TEST_F(Guard, AllowBallparkAndThePortableFlavourKeepProjsWay) {
    for (const std::string flags : {"--allow-ballpark", "--portable"}) {
        expect_as_stock("EPSG:5524 EPSG:4674", "-20 -47\n", flags);
        expect_as_stock("EPSG:4208 EPSG:4674", "-15 -48\n", flags);
    }
    EXPECT_NE(run(knowing_its_grids + "sgb run --allow-ballpark sgb run cs2cs EPSG:5524 EPSG:4674",
                  "-20 -47\n")
                  .status,
              0);
}

TEST_F(Guard, LeavesRealAnswersOtherDatumsAndOneDatumsRealisationsAlone) {
    for (const char *pair : {"EPSG:4618 EPSG:4674", "EPSG:4618 EPSG:4326", "EPSG:4225 EPSG:31983",
                             "EPSG:4618 EPSG:5527", "EPSG:5524 EPSG:4225", "EPSG:4291 EPSG:29183",
                             "EPSG:4618 +to +proj=utm +zone=23 +south +ellps=aust_SA",
                             "-r +proj=longlat +ellps=aust_SA +to +proj=poly +ellps=aust_SA",
                             "-r +proj=longlat +ellps=aust_SA +towgs84=-57,1,-41 +to EPSG:4674",
                             "-r +proj=longlat +ellps=clrk66 +to EPSG:4674", "EPSG:4248 EPSG:9000",
                             "EPSG:4202 EPSG:4674", "EPSG:4674 EPSG:9000"})
        expect_as_stock(pair, "-20 -47 700\n-23 -44 0\n");
    expect_as_stock("EPSG:4208 EPSG:4674", "-23 -41\n-11 -38.3\n-4 -37\n");
    expect_as_stock("EPSG:4618 EPSG:4326", "-12 -77\n-33.4 -70.6\n");
}

// No grid joins these heights, so PROJ calls the whole a ballpark. The position is shifted.
TEST_F(Guard, ABallparkForTheHeightAlonePasses) {
    EXPECT_EQ(ok("sgb run cs2cs -d 8 EPSG:4618+5714 EPSG:4674+5773", "-20 -47 1\n"),
              "-20.00047165\t-47.00044541 1.00000000\n");
}

// PROJ alone takes the mean for the continent, or from 9.2 the set of the smallest area: at Foz do
// Iguacu that is Paraguay's.
TEST_F(Guard, Sirgas2000AsAProjStringGetsBrazilsSet) {
    const Points points = {{-30, -51.2, 0}, {-25.5, -54.5, 0}, {-10, -67.8, 0}, {2.8, -60.7, 0}};
    const Points shifted = flattened(transform(frame("sad69"), frame("sirgas2000"), points));
    const std::string wkt =
        "'GEOGCS[\"SIRGAS 2000\",DATUM[\"SIRGAS_2000\",SPHEROID[\"GRS 1980\","
        "6378137,298.257222101],TOWGS84[0,0,0,0,0,0,0]],PRIMEM[\"Greenwich\",0],"
        "UNIT[\"degree\",0.0174532925199433]]'";
    const std::string cs2cs = "sgb run cs2cs -d 10 ";
    for (const std::string &sirgas :
         {std::string("+proj=longlat +ellps=GRS80 +towgs84=0,0,0"), wkt}) {
        EXPECT_LT(miss(through(cs2cs + "-s EPSG:4618 +to " + sirgas, points), shifted), 1e-3);
        EXPECT_LT(miss(through(cs2cs + "-r " + sirgas + " +to EPSG:4618", shifted), points), 1e-3);
    }
    EXPECT_EQ(ok("sgb run cs2cs -d 3 EPSG:29192 +to +proj=utm +zone=22 +south +ellps=GRS80 "
                 "+towgs84=0,0,0",
                 "480000 6680000\n"),
              "479950.129\t6679956.234 0.000\n");
}

TEST_F(Guard, ZerosOnGrs80GetBrazilsSetBesideAGeoid) {
    EXPECT_THAT(ok("sgb run cs2cs -d 8 EPSG:4618 +to +proj=longlat +ellps=GRS80 +towgs84=0,0,0 "
                   "+geoidgrids=egm96_15.gtx",
                   "-20 -47\n"),
                testing::StartsWith("-47.00044541\t-20.00047165"));
}

TEST_F(Guard, ZerosOnGrs80KeepTheirUnitsMeridianAndOtherShifts) {
    const std::string utm = " +to +proj=utm +zone=22 +south +ellps=GRS80 ";
    EXPECT_EQ(
        ok("sgb run cs2cs -d 6 EPSG:29192" + utm + "+towgs84=0,0,0 +units=km", "480000 6680000\n"),
        "479.950129\t6679.956234 0.000000\n");
    expect_as_stock("EPSG:29192" + utm + "+towgs84=0,0,0 +pm=1", "480000 6680000\n");
    expect_as_stock("EPSG:29192" + utm + "+towgs84=1,0,0", "480000 6680000\n");
    expect_as_stock("EPSG:4248" + utm + "+towgs84=0,0,0", "-2 -52\n");
}

TEST_F(Guard, WarnsOfAnUnknownDatumOnHayfordOnlyForPointsInBrazil) {
    const std::string hayford = "+proj=utm +zone=23 +south +ellps=intl";
    const std::vector<std::array<std::string, 2>> in_brazil = {
        {hayford + " +to EPSG:31983", "333000 7395000\n333001 7395000\n"},
        {"-I " + hayford + " +to EPSG:4326", "-20 -47\n"},
        {"EPSG:4674 +to " + hayford, "-20 -47\n"},
        {"+proj=longlat +ellps=intl +towgs84=0,0,0 +to EPSG:4326", "2 41\n-47 -20\n"}};
    for (const auto &[pair, points] : in_brazil) {
        const Result result = run("sgb run cs2cs " + pair, points);
        EXPECT_EQ(result.out, ok("cs2cs " + pair, points)) << pair;
        EXPECT_THAT(split(result.err, '\n'), testing::ElementsAre(HasSubstr("Córrego Alegre")))
            << pair;
    }
    expect_as_stock("+proj=utm +zone=31 +ellps=intl +to EPSG:4326", "430000 4580000\n");
    expect_as_stock("+proj=longlat +ellps=intl +to EPSG:4674", "-77 -12\n");
    expect_as_stock(hayford + " +to +proj=longlat +ellps=intl", "333000 7395000\n");
    expect_as_stock(hayford + " +towgs84=-206,172,-6 +to EPSG:4326", "333000 7395000\n");
    expect_as_stock(hayford + " +to EPSG:31983", "333000 7395000\n", "--allow-ballpark");
}

TEST_F(Guard, WarnsOfADopplerFramesBareEllipsoid) {
    refused("sgb run cs2cs +proj=longlat +ellps=NWL9D +to EPSG:4326", 0, "EPSG:4276", "-47 -20\n");
    refused("sgb run cs2cs +proj=longlat +ellps=WGS72 +to EPSG:4326", 0, "SGB:1020", "-47 -20\n");
    expect_as_stock("+proj=longlat +ellps=WGS72 +to EPSG:4326", "2 41\n");
}

// The first two are what gdalsrsinfo prints for Australia's EPSG:20255 and Hungary's EPSG:23700.
TEST_F(Guard, Sad69sEllipsoidIsLeftAloneOnOtherContinents) {
    expect_as_stock("+proj=utm +zone=55 +south +ellps=aust_SA +to EPSG:4326", "500000 7000000\n");
    expect_as_stock("+proj=somerc +lat_0=47.14 +lon_0=19.05 +k_0=0.99993 +x_0=650000 +y_0=200000 "
                    "+ellps=GRS67 +to EPSG:4326",
                    "650000 240000\n");
    expect_as_stock("+proj=longlat +ellps=aust_SA +to EPSG:7844", "135 -25\n");
    expect_refusal("+proj=merc +ellps=aust_SA +to EPSG:4326", "-5200000 -2200000",
                   "if it is SAD69");
    expect_refusal("+proj=poly +lon_0=306 +ellps=aust_SA +to EPSG:4326", "0 -2200000",
                   "if it is SAD69");
}

class OldSystemsInCs2cs : public OldSystems, public testing::WithParamInterface<const char *> {};

INSTANTIATE_TEST_SUITE_P(To, OldSystemsInCs2cs, testing::ValuesIn(common_targets));

TEST_P(OldSystemsInCs2cs, LeaveNoPointUnshifted) {
    expect_no_point_unshifted(GetParam(),
                              "while read -r from to x y z; do "
                              "{ echo $x $y $z | cs2cs -d 9 $from $to || echo failed; }; done");
}

} // namespace
