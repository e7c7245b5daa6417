/* A file that GDAL writes, with the sidecars that say what it is. */
#ifndef SGB_GIS_RESULT_H
#define SGB_GIS_RESULT_H

#include "adapters/system/staging.h"
#include "formats/gis/formats.h"
#include "formats/gis/job.h"

/* Start the staging from {0}, and close it whatever the outcome. */
bool result_open(struct staging *staging, const char *target, const struct file_format *format,
                 struct message *error);

/* Adds the provenance, for a format with no place for it; and a .prj, for one with no place for a
 * CRS, if the input had one of that kind. */
bool result_label(const struct staging *staging, const struct file_format *format,
                  const struct gis_job *job, const sgb_end *target, struct message *error);

/* Puts them in their places, unless GDAL failed to read or to write anything. */
bool results_commit(struct staging *const *results, size_t count, struct gis_job *job,
                    struct message *error);

#endif
