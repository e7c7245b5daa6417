// Fits for a city: horizontal ones, the plane similarity and the surface.
#include "support/networks.h"
#include "support/route.h"

#include <jansson.h>

#include <cmath>
#include <complex>

using namespace oracle;

namespace {

const std::string city = " --from corrego/utm23s --to sirgas2000/utm23s ",
                  back = " --from sirgas2000/utm23s --to corrego/utm23s ",
                  to_sirgas = " --from sad69 --to sirgas2000 ",
                  inputs = "\"$SOURCE/tests/inputs/fits\"/";

class LocalFit : public Shell {
  protected:
    double number(const std::string &file, const std::string &query) const {
        return std::stod(ok("jq '" + query + "' " + file));
    }

    void write_planes(const Points &source, const Points &target) const {
        std::string text = "id,src_e,src_n,dst_e,dst_n\n";
        for (size_t i = 0; i < source.size(); i++)
            text += "M" + std::to_string(i) + "," + std::to_string(source[i][0]) + "," +
                    std::to_string(source[i][1]) + "," + std::to_string(target[i][0]) + "," +
                    std::to_string(target[i][1]) + "\n";
        write("pairs", text);
    }
};

// A site's grid, turned anticlockwise and tied to UTM.
Points tied(Points points, double degrees, double factor = 1.0004) {
    for (auto &p : points) {
        const auto moved = std::complex(p[0], p[1]) * std::polar(factor, degrees * M_PI / 180) +
                           std::complex(610000.0, 7800000.0);
        p = {moved.real(), moved.imag(), p[2]};
    }
    return points;
}

Points in_minas(size_t count, unsigned seed, double half_side = 2.5) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> unit(-half_side, half_side);
    Points points(count);
    for (auto &p : points)
        p = {-18.5 + unit(random), -44.5 + unit(random), 0};
    return points;
}

TEST_F(LocalFit, TwoBlundersDoNotHideEachOther) {
    const Result result =
        run("sgb fit " + inputs +
            "two-blunders.csv --from sad69/utm23s --to sirgas2000/utm23s --model badekas");
    EXPECT_THAT(result.out, HasSubstr("Outliers: P0, P1; kept"));
    EXPECT_THAT(result.err, HasSubstr("the variance test fails"));
    EXPECT_EQ(ok("cut -d, -f1-5 " + inputs + "two-blunders.csv | sgb fit -" + city +
                 "--model badekas --json | jq -c '[.variance_test, .outliers]'"),
              "[null,[\"P0\",\"P1\"]]\n");
}

TEST_F(LocalFit, ACityTranslationHasNoScaleAndKeepsHeights) {
    for (const std::string model :
         {"helmert7", "badekas", "translation", "molodensky", "similarity", "surface"}) {
        ok("sgb fit " + inputs + "city-translation.csv" + city + "--model " + model + " -o saved");
        EXPECT_LT(std::fabs(number("saved", ".parameters.s")), 2) << model;
        const Points mark = {{619363.507, 7808003.661, 850}},
                     moved = through("sgb transform --via saved" + city, mark);
        EXPECT_LT(miss_xyz(moved, {{619336.956, 7807995.895, 850}}), 0.04) << model;
        EXPECT_EQ(moved[0][2], 850);
        EXPECT_LT(miss_xyz(through("sgb transform --via saved" + back, moved), mark),
                  model == "molodensky" ? 0.02 : 2e-4)
            << model;
        for (const std::string pipeline :
             {"jq -r .pipeline saved",
              "sgb export --format proj --via saved --from corrego/23K --to sirgas2000/23K"})
            EXPECT_TRUE(model == "surface" ||
                        miss_xyz(through("cct -d 6 $(" + pipeline + ")", mark), moved) < 2e-4)
                << model << pipeline;
    }
    ok("sgb fit " + inputs + "city-translation.csv" + city + "--model badekas -o saved");
    EXPECT_NEAR(number("saved", ".plane.scale_ppm"), number("saved", ".baseline_summary.mean_ppm"),
                0.1);
    EXPECT_NEAR(number("saved", ".plane.azimuth_arcsec"),
                number("saved", ".baseline_summary.mean_azimuth_difference_arcsec"), 0.03);
    EXPECT_NEAR(number("saved", ".plane.east_m"),
                std::stod(ok("awk -F, 'NR > 1 { sum += $4 - $2 } END { print sum / (NR - 1) }' " +
                             inputs + "city-translation.csv")),
                1e-3);
}

