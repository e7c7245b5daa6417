#include "formats/workbook/ranges.h"

#include <stdlib.h>

struct noted_range {
    struct range range;
    bool is_array;
};

uint32_t take_column(const char **place) {
    const char *const end = *place + strnlen(*place, strlen("XFD"));
    uint32_t column = 0;
    while (*place < end && **place >= 'A' && **place <= 'Z') {
        column = column * 26 + (uint32_t)(**place - 'A' + 1);
        (*place)++;
    }
    return column;
}

static void skip_dollar(const char **text) {
    if (**text == '$')
        (*text)++;
}

/* Takes a place such as B2 or $B$2. */
static bool take_place(const char **text, uint32_t *row, uint32_t *column) {
    skip_dollar(text);
    const uint32_t letters = take_column(text);
    skip_dollar(text);
    char *rest = NULL;
    const unsigned long number = strtoul(*text, &rest, 10);
    *text = rest;
    *row = (uint32_t)number;
    *column = letters - 1;
    return letters && number && number <= INT32_MAX;
}

bool range_parse(const char *text, struct range *range) {
    if (!take_place(&text, &range->first_row, &range->first_column))
        return false;
    range->last_row = range->first_row;
    range->last_column = range->first_column;
    if (*text != ':')
        return !*text;
    text++;
    if (!take_place(&text, &range->last_row, &range->last_column))
        return false;
    return !*text;
}

static struct fault note_range(struct book *book, struct sheet *sheet, struct noted_range noted) {
    const struct range range = noted.range;
    if (range.last_row < range.first_row || range.last_column < range.first_column)
        return damage(N_("a range ends before it starts"));
    if (range.last_row == range.first_row && range.last_column == range.first_column)
        return NO_FAULT;
    book->range_count++;
    if (book->range_count > MAX_CELLS)
        return over_limit(MAX_CELLS, N_("merges and array formulas"));
    return array_append(&sheet->ranges, &noted, sizeof noted) ? NO_FAULT : MEMORY_FAULT;
}

struct fault sheet_add_merge(struct book *book, struct sheet *sheet, struct range range) {
    return note_range(book, sheet, (struct noted_range){.range = range});
}

struct fault sheet_add_array(struct book *book, struct sheet *sheet, struct range range) {
    return note_range(book, sheet, (struct noted_range){.range = range, .is_array = true});
}

/* One element of an .ods may stand for cells on both sides of a range's edge. */
static bool lies_within(struct range range, const struct sheet_row *row,
                        const struct sheet_cell *cell) {
    return range_holds(range, row->number, cell->column) &&
           range_holds(range, row->number + row->repeat - 1, cell->column + cell->repeat - 1);
}

static struct fault apply_to_cell(struct noted_range noted, const struct sheet_row *row,
                                  struct sheet_cell *cell) {
    const struct range range = noted.range;
    if (row->number == range.first_row && cell->column == range.first_column) {
        if (!noted.is_array)
            cell->merged_rows = range.last_row - range.first_row + 1;
        return NO_FAULT;
    }
    if (!lies_within(range, row, cell)) {
        const bool is_harmless = cell->kind == CELL_EMPTY || cell->is_hidden;
        return is_harmless ? NO_FAULT : damage(N_("a repeated cell crosses the edge of a range"));
    }
    if (noted.is_array)
        cell->is_formula = true;
    else
        cell->is_hidden = true;
    return NO_FAULT;
}

/* `steps` counts the cells that are visited, or 1 for a row that has none in the range. */
static struct fault apply_to_row(const struct sheet *sheet, struct noted_range noted,
                                 const struct sheet_row *row, size_t *steps) {
    struct sheet_cell *cells = ARRAY_OF(sheet->cells, struct sheet_cell);
    const size_t first = sheet_cell_from(sheet, row, noted.range.first_column);
    const size_t end = row->first + row->count;
    size_t visited = 0;
    for (size_t i = first; i < end && cells[i].column <= noted.range.last_column; i++) {
        const struct fault fault = apply_to_cell(noted, row, &cells[i]);
        if (fault.kind)
            return fault;
        visited++;
    }
    *steps += visited ? visited : 1;
    return NO_FAULT;
}

/* The steps have a limit, as ranges that overlap could ask for any amount of work. */
static struct fault apply_to_cells(const struct sheet *sheet, struct noted_range noted,
                                   size_t *steps) {
    const struct sheet_row *rows = ARRAY_OF(sheet->rows, struct sheet_row);
    const size_t first = sheet_row_from(sheet, noted.range.first_row);
    const size_t end = ARRAY_COUNT(sheet->rows, struct sheet_row);
    for (size_t i = first; i < end && rows[i].number <= noted.range.last_row; i++) {
        const struct fault fault = apply_to_row(sheet, noted, &rows[i], steps);
        if (fault.kind)
            return fault;
        if (*steps > MAX_CELLS)
            return over_limit(MAX_CELLS, N_("cells in merges and array formulas"));
    }
    return NO_FAULT;
}

static uint32_t least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static uint32_t greatest(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

/* An array that was never worked out has no cells but its first. */
static void note_if_unworked(struct sheet *sheet, struct range array) {
    const struct sheet_cell *first = sheet_cell_at(sheet, array.first_row, array.first_column);
    const struct range box = sheet->unworked.first_row ? sheet->unworked : array;
    if (first && first->lacks_value)
        sheet->unworked =
            (struct range){.first_row = least(box.first_row, array.first_row),
                           .last_row = greatest(box.last_row, array.last_row),
                           .first_column = least(box.first_column, array.first_column),
                           .last_column = greatest(box.last_column, array.last_column)};
}

struct fault book_apply_ranges(struct book *book) {
    size_t steps = 0;
    EACH (struct sheet, sheet, book->sheets) {
        EACH (const struct noted_range, noted, sheet->ranges) {
            const struct fault fault = apply_to_cells(sheet, *noted, &steps);
            if (fault.kind)
                return fault;
            if (noted->is_array)
                note_if_unworked(sheet, noted->range);
        }
        text_free(&sheet->ranges);
    }
    return NO_FAULT;
}
