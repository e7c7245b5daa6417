#include "workbook/workbook.h"

#include "adapter/file.h"
#include "base/name.h"
#include "convert/cells.h"
#include "table/spot.h"
#include "workbook/ods.h"
#include "workbook/xls.h"
#include "workbook/xlsx.h"

#include <stdio.h>
#include <stdlib.h>

#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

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
    const struct extent whole = sheet_extent(sheet);
    struct text lines = {0};
    sheet_add_lines(book, sheet,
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
        first_filled = !first_filled && sheet_extent(sheet).rows ? sheet : first_filled;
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

/* Whether its formula has a range within its own column, as B2:B9 or [.B2:.B9]. One that is shared
 * from the cell before it has no text. */
static bool sums_its_column(const struct workbook *workbook, const struct sheet_cell *cell,
                            size_t line) {
    const char *xml = ARRAY_OF(workbook->book.parts, struct part)[workbook->sheet->part].xml.data;
    struct text own = {0}, formula = {0};
    add_column_letters(&own, cell->column);
    text_add_bytes(&formula, xml + cell->start,
                   (cell->value > cell->content ? cell->value : cell->end) - cell->start);
    const char *start = strchr(text_string(&formula), '(');
    const struct sheet_cell *before =
        start || !cell->column || !strstr(text_string(&formula), "shared")
            ? NULL
            : sheet_cell_at(workbook->sheet, line, cell->column - 1);
    char first[4] = "", last[4] = "";
    const bool sums =
        before ? before->is_formula && sums_its_column(workbook, before, line)
               : start &&
                     sscanf(start + strcspn(start, CAPITALS),
                            "%3[" CAPITALS "]%*[$0-9]%*[:.$]%3[" CAPITALS "]", first, last) == 2 &&
                     strcmp(first, text_string(&own)) == 0 && strcmp(last, first) == 0;
    text_free(&own);
    text_free(&formula);
    return sums;
}

static enum cell_state judge(const void *data, size_t line, int column, const char **cause) {
    const struct workbook *workbook = data;
    const struct sheet_cell *cell = sheet_cell_at(workbook->sheet, line, (size_t)column);
    if (!cell || !cell_is_filled(cell))
        return CELL_AS_ITS_TEXT;
    const bool would_be_lost = cell->is_formula && workbook->is_rewritten;
    if (cell->lacks_value)
        *cause = "is a formula with no stored result: open the workbook in a spreadsheet, and save "
                 "it again";
    else if (would_be_lost)
        *cause = "is a formula, which the result would destroy. Paste the column as values, give "
                 "--columns for the cells that it is worked out from, or give -o FILE.csv";
    else if (cell->kind == CELL_DATE)
        *cause = "is stored as a time or a date, and what was typed may be lost: format the column "
                 "as text, and type the coordinate again";
    if (cell->is_formula && sums_its_column(workbook, cell, line))
        return CELL_SUMS_ITS_COLUMN;
    return would_be_lost ? CELL_FATAL : *cause ? CELL_BAD : CELL_AS_ITS_TEXT;
}

bool workbook_open_table(struct workbook *workbook, const char *sheet, struct table *table,
                         sgb_error *error) {
    if (!choose(workbook, sheet, error))
        return false;
    const struct extent extent = sheet_extent(workbook->sheet);
    text_clear(&workbook->name);
    text_clear(&workbook->lines);
    text_printf(&workbook->name, "%s, sheet '%s'", workbook->book.path,
                text_string(&workbook->sheet->name));
    workbook->port = (struct sheet_port){judge, workbook};
    if (extent.columns <= MAX_COLUMNS)
        sheet_add_lines(&workbook->book, workbook->sheet, extent, &workbook->lines);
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
