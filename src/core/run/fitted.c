#include "core/run/fitted.h"

#include <string.h>

/* A surface is so flat that each round gains two digits or more. */
enum { INVERSE_ROUNDS = 5 };

/* In degrees. Beyond its edge, a surface stays as it is there. */
static void shift_at(const struct grid *surface, struct ellipsoid ellipsoid, const double at[2],
                     double shift[2], double bands[GRID_BANDS]) {
    const struct area area = surface->area;
    const double lat = fmin(fmax(at[0], area.south), area.north),
                 lon = fmin(fmax(at[1], area.west), area.east);
    grid_values(surface, lat, lon, bands);
    shift[0] = bands[GRID_DLAT] / radius_meridian(ellipsoid, lat * DEGREE) / DEGREE;
    shift[1] =
        bands[GRID_DLON] / (radius_normal(ellipsoid, lat * DEGREE) * cos(lat * DEGREE)) / DEGREE;
}

static void run_surface(const struct leg *leg, struct batch *batch) {
    const struct grid *surface = leg->transformation->parts.surface;
    const struct ellipsoid ellipsoid = (leg->reversed ? leg->to : leg->from)->ellipsoid;
    const double sign = leg->reversed ? -1 : 1;
    for (size_t i = 0; i < batch->count; i++) {
        double at[2] = {batch->x[i], batch->y[i]}, shift[2], bands[GRID_BANDS];
        if (!batch_alive(batch, i))
            continue;
        for (int round = 0; round < (leg->reversed ? INVERSE_ROUNDS : 1); round++) {
            shift_at(surface, ellipsoid, at, shift, bands);
            at[0] = batch->x[i] + sign * shift[0];
            at[1] = batch->y[i] + sign * shift[1];
        }
        batch->x[i] = at[0];
        batch->y[i] = at[1];
        for (int axis = 0; axis < 2 && batch->variance[0]; axis++)
            batch->variance[axis][i] += bands[GRID_SIGMA_N + axis] * bands[GRID_SIGMA_N + axis];
    }
}

/* The way back starts from the height that the formula gave on the way out, which a first pass
 * finds. So the two ways agree. */
static void run_at_own_height(const struct leg *leg, const struct formula *formula,
                              struct batch *batch) {
    const bool is_ignored = leg->transformation->parts.height == HEIGHT_IGNORED;
    double lat[BATCH_SIZE], lon[BATCH_SIZE], own[BATCH_SIZE] = {0};
    const size_t bytes = batch->count * sizeof(double);
    memcpy(lat, batch->x, bytes);
    memcpy(lon, batch->y, bytes);
    memcpy(own, batch->z, bytes);
    if (is_ignored)
        memset(batch->z, 0, bytes);
    kernel_best()->shift(formula, batch);
    if (leg->reversed) {
        memcpy(batch->x, lat, bytes);
        memcpy(batch->y, lon, bytes);
        for (size_t i = 0; i < batch->count; i++)
            batch->z[i] = (is_ignored ? 0 : 2 * own[i]) - batch->z[i];
        kernel_best()->shift(formula, batch);
    }
    for (size_t i = 0; i < batch->count; i++)
        if (batch_alive(batch, i))
            batch->z[i] = own[i];
        else
            batch_fail(batch, i, batch->status[i]);
}

void fitted_run(const struct leg *leg, const struct formula *formula, struct batch *batch) {
    const struct fitted_parts *parts = &leg->transformation->parts;
    if (parts->surface && !leg->reversed)
        run_surface(leg, batch);
    if (parts->height == HEIGHT_MOVED)
        kernel_best()->shift(formula, batch);
    else
        run_at_own_height(leg, formula, batch);
    if (parts->surface && leg->reversed)
        run_surface(leg, batch);
}
