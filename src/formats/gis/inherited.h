/* A VRT mostly has the CRS that GDAL read in its sources, with any guess in it. */
#ifndef SGB_GIS_INHERITED_H
#define SGB_GIS_INHERITED_H

#include "formats/gis/dataset.h"
#include "formats/gis/labels.h"

/* Adds the labels of each source whose CRS the VRT repeats, and the provenance of any that is a
 * result of sgb. `layer` is NULL for a raster. */
bool inherited_add_labels(const struct dataset *vrt, OGRLayerH layer, struct labels *labels,
                          struct message *error);

#endif
