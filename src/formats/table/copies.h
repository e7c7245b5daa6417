/* The other points in a row: another pair of columns, UTM or XYZ beside degrees, or WKT. */
#ifndef SGB_TABLE_COPIES_H
#define SGB_TABLE_COPIES_H

#include "formats/table/layout.h"

/* Fills in the layout's copies. One whose heading names another system is left out: it is not in
 * ours. */
void copies_find(struct layout *layout, struct walk *walk);

#endif
