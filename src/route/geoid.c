/* Orthometric heights. A geoid grid gives undulations above the ellipsoid of SIRGAS2000, not above
 * that of an old datum, so it is always read at the point's modern position. */
#include "route/route.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool open_grid(sgb_route *route, sgb_error *error) {
    const char *name = route->options.geoid;
    char found[PATH_MAX], path[PATH_MAX];
    if (!realpath(name, path) &&
        !(grid_find(name, route->options.grids, found) && realpath(found, path)))
        return FAIL(error, SGB_MISSING_GRID,
                    "the geoid grid %s is neither a file nor on PROJ's search path", name);
    if (strchr(path, ','))
        return FAIL(error, SGB_MISSING_GRID, "PROJ cannot open a grid with a comma in its path: %s",
                    path);
    struct text definition = {0};
    text_add(&definition, "+proj=vgridshift +multiplier=1 +grids=");
    text_add_quoted(&definition, path, '"', "\"\"");
    sgb_error why;
    route->geoid = pool_open(text_string(&definition), &why);
    text_free(&definition);
    return route->geoid || FAIL(error, SGB_MISSING_GRID, "PROJ cannot read %s as a geoid grid: %s",
                                path, why.message);
}

bool route_open_geoid(sgb_route *route, sgb_error *error) {
    const struct route_options *options = &route->options;
    const struct endpoint *source = &route->source.at, *target = &route->target.at;
    if (!options->geoid)
        return true;
    if (((options->orthometric & ORTHOMETRIC_IN) && source->kind == SGB_GEOCENTRIC) ||
        ((options->orthometric & ORTHOMETRIC_OUT) && target->kind == SGB_GEOCENTRIC))
        return FAIL(error, SGB_BAD_ARGUMENT, "geocentric coordinates have no orthometric height");
    if (!open_grid(route, error))
        return false;
    if (source->system->modern || target->system->modern)
        return true;
    struct text grids = {0};
    if (options->grids)
        text_printf(&grids, "grids=%s", options->grids);
    const char *const words[] = {"allow-outside=yes", grids.data, NULL};
    route->to_geoid_frame =
        sgb_route_open(target->system->link ? target->system->name : target->system->crs[FORM_2D],
                       "sirgas2000", words, error);
    text_free(&grids);
    return route->to_geoid_frame;
}

/* The orthometric heights of the points, which are in the source system with ellipsoidal heights.
 */
static void level(const sgb_route *route, struct batch *batch, double *heights) {
    double lat[BATCH_SIZE], lon[BATCH_SIZE];
    sgb_status status[BATCH_SIZE];
    struct batch modern = {
        batch->count, lat,
        lon,          heights,
        status,       .velocity = {batch->velocity[0], batch->velocity[1], batch->velocity[2]}};
    memcpy(lat, batch->x, batch->count * sizeof *lat);
    memcpy(lon, batch->y, batch->count * sizeof *lon);
    memcpy(heights, batch->z, batch->count * sizeof *heights);
    memcpy(status, batch->status, batch->count * sizeof *status);
    if (!route->source.at.system->modern)
        route_run_steps(route, &modern);
    if (route->to_geoid_frame)
        route_run_steps(route->to_geoid_frame, &modern);
    struct loan *loan = pool_borrow(route->geoid);
    for (size_t i = 0; i < modern.count; i++) {
        PJ_COORD point = {{lon[i] * DEGREE, lat[i] * DEGREE, 0, 0}};
        if (status[i] != SGB_OK)
            batch_fail(batch, i, status[i]);
        else if (!loan || !operation_run(loan->operation, PJ_FWD, &point))
            batch_fail(batch, i, loan ? SGB_OUTSIDE_GRID : SGB_SYSTEM_ERROR);
        heights[i] -= point.v[2];
    }
    pool_return(route->geoid, loan);
}

void route_run_with_geoid(const sgb_route *route, struct batch *batch) {
    double given[BATCH_SIZE], levelled[BATCH_SIZE];
    const size_t count = batch->count;
    memcpy(given, batch->z, count * sizeof *given);
    level(route, batch, levelled);
    if (route->options.orthometric & ORTHOMETRIC_IN) {
        /* A change of height passes through a datum shift one for one, to a part in a million. */
        for (size_t i = 0; i < count; i++)
            batch->z[i] += given[i] - levelled[i];
        level(route, batch, levelled);
        for (size_t i = 0; i < count; i++) {
            batch->z[i] += given[i] - levelled[i];
            levelled[i] = given[i];
        }
    }
    route_run_steps(route, batch);
    for (size_t i = 0; (route->options.orthometric & ORTHOMETRIC_OUT) && i < count; i++)
        if (batch_alive(batch, i))
            batch->z[i] = levelled[i];
}
