#include "library/fit/rounding.h"

/* Coarsest first. The first steps of each list are no rounding: such numbers were chosen, and are
 * exact. */
static const double steps_of_angles[] = {1 / 60.0,     1e-2,        1e-3,
                                         1 / 3600.0,   0.01 / 60,   1e-4,
                                         0.1 / 3600,   0.001 / 60,  1e-5,
                                         0.01 / 3600,  0.0001 / 60, 1e-6,
                                         0.001 / 3600, 1e-7,        0},
                    steps_of_lengths[] = {100, 10, 1, 0.1, 0.01, 0};
enum { CHOSEN_ANGLES = 2, CHOSEN_LENGTHS = 1 };

/* Whether nine values in ten are multiples of the step: a few rows may have been typed again with
 * other digits. Seconds that were turned into decimal degrees were rounded a second time, so where
 * there are enough rows to rule out chance, a value may be slightly off its multiple. */
static bool is_step(const struct network *network, int side, double step, bool is_coarse) {
    enum { MANY = 4 };
    const double slack = network->count >= MANY && !is_coarse ? 0.02 : 1e-4;
    size_t values = 0, strays = 0;
    for (const struct station *s = network->stations; s < network->stations + network->count; s++) {
        if (s->is_nowhere)
            continue;
        for (int axis = 0; axis < 2; axis++) {
            values++;
            if (fabs(remainder(s->given[side][axis] / step, 1)) > slack)
                strays++;
        }
    }
    return 10 * strays <= values;
}

static double step_of(const struct network *network, int side) {
    const bool is_angle = network_end(network, side)->kind == SGB_GEOGRAPHIC;
    const double *steps = is_angle ? steps_of_angles : steps_of_lengths;
    const int chosen = is_angle ? CHOSEN_ANGLES : CHOSEN_LENGTHS;
    for (int i = 0; steps[i] > 0; i++)
        if (is_step(network, side, steps[i], i < chosen))
            return i < chosen ? 0 : steps[i];
    return 0;
}

/* The most metres north or east that a unit of the coordinates may amount to. */
static double metres_a_unit(sgb_kind kind) {
    const double metres_a_degree = 111.7e3, for_turned_axes = 1.06;
    if (kind == SGB_GEOGRAPHIC)
        return metres_a_degree;
    return kind == SGB_PROJECTED ? for_turned_axes : sqrt(3);
}

void rounding_of(const struct network *network, double metres[2]) {
    double widest = 0;
    for (const struct station *s = network->stations; s < network->stations + network->count; s++)
        if (!s->is_nowhere)
            widest = fmax(widest, cos(s->at[0].lat));
    metres[0] = metres[1] = 0;
    for (int side = 0; side < 2; side++) {
        const sgb_kind kind = network_end(network, side)->kind;
        const double half = step_of(network, side) / 2 * metres_a_unit(kind);
        metres[0] += half;
        metres[1] += half * (kind == SGB_GEOGRAPHIC ? widest : 1);
    }
}
