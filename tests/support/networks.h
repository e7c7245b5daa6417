// Synthetic common points, and fits of them through the public C API.
#pragma once

#include "sgb.h"
#include "support/oracle.h"

#include <memory>
#include <random>

using Seven = std::array<double, 7>; // metres, arcseconds in the position-vector sense, ppm

// EPSG Guidance Note 7-2, formula for method 1033.
Point helmert(const Seven &parameters, const Point &xyz);

struct Network {
    // Geocentric points within `degrees` of Brasília, moved by `parameters`.
    Network(size_t count, double degrees, const Seven &parameters, unsigned seed = 1);

    // Adds normal noise of this sigma to each target coordinate.
    Network &disturb(double sigma, unsigned seed);
    // Both ends in latitude and longitude, on SAD69's ellipsoid and SIRGAS2000's.
    Network geographic() const;
    std::string csv(bool xyz = true) const;

    Points source, target;
    std::vector<double> sigmas; // one a point, or none
};

class Fit {
  public:
    // Geocentric unless `geographic`, and then from SAD69 to SIRGAS2000.
    Fit(const Network &network, const char *model, std::vector<const char *> options = {},
        bool geographic = false);

    Point residual(size_t index) const;
    std::vector<size_t> outliers() const;

    sgb_error error{};
    std::unique_ptr<sgb_fit, decltype(&sgb_fit_free)> handle;
    Seven values{}, sigmas{};
    size_t count;
};
