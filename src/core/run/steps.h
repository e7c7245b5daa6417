/* The legs of a chain as steps that run, from latitude, longitude and height to the same. */
#ifndef SGB_RUN_STEPS_H
#define SGB_RUN_STEPS_H

#include "core/kernel/kernel.h"
#include "core/run/stage.h"

#include <stdatomic.h>

enum step_kind {
    STEP_FORMULA,
    STEP_REGIONS,
    STEP_GRID,
    STEP_STAGE,
    STEP_VELOCITY,
    STEP_FITTED,
    STEP_PLANE
};

struct step {
    enum step_kind kind;
    const struct leg *leg; /* of a step that is a whole leg: any but a formula or a velocity */

    /* A formula step has one. A grid has no heights, so its step takes them from up to two. */
    struct formula formulas[2];
    size_t formula_count;
    struct grid grid;
    struct stage *stage;
    struct stage *from_plane; /* of a plane step, whose `stage` leads to the plane */

    struct regions regions;
    atomic_uint regions_used; /* a bit for each */
    atomic_bool regions_overlap;

    double years; /* of a velocity step */
    bool velocity_is_local;
};

struct steps {
    struct step *list;
    size_t count;
};

/* Points move in time, if the options say so, at the first modern system from `start`. Free the
 * steps whatever the outcome. */
bool steps_compile(struct steps *steps, const struct system *start, const struct chain *chain,
                   const struct route_options *options, const struct run_port *port,
                   struct message *error);
void steps_free(struct steps *steps);

void steps_run(const struct steps *steps, struct batch *batch);

/* The step of a leg that has one to itself, or NULL. */
const struct step *steps_find(const struct steps *steps, const struct leg *leg);

#endif
