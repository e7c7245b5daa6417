/* Sorting the rows of an archive by the transformation that made each. */
#ifndef SGB_FIT_GROUPS_H
#define SGB_FIT_GROUPS_H

#include "library/fit/private.h"

/* The part of a miss that rounding cannot explain; NaN for NaN. */
double beyond_rounding(const sgb_ranking *ranking, const double miss[3]);

/* Fills in `group_of`, and the count of each group and of the rest. */
bool groups_find(sgb_ranking *ranking, struct message *error);

#endif
