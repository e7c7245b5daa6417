/* What running a route needs from outside the core. */
#ifndef SGB_RUN_STAGE_H
#define SGB_RUN_STAGE_H

#include "core/grid/grid.h"
#include "core/kernel/batch.h"
#include "core/plan/plan.h"

/* Work on a batch that an adapter does. Any number of threads may run one at once. */
struct stage {
    void (*run)(struct stage *stage, struct batch *batch);
    void (*close)(struct stage *stage);

    /* For the operations of proj.db; otherwise NULL. */
    void (*describe_used)(struct stage *stage, struct messages *out);
    void (*describe_choices)(const struct stage *stage, struct messages *out);
    const char *pipeline; /* of the only operation, in degrees with latitude first */
};

/* Each open_ returns NULL on failure. */
struct run_port {
    /* Refuses options that name a folder which is not there. */
    bool (*check_options)(const struct route_options *options, struct message *error);
    /* Free the grid whatever the outcome. */
    bool (*load_grid)(const struct transformation *wanted, const struct route_options *options,
                      struct grid *grid, struct message *error);
    /* Between latitude and longitude in degrees, and the plane. */
    struct stage *(*open_projection)(const char *steps, bool to_plane, struct message *error);
    /* A leg of METHOD_PROJ. `epoch` may be NaN. */
    struct stage *(*open_operations)(const struct leg *leg, const struct route_options *options,
                                     double epoch, struct message *error);
    /* It subtracts the undulation from each height. */
    struct stage *(*open_geoid)(const struct route_options *options, struct message *error);
};

static inline void stage_close(struct stage *stage) {
    if (stage)
        stage->close(stage);
}

#endif
