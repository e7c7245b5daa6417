/* An operation that fails every point, to stand where a ballpark stood. */
#ifndef SGB_PLUGIN_REFUSAL_H
#define SGB_PLUGIN_REFUSAL_H

#include "core/geodesy/ellipsoid.h"
#include "host.h"

/* With an area, it also says once that a point lies outside every other operation's. NULL when PROJ
 * cannot make it. */
PJ *refusal_create(const struct host *host, PJ_CONTEXT *context, const PJ *source, const PJ *target,
                   const struct area *area);

#endif
