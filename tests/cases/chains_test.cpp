// The distribution's cs2cs, cct and projinfo run IBGE's chains, in both flavours.
#include "support/oracle.h"

using namespace oracle;

namespace {

constexpr double tenth_mm = 1e-4;

class Chains : public Shell, public testing::WithParamInterface<const char *> {
  protected:
    static std::string sgb_run() {
        return GetParam() == std::string("native") ? "sgb run " : "sgb run --portable ";
    }

    Points cs2cs(const std::string &arguments, const Points &points) const {
        return through(sgb_run() + "cs2cs -d 12 " + arguments, points);
    }

    // Between two EPSG codes our operations answer only when they are asked for.
    void check_pair(const Frame &from, const Frame &to, size_t form) const {
        const bool epsg = from.crs[form][0] == 'E' && to.crs[form][0] == 'E';
        const bool automatic = (from.name == "nswc9z2" && is_hub_or_modern(to)) ||
                               (to.name == "nswc9z2" && is_hub_or_modern(from));
        const std::string pair =
            (epsg && !automatic ? "--authority SGB " : "") + from.crs[form] + " " + to.crs[form];
        Points input = brazil(6), expected = transform(from, to, input);
        for (size_t i = 0; i < input.size(); i++) {
            if (form == 0)
                expected[i][2] = input[i][2];
            if (form == 2) {
                input[i] = to_xyz(from, input[i]);
                expected[i] = to_xyz(to, expected[i]);
            }
        }
        EXPECT_LT((form == 2 ? miss_xyz : miss)(cs2cs(pair, input), expected), tenth_mm) << pair;
    }

    void check_every_pair(size_t form) const {
        for (const auto &from : frames())
            for (const auto &to : frames())
                if (&from != &to && !(is_modern(from) && is_modern(to)))
                    check_pair(from, to, form);
    }

    static bool is_modern(const Frame &f) {
        return f.name == "sirgas2000" || f.name == "wgs84";
    }

