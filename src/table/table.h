/* A file of points whose dialect and columns have been worked out from its first lines. */
#ifndef SGB_TABLE_TABLE_H
#define SGB_TABLE_TABLE_H

#include "table/quick.h"
#include "table/source.h"

struct table_request {
    struct point_request points[2]; /* the second is for a file of pairs */
    size_t point_count;
    char delimiter; /* or 0 */
};

/* The spans point into `preamble`, a copy of the text up to and including the first row. */
struct layout {
    struct dialect dialect;
    struct columns points[2];
    size_t column_count;
    struct span before, header, between,
        first_row; /* lines before the header; it; then any row of units */
    bool has_header;
    struct span names[MAX_COLUMNS];
    const char *line_end;
    struct quick_plan quick;
};

struct table {
    struct source source; /* its first chunk starts at the first row */
    struct layout layout;
    struct text preamble;
};

/* Opening is in two stages, so that a caller may try more than one request on the same head. Close
 * the table whatever the outcome. */
bool table_open(struct table *table, const char *path, sgb_error *error);
bool table_read_layout(struct table *table, const struct table_request *request, sgb_error *error);
void table_close(struct table *table);

/* Whether a line repeats the header, as where files were joined end to end. */
bool layout_is_header(const struct layout *layout, struct span line);

enum line_kind {
    LINE_ROW,
    LINE_OTHER,     /* empty, a comment, or the header again */
    LINE_COMMENTED, /* a comment that looks like a row */
    LINE_BAD,
    LINE_OVER_LIMIT /* stops the reading even when bad rows do not */
};

/* Reads the record at the start of `text` with its points. `fields` has room for column_count. */
enum line_kind table_read_row(const struct layout *layout, struct span text, struct span *fields,
                              struct record *record, struct row *rows, struct row_problem *problem);

/* Adds "FILE: line 3, column 2 (lat): '20 61 15' has ...". */
void table_describe_problem(const struct table *table, size_t line, const struct span *fields,
                            size_t count, struct row_problem problem, struct text *out);

/* One line on how the file is being read. */
void table_describe(const struct table *table, struct text *out);

#endif
