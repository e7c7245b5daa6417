// The module inside PROJ, and the array API, on a million points.
#include "benchmark.h"
#include "sgb.h"

#include <cmath>
#include <proj.h>
#include <stdexcept>

namespace {

constexpr size_t count = 1000000;
constexpr double metres_a_radian = 6.4e6, metres_a_degree = 111e3, nanoseconds = 1e9 / count;
using Job = std::function<void(Columns &)>;

// Objects live until the program ends.
Job stock(const std::string &definition, bool longitude_first = false) {
    PJ *operation = proj_create(nullptr, definition.c_str());
    if (operation == nullptr)
        throw std::runtime_error("cannot create " + definition + "; run this under sgb run");
    return [=](Columns &c) {
        const size_t step = sizeof(double);
        proj_trans_generic(operation, PJ_FWD, c[longitude_first ? 1 : 0].data(), step, count,
                           c[longitude_first ? 0 : 1].data(), step, count, c[2].data(), step, count,
                           nullptr, 0, 0);
    };
}

Job ours(const char *from, const char *to) {
    sgb_error error;
    const sgb_route *route = sgb_route_open(from, to, nullptr, &error);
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
    std::string work, peer, target;
    Job ours, theirs;
    double unit, tolerance;
    double peer_scale = 1; // PROJ is given radians where we take degrees, which spares it a step
};

void run(const Contest &contest, const Columns &points, int rounds) {
    const Columns peer_points = scaled(points, contest.peer_scale);
    Columns a, b;
    const auto times = race(rounds, {[&] { contest.ours(a); }, [&] { contest.theirs(b); }},
                            [&] { a = points, b = peer_points; });
    contest.ours(a);
    if (contest.tolerance > 0)
        require_agreement(contest.work, a, scaled(b, 1 / contest.peer_scale), contest.unit,
                          contest.tolerance);
    print_ratio(contest.work, contest.peer, times[0] * nanoseconds, times[1] * nanoseconds, "ns",
                contest.target);
}

const std::string corrego =
    " +ellps=intl +da=-228 +df=-1.41114977712e-5 +dx=-138.7 +dy=164.4 +dz=34.4";
const std::string stc = "+proj=helmert +rz=0.814 +s=-0.6 +convention=position_vector";

} // namespace

void benchmark_module() {
    Columns points = scaled(random_points(count, false), M_PI / 180);
    run({"`molodensky_sgb` inside PROJ", "`molodensky +abridged`", "1.7; 2.5",
         stock("+proj=molodensky_sgb" + corrego, true),
         stock("+proj=molodensky +abridged" + corrego, true), metres_a_radian, 1e-6},
        points, 15);
    run({"`molodensky_sgb` inside PROJ", "`geogoffset`, which only adds", "",
         stock("+proj=molodensky_sgb" + corrego, true), stock("+proj=geogoffset", true), 1, 0},
        points, 15);
    stock("+proj=cart +ellps=NWL9D", true)(points);
    const Job correction = stock("+proj=ibge_stc_correction", true);
    run({"`ibge_stc_correction` inside PROJ", "`helmert`", "1.1", correction,
         stock(stc + " +z=4.5", true), 1, 1e-4},
        points, 31);
    run({"`ibge_stc_correction` inside PROJ", "`noop`", "none; 1", correction,
         stock("+proj=noop", true), 1, 0},
        points, 31);
}

void benchmark_arrays() {
    const Columns points = random_points(count, false);
    run({"array API, nswc9z2 to sad69", "cart + helmert + cart", "30; 60", ours("nswc9z2", "sad69"),
         stock("+proj=pipeline +step +proj=cart +ellps=NWL9D +step " + stc +
                   " +x=66.87 +y=-4.37 +z=43.02 +step +inv +proj=cart +ellps=aust_SA",
               true),
         metres_a_degree, 1e-4, M_PI / 180},
        points, 15);
    run({"array API, corrego to sad69", "`molodensky +abridged`", "", ours("corrego", "sad69"),
         stock("+proj=molodensky +abridged" + corrego, true), metres_a_degree, 1e-6, M_PI / 180},
        points, 7);
    run({"array API, UTM to UTM", "utm + cart + helmert + cart + utm", "",
         ours("sad69/utm23s", "sirgas2000/utm23s"),
         stock("+proj=pipeline +step +inv +proj=utm +zone=23 +south +ellps=aust_SA +step "
               "+proj=cart +ellps=aust_SA +step +proj=helmert +x=-67.35 "
               "+y=3.88 +z=-38.22 +step +inv +proj=cart +ellps=GRS80 +step +proj=utm +zone=23 "
               "+south +ellps=GRS80"),
         1, 1e-6},
        random_points(count, true), 5);
}
