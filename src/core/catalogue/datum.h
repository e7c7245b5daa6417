/* Telling a system from how a user or a definition names it. The rows are in data/datums.inc. */
#ifndef SGB_CATALOGUE_DATUM_H
#define SGB_CATALOGUE_DATUM_H

#include "core/catalogue/catalogue.h"
#include "sgb.h"

/* Lists are separated by '|'. */
struct datum {
    const char *system;    /* its name in the catalogue */
    const char *codes;     /* each AUTHORITY:code of a datum that means it; or NULL */
    const char *family;    /* shared by the realisations of one datum, and as users write it */
    const char *spellings; /* beyond the system's name, title and datum name */
    const char *words;     /* any of these in a longer name points to it; or NULL */
    bool guarded;          /* the module keeps PROJ's ballpark answers from it */
};

extern const struct datum catalogue_datums[];
extern const size_t catalogue_datum_count;

/* Each of these returns NULL for what the catalogue lacks. */

/* As a user names it. "Corrego Alegre 1970-72" is then the classical network. */
const struct system *system_spelled(const char *name);
/* By its very title, as a provenance records it. The title need not end with a NUL. */
const struct system *system_titled(const char *title, size_t length);
/* As a definition names its datum. That never means a classical network with a datum's code. */
const struct system *system_of_datum_name(const char *name);
const struct system *system_of_datum_code(const char *code);
/* As Aratu in D_Aratu_Campos: enough to suspect a datum, and not to be sure of it. */
const struct system *system_mentioned(const char *name);

const char *system_family(const struct system *system);
bool system_is_guarded(const struct system *system);

#define AXIS_ROUNDING_M 0.5
#define INVERSE_FLATTENING_ROUNDING 0.005

/* Whether two ellipsoids differ by no more than the rounding of their parameters. SAD69's passes
 * for GRS 1967, whose flattening it rounds. */
bool ellipsoid_within_rounding(struct ellipsoid a, struct ellipsoid b);

/* The system that an end is on, even when it has a shift of its own; or NULL. */
const struct system *system_of_end(const sgb_end *end);

#endif
