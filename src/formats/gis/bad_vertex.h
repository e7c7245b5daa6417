/* Why a vertex cannot be converted, and what would help. `x` is to the east. Each function fills in
 * `cause`, which may be NULL, and returns false. */
#ifndef SGB_GIS_BAD_VERTEX_H
#define SGB_GIS_BAD_VERTEX_H

#include "core/base/message.h"

/* The source is in UTM, and no point of a zone has that `x`. */
bool bad_vertex_easting(double x, double y, const sgb_end *source, struct message *cause);

/* The route gave it that status. */
bool bad_vertex_refused(double x, double y, sgb_status status, const sgb_route *route,
                        struct message *cause);

#endif
