// Every array path that this processor can run, against the scalar one, over the whole globe.
#include "support/oracle.h"

#include <cmath>
#include <cstring>
#include <functional>
#include <random>

#undef FAIL // the product has its own
extern "C" {
#include "core/kernel/kernel.h"
}

using namespace oracle;

namespace {

struct Outcome {
    Points points;
    std::vector<sgb_status> statuses;
};

// Runs the points in batches of `size`, which need not be a multiple of the vector's.
Outcome in_batches(const Points &points, size_t size, const std::function<void(batch *)> &work) {
    Outcome outcome;
    for (size_t first = 0; first < points.size(); first += size) {
        const size_t count = std::min(size, points.size() - first);
        std::vector<double> x(count), y(count), z(count);
        std::vector<sgb_status> statuses(count);
        for (size_t i = 0; i < count; i++)
            x[i] = points[first + i][0], y[i] = points[first + i][1], z[i] = points[first + i][2];
        batch run{};
        run.count = count, run.x = x.data(), run.y = y.data(), run.z = z.data(),
        run.status = statuses.data();
        for (size_t i = 0; i < count; i++)
            if (std::isnan(x[i]))
                batch_fail(&run, i, SGB_NOT_FINITE);
        work(&run);
        for (size_t i = 0; i < count; i++)
            outcome.points.push_back({x[i], y[i], z[i]});
        outcome.statuses.insert(outcome.statuses.end(), statuses.begin(), statuses.end());
    }
    return outcome;
}

Points globe() {
    std::mt19937 random(3);
    std::uniform_real_distribution<double> unit(-1, 1);
    Points points;
    for (int i = 0; i < 4000; i++) {
        const double sign = unit(random) < 0 ? -1 : 1, near = std::pow(10, -4 + 4 * unit(random));
        points.push_back(
            {90 * unit(random), 180 * unit(random), (i % 2 == 0 ? 1e5 : 3e3) * unit(random)});
        points.push_back({sign * (90 - near), 180 * unit(random), 1e3 * unit(random)});
        points.push_back({90 * unit(random), sign * (180 - near), 0});
    }
    const Points edges = {{90, 0, 0},   {-90, 180, 10},  {0, 180, 0},
                          {0, -180, 0}, {NAN, NAN, NAN}, {0, 0, 0}};
    points.insert(points.begin() + 13, edges.begin(), edges.end());
    return points;
}

class Kernels : public Shell, public testing::WithParamInterface<const char *> {
  protected:
    void SetUp() override {
        Shell::SetUp();
        for (size_t i = 0; kernel_at(i) != nullptr; i++)
            path = kernel_at(i)->name == std::string(GetParam()) ? kernel_at(i) : path;
        if (path == nullptr)
            GTEST_SKIP() << "this processor lacks " << GetParam();
    }

