/* What a table says of its own system, as a rehearsal with --from by-row meets it. sgb transform
 * only checks these words against --from; sgb inspect makes a --from of them. */
#ifndef SGB_INSPECT_STATEMENT_H
#define SGB_INSPECT_STATEMENT_H

#include "formats/convert/worker.h"
#include "formats/workbook/workbook.h"

enum { MOST_STATED_SYSTEMS = 64 };

/* Start from {0}. */
struct statement {
    bool is_utm, has_zones, has_a_header;
    size_t rows, sound_rows; /* as in a study */
    /* By its headings or titles, or by the workbook's record of a conversion; or NULL. */
    const struct system *labelled;
    const struct system *of_rows[MOST_STATED_SYSTEMS];
    size_t of_rows_count;
    size_t ways_taken;
};

void statement_take_layout(struct statement *statement, const struct layout *layout,
                           const struct workbook *workbook);
void statement_take_lines(struct statement *statement, const struct worker *worker, size_t count);

#endif
