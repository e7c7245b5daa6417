/* What becomes of the sidecars that lie where a result is to go. */
#ifndef SGB_SYSTEM_STALE_H
#define SGB_SYSTEM_STALE_H

#include "adapters/system/sidecars.h"
#include "core/base/messages.h"

enum result_kind {
    RESULT_ALONE,         /* no file of coordinates, so it has no sidecars */
    RESULT_SELF_LABELLED, /* the CRS in it outranks a .prj */
    RESULT_UNLABELLED,    /* some programs take a .prj beside it for its CRS */
    RESULT_READ_WITH_PRJ  /* GDAL and QGIS take its CRS from a .prj beside it */
};

enum sidecar_fate {
    SIDECAR_GOES, /* it belongs to the file that is replaced */
    SIDECAR_STAYS,
    SIDECAR_REFUSES /* the result can neither replace it nor lie beside it */
};

/* `is_written` tells whether the result brings a file of that name. A sidecar that stays may add a
 * warning to `remarks`. */
enum sidecar_fate sidecar_judge(const struct namesakes *namesakes, const char *sidecar,
                                enum result_kind kind, bool is_written, struct messages *remarks,
                                struct message *error);

/* Refuses a main file that would itself replace a sidecar of another. */
bool sidecar_check_name(const struct namesakes *namesakes, struct message *error);

/* Names the file that holds the results' own CRS, which may label any of them. */
void sidecar_accept_label(const char *path);

#endif
