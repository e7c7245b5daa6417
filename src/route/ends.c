/* Between the coordinates at the ends of a route and the geographic ones along it. */
#include "catalogue/pipeline.h"
#include "route/route.h"

void end_projection_steps(const struct endpoint *end, struct text *out) {
    if (end->zone.number) {
        text_printf(out, " +step +proj=utm +zone=%d%s", end->zone.number,
                    end->zone.south ? " +south" : "");
        pipeline_ellipsoid(out, end->system->ellipsoid);
        return;
    }
    text_add(out, " +step +proj=unitconvert +xy_in=rad +xy_out=deg");
    pipeline_add_steps(out, text_string(&end->projection));
}

static bool open_end(struct end *end, sgb_error *error) {
    if (end->at.kind != SGB_PROJECTED)
        return true;
    struct text pipeline = {0};
    text_add(&pipeline, "+proj=pipeline");
    end_projection_steps(&end->at, &pipeline);
    end->projection = pool_open(text_string(&pipeline), error);
    text_free(&pipeline);
    return end->projection;
}

bool route_open_ends(sgb_route *route, sgb_error *error) {
    return open_end(&route->source, error) && open_end(&route->target, error);
}

static void project(struct pool *projection, PJ_DIRECTION direction, struct batch *batch) {
    struct loan *loan = pool_borrow(projection);
    bool forward = direction == PJ_FWD;
    for (size_t i = 0; i < batch->count; i++) {
        if (!batch_alive(batch, i))
            continue;
        PJ_COORD point = {{forward ? batch->y[i] * DEGREE : batch->x[i],
                           forward ? batch->x[i] * DEGREE : batch->y[i], 0, 0}};
        if (!loan || !operation_run(loan->operation, direction, &point)) {
            batch_fail(batch, i, loan ? SGB_OUTSIDE_AREA : SGB_SYSTEM_ERROR);
            continue;
        }
        batch->x[i] = forward ? point.v[0] : point.v[1] / DEGREE;
        batch->y[i] = forward ? point.v[1] : point.v[0] / DEGREE;
    }
    pool_return(projection, loan);
}

void end_decode(const struct end *end, struct batch *batch) {
    if (end->at.kind == SGB_GEOGRAPHIC)
        return;
    for (size_t i = 0; i < batch->count; i++) {
        const double xyz[3] = {batch->x[i], batch->y[i], batch->z[i]};
        if (!isfinite(xyz[0] + xyz[1] + xyz[2]))
            batch_fail(batch, i, SGB_NOT_FINITE);
        else if (end->at.kind == SGB_GEOCENTRIC)
            batch_set_point(batch, i, geodetic_from_xyz(end->at.system->ellipsoid, xyz));
        else if (end->at.zone.number && fabs(xyz[1] - (end->at.zone.south ? 1e7 : 0)) > 1e7)
            batch_fail(batch, i, SGB_OUTSIDE_AREA); /* past the pole, UTM repeats itself */
    }
    if (end->projection)
        project(end->projection, PJ_INV, batch);
}

void end_encode(const struct end *end, struct batch *batch) {
    if (end->projection)
        project(end->projection, PJ_FWD, batch);
    for (size_t i = 0; end->at.kind == SGB_GEOCENTRIC && i < batch->count; i++) {
        double xyz[3];
        geodetic_to_xyz(end->at.system->ellipsoid, batch_point(batch, i), xyz);
        batch->x[i] = xyz[0];
        batch->y[i] = xyz[1];
        batch->z[i] = xyz[2];
    }
}
