/* The first lines of a file, one record after another. */
#ifndef SGB_TABLE_WALK_H
#define SGB_TABLE_WALK_H

#include "formats/table/row.h"

struct walk {
    struct span rest;
    struct dialect dialect;
    size_t line, next_line; /* counted from 1 */
    struct record record;
    struct span fields[MAX_COLUMNS];
    struct cells cells;
};

void walk_begin(struct walk *walk, struct span text, size_t first_line, struct dialect dialect);
/* False at the end of the text, or once `last_line` is past. */
bool walk_next(struct walk *walk, size_t last_line);

#endif