TEST_F(LocalFit, ASimilarityTiesALocalGridByAnyRotationFromTwoMarksOrAlongARoad) {
    const Points road = {{0, 0, 0}, {100, 50, 0}, {700, 350, 0}, {-4000, -2000, 0}},
                 others = {{12.5, -800, 731.5}, {-3, 4, 0}};
    for (const double degrees : {0.0, 37.0, 179.0, -120.0})
        for (const long count : {2, 4}) {
            const Points marks(road.end() - count, road.end());
            write_planes(marks, tied(marks, degrees));
            ok("sgb fit pairs --from local --to sirgas2000/utm23s --model similarity -o saved");
            EXPECT_NEAR(number("saved", ".parameters.rz") / 3600, degrees, 1e-6);
            EXPECT_NEAR(number("saved", ".plane.scale_ppm"), 400, 0.01);
            EXPECT_LT(miss_xyz(through("sgb transform --from local --to sirgas2000/23K --via saved",
                                       others),
                               tied(others, degrees)),
                      2e-4);
            EXPECT_LT(miss_xyz(through("sgb transform --to local --from sirgas2000/23K --via saved",
                                       tied(others, degrees)),
                               others),
                      2e-4);
            EXPECT_LT(miss_xyz(through("cct -d 6 $(jq -r .pipeline saved)", others),
                               tied(others, degrees)),
                      2e-4);
        }
    EXPECT_LT(miss(through("sgb transform --from local --to wgs84 --via saved", others),
                   through("cs2cs -d 10 EPSG:31983 EPSG:4674", tied(others, -120))),
              1e-3);
    refused("sgb transform --from local --to sirgas2000/23K --via saved", 1,
            "only near its own points", "90000 90000\n");
    refused("sgb transform --from local --to sirgas2000/23K", 1, "sgb fit --model similarity",
            "1 2\n");
    refused("sgb transform --from sad69/23K --to sirgas2000/23K --via saved", 2, "goes from local");
    refused("sgb fit pairs --from local --to sirgas2000/23K --model badekas", 2,
            "takes --model similarity");
    refused("jq '.projections[0] += \" +grids=/x\"' saved > edited; sgb transform --from local "
            "--to wgs84 --via edited",
            1, "is damaged");
    ok("sgb fit pairs --model similarity -o saved");
    EXPECT_LT(miss_xyz(through("sgb transform --from local --to local --via saved", others),
                       tied(others, -120)),
              2e-4);
}

// For n points at a distance r from their centre, the shifts have sigma / sqrt(n), and the rotation
// and the scale sigma / (r sqrt(n)).
TEST_F(LocalFit, TwoMarksHaveOnlyTheSigmasGiven) {
    const std::string rows = "A,0,0,610000,7800000,0.02\nB,1000,0,610000,7801000,0.02\n";
    refused("sgb fit - --model similarity -o saved", 0, "nothing checks it",
            "id,src_e,src_n,dst_e,dst_n,sigma\n" + rows);
    EXPECT_NEAR(number("saved", ".plane_sigmas.north_m"), 0.02 / M_SQRT2, 1e-9);
    EXPECT_NEAR(number("saved", ".plane_sigmas.scale_ppm"), 0.02 / M_SQRT2 / 500 * 1e6, 1e-6);
    EXPECT_NEAR(number("saved", ".plane_sigmas.azimuth_arcsec"), 0.02 / M_SQRT2 / 500 * 206264.8,
                1e-4);
    EXPECT_NEAR(number("saved", ".plane.azimuth_arcsec"), -90 * 3600, 1e-6);
    EXPECT_EQ(ok("sgb fit - --model similarity --json | jq .plane_sigmas.north_m",
                 "id,src_e,src_n,dst_e,dst_n,note\n" + rows),
              "null\n");
}

