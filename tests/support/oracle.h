// An independent implementation of IBGE's resolutions, in long double. It shares no code and no
// constant with the product: the numbers are typed again from the sources.
#pragma once

#include "support/shell.h"

namespace oracle {

struct Frame {
    std::string name;
    long double a, rf;
    std::array<std::string, 3> crs; // 2D, 3D, geocentric
    enum { Hub, Translation, Stc, Molodensky } method;
    std::array<long double, 3> shift; // to SAD69
};

const std::vector<Frame> &frames();
const Frame &frame(std::string_view name);
// The same frame with another Molodensky set.
Frame with_set(const std::string &name, const std::array<long double, 3> &shift);

// Geographic points are latitude and longitude in degrees, and height.
Point to_xyz(const Frame &frame, const Point &point);
Point to_geographic(const Frame &frame, const Point &xyz);
Point transform(const Frame &from, const Frame &to, const Point &point);
Points transform(const Frame &from, const Frame &to, const Points &points);

// Seeded points over the rectangle around Brazil, and over one that lies within it.
Points brazil(size_t count, unsigned seed = 1);
Points inland(size_t count, unsigned seed = 1);

// The largest distance in metres between matching points; infinite when one is missing or NaN.
double miss(const Points &a, const Points &b);
double miss_xyz(const Points &a, const Points &b);
Points flattened(Points points);

constexpr double dms(double degrees, double minutes, double seconds) {
    return degrees + minutes / 60 + seconds / 3600;
}

// RBMC station Chapecó in SIRGAS2000, as IBGE publishes it.
constexpr Point chapeco_xyz = {3450305.441, -4512731.664, -2892128.265};
constexpr Point chapeco = {-dms(27, 8, 15.2367), -dms(52, 35, 58.2243), 744.24};

} // namespace oracle
