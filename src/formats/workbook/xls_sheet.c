#include "formats/workbook/xls_sheet.h"

#include "formats/workbook/ranges.h"

#include <math.h>
#include <stdlib.h>

enum {
    RECORD_FORMULA = 0x06,
    RECORD_RICH_LABEL = 0xD6,
    RECORD_SHARED_LABEL = 0xFD,
    RECORD_NUMBER = 0x203,
    RECORD_LABEL = 0x204,
    RECORD_BOOLEAN_OR_ERROR = 0x205,
    RECORD_FORMULA_STRING = 0x207,
    RECORD_RK = 0x27E,
    RECORD_SHARED_FORMULA = 0x4BC
};

enum { XLS_COLUMNS = 256 };

/* Records need not come in the order of their cells. */
struct placed_cell {
    uint32_t row, order;
    struct sheet_cell cell;
};

struct sheet_reading {
    struct book *book;
    struct sheet *sheet;
    const struct xls_globals *globals;
    struct biff *biff;
    struct text cells; /* an array of struct placed_cell */
    struct text string;

    struct placed_cell now; /* of the record in hand */
    uint32_t style;
    bool awaits_string;      /* the last formula's result is in a later record */
    struct range shared_sum; /* the cells of the last shared formula that sums its column */
};

/* ---- Values ---- */

static void take_place(struct sheet_reading *reading) {
    const uint32_t row = biff_number(reading->biff, 2);
    const uint32_t column = biff_number(reading->biff, 2);
    reading->now = (struct placed_cell){.row = row + 1, .cell = {.column = column, .repeat = 1}};
    reading->style = biff_number(reading->biff, 2);
}

static void add_cell_in_hand(struct sheet_reading *reading) {
    const size_t count = ARRAY_COUNT(reading->cells, struct placed_cell);
    styles_judge_text(&reading->globals->styles, reading->style, reading->book, &reading->now.cell);
    reading->now.order = (uint32_t)count;
    reading->awaits_string = false;
    if (reading->now.cell.column >= XLS_COLUMNS)
        biff_fail(reading->biff, damage(N_("a cell lies outside its sheet")));
    else if (reading->book->cell_count + count >= MAX_CELLS)
        biff_fail(reading->biff, over_limit(MAX_CELLS, N_("cells")));
    else if (!array_append(&reading->cells, &reading->now, sizeof reading->now))
        biff_fail(reading->biff, MEMORY_FAULT);
}

static struct placed_cell *last_cell(const struct sheet_reading *reading) {
    const size_t count = ARRAY_COUNT(reading->cells, struct placed_cell);
    return count ? ARRAY_OF(reading->cells, struct placed_cell) + count - 1 : NULL;
}

static void set_text(struct sheet_reading *reading, struct sheet_cell *cell, const char *text) {
    cell->text = book_add_text(reading->book, text);
    cell->kind = *text ? CELL_TEXT : CELL_EMPTY;
}

static void set_number(struct sheet_reading *reading, double number) {
    if (isfinite(number))
        styles_set_number(&reading->globals->styles, reading->style, number, reading->book,
                          &reading->now.cell);
    else
        set_text(reading, &reading->now.cell, "#NUM!");
}

static void set_boolean_or_error(struct sheet_reading *reading, uint32_t value, bool is_an_error) {
    static const char *const errors[] = {
        [0x00] = "#NULL!", [0x07] = "#DIV/0!", [0x0F] = "#VALUE!", [0x17] = "#REF!",
        [0x1D] = "#NAME?", [0x24] = "#NUM!",   [0x2A] = "#N/A"};
    const char *text = value ? "TRUE" : "FALSE";
    if (is_an_error)
        text = value < COUNT(errors) && errors[value] ? errors[value] : "#N/A";
    set_text(reading, &reading->now.cell, text);
}

static double double_of(uint32_t low, uint32_t high) {
    const uint64_t bits = (uint64_t)high << 32 | low;
    double number = 0;
    memcpy(&number, &bits, sizeof number);
    return number;
}

/* An RK number is 30 bits of an integer or of a double, in units or in hundredths. */
static void read_rk(struct sheet_reading *reading) {
    const uint32_t rk = biff_number(reading->biff, 4), bits = rk & ~3U;
    const bool is_in_hundredths = rk & 1, is_an_integer = rk & 2;
    const double number = is_an_integer ? (double)(int32_t)bits / 4 : double_of(0, bits);
    set_number(reading, is_in_hundredths ? number / 100 : number);
    add_cell_in_hand(reading);
}

static void read_many_rk(struct sheet_reading *reading) {
    struct biff *biff = reading->biff;
    read_rk(reading);
    while (!biff->fault.kind && span_length(biff->data) > 2) {
        reading->now.cell =
            (struct sheet_cell){.column = reading->now.cell.column + 1, .repeat = 1};
        reading->style = biff_number(biff, 2);
        read_rk(reading);
    }
    if (biff_number(biff, 2) != reading->now.cell.column)
        biff_fail(biff, damage(N_("a run of numbers does not end where it says")));
}

