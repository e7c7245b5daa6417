/* A program's request for a transformation between two CRSs, and what the guard makes of it. */
#ifndef SGB_PLUGIN_REQUEST_H
#define SGB_PLUGIN_REQUEST_H

#include "side.h"

struct request {
    const struct host *host;
    PJ_CONTEXT *context;
    const PJ *source, *target;
    const void *caller;
    bool by_point; /* PROJ is to choose an operation for each point */

    /* request_read fills in the rest. */
    struct side from, to;
    bool strict;                 /* a ballpark is no answer */
    const struct side *doubtful; /* or NULL: it deserves a warning if its points lie in Brazil */
    PJ *restated;                /* or NULL: it has taken the place of `source` or `target` */
};

void request_read(struct request *request);
void request_free(struct request *request);

/* Whether the guard has a say in PROJ's list of operations for it. */
bool request_is_ours(const struct request *request);

/* As in proj_create_crs_to_crs, which cs2cs, GDAL and pyproj use. */
bool request_is_from_proj(const struct request *request);
bool request_is_from_qgis(const struct request *request);
/* Fiona asks by way of GDAL. */
bool request_is_for_fiona(void);

/* Whether a CRS or an operation is a row of the patch. */
bool has_our_code(const struct host *host, const PJ *object);

/* What the guard asks of PROJ must leave neither messages nor an error in the caller's context. */
struct hush {
    PJ_LOG_LEVEL level;
    int error;
};

struct hush request_hush(const struct request *request);
void request_unhush(const struct request *request, struct hush hush);

/* Sets the error of the request's context. */
void request_set_error(const struct request *request, int error);

#endif
