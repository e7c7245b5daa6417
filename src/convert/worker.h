/* One thread's work on one chunk: rows in, text out. */
#ifndef SGB_CONVERT_WORKER_H
#define SGB_CONVERT_WORKER_H

#include "convert/convert.h"

enum { GROUP_ROWS = 128, GROUP_FIELDS = 4 * MAX_COLUMNS };

struct line {
    enum line_kind kind;
    struct record record;
    struct row row;
    struct row_problem problem;
};

struct worker {
    const struct conversion *conversion;
    struct span rest; /* of the chunk */
    size_t line;

    /* What it has made since it was last flushed. `failure` is why it stopped, if it did. */
    struct text out, rejected, notes;
    struct tally tally;
    sgb_error failure;

    struct text words;
    struct line lines[GROUP_ROWS];
    struct span fields[GROUP_FIELDS];
    double xyz[3][GROUP_ROWS], sigma[3][GROUP_ROWS], velocity[3][GROUP_ROWS];
    sgb_status status[GROUP_ROWS];
};

/* Converts the next few lines of worker->rest. */
void worker_advance(struct worker *worker);

#endif
