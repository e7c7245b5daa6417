/* Planning a route: its two ends, its legs, its area and its epochs. Nothing here touches a point.
 */
#ifndef SGB_PLAN_PLAN_H
#define SGB_PLAN_PLAN_H

#include "core/grid/grid.h"
#include "core/naming/endpoint.h"
#include "core/plan/options.h"

/* A transformation from outside the catalogue, and what it points to. */
struct own_transformation {
    struct transformation transformation;
    struct text words, projections[2];
    struct grid surface;
};

/* What planning needs from outside the core. */
struct plan_port {
    const struct naming_port *naming;
    /* The leg of a saved fit or of an operation of proj.db, with `own` as its storage. Fails with
     * SGB_NO_ROUTE when `id` is neither. */
    bool (*read_via)(const char *id, const struct endpoint ends[2], struct own_transformation *own,
                     struct leg *leg, struct message *error);
};

enum { SOURCE, TARGET };

/* It points into itself, so it stays where it was made. */
struct plan {
    struct route_options options;
    struct endpoint ends[2];
    struct chain chain;
    struct chain
        to_modern;    /* for a geoid, when neither end is modern: from the target to SIRGAS2000 */
    struct area area; /* where input must lie, unless the options allow it outside */
    bool only_in_brazil; /* and within Brazil's outline too */
    bool grid_by_via;    /* a --via made an end a classical network */

    struct own_transformation vias[CHAIN_MAX_VIAS];
    struct transformation grafts[3];
};

struct plan_request {
    const char *from, *to;
    const char *const *options; /* as for sgb_route_open */
    bool is_within_target; /* both ends come from the user's --to, which the messages then name */
};

/* Free it whatever the outcome. */
bool plan_make(struct plan *plan, const struct plan_request *request, const struct plan_port *port,
               struct message *error);
void plan_free(struct plan *plan);

static inline bool plan_moves_points(const struct plan *plan) {
    return !isnan(plan->options.to_epoch);
}

/* The system whose classical networks are an alternative to this route, and at which end; or NULL.
 */
const struct system *plan_base_of_grids(const struct plan *plan, int *end);

#endif
