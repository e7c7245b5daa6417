#include "library/fit/baselines.h"

#include <stdlib.h>

/* Up to this many points every chord is measured. Beyond, each point has one partner. */
enum { ALL_CHORDS_UP_TO = 50 };

/* North, east and up. */
static void chord(const sgb_fit *fit, size_t from, size_t to, int side, double local[3]) {
    const struct station *stations = fit->network.stations;
    double a[3], b[3], axes[3][3];
    if (fit_is_plane(fit)) {
        for (int axis = 0; axis < 2; axis++)
            local[1 - axis] = stations[to].plane[side][axis] - stations[from].plane[side][axis];
        return;
    }
    station_xyz(&fit->network, from, side, a);
    station_xyz(&fit->network, to, side, b);
    local_axes(stations[from].at[side], axes);
    for (int j = 0; j < 9; j++)
        local[j / 3] += axes[j / 3][j % 3] * (b[j % 3] - a[j % 3]);
}

static void measure(sgb_fit *fit, size_t from, size_t to) {
    double length[2], azimuth[2];
    if (!fit->verdicts[from].used || !fit->verdicts[to].used)
        return;
    for (int side = 0; side < 2; side++) {
        double local[3] = {0};
        chord(fit, from, to, side, local);
        length[side] = hypot(hypot(local[0], local[1]), local[2]);
        azimuth[side] = atan2(local[1], local[0]);
    }
    fit->baselines[fit->baseline_count++] =
        (struct baseline){from, to, length[0], length[1] - length[0],
                          remainder(azimuth[1] - azimuth[0], 2 * M_PI) / ARCSECOND};
}

bool fit_measure_baselines(sgb_fit *fit, struct message *error) {
    size_t count = fit->network.count, half = count / 2;
    bool all = count <= ALL_CHORDS_UP_TO;
    fit->baselines = calloc(all ? count * count : count, sizeof *fit->baselines);
    if (!fit->baselines)
        return FAIL_MEMORY(error);
    for (size_t from = 0; from + (all ? 0 : half) < count; from++)
        for (size_t to = from + (all ? 1 : half); to < (all ? count : from + half + 1); to++)
            measure(fit, from, to);
    return true;
}

double baseline_ratio(const struct baseline *baseline) {
    return baseline->change == 0 ? INFINITY : baseline->length / fabs(baseline->change);
}

const char *accuracy_class(double ratio) {
    static const struct {
        const char *name;
        double ratio;
    } classes[] = {ACCURACY_CLASSES};
    for (size_t i = 0; i < COUNT(classes); i++)
        if (ratio >= classes[i].ratio)
            return classes[i].name;
    return "below local";
}

/* Long chords show scale and orientation best, so the means are weighted by length. */
struct baseline_summary baselines_summarise(const sgb_fit *fit) {
    struct baseline_summary summary = {0, 0, INFINITY};
    const double first = fit->baseline_count ? fit->baselines->azimuth_change : 0,
                 whole_turn = 360 * 3600;
    double length = 0;
    for (const struct baseline *b = fit->baselines; b < fit->baselines + fit->baseline_count; b++) {
        length += b->length;
        summary.mean_ppm += b->change * 1e6;
        summary.mean_azimuth_change +=
            (first + remainder(b->azimuth_change - first, whole_turn)) * b->length;
        summary.worst_ratio = fmin(summary.worst_ratio, baseline_ratio(b));
    }
    summary.mean_ppm /= length;
    summary.mean_azimuth_change /= length;
    return summary;
}
