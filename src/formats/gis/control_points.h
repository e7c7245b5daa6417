/* What the user is told of a raster's control points: their model and residuals, or why they are
 * refused. qgis/proj_sgb/control_points.py says the same. */
#ifndef SGB_GIS_CONTROL_POINTS_H
#define SGB_GIS_CONTROL_POINTS_H

#include "formats/gis/georeference.h"
#include "formats/gis/job.h"

/* Gives the points an affine model, good enough to tell where the raster lies. Refuses those that
 * have none. */
bool control_points_fit_roughly(struct georeference *georeference, const char *path,
                                struct message *error);

/* Chooses the model for points in the route's source, shows their residuals, and refuses a blunder.
 * It does nothing to a raster that has a geotransform. */
bool control_points_check(struct georeference *georeference, const sgb_route *route,
                          struct gis_job *job, struct message *error);

#endif
