#include "adapters/proj/pointwise.h"

#include "adapters/proj/pool.h"

#include <stdlib.h>

/* Moves one point of the batch; false when PROJ fails it. */
typedef bool mover(PJ *operation, struct batch *batch, size_t i);

struct pointwise {
    struct stage stage;
    struct pool *pool;
    mover *move;
    sgb_status failure;
};

static bool to_plane_point(PJ *operation, struct batch *batch, size_t i) {
    PJ_COORD point = {{batch->y[i] * DEGREE, batch->x[i] * DEGREE, 0, 0}};
    bool ok = operation_run(operation, PJ_FWD, &point);
    batch->x[i] = point.v[0];
    batch->y[i] = point.v[1];
    return ok;
}

/* PROJ's inverses go round the Earth again for numbers beyond the map, and may land anywhere. Such
 * a point does not project back to where it came from. Some inverses are only approximate. */
static bool projects_back(PJ *operation, PJ_COORD point, double x, double y) {
    const double tolerance = 1 + 1e-3 * (fabs(x) + fabs(y));
    return operation_run(operation, PJ_FWD, &point) &&
           fabs(point.v[0] - x) + fabs(point.v[1] - y) < tolerance;
}

static bool from_plane_point(PJ *operation, struct batch *batch, size_t i) {
    PJ_COORD point = {{batch->x[i], batch->y[i], 0, 0}};
    if (!isfinite(batch->x[i] + batch->y[i] + batch->z[i]))
        batch_fail(batch, i, SGB_NOT_FINITE);
    if (!batch_alive(batch, i) || !operation_run(operation, PJ_INV, &point))
        return false;
    if (!projects_back(operation, point, batch->x[i], batch->y[i]))
        return false;
    batch->x[i] = point.v[1] / DEGREE;
    batch->y[i] = point.v[0] / DEGREE;
    return true;
}

static bool level_point(PJ *operation, struct batch *batch, size_t i) {
    PJ_COORD point = {{batch->y[i] * DEGREE, batch->x[i] * DEGREE, 0, 0}};
    bool ok = operation_run(operation, PJ_FWD, &point);
    batch->z[i] -= point.v[2];
    return ok;
}

static void run(struct stage *stage, struct batch *batch) {
    struct pointwise *self = (struct pointwise *)stage;
    struct loan *loan = pool_borrow(self->pool);
    for (size_t i = 0; i < batch->count; i++)
        if (batch_alive(batch, i) && !(loan && self->move(loan->operation, batch, i)))
            batch_fail(batch, i, loan ? self->failure : SGB_SYSTEM_ERROR);
    pool_return(self->pool, loan);
}

static void close_stage(struct stage *stage) {
    pool_close(((struct pointwise *)stage)->pool);
    free(stage);
}

/* Frees the definition. */
static struct stage *open_stage(struct text *definition, const char *folder, mover *move,
                                sgb_status failure, struct message *error) {
    struct pointwise *self = definition->failed ? NULL : malloc(sizeof *self);
    struct pool *pool = NULL;
    if (self)
        pool = pool_open(definition->data, folder, error);
    else
        error_set_memory(error);
    text_free(definition);
    if (!pool) {
        free(self);
        return NULL;
    }
    *self = (struct pointwise){.stage = {.run = run, .close = close_stage},
                               .pool = pool,
                               .move = move,
                               .failure = failure};
    return &self->stage;
}

struct stage *pointwise_projection(const char *steps, bool to_plane, struct message *error) {
    struct text definition = {0};
    text_printf(&definition, "+proj=pipeline%s", steps);
    if (to_plane)
        return open_stage(&definition, NULL, to_plane_point, SGB_OUTSIDE_AREA, error);
    return open_stage(&definition, NULL, from_plane_point, SGB_OUTSIDE_AREA, error);
}

struct stage *pointwise_geoid(const char *grid, const char *folder, struct message *error) {
    struct text definition = {0};
    text_add(&definition, "+proj=vgridshift +multiplier=1 +grids=");
    text_add_quoted(&definition, grid, '"', "\"\"");
    return open_stage(&definition, folder, level_point, SGB_OUTSIDE_GRID, error);
}
