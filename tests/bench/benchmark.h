// The benchmark: proj-sgb beside stock PROJ, in one run and on the same points.
#pragma once

#include <array>
#include <functional>
#include <string>
#include <vector>

using Columns = std::array<std::vector<double>, 3>;

// The least and greatest first coordinate, then second.
using Box = std::array<double, 4>;
constexpr Box over_brazil = {-33.7, 5.2, -73.9, -34.8},
              in_zone_23s = {170e3, 830e3, 7200e3, 9900e3};

// Seeded, with heights.
Columns random_points(size_t count, const Box &box);

// The shortest time of each job in seconds. The jobs take turns, so that both meet the same noise.
// `reset` runs before each, untimed.
std::vector<double> race(
    int rounds, const std::vector<std::function<void()>> &jobs,
    const std::function<void()> &reset = [] {});

// Stops the benchmark when the answers differ by more than `tolerance` metres. `unit` is the metres
// in one unit of the first two columns.
void require_agreement(const std::string &work, const Columns &a, const Columns &b, double unit,
                       double tolerance);

void print_ratio(const std::string &work, const std::string &peer, double ours, double theirs,
                 const char *unit);

void benchmark_module();
void benchmark_arrays();
void benchmark_programs();
