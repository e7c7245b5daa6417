/* The account of lines: each is a row, a bad row, or something that holds no point. */
#ifndef SGB_TABLE_LINES_H
#define SGB_TABLE_LINES_H

#include "formats/table/layout.h"

enum line_kind {
    LINE_ROW,
    LINE_HEADER, /* the header, or the same again where files were joined end to end */
    LINE_UNITS,
    LINE_OTHER, /* empty, a title or a comment */
    LINE_BAD,
    LINE_FATAL /* stops the reading even when bad rows do not */
};

struct line {
    enum line_kind kind;
    size_t number;
    struct record record;
    struct cells cells;
    struct row_problem problem; /* of a bad or fatal one */
};

/* Reads the record at the start of `text`, whose line is line->number. `fields` has room for
 * column_count, and `rows` for each point of the layout. */
void line_read(const struct layout *layout, struct span text, struct span *fields,
               struct line *line, struct row *rows);

#endif
