/* A table as it will be read: the chosen reading, checked and filled in from its first rows. */
#ifndef SGB_TABLE_LAYOUT_H
#define SGB_TABLE_LAYOUT_H

#include "core/base/text.h"
#include "formats/table/reading.h"

enum { MAX_COPIES = 4 };

/* What a form says above its table, each in the cell after its name: "Meridiano Central:", "-51".
 */
enum form_field { FIELD_DATUM, FIELD_ZONE, FIELD_HEMISPHERE, FIELD_KIND, FIELD_COUNT };

struct form_cell {
    size_t line;
    int column;
    struct span text;
};

/* The spans point into `start`. Line numbers count from 1, and are 0 for a line that is absent. */
struct layout {
    struct table_request request;
    struct dialect dialect;
    struct columns points[2];
    size_t column_count;
    const char *line_end;

    struct text start; /* a copy of the file's first lines */
    struct header header;
    struct span header_text, units_text, first_row;
    size_t header_line, units_line;
    size_t first_line; /* of the table: the lines above are titles */
    struct form_cell form[FIELD_COUNT];
    struct stated_zone form_zone;

    struct columns copies[MAX_COPIES]; /* the other points in a row, which are in its system too */
    size_t copy_count;
    int shape; /* a column with coordinates in any other form; or -1 */
};

/* A walk over the rows that the layout was made from. */
void layout_walk(const struct layout *layout, struct walk *walk);
bool layout_next_row(const struct layout *layout, struct walk *walk);

#endif
