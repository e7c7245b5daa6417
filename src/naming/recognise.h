/* Which datum a definition is on, from all that it says. */
#ifndef SGB_NAMING_RECOGNISE_H
#define SGB_NAMING_RECOGNISE_H

#include "naming/definition.h"

struct recognition {
    const struct system *system; /* the catalogue's that its code or names give; or NULL */
    bool obey_shift;             /* its TOWGS84 takes the place of the catalogue's transformation */
    bool unknown;                /* nothing joins it to any other datum */
};

/* `flag` is the option that would override the result. Adds clauses to `reasons` and lines to
 * `warnings`. Fails when the definition contradicts itself. */
bool recognise(const struct definition *definition, const char *flag, struct recognition *result,
               struct text *reasons, struct text *warnings, sgb_error *error);

/* Adds the datums that an unknown one may be, each as `flag` would name it. */
void recognise_advise(const struct definition *definition, const char *flag, struct text *out);

#endif
