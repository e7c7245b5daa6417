/* Listing the readings of a file: those with a header, and those without. */
#ifndef SGB_TABLE_CANDIDATES_H
#define SGB_TABLE_CANDIDATES_H

#include "formats/table/reading.h"

enum { MAX_READINGS = 48 };

struct candidates {
    struct span head;
    const struct table_request *request;
    struct reading list[MAX_READINGS];
    size_t count;

    /* Scratch space. */
    struct walk walk, rows;
    struct header header;
};

/* Each adds the readings of one dialect. A header with no row under it is listed too. */
void candidates_add_headed(struct candidates *candidates, struct dialect dialect);
void candidates_add_bare(struct candidates *candidates, struct dialect dialect);

/* How many columns each angle takes in this row: 3 for whole degrees that are followed by minutes
 * and seconds, 2 by minutes alone, 1 for an angle that is more than whole degrees, and otherwise 0.
 */
int count_parts(const struct columns *columns, struct cells cells);

#endif
