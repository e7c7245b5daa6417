/* SIRGAS2000 is often written as +ellps=GRS80 +towgs84=0,0,0, or as a .prj with a TOWGS84 of zeros.
 * On the way to such a CRS, PROJ forgets every operation's accuracy and chooses by area alone. From
 * SAD69 it then takes the mean for the continent, or a neighbouring country's set. The zeros say
 * that the datum is WGS 84, so the module asks PROJ for the same CRS on that datum, or on
 * SIRGAS2000. */
#ifndef SGB_PLUGIN_RESTATE_H
#define SGB_PLUGIN_RESTATE_H

#include "side.h"

/* Whether `side` is such a CRS, and `other` an old datum that has several operations to WGS 84. */
bool restate_is_needed(const struct side *side, const struct side *other);

/* A new object; or NULL where more than the datum would change. */
PJ *restate_on(const struct system *system, const struct host *host, PJ_CONTEXT *context,
               const PJ *crs);

#endif
