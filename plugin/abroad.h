/* Tells a CRS that cannot be meant for South America. */
#ifndef SGB_PLUGIN_ABROAD_H
#define SGB_PLUGIN_ABROAD_H

#include "host.h"

/* By its area of use, or by the central meridian of its projection. False when neither tells. */
bool abroad_is_certain(const struct host *host, PJ_CONTEXT *context, const PJ *crs);

#endif
