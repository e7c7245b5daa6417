/* One point through the real cs2cs or cct, for sgb doctor. */
#ifndef SGB_CLI_PROBE_H
#define SGB_CLI_PROBE_H

#include "core/base/text.h"

#include <limits.h>

struct probe {
    const char *from, *to;
    double point[3];
    const char *route_from; /* the catalogue's name for `from`, where that is no code of its own */
    bool longitude_first;   /* of `to` */
};

enum way { PLAINLY, UNDER_PORTABLE, UNDER_RUN };
enum outcome { RIGHT, UNCHANGED, WRONG, REFUSED };

/* Compares cs2cs with the library's route. `complaint`, unless NULL, gets the first line that is
 * printed besides the point. */
enum outcome probe_answer(const struct probe *probe, enum way way, struct text *complaint);

/* The rest are under `sgb run`. */

/* Whether cs2cs gives no coordinates, and the module says why. */
bool probe_is_guarded(const struct probe *probe);

/* Whether cct knows "+proj=NAME". `parameter` may be NULL. */
bool probe_runs_operation(const char *operation, const char *parameter);

/* The libproj that cs2cs loads, and the database that it gets. */
struct service {
    char library[PATH_MAX];
    bool binds_itself;
    bool is_native;          /* the flavour of the copy */
    char database[PATH_MAX]; /* the copy's original */
};

/* By the module's own account; false without one. */
bool probe_service(const struct probe *probe, struct service *service);

#endif
