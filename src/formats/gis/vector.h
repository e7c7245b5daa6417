/* Converting the layers of a vector file. */
#ifndef SGB_GIS_VECTOR_H
#define SGB_GIS_VECTOR_H

#include "formats/gis/job.h"

bool vector_convert(struct gis_job *job, struct message *error);

#endif
