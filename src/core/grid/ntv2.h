/* Reading NTv2, the format of IBGE's own .GSB files. */
#ifndef SGB_GRID_NTV2_H
#define SGB_GRID_NTV2_H

#include "core/grid/grid.h"

bool ntv2_recognise(const char *bytes, size_t length);

/* Either byte order; one sub-grid. Free the grid whatever the outcome. */
bool ntv2_read(const char *bytes, size_t length, struct grid *grid, struct grid_claims *claims,
               struct message *error);

#endif
