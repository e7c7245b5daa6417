/* Mending WKT that old programs wrote, and that PROJ refuses. */
#ifndef SGB_NAMING_REPAIR_H
#define SGB_NAMING_REPAIR_H

#include "core/base/text.h"

/* TerraLib 4 left PRIMEM and UNIT out of a GEOGCS. Adds the text with Greenwich and degrees in
 * their place, and tells whether it lacked them. */
bool repair_geogcs(const char *text, struct text *out);

/* The code in "+init=epsg:4618", as PROJ 4 named a CRS; any other text comes back as it is. */
const char *repair_init(const char *text);

#endif
