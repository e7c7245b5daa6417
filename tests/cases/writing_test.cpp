// What sgb transform writes, and how it fails.
#include "support/oracle.h"

#include <cmath>

using namespace oracle;

namespace {

using Writing = Shell;
const std::string unmoved = "sgb transform --from sirgas2000 --to sirgas2000 ";
const std::string many_rows =
    "awk 'BEGIN { print \"id,lat,lon,h,note\"; for (i = 1; i <= 60000; i++) "
    "printf \"%d,%.6f,-47.5,%d,%s\\n\", i, -i / 3000, i % 900, i % 7 ? \"x\" : \"\\\"a\\nb\\\"\" "
    "}' > in; ";

TEST_F(Writing, KeepsTheDialectAndOtherColumns) {
    EXPECT_EQ(
        ok(unmoved, "T\xEDtulo\r\nobs;Lat;Lon;\r\n \xE7 \"a\" ;\"-20,5\"; -47,25;\r\n# end\r\n"),
        "T\xEDtulo\r\nobs;Lat;Lon;\r\n \xE7 \"a\" ;\"-20,5000000000\"; -47,2500000000;\r\n# "
        "end\r\n");
    EXPECT_EQ(ok("iconv -t UTF-16 | " + unmoved + "| iconv -f UTF-16",
                 "é\tlat\tlon\n😀\t20:30:00S\t47:15:00W\n"),
              "é\tlat\tlon\n😀\t20:30:00.000000S\t47:15:00.000000W\n");
    EXPECT_EQ(
        ok(unmoved + "--decimal-degrees --swap-axes", "src_lat,src_lon,src_h\n-47°15',-20°30',\n"),
        "lat,lon,h\n-20.5000000000,-47.2500000000,\n");
}

TEST_F(Writing, CsvIsCleanUtf8WithFixedNames) {
    EXPECT_EQ(ok(unmoved + "--output-format csv",
                 "Title\nAltura;Po\xE7o;Long;Lat;E\n1,5;a,\"b\";-47,25;-20,5;\x80\n"),
              "lat,lon,h,Poço,E\n-20.5000000000,-47.2500000000,1.5000,\"a,\"\"b\"\"\",€\n");
    EXPECT_THAT(ok("sgb transform --from sad69 --to sad69/23K --output-format csv --keep-original",
                   "id,lat,lon,E\nA,-20.5,-45,x\n"),
                testing::StartsWith("id,src_lat,src_lon,e,n,src_E\nA,-20.5,-45,500000.0000,"));
    EXPECT_THAT(ok("sgb transform --from sad69 --to sad69/xyz --output-format csv", "A 0 -60 0\n"),
                testing::StartsWith("id,x,y,z\nA,3189080.0000,"));
    refused("sgb transform --from sad69 --to sad69/xyz", 1, "no height", "-20 -47\n");
}

TEST_F(Writing, DmsCarriesRoundedSeconds) {
    EXPECT_EQ(ok(unmoved + "--dms", "lat,lon\n-0.5,-47.99999999999\n"),
              "lat,lon\n0°30'00.000000\"S,48°00'00.000000\"W\n");
}

TEST_F(Writing, NoExcelCellCanBecomeAFormula) {
    EXPECT_EQ(ok(unmoved + "--output-format excel",
                 "=a,b,c,d,e,lat,lon\n=1+1, @x,-2+3,-2.5,\"+cmd;x\",-20.5,-47\n"),
              "\xEF\xBB\xBF\"'=a\";b;c;d;e;lat;lon\r\n\"'=1+1\";\"'@x\";\"'-2+3\";-2.5;\"'+cmd;x\";"
              "-20,5000000000;-47,0000000000\r\n");
}

TEST_F(Writing, GeoJsonIsValidAndOnlyForModernSystems) {
    ok(unmoved + "--output-format geojson --sigma -o out",
       "n,n,lat,lon,h\n\"a\"\"\\\n\",\xE7,-20.5,-47,1\nb,c,-21,-48,\n");
    EXPECT_EQ(ok("jq -c '.features[] | [(.geometry.coordinates | map(. + 0)), .properties.n, "
                 ".properties.n_2, "
                 ".properties.sigma_n]' out"),
              "[[-47,-20.5,1],\"a\\\"\\\\\\n\",\"ç\",null]\n[[-48,-21],\"b\",\"c\",null]\n");
    EXPECT_EQ(ok(unmoved + "--output-format geojson | jq '.features | length'", "lat,lon\n"),
              "0\n");
    refused("sgb transform --from sirgas2000 --to sad69 --output-format geojson", 2, "RFC 7946");
}

TEST_F(Writing, StandardErrorNamesTheRouteAndTheGridOnce) {
    const std::string notes = run("sgb transform --from nwl10d --to sad69", "-20 -47\n").err;
    for (const char *part : {"nwl10d-1989", "R.PR 23/1989", "accuracy: 0.73 m", "2D"})
        EXPECT_THAT(notes, HasSubstr(part));
    EXPECT_EQ(ok("sgb transform --from sad69 --to sirgas2000 2>&1 | grep -c sad69-classic",
                 "-20 -47\n-21 -47\n"),
              "1\n");
}

TEST_F(Writing, SigmaCombinesThePublishedWithTheInputsOwn) {
    // On the equator at 60 W, north is Z, and east and up mix X and Y three to one.
    const std::string input = "lat,lon,h,sigma_n,sigma_e (cm)\n0,-60,0,0.3,50\n",
                      command = "sgb transform --sigma --output-format csv --from nswc9z2 --to ";
    const std::string output = ok(command + "sad69", input);
    EXPECT_THAT(output, testing::StartsWith(
                            "lat,lon,h,src_sigma_n,sigma_e (cm),sigma_n,sigma_e,sigma_h\n"));
    EXPECT_LT(miss_xyz(csv_points(output, 5),
                       {{0.5, std::sqrt(0.25 + 0.75 * 0.43 * 0.43 + 0.25 * 0.44 * 0.44),
                         std::sqrt(0.25 * 0.43 * 0.43 + 0.75 * 0.44 * 0.44)}}),
              1e-4);
    for (const char *unpublished : {"sirgas2000", "corrego", "nwl10d"})
        EXPECT_THAT(ok(command + unpublished, input), testing::EndsWith(",0.3,50,,,\n"));
}

TEST_F(Writing, MatchesProGridWithItsSigmas) {
    NEEDS_SHARED_GRIDS();
    const std::string reference = example_file("progrid.csv");
    const auto expected = csv_rows(reference);
    const auto got = csv_rows(ok("cut -d, -f1-3 | PROJ_DATA=$GRIDS sgb transform --from "
                                 "sad69-classic --to sirgas2000 --sigma --output-format csv",
                                 reference));
    ASSERT_EQ(got.size(), 4U);
    for (size_t i = 0; i < got.size(); i++) {
        for (size_t column = 1; column <= 4; column++)
            EXPECT_NEAR(std::stod(got[i][column]), std::stod(expected[i][column + 2]),
                        column <= 2 ? 0.001 / 111e3 : 0.001);
        EXPECT_EQ(got[i][5], "");
    }
    refused("sgb transform --from corrego-61 --to sirgas2000 --grids \"$GRIDS\"", 1,
            "give --datum corrego", "-3 -60\n");
    refused("head -c 9000 \"$GRIDS\"/br_ibge_CA61_003.tif > br_ibge_CA61_003.tif; sgb transform "
            "--from corrego-61 --to sirgas2000 --grids .",
            1, "cannot use the grid", "-20 -47\n");
}

TEST_F(Writing, AMissingGridSaysWhatToDo) {
    refused("PROJ_DATA=$PWD sgb transform --from sad69-96 --to sirgas2000", 1,
            "projsync --source-id br_ibge", "-20 -47\n");
}

TEST_F(Writing, VelocityColumnsMovePoints) {
    const std::string command = "sgb transform --output-format csv --epoch 2010 --to-epoch 2020 ";
    EXPECT_LT(
        miss_xyz(
            csv_points(
                ok(command + "--from itrf2008/xyz --to itrf2008/xyz",
                   "x,y,z,vx,vy,vz\n3450305.441,-4512731.664,-2892128.265,0.001,-0.005,0.012\n"),
                0),
            {{3450305.451, -4512731.714, -2892128.145}}),
        1e-4);
    // A degree of latitude at the equator is 110574.3 m.
    EXPECT_LT(miss(csv_points(ok(command + "--from itrf2008 --to itrf2008",
                                 "lat,lon,h,vn (mm/ano),ve (mm/ano)\n0,-60,0,12,0\n"),
                              0),
                   {{0.12 / 110574.3, -60, 0}}),
              1e-4);
    refused(command + "--from itrf2008 --to itrf2008", 1, "millimetres",
            "lat,lon,vn,ve\n0,-60,12,-4\n");
}

TEST_F(Writing, OutputStaysAsItWasOnABadRowAFullDiskOrAKill) {
    write("out", "old");
    refused(unmoved + "-o out", 1, "line 3", "lat,lon\n-20,-47\n-20,x\n");
    refused(many_rows + "ulimit -f 100; " + unmoved + "in -o out", 1, "cannot write");
    ok("mkfifo pipe; " + unmoved + "pipe -o out & exec 3> pipe; cat in >&3; kill -9 $!; ! wait $!");
    EXPECT_EQ(read("out"), "old");
    EXPECT_EQ(ok("ls"), "home\nin\nout\npipe\n");
    refused(unmoved + "in > /dev/full", 1, "No space");
    EXPECT_EQ(
        ok("chmod 600 in; ln -s in link; " + unmoved + "in -o link; stat -c %a in; sed -n 2p in"),
        "600\n1,-0.0003330000,-47.5000000000,1.0000,x\n");
}

TEST_F(Writing, RejectsAreSavedVerbatimAndTheRestGoesOn) {
    const Result result =
        run(unmoved + "--rejects bad -o out",
            "id;lat;lon\r\nA;-20;-47\r\n \xE7;x ;-47\r\nC;47;20\r\nD;-21;-47\r\n");
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.err, testing::AllOf(HasSubstr("line 3, column 2"), HasSubstr("line 4"),
                                           HasSubstr("rejected: 2")));
    EXPECT_EQ(read("bad"), "id;lat;lon\r\n \xE7;x ;-47\r\nC;47;20\r\n");
    EXPECT_EQ(ok("cut -c1 out"), "i\nA\nD\n");
    refused(unmoved + "--rejects out -o ./out", 2, "of its own");
}

