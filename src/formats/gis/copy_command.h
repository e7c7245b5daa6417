/* The gdal_translate command that copies a raster without the blunders among its control points. */
#ifndef SGB_GIS_COPY_COMMAND_H
#define SGB_GIS_COPY_COMMAND_H

#include "formats/gis/georeference.h"
#include "formats/gis/job.h"

/* The points are in the route's source. If memory runs out it tells nothing, and memory.h knows. */
void copy_command_tell(const struct georeference *georeference, const sgb_route *route,
                       struct gis_job *job);

#endif
