/* The CRSs that GeoJSON, GML and GeoPackage name on the file or on each feature. GDAL reads one for
 * a layer, and takes a name that it does not know for WGS 84 or for none. */
#ifndef SGB_GIS_EMBEDDED_H
#define SGB_GIS_EMBEDDED_H

#include "formats/gis/dataset.h"
#include "formats/gis/labels.h"

/* Each reads the whole file. */
void embedded_add_json(const struct dataset *dataset, struct labels *labels);
void embedded_add_gml(const struct dataset *dataset, OGRLayerH layer, struct labels *labels);
void embedded_add_geopackage(const struct dataset *dataset, OGRLayerH layer, struct labels *labels);

#endif
