/* Some rules depend on where a point lies. A watch on a transformation sees each point that goes
 * through it. It needs a libproj whose layout is verified, and ends with the transformation. */
#ifndef SGB_PLUGIN_WATCH_H
#define SGB_PLUGIN_WATCH_H

#include "request.h"

struct watch;

/* Fails each point for which PROJ takes a ballpark. False when memory runs out. */
bool watch_for_ballparks(const struct host *host, PJ *transformation);

/* Warns of the request's doubtful side at the first point that lies in Brazil. */
void watch_for_brazil(const struct request *request, PJ *transformation);

/* NULL for nearly every transformation, and quick then. */
struct watch *watch_of(const PJ *transformation);

/* Puts the same watch on a copy of the transformation. False when memory runs out. */
bool watch_copy(const struct watch *watch, PJ *copy);

/* Moves one point under the watch. */
PJ_COORD watch_trans(struct watch *watch, PJ_DIRECTION direction, PJ_COORD point);

#endif
