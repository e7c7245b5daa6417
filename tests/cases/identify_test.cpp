// sgb identify.
#include "support/networks.h"
#include "support/route.h"

#include <cmath>

using namespace oracle;

namespace {

const std::string to_sirgas = " --from sad69 --to sirgas2000 ";

class Identify : public Shell {
  protected:
    // The verdict and the first candidate for pairs that a route made.
    std::string identify(const Points &source, const Points &target,
                         const std::string &flags) const {
        Network network(0, 0, {});
        network.source = source;
        network.target = target;
        write("pairs", network.csv(false));
        return ok("sgb identify pairs --json " + flags +
                  " | jq -r '.verdict + \" \" + .candidates[0].id'");
    }

    // The verdict, each group's id, first row and size, and the rows that are left.
    std::string summary(const std::string &file, const std::string &flags = "") const {
        return ok("sgb identify " + file + to_sirgas + flags +
                  " --json | jq -j '[.verdict, (.groups[] | .id, .points[0], (.points | length)), "
                  "\"left:\", .unexplained[]] | join(\" \")'");
    }
};

TEST_F(Identify, NamesTheSetFromOnePair) {
    const Points one = {{-20, -47, 700}};
    const Frame sirgas = frame("sirgas2000"),
                replaced = with_set("nswc9z2", {80.80L, 14.81L, 44.01L});
    EXPECT_EQ(identify(one, transform(replaced, sirgas, one), "--from nswc9z2 --to sirgas2000"),
              "identified nswc9z2-1983\n");
    EXPECT_EQ(
        identify(one, transform(frame("nswc9z2"), sirgas, one), "--from nswc9z2 --to sirgas2000"),
        "identified nswc9z2-1989\n");
    EXPECT_EQ(identify(one, transform(frame("corrego"), frame("sad69"), one),
                       "--from corrego --to sad69"),
              "identified corrego-1983\n");
    EXPECT_EQ(identify(one, through("cct -d 12 EPSG:6191", one), "--from corrego --to sad69"),
              "identified EPSG:6191\n")
        << "EPSG:6193 holds the same shift, by way of SIRGAS2000";
    EXPECT_EQ(identify(one, through("cct -d 12 EPSG:1864", one), to_sirgas),
              "identified EPSG:1864\n");
    EXPECT_EQ(identify(one, through("cct -d 12 -I EPSG:1870", one), "--from wgs84 --to sad69"),
              "identified EPSG:1870\n");
    EXPECT_EQ(identify(one, through("cct -d 12 EPSG:1550", one), "--from aratu --to sirgas2000"),
              "identified EPSG:1550\n");
    EXPECT_EQ(identify(one, one, to_sirgas), "identified not-shifted\n");
    EXPECT_THAT(identify(one, {{-20.01, -47, 700}}, to_sirgas), testing::StartsWith("none "));
}

TEST_F(Identify, CountsCopiesOnceAndSaysWhenCandidatesCannotBeToldApart) {
    const Points points = brazil(4);
    EXPECT_EQ(identify(points, through("cct -d 12 EPSG:1877", points), "--from sad69 --to wgs84"),
              "identified wgs84-1989\n");
    EXPECT_THAT(ok("sgb identify pairs --from sad69 --to wgs84"),
                HasSubstr("also published as EPSG:1877"));
    // Midway between the translations of 1989 and 2005.
    write("pairs", Network(4, 1, {-67.11, 4.125, -38.37}).geographic().csv(false));
    EXPECT_THAT(ok("sgb identify pairs" + to_sirgas), HasSubstr("cannot be told from"));
    EXPECT_THAT(summary("pairs"), testing::StartsWith("ambiguous"));
    EXPECT_THAT(ok("sgb identify - --from sad69/23K --to sirgas2000/23K",
                   "src_e,src_n,dst_e,dst_n\n273887,7731215,273887,7731215\n"),
                HasSubstr("not-shifted fits"));
}

TEST_F(Identify, WorksThroughTheLibrary) {
    const sgb_pair pair = {"A", {-20, -47, 700}, {-19.999844635, -46.999897930, 703.7437}, {}};
    const std::unique_ptr<sgb_ranking, decltype(&sgb_ranking_free)> ranking(
        sgb_identify("corrego", "sad69", &pair, 1, nullptr, nullptr), sgb_ranking_free);
    ASSERT_NE(ranking, nullptr);
    double rms = 1;
    EXPECT_STREQ(sgb_ranking_candidate(ranking.get(), 0, &rms), "corrego-1983");
    EXPECT_LT(rms, 1e-4);
    EXPECT_EQ(sgb_ranking_matches(ranking.get()), 1U);
    EXPECT_EQ(sgb_ranking_candidate(ranking.get(), 1000, nullptr), nullptr);
}

TEST_F(Identify, FindsProGrid) {
    NEEDS_SHARED_GRIDS();
    EXPECT_THAT(
        ok("sgb identify \"$SOURCE/data/examples/progrid.csv\" --grids \"$GRIDS\"" + to_sirgas),
        testing::StartsWith("progrid-sad69 fits"));
}

TEST_F(Identify, SurvivesTheArchives) {
    NEEDS_SHARED_GRIDS();
    auto of = [&](const std::string &name) {
        return summary("\"$SOURCE/tests/inputs/fits/identify-" + name + ".csv\"",
                       "--grids \"$GRIDS\"");
    };
    EXPECT_EQ(of("two-bad-rows"), "identified progrid-sad69 P2 18 left: P0 P1");
    EXPECT_EQ(of("two-sets"), "mixed sirgas2000-2005 P0 10 progrid-sad69 P40 10 left:");
    EXPECT_EQ(of("rounded"), "identified progrid-sad69 P0 20 left:");
    EXPECT_EQ(of("exact"), "identified sirgas2000-2005 P0 20 left:");
}

TEST_F(Identify, SplitsWhatWasHalfConvertedAndNamesRowsThatCannotBeRead) {
    Network network = Network(12, 2, {}).geographic();
    network.target = transform(frame("sad69"), frame("sirgas2000"), network.source);
    std::copy_n(network.source.begin(), 5, network.target.begin());
    network.target[7][0] *= -1;
    write("pairs", network.csv(false) + "typo,-15.5,-47.5,0,-15.5x,-47.5,0\n");
    EXPECT_EQ(summary("pairs"), "mixed not-shifted P0 5 sirgas2000-2005 P5 6 left: P7 typo");
    refused("sgb identify pairs" + to_sirgas, 0, "set aside: pairs: line 14");
    EXPECT_THAT(ok("sgb identify pairs" + to_sirgas),
                testing::AllOf(HasSubstr("No one transformation"), HasSubstr("Rows: P7, typo")));
}

TEST_F(Identify, SplitsAnArchiveInWholeSeconds) {
    Network network = Network(30, 2, {}).geographic();
    network.target = transform(frame("sad69"), frame("sirgas2000"), network.source);
    std::copy_n(network.source.begin(), 15, network.target.begin());
    for (Points *side : {&network.source, &network.target})
        for (Point &p : *side)
            p = {std::round(p[0] * 3600) / 3600, std::round(p[1] * 3600) / 3600, p[2]};
    write("pairs", network.csv(false));
    EXPECT_THAT(summary("pairs"),
                testing::MatchesRegex("mixed not-shifted P0 15 [^ ]* P15 15 left:"));
}

TEST_F(Identify, ScatterMakesNoGroups) {
    for (unsigned seed = 0; seed < 4; seed++)
        for (const double sigma : {0.01, 0.2, 3.0}) {
            write("pairs", Network(60, 2, {-67.35, 3.88, -38.22}, seed)
                               .disturb(sigma, seed)
                               .geographic()
                               .csv(false));
            EXPECT_THAT(summary("pairs"),
                        testing::MatchesRegex(
                            sigma < 1 ? "(identified|ambiguous) sirgas2000-2005 P0 60 left:"
                                      : "none left: P0 .*"))
                << sigma;
        }
}

TEST_F(Identify, AllowsForWholeMetres) {
    const Points source = Route("sad69", "sad69/23K")(Network(30, 0.5, {}).geographic().source);
    write("pairs", "src_e,src_n,dst_e,dst_n\n");
    write("source", print_points(source));
    write("target", print_points(through("cs2cs -d 4 EPSG:29193 EPSG:31983", source)));
    ok("paste source target | awk '{ printf \"%.0f,%.0f,%.0f,%.0f\\n\", $1, $2, $4, $5 }' >> "
       "pairs");
    EXPECT_THAT(ok("sgb identify pairs --from sad69/23K --to sirgas2000/23K --tolerance 0.05"),
                testing::StartsWith("sirgas2000-2005 fits, to 0."));
}

} // namespace