TEST_F(Writing, FilesAreToldApartByInodeStreamsIncluded) {
    write("in", "lat,lon\n-20,-47\nx,y\n");
    ok("ln in hard; echo old > all; echo '+proj=longlat +datum=WGS84' > a.prj");
    for (const char *tail : {"--rejects in < in", "--rejects hard in", "--rejects /dev/stdin < in",
                             "--rejects all in >> all", "--rejects - in"})
        refused(unmoved + tail, 2, "of its own");
    refused(unmoved + "in >> hard", 2, "instead of >>");
    refused("sgb transform --from a.prj --to wgs84 in -o a.prj", 2, "the file of --from");
    refused("sgb fit --model translation - -o in < in", 2, "files of their own");
    EXPECT_EQ(read("in"), "lat,lon\n-20,-47\nx,y\n");
    for (const char *tail :
         {"-o /dev/fd/1 >> all", "-o /dev/stdout >> all", "-o /dev/fd/3 3>> all", "-o all >> all"})
        ok(unmoved + tail, "-20 -47\n");
    EXPECT_EQ(ok("head -n 1 all; wc -l < all"), "old\n5\n");
}

TEST_F(Writing, OptionsThatCannotHoldAreRefused) {
    const std::vector<std::array<std::string, 2>> cases = {
        {"--to sad69 --dms --decimal-degrees", "exclude each other"},
        {"--to sad69/23K --dms", "geographic --to"},
        {"--to sad69 --no-height --ellipsoidal", "exclude each other"},
        {"--to sad69 --threads 0", "whole number"},
        {"--to sad69 --output-format anp", "--to sirgas2000"},
        {"--to sad69 --columns 2", "--columns takes"},
        {"", "give --from and --to"}};
    for (const auto &[options, cause] : cases)
        refused("sgb transform --from sad69 " + options, 2, cause, "-20 -47\n");
    refused("sgb transform --from by-row --datum sad69 --to wgs84", 2, "excludes --datum");
    refused(unmoved + "--columns a,b", 1, "no line has a,b", "lat,lon\n-20,-47\n");
}

