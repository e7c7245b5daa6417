#include "workbook/workbook.h"

#include "adapter/file.h"
#include "base/name.h"
#include "convert/cells.h"
#include "table/spot.h"
#include "workbook/ods.h"
#include "workbook/xls.h"
#include "workbook/xlsx.h"

#include <stdlib.h>

/* ---- The file ---- */

enum container { NO_CONTAINER, ZIP, COMPOUND_FILE };

static enum container container_of(const char *path) {
    char head[4];
    if (file_peek(path, head, sizeof head) < sizeof head)
        return NO_CONTAINER;
    return memcmp(head, "PK\3\4", 4) == 0             ? ZIP
           : memcmp(head, "\xD0\xCF\x11\xE0", 4) == 0 ? COMPOUND_FILE
                                                      : NO_CONTAINER;
}

bool is_a_workbook(const char *path) {
    const enum container container = path ? container_of(path) : NO_CONTAINER;
    return container == COMPOUND_FILE ||
           (container == ZIP && !path_has_extension(path, "zip|kmz|shz"));
}

bool workbook_open(struct workbook *workbook, const char *path, sgb_error *error) {
    struct book *book = &workbook->book;
    book->path = path;
    book_add_text(book, "");
    const bool ok =
        container_of(path) == COMPOUND_FILE
            ? xls_read(book, error)
            : archive_open(&book->archive, path, error) &&
                  (archive_has(&book->archive, "content.xml") ? ods_read : xlsx_read)(book, error);
    if (!ok || ((book->texts.failed || book->sheets.failed) && !FAIL_MEMORY(error)))
        return false;
    return book->sheets.length ||
           FAIL(error, SGB_BAD_DATA, "%s has no sheet that can be read: save it as .xlsx or .ods",
                path);
}

void workbook_close(struct workbook *workbook) {
    book_free(&workbook->book);
    text_free(&workbook->name);
    text_free(&workbook->lines);
    text_free(&workbook->others);
}

/* ---- A sheet as lines ---- */

static bool is_filled(const struct sheet_cell *cell) {
    return cell->kind != CELL_EMPTY || cell->lacks_value;
}

struct extent {
    size_t rows, columns;
};

static struct extent extent_of(const struct sheet *sheet) {
    struct extent extent = {0};
    EACH (const struct sheet_row, row, sheet->rows)
        for (size_t i = 0; i < row->count; i++) {
            const struct sheet_cell *cell =
                ARRAY_OF(sheet->cells, struct sheet_cell) + row->first + i;
            const size_t end = (size_t)cell->column + cell->repeat;
            if (is_filled(cell))
                extent = (struct extent){(size_t)row->number + row->repeat - 1,
                                         end > extent.columns ? end : extent.columns};
        }
    return extent;
}

static void add_line(const struct book *book, const struct sheet *sheet,
                     const struct sheet_row *row, size_t width, struct text *out) {
    const size_t start = out->length;
    size_t delimiters = 0;
    for (size_t i = 0; i < row->count; i++) {
        const struct sheet_cell *cell = ARRAY_OF(sheet->cells, struct sheet_cell) + row->first + i;
        const char *text = book_text(book, cell);
        for (size_t column = cell->column;
             *text && column < width && column - cell->column < cell->repeat &&
             out->length - start <= MAX_RECORD_BYTES;
             column++) {
            for (; delimiters < column; delimiters++)
                text_add_bytes(out, (char[]){SHEET_DELIMITER}, 1);
            add_cell(out, (struct span){text, text + strlen(text)}, SHEET_DELIMITER, false);
        }
    }
    for (size_t i = start; i < out->length; i++)
        out->data[i] = (char)((unsigned char)out->data[i] < ' ' ? ' ' : out->data[i]);
    for (; delimiters + 1 < width; delimiters++)
        text_add_bytes(out, (char[]){SHEET_DELIMITER}, 1);
    text_add(out, "\n");
}

/* Stops once the text is past the limit. */
static void add_lines(const struct book *book, const struct sheet *sheet, struct extent extent,
                      struct text *out) {
    size_t number = 1;
    EACH (const struct sheet_row, row, sheet->rows)
        for (; number <= extent.rows && number < (size_t)row->number + row->repeat &&
               out->length <= MAX_ARCHIVE_BYTES;
             number++)
            add_line(book, sheet, number < row->number ? &(struct sheet_row){0} : row,
                     extent.columns, out);
    if (text_reserve(out, TEXT_MARGIN))
        memset(out->data + out->length, 0, TEXT_MARGIN);
}

/* ---- Choosing a sheet ---- */

static bool has_a_likely_reading(struct span head, sgb_kind kind) {
    struct table_request request = table_request_for_any(kind);
    request.delimiter = SHEET_DELIMITER;
    struct reading *reading = malloc(sizeof *reading);
    const bool found = reading && reading_choose(head, &request, reading, NULL) &&
                       reading->header_line && reading->rows;
    free(reading);
    return found;
}

