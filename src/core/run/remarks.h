/* What is worth telling about the points of a run, counted as they pass. */
#ifndef SGB_RUN_REMARKS_H
#define SGB_RUN_REMARKS_H

#include "core/catalogue/outline.h"
#include "core/run/steps.h"

enum { MAX_NETWORKS = 2 };

/* How far a grid that the route does not use lands from its parameters, in millimetres. */
struct comparison {
    const struct system *network;
    struct grid grid;
    atomic_size_t points;
    atomic_uint least, most;
};

struct remarks {
    bool watches_border;
    atomic_size_t outside_brazil;

    int base_end; /* which end has the points of the comparisons */
    struct steps parameters;
    struct comparison comparisons[MAX_NETWORKS];
    size_t comparison_count;
};

/* A grid that is absent or unreadable is left out. Close them whatever the outcome. */
bool remarks_open(struct remarks *remarks, const struct plan *plan, const struct run_port *port,
                  struct message *error);
void remarks_close(struct remarks *remarks);

/* The batch holds geographic coordinates in the system of that end. */
void remarks_take(struct remarks *remarks, const struct outline *outline, int end,
                  const struct batch *batch);

#endif
