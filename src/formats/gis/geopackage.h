/* Writing layers into a GeoPackage that exists, and holds others. */
#ifndef SGB_GIS_GEOPACKAGE_H
#define SGB_GIS_GEOPACKAGE_H

#include "adapters/system/staging.h"
#include "formats/gis/library.h"

/* In the metadata of a layer of rejected features. */
#define REJECTS_MARK "SGB_REJECTS"

struct newcomers {
    const OGRLayerH *layers; /* it ends with NULL */
    bool are_rejects;
};

/* Opens a copy of the target, among the staged files, and adds to `kept` the names of its tables
 * that no newcomer has. `copy` stays NULL when there are none, and the result starts afresh. */
bool geopackage_open_copy(const struct staging *staging, const struct newcomers *newcomers,
                          GDALDatasetH *copy, struct text *kept, struct message *error);

#endif
