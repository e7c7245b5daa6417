#include "core/run/variance.h"

static bool has_sigma_of_translation(const struct transformation *t) {
    return t->sigma[0] > 0;
}

/* A grid holds its own sigmas, a fit has its leave-one-out error, and an exact leg adds none. */
static bool has_known_error(const struct transformation *t) {
    const bool is_exact = t->accuracy == 0 && t->method != METHOD_PROJ;
    return has_sigma_of_translation(t) || t->method == METHOD_GRID || t->fitted || is_exact;
}

/* All the legs with a published sigma share the one translation of 1989, so where one undoes
 * another its error cancels. What then remains has no published sigma. */
struct variance variance_of_plan(const struct plan *plan) {
    struct variance variance = {0};
    double net[3] = {0}, *neu = variance.neu;
    bool is_known = !plan_moves_points(plan), has_translation = false, has_grid = false;
    for (size_t i = 0; i < plan->chain.count; i++) {
        const struct leg *leg = &plan->chain.legs[i];
        const struct transformation *t = leg->transformation;
        for (int axis = 0; axis < 3; axis++) {
            net[axis] += leg->reversed ? -t->sigma[axis] : t->sigma[axis];
            neu[axis] += t->error_neu[axis] * t->error_neu[axis];
        }
        if (has_sigma_of_translation(t))
            has_translation = true;
        if (t->method == METHOD_GRID)
            has_grid = true;
        if (!has_known_error(t))
            is_known = false;
    }
    const bool translation_cancels = has_translation && net[0] == 0;
    for (int axis = 0; axis < 3; axis++) {
        variance.xyz[axis] = net[axis] * net[axis];
        if (!is_known || translation_cancels)
            neu[axis] = NAN;
    }
    if (has_grid || plan->options.geoid)
        neu[2] = NAN;
    return variance;
}

void variance_add(const struct variance *variance, struct batch *batch) {
    for (size_t i = 0; i < batch->count; i++) {
        double axes[3][3] = {{0}};
        if (variance->xyz[0] > 0)
            local_axes(batch_point(batch, i), axes);
        for (int row = 0; row < 3; row++) {
            batch->variance[row][i] += variance->neu[row];
            for (int axis = 0; axis < 3; axis++)
                batch->variance[row][i] += axes[row][axis] * axes[row][axis] * variance->xyz[axis];
        }
    }
}
