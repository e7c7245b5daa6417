#include "formats/workbook/text.h"

#include "formats/convert/cells.h"
#include "formats/table/cell.h"
#include "formats/table/label.h"

#include <math.h>
#include <strings.h>

static const struct sheet_cell *cell_of(const struct sheet *sheet, const struct sheet_row *row,
                                        size_t index) {
    return ARRAY_OF(sheet->cells, struct sheet_cell) + row->first + index;
}

static const char *text_shown(const struct book *book, const struct sheet_cell *cell) {
    return cell->is_hidden ? "" : book_text(book, cell);
}

struct extent sheet_extent(const struct sheet *sheet) {
    struct extent extent = {0};
    EACH (const struct sheet_row, row, sheet->rows)
        for (size_t i = 0; i < row->count; i++) {
            const struct sheet_cell *cell = cell_of(sheet, row, i);
            if (!cell_is_filled(cell))
                continue;
            const size_t end = (size_t)cell->column + cell->repeat;
            extent.rows = (size_t)row->number + row->repeat - 1;
            if (end > extent.columns)
                extent.columns = end;
        }
    return extent;
}

/* What each column shows, until which row. */
struct shown_cell {
    const char *text;
    size_t last_row;
};

static bool names_a_system(const char *text) {
    return label_of_cell(span_of(text)).system || strncasecmp(text, "EPSG:", strlen("EPSG:")) == 0;
}

static bool names_a_zone(const char *text) {
    struct zone zone;
    return zone_parse(text, strlen(text), &zone) != ZONE_NOT_ONE;
}

/* N, S and Norte are also headings of coordinates. */
static bool names_a_hemisphere(const char *text) {
    const bool may_be_a_heading = strlen(text) <= 1 || strcasecmp(text, "norte") == 0;
    return !may_be_a_heading && is_latitude_letter(cell_hemisphere(span_of(text)));
}

/* A number, datum, zone or hemisphere that is merged down holds for all its rows. A heading is
 * shown only in the first of them. */
static bool holds_for_merged_rows(const char *text) {
    return cell_starts_with_a_digit(span_of(text)) || names_a_system(text) || names_a_zone(text) ||
           names_a_hemisphere(text);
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
            const struct sheet_cell *cell = cell_of(sheet, row, i);
            const char *text = text_shown(book, cell);
            const double rows = fmin((double)rows_shown(row, cell, text), (double)extent.rows);
            bytes += (double)strlen(text) * cell->repeat * rows;
        }
    return bytes > (double)most;
}

static void take_row(const struct book *book, const struct sheet *sheet,
                     const struct sheet_row *row, size_t width, struct shown_cell *shown) {
    for (size_t i = 0; i < row->count; i++) {
        const struct sheet_cell *cell = cell_of(sheet, row, i);
        if (cell->column >= width)
            break;
        const char *text = text_shown(book, cell);
        if (!*text)
            continue;
        const size_t last_row = row->number + rows_shown(row, cell, text) - 1;
        const size_t end = (size_t)cell->column + cell->repeat;
        for (size_t column = cell->column; column < end && column < width; column++)
            shown[column] = (struct shown_cell){.text = text, .last_row = last_row};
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

static void add_line(const struct shown_cell *shown, size_t number, size_t width,
                     struct text *out) {
    const size_t start = out->length;
    for (size_t column = 0; column < width; column++) {
        if (column > 0)
            text_add_bytes(out, (char[]){SHEET_DELIMITER}, 1);
        if (number <= shown[column].last_row && out->length - start <= MAX_RECORD_BYTES)
            add_shown(out, shown[column].text, column);
    }
    for (size_t i = start; i < out->length; i++)
        if ((unsigned char)out->data[i] < ' ')
            out->data[i] = ' ';
    text_add(out, "\n");
}

void sheet_add_lines(const struct book *book, const struct sheet *sheet, struct extent extent,
                     size_t most, struct text *out) {
    struct shown_cell shown[MAX_COLUMNS] = {0};
    size_t number = 1;
    EACH (const struct sheet_row, row, sheet->rows) {
        const size_t end = (size_t)row->number + row->repeat;
        for (; number < end && number <= extent.rows; number++) {
            if (out->length > most || out->failed)
                break;
            if (number == row->number)
                take_row(book, sheet, row, extent.columns, shown);
            add_line(shown, number, extent.columns, out);
        }
    }
    if (text_reserve(out, TEXT_MARGIN))
        memset(out->data + out->length, 0, TEXT_MARGIN);
}
