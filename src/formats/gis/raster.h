/* Converting a raster, by GDAL's warper on our route. */
#ifndef SGB_GIS_RASTER_H
#define SGB_GIS_RASTER_H

#include "formats/gis/job.h"

bool raster_convert(struct gis_job *job, struct message *error);

#endif
