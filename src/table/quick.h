/* A quick reader for the common row, whose coordinates are plain decimals. It refuses nothing: a
 * row that it cannot vouch for goes to table_read_row, and one that it takes would pass there too.
 */
#ifndef SGB_TABLE_QUICK_H
#define SGB_TABLE_QUICK_H

#include "table/row.h"

struct quick_plan {
    size_t column_count; /* 0 when the table needs the full reader throughout */
    struct dialect dialect;
    bool angles, has_z;
    int latitude_column;
    double least[3], most[3];
    char decimal[3]; /* of each axis: the mark that is decimal even in 1.234; '*' for either */
    signed char axis_of[MAX_COLUMNS];
    bool stops[256]; /* the bytes that end a field, and the quote */
};

void quick_prepare(struct quick_plan *plan, const struct columns *columns, struct dialect dialect,
                   size_t column_count);

/* `text` must be part of a chunk. The sigmas and velocities of `row` are left as they were. */
bool quick_read(const struct quick_plan *plan, struct span text, struct span *fields,
                struct record *record, struct row *row);

#endif
