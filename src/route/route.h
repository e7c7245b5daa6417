/* The inside of an sgb_route. */
#ifndef SGB_ROUTE_ROUTE_H
#define SGB_ROUTE_ROUTE_H

#include "catalogue/pipeline.h"
#include "kernel/kernel.h"
#include "proj/pool.h"
#include "route/foreign.h"
#include "route/grid.h"
#include "route/options.h"

#define HEIGHT_LIMIT 100e3

/* What a saved fit says that it is. A later version must still read every earlier one. */
#define FIT_FORMAT "proj-sgb fit"
#define FIT_FORMAT_VERSION 1
#define FIT_MODELS "translation|molodensky|helmert7|badekas"

struct step {
    enum { STEP_FORMULA, STEP_GRID, STEP_FOREIGN, STEP_VELOCITY } kind;
    /* A formula step has one. A grid has no heights, so its step takes them from up to two. */
    struct formula formulas[2];
    size_t formula_count;
    struct grid grid;
    bool reversed;
    struct foreign *foreign;
    const struct leg *leg; /* of a grid or foreign step */
};

/* A transformation from outside the catalogue, and the text that it points to. */
struct own_transformation {
    struct transformation transformation;
    struct text words;
};

struct end {
    struct endpoint at;
    struct utm utm;          /* when it has a zone */
    struct pool *projection; /* for any other projection */
};

struct sgb_route {
    struct route_options options;
    struct end source, target;

    /* One for each via, and one for the graft. */
    struct own_transformation own[CHAIN_MAX_VIAS + 1];

    struct chain chain;
    struct step steps[CHAIN_MAX_LEGS + 2];
    size_t step_count;
    struct area area; /* where input must lie, unless the options allow it outside */

    struct pool *geoid;
    sgb_route *to_geoid_frame; /* from the target, when neither end is a modern system */

    double variance_xyz[3]; /* of the published translation */
    double variance_neu[3]; /* of the rest; NaN where a leg has none published */
};

/* The parts of sgb_route_open, in order. */
bool route_plan(sgb_route *route, sgb_error *error);
bool route_compile(sgb_route *route, sgb_error *error);
bool route_open_ends(sgb_route *route, sgb_error *error);
/* For route_plan: the leg of a saved fit. */
bool route_read_fit(const sgb_route *route, const char *path, struct own_transformation *own,
                    struct leg *leg, sgb_error *error);
void route_sum_variances(sgb_route *route);

/* From the coordinates of an end to geographic ones, and back. */
void end_decode(const struct end *end, struct batch *batch);
void end_encode(const struct end *end, struct batch *batch);
/* The start of a portable pipeline from the coordinates of an end, and its last steps to them. */
struct pipeline end_pipeline_begin(const struct endpoint *end, struct text *out);
void end_pipeline_finish(const struct endpoint *end, struct pipeline *pipeline);

/* All of the route but the last conversion, to the target's kind of coordinates. */
void route_run_to_geographic(const sgb_route *route, struct batch *batch);

/* Geographic to geographic. */
void route_run_steps(const sgb_route *route, struct batch *batch);
/* The same, with heights above the geoid at one end or both. */
void route_run_with_geoid(const sgb_route *route, struct batch *batch);
bool route_open_geoid(sgb_route *route, sgb_error *error);

/* Adds the variance that does not come from a grid, at the batch's positions. */
void route_add_variance(const sgb_route *route, struct batch *batch);

void route_describe(const sgb_route *route, struct text *out);
void route_describe_used(const sgb_route *route, struct text *out);

static inline bool route_moves_points(const sgb_route *route) {
    return !isnan(route->options.to_epoch);
}

#endif
