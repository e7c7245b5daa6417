/* One point through the real cs2cs or cct, for sgb doctor. */
#ifndef SGB_CLI_PROBE_H
#define SGB_CLI_PROBE_H

#include "core/base/text.h"

struct probe {
    const char *from, *to;
    double point[3];
    const char *route_from; /* the catalogue's name for `from`, where that is no code of its own */
    bool longitude_first;   /* of `to` */
};

enum way { PLAINLY, UNDER_PORTABLE, UNDER_RUN };
enum outcome { RIGHT, UNCHANGED, WRONG, REFUSED };

/* Compares cs2cs with the library's route. `message`, unless NULL, gets the first that is printed.
 */
enum outcome probe_answer(const struct probe *probe, enum way way, struct text *message);

/* The rest are under `sgb run`. */

/* Whether cs2cs gives no coordinates, and the module says why. */
bool probe_is_guarded(const struct probe *probe);

/* Whether cct knows "+proj=NAME". `parameter` may be NULL. */
bool probe_runs_operation(const char *operation, const char *parameter);

/* The module's own account of the libproj and the database that cs2cs gets; false without one. */
bool probe_service(const struct probe *probe, struct text *service);

#endif
