/* Merges and array formulas: each is stated once, and changes what the cells in a range mean. */
#ifndef SGB_WORKBOOK_RANGES_H
#define SGB_WORKBOOK_RANGES_H

#include "formats/workbook/book.h"

/* Reads B2:C3, or B2 alone. False for anything else. */
bool range_parse(const char *text, struct range *range);
/* Takes the letters of a place such as AB12, and returns their column from 1; or 0. */
uint32_t take_column(const char **place);

static inline bool range_holds(struct range range, size_t row, size_t column) {
    return row >= range.first_row && row <= range.last_row && column >= range.first_column &&
           column <= range.last_column;
}

/* Each only notes the range, as its cells may not have been read yet. */
struct fault sheet_add_merge(struct book *book, struct sheet *sheet, struct range range);
struct fault sheet_add_array(struct book *book, struct sheet *sheet, struct range range);

/* Hides the cells under each merge, and makes a formula of each cell of an array. */
struct fault book_apply_ranges(struct book *book);

#endif