TEST_F(LocalFit, WhatViaWouldRefuseIsNeverSaved) {
    const Points marks = {{0, 0, 0}, {900, 50, 0}, {700, 850, 0}, {-40, 600, 0}};
    write_planes({{0, 0, 0}, {50, 900, 0}, {850, 700, 0}, {600, -40, 0}}, tied(marks, 10));
    refused("sgb fit pairs --model similarity -o saved", 1, "mirror image");
    write_planes(tied(marks, 0), tied(marks, 0, 1.3));
    refused("sgb fit pairs --model badekas -o saved" + city, 1, "no change of datum joins");
    EXPECT_FALSE(has("ls saved"));
    refused("sgb fit pairs --model similarity -o saved" + city, 0, "check the units");
    ok("sgb transform --via saved" + city, "610000 7800000\n");
}

TEST_F(LocalFit, WhatTheMarksCannotShowOrSpoilIsSaid) {
    const Points road = {{0, 0, 0}, {500, 250.01, 0}, {1000, 500, 0}, {3000, 1499.98, 0}};
    write_planes(road, tied({{0, 0.02, 0}, {500, 250, 0}, {1000.01, 500, 0}, {3000, 1500, 0}}, 30));
    refused("sgb fit pairs --model similarity", 0, "cannot show a mirror image");
    const Points marks = tied({{0, 0, 0}, {900, 50, 0}, {700, 850, 0}, {-40, 600, 0}}, 0);
    Points again = marks;
    again[2][0] += 1;
    write_planes(marks, again);
    EXPECT_THAT(ok("sgb fit pairs --model helmert7 -o saved" + city),
                HasSubstr("Outliers: M2; kept"));
    refused("sgb transform --via saved" + city, 0, "outliers are part of that fit (1)",
            "610000 7800000\n");
}

TEST_F(LocalFit, ASimilarityOfAnglesWorksInTheirUtmZone) {
    const Network network = Network(6, 0.02, {-67, 4, -38}).geographic();
    write("pairs", network.csv(false));
    ok("sgb fit pairs --model similarity -o saved" + to_sirgas);
    for (const std::string &command : {"sgb transform --via saved" + to_sirgas,
                                       std::string("cct -d 10 $(jq -r .pipeline saved)")})
        EXPECT_LT(miss(flattened(through(command, network.source)), flattened(network.target)),
                  0.005);
    ok("sgb export --format ntv2 -o city.gsb --via saved" + to_sirgas);
}

class Surface : public LocalFit {
  protected:
    Points by_grid(const Points &points,
                   const std::string &grid = "$GRIDS/br_ibge_SAD69_003.tif") const {
        return through("cct -d 11 +proj=pipeline +step +proj=axisswap +order=2,1 +step "
                       "+proj=hgridshift +grids=" +
                           grid + " +step +proj=axisswap +order=2,1",
                       points);
    }

    void write_pairs(const Points &source, const Points &target) const {
        Network network(0, 0, {});
        network.source = source;
        network.target = target;
        write("heights", network.csv(false));
        ok("cut -d, -f1-3,5,6 heights > pairs");
    }

    static double rms(const Points &a, const Points &b) {
        double sum = 0;
        for (size_t i = 0; i < a.size(); i++)
            sum += std::pow(miss({a[i]}, {b[i]}), 2);
        return std::sqrt(sum / static_cast<double>(a.size()));
    }

    const std::string via = "sgb transform --via saved" + to_sirgas;
};

TEST_F(Surface, SixtyMarksFollowProGrid) {
    NEEDS_SHARED_GRIDS();
    const Points others = in_minas(300, 99), wanted = by_grid(others);
    const unsigned layouts = 20;
    double squares = 0;
    for (unsigned seed = 0; seed < layouts; seed++) {
        write_pairs(in_minas(60, seed), by_grid(in_minas(60, seed)));
        ok("sgb fit pairs --model surface -o saved" + to_sirgas);
        squares += std::pow(rms(through(via, others), wanted), 2) / layouts;
        EXPECT_EQ(number("saved", ".outliers | length"), 0) << seed;
    }
    RecordProperty("rms_mm", static_cast<int>(1000 * std::sqrt(squares)));
    EXPECT_LT(std::sqrt(squares), 0.3);
}

