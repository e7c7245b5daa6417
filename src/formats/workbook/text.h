/* A sheet as the text that the table reader takes: a line for each row. */
#ifndef SGB_WORKBOOK_TEXT_H
#define SGB_WORKBOOK_TEXT_H

#include "formats/workbook/book.h"

#define SHEET_DELIMITER ';'

struct extent {
    size_t rows, columns;
};

static inline bool cell_is_filled(const struct sheet_cell *cell) {
    return !cell->is_hidden && (cell->kind != CELL_EMPTY || cell->lacks_value);
}

static inline bool is_same_text(struct span a, struct span b) {
    return span_length(a) == span_length(b) && memcmp(a.start, b.start, span_length(a)) == 0;
}

/* Up to the last row and column that are filled. */
struct extent sheet_extent(const struct sheet *sheet);

/* Whether its text would be longer than `most` bytes, found without making it. A repeated or shared
 * cell may stand for any amount. */
bool sheet_is_longer(const struct book *book, const struct sheet *sheet, struct extent extent,
                     size_t most);

/* With the margin after them. The extent has MAX_COLUMNS at most. It stops at the end of a line,
 * once the text is longer than `most` bytes. */
void sheet_add_lines(const struct book *book, const struct sheet *sheet, struct extent extent,
                     size_t most, struct text *out);

#endif
