/* What the conversion of features and that of a raster share. */
#ifndef SGB_GIS_JOB_H
#define SGB_GIS_JOB_H

#include "formats/convert/progress.h"
#include "formats/convert/provenance.h"
#include "formats/gis/dataset.h"
#include "formats/gis/gis.h"
#include "formats/gis/vertices.h"

struct gis_job {
    const struct gis_request *request;
    struct dataset input;
    struct progress progress;
    struct provenance provenance;
    double target_epoch;  /* of the route last opened; 0 where the target has none */
    bool has_a_loose_prj; /* the input's format holds no CRS, and a .prj lies beside it */
    size_t rejected;
};

/* Hands one line to the user. */
void job_tell(struct gis_job *job, const char *format, ...) PRINTF_LIKE(2, 3);
/* The same for several, which it frees. */
void job_tell_lines(struct gis_job *job, struct text *lines);

/* That route, as the request would have vertices take it. */
struct moving job_moving(const struct gis_job *job, const sgb_route *route);

/* From here on, an interrupt only makes job_goes_on fail, so that the staged files are removed. */
void job_catch_interrupts(void);
bool job_goes_on(struct message *error);
/* Ends the process by any interrupt that was caught. */
void job_obey_interrupt(void);

#endif