static void read_number(struct sheet_reading *reading) {
    const uint32_t low = biff_number(reading->biff, 4);
    const uint32_t high = biff_number(reading->biff, 4);
    set_number(reading, double_of(low, high));
    add_cell_in_hand(reading);
}

static void read_label(struct sheet_reading *reading) {
    biff_string(reading->biff, 2, &reading->string);
    set_text(reading, &reading->now.cell, text_string(&reading->string));
    add_cell_in_hand(reading);
}

static void read_shared_label(struct sheet_reading *reading) {
    const uint32_t index = biff_number(reading->biff, 4);
    biff_fail(reading->biff,
              cell_set_shared(&reading->now.cell, &reading->globals->strings, index));
    add_cell_in_hand(reading);
}

static void read_boolean_or_error(struct sheet_reading *reading) {
    const uint32_t value = biff_number(reading->biff, 1);
    set_boolean_or_error(reading, value, biff_number(reading->biff, 1));
    add_cell_in_hand(reading);
}

/* ---- Formulas ---- */

enum { TOKEN_SHARED = 0x01, TOKEN_ATTRIBUTE = 0x19, TOKEN_INTEGER = 0x1E };
enum { TOKEN_AREA = 0x25, TOKEN_RELATIVE_AREA = 0x2D, COLUMN_IS_RELATIVE = 0x4000 };
enum { ATTRIBUTE_BYTES = 4, INTEGER_BYTES = 3, AREA_COLUMNS = 5 /* their place in the token */ };

static size_t column_bytes_of(const struct biff *biff) {
    return biff->has_code_page ? 1 : 2;
}

/* A token for cells comes in three classes, which differ in two bits. */
static bool is_of_any_class(uint32_t token, uint32_t base) {
    return token == base || token == base + 0x20 || token == base + 0x40;
}

/* Whether the token at `at` is a range within that column. It holds two rows and then two columns.
 * A shared formula may count its columns from the cell's own. */
static bool is_a_range_within(const struct biff *biff, const char *at, uint32_t column) {
    const uint32_t token = little_endian(at, 1);
    const bool is_shared = is_of_any_class(token, TOKEN_RELATIVE_AREA);
    if (!is_shared && !is_of_any_class(token, TOKEN_AREA))
        return false;
    const char *columns = at + AREA_COLUMNS;
    const uint32_t first = little_endian(columns, 1);
    const uint32_t last = little_endian(columns + column_bytes_of(biff), 1);
    /* Excel 5 and 95 keep the flags with the first row, and later ones with the first column. */
    const uint32_t flags = little_endian(biff->has_code_page ? at + 1 : columns, 2);
    const bool is_relative = is_shared && (flags & COLUMN_IS_RELATIVE);
    const uint32_t own = is_relative ? 0 : column;
    return first == own && last == own;
}

/* Whether a formula's tokens start with a range within the cell's own column, after any attributes
 * and integers. */
static bool sums_column(const struct biff *biff, struct span tokens, uint32_t column) {
    const size_t area_bytes = AREA_COLUMNS + 2 * column_bytes_of(biff);
    while (span_length(tokens) >= area_bytes) {
        const uint32_t token = little_endian(tokens.start, 1);
        if (token == TOKEN_ATTRIBUTE)
            tokens.start += ATTRIBUTE_BYTES;
        else if (token == TOKEN_INTEGER)
            tokens.start += INTEGER_BYTES;
        else
            return is_a_range_within(biff, tokens.start, column);
    }
    return false;
}

/* A stored result that is no number has 0xFFFF in its last bytes, and its kind in the first. */
static void read_formula(struct sheet_reading *reading) {
    enum { RESULT_STRING, RESULT_BOOLEAN, RESULT_ERROR };
    struct biff *biff = reading->biff;
    struct sheet_cell *cell = &reading->now.cell;
    const uint32_t low = biff_number(biff, 4);
    const uint32_t high = biff_number(biff, 4);
    const uint32_t kind = low & 0xFF;
    const bool is_a_number = high >> 16 != 0xFFFF;
    if (is_a_number)
        set_number(reading, double_of(low, high));
    else if (kind == RESULT_BOOLEAN || kind == RESULT_ERROR)
        set_boolean_or_error(reading, low >> 16 & 0xFF, kind == RESULT_ERROR);
    biff_skip(biff, 8);
    const bool is_shared = span_length(biff->data) && *biff->data.start == TOKEN_SHARED;
    cell->is_formula = true;
    cell->lacks_value = !is_a_number && kind == RESULT_STRING;
    if (is_shared)
        cell->sums_its_column = range_holds(reading->shared_sum, reading->now.row, cell->column);
    else
        cell->sums_its_column = sums_column(biff, biff->data, cell->column);
    add_cell_in_hand(reading);
    reading->awaits_string = cell->lacks_value;
}