bool sheet_holds_points(const struct book *book, const struct sheet *sheet) {
    const struct extent whole = extent_of(sheet);
    struct text lines = {0};
    add_lines(book, sheet,
              (struct extent){whole.rows < LINES_JUDGED ? whole.rows : LINES_JUDGED,
                              whole.columns < MAX_COLUMNS ? whole.columns : MAX_COLUMNS},
              &lines);
    const struct span head = span_of_text(&lines);
    bool holds = lines.failed;
    for (const char *line = head.start; !holds && line < head.end; line = strchr(line, '\n') + 1)
        holds = spot_in_fields((struct span){line, strchr(line, '\n')},
                               (struct dialect){.delimiter = SHEET_DELIMITER});
    for (sgb_kind kind = SGB_GEOGRAPHIC; !holds && lines.length && kind <= SGB_GEOCENTRIC; kind++)
        holds = has_a_likely_reading(head, kind);
    text_free(&lines);
    return holds;
}

static void list_sheet(struct text *names, const struct sheet *sheet) {
    text_printf(names, "%s'%s'", names->length ? ", " : "", text_string(&sheet->name));
}

static bool choose_by_name(struct workbook *workbook, const char *name, sgb_error *error) {
    struct text names = {0};
    EACH (const struct sheet, sheet, workbook->book.sheets) {
        const char *own = text_string(&sheet->name);
        if (strcmp(own, name) == 0 ||
            (!workbook->sheet && !strchr(own, '|') && name_among(name, own)))
            workbook->sheet = sheet;
        list_sheet(&names, sheet);
    }
    const bool ok =
        workbook->sheet || FAIL(error, SGB_BAD_ARGUMENT, "%s has no sheet '%s', only %s",
                                workbook->book.path, name, text_string(&names));
    text_free(&names);
    return ok;
}

static bool choose(struct workbook *workbook, const char *name, sgb_error *error) {
    const struct sheet *first_filled = NULL;
    workbook->sheet = NULL;
    text_clear(&workbook->others);
    if (name && !choose_by_name(workbook, name, error))
        return false;
    EACH (const struct sheet, sheet, workbook->book.sheets) {
        first_filled = !first_filled && extent_of(sheet).rows ? sheet : first_filled;
        if (sheet == workbook->sheet || !sheet_holds_points(&workbook->book, sheet))
            continue;
        if (workbook->sheet)
            list_sheet(&workbook->others, sheet);
        else
            workbook->sheet = sheet;
    }
    if (!name && workbook->others.length)
        return FAIL(error, SGB_BAD_DATA,
                    "%s has points in the sheets '%s', %s: choose one with --sheet NAME",
                    workbook->book.path, text_string(&workbook->sheet->name),
                    workbook->others.data);
    workbook->sheet = workbook->sheet ? workbook->sheet : first_filled;
    return workbook->sheet || FAIL(error, SGB_BAD_DATA, "%s is empty", workbook->book.path);
}

/* ---- The table ---- */

static const char *flaw(const void *data, size_t line, int column, bool *is_fatal) {
    const struct workbook *workbook = data;
    const struct sheet_cell *cell = sheet_cell_at(workbook->sheet, line, (size_t)column);
    if (!cell || !is_filled(cell))
        return NULL;
    *is_fatal = cell->is_formula && workbook->is_rewritten;
    if (cell->lacks_value)
        return "is a formula with no stored result: open the workbook in a spreadsheet, and save "
               "it again";
    if (*is_fatal)
        return "is a formula, which the result would destroy. Paste the column as values, give "
               "--columns for the cells that it is worked out from, or give -o FILE.csv";
    if (cell->kind == CELL_DATE)
        return "is stored as a time or a date, and what was typed may be lost: format the column "
               "as text, and type the coordinate again";
    return NULL;
}

bool workbook_open_table(struct workbook *workbook, const char *sheet, struct table *table,
                         sgb_error *error) {
    if (!choose(workbook, sheet, error))
        return false;
    const struct extent extent = extent_of(workbook->sheet);
    text_clear(&workbook->name);
    text_clear(&workbook->lines);
    text_printf(&workbook->name, "%s, sheet '%s'", workbook->book.path,
                text_string(&workbook->sheet->name));
    workbook->port = (struct sheet_port){flaw, workbook};
    if (extent.columns <= MAX_COLUMNS)
        add_lines(&workbook->book, workbook->sheet, extent, &workbook->lines);
    if (extent.columns > MAX_COLUMNS || workbook->lines.length > MAX_ARCHIVE_BYTES)
        return FAIL(error, SGB_BAD_DATA,
                    "%s: more than the limit of %d columns, or of %d MiB of text",
                    text_string(&workbook->name), MAX_COLUMNS, MAX_ARCHIVE_BYTES >> 20);
    struct atomic_file file;
    return scratch_open(&file, &workbook->lines, error) &&
           source_adopt(&table->source, file.fd, text_string(&workbook->name), error);
}

void workbook_describe(const struct workbook *workbook, struct table_request *request) {
    if (!workbook->sheet)
        return;
    request->sheet = &workbook->port;
    request->delimiter = SHEET_DELIMITER;
}
