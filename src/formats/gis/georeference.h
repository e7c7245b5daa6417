/* From a raster's pixels to its own coordinates: by a geotransform, or by control points. */
#ifndef SGB_GIS_GEOREFERENCE_H
#define SGB_GIS_GEOREFERENCE_H

#include "formats/gis/dataset.h"
#include "library/fit/sheet.h"

struct georeference {
    double geotransform[6]; /* zeros where control points serve */
    struct sheet sheet;     /* no points where a geotransform serves */
    /* A plain affine fit, and unchecked, until control_points_check chooses. */
    struct sheet_model model;
};

/* Start it from {0}, and close it whatever the outcome. Refuses a raster with no georeference.
 * Sets the input's srs_of_points. */
bool georeference_open(struct georeference *georeference, struct dataset *input,
                       struct message *error);
void georeference_close(struct georeference *georeference);

/* In place. */
void georeference_locate(const struct georeference *georeference, double *x, double *y);

#endif
