/* The simplest model that a sheet's control points support, and the blunders among them.
 * docs/rasters.md gives the rules, and qgis/proj_sgb/sheet_check.py repeats them. */
#ifndef SGB_FIT_SHEET_CHECK_H
#define SGB_FIT_SHEET_CHECK_H

#include "library/fit/sheet.h"

/* Beyond this magnification no bend is fitted, and an affine model deserves a warning. */
#define SHEET_SAFE_MAGNIFICATION 5

enum sheet_verdict {
    SHEET_SOUND,
    SHEET_IN_A_LINE, /* or too close together, or fewer than three. There is no model. */
    SHEET_BLUNDERS,  /* they are `is_left_out`, and the model is that of the others */
    SHEET_SUSPECTS,  /* at least one of those that are `is_suspect` is a blunder */
    SHEET_SCATTERED, /* beyond the tolerance, and not through the fault of a few */
    SHEET_MISSHAPEN  /* pixels far from square, with a point that no other checks */
};

/* The points must be finite, and start with no mark. */
enum sheet_verdict sheet_check(struct sheet *sheet, struct sheet_model *model);

/* The most scatter that is accepted, in pixels. */
double sheet_tolerance(const struct sheet *sheet);

/* Whether the model follows this point so closely that an error in it would hardly show. */
bool sheet_is_unchecked(const struct sheet_model *model, const struct control_point *point);

#endif
