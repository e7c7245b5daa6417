/* Between the coordinates at the ends of a route and the geographic ones along it. */
#include "catalogue/pipeline.h"
#include "route/route.h"

#include <string.h>

/* From longitude and latitude in radians. */
static void end_projection_steps(const struct endpoint *end, struct text *out) {
    if (end->zone.number) {
        pipeline_utm(out, end->system->ellipsoid, end->zone.number, end->zone.south);
        return;
    }
    text_add(out, " +step +proj=unitconvert +xy_in=rad +xy_out=deg");
    pipeline_add_steps(out, text_string(&end->projection));
}

/* Adds steps backwards, each inverted. */
static void add_inverted(struct text *out, const char *steps) {
    static const char step[] = " +step", inverse[] = " +inv";
    const char *next = strstr(steps + 1, step);
    if (next)
        add_inverted(out, next);
    const char *body = steps + strlen(step), *end = next ? next : body + strlen(body);
    bool inverted = strncmp(body, inverse, strlen(inverse)) == 0;
    body += inverted ? strlen(inverse) : 0;
    text_printf(out, "%s%s%.*s", step, inverted ? "" : inverse, (int)(end - body), body);
}

struct pipeline end_pipeline_begin(const struct endpoint *end, struct text *out) {
    struct pipeline pipeline = {out, FLAVOUR_PORTABLE, end->kind == SGB_GEOCENTRIC};
    struct text steps = {0};
    text_add(out, "+proj=pipeline");
    if (end->kind == SGB_GEOGRAPHIC)
        pipeline_from_degrees(&pipeline);
    if (end->kind == SGB_PROJECTED)
        end_projection_steps(end, &steps);
    if (steps.length)
        add_inverted(out, steps.data);
    out->failed |= steps.failed;
    text_free(&steps);
    return pipeline;
}

void end_pipeline_finish(const struct endpoint *end, struct pipeline *pipeline) {
    pipeline_need(pipeline, end->kind == SGB_GEOCENTRIC, end->system->ellipsoid);
    if (end->kind == SGB_GEOGRAPHIC)
        pipeline_to_degrees(pipeline, end->system->ellipsoid);
    if (end->kind == SGB_PROJECTED)
        end_projection_steps(end, pipeline->out);
    if (!strstr(text_string(pipeline->out), "+step"))
        text_add(pipeline->out, " +step +proj=noop");
}

static bool open_end(struct end *end, sgb_error *error) {
    if (end->at.zone.number)
        end->utm = utm_prepare(end->at.system->ellipsoid, end->at.zone.number, end->at.zone.south);
    if (end->at.kind != SGB_PROJECTED || end->at.zone.number)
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
    if (end->at.zone.number)
        kernel_best()->from_utm(&end->utm, batch);
    if (end->at.kind == SGB_GEOGRAPHIC || end->at.zone.number)
        return;
    for (size_t i = 0; i < batch->count; i++) {
        const double xyz[3] = {batch->x[i], batch->y[i], batch->z[i]};
        if (!isfinite(xyz[0] + xyz[1] + xyz[2]))
            batch_fail(batch, i, SGB_NOT_FINITE);
        else if (end->at.kind == SGB_GEOCENTRIC)
            batch_set_point(batch, i, geodetic_from_xyz(end->at.system->ellipsoid, xyz));
    }
    if (end->projection)
        project(end->projection, PJ_INV, batch);
}

void end_encode(const struct end *end, struct batch *batch) {
    if (end->at.zone.number)
        kernel_best()->to_utm(&end->utm, batch);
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
