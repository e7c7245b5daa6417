// sgb transform reads files as people write them, and refuses what it would have to guess.
#include "support/oracle.h"

#include <cmath>
#include <cstring>
#include <random>

using namespace oracle;

namespace {

const std::string same_datum = "sgb transform --from sad69 --to sad69 --output-format csv ";
const std::string utm_datum =
    "sgb transform --from sad69/utm23s --to sad69/utm23s --output-format csv ";
const Point mark = {-dms(20, 30, 15.12), -dms(47, 10, 5.4), 712.35};

class Reading : public Shell {
  protected:
    Points points_of(const std::string &command, const std::string &input = "") const {
        const std::string output = ok(command, input);
        const auto names = split(output.substr(0, output.find('\n')), ',');
        size_t first = 0;
        while (first < names.size() && names[first] != "lat" && names[first] != "e")
            first++;
        return first < names.size() ? csv_points(output, first) : Points{};
    }

    void expect_mark(const std::string &file, const std::string &flags = "") const {
        EXPECT_LT(miss(points_of(same_datum + flags, file), {mark}), 1e-4) << file;
    }
};

TEST_F(Reading, EverySampleGivesTheCleanResult) {
    const Points expected =
        transform(frame("sad69"), frame("sirgas2000"),
                  csv_points(read_file(SOURCE_DIR "/tests/inputs/clean.csv"), 1));
    const std::string command = "sgb transform --to sirgas2000 --output-format csv --from ";
    for (const std::string name : {"clean.csv", "colons.tsv", "excel-ptbr.csv", "land-registry.csv",
                                   "no-header.txt", "quoted-latin1.csv", "typed.txt"}) {
        const std::string file = " \"$SOURCE/tests/inputs/" + name + "\"";
        EXPECT_LT(miss(points_of(command + "sad69" + file), expected), 1e-4) << name;
        EXPECT_LT(miss(points_of("sgb transform --from sad69 --to sad69" + file + " | " + command +
                                 "sad69"),
                       expected),
                  1e-4)
            << name;
    }
    EXPECT_LT(miss(points_of(command + "sad69/utm23s \"$SOURCE/tests/inputs/utm-23s.csv\""),
                   {expected[0]}),
              1e-3);
    refused(command + "sad69 \"$SOURCE/tests/inputs/refuse-swapped.csv\"", 1, "--swap-axes");
    refused(command + "sad69 \"$SOURCE/tests/inputs/refuse-unsigned.csv\"", 1, "--hemisphere");
    refused(command + "sad69 \"$SOURCE/tests/inputs/refuse-bad-row.csv\"", 1,
            "line 3, column 2 (lat): '20 61 15,12 S' has 60 minutes");
}

TEST_F(Reading, SpellingsOfAnAngle) {
    const std::vector<std::string> spellings = {"-20.5042",
                                                "−20,5042°",
                                                "20.5042S",
                                                "S20.5042",
                                                "-2.05042e1",
                                                "-20°30'15.12\"",
                                                "20º 30' 15,12'' S",
                                                "20°30′15.12″S",
                                                "20o30´15,12´´Sul",
                                                "-20:30:15.12",
                                                "20-30-15.12S",
                                                "S 20 30 15,12",
                                                "20d30m15.12sS",
                                                "20d30m15.12S",
                                                "20g30m15,12s S",
                                                "20°30'15\",12 S",
                                                "20°30.252'S",
                                                "-20 30,252",
                                                "-20.5042 S",
                                                "20Â°30'15.12\"S",
                                                "- 20°30'15.12\"",
                                                "'-20.5042",
                                                "\"20°30'15.12\"\"S\"",
                                                "20 graus 30 min 15,12 seg sul",
                                                "20°30'15.12\"\u00A0s",
                                                "020°30'15.12\"south",
                                                "20d30'15.12\"S"};
    std::string file = "lat;lon;h\n";
    for (const auto &spelling : spellings)
        file += spelling + ";47°10'05.4\" W Gr;712,35\n";
    for (const char *west : {"47 10 05,4 O", "O47º10'5.4\"", "47.16816666667O", "47o10'05.4\"Oeste",
                             "47:10:05.4w", "47,16816666667 oeste"})
        file += std::string("20.5042 S;") + west + ";712.35 m\n";
    EXPECT_LT(miss(points_of(same_datum, file), Points(spellings.size() + 6, mark)), 1e-4);
    EXPECT_LT(miss(points_of(same_datum, "lat;lon\n-0°30'00\";-50\n-00:30:00;-50\n0 30 0 S;50 W\n"),
                   Points(3, {-0.5, -50, 0})),
              1e-4);
}

TEST_F(Reading, LayoutsOfAFile) {
    for (const char *file :
         {"\xEF\xBB\xBFLatitude,Longitude,Height\r\n-20.5042,-47.1681666667,712.35",
          "h\tLONG\tLat.\r712,35\t-47,1681666667\t-20,5042\r",
          ("Latitude e longitude dos marcos\n\nponto   lat   lon   Altitude (m)\nM1   -20,5042   "
           "-47,1681666667   712,35\n"),
          ("Coordenadas: latitude, "
           "longitude\nid;lat;lon;h\n;graus;graus;(m)\nM1;-20,5042;-47,1681666667;712,35\n"),
          ("sep=;\nid;Latitude (S);Longitude (W);Altura\n# note\n\nM1;20 30 15,12 S;47 10 05,4 "
           "W;712,35\n"),
          "# lon lat h\n-47.1681666667 -20.5042 712.35\n",
          "id,lat,lon,h\n7,\"-20,5042\",\"-47,1681666667\",\"712,35\"\n",
          "M1 20 30 15.12 S 47 10 05.4 W 712.35\n",
          "1 20 30 15.12 S 47 10 05.4 W 712.35 m\n",
          "-20 30 15.12 -47 10 05.4 712.35\n",
          "M1 20° 30' 15.12\" S 47° 10' 05.4\" W 712.35\n",
          "S 20 30 15.12 W 47 10 05.4 712.35\n",
          "47°10'05.4\"W;20°30'15.12\"S;712,35\n",
          "Latitude (S);Longitude (W);h\n20,5042;47,1681666667;712,35\n",
          "φ;λ;h\n-20,5042;-47,1681666667;712,35\n",
          "Marcos\n-20,5042 -47,1681666667 712,35\n",
          "17,-20.5042,-47.1681666667,712.35\n",
          "Nº;Y;X;Z\n1;-20,5042;-47,1681666667;712,35\n",
          "lat,lon,h,H,altura da antena\n-20.5042,-47.1681666667,712.35,718,2\n",
          ("lat_sad69,long_sad69,Altitude Elipsoidal,Altitude Ortométrica,sigma "
           "lat\n-20.5042,-47.1681666667,712.35,718,1\n"),
          "id,lat,lon,h\nM1,-20.5042,-47.1681666667,712.350\nid,lat,lon,h\n"})
        expect_mark(file);
    EXPECT_EQ(ok(same_datum, "#7,-20,-47\nA,-21,-47\n"),
              "id,lat,lon\n#7,-20.0000000000,-47.0000000000\nA,-21.0000000000,-47.0000000000\n");
    EXPECT_EQ(ok(same_datum, "id,lat,lon\n# 8,-21,-47\n"),
              "id,lat,lon\n# 8,-21.0000000000,-47.0000000000\n");
    for (const char *encoding : {"UTF-16", "UTF-16LE", "UTF-16BE", "CP1252"})
        EXPECT_LT(
            miss(points_of(std::string("iconv -f UTF-8 -t ") + encoding + " | " + same_datum,
                           "Poço\tLat\tLon\tAltura\r\nA\t20º30’15,12”S\t47º10’05,4”O\t712,35\r\n"),
                 {mark}),
            1e-4)
            << encoding;
}

TEST_F(Reading, ThousandsMarks) {
    for (const char *row :
         {"273.887,483;7.731.215,428;1.234", "273,887.483;7,731,215.428;1,234",
          "273 887,483;7 731 215,428;1234 m", "273887.483mE;7731215.428mN;1234.000"})
        EXPECT_LT(miss_xyz(points_of(utm_datum, std::string("E (m);N (m);h\n") + row),
                           {{273887.483, 7731215.428, 1234}}),
                  1e-4)
            << row;
    EXPECT_LT(
        miss_xyz(points_of(utm_datum, "Leste;Norte\n273.887;7.731.215\n"), {{273887, 7731215, 0}}),
        1e-4);
    const std::string open = "lat;lon;h\n-20,5;-47,5;1.234\n";
    refused(same_datum, 1, "--decimal", open);
    EXPECT_EQ(points_of(same_datum + "--decimal comma", open).at(0)[2], 1234);
    EXPECT_EQ(points_of(same_datum + "--decimal point", open).at(0)[2], 1.234);
    EXPECT_EQ(points_of(same_datum, open + "-20,5;-47,5;12,5\n").at(0)[2], 1234);
}

TEST_F(Reading, EachRefusalNamesTheFlagThatSettlesIt) {
    const std::vector<std::array<std::string, 2>> cases = {
        {"lat,lon,h\n-47.1681666667,-20.5042,712.35\n", "--swap-axes"},
        {"lat;lon;h\n47 10 05,4 W;20 30 15,12 S;712,35\n", "--swap-axes"},
        {"lat,lon,h\n20.5042,47.1681666667,712.35\n", "--hemisphere sw"},
        {"lat;lon;h\n20 30 15,12;47 10 05,4 W;712,35\n", "--hemisphere sw"},
        {"lat,lon,h\n-203015.12,-471005.4,712.35\n", "--angles ddmmss"},
        {"lat (GMS),lon (GMS),h\n-20.301512,-47.10054,712.35\n", "--angles dd.mmss"},
        {"a;b;c;d\nM1;-20,5042;-47,1681666667;712,35\n", "--columns 2,3,4"},
        {"9.5 -20.5042 -47.1681666667 712.35\n", "--columns 2,3,4"}};
    for (const auto &[file, flag] : cases) {
        refused(same_datum, 1, flag, file);
        expect_mark(file, flag);
    }
    const std::string twice = "lat_a,lon_a,lat_b,lon_b,z\n-20.5042,-47.1681666667,-21,-48,712.35\n";
    refused(same_datum, 1, "could both be meant", twice);
    expect_mark(twice, "--columns lat=LAT_A,lon=lon_a,h=5");
    refused(same_datum, 1, "--allow-outside", "lat,lon\n-12,-77\n");
    EXPECT_LT(
        miss(points_of(same_datum + "--allow-outside", "lat,lon\n-12,-77\n"), {{-12, -77, 0}}),
        1e-4);
}

TEST_F(Reading, BadFilesNameTheLineAndCause) {
    const std::vector<std::array<std::string, 2>> cases = {
        {"", "is empty"},
        {std::string("PK\3\4") + "workbook", "give its name, and not a pipe"},
        {std::string("a\0\0b", 4), "not a text file"},
        {"id,lat,lon\nM1,-20,5,-47,1\n", "line 2: more fields"},
        {"lat,lon,h\n-20,-47\n", "line 2, column 3 (h): the cell is missing"},
        {"lat,lon,h\n-20,-47,3 ft\n", "unit other than metres"},
        {"lat,lon,h (ft)\n-20,-47,3\n", "not in metres"},
        {"lat;lon\n-20.504.200;-47.1\n", "more than one decimal mark"},
        {"lat;lon\n-3 N;-60\n", "contradicts"},
        {"lat;lon\n3D30M15S;-60\n", "seconds or south"},
        {"lat,lon,n\n-20,-47,\"a\nb\"\n-20,x,c\n", "line 4, column 2"},
        {"lat,lon,n\n-20,-47,\"a\n-21,-47,\"b\"\n", "line 2: a quote"},
        {"-20.5 -47.x 1\n-21 -47 1\n", "line 1, column 2"},
        {"-20.5 -47.5 1x\n", "line 1, column 3"},
        {"-20;-47\nlat;lon\n-21;-47\n", "above the header"},
        {"1 -30.5 -52.1\n", "more than one way"},
        {"Este;Norte\n273887;7731215\n", "sad69/utm23s"},
        {"\"-20 -47 1\"\n", "one quoted cell"},
        {"lat,lon,h\n-20,-47,712350\n", "no possible height"},
        {"id,lat,lon\nM1,-,-\n", "line 2, column 2"}};
    for (const auto &[file, cause] : cases)
        refused(same_datum, 1, cause, file);
    EXPECT_LT(miss(points_of(same_datum, "-20\t-47 12\n"), {{-20, -47, 12}}), 1e-4);
    refused(utm_datum, 1, "--swap-axes", "7731215.428 273887.483\n");
    refused(utm_datum, 1, "not the zone", "E;N;Fuso\n273887;7731215;22\n");
    refused(utm_datum, 1, "too small", "x,y\n-47.25,-20.25\n");
}

TEST_F(Reading, InputPastTheLimitsIsRefusedAtOnce) {
    refused("tr '\\0' 7 < /dev/zero | " + same_datum, 1,
            "line 1: longer than the limit of 1048576");
    refused("{ echo lat,lon; seq -f -20,-4%g 9; tr '\\0' 7 < /dev/zero; } | " + same_datum +
                "--rejects bad",
            1, "line 11: longer");
    refused(same_datum, 1, "line 1: more than the limit of 1024",
            "lat,lon" + std::string(1023, ',') + "\n");
    EXPECT_EQ(csv_rows(ok(same_datum, "lat,lon,wkt\n-20,-47," + std::string(1000000, 'x') + "\n"))
                  .at(0)
                  .at(2)
                  .size(),
              1000000U);
}

TEST_F(Reading, NoLimitOrDamageIsPassedOverWithRejects) {
    const std::string command = same_datum + "--rejects bad",
                      start = "lat,lon,obs\n-20,-47,a\n-20,-47,a\n";
    refused(command, 1, "line 4: longer than the limit",
            start + "-20,-47," + std::string(1048600, 'x') + "\n-20,-47,a\n");
    refused(command, 1, "line 4: more than the limit of 1024",
            start + "-20,-47" + std::string(1023, ',') + "\n");
    refused(command, 1, "line 1: more than the limit of 1024",
            std::string(1024, ',') + "lat,lon\n");
    refused("iconv -t UTF-16 | head -c -1 | " + command, 1, "UTF-16 text is damaged", start);
    refused("sgb fit - --model translation", 2, "no header names a pair of points", "a,b\n1,2\n");
}

TEST_F(Reading, RandomAnglesSurviveEachStyle) {
    const Points points = brazil(500, 5);
    write("in", "lat,lon,h\n" + print_points(points, ","));
    for (const char *style : {"--dms", "--output-format excel", "--output-format excel --dms",
                              "--output-format csv --dms"})
        EXPECT_LT(miss(points_of(std::string("sgb transform --from sad69 --to sad69 in ") + style +
                                 " | " + same_datum),
                       points),
                  1e-4)
            << style;
}

TEST_F(Reading, NumbersPrintAsPrintfWould) {
    std::mt19937 random(11);
    std::uniform_real_distribution<double> unit(-1, 1);
    std::string file =
        "lat,lon,h\n0.0000000000,-180.0000000000,0.0000\n-0.0000000001,100.0000000000,-0.0001\n";
    for (int i = 0; i < 20000; i++) {
        std::array<char, 80> line{};
        std::snprintf(line.data(), line.size(), "%.10f,%.10f,%.4f\n",
                      90 * std::pow(unit(random), 3) + 1e-9, 180 * unit(random),
                      1e5 * std::pow(unit(random), 5) + 1e-3);
        if (std::strstr(line.data(), "-0.0000\n") == nullptr) // we print no minus zero
            file += line.data();
    }
    EXPECT_TRUE(ok(same_datum + "--allow-outside", file) == file);
}

} // namespace
