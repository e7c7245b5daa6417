// sgb fit as a command, and the reading of pairs.
#include "support/networks.h"
#include "support/route.h"

#include <cmath>

using namespace oracle;

namespace {

const Seven truth = {-67.35, 3.88, -38.22, 0.35, -1.2, 2.1, 4.5};
const std::string study =
    "sgb fit \"$SOURCE/data/examples/pairs-1978.csv\" --from nwl9d --to sad69 --json --model ";
const std::string to_sirgas = " --from sad69 --to sirgas2000 ";

class Fitting : public Shell {
  protected:
    Point triple(const std::string &command, const std::string &query) const {
        return through(command + " | jq -r '[" + query + "] | join(\" \")'", {{}})[0];
    }
};

TEST_F(Fitting, PairsObeyTheOptionsAndJoinOrAreRefused) {
    const std::string fit = "sgb fit --from sad69 --to sirgas2000 --model translation ";
    const std::string abroad = "src_lat,src_lon,dst_lat,dst_lon\n-12,-77,-12.001,-77\n-13,-77,-13."
                               "001,-77\n-13,-78,-13.001,-78\n";
    refused(fit + "-", 1, "outside the route's area", abroad);
    EXPECT_EQ(ok(fit + "- --allow-outside --json | jq .points", abroad), "3\n");
    const std::string levelled =
        "src_lat,src_lon,src_cota,dst_lat,dst_lon,dst_h\n-20,-47,700,-20.001,-47,690\n-21,-47,700,-"
        "21.001,-47,690\n-21,-48,700,-21.001,-48,690\n";
    EXPECT_EQ(ok(fit + "- --json --geoid egm96_15.gtx --orthometric in | jq .horizontal", levelled),
              "false\n");
    EXPECT_THAT(run(fit + "- --horizontal", levelled).err, Not(HasSubstr("--ellipsoidal")));
    write("a", "id,lat,lon\nA,-20,-47\n");
    refused(fit + "a -", 1, "one of the files has none", "id,lat,lon\n");
    refused(fit + "a -", 1, "no id in common", "id,lat,lon\nB,-20,-47\n");
    refused(fit + "a -", 1, "standard input: line 2: the point has no id",
            "id,lat,lon\n,-20,-47\n");
    refused(fit + "a -", 1, "the id 'A' is used twice", "id,lat,lon\nA,-20,-47\nA,-21,-47\n");
    refused("sgb fit absent --from sad69 --model translation", 2, "give both --from and --to");
}

TEST_F(Fitting, PairsAreReadByTheRulesOfATable) {
    const std::string identify = "sgb identify --from sad69 --to sirgas2000 - ",
                      row = "-20;-47;-20.00047165;-47.00044541";
    const std::string header = "id;src_lat;src_lon;dst_lat;dst_lon";
    EXPECT_THAT(run(identify, header + "\n#N/D;" + row + "\n# end\n").err,
                HasSubstr("rows read: 1; other lines: 2"));
    refused(identify, 1, "line 3: a comment holds a point",
            header + "\nA;" + row + "\n# -21.5 -47.5\n");
    refused(identify, 1, "is not SAD69", header + ";src_datum\nA;" + row + ";Aratu\n");
    refused(identify, 1, "--to-datum sirgas2000",
            "src_lat;src_lon;dst_lat_sad69;dst_lon_sad69\n" + row);
    EXPECT_THAT(ok(identify + "--to-datum sirgas2000",
                   "src_lat;src_lon;dst_lat_sad69;dst_lon_sad69\n" + row),
                HasSubstr("sirgas2000-2005 fits"));
    refused(identify, 1, "--columns", "a;b;c;d\n" + row);
    for (const char *columns : {"1,2,3,4", "dst_lat=c,dst_lon=d,src_lat=a,src_lon=b"})
        EXPECT_THAT(ok(identify + "--columns " + columns, "a;b;c;d\n" + row),
                    HasSubstr("sirgas2000-2005 fits"));
    refused(identify + "--columns 1,2", 2, "the source's and then the target's", "a;b;c;d\n" + row);
    const std::string levelled = header + ";src_cota;dst_h\nA;" + row + ";700;691\n";
    EXPECT_THAT(run(identify, levelled).err, HasSubstr("--ellipsoidal"));
    EXPECT_EQ(ok(identify + "--json | jq '.candidates[0].rms_up_m | type'", levelled),
              "\"null\"\n");
    EXPECT_EQ(ok(identify + "--json --ellipsoidal | jq '.candidates[0].rms_up_m | type'", levelled),
              "\"number\"\n");
}

TEST_F(Fitting, ASavedFitIsValidatedWhenRead) {
    write("pairs.csv", Network(9, 1, {-60, 4, -38, 2, -3, 1, 5}).geographic().csv(false));
    ok("sgb fit pairs.csv --from sad69 --to sirgas2000 --model badekas -o saved");
    auto edited = [](const std::string &edit) {
        return "jq '" + edit +
               "' saved > edited; sgb transform --from sad69 --to sirgas2000 --via edited";
    };
    const Network marks = Network(9, 1, {-60, 4, -38, 2, -3, 1, 5}).geographic();
    EXPECT_LT(miss(through(edited(".model = \"Badekas\""), marks.source), marks.target), 1e-3);
    for (const char *edit :
         {".model = \"affine\"", ".model = \"translation\"", "del(.centroid)",
          ".centroid = [0, 0, 0]", ".parameters.tx = 1e300", ".parameters.s = \"5\"",
          ".area.south = 80", ".leave_one_out_rms_m.north = -1"})
        refused(edited(edit), 1, "is damaged", "-15.8 -47.9 0\n");
}

TEST_F(Fitting, Gives1978ParametersByBothOfIbgesMethods) {
    for (const char *model : {"translation", "molodensky"}) {
        EXPECT_LT(miss_xyz({triple(study + model, ".parameters | .tx, .ty, .tz")},
                           {{80.80, 14.81, 44.01}}),
                  0.02);
        const Point misses = triple(study + model, ".mean_absolute_arcsec[], .mean_absolute_m.up");
        EXPECT_NEAR(misses[0], 0.081, 0.0005);
        EXPECT_NEAR(misses[1], 0.100, 0.0005);
        EXPECT_NEAR(misses[2], 2.8, 0.05);
    }
}

TEST_F(Fitting, ThePipelineAndTheSavedFitReproduceTheTargets) {
    const Network xyz(9, 0.3, truth), geographic = xyz.geographic();
    write("xyz", xyz.csv());
    write("geographic", geographic.csv(false));
    for (const std::string model : {"helmert7", "badekas"}) {
        const std::string cct =
            " --model " + model + " -o saved > /dev/null && cct -d 12 $(jq -r .pipeline saved)";
        EXPECT_LT(miss_xyz(through("sgb fit xyz" + cct, xyz.source), xyz.target), 1e-5);
        EXPECT_LT(miss_xyz(through("sgb transform --from corrego/xyz --to sad69/xyz --via saved",
                                   xyz.source),
                           xyz.target),
                  1e-4);
        EXPECT_LT(miss_xyz(through("sgb fit xyz" + to_sirgas + cct, xyz.source), xyz.target), 1e-5);
        EXPECT_LT(miss(through("sgb fit geographic" + to_sirgas + cct, geographic.source),
                       geographic.target),
                  1e-5);
        EXPECT_LT(miss(through("sgb transform --from sirgas2000 --to sad69-classic --via saved",
                               geographic.target),
                       geographic.source),
                  1e-4);
        EXPECT_LT(miss(through("cct -d 12 $(sgb export --format proj --via saved" + to_sirgas + ")",
                               geographic.source),
                       geographic.target),
                  1e-5);
    }
    ok("sgb export --format ntv2 -o local.gsb --via saved" + to_sirgas);
    refused("sgb transform --via saved" + to_sirgas, 1, "only near its own points", "-25 -50\n");
    refused("sgb transform --via saved --from corrego --to psad56", 2, "not on the way");
    refused("jq '.format_version = 3' saved > later; sgb transform --via later" + to_sirgas, 1,
            "later proj-sgb");
    refused("jq 'del(.parameters.rz)' saved > broken; sgb transform --via broken" + to_sirgas, 1,
            "rz");
    refused("sgb transform --via xyz" + to_sirgas, 1, "line 1");
}

TEST_F(Fitting, AFitSavedInFormatVersion1StillOpens) {
    const Points point = {{-20, -47, 700}};
    EXPECT_LT(miss(Route("nwl9d", "sad69",
                         {"via=" SOURCE_DIR "/tests/formats/fit-version-1.json"})(point),
                   transform(frame("nwl9d"), frame("sad69"), point)),
              0.01);
}

TEST_F(Fitting, ReadsUtmAndTwoFilesJoinedById) {
    const Network network = Network(6, 0.2, {-60, 5, -30}).geographic();
    const Points source = Route("sad69", "sad69/23K")(network.source);
    std::string first = "Vértice;Este;Norte;h\n", second = "lon,lat,h,nome\n-47,-15,0,alone\n";
    for (size_t i = 0; i < 6; i++) {
        const Point &p = network.target[5 - i];
        first += "Poço " + std::to_string(i) + ";" + print_points({source[i]}, ";");
        second += split(print_points({{p[1], p[0], p[2]}}, ","), '\n')[0] + ",Po\xE7o " +
                  std::to_string(5 - i) + "\n";
    }
    write("first", first);
    write("second", second);
    const std::string command =
        "sgb fit first second --from sad69/utm23s --to sirgas2000 --model translation --json";
    EXPECT_LT(miss_xyz({triple(command, ".parameters | .tx, .ty, .tz")}, {{-60, 5, -30}}), 1e-5);
    EXPECT_LT(
        miss(through("cct -d 12 $(" + command + " | jq -r .pipeline)", source), network.target),
        1e-5);
    refused(command, 0, "left out: alone");
    refused("tail -1 second >> second; " + command, 1, "used twice");
    refused("sgb fit - --model translation" + to_sirgas, 1, "line 2, column 4 (dst_lat)",
            "id,src_lat,src_lon,dst_lat,dst_lon\nA,-20,-47,-47,-20\n");
}

TEST_F(Fitting, SigmaColumnsWeightThePoints) {
    // The weighted mean of 1 and 4, with sigmas 1 and 2, is 1.6.
    write("pairs", "id,src_x,src_y,src_z,dst_x,dst_y,dst_z,sigma\nA,3450305,-4512731,-2892128,"
                   "3450306,-4512731,-2892128,1\n"
                   "B,3450405,-4512731,-2892128,3450409,-4512731,-2892128,2\n");
    EXPECT_LT(miss_xyz({triple("sgb fit pairs --model translation --json",
                               ".parameters.tx, .variance_factor, .degrees_of_freedom")},
                       {{1.6, 0.6, 3}}),
              1e-6);
}

TEST_F(Fitting, LevelledHeightsGoThroughTheGeoid) {
    Network network = Network(8, 3, {-60, 5, -30}).geographic();
    for (auto &p : network.target)
        p[2] = through("cct -d 6 +proj=vgridshift +grids=egm96_15.gtx", {{p[1], p[0], p[2]}})[0][2];
    write("pairs", network.csv(false));
    EXPECT_LT(
        miss_xyz(
            {triple(
                "sgb fit pairs --model translation --json --geoid egm96_15.gtx --orthometric out" +
                    to_sirgas,
                ".parameters | .tx, .ty, .tz")},
            {{-60, 5, -30}}),
        1e-4);
}

TEST_F(Fitting, LeaveOneOutEqualsARefitWithoutThePoint) {
    const Network network = Network(7, 1, truth).disturb(0.05, 2);
    write("pairs", network.csv());
    const Points predicted = through(
        "cct -d 9 $(grep -v ^P3, pairs | sgb fit - --model helmert7 --json | jq -r .pipeline)",
        {network.source[3]});
    const Point neu =
        triple("sgb fit pairs --model helmert7 --json", ".residuals[3].leave_one_out[]");
    EXPECT_NEAR(std::hypot(neu[0], neu[1], neu[2]), miss_xyz(predicted, {network.target[3]}), 1e-5);
}

TEST_F(Fitting, TestsSayWhatIsSignificantAndSmallNetworksAreWarnedOf) {
    const std::string tests =
        "sgb fit - --model helmert7 --json | jq -c '[.rotation_test.significant, "
        ".scale_test.significant, (.warnings | length)]'";
    EXPECT_EQ(ok(tests, Network(30, 10, {1, 2, 3, 0, 0, 0, 2}).disturb(0.1, 1).csv()),
              "[false,true,0]\n");
    EXPECT_EQ(ok(tests, Network(30, 10, {1, 2, 3, 0, 0.2, 0, 0}).disturb(0.1, 2).csv()),
              "[true,false,0]\n");
    refused(tests, 0, "too small to separate translation from rotation",
            Network(30, 0.05, truth).disturb(0.01, 1).csv());
}

TEST_F(Fitting, BaselinesGiveScaleOrientationAndClass) {
    // Turning 3" anticlockwise about the local vertical takes 3" off every azimuth.
    const double lat = -15.8 * M_PI / 180, lon = -47.9 * M_PI / 180;
    const Network network(5, 0.05,
                          {0, 0, 0, 3 * std::cos(lat) * std::cos(lon),
                           3 * std::cos(lat) * std::sin(lon), 3 * std::sin(lat), 25});
    write("pairs", network.csv());
    const std::string command = "sgb fit pairs --model badekas --json";
    EXPECT_LT(miss_xyz({triple(command,
                               ".baselines[4] | .ppm, .ratio / 1000, .azimuth_difference_arcsec")},
                       {{25, 40, -3}}),
              0.01);
    EXPECT_EQ(ok(command + " | jq -r '(.baselines | length), .baseline_summary.class'"),
              "10\nthird order\n");
}

TEST_F(Fitting, TheReportIsSelfContainedAndIdsStayText) {
    Network network = Network(12, 1, truth).disturb(0.02, 1);
    network.target[5][0] += 3;
    write("pairs", network.csv());
    EXPECT_EQ(ok("sed 's|^P5,|<script>%n</script>,|' pairs | sgb fit - --model badekas --report "
                 "page.html --json | jq -c .outliers"),
              "[\"<script>%n</script>\"]\n");
    EXPECT_THAT(read("page.html"),
                testing::AllOf(HasSubstr("<svg"), HasSubstr("&#60;script&#62;%n"),
                               Not(HasSubstr("<script")), Not(HasSubstr("http")),
                               Not(HasSubstr("nan"))));
    refused("sgb fit pairs --model badekas --report pairs", 2, "of their own");
}

TEST_F(Fitting, TakesAHundredThousandPairs) {
    Network network = Network(100000, 10, truth).disturb(0.05, 1);
    network.target[4321][1] += 1;
    write("pairs", network.csv());
    EXPECT_EQ(ok("sgb fit pairs --model helmert7 --json | jq -c '[.outliers, (.parameters.s * 100 "
                 "| round)]'"),
              "[[\"P4321\"],450]\n");
}

TEST_F(Fitting, PairsPastTheLimitAreRefusedAsTheyAreRead) {
    refused("sgb fit - --model translation < <(echo src_x,src_y,src_z,dst_x,dst_y,dst_z; "
            "yes 3450305,-4512731,-2892128,3450305,-4512731,-2892128 | head -n 5000001)",
            1, "line 5000002: more than the limit of 5000000 points");
}

} // namespace
