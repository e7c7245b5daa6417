// Simulated scans of map sheets. PROJ draws them, so they share nothing with the product's model.
#pragma once

extern "C" {
#include "library/fit/sheet_check.h"
}

#include <proj.h>

#include <array>
#include <memory>
#include <random>
#include <string>
#include <vector>

// 30' by 30' at 1:100,000 somewhere in Brazil, scanned at 300 dpi (8.47 m a pixel), a little askew
// and unevenly shrunk, with a margin.
class Scan {
  public:
    struct Recipe {
        size_t points = 9;
        double noise = 1; // the standard error of each of a point's column and row
        double bend = 0;  // how far the paper bows from the middle to an edge, in pixels
        bool in_degrees = false;
        bool polyconic = false; // otherwise it is drawn in UTM
    };

    // The first four points are near the corners, the next five complete a 3 by 3 lattice, and the
    // others are anywhere.
    Scan(const Recipe &given, unsigned seed);

    // Moves a point's ground coordinates by that many pixels, in any direction.
    void spoil(size_t index, double pixels);
    size_t any_point();

    // Runs the product, and sets `model` and the points' marks.
    sheet_verdict check();
    // The farthest that `model` is from the truth within the map, in pixels.
    double worst_error() const;

    static constexpr double width = 7000, height = 7400;
    std::vector<control_point> points;
    sheet_model model{};
    const Recipe recipe;

  private:
    using Pair = std::array<double, 2>;
    Pair ground_at(Pair pixel) const;
    double uniform(double least, double most);
    double normal();

    std::mt19937 random;
    std::shared_ptr<PJ> projection;
    Pair middle{};
    double turn = 0, shrinkage = 0;
};
