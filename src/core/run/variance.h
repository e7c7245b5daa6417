/* The uncertainty that a route adds to a point. */
#ifndef SGB_RUN_VARIANCE_H
#define SGB_RUN_VARIANCE_H

#include "core/kernel/batch.h"
#include "core/plan/plan.h"

struct variance {
    double xyz[3]; /* of the published translation */
    double neu[3]; /* of the rest; NaN where a leg has none published */
};

struct variance variance_of_plan(const struct plan *plan);

/* Adds the variance that does not come from a grid, at the batch's positions. */
void variance_add(const struct variance *variance, struct batch *batch);

#endif
