// The search for blunders, in seeded simulations.
#include "support/networks.h"

#include <algorithm>
#include <cmath>
#include <numeric>

using namespace oracle;

namespace {

struct Case {
    const char *model;
    size_t count;
    double degrees;
    double height_noise; // times that of positions; 0 for no heights
};

constexpr double sigma = 0.02;

// The first `blunders` targets are 0.6 to 6 m off, all one way if `together`.
Network simulate(const Case &c, size_t blunders, bool together, unsigned seed) {
    Network network = Network(c.count, c.degrees, {-67, 4, -38}, seed).geographic();
    std::mt19937 random(seed + 1000);
    std::normal_distribution<double> normal;
    std::uniform_real_distribution<double> size(0.6, 6);
    Point way{};
    for (size_t i = 0; i < c.count; i++) {
        if (i == 0 || !together) {
            way = {normal(random), normal(random), c.height_noise * normal(random)};
            const double scale =
                size(random) / std::hypot(way[0], way[1], way[2] / std::max(c.height_noise, 1.0));
            way = {way[0] * scale, way[1] * scale, way[2] * scale};
        }
        const Point per_metre = {1 / 110650.0, 1 / 107100.0, 1};
        for (size_t axis = 0; axis < 3; axis++)
            network.target[i][axis] +=
                per_metre[axis] * (sigma * normal(random) * (axis == 2 ? c.height_noise : 1) +
                                   (i < blunders ? way[axis] : 0));
        if (c.height_noise == 0)
            network.target[i][2] = NAN;
    }
    return network;
}

class Blunders : public testing::TestWithParam<Case> {};

TEST_P(Blunders, AFifthAreAllNamed) {
    std::vector<size_t> planted(GetParam().count / 5);
    std::iota(planted.begin(), planted.end(), 0);
    int all_named = 0, more_named = 0;
    for (unsigned seed = 0; seed < 200; seed++) {
        const auto found = Fit(simulate(GetParam(), planted.size(), seed % 2 == 1, seed),
                               GetParam().model, {}, true)
                               .outliers();
        const bool all = std::includes(found.begin(), found.end(), planted.begin(), planted.end());
        all_named += all ? 1 : 0;
        more_named += all && found.size() > planted.size() ? 1 : 0;
    }
    RecordProperty("all_named_of_200", all_named);
    EXPECT_GE(all_named, 190);
    EXPECT_LE(more_named, 7) << "1% of 200 is expected";
}

TEST_P(Blunders, FalseAlarmsAreNearOnePercent) {
    int alarms = 0;
    for (unsigned seed = 0; seed < 500; seed++)
        alarms +=
            Fit(simulate(GetParam(), 0, false, seed), GetParam().model, {}, true).outliers().empty()
                ? 0
                : 1;
    RecordProperty("alarms_of_500", alarms);
    EXPECT_LE(alarms, 12) << "5 are expected, give or take 2";
}

INSTANTIATE_TEST_SUITE_P(Simulated, Blunders,
                         testing::Values(Case{"badekas", 10, 0.1, 0}, Case{"badekas", 10, 0.1, 1},
                                         Case{"badekas", 10, 0.1, 3}, Case{"helmert7", 20, 5, 3},
                                         Case{"helmert7", 20, 5, 0}, Case{"translation", 10, 1, 3},
                                         Case{"translation", 5, 1, 1},
                                         Case{"similarity", 10, 0.02, 0},
                                         Case{"badekas", 50, 0.1, 3}));

} // namespace