static void read_formula_string(struct sheet_reading *reading) {
    struct placed_cell *formula = last_cell(reading);
    if (!formula || !reading->awaits_string)
        return;
    biff_string(reading->biff, 2, &reading->string);
    set_text(reading, &formula->cell, text_string(&reading->string));
    styles_judge_text(&reading->globals->styles, reading->style, reading->book, &formula->cell);
    formula->cell.lacks_value = false;
    reading->awaits_string = false;
}

static struct range take_range(struct biff *biff, size_t column_bytes) {
    struct range range;
    range.first_row = biff_number(biff, 2) + 1;
    range.last_row = biff_number(biff, 2) + 1;
    range.first_column = biff_number(biff, column_bytes);
    range.last_column = biff_number(biff, column_bytes);
    return range;
}

/* The record follows the first of the cells that share it. */
static void read_shared_formula(struct sheet_reading *reading) {
    struct placed_cell *first = last_cell(reading);
    const struct range range = take_range(reading->biff, 1);
    biff_skip(reading->biff, 4);
    if (!first || !sums_column(reading->biff, reading->biff->data, first->cell.column))
        return;
    first->cell.sums_its_column = true;
    reading->shared_sum = range;
}

/* ---- The sheet ---- */

static void read_merges(struct sheet_reading *reading) {
    struct biff *biff = reading->biff;
    const uint32_t count = biff_number(biff, 2);
    for (uint32_t i = 0; i < count && !biff->fault.kind; i++) {
        const struct range range = take_range(biff, 2);
        biff_fail(biff, sheet_add_merge(reading->book, reading->sheet, range));
    }
}

static void read_record(struct sheet_reading *reading) {
    static const struct {
        uint32_t type;
        bool is_a_cell; /* it starts with a row, a column and a style */
        void (*read)(struct sheet_reading *reading);
    } readers[] = {
        {.type = RECORD_NUMBER, .is_a_cell = true, .read = read_number},
        {.type = RECORD_SHARED_LABEL, .is_a_cell = true, .read = read_shared_label},
        {.type = RECORD_RK, .is_a_cell = true, .read = read_rk},
        {.type = RECORD_MANY_RK, .is_a_cell = true, .read = read_many_rk},
        {.type = RECORD_LABEL, .is_a_cell = true, .read = read_label},
        {.type = RECORD_RICH_LABEL, .is_a_cell = true, .read = read_label},
        {.type = RECORD_BOOLEAN_OR_ERROR, .is_a_cell = true, .read = read_boolean_or_error},
        {.type = RECORD_FORMULA, .is_a_cell = true, .read = read_formula},
        {.type = RECORD_FORMULA_STRING, .read = read_formula_string},
        {.type = RECORD_SHARED_FORMULA, .read = read_shared_formula},
        {.type = RECORD_MERGES, .read = read_merges},
    };
    for (size_t i = 0; i < COUNT(readers); i++) {
        if (readers[i].type != reading->biff->type)
            continue;
        if (readers[i].is_a_cell)
            take_place(reading);
        readers[i].read(reading);
        return;
    }
}

static int by_place(const void *first, const void *second) {
    const struct placed_cell *a = first, *b = second;
    if (a->row != b->row)
        return a->row < b->row ? -1 : 1;
    if (a->cell.column != b->cell.column)
        return a->cell.column < b->cell.column ? -1 : 1;
    return a->order < b->order ? -1 : 1;
}

/* Of two records for one cell, a spreadsheet shows the later. */
static void fill_sheet(struct sheet_reading *reading) {
    struct placed_cell *cells = ARRAY_OF(reading->cells, struct placed_cell);
    const size_t count = ARRAY_COUNT(reading->cells, struct placed_cell);
    if (count)
        qsort(cells, count, sizeof *cells, by_place);
    for (size_t i = 0; i < count && !reading->biff->fault.kind; i++) {
        if (i == 0 || cells[i].row != cells[i - 1].row)
            biff_fail(reading->biff, sheet_add_row(reading->book, reading->sheet, cells[i].row, 1));
        const bool is_overwritten = i + 1 < count && cells[i + 1].row == cells[i].row &&
                                    cells[i + 1].cell.column == cells[i].cell.column;
        if (!is_overwritten)
            biff_fail(reading->biff, sheet_add_cell(reading->book, reading->sheet, &cells[i].cell));
    }
}

/* An embedded chart has its own BOF and EOF, and between them a copy of its numbers in records like
 * those of cells. */
void xls_read_sheet(struct book *book, struct sheet *sheet, const struct xls_globals *globals,
                    struct biff *biff) {
    struct sheet_reading reading = {.book = book, .sheet = sheet, .globals = globals, .biff = biff};
    int depth = 1;
    while (depth > 0 && biff_next(biff)) {
        if (biff->type == RECORD_BOF)
            depth++;
        else if (biff->type == RECORD_EOF)
            depth--;
        else if (depth == 1)
            read_record(&reading);
    }
    if (!biff->fault.kind)
        fill_sheet(&reading);
    text_free(&reading.cells);
    text_free(&reading.string);
}
