// The module inside PROJ, and the array API, on a million points.
#include "benchmark.h"
#include "sgb.h"

#include <cmath>
#include <filesystem>
#include <proj.h>
#include <stdexcept>

namespace {

constexpr size_t count = 1000000;
constexpr double metres_a_radian = 6.4e6, metres_a_degree = 111e3, nanoseconds = 1e9 / count;
using Job = std::function<void(Columns &)>;

// Objects live until the program ends.
Job by_proj(PJ *operation, bool longitude_first) {
    if (operation == nullptr)
        throw std::runtime_error("PROJ lacks an operation; run this under sgb run");
    return [=](Columns &c) {
        const size_t step = sizeof(double);
        proj_trans_generic(operation, PJ_FWD, c[longitude_first ? 1 : 0].data(), step, count,
                           c[longitude_first ? 0 : 1].data(), step, count, c[2].data(), step, count,
                           nullptr, 0, 0);
    };
}

Job stock(const std::string &definition, bool longitude_first = false) {
    return by_proj(proj_create(nullptr, definition.c_str()), longitude_first);
}

Job ours(const char *from, const char *to, const char *option = nullptr) {
    const std::array<const char *, 2> options = {option, nullptr};
    sgb_error error;
    const sgb_route *route = sgb_route_open(from, to, options.data(), &error);
    if (route == nullptr)
        throw std::runtime_error(error.message);
    return [=](Columns &c) {
        sgb_transform(route, count, c[0].data(), c[1].data(), c[2].data(), nullptr);
    };
}

Columns scaled(Columns points, double factor) {
    for (size_t axis = 0; axis < 2; axis++)
        for (double &value : points[axis])
            value *= factor;
    return points;
}

struct Contest {
    std::string work, peer;
    Job ours, theirs;
    double unit, tolerance;
    double peer_scale = 1; // PROJ is given radians where we take degrees, which spares it a step
    bool peer_has_heights = true;
};

void run(const Contest &contest, const Columns &points, int rounds) {
    const Columns peer_points = scaled(points, contest.peer_scale);
    Columns a, b;
    const auto times = race(rounds, {[&] { contest.ours(a); }, [&] { contest.theirs(b); }},
                            [&] { a = points, b = peer_points; });
    contest.ours(a);
    if (!contest.peer_has_heights)
        b[2] = a[2];
    if (contest.tolerance > 0)
        require_agreement(contest.work, a, scaled(b, 1 / contest.peer_scale), contest.unit,
                          contest.tolerance);
    print_ratio(contest.work, contest.peer, times[0] * nanoseconds, times[1] * nanoseconds, "ns");
}

// The same number in each of several boxes, mixed.
Columns in_turn(const std::vector<Box> &boxes) {
    Columns points = random_points(count, {0, 1, 0, 1});
    for (size_t i = 0; i < count; i++) {
        const Box &box = boxes[static_cast<size_t>(points[2][i] * 1e3) % boxes.size()];
        points[0][i] = box[0] + points[0][i] * (box[1] - box[0]);
        points[1][i] = box[2] + points[1][i] * (box[3] - box[2]);
    }
    return points;
}

void benchmark_aratu() {
    const Box santos = {-28, -26, -47, -43}, campos = {-22.6, -22.1, -41, -38},
              potiguar = {-4, 0, -40, -36};
    run({"array API, aratu to sirgas2000, three basins mixed", "EPSG:4208 to EPSG:4674",
         ours("aratu", "sirgas2000"),
         by_proj(proj_create_crs_to_crs(nullptr, "EPSG:4208", "EPSG:4674", nullptr), false),
         metres_a_degree, 1e-4, 1, false},
        in_turn({santos, campos, potiguar}), 5);
}

void benchmark_progrid() {
    const std::string grid = GRID_DIR "/br_ibge_SAD69_003.tif";
    if (!std::filesystem::exists(grid)) {
        std::fprintf(stderr, "benchmark: no row for ProGriD, which needs %s\n", grid.c_str());
        return;
    }
    const Columns points = random_points(count, {-30, -3, -58, -38});
    const std::array<const char *, 2> folders = {GRID_DIR, SGB_PROJ_DATA_DIR};
    PJ_CONTEXT *context = proj_context_create();
    proj_context_set_search_paths(context, folders.size(), folders.data());
    run({"array API, sad69-classic to sirgas2000", "`hgridshift`",
         ours("sad69-classic", "sirgas2000", "grids=" GRID_DIR),
         stock("+proj=hgridshift +grids=" + grid, true), metres_a_degree, 1e-4, M_PI / 180, false},
        points, 7);
    run({"the same", "EPSG:4618 to EPSG:4674, by that grid",
         ours("sad69-classic", "sirgas2000", "grids=" GRID_DIR),
         by_proj(proj_create_crs_to_crs(context, "EPSG:4618", "EPSG:4674", nullptr), false),
         metres_a_degree, 1e-4, 1, false},
        points, 7);
}

// South of the equator: within 100 m of it, PROJ's polyconic loses a tenth of a millimetre.
void benchmark_polyconic() {
    const std::string polyconic = " +proj=poly +lon_0=-54 +x_0=5000000 +y_0=10000000";
    run({"array API, EPSG:29101 to EPSG:5880", "poly + cart + helmert + cart + poly",
         ours("EPSG:29101", "EPSG:5880"),
         stock(
             "+proj=pipeline +step +inv" + polyconic +
             " +ellps=aust_SA +step +proj=cart +ellps=aust_SA +step "
             "+proj=helmert +x=-67.35 +y=3.88 +z=-38.22 +step +inv +proj=cart +ellps=GRS80 +step" +
             polyconic + " +ellps=GRS80"),
         1, 1e-4},
        random_points(count, {3300e3, 6800e3, 6500e3, 9990e3}), 5);
}

const std::string corrego =
    " +ellps=intl +da=-228 +df=-1.41114977712e-5 +dx=-138.7 +dy=164.4 +dz=34.4";
const std::string stc = "+proj=helmert +rz=0.814 +s=-0.6 +convention=position_vector";

} // namespace

