#include "benchmark.h"

#include <chrono>
#include <cmath>
#include <cstdio>
#include <random>
#include <stdexcept>

Columns random_points(size_t count, const Box &box) {
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> first(box[0], box[1]), second(box[2], box[3]),
        height(0, 3000);
    Columns points;
    for (size_t i = 0; i < count; i++) {
        points[0].push_back(first(random));
        points[1].push_back(second(random));
        points[2].push_back(height(random));
    }
    return points;
}

std::vector<double> race(int rounds, const std::vector<std::function<void()>> &jobs,
                         const std::function<void()> &reset) {
    std::vector<double> best(jobs.size(), INFINITY);
    for (int round = 0; round < rounds; round++)
        for (size_t i = 0; i < jobs.size(); i++) {
            reset();
            const auto start = std::chrono::steady_clock::now();
            jobs[i]();
            best[i] = std::min(
                best[i],
                std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
        }
    return best;
}

void require_agreement(const std::string &work, const Columns &a, const Columns &b, double unit,
                       double tolerance) {
    if (a[0].empty() || a[0].size() != b[0].size())
        throw std::runtime_error(work + ": the numbers of points differ");
    for (size_t i = 0; i < a[0].size(); i++)
        if (!(std::hypot(unit * (a[0][i] - b[0][i]), unit * (a[1][i] - b[1][i]),
                         a[2][i] - b[2][i]) <= tolerance))
            throw std::runtime_error(work + ": the answers differ at " + std::to_string(a[0][i]) +
                                     " " + std::to_string(a[1][i]) + ", which the peer has as " +
                                     std::to_string(b[0][i]) + " " + std::to_string(b[1][i]));
}

void print_ratio(const std::string &work, const std::string &peer, double ours, double theirs,
                 const char *unit) {
    std::printf("| %s | %s | %.3g %s | %.4g %s | %.3g |\n", work.c_str(), peer.c_str(), ours, unit,
                theirs, unit, theirs / ours);
    std::fflush(stdout);
}

int main(int count, char **words) {
    const std::string part = count > 1 ? words[1] : "all";
    std::puts("| Work | Peer | Ours | Peer's | Times as fast |\n| --- | --- | --- | --- | --- |");
    try {
        if (part == "all" || part == "module")
            benchmark_module();
        if (part == "all" || part == "arrays")
            benchmark_arrays();
        if (part == "all" || part == "programs")
            benchmark_programs();
    } catch (const std::exception &failure) {
        std::fprintf(stderr, "benchmark: %s\n", failure.what());
        return 1;
    }
}