    const kernel *path = nullptr;
};

INSTANTIATE_TEST_SUITE_P(Path, Kernels, testing::Values("portable", "avx2", "avx512"),
                         [](const auto &test) { return test.param; });

TEST_P(Kernels, ShiftsAgreeWithTheScalarPathToAMicrometre) {
    std::vector<formula> formulas;
    for (const char *id :
         {"nswc9z2-1989", "sirgas2000-2005", "psad56-1983", "nwl9d-wgs72", "itrf2008-itrf93"}) {
        const leg forward = leg_published(transformation_find(id)), back = leg_reverse(forward);
        formulas.insert(formulas.end(),
                        {formula_of_leg(&forward, 2020), formula_of_leg(&back, 2020)});
    }
    for (const double metres : {300, 900, 50000}) { // such as a fit might give
        const helmert set = {{metres, -metres / 2, metres / 3}, {3, -4, 5}, 20};
        formulas.push_back(
            {true, affine_from_helmert(&set), {6378388, 1 / 297.0}, {6378137, 1 / 298.257}, {}});
    }
    const Points input = globe();
    for (const formula &f : formulas) {
        const Outcome got = in_batches(input, 251, [&](batch *b) { path->shift(&f, b); });
        const Outcome expected = in_batches(input, 251, [&](batch *b) {
            for (size_t i = 0; i < b->count; i++)
                formula_apply_to_point(&f, b, i);
        });
        ASSERT_EQ(got.statuses, expected.statuses);
        for (size_t i = 0; i < input.size(); i++) {
            const Point &p = got.points[i], &q = expected.points[i];
            const double distance =
                std::hypot((p[0] - q[0]) * 111e3,
                           (p[1] - q[1]) * 111e3 * std::cos(q[0] * M_PI / 180), p[2] - q[2]);
            ASSERT_TRUE(got.statuses[i] == SGB_OK ? distance < 1e-6 && std::fabs(p[1]) <= 180
                                                  : std::isnan(p[0]))
                << "formula " << &f - formulas.data() << " at " << print_points({input[i]})
                << "misses by " << distance;
        }
    }
}

TEST_P(Kernels, AResultDoesNotDependOnItsNeighbours) {
    const leg forward = leg_published(transformation_find("nwl10d-1989"));
    const formula f = formula_of_leg(&forward, NAN);
    auto shift = [&](batch *b) { path->shift(&f, b); };
    const Points a = in_batches(globe(), BATCH_SIZE, shift).points,
                 b = in_batches(globe(), 3, shift).points;
    EXPECT_EQ(std::memcmp(a.data(), b.data(), a.size() * sizeof(Point)), 0);
}

TEST_P(Kernels, UtmAgreesWithProjToAMicrometre) {
    std::mt19937 random(4);
    std::uniform_real_distribution<double> unit(-1, 1);
    Points input, swapped;
    for (int i = 0; i < 3001; i++) {
        input.push_back({89.9 * unit(random), -45 + (i % 2 == 0 ? 4 : 50) * unit(random), 5});
        swapped.push_back({input.back()[1], input.back()[0], 5});
    }
    const utm zone = utm_prepare({6378388, 1 / 297.0}, 23, true);
    const Points plane = through("cct -d 9 +proj=utm +zone=23 +south +ellps=intl", swapped);
    EXPECT_LT(
        miss_xyz(in_batches(input, 251, [&](batch *b) { path->to_utm(&zone, b); }).points, plane),
        1e-6);
    EXPECT_LT(
        miss(in_batches(plane, 251, [&](batch *b) { path->from_utm(&zone, b); }).points, input),
        1e-6);
    EXPECT_THAT(in_batches({{0, 45, 0}, {10, 140, 0}, {NAN, 0, 0}, {0, -45, 0}}, 4,
                           [&](batch *b) { path->to_utm(&zone, b); })
                    .statuses,
                testing::ElementsAre(SGB_OUTSIDE_AREA, SGB_OUTSIDE_AREA, SGB_NOT_FINITE, SGB_OK));
    EXPECT_THAT(in_batches({{5e5, 47e6, 0}, {1e30, 7e6, 0}, {5e5, INFINITY, 0}, {5e5, 7e6, 0}}, 4,
                           [&](batch *b) { path->from_utm(&zone, b); })
                    .statuses,
                testing::ElementsAre(SGB_OUTSIDE_AREA, SGB_OUTSIDE_AREA, SGB_NOT_FINITE, SGB_OK));
}

TEST_P(Kernels, PolyconicAgreesWithProj) {
    const Points input = brazil(1001);
    Points swapped;
    for (const Point &p : input)
        swapped.push_back({p[1], p[0], p[2]});
    const ellipsoid figure = {6378160, 1 / 298.25};
    const polyconic map = {figure, meridian_arc_prepare(figure), -54, 5e6, 1e7};
    const Points plane =
        through("cct -d 9 +proj=poly +lon_0=-54 +x_0=5e6 +y_0=1e7 +ellps=aust_SA", swapped);
    EXPECT_LT(
        miss_xyz(in_batches(input, 251, [&](batch *b) { path->to_polyconic(&map, b); }).points,
                 plane),
        1e-5);
    EXPECT_LT(miss(in_batches(plane, 251, [&](batch *b) { path->from_polyconic(&map, b); }).points,
                   input),
              1e-5);
    // On the equator the projection is x = a times the longitude.
    const Points equator = {{5e6 + 6378160 * M_PI / 18, 1e7, 0}};
    EXPECT_LT(miss(in_batches(equator, 1, [&](batch *b) { path->from_polyconic(&map, b); }).points,
                   {{0, -44, 0}}),
              1e-6);
    EXPECT_THAT(in_batches({{1e30, 7e6, 0}, {5e6, INFINITY, 0}}, 2,
                           [&](batch *b) { path->from_polyconic(&map, b); })
                    .statuses,
                testing::ElementsAre(SGB_OUTSIDE_AREA, SGB_NOT_FINITE));
}

// Bilinear interpolation gives a plane back exactly.
TEST_P(Kernels, AGridOfAPlaneGivesThatPlaneBothWays) {
    grid plane{};
    ASSERT_TRUE(grid_create(&plane, 5, 3, {-30, -10, -60, -40}, nullptr));
    for (size_t node = 0; node < 15; node++) {
        const size_t row = node / 5, column = node % 5;
        plane.nodes[node][GRID_DLAT] = static_cast<float>(row);
        plane.nodes[node][GRID_DLON] = -static_cast<float>(column);
    }
    auto shifted = [&](const Points &points, bool reversed) {
        return in_batches(points, 5,
                          [&](batch *b) {
                              std::array<double, BATCH_SIZE> lat{}, lon{};
                              path->shift_by_grid(&plane, reversed, b, lat.data(), lon.data());
                              std::copy_n(lat.begin(), b->count, b->x);
                              std::copy_n(lon.begin(), b->count, b->y);
                          })
            .points;
    };
    const Points input = {{-30, -40, 0}, {-10, -60, 0}, {-12.3, -41.7, 0},
                          {-20, -50, 0}, {-29, -59, 0}, {-17, -55, 0}};
    Points expected;
    for (const Point &p : input)
        expected.push_back({p[0] + (-10 - p[0]) / 10 / 3600, p[1] - (p[1] + 60) / 5 / 3600, 0});
    EXPECT_LT(miss(shifted(input, false), expected), 1e-6);
    EXPECT_LT(miss(shifted(expected, true), input), 1e-6);
    for (const Point &outside :
         shifted({{-9.9, -50, 0}, {-20, -39.9, 0}, {NAN, -50, 0}, {1e300, -1e300, 0}}, false))
        EXPECT_TRUE(std::isnan(outside[0]) && std::isnan(outside[1]));
    grid_free(&plane);
}

TEST_P(Kernels, EachPointTakesItsOwnBasin) {
    const Points wells = {{-27, -45, 0}, {-3, -38, 0}, {-19, -39, 0}};
    const std::array<std::string, 3> codes = {"5050", "5066", "5054"};
    const Points got = through(std::string("SGB_KERNEL=") + GetParam() +
                                   " sgb transform --from aratu --to sirgas2000",
                               wells);
    for (size_t i = 0; i < wells.size(); i++)
        EXPECT_LT(miss(flattened({got.at(i)}), through("cct -d 12 EPSG:" + codes[i], {wells[i]})),
                  1e-4);
}

TEST_P(Kernels, TheScreenSeesOneBadPointAnywhere) {
    for (size_t count = 1; count < 20; count++)
        for (const Point &odd : Points{{-20, -47, 0},
                                       {8, -47, 0},
                                       {-20, -80, 0},
                                       {-20, -47, -2e5},
                                       {-20, NAN, 0},
                                       {-20, -47, NAN}}) {
            Points points(count, {-20, -47, 0});
            points[count * 7 % 11 % count] = odd;
            in_batches(points, count, [&](batch *b) {
                EXPECT_EQ(path->all_within(catalogue_area, 1e5, b), odd == Point({-20, -47, 0}));
            });
        }
}

TEST_P(Kernels, TheCommandGivesTheKnownAnswer) {
    EXPECT_LT(miss(through(std::string("SGB_KERNEL=") + GetParam() +
                               " sgb transform --from nswc9z2 --to sad69",
                           {{-20, -47, 700}}),
                   {{-19.999484486, -46.999335084, 712.3252}}),
              1e-4);
}

} // namespace
