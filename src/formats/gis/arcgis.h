/* The control points that ArcGIS leaves in an .aux.xml, as a GeodataXform. Each links a place in
 * the raster's earlier coordinates to one on the ground. GDAL takes the first for a pixel, or
 * passes over the links, by its release and the raster's format, so we read them ourselves.
 * qgis/proj_sgb/arcgis.py repeats this. */
#ifndef SGB_GIS_ARCGIS_H
#define SGB_GIS_ARCGIS_H

#include "formats/gis/dataset.h"
#include "library/fit/sheet.h"

bool arcgis_has_points(const struct dataset *input);

/* For a raster with no such points: refuses one whose geotransform ArcGIS corrects by a formula. */
bool arcgis_check_no_correction(const struct dataset *input, struct message *error);

/* The sheet must have its size. `srs` stays NULL if none is stated. Free the sheet's points and
 * release `srs` whatever the outcome. */
bool arcgis_read_points(const struct dataset *input, struct sheet *sheet, OGRSpatialReferenceH *srs,
                        struct message *error);

#endif
