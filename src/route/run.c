/* Running points along a route. */
#include "route/route.h"

#include <string.h>

static void run_grid(const struct step *step, struct batch *batch) {
    double lat[BATCH_SIZE], lon[BATCH_SIZE];
    const size_t count = batch->count;
    memcpy(lat, batch->x, count * sizeof *lat);
    memcpy(lon, batch->y, count * sizeof *lon);
    for (size_t f = 0; f < step->formula_count; f++)
        kernel_best()->shift(&step->formulas[f], batch);
    for (size_t i = 0; i < count; i++) {
        double bands[GRID_BANDS];
        if (!batch_alive(batch, i) ||
            !grid_shift(&step->grid, step->reversed, &lat[i], &lon[i], bands)) {
            batch_fail(batch, i, SGB_OUTSIDE_GRID);
            continue;
        }
        batch->x[i] = lat[i];
        batch->y[i] = lon[i];
        for (int axis = 0; axis < 2 && batch->variance[axis]; axis++)
            batch->variance[axis][i] += bands[GRID_SIGMA_N + axis] * bands[GRID_SIGMA_N + axis];
    }
}

static void run_velocity(const sgb_route *route, const struct step *step, struct batch *batch) {
    double years = route->options.to_epoch - route->options.epoch;
    for (size_t i = 0; i < batch->count; i++) {
        double xyz[3], axes[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        geodetic_to_xyz(step->formulas[0].from, batch_point(batch, i), xyz);
        if (route->options.velocity == VELOCITY_NEU)
            local_axes(batch_point(batch, i), axes);
        for (int row = 0; row < 3; row++)
            for (int axis = 0; axis < 3; axis++)
                xyz[axis] += years * batch->velocity[row][i] * axes[row][axis];
        if (isfinite(xyz[0] + xyz[1] + xyz[2]))
            batch_set_point(batch, i, geodetic_from_xyz(step->formulas[0].from, xyz));
        else
            batch_fail(batch, i, SGB_NOT_FINITE);
    }
}

void route_run_steps(const sgb_route *route, struct batch *batch) {
    for (const struct step *step = route->steps; step < route->steps + route->step_count; step++) {
        if (step->kind == STEP_FORMULA)
            kernel_best()->shift(step->formulas, batch);
        else if (step->kind == STEP_GRID)
            run_grid(step, batch);
        else if (step->kind == STEP_FOREIGN)
            foreign_apply(step->foreign, batch);
        else
            run_velocity(route, step, batch);
    }
}

static void screen(const sgb_route *route, struct batch *batch) {
    if (kernel_best()->all_within(route->options.allow_outside ? AREA_WORLD : route->area,
                                  HEIGHT_LIMIT, batch))
        return;
    for (size_t i = 0; i < batch->count; i++) {
        double lat = batch->x[i], lon = batch->y[i], h = batch->z[i];
        if (!isfinite(lat) || !isfinite(lon) || !isfinite(h)) {
            batch_fail(batch, i,
                       route->source.at.kind == SGB_GEOCENTRIC ? SGB_OUT_OF_RANGE : SGB_NOT_FINITE);
            continue;
        }
        batch->y[i] = remainder(lon, 360);
        if (fabs(lat) > 90 || fabs(lon) > 360 || fabs(h) > HEIGHT_LIMIT)
            batch_fail(batch, i, SGB_OUT_OF_RANGE);
        else if (!route->options.allow_outside && !area_contains(route->area, lat, batch->y[i]))
            batch_fail(batch, i, SGB_OUTSIDE_AREA);
    }
}

void route_run_to_geographic(const sgb_route *route, struct batch *batch) {
    end_decode(&route->source, batch);
    screen(route, batch);
    if (route->geoid)
        route_run_with_geoid(route, batch);
    else
        route_run_steps(route, batch);
}

static void run_batch(const sgb_route *route, struct batch *batch) {
    for (int axis = 0; axis < 3 && batch->variance[axis]; axis++)
        for (size_t i = 0; i < batch->count; i++)
            batch->variance[axis][i] *= batch->variance[axis][i];
    route_run_to_geographic(route, batch);
    if (batch->variance[0])
        route_add_variance(route, batch);
    end_encode(&route->target, batch);
    for (int axis = 0; axis < 3 && batch->variance[axis]; axis++)
        for (size_t i = 0; i < batch->count; i++)
            batch->variance[axis][i] = batch_alive(batch, i) ? sqrt(batch->variance[axis][i]) : NAN;
}

static bool has_what_it_needs(const sgb_route *route, const double *z,
                              const double *const velocity[3], double *const sigma[3]) {
    return route &&
           (z ||
            (route->source.at.kind != SGB_GEOCENTRIC && route->target.at.kind != SGB_GEOCENTRIC)) &&
           (route->options.velocity != VELOCITY_PLATE) == (velocity != NULL) &&
           (!velocity || (velocity[0] && velocity[1] && velocity[2])) &&
           (!sigma || (sigma[0] && sigma[1] && sigma[2]));
}

size_t sgb_transform_with(const sgb_route *route, size_t count, double *x, double *y, double *z,
                          sgb_status *status, const double *const velocity[3],
                          double *const sigma[3]) {
    const bool usable = has_what_it_needs(route, z, velocity, sigma);
    double no_heights[BATCH_SIZE];
    sgb_status own_status[BATCH_SIZE];
    size_t failures = 0;
    for (size_t first = 0; first < count; first += BATCH_SIZE) {
        struct batch batch = {count - first < BATCH_SIZE ? count - first : BATCH_SIZE, x + first,
                              y + first, z ? z + first : no_heights,
                              .status = status ? status + first : own_status};
        batch.ahead = z && count - first >= 2 * BATCH_SIZE ? BATCH_SIZE : 0;
        memset(batch.status, 0, batch.count * sizeof *batch.status);
        if (!z)
            memset(no_heights, 0, batch.count * sizeof *no_heights);
        for (int axis = 0; usable && axis < 3; axis++) {
            batch.velocity[axis] = velocity ? velocity[axis] + first : NULL;
            batch.variance[axis] = sigma ? sigma[axis] + first : NULL;
        }
        if (usable)
            run_batch(route, &batch);
        for (size_t i = 0; !usable && i < batch.count; i++)
            batch_fail(&batch, i, SGB_BAD_ARGUMENT);
        failures += batch.failures;
    }
    return failures;
}

size_t sgb_transform(const sgb_route *route, size_t count, double *x, double *y, double *z,
                     sgb_status *status) {
    return sgb_transform_with(route, count, x, y, z, status, NULL, NULL);
}
