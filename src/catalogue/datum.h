/* Telling a datum from what a definition says about it. The rows are in data/datums.inc. */
#ifndef SGB_CATALOGUE_DATUM_H
#define SGB_CATALOGUE_DATUM_H

#include "base/error.h"
#include "geodesy/ellipsoid.h"

struct datum {
    const char *code;      /* AUTHORITY:code */
    const char *old_code;  /* a deprecated one, or NULL */
    const char *system;    /* its name in the catalogue */
    const char *crs;       /* the code of its 2D CRS */
    const char *family;    /* shared by the realisations of one datum */
    const char *spellings; /* separated by '|'; the first is the registered name */
    const char *words;     /* any of these in a longer name points to it; or NULL */
    bool regional;         /* its parameters hold in their own areas, and not over all Brazil */
    bool guarded;          /* the module keeps PROJ's ballpark answers from it */
};

extern const struct datum catalogue_datums[];
extern const size_t catalogue_datum_count;

/* Each returns NULL for a datum that the table lacks. */
const struct datum *datum_with_code(const char *code);
const struct datum *datum_spelled(const char *name);
/* As Aratu in D_Aratu_Campos: enough to suspect a datum, and not to be sure of it. */
const struct datum *datum_mentioned(const char *name);

/* Whether two ellipsoids differ by no more than the rounding of their parameters. SAD69's passes
 * for GRS 1967, whose flattening it rounds. */
bool ellipsoid_within_rounding(struct ellipsoid a, struct ellipsoid b);

#endif
