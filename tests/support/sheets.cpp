#include "support/sheets.h"

#include <cmath>

namespace {
constexpr double metres_a_pixel = 8.47, map_reach = 0.42;
}

// The standard library's distributions differ between its makers, and its generator does not.
double Scan::uniform(double least, double most) {
    return least + (most - least) * (static_cast<double>(random()) + 0.5) / 4294967296.0;
}

double Scan::normal() {
    const double radius = std::sqrt(-2 * std::log(uniform(0, 1)));
    return radius * std::cos(uniform(0, 2 * M_PI));
}

Scan::Scan(const Recipe &given, unsigned seed) : recipe(given), random(seed) {
    const double lon = uniform(-70, -36), lat = uniform(-32, 3);
    const std::string definition =
        recipe.polyconic ? "+proj=poly +lon_0=" + std::to_string(lon)
                         : "+proj=utm +south +zone=" + std::to_string(int(lon + 180) / 6 + 1);
    projection.reset(proj_create(nullptr, (definition + " +ellps=aust_SA").c_str()), proj_destroy);
    const PJ_COORD at =
        proj_trans(projection.get(), PJ_FWD, proj_coord(proj_torad(lon), proj_torad(lat), 0, 0));
    middle = {at.xy.x, at.xy.y};
    turn = uniform(-0.03, 0.03);
    shrinkage = uniform(-0.003, 0.003);
    const Pair lattice[] = {{-1, -1}, {1, -1}, {1, 1},  {-1, 1}, {0, 0},
                            {0, -1},  {0, 1},  {-1, 0}, {1, 0}};
    for (size_t i = 0; i < recipe.points; i++) {
        Pair pixel = {width, height};
        for (size_t axis = 0; axis < 2; axis++) {
            const double place = i < 9 ? lattice[i][axis] + uniform(-0.02, 0.02) : uniform(-1, 1);
            pixel[axis] *= 0.5 + map_reach * place;
        }
        const Pair ground = ground_at(pixel);
        for (double &coordinate : pixel)
            coordinate += recipe.noise * normal();
        points.push_back({"", {pixel[0], pixel[1]}, {ground[0], ground[1]}, false, false});
    }
}

Scan::Pair Scan::ground_at(Pair pixel) const {
    const double across = pixel[0] - width / 2, up = height / 2 - pixel[1];
    const double bow = recipe.bend * std::pow(across / (map_reach * width), 2);
    const double x = across * metres_a_pixel, y = (up + bow) * (1 + shrinkage) * metres_a_pixel;
    const Pair plane = {middle[0] + x * std::cos(turn) - y * std::sin(turn),
                        middle[1] + x * std::sin(turn) + y * std::cos(turn)};
    if (!recipe.in_degrees)
        return plane;
    const PJ_COORD at = proj_trans(projection.get(), PJ_INV, proj_coord(plane[0], plane[1], 0, 0));
    return {proj_todeg(at.lp.lam), proj_todeg(at.lp.phi)};
}

void Scan::spoil(size_t index, double pixels) {
    const double angle = uniform(0, 2 * M_PI);
    const double step = pixels * metres_a_pixel / (recipe.in_degrees ? 111e3 : 1);
    points[index].ground[0] += step * std::cos(angle);
    points[index].ground[1] += step * std::sin(angle);
}

size_t Scan::any_point() {
    return random() % points.size();
}

sheet_verdict Scan::check() {
    sheet whole = {points.data(), points.size(), {width, height}, recipe.in_degrees};
    return sheet_check(&whole, &model);
}

double Scan::worst_error() const {
    double worst = 0;
    for (const double across : {-1.0, -0.5, 0.0, 0.5, 1.0})
        for (const double down : {-1.0, -0.5, 0.0, 0.5, 1.0}) {
            Pair at = {width * (0.5 + map_reach * across), height * (0.5 + map_reach * down)};
            const Pair truth = ground_at(at);
            sheet_locate(&model, at.data(), &at[1]);
            const double north = recipe.in_degrees ? 111e3 : 1;
            const double east = recipe.in_degrees ? north * std::cos(proj_torad(truth[1])) : 1;
            const double metres = std::hypot((at[0] - truth[0]) * east, (at[1] - truth[1]) * north);
            worst = std::max(worst, metres / metres_a_pixel);
        }
    return worst;
}
