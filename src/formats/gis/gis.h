/* Converting the files of a GIS. This header needs none of GDAL's. */
#ifndef SGB_GIS_GIS_H
#define SGB_GIS_GIS_H

#include "core/base/messages.h"
#include "core/base/text.h"
#include "formats/convert/account.h"
#include "formats/convert/progress.h"
#include "formats/convert/rehearsal.h"

struct gis_request {
    const char *input, *output;
    const char *rejects;        /* NULL to stop at the first feature that fails */
    const char *from, *to;      /* `from` may be NULL */
    const char *const *options; /* for sgb_route_open */
    const char *layer;          /* NULL for all */
    int resampling;             /* its place in RESAMPLING_NAMES; -1 when it is not given */
    bool shifts_z;
    bool follows_references;         /* out of the input's folder */
    progress_display *show_progress; /* or NULL */
    const struct listener *listener;
    const struct rehearsal *rehearsal; /* or NULL */
};

#define RESAMPLING_NAMES "nearest|bilinear|cubic|cubicspline|lanczos|average|mode"

bool gis_convert(const struct gis_request *request, struct account *account, struct message *error);

#endif
