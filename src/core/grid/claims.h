/* Whether a file is the grid that a route needs. */
#ifndef SGB_GRID_CLAIMS_H
#define SGB_GRID_CLAIMS_H

#include "core/catalogue/catalogue.h"
#include "core/grid/grid.h"

/* Refuses a grid that says it joins other systems, or whose offsets no datum could have. Sigmas
 * that stand for "unknown" become NaN. */
bool grid_accept(struct grid *grid, const struct grid_claims *claims,
                 const struct transformation *wanted, struct message *error);

#endif