    static bool is_hub_or_modern(const Frame &f) {
        return is_modern(f) || f.name == "sad69";
    }
};

INSTANTIATE_TEST_SUITE_P(Flavour, Chains, testing::Values("native", "portable"),
                         [](const auto &test) { return test.param; });

TEST_P(Chains, Every2dPairLeavesZAlone) {
    check_every_pair(0);
}

TEST_P(Chains, Every3dPair) {
    check_every_pair(1);
}

TEST_P(Chains, EveryGeocentricPair) {
    check_every_pair(2);
}

TEST_P(Chains, MixedFormsKeepTheChain) {
    const Points input = {{-20, -47, 700}};
    for (const char *name : {"nswc9z2", "nwl9d", "corrego"})
        for (const Frame &to : {frame("sad69"), frame("sirgas2000")}) {
            const Frame &from = frame(name);
            Point expected = transform(from, to, input[0]);
            EXPECT_LT(miss_xyz(cs2cs(from.crs[1] + " " + to.crs[2], input), {to_xyz(to, expected)}),
                      tenth_mm);
            EXPECT_LT(
                miss(cs2cs(from.crs[2] + " " + to.crs[1], {to_xyz(from, input[0])}), {expected}),
                tenth_mm);
            expected[2] = 700;
            if (from.name == "corrego") {
                EXPECT_LT(miss(cs2cs(from.crs[2] + " " + to.crs[0], {to_xyz(from, input[0])}),
                               {expected}),
                          tenth_mm);
            }
            EXPECT_LT(miss(cs2cs(from.crs[1] + " " + to.crs[0], input), {expected}), tenth_mm);
        }
}

TEST_P(Chains, ProjectedSystemsGetTheShift) {
    const Points input = {{-20, -47, 0}, {-5, -43.5, 0}};
    const std::vector<std::array<std::string, 3>> targets = {{"sirgas2000", "EPSG:31983"},
                                                             {"sad69", "EPSG:29193"},
                                                             {"wgs84", "EPSG:32723"},
                                                             {"nwl10d", "SGB:12123"}};
    const std::vector<std::array<std::string, 2>> sources = {{"nswc9z2", "SGB:11123"},
                                                             {"nwl9d", "SGB:13123"}};
    auto project = [&](const Frame &on, const Points &points) {
        return through("cs2cs -d 6 -r +proj=longlat +a=" + std::to_string(on.a) +
                           " +rf=" + std::to_string(on.rf) + " +to +proj=utm +zone=23 +south +a=" +
                           std::to_string(on.a) + " +rf=" + std::to_string(on.rf),
                       flattened(points));
    };
    for (const auto &source : sources)
        for (const auto &target : targets) {
            const Frame &from = frame(source[0]), &to = frame(target[0]);
            const Points expected = project(to, transform(from, to, input));
            EXPECT_LT(miss_xyz(cs2cs(from.crs[0] + " " + target[1], input), expected), tenth_mm);
            EXPECT_LT(miss_xyz(cs2cs(source[1] + " " + target[1], project(from, input)), expected),
                      tenth_mm);
        }
}

TEST_P(Chains, KnownAnswers) {
    const Points point = {{-20, -47, 700}};
    EXPECT_LT(miss(cs2cs("SGB:1011 SGB:1001", point), {{-19.999484486, -46.999335084, 712.3252}}),
              tenth_mm);
    EXPECT_LT(miss(cs2cs("SGB:1021 SGB:1001", point), {{-19.999488832, -46.999335083, 702.4127}}),
              tenth_mm);
    EXPECT_LT(miss(cs2cs("SGB:1041 SGB:1001", point), {{-19.999844635, -46.999897930, 703.7437}}),
              tenth_mm);
    EXPECT_LT(miss_xyz(cs2cs("EPSG:4988 SGB:1002", {chapeco_xyz}),
                       {{3450372.791, -4512735.544, -2892090.045}}),
              tenth_mm);
    // Printed to 0.0001", which is 3 mm.
    EXPECT_LT(miss(cs2cs("EPSG:4988 SGB:1001", {chapeco_xyz}),
                   {{-dms(27, 8, 13.4956), -dms(52, 35, 56.3671), 743.078}}),
              0.003);
}

TEST_P(Chains, StationsOf1978) {
    const std::string stations = example_file("stations-1978.csv");
    const Points doppler =
        through(sgb_run() + "cct -d 12 -I SGB:nwl9d-dma-3d", csv_points(stations, 4));
    const Points got = cs2cs("SGB:1031 SGB:1001", doppler), printed = csv_points(stations, 7);
    ASSERT_EQ(got.size(), 20U);
    for (size_t i = 0; i < got.size(); i++) {
        EXPECT_NEAR(got[i][0], printed[i][0], 0.0015 / 3600);
        EXPECT_NEAR(got[i][1], printed[i][1], 0.0015 / 3600);
        EXPECT_NEAR(got[i][2], printed[i][2], 0.03);
    }
}

TEST_P(Chains, ReplacedSetsRunByCodeAndNeverByDefault) {
    const std::vector<std::pair<std::string, Frame>> sets = {
        {"nswc9z2-1983", with_set("nswc9z2", {80.80L, 14.81L, 44.01L})},
        {"nwl10d-1983", with_set("nwl10d", {75.92L, 18.85L, 39.05L})},
        {"nwl9d-dma", with_set("nwl9d", {78.48L, 0.46L, 47.48L})},
        {"wgs72-dma", with_set("wgs72", {77, -3, 45})}};
    const Points input = brazil(5);
    for (const auto &[id, from] : sets) {
        EXPECT_LT(miss(through(sgb_run() + "cct -d 12 SGB:" + id + "-3d", input),
                       transform(from, frame("sad69"), input)),
                  tenth_mm)
            << id;
        const std::string query = sgb_run() + "projinfo --summary -s " + from.crs[1] +
                                  " -t SGB:1001 --spatial-test intersects";
        EXPECT_THAT(ok(query), Not(HasSubstr(id)));
        EXPECT_THAT(ok(query + " --show-superseded"), HasSubstr(id));
    }
}

TEST_P(Chains, ProjinfoShowsIbgesChainFirst) {
    for (const std::string target : {"EPSG:4618", "EPSG:4674", "EPSG:4326", "SAD-69"}) {
        const std::string shown = ok(sgb_run() + "projinfo -s NSWC-9Z2 -t " + target);
        const std::string first = shown.substr(0, shown.find("Operation No. 2"));
        for (const char *part :
             {"NSWC 9Z-2 to ", "R.PR 23/1989", "unknown accuracy", "Brazil alone"})
            EXPECT_THAT(first, HasSubstr(part)) << target;
        EXPECT_THAT(first, Not(HasSubstr("allpark")));
        EXPECT_THAT(first, HasSubstr(GetParam() == std::string("native") ? "ibge_stc_correction"
                                                                         : "+proj=affine"));
    }
    EXPECT_THAT(ok(sgb_run() + "projinfo -s EPSG:4276 -t EPSG:4618 --area Brazil"),
                HasSubstr("nswc9z2-1989), 0.73 m, Brazil"));
    EXPECT_THAT(ok(sgb_run() + "projinfo -k operation SGB:psad56-1983"),
                HasSubstr("none published"));
}

// EPSG's own operations keep their own areas, under the deprecated code too.
TEST_P(Chains, NoRowClaimsAnAccuracyBeyondBrazil) {
    write("query", "select count(*), count(accuracy) from other_transformation as t "
                   "join usage on object_auth_name = t.auth_name and object_code = t.code "
                   "join extent as e on e.auth_name = extent_auth_name and e.code = extent_code "
                   "where t.name like '%IBGE%' and (south_lat < -35.71 or north_lat > 7.04 or "
                   "west_lon < -74.01)");
    EXPECT_EQ(ok(std::string("sqlite3 \"$(sgb db install --") + GetParam() + ")\" < query"),
              "3|0\n");
}

TEST_P(Chains, Crs84GetsTheChainOfWgs84) {
    const Point expected = transform(frame("nswc9z2"), frame("wgs84"), Point{-20, -47, 0});
    EXPECT_LT(miss(cs2cs("-s EPSG:4276 OGC:CRS84", {{-20, -47, 0}}), flattened({expected})),
              tenth_mm);
}

TEST_P(Chains, DeprecatedSad69CodesShiftAsSad69Does) {
    const Points points = {{-20, -47, 0}, {-3, -60, 0}, {-9, -70, 0}};
    for (const std::string target : {"4674", "4326", "4989", "4322", "8888"})
        EXPECT_LT(miss(cs2cs("EPSG:4291 EPSG:" + target, points),
                       through("cs2cs -d 12 EPSG:4618 EPSG:" + target, points)),
                  tenth_mm)
            << target;
    EXPECT_LT(miss(cs2cs("EPSG:4291 EPSG:4326", {{-12, -77, 0}}),
                   through("cs2cs -d 12 EPSG:4618 EPSG:4326", {{-12, -77, 0}})),
              tenth_mm);
    // The code's own flattening projects the point, which moves it by 0.15 m.
    EXPECT_LT(miss(cs2cs("EPSG:29183 EPSG:4674", {{333000, 7395000, 0}}),
                   {{-23.54716142, -46.63652037, 0}}),
              0.17);
}

// Its corners, and Brazlandia.
TEST_P(Chains, ChuaCoversTheDistritoFederal) {
    const Frame chua = {"chua",
                        6378388,
                        297,
                        {},
                        Frame::Translation,
                        {-144.35L + 67.35L, 242.88L - 3.88L, -33.20L + 38.22L}};
    const Points points = {
        {-16.05, -48.28, 0}, {-16.05, -47.31, 0}, {-15.5, -48.2, 0}, {-15.68, -48.2, 0}};
    for (const std::string target : {"EPSG:4674", "EPSG:4326"})
        EXPECT_LT(miss(cs2cs("EPSG:4224 " + target, points),
                       flattened(transform(chua, frame("sirgas2000"), points))),
                  tenth_mm);
}

TEST_P(Chains, DatumSpellingsShift) {
    const std::vector<std::array<std::string, 3>> spellings = {
        {"SOUTH_AMERICAN_1969", "6378160,298.25", "4618"},
        {"SAD_69", "6378160,298.25", "4618"},
        {"D_SAD_1969", "6378160,298.25", "4618"},
        {"South_American_1969_Mean", "6378160,298.25", "4618"},
        {"Corrego_Alegre_Brazil", "6378388,297", "4225"},
        {"D_Astro_Chua", "6378388,297", "4224"}};
    const Points point = {{-15.8, -47.9, 0}};
    for (const auto &[datum, figure, code] : spellings)
        EXPECT_LT(miss(cs2cs("-r 'GEOGCS[\"Geographic\",DATUM[\"" + datum + "\",SPHEROID[\"x\"," +
                                 figure +
                                 "]],PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]]' "
                                 "EPSG:4674",
                             point),
                       through("cs2cs -d 12 EPSG:" + code + " EPSG:4674", point)),
                  tenth_mm)
            << datum;
}

TEST_P(Chains, AliasesNameTheSystems) {
    EXPECT_LT(
        miss(cs2cs("NSWC-9Z2 SAD-69", {{-20, -47, 700}}), {{-19.999484486, -46.999335084, 700}}),
        tenth_mm);
    EXPECT_THAT(ok(sgb_run() + "projinfo NWL-10D"), HasSubstr("ID[\"SGB\",1020]"));
}

// Pairs of 2D, 3D and projected systems, for points in Brazil and in six of its neighbours.
TEST_P(Chains, OtherEpsgAnswersAreUnchanged) {
    write("points", print_points({{-20, -47, 700},
                                  {-3, -60, 50},
                                  {-12, -77, 100},
                                  {-34.6, -58.4, 20},
                                  {-16.5, -68.1, 3600},
                                  {10.5, -66.9, 900},
                                  {-25.3, -57.6, 80},
                                  {-33.4, -70.6, 500}}));
    write("xyz", print_points({chapeco_xyz, to_xyz(frame("wgs84"), {-12, -77, 100})}));
    write("pairs.sh", R"(
        codes="4618 4225 4248 4674 4326 4322 4208 4221 8888 4989 7816 4985"
        for from in $codes; do for to in $codes 31983 4988; do
            echo $from $to; cs2cs -d 9 EPSG:$from EPSG:$to points
        done; done
        for from in 4618 4225 4248; do for to in 4618 4248 8888 29193 4674; do
            echo $from $to; cs2cs --3d -d 9 EPSG:$from EPSG:$to points
        done; done
        for from in 4988 4978 4984 7815; do for to in 4618 4248 4225 4984 4988; do
            echo $from $to; cs2cs -d 9 EPSG:$from EPSG:$to xyz
        done; done)");
    ok("sh pairs.sh > stock & " + sgb_run() +
       "--allow-ballpark sh pairs.sh > ours; wait $! && diff -U9 stock ours");
    EXPECT_EQ(split(read("ours"), '\n').size(), (12U * 14 + 15) * 9 + 20 * 3);
}

} // namespace
