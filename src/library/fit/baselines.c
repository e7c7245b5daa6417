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
    for (int axis = 0; axis < 3; axis++)
        for (int j = 0; j < 3; j++)
            local[axis] += axes[axis][j] * (b[j] - a[j]);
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
    fit->baselines[fit->baseline_count++] = (struct baseline){
        .from = from,
        .to = to,
        .length = length[0],
        .change = length[1] - length[0],
        .azimuth_change = remainder(azimuth[1] - azimuth[0], 2 * M_PI) / ARCSECOND};
}

static void measure_every_chord(sgb_fit *fit) {
    for (size_t from = 0; from < fit->network.count; from++)
        for (size_t to = from + 1; to < fit->network.count; to++)
            measure(fit, from, to);
}

/* A point's partner is half of the list further on. */
static void measure_partners(sgb_fit *fit) {
    const size_t half = fit->network.count / 2;
    for (size_t from = 0; from + half < fit->network.count; from++)
        measure(fit, from, from + half);
}

bool fit_measure_baselines(sgb_fit *fit, struct message *error) {
    const size_t count = fit->network.count;
    const bool is_small = count <= ALL_CHORDS_UP_TO;
    fit->baselines = calloc(is_small ? count * count : count, sizeof *fit->baselines);
    if (!fit->baselines)
        return FAIL_MEMORY(error);
    if (is_small)
        measure_every_chord(fit);
    else
        measure_partners(fit);
    return true;
}

double baseline_ratio(const struct baseline *baseline) {
    return baseline->change == 0 ? INFINITY : baseline->length / fabs(baseline->change);
}

static const struct {
    const char *name;
    double least_ratio;
} classes[] = {ACCURACY_CLASSES};
_Static_assert(COUNT(classes) == CLASS_BELOW_LOCAL, "each class has a row");

enum accuracy_class accuracy_class_of(double ratio) {
    for (enum accuracy_class accuracy = CLASS_SCIENTIFIC; accuracy < CLASS_BELOW_LOCAL; accuracy++)
        if (ratio >= classes[accuracy].least_ratio)
            return accuracy;
    return CLASS_BELOW_LOCAL;
}

const char *accuracy_class_name(enum accuracy_class accuracy) {
    return accuracy == CLASS_BELOW_LOCAL ? "below local" : classes[accuracy].name;
}

/* Long chords show scale and orientation best, so the means are weighted by length. */
struct baseline_summary baselines_summarise(const sgb_fit *fit) {
    struct baseline_summary summary = {.count = fit->baseline_count, .worst_ratio = INFINITY};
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
    summary.worst_class = accuracy_class_of(summary.worst_ratio);
    return summary;
}