TEST_F(Surface, RunsBothWaysExportsAndKnowsItsSigma) {
    NEEDS_SHARED_GRIDS();
    const Points marks = in_minas(60, 1), others = in_minas(200, 7);
    write_pairs(marks, by_grid(marks));
    ok("sgb fit pairs --model surface -o saved" + to_sirgas);
    const Points moved = through(via, others), wanted = by_grid(others);
    EXPECT_LT(
        miss(through("sgb transform --via saved --from sirgas2000 --to sad69", moved), others),
        3e-4);
    for (const std::string format : {"ntv2", "gtiff"}) {
        const std::string file = format == "ntv2" ? "./own.gsb" : "./own.tif";
        ok("sgb export --format " + format + " -o " + file + " --via saved" + to_sirgas);
        EXPECT_LT(miss(by_grid(others, file), moved), 1e-3);
    }
    refused("sgb export --format proj --via saved" + to_sirgas, 2, "--format ntv2");
    const std::string sigma = via + " --sigma | awk '{ print $4, $5, 0 }'";
    const Points sigmas = through(sigma, others),
                 away = through(sigma, {marks[0], {-18.5, -41.6, 0}, {-18.5, -40.2, 0}});
    int within = 0;
    for (size_t i = 0; i < others.size(); i++)
        within += miss({moved[i]}, {wanted[i]}) < 2.448 * sigmas[i][0] ? 1 : 0;
    EXPECT_NEAR(within, 186, 14) << "the circle of 95%";
    EXPECT_LT(2 * away[0][0], away[1][0]);
    EXPECT_LT(away[1][0], away[2][0]);
    for (const char *edit : {"del(.surface)", ".surface.rows += 1", ".surface.sigma[3] += \" 1\"",
                             ".surface.shift_east[0] = \"x\""})
        refused("jq '" + std::string(edit) + "' saved > edited; sgb transform --via edited" +
                    to_sirgas,
                1, "is damaged");
}

TEST_F(Surface, TownsAreNoOutliersAndTheSigmaHoldsBetweenThem) {
    NEEDS_SHARED_GRIDS();
    const Points others = in_minas(100, 9, 1), wanted = by_grid(others);
    double in_sigmas = 0;
    for (unsigned seed = 0; seed < 5; seed++) {
        Points marks = in_minas(60, seed, 0.02);
        const Points towns = in_minas(6, seed + 50, 1.3);
        for (size_t i = 0; i < marks.size(); i++)
            marks[i] = {marks[i][0] + towns[i % 6][0] + 18.5, marks[i][1] + towns[i % 6][1] + 44.5,
                        0};
        Points observed = by_grid(marks);
        const Points noise = in_minas(60, seed + 70, 0.035 / 108000);
        for (size_t i = 0; i < marks.size(); i++)
            observed[i] = {observed[i][0] + noise[i][0] + 18.5, observed[i][1] + noise[i][1] + 44.5,
                           0};
        write_pairs(marks, observed);
        refused("sgb fit pairs --model surface -o saved" + to_sirgas, 0, "the marks are clustered");
        EXPECT_EQ(number("saved", ".outliers | length"), 0) << seed;
        const Points moved = through(via + "--allow-outside", others),
                     sigmas = through(via + "--allow-outside --sigma | awk '{ print $4, $5, 0 }'",
                                      others);
        for (size_t i = 0; i < others.size(); i++)
            in_sigmas += std::pow(miss({moved[i]}, {wanted[i]}) / sigmas[i][0], 2) / 2 / 500;
    }
    EXPECT_LT(std::sqrt(in_sigmas), 2);
}

