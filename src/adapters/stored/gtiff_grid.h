/* Reading a shift grid as PROJ's Geodetic TIFF specification says. */
#ifndef SGB_STORED_GTIFF_GRID_H
#define SGB_STORED_GTIFF_GRID_H

#include "core/grid/grid.h"

/* We read these ourselves because PROJ does not hand out their sigma bands. Free the grid whatever
 * the outcome. */
bool gtiff_grid_read(const char *path, struct grid *grid, struct grid_claims *claims,
                     struct message *error);

#endif
