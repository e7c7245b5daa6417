/* The surface that takes up what a rigid fit leaves. */
#ifndef SGB_FIT_SURFACE_H
#define SGB_FIT_SURFACE_H

#include "library/fit/private.h"

enum { MAX_SURFACE_MARKS = 10000 };

/* Both take a fit that has been adjusted. */

/* Judges each station by the surface of the others. It starts from those that are `used`. */
bool surface_find_outliers(sgb_fit *fit, struct message *error);

/* Fills in the surface over the fit's area, and takes it off the residuals. */
bool surface_make(sgb_fit *fit, struct message *error);

#endif