// A wave of 0.3 m, observed to 5 cm.
TEST_F(Surface, SmoothsNoiseAndNamesABlunderWithinTheDistortion) {
    auto distorted = [](Points points) {
        for (auto &p : points)
            p[0] += (60 + 0.3 * std::sin(p[1] * 30)) / 110700;
        return points;
    };
    const Points marks = in_minas(300, 3, 0.1), others = in_minas(100, 4, 0.09);
    Points observed = distorted(marks);
    std::mt19937 random(1);
    std::normal_distribution<double> noise(0, 0.05 / 108000);
    for (auto &p : observed)
        p = {p[0] + noise(random), p[1] + noise(random), 0};
    observed[17][1] += 0.7 / 105000;
    write_pairs(marks, observed);
    ok("sgb fit pairs --model surface --drop-outliers -o saved" + to_sirgas);
    EXPECT_EQ(ok("jq -c .outliers saved"), "[\"P17\"]\n");
    EXPECT_NEAR(number("saved", ".collocation.noise_m"), 0.05, 0.01);
    EXPECT_LT(rms(through(via, others), distorted(others)), 0.04);
    write_pairs(in_minas(10001, 1), in_minas(10001, 1));
    refused("sgb fit pairs --model surface" + to_sirgas, 1, "up to 10000 points");
}

TEST_F(LocalFit, FitsSavedInFormatVersion2StillOpen) {
    const std::string via = "sgb transform --via \"$SOURCE/tests/formats\"/fit-version-2-";
    const Points point = {{12.5, -800, 731.5}};
    EXPECT_LT(miss_xyz(through(via + "similarity.json --from local --to sirgas2000/23K", point),
                       tied(point, 90, 1)),
              2e-4);
    // Its marks moved 0.0005 degrees south, less a metre at 0.5 degrees east or west of 45 W.
    EXPECT_LT(miss(through(via + "surface.json" + to_sirgas, {{-19.5, -44.5, 9}}),
                   {{-19.5005 + 1 / 110700.0, -44.5, 9}}),
              0.02);
}

size_t allocations_left;

TEST_F(LocalFit, MemoryThatRunsOutNeverDamagesTheJson) {
    const Fit fit(Network(4, 1, {1, 2, 3}), "helmert7");
    const std::unique_ptr<char, decltype(&free)> whole(sgb_fit_json(fit.handle.get()), free);
    json_set_alloc_funcs(
        [](size_t size) { return allocations_left-- == 0 ? nullptr : malloc(size); }, free);
    size_t failures = 0;
    for (size_t which = 0; which < 1200; which++) {
        allocations_left = which;
        const std::unique_ptr<char, decltype(&free)> json(sgb_fit_json(fit.handle.get()), free);
        failures += json ? 0U : 1U;
        EXPECT_TRUE(!json || std::string(json.get()) == whole.get()) << which;
    }
    json_set_alloc_funcs(malloc, free);
    EXPECT_GT(failures, 300U);
    EXPECT_LT(failures, 1200U);
}

TEST_F(LocalFit, TheReportIsARecordInEitherLanguage) {
    const std::string fit = "sgb fit marcos.csv --model similarity --report page.html" + city;
    ok("cp " + inputs + "city-translation.csv marcos.csv; " + fit + "--lang pt");
    EXPECT_THAT(read("page.html"),
                testing::AllOf(HasSubstr("lang=\"pt-BR\""), HasSubstr("marcos.csv"),
                               HasSubstr(ok("sha256sum marcos.csv").substr(0, 64)),
                               HasSubstr("proj-sgb " SGB_VERSION),
                               HasSubstr(ok("date +/%Y").substr(0, 5)),
                               HasSubstr("<td>619363,5070</td>"), HasSubstr("Equações"),
                               HasSubstr("scale-bar"), Not(HasSubstr("Residuals"))));
    ok("LC_ALL= LANG=pt_BR.UTF-8 " + fit +
       "> text; grep -q Resíduos page.html; grep -q Resíduos text");
    ok("LC_ALL=C " + fit + "; grep -q '<td>619363.5070</td>' page.html");
}

} // namespace