TEST_F(Writing, WarningsComeLastAndRejectsDoNotBuryThem) {
    const Result result = run("{ echo lat,lon,altitude; echo -20,-47,700; seq -f 'x,%g,1' 500; } | "
                              "sgb transform --from sad69 --to sirgas2000 --rejects bad");
    const auto lines = split(result.err, '\n');
    ASSERT_LT(lines.size(), 32U);
    EXPECT_THAT(lines.at(lines.size() - 3), HasSubstr("warning: column 3 (altitude)"));
    EXPECT_EQ(lines.back(), "sgb: rows converted: 1; rejected: 500; other lines: 1");
    EXPECT_THAT(result.err,
                testing::AllOf(HasSubstr("saved in bad;"), Not(HasSubstr("give --rejects"))));
    EXPECT_EQ(ok("wc -l < bad"), "501\n");
}

TEST_F(Writing, ThreadsChangeNoByteAndNoLineNumber) {
    ok(many_rows + "echo bad,x,1,1,1 >> in; for n in 1 5; do sgb transform --from nwl9d --to "
                   "sirgas2000/23K --threads $n in --rejects bad "
                   "> out$n 2> err$n || test $? = 1; done; cmp out1 out5 && cmp err1 err5 && diff "
                   "<(cut -d, -f1 "
                   "out5) <(sed '$d' in | cut -d, -f1)");
    EXPECT_THAT(read("err5"),
                HasSubstr("line " + std::to_string(60002 + 60000 / 7) + ", column 2"));
}

TEST_F(Writing, LongRunsShowProgressOnATerminalOnly) {
    write("slow.sh", "{ cat in; sleep 0.7; tail -n +2 in; } | " + unmoved + "-o out");
    EXPECT_THAT(ok(many_rows + "script -qec 'bash slow.sh' /dev/null"),
                testing::ContainsRegex("sgb: [0-9]+ rows"));
    EXPECT_THAT(run("bash slow.sh").err, Not(testing::ContainsRegex("sgb: [0-9]+ rows")));
}

} // namespace
