/* The files that a VRT is made of. GDAL opens each only when it needs a pixel or a feature of it.
 */
#ifndef SGB_GIS_REFERENCES_H
#define SGB_GIS_REFERENCES_H

#include "core/base/text.h"

/* Puts each to formats/gis/fence.h, at any depth. Adds to `sources` the path of each that is no
 * VRT, with its terminator. */
void references_follow(const char *vrt, struct text *sources);

#endif
