/* What a saved fit says that it is. A later version must still read every earlier one. */
#ifndef SGB_CATALOGUE_FIT_FORMAT_H
#define SGB_CATALOGUE_FIT_FORMAT_H

#include "core/geodesy/affine.h"

#include <math.h>
#include <stdbool.h>

#define FIT_FORMAT "proj-sgb fit"
#define FIT_MODELS "translation|molodensky|helmert7|badekas|similarity|surface"
enum { FIT_LATEST_VERSION = 2 };

/* In the order of FIT_MODELS. */
enum model {
    MODEL_TRANSLATION,
    MODEL_MOLODENSKY,
    MODEL_HELMERT7,
    MODEL_BADEKAS,
    MODEL_SIMILARITY,
    MODEL_SURFACE
};

/* Metres: the unit of the whole numbers that a surface is saved in, and the most that it may hold.
 */
#define SURFACE_UNIT 1e-4
#define SURFACE_LIMIT 1e3

/* The system of plane coordinates that have no CRS. */
#define LOCAL_GRID "local"

/* A fit is saved in the earliest version that has its model. */
static inline int model_version(enum model model) {
    return model >= MODEL_SIMILARITY ? 2 : 1;
}

static inline bool model_has_rotation(enum model model) {
    return model >= MODEL_HELMERT7;
}

static inline bool model_turns_about_centroid(enum model model) {
    return model >= MODEL_BADEKAS;
}

/* What is out of range is neither saved nor read. A plane may be in any unit. */
static inline bool model_is_in_range(enum model model, const struct helmert *set) {
    const double most_shift = 4e7, most_rotation_arcsec = 360 * 3600, factor = 1 + set->scale / 1e6;
    bool in_range =
        model == MODEL_SIMILARITY ? factor > 1e-5 && factor < 1e5 : fabs(factor - 1) < 0.1;
    for (int axis = 0; axis < 3; axis++)
        in_range = in_range && fabs(set->shift[axis]) < most_shift &&
                   fabs(set->rotation[axis]) < most_rotation_arcsec;
    return in_range;
}

#endif
