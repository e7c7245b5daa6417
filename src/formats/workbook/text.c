#include "formats/workbook/text.h"

#include "formats/convert/cells.h"
#include "formats/table/cell.h"
#include "formats/table/label.h"

#include <math.h>
#include <strings.h>

struct extent sheet_extent(const struct sheet *sheet) {
    struct extent extent = {0};
    EACH (const struct sheet_row, row, sheet->rows)
        for (size_t i = 0; i < row->count; i++) {
            const struct sheet_cell *cell =
                ARRAY_OF(sheet->cells, struct sheet_cell) + row->first + i;
            const size_t end = (size_t)cell->column + cell->repeat;
            if (cell_is_filled(cell))
                extent = (struct extent){(size_t)row->number + row->repeat - 1,
                                         end > extent.columns ? end : extent.columns};
        }
    return extent;
}

/* What each column shows, until which row. */
struct shown {
    const char *text;
    size_t last_row;
};

/* A datum, zone or number that is merged down holds for all its rows. A heading stays in its first.
 */
static bool holds_for_merged_rows(const char *text) {
    struct zone zone;
    const struct span cell = span_of(text);
    return cell_starts_with_a_digit(cell) || label_of_cell(cell).system ||
           strncasecmp(text, "EPSG:", strlen("EPSG:")) == 0 ||
           zone_parse(text, span_length(cell), &zone) != ZONE_NOT_ONE ||
           (span_length(cell) > 1 && is_latitude_letter(cell_hemisphere(cell)) &&
            strcasecmp(text, "norte") != 0);
}

static size_t rows_shown(const struct sheet_row *row, const struct sheet_cell *cell,
                         const char *text) {
    return cell->merged_rows > 1 && holds_for_merged_rows(text) ? cell->merged_rows : row->repeat;
}

bool sheet_is_longer(const struct book *book, const struct sheet *sheet, struct extent extent,
                     size_t most) {
    double bytes = (double)extent.rows * (double)extent.columns;
    EACH (const struct sheet_row, row, sheet->rows)
        for (size_t i = 0; i < row->count && bytes <= (double)most; i++) {
            const struct sheet_cell *cell =
                ARRAY_OF(sheet->cells, struct sheet_cell) + row->first + i;
            const char *text = cell->is_hidden ? "" : book_text(book, cell);
            const double rows = fmin((double)rows_shown(row, cell, text), (double)extent.rows);
            bytes += (double)strlen(text) * cell->repeat * rows;
        }
    return bytes > (double)most;
}

static void take_row(const struct book *book, const struct sheet *sheet,
                     const struct sheet_row *row, size_t width, struct shown *shown) {
    for (size_t i = 0; i < row->count; i++) {
        const struct sheet_cell *cell = ARRAY_OF(sheet->cells, struct sheet_cell) + row->first + i;
        if (cell->column >= width)
            break;
        const char *text = cell->is_hidden ? "" : book_text(book, cell);
        const size_t rows = rows_shown(row, cell, text);
        for (size_t column = cell->column;
             *text && column < width && column - cell->column < cell->repeat; column++)
            shown[column] = (struct shown){text, row->number + rows - 1};
    }
}

/* In any language: #N/A, #N/D, #VALOR!, #NAME? */
static bool is_an_error_value(const char *text) {
    return *text == '#' && !strchr(text, ' ') &&
           (strncmp(text, "#N/", strlen("#N/")) == 0 || strchr("!?", text[strlen(text) - 1]));
}

/* Without quotes, an error in the first column would make a comment of its row. */
static void add_shown(struct text *out, const char *text, size_t column) {
    if (column == 0 && is_an_error_value(text))
        text_add_quoted(out, text, '"', "\"\"");
    else
        add_cell(out, span_of(text), SHEET_DELIMITER, false);
}

static void add_line(const struct shown *shown, size_t number, size_t width, struct text *out) {
    const size_t start = out->length;
    for (size_t column = 0; column < width; column++) {
        text_add_bytes(out, (char[]){SHEET_DELIMITER}, column > 0);
        if (number <= shown[column].last_row && out->length - start <= MAX_RECORD_BYTES)
            add_shown(out, shown[column].text, column);
    }
    for (size_t i = start; i < out->length; i++)
        out->data[i] = (char)((unsigned char)out->data[i] < ' ' ? ' ' : out->data[i]);
    text_add(out, "\n");
}

void sheet_add_lines(const struct book *book, const struct sheet *sheet, struct extent extent,
                     size_t most, struct text *out) {
    struct shown shown[MAX_COLUMNS] = {0};
    size_t number = 1;
    EACH (const struct sheet_row, row, sheet->rows)
        for (; number <= extent.rows && number < (size_t)row->number + row->repeat &&
               out->length <= most && !out->failed;
             number++) {
            if (number == row->number)
                take_row(book, sheet, row, extent.columns, shown);
            add_line(shown, number, extent.columns, out);
        }
    if (text_reserve(out, TEXT_MARGIN))
        memset(out->data + out->length, 0, TEXT_MARGIN);
}
