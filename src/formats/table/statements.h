/* The columns in which rows state their datum and zone. What the cells hold counts more than the
 * heading. */
#ifndef SGB_TABLE_STATEMENTS_H
#define SGB_TABLE_STATEMENTS_H

#include "formats/table/layout.h"

void statements_find(const struct layout *layout, struct walk *walk, struct columns *point);

#endif
