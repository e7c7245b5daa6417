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
    double target_epoch;      /* of the route last opened; 0 where the target has none */
    bool has_a_loose_prj;     /* the input's format holds no CRS, and a .prj lies beside it */
    bool has_several_systems; /* among the layers that it converts */
    struct account account;

    /* Of a rehearsal. */
    struct message refusal; /* the first; empty while there is none */
    struct dataset stock;   /* the input as other programs open it, once that is needed */
};

/* --from and --datum hold for every layer, so advice for one must not pass for advice for all. */
void job_qualify_advice(const struct gis_job *job, struct message *message);

/* In a rehearsal, keeps the first refusal for the end and is true, so that the caller reads on.
 * False when the job must fail now. */
bool job_defers(struct gis_job *job, const struct message *refusal);

static inline bool job_has_refused(const struct gis_job *job) {
    return job->refusal.status != SGB_OK;
}

/* Each erases the line of progress, and hands messages to the request's listener. */
void job_tell(struct gis_job *job, const struct message *message);
/* It frees the list. */
void job_tell_all(struct gis_job *job, struct messages *messages);
/* It makes the message. Write its code and format inside CODED. */
void job_say(struct gis_job *job, enum severity severity, const char *code, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* The value of one of the request's options for the route; NULL when it is not given. */
const char *job_option(const struct gis_job *job, const char *name);

/* That route, as the request would have vertices take it. */
struct moving job_moving(const struct gis_job *job, const sgb_route *route);

/* From here on, an interrupt only makes job_goes_on fail, so that the staged files are removed. */
void job_catch_interrupts(void);
bool job_goes_on(struct message *error);
/* Ends the process by any interrupt that was caught. */
void job_obey_interrupt(void);

#endif
