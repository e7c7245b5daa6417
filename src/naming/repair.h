/* Mending WKT that old programs wrote, and that PROJ refuses. */
#ifndef SGB_NAMING_REPAIR_H
#define SGB_NAMING_REPAIR_H

#include "base/text.h"

/* TerraLib 4 left PRIMEM and UNIT out of a GEOGCS. Adds the text with Greenwich and degrees in
 * their place, and tells whether it lacked them. */
bool repair_geogcs(const char *text, struct text *out);

#endif
