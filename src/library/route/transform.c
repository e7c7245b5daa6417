/* The calls that move points: arrays of any length, a batch at a time. */
#include "library/route/private.h"

#include <string.h>

struct arrays {
    size_t count;
    double *x, *y, *z;
    sgb_status *status;
    const double *const *velocity;
    double *const *sigma;
};

static void fail_all(struct batch *batch) {
    for (size_t i = 0; i < batch->count; i++)
        batch_fail(batch, i, SGB_BAD_ARGUMENT);
}

/* When the call lacks what it needs, every point fails. */
static size_t run_batches(const sgb_route *route, program_part *part, bool usable,
                          struct arrays all) {
    double no_heights[BATCH_SIZE];
    sgb_status own_status[BATCH_SIZE];
    size_t failures = 0;
    const bool lacks_a_sigma = all.sigma && !(all.sigma[0] && all.sigma[1] && all.sigma[2]);
    usable = usable && !lacks_a_sigma;
    for (size_t first = 0; first < all.count; first += BATCH_SIZE) {
        const size_t left = all.count - first;
        struct batch batch = {.count = left < BATCH_SIZE ? left : BATCH_SIZE,
                              .x = all.x + first,
                              .y = all.y + first,
                              .z = all.z ? all.z + first : no_heights,
                              .status = all.status ? all.status + first : own_status,
                              .ahead = all.z && left >= 2 * BATCH_SIZE ? BATCH_SIZE : 0};
        memset(batch.status, 0, batch.count * sizeof *batch.status);
        if (!all.z)
            memset(no_heights, 0, batch.count * sizeof *no_heights);
        for (int axis = 0; usable && axis < 3; axis++) {
            batch.velocity[axis] = all.velocity ? all.velocity[axis] + first : NULL;
            batch.variance[axis] = all.sigma ? all.sigma[axis] + first : NULL;
        }
        if (usable)
            part(&route->program, &batch);
        else
            fail_all(&batch);
        failures += batch.failures;
    }
    return failures;
}

static bool takes_velocities(const sgb_route *route) {
    return route->plan.options.velocity != VELOCITY_PLATE;
}

static bool needs_heights(const sgb_route *route) {
    return route->ends[SOURCE].needs_height || route->ends[TARGET].needs_height;
}

size_t sgb_transform_with(const sgb_route *route, size_t count, double *x, double *y, double *z,
                          sgb_status *status, const double *const velocity[3],
                          double *const sigma[3]) {
    const bool lacks_a_velocity = velocity && !(velocity[0] && velocity[1] && velocity[2]);
    const bool has_what_it_needs =
        route && (z || !needs_heights(route)) && takes_velocities(route) == (velocity != NULL);
    const bool usable = has_what_it_needs && !lacks_a_velocity;
    return run_batches(route, program_run, usable,
                       (struct arrays){.count = count,
                                       .x = x,
                                       .y = y,
                                       .z = z,
                                       .status = status,
                                       .velocity = velocity,
                                       .sigma = sigma});
}

size_t sgb_transform(const sgb_route *route, size_t count, double *x, double *y, double *z,
                     sgb_status *status) {
    return sgb_transform_with(route, count, x, y, z, status, NULL, NULL);
}

size_t sgb_route_locate(const sgb_route *route, size_t count, double *x, double *y, double *z,
                        sgb_status *status) {
    return run_batches(route, program_locate, route && z,
                       (struct arrays){.count = count, .x = x, .y = y, .z = z, .status = status});
}

size_t sgb_route_shift(const sgb_route *route, size_t count, double *lat, double *lon, double *h,
                       sgb_status *status, double *const sigma[3]) {
    return run_batches(
        route, program_shift, route && h && !takes_velocities(route),
        (struct arrays){
            .count = count, .x = lat, .y = lon, .z = h, .status = status, .sigma = sigma});
}

sgb_status sgb_route_check(const sgb_route *route, const double point[3]) {
    return program_check(&route->program, point);
}
