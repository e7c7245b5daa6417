/* The ways in which the start of a file could be read, and the choice between them. */
#ifndef SGB_TABLE_READING_H
#define SGB_TABLE_READING_H

#include "formats/table/header.h"
#include "formats/table/walk.h"

/* The header must be among the first of these lines, and a reading is judged by the second. */
enum { LINES_TRIED = 100, LINES_JUDGED = 200 };

enum cell_state {
    CELL_AS_ITS_TEXT,
    CELL_SUMS_ITS_COLUMN, /* a formula, such as a mean, which follows the cells above it */
    CELL_BAD,
    CELL_FATAL
};

/* For a table that is a sheet of a workbook, with a line for each row. */
struct sheet_port {
    /* Sets the problem's cause, and perhaps its remedy, when the cell can be no coordinate. */
    enum cell_state (*judge)(const void *data, size_t line, int column,
                             struct row_problem *problem);
    const void *data;
};

struct table_request {
    struct point_request points[2]; /* the second is for a file of pairs */
    size_t point_count;
    char delimiter;                 /* or 0 */
    const struct sheet_port *sheet; /* or NULL */
    bool all_copies;
    bool can_reject, can_follow_rows; /* advice may name --rejects; NAME/utm */
};

/* For looking at a file with nothing given but the kind. Lengths on a plane are taken for UTM. */
static inline struct table_request table_request_for_any(sgb_kind kind) {
    return (struct table_request){.points = {{.kind = kind,
                                              .utm = kind == SGB_PROJECTED,
                                              .packing = PACKING_UNSTATED,
                                              .hemisphere = HEMISPHERE_UNSTATED}},
                                  .point_count = 1};
}

struct reading {
    struct dialect dialect;
    struct columns points[2];
    size_t header_line; /* 0 without one */

    /* What it makes of each line: NaN where it finds no numbers. */
    double xy[LINES_JUDGED][2];
    size_t rows, likely; /* how many have numbers, and how many of those could lie around Brazil */
    size_t loose;        /* how many have numbers beside the point that nothing accounts for */
};

/* Lists every reading of the head, and takes the one that the rules leave. Refuses a tie, and a
 * file with no reading. */
bool reading_choose(struct span head, const struct table_request *request, struct reading *reading,
                    struct message *error);

/* Whether a line heads columns as the request's coordinates. `header` is scratch space. */
bool line_is_a_header(struct span line, struct dialect dialect, const struct table_request *request,
                      struct header *header);

#endif
