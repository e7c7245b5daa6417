/* Which datum a definition is on, from all that it says. */
#ifndef SGB_NAMING_RECOGNISE_H
#define SGB_NAMING_RECOGNISE_H

#include "core/base/messages.h"
#include "core/naming/definition.h"

/* Where two shifts are compared: Brasília. */
#define MIDDLE_LATITUDE (-15.8)
#define MIDDLE_LONGITUDE (-47.9)

/* Metres. Within the first, a TOWGS84 is the catalogue's. Within the second it is another estimate
 * for the same datum: Brazil's datums on one ellipsoid lie 90 m and more apart. */
#define SAME_SHIFT 0.005
#define SHIFT_OF_THE_SAME_DATUM 35
#define MOST_BETWEEN_MODERN_FRAMES 10

struct recognition {
    const struct system *system; /* the catalogue's that its code or names give; or NULL */
    bool obey_shift;             /* its TOWGS84 takes the place of the catalogue's transformation */
    bool unknown;                /* nothing joins it to any other datum */
};

/* `flag` is the option that would override the result. `reason` gets what follows "recognised by",
 * when a system is. Fails when the definition contradicts itself. */
bool recognise(const struct definition *definition, const char *flag, struct recognition *result,
               struct message *reason, struct messages *warnings, struct message *error);

/* Adds the datums that an unknown one may be, each as `flag` would name it. */
void recognise_advise(const struct definition *definition, const char *flag, struct message *out);

#endif