void benchmark_module() {
    Columns points = scaled(random_points(count, over_brazil), M_PI / 180);
    run({"`molodensky_sgb` inside PROJ", "`molodensky +abridged`",
         stock("+proj=molodensky_sgb" + corrego, true),
         stock("+proj=molodensky +abridged" + corrego, true), metres_a_radian, 1e-6},
        points, 15);
    run({"`molodensky_sgb` inside PROJ", "`geogoffset`, which only adds",
         stock("+proj=molodensky_sgb" + corrego, true), stock("+proj=geogoffset", true), 1, 0},
        points, 15);
    stock("+proj=cart +ellps=NWL9D", true)(points);
    const Job correction = stock("+proj=ibge_stc_correction", true);
    run({"`ibge_stc_correction` inside PROJ", "`helmert`", correction, stock(stc + " +z=4.5", true),
         1, 1e-4},
        points, 31);
    run({"`ibge_stc_correction` inside PROJ", "`noop`", correction, stock("+proj=noop", true), 1,
         0},
        points, 31);
}

void benchmark_arrays() {
    const Columns points = random_points(count, over_brazil);
    run({"array API, nswc9z2 to sad69", "cart + helmert + cart", ours("nswc9z2", "sad69"),
         stock("+proj=pipeline +step +proj=cart +ellps=NWL9D +step " + stc +
                   " +x=66.87 +y=-4.37 +z=43.02 +step +inv +proj=cart +ellps=aust_SA",
               true),
         metres_a_degree, 1e-4, M_PI / 180},
        points, 15);
    run({"array API, corrego to sad69", "`molodensky +abridged`", ours("corrego", "sad69"),
         stock("+proj=molodensky +abridged" + corrego, true), metres_a_degree, 1e-6, M_PI / 180},
        points, 7);
    run({"array API, UTM to UTM", "utm + cart + helmert + cart + utm",
         ours("sad69/utm23s", "sirgas2000/utm23s"),
         stock("+proj=pipeline +step +inv +proj=utm +zone=23 +south +ellps=aust_SA +step "
               "+proj=cart +ellps=aust_SA +step +proj=helmert +x=-67.35 "
               "+y=3.88 +z=-38.22 +step +inv +proj=cart +ellps=GRS80 +step +proj=utm +zone=23 "
               "+south +ellps=GRS80"),
         1, 1e-6},
        random_points(count, in_zone_23s), 5);
    benchmark_polyconic();
    benchmark_aratu();
    benchmark_progrid();
}
