#include "support/oracle.h"

#include <cmath>
#include <random>

namespace oracle {
namespace {

using Real = long double;
using Vector = std::array<Real, 3>;
const Real degree = std::acos(-1.0L) / 180;

Real e2(const Frame &f) {
    return (2 - 1 / f.rf) / f.rf;
}

Real normal(const Frame &f, Real lat) {
    return f.a / std::sqrt(1 - e2(f) * std::pow(std::sin(lat), 2));
}

Vector cartesian(const Frame &f, const Vector &p) {
    const Real lat = p[0] * degree, lon = p[1] * degree, n = normal(f, lat);
    return {(n + p[2]) * std::cos(lat) * std::cos(lon), (n + p[2]) * std::cos(lat) * std::sin(lon),
            (n * (1 - e2(f)) + p[2]) * std::sin(lat)};
}

// By plain iteration, where the product uses Bowring's formula.
Vector geographic(const Frame &f, const Vector &x) {
    const Real p = std::hypot(x[0], x[1]);
    Real lat = 0;
    for (int pass = 0; pass < 12; pass++)
        lat = std::atan2(x[2] + e2(f) * normal(f, lat) * std::sin(lat), p);
    return {lat / degree, std::atan2(x[1], x[0]) / degree,
            p * std::cos(lat) + x[2] * std::sin(lat) - f.a * f.a / normal(f, lat)};
}

// R.PR 22/1983, Appendix II, item 1.
Vector molodensky(const Frame &one, const Frame &two, const Vector &d, const Vector &p) {
    const Real lat = p[0] * degree, lon = p[1] * degree, da = two.a - one.a;
    const Real q = one.a * (1 / two.rf - 1 / one.rf) + da / one.rf, n = normal(one, lat);
    const Real sp = std::sin(lat), cp = std::cos(lat), sl = std::sin(lon), cl = std::cos(lon);
    const Real m = n / (1 + e2(one) / (1 - e2(one)) * cp * cp);
    return {p[0] +
                (q * std::sin(2 * lat) - d[0] * sp * cl - d[1] * sp * sl + d[2] * cp) / m / degree,
            p[1] + (-d[0] * sl + d[1] * cl) / (n * cp) / degree,
            p[2] + q * sp * sp - da + d[0] * cp * cl + d[1] * cp * sl + d[2] * sp};
}

// R.PR 23/1989, 3.3.1 and 3.3.2.
Vector xyz_to_hub(const Frame &f, Vector x) {
    const Real rho = 206264.8062470963L;
    if (f.method == Frame::Stc)
        x = {x[0] - 0.6e-6L * x[0] - 0.814L * x[1] / rho,
             x[1] - 0.6e-6L * x[1] + 0.814L * x[0] / rho, x[2] - 0.6e-6L * x[2] + 4.5L};
    return {x[0] + f.shift[0], x[1] + f.shift[1], x[2] + f.shift[2]};
}

Vector to_hub(const Frame &f, const Vector &p) {
    if (f.method == Frame::Molodensky)
        return molodensky(f, frame("sad69"), f.shift, p);
    return geographic(frame("sad69"), xyz_to_hub(f, cartesian(f, p)));
}

Vector from_hub(const Frame &f, const Vector &p) {
    if (f.method == Frame::Molodensky)
        return molodensky(frame("sad69"), f, {-f.shift[0], -f.shift[1], -f.shift[2]}, p);
    const Vector wanted = cartesian(frame("sad69"), p);
    Vector x = wanted;
    for (int pass = 0; pass < 4; pass++) {
        const Vector got = xyz_to_hub(f, x);
        for (size_t i = 0; i < 3; i++)
            x[i] += wanted[i] - got[i];
    }
    return geographic(f, x);
}

Point rounded(const Vector &v) {
    return {static_cast<double>(v[0]), static_cast<double>(v[1]), static_cast<double>(v[2])};
}

} // namespace

const std::vector<Frame> &frames() {
    // clang-format off
    static const std::vector<Frame> all = {
        {"sad69", 6378160, 298.25L, {"EPSG:4618", "SGB:1001", "SGB:1002"}, Frame::Hub, {}},
        {"nswc9z2", 6378145, 298.25L, {"EPSG:4276", "SGB:1011", "SGB:1012"}, Frame::Stc, {66.87L, -4.37L, 38.52L}},
        {"nwl10d", 6378135, 298.26L, {"SGB:1020", "SGB:1021", "SGB:1022"}, Frame::Stc, {66.87L, -4.37L, 38.52L}},
        {"nwl9d", 6378145, 298.25L, {"SGB:1030", "SGB:1031", "SGB:1032"}, Frame::Molodensky, {80.80L, 14.81L, 44.01L}},
        {"corrego", 6378388, 297, {"EPSG:4225", "SGB:1041", "SGB:1042"}, Frame::Molodensky, {-138.70L, 164.40L, 34.40L}},
        {"psad56", 6378388, 297, {"EPSG:4248", "SGB:1051", "SGB:1052"}, Frame::Molodensky, {-225, 102, -326}},
        {"sirgas2000", 6378137, 298.257222101L, {"EPSG:4674", "EPSG:4989", "EPSG:4988"}, Frame::Translation, {67.35L, -3.88L, 38.22L}},
        {"wgs84", 6378137, 298.257223563L, {"EPSG:4326", "EPSG:4979", "EPSG:4978"}, Frame::Translation, {67.35L, -3.88L, 38.22L}},
        {"wgs72", 6378135, 298.26L, {"EPSG:4322", "EPSG:4985", "EPSG:4984"}, Frame::Molodensky, {78.64L, 5.87L, 42.76L}},
        {"wgs84-transit", 6378137, 298.257223563L, {"EPSG:8888", "EPSG:7816", "EPSG:7815"}, Frame::Translation, {66.87L, -4.37L, 38.52L}},
    };
    // clang-format on
    return all;
}

const Frame &frame(std::string_view name) {
    for (const auto &f : frames())
        if (f.name == name)
            return f;
    throw std::invalid_argument(std::string(name));
}

Frame with_set(const std::string &name, const std::array<long double, 3> &shift) {
    Frame changed = frame(name);
    changed.method = Frame::Molodensky;
    changed.shift = shift;
    return changed;
}

Point to_xyz(const Frame &frame, const Point &point) {
    return rounded(cartesian(frame, {point[0], point[1], point[2]}));
}

Point to_geographic(const Frame &frame, const Point &xyz) {
    return rounded(geographic(frame, {xyz[0], xyz[1], xyz[2]}));
}

Point transform(const Frame &from, const Frame &to, const Point &point) {
    return rounded(from_hub(to, to_hub(from, {point[0], point[1], point[2]})));
}

Points transform(const Frame &from, const Frame &to, const Points &points) {
    Points moved;
    for (const auto &point : points)
        moved.push_back(transform(from, to, point));
    return moved;
}

static Points scatter(size_t count, unsigned seed, const std::array<double, 4> &box) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> lat(box[0], box[1]), lon(box[2], box[3]), h(-100, 3000);
    Points points;
    while (points.size() < count)
        points.push_back({lat(random), lon(random), h(random)});
    return points;
}

Points brazil(size_t count, unsigned seed) {
    return scatter(count, seed, {-33.7, 5.2, -73.9, -29});
}

Points inland(size_t count, unsigned seed) {
    return scatter(count, seed, {-23, -3, -54, -42});
}

double miss_xyz(const Points &a, const Points &b) {
    double worst = a.size() == b.size() && !a.empty() ? 0 : INFINITY;
    for (size_t i = 0; i < a.size() && i < b.size(); i++) {
        const double distance = std::hypot(a[i][0] - b[i][0], a[i][1] - b[i][1], a[i][2] - b[i][2]);
        worst = std::isnan(distance) ? INFINITY : std::max(worst, distance);
    }
    return worst;
}

double miss(const Points &a, const Points &b) {
    Points x, y;
    for (const auto &point : a)
        x.push_back(to_xyz(frame("sad69"), point));
    for (const auto &point : b)
        y.push_back(to_xyz(frame("sad69"), point));
    return miss_xyz(x, y);
}

Points flattened(Points points) {
    for (auto &point : points)
        point[2] = 0;
    return points;
}

} // namespace oracle
