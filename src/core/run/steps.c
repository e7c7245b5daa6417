/* Running the steps. */
#include "core/run/steps.h"

#include "core/run/fitted.h"

#include <string.h>

/* A grid's sigmas are those at the point in the classical network. */
static void add_grid_variance(const struct grid *grid, struct batch *batch, const double *lat,
                              const double *lon) {
    for (size_t i = 0; batch->variance[0] && i < batch->count; i++) {
        double bands[GRID_BANDS];
        grid_values(grid, lat[i], lon[i], bands);
        for (int axis = 0; axis < 2; axis++)
            batch->variance[axis][i] += bands[GRID_SIGMA_N + axis] * bands[GRID_SIGMA_N + axis];
    }
}

static void run_grid(const struct step *step, struct batch *batch) {
    double lat[BATCH_SIZE], lon[BATCH_SIZE];
    const size_t count = batch->count;
    const bool reversed = step->leg->reversed;
    kernel_best()->shift_by_grid(&step->grid, reversed, batch, lat, lon);
    add_grid_variance(&step->grid, batch, reversed ? lat : batch->x, reversed ? lon : batch->y);
    for (size_t f = 0; f < step->formula_count; f++)
        kernel_best()->shift(&step->formulas[f], batch);
    memcpy(batch->x, lat, count * sizeof *lat);
    memcpy(batch->y, lon, count * sizeof *lon);
    if (kernel_best()->all_within(AREA_WORLD, INFINITY, batch))
        return;
    for (size_t i = 0; i < count; i++)
        if (isnan(lat[i]) || !batch_alive(batch, i))
            batch_fail(batch, i, SGB_OUTSIDE_GRID);
}

static void run_regions(struct step *step, struct batch *batch) {
    const struct regions_used used = kernel_best()->shift_by_region(&step->regions, batch);
    if (batch->trial)
        return;
    if (used.bits & ~step->regions_used)
        step->regions_used |= used.bits;
    if (used.overlap && !step->regions_overlap)
        step->regions_overlap = true;
}

static void run_velocity(const struct step *step, struct batch *batch) {
    const struct ellipsoid ellipsoid = step->formulas[0].from;
    for (size_t i = 0; batch->velocity[0] && i < batch->count; i++) {
        double xyz[3], axes[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        geodetic_to_xyz(ellipsoid, batch_point(batch, i), xyz);
        if (step->velocity_is_local)
            local_axes(batch_point(batch, i), axes);
        for (int row = 0; row < 3; row++)
            for (int axis = 0; axis < 3; axis++)
                xyz[axis] += step->years * batch->velocity[row][i] * axes[row][axis];
        if (isfinite(xyz[0] + xyz[1] + xyz[2]))
            batch_set_point(batch, i, geodetic_from_xyz(ellipsoid, xyz));
        else
            batch_fail(batch, i, SGB_NOT_FINITE);
    }
}

static void run_plane(const struct step *step, struct batch *batch) {
    const struct plane_map map = leg_plane_map(step->leg);
    step->stage->run(step->stage, batch);
    for (size_t i = 0; i < batch->count; i++)
        plane_map_apply(&map, &batch->x[i], &batch->y[i]);
    step->from_plane->run(step->from_plane, batch);
}

void steps_run(const struct steps *steps, struct batch *batch) {
    for (struct step *step = steps->list; step < steps->list + steps->count; step++) {
        if (step->kind == STEP_FORMULA)
            kernel_best()->shift(step->formulas, batch);
        else if (step->kind == STEP_REGIONS)
            run_regions(step, batch);
        else if (step->kind == STEP_GRID)
            run_grid(step, batch);
        else if (step->kind == STEP_STAGE)
            step->stage->run(step->stage, batch);
        else if (step->kind == STEP_FITTED)
            fitted_run(step->leg, step->formulas, batch);
        else if (step->kind == STEP_PLANE)
            run_plane(step, batch);
        else
            run_velocity(step, batch);
    }
}
