/* One point through the real cs2cs, for sgb doctor. */
#ifndef SGB_CLI_PROBE_H
#define SGB_CLI_PROBE_H

#include "cli/environment.h"

struct probe {
    const char *from, *to;
    double point[3];
    const char *route_from; /* the catalogue's name for `from`, where that is no code of its own */
    bool longitude_first;   /* of `to` */
};

enum outcome { RIGHT, UNCHANGED, WRONG, REFUSED, NO_CS2CS };

/* Compares cs2cs with the library's route. A NULL environment is this process's own. */
enum outcome probe_answer(const struct probe *probe, const struct environment *environment);

/* Whether cs2cs gives no coordinates, and the module says why. */
bool probe_is_guarded(const struct probe *probe, const struct environment *environment);

#endif
