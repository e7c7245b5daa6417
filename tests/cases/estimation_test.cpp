// The statistics of a fit, through the library.
#include "support/networks.h"

#include <cmath>
#include <cstring>
#include <map>

extern "C" {
#include "library/fit/statistics.h"
}

using namespace oracle;

namespace {

const Seven truth = {-67.35, 3.88, -38.22, 0.35, -1.2, 2.1, 4.5};

// Critical values from the usual printed tables.
TEST(Estimation, TailsMatchTheTables) {
    EXPECT_NEAR(chi_square_tail(3.841, 1), 0.05, 2e-5);
    EXPECT_NEAR(chi_square_tail(3.247, 10), 0.975, 2e-5);
    EXPECT_NEAR(chi_square_tail(135.807, 100), 0.01, 2e-6);
    EXPECT_NEAR(chi_square_tail(300000 - 2.0 / 3, 300000), 0.5, 1e-6);
    EXPECT_NEAR(f_tail(2.228 * 2.228, 1, 10), 0.05, 2e-5);
    EXPECT_NEAR(f_tail(4.938, 3, 20), 0.01, 2e-6);
    EXPECT_NEAR(f_tail(7.815 / 3, 3, 1e6), 0.05, 2e-5);
    EXPECT_NEAR(f_tail(0.5, 2, 2), 2.0 / 3, 1e-12);
}

TEST(Estimation, RecoversSevenParameters) {
    for (const double degrees : {15.0, 1.0, 0.05})
        for (const size_t count : {3U, 40U}) {
            const Fit fit(Network(count, degrees, truth), "helmert7");
            for (size_t i = 0; i < 7; i++)
                EXPECT_NEAR(fit.values[i], truth[i], 1e-5) << degrees << " " << count << " " << i;
            EXPECT_THAT(fit.outliers(), testing::IsEmpty());
        }
}

TEST(Estimation, BadekasGivesTheShiftOfTheCentroid) {
    const Network network(12, 0.05, truth);
    Point centroid{};
    for (const auto &point : network.source)
        for (size_t axis = 0; axis < 3; axis++)
            centroid[axis] += point[axis] / 12;
    const Fit fit(network, "badekas");
    for (size_t i = 0; i < 7; i++)
        EXPECT_NEAR(fit.values[i], i < 3 ? helmert(truth, centroid)[i] - centroid[i] : truth[i],
                    1e-5);
}

// Over 600 trials the ratio of two RMS values has a sigma of 3%.
TEST(Estimation, ReportedSigmasMatchTheScatter) {
    for (const char *model : {"helmert7", "badekas", "translation"}) {
        Network exact(15, 2, model == std::string("translation") ? Seven{1, 2, 3} : truth);
        for (size_t i = 0; i < 15; i++)
            exact.sigmas.push_back(i % 3 == 0 ? 0.2 : 0.02);
        const Seven expected = Fit(exact, model).values;
        Seven scatter{}, reported{};
        size_t false_alarms = 0;
        for (unsigned trial = 0; trial < 600; trial++) {
            const Fit fit(Network(exact).disturb(1, trial), model);
            false_alarms += fit.outliers().empty() ? 0U : 1U;
            for (size_t i = 0; i < 7; i++) {
                scatter[i] += std::pow(fit.values[i] - expected[i], 2);
                reported[i] += std::pow(fit.sigmas[i], 2);
            }
        }
        for (size_t i = 0; i < (model == std::string("translation") ? 3U : 7U); i++)
            EXPECT_NEAR(std::sqrt(scatter[i] / reported[i]), 1, 0.1) << model << " " << i;
        EXPECT_LE(false_alarms, 14U) << "1% of 600 is expected";
    }
}

// Each test should reject a true hypothesis 50 times in 1000, give or take 7.
TEST(Estimation, TestsRejectAtTheirStatedLevel) {
    Network exact(12, 5, {1, 2, 3});
    exact.sigmas.assign(12, 0.1);
    std::map<std::string, int> rejections = {
        {"variance_test", 0}, {"rotation_test", 0}, {"scale_test", 0}};
    for (unsigned trial = 0; trial < 1000; trial++) {
        const Fit fit(Network(exact).disturb(1, trial), "helmert7");
        const std::unique_ptr<char, decltype(&free)> json(sgb_fit_json(fit.handle.get()), free);
        for (auto &[name, count] : rejections)
            count +=
                std::strtod(std::strstr(std::strstr(json.get(), name.c_str()), "\"p_value\":") + 10,
                            nullptr) < 0.05
                    ? 1
                    : 0;
    }
    for (const auto &[name, count] : rejections)
        EXPECT_NEAR(count, 50, 21) << name;
}

TEST(Estimation, APlantedBlunderIsNamedAndKeptUnlessAsked) {
    for (unsigned seed = 0; seed < 20; seed++) {
        Network network = Network(20, 1, truth, seed).disturb(0.02, seed);
        network.target[seed][seed % 3] += 0.4;
        const Fit kept(network, "helmert7"), dropped(network, "helmert7", {"drop-outliers=yes"});
        EXPECT_THAT(kept.outliers(), testing::ElementsAre(seed));
        network.source.erase(network.source.begin() + seed);
        network.target.erase(network.target.begin() + seed);
        EXPECT_NEAR(dropped.values[0], Fit(network, "helmert7").values[0], 1e-6);
        EXPECT_GT(std::fabs(kept.values[0] - dropped.values[0]), 1e-4);
    }
}

TEST(Estimation, OneBlunderDoesNotHideAnother) {
    Network network = Network(300, 5, truth).disturb(0.02, 3);
    network.target[7][0] += 500;
    network.target[99][2] -= 0.3;
    network.target[200][1] += 0.3;
    EXPECT_THAT(Fit(network, "helmert7").outliers(), testing::ElementsAre(7, 99, 200));
}

TEST(Estimation, AHorizontalFitIgnoresHeights) {
    for (const double degrees : {12.0, 0.05}) {
        Network network = Network(25, degrees, {-67, 4, -38, 0.3, -0.2, 0.5, 0}).geographic();
        for (auto &point : network.target)
            point[2] = degrees > 1 ? 9000 : NAN;
        const Fit fit(network, "helmert7", {degrees > 1 ? "horizontal=yes" : "horizontal=no"},
                      true);
        for (size_t i = 0; i < 25; i++) {
            EXPECT_LT(std::hypot(fit.residual(i)[0], fit.residual(i)[1]),
                      degrees > 1 ? 1e-5 : 0.005);
            EXPECT_TRUE(std::isnan(fit.residual(i)[2]));
        }
    }
    const Fit shift(Network(25, 12, {-67, 4, -38}).geographic(), "translation", {"horizontal=yes"},
                    true);
    EXPECT_LT(miss_xyz({{shift.values[0], shift.values[1], shift.values[2]}}, {{-67, 4, -38}}),
              1e-5);
}

TEST(Estimation, RefusesTooFewDuplicateAndCollinearPoints) {
    EXPECT_THAT(Fit(Network(2, 1, truth), "helmert7").error.message, HasSubstr("too few points"));
    EXPECT_THAT(Fit(Network(1, 1, truth), "translation").error.message,
                HasSubstr("too few points"));
    EXPECT_THAT(Fit(Network(5, 1, truth), "molodensky").error.message,
                HasSubstr("--from and --to"));
    Network network(6, 1, truth);
    network.source[4] = network.source[1];
    EXPECT_THAT(Fit(network, "helmert7").error.message,
                testing::AllOf(HasSubstr("duplicate"), HasSubstr("P1"), HasSubstr("P4")));
    for (size_t i = 0; i < 6; i++) {
        network.source[i] = to_xyz(frame("sad69"), {-20 + static_cast<double>(i), -47,
                                                    100.0 * static_cast<double>(i % 2)});
        network.target[i] = helmert(truth, network.source[i]);
    }
    EXPECT_THAT(Fit(network, "badekas").error.message, HasSubstr("collinear"));
    EXPECT_NE(Fit(network, "translation").handle, nullptr);
    network.sigmas = {1, 1, 0, 1, 1, 1};
    EXPECT_THAT(Fit(network, "translation").error.message, HasSubstr("P2 has no sigma"));
}

} // namespace
