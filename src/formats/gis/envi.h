/* The CRS in the header of an ENVI raster. GDAL knows a few of its names for datums, and takes the
 * others for WGS 84 or NAD27. */
#ifndef SGB_GIS_ENVI_H
#define SGB_GIS_ENVI_H

#include "formats/gis/dataset.h"
#include "formats/gis/labels.h"

/* `srs` is GDAL's reading, whose projection is kept. */
void envi_add_label(const struct dataset *dataset, OGRSpatialReferenceH srs, struct labels *labels);

#endif
