#include "formats/workbook/workbook.h"

#include "adapters/system/file.h"
#include "formats/workbook/choice.h"
#include "formats/workbook/history.h"
#include "formats/workbook/ods.h"
#include "formats/workbook/ranges.h"
#include "formats/workbook/xls.h"
#include "formats/workbook/xlsx.h"

#include <stdio.h>

#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* ---- The file ---- */

static bool is_an_xls(const char *path) {
    char head[MAGIC_BYTES];
    const size_t length = file_peek(path, head, sizeof head);
    return format_has_magic(format_with_extension("xls"), head, length);
}

static bool read_book(struct book *book, struct message *error) {
    if (is_an_xls(book->path))
        return xls_read(book, error);
    if (!archive_open(&book->archive, book->path, error))
        return false;
    if (archive_has(&book->archive, "content.xml"))
        return ods_read(book, error);
    return xlsx_read(book, error);
}

bool workbook_study(struct workbook *workbook, struct message *error) {
    struct book *book = &workbook->book;
    book_add_text(book, "");
    if (book->texts.failed)
        return FAIL_MEMORY(error);
    if (!book->sheets.length)
        return FAIL(error, SGB_BAD_DATA, "no-readable-sheet",
                    "%p has no sheet that can be read: save it as .xlsx or .ods",
                    AT_FILE(book->path));
    if (!fault_check(book_apply_ranges(book), book->path, error))
        return false;
    return book_look_for_points(book, error);
}

bool workbook_open(struct workbook *workbook, const char *path, struct message *error) {
    workbook->book.path = path;
    if (!read_book(&workbook->book, error))
        return false;
    return workbook_study(workbook, error);
}

void workbook_close(struct workbook *workbook) {
    history_free(&workbook->book);
    book_free(&workbook->book);
    text_free(&workbook->lines);
}

/* ---- The table ---- */

/* The start of a cell's formula, among the XML around it. */
static void copy_formula(const struct workbook *workbook, const struct sheet_cell *cell, char *out,
                         size_t size) {
    const char *xml = book_part_at(&workbook->book, workbook->sheet->part)->xml.data;
    const uint32_t end = cell->value > cell->content ? cell->value : cell->end;
    snprintf(out, size, "%.*s", (int)(end - cell->start), xml + cell->start);
}

/* Whether a function's first argument is a range within that column, as B2:B9 or [.B2:.B9]. */
static bool starts_with_own_range(const char *arguments, uint32_t column) {
    char first[4] = "", last[4] = "";
    const char *letters = first;
    if (sscanf(arguments + strcspn(arguments, CAPITALS),
               "%3[" CAPITALS "]%*[$0-9]%*[:.$]%3[" CAPITALS "]", first, last) != 2)
        return false;
    return strcmp(first, last) == 0 && take_column(&letters) == column + 1;
}

/* What Excel writes in a table's row of totals: SUBTOTAL(101,Tabela1[Latitude]). */
static bool is_a_total_of_a_table(const char *formula) {
    const char *call = strstr(formula, ">SUBTOTAL(1");
    return call && call[strcspn(call, "[<")] == '[';
}

/* A formula that is shared from the cell before it has no text. */
static bool sums_its_column(const struct workbook *workbook, const struct sheet_cell *cell,
                            size_t line) {
    char formula[1024];
    if (!workbook->book.format)
        return cell->sums_its_column;
    while (cell && cell->is_formula) {
        copy_formula(workbook, cell, formula, sizeof formula);
        const char *arguments = strchr(formula, '(');
        if (arguments)
            return starts_with_own_range(arguments, cell->column) || is_a_total_of_a_table(formula);
        if (!cell->column || !strstr(formula, "shared"))
            return false;
        cell = sheet_cell_at(workbook->sheet, line, cell->column - 1);
    }
    return false;
}

static enum cell_state judge(const void *data, size_t line, int column,
                             struct row_problem *problem) {
    const struct workbook *workbook = data;
    const struct sheet_cell *cell = sheet_cell_at(workbook->sheet, line, (size_t)column);
    const bool is_filled = cell && cell_is_filled(cell);
    if (!is_filled && !range_holds(workbook->sheet->unworked, line, (size_t)column))
        return CELL_AS_ITS_TEXT;
    const bool would_be_lost = (!is_filled || cell->is_formula) && workbook->is_rewritten;
    if (!is_filled || cell->lacks_value) {
        problem->cause = (struct cause){
            CODED("formula-without-result", "is a formula with no stored result: open the workbook "
                                            "in a spreadsheet, and save it again")};
    } else if (would_be_lost) {
        problem->cause = (struct cause){
            CODED("formula-would-be-lost", "is a formula, which the result would destroy")};
        problem->remedy = REMEDY_SPARE_FORMULAS;
    } else if (cell->kind == CELL_DATE) {
        problem->cause = (struct cause){CODED(
            "cell-is-a-date", "is stored as a time or a date, and what was typed may be lost: "
                              "format the column as text, and type the coordinate again")};
    } else if (cell->shows_another_sign) {
        problem->cause = (struct cause){
            CODED("cell-shows-other-sign",
                  "is shown with another sign or hemisphere than it holds, by its number format: "
                  "give the column the format General, and type the right sign in each cell")};
    }
    if (is_filled && sums_its_column(workbook, cell, line))
        return CELL_SUMS_ITS_COLUMN;
    /* Among the rejects, a row would no longer have the sign that its format showed. */
    if (would_be_lost || (is_filled && cell->shows_another_sign))
        return CELL_FATAL;
    return problem->cause.code ? CELL_BAD : CELL_AS_ITS_TEXT;
}

static struct fault make_lines(struct workbook *workbook) {
    const struct fault too_long = over_limit(MAX_ARCHIVE_BYTES >> 20, N_("MiB of text"));
    const struct extent extent = sheet_extent(workbook->sheet);
    if (extent.columns > MAX_COLUMNS)
        return over_limit(MAX_COLUMNS, N_("columns"));
    if (extent.rows > MAX_SHEET_ROWS)
        return over_limit(MAX_SHEET_ROWS, N_("rows"));
    if (sheet_is_longer(&workbook->book, workbook->sheet, extent, MAX_ARCHIVE_BYTES))
        return too_long;
    text_clear(&workbook->lines);
    sheet_add_lines(&workbook->book, workbook->sheet, extent, MAX_ARCHIVE_BYTES, &workbook->lines);
    if (workbook->lines.failed)
        return MEMORY_FAULT;
    return workbook->lines.length > MAX_ARCHIVE_BYTES ? too_long : NO_FAULT;
}

bool workbook_open_table(struct workbook *workbook, struct sheet *sheet, struct table *table,
                         struct message *error) {
    workbook->sheet = sheet;
    workbook->port = (struct sheet_port){.judge = judge, .data = workbook};
    if (!fault_check_at(make_lines(workbook), AT_SHEET_OF(&workbook->book, sheet), error))
        return false;
    struct atomic_file file;
    const struct source_name name = {.file = workbook->book.path,
                                     .sheet = text_string(&sheet->name)};
    if (!scratch_open(&file, &workbook->lines, error))
        return false;
    return source_adopt(&table->source, file.fd, name, error);
}

void workbook_describe(const struct workbook *workbook, struct table_request *request) {
    if (!workbook->sheet)
        return;
    request->sheet = &workbook->port;
    request->delimiter = SHEET_DELIMITER;
}
