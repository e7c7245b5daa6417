/* Gathers the labels of a layer or a raster, and keeps GDAL's defaults apart from them. */
#ifndef SGB_GIS_STATED_H
#define SGB_GIS_STATED_H

#include "formats/gis/dataset.h"
#include "formats/gis/labels.h"

/* `layer` is NULL for a raster. Free the labels whatever the outcome. */
bool stated_read(const struct dataset *dataset, OGRLayerH layer, struct labels *labels,
                 struct message *error);

/* For a result that was just written: only the CRS that its format holds. */
void stated_read_own(const struct dataset *dataset, OGRLayerH layer, struct labels *labels);

/* As labels_add, for the horizontal part of a CRS that GDAL holds. */
void stated_add_srs(struct labels *labels, enum statement kind, const char *origin,
                    OGRSpatialReferenceH srs, const char *words);

#endif
