/* How a result was made, as entries for its metadata. */
#ifndef SGB_CONVERT_PROVENANCE_H
#define SGB_CONVERT_PROVENANCE_H

#include "core/base/text.h"

enum provenance_key {
    MADE_BY,
    MADE_FROM,
    MADE_SOURCE_CRS,
    MADE_TARGET_CRS,
    MADE_ROUTE,
    MADE_SOURCES,
    MADE_ACCURACY,
    MADE_GRID,
    MADE_KEY_COUNT
};
extern const char *const provenance_names[MADE_KEY_COUNT];

/* Each value is one line of UTF-8. */
struct provenance {
    struct text values[MADE_KEY_COUNT];
};

/* Start from {0}. A result may have several routes. */
void provenance_add(struct provenance *provenance, const char *path, const sgb_route *route);
const char *provenance_value(const struct provenance *provenance, enum provenance_key key);
void provenance_free(struct provenance *provenance);

/* Adds a line NAME=value for each, and one for the result's epoch unless that is 0. */
void provenance_print(const struct provenance *provenance, double epoch, struct text *out);
/* Reads such lines. `epoch` changes only if they have one. */
void provenance_parse(struct provenance *provenance, const char *lines, double *epoch);

/* Whether a value names that system: in that very projection, or else in any. */
bool provenance_lists(const struct provenance *provenance, enum provenance_key key,
                      const sgb_end *end, bool in_any_projection);

#endif
