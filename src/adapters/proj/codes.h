/* What a conversion asks of EPSG, beyond its route. */
#ifndef SGB_PROJ_CODES_H
#define SGB_PROJ_CODES_H

#include "core/describe/describe.h"

#include <string.h>

/* Whether its datum is one of EPSG's, with no shift of its own attached. */
static inline bool end_has_a_plain_epsg_datum(const sgb_end *end) {
    return strncmp(end->datum, "EPSG:", strlen("EPSG:")) == 0 && !strchr(end->datum, '[');
}

/* Adds EPSG's code for the CRS of an end, if it has one. */
void registry_add_crs_code(const sgb_end *end, struct text *code);

/* EPSG's operations from a system to WGS 84 that run without a grid, as far as there is room.
 * False when memory ran out. */
bool registry_alternatives(const struct system *system, struct alternative *list, size_t room,
                           size_t *count);

#endif
