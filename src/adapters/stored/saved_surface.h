/* The surface of a saved fit: its edges, and for each band a string of whole numbers for each row.
 */
#ifndef SGB_STORED_SAVED_SURFACE_H
#define SGB_STORED_SAVED_SURFACE_H

#include "core/grid/grid.h"

#include <jansson.h>

/* NULL when memory runs out. */
json_t *saved_surface_json(const struct grid *surface);

/* Free the grid whatever the outcome. */
bool saved_surface_read(json_t *json, struct grid *surface, struct message *why);

#endif
