/* Reading a topocentric CRS: east, north and up from one point, as a local geodetic system has
 * them. PROJ's own steps for it depend on its version and on how the CRS was written, so we make
 * them. */
#ifndef SGB_PROJ_TOPOCENTRIC_H
#define SGB_PROJ_TOPOCENTRIC_H

#include "adapters/proj/libproj.h"
#include "core/naming/definition.h"

/* `string` is the PROJ string behind the projected CRS, or "". */
bool topocentric_recognise(struct proj_scope *scope, const PJ *crs, const char *string);

/* Adds the projection and its WKT to a definition that has its ellipsoid. */
bool topocentric_read(struct proj_scope *scope, const PJ *crs, const char *string,
                      struct definition *definition, struct message *error);

#endif
