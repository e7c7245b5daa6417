/* Some rules depend on where a point lies. A watch on a transformation sees each point that goes
 * through it. It needs a libproj whose layout is verified, and ends with the transformation. */
#ifndef SGB_PLUGIN_WATCH_H
#define SGB_PLUGIN_WATCH_H

#include "request.h"

/* What a watch is for. */
struct duty {
    const struct host *host;
    bool fails_ballparks;  /* each point for which PROJ takes one */
    bool looks_for_brazil; /* and at the first point there, warns of `doubtful` */
    struct side doubtful;
    bool other_is_sirgas2000;
};

struct watch;

/* For a request that has a doubtful side. */
struct duty watch_duty_of(const struct request *request);

/* False when memory runs out. */
bool watch_start(struct duty duty, PJ *transformation);

/* NULL for nearly every transformation, and quick then. */
struct watch *watch_of(const PJ *transformation);

/* Puts the same watch on a copy of the transformation. False when memory runs out. */
bool watch_copy(const struct watch *watch, PJ *copy);

/* Moves one point under the watch. */
PJ_COORD watch_trans(struct watch *watch, PJ_DIRECTION direction, PJ_COORD point);

#endif
