/* The systems at the two ends of a layer's or a raster's route. */
#ifndef SGB_GIS_SYSTEMS_H
#define SGB_GIS_SYSTEMS_H

#include "formats/gis/formats.h"
#include "formats/gis/job.h"
#include "formats/gis/piece.h"

/* From the file's labels and the request; `layer` is NULL for a raster. It sets the job's
 * target_epoch and has_a_loose_prj, and in a rehearsal the piece's CRS and refusal. */
sgb_route *systems_open_route(struct gis_job *job, OGRLayerH layer, struct piece *piece,
                              struct message *error);
/* The same route again, which says nothing and keeps no counts. */
sgb_route *systems_open_trial(struct gis_job *job, OGRLayerH layer, struct message *error);

/* The end, east and then north. It keeps the heights of `like`, which may be NULL. `epoch` is 0 for
 * none. */
OGRSpatialReferenceH systems_srs_of(const sgb_end *end, OGRSpatialReferenceH like, double epoch);

/* Refuses a written file whose CRS reads back as another. */
bool systems_check_written(const struct dataset *written, OGRLayerH layer, const sgb_end *end,
                           const struct file_format *format, struct message *error);

#endif
