/* Reading IBGE's geoids, MAPGEO2015 and hgeoHNOR2020, as it publishes them. */
#ifndef SGB_GRID_GEOID_TEXT_H
#define SGB_GRID_GEOID_TEXT_H

#include "core/grid/grid.h"

/* Whether a file that starts like this is text. */
bool geoid_text_recognise(const char *start, size_t length);

/* Lines of longitude, latitude and undulation, in any order, after one heading at most. Longitudes
 * may run to 360, and nodes may be missing. Free the grid whatever the outcome. */
bool geoid_text_read(const char *text, struct grid *grid, struct message *error);

#endif
