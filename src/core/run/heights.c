#include "core/run/heights.h"

#include <string.h>

bool heights_open(struct heights *heights, const struct plan *plan, const struct run_port *port,
                  struct message *error) {
    const struct system *source = plan->ends[SOURCE].system;
    *heights = (struct heights){.source_is_modern = source->modern || source->dynamic,
                                .orthometric = plan->options.orthometric};
    if (!plan->options.geoid)
        return true;
    const struct route_options anywhere = {
        .grids = plan->options.grids, .epoch = NAN, .to_epoch = NAN, .allow_outside = true};
    heights->geoid = port->open_geoid(&plan->options, error);
    if (!heights->geoid)
        return false;
    return steps_compile(&heights->to_modern, plan->ends[TARGET].system, &plan->to_modern,
                         &anywhere, port, error);
}

void heights_close(struct heights *heights) {
    stage_close(heights->geoid);
    steps_free(&heights->to_modern);
}

/* The orthometric heights of points that are in the source system, with ellipsoidal heights. */
static void level(const struct heights *heights, const struct steps *steps, struct batch *batch,
                  double *levelled) {
    double lat[BATCH_SIZE], lon[BATCH_SIZE];
    sgb_status status[BATCH_SIZE];
    struct batch modern = {
        .count = batch->count,
        .x = lat,
        .y = lon,
        .z = levelled,
        .status = status,
        .trial = true,
        .velocity = {batch->velocity[0], batch->velocity[1], batch->velocity[2]}};
    memcpy(lat, batch->x, batch->count * sizeof *lat);
    memcpy(lon, batch->y, batch->count * sizeof *lon);
    memcpy(levelled, batch->z, batch->count * sizeof *levelled);
    memcpy(status, batch->status, batch->count * sizeof *status);
    if (!heights->source_is_modern)
        steps_run(steps, &modern);
    steps_run(&heights->to_modern, &modern);
    heights->geoid->run(heights->geoid, &modern);
    for (size_t i = 0; i < modern.count; i++)
        if (status[i] != SGB_OK)
            batch_fail(batch, i, status[i]);
}

void heights_before(const struct heights *heights, const struct steps *steps, struct batch *batch,
                    double levelled[BATCH_SIZE]) {
    double given[BATCH_SIZE];
    const size_t count = batch->count;
    if (!heights->geoid)
        return;
    memcpy(given, batch->z, count * sizeof *given);
    level(heights, steps, batch, levelled);
    if (!(heights->orthometric & ORTHOMETRIC_IN))
        return;
    /* A change of height passes through a datum shift one for one, to a part in a million. */
    for (size_t i = 0; i < count; i++)
        batch->z[i] += given[i] - levelled[i];
    level(heights, steps, batch, levelled);
    for (size_t i = 0; i < count; i++) {
        batch->z[i] += given[i] - levelled[i];
        levelled[i] = given[i];
    }
}

void heights_after(const struct heights *heights, struct batch *batch,
                   const double levelled[BATCH_SIZE]) {
    for (size_t i = 0; (heights->orthometric & ORTHOMETRIC_OUT) && i < batch->count; i++)
        if (batch_alive(batch, i))
            batch->z[i] = levelled[i];
}
