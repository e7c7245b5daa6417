/* Writing layers into a GeoPackage that exists, and holds others. */
#ifndef SGB_GIS_GEOPACKAGE_H
#define SGB_GIS_GEOPACKAGE_H

#include "adapter/staging.h"
#include "gis/library.h"

/* Opens a copy of the target, among the staged files, and adds to `kept` the names of its tables
 * that are not among `layers`. `copy` stays NULL when there are none, and the result starts afresh.
 * `layers` ends with NULL. */
bool geopackage_open_copy(const struct staging *staging, const OGRLayerH *layers,
                          GDALDatasetH *copy, struct text *kept, sgb_error *error);

#endif
