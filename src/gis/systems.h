/* The route of a layer or raster, and whether a CRS in a file is the one that is meant. */
#ifndef SGB_GIS_SYSTEMS_H
#define SGB_GIS_SYSTEMS_H

#include "gis/dataset.h"
#include "gis/gis.h"

/* From the file's CRS, as --from and --datum confirm or correct it. `layer` is NULL for a raster.
 * `extra` is one more option, or NULL. */
sgb_route *systems_open_route(const struct gis_request *request, const struct dataset *dataset,
                              OGRLayerH layer, const char *extra, sgb_error *error);

/* The end for GDAL, with x to the east. It has the heights of `like`, which may be NULL. Release
 * it. */
OGRSpatialReferenceH systems_srs_of(const sgb_end *end, OGRSpatialReferenceH like);

/* Refuses a written file whose CRS does not read back as `end`. */
bool systems_check_written(const struct dataset *written, OGRLayerH layer, const sgb_end *end,
                           const char *format, sgb_error *error);

#endif
