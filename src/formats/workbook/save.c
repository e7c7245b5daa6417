#include "formats/workbook/save.h"

#include "formats/workbook/edits.h"
#include "formats/workbook/history.h"

/* A part's XML on its way to the new one. */
struct splice {
    struct book *book;
    const char *xml;
    size_t copied;
    struct text out;
    const struct edit *edit, *last; /* those not yet made */
    bool recomputes;
};

static void copy_up_to(struct splice *splice, size_t place) {
    text_add_bytes(&splice->out, splice->xml + splice->copied, place - splice->copied);
    splice->copied = place;
}

static bool has_edit_before(const struct splice *splice, const struct sheet_row *row,
                            size_t column) {
    return splice->edit < splice->last && splice->edit->row == row->number &&
           splice->edit->column < column;
}

/* Writes the columns from `first` that `old` stands for, or that have no cell, with their edits. */
static void rewrite_columns(struct splice *splice, const struct sheet_row *row,
                            const struct sheet_cell *old, const struct sheet_cell *model,
                            uint32_t first, uint32_t end) {
    const struct book_format *format = splice->book->format;
    while (has_edit_before(splice, row, end)) {
        if (splice->edit->column > first)
            format->add_run(&splice->out, splice->xml, old, splice->edit->column - first);
        format->add_cell(&splice->out, splice->xml, old, model, splice->edit);
        first = splice->edit->column + 1;
        splice->edit++;
    }
    if (old && first < end)
        format->add_run(&splice->out, splice->xml, old, end - first);
}

static void rewrite_row(struct splice *splice, const struct sheet_row *row,
                        const struct sheet_cell *cells) {
    uint32_t column = 0;
    for (const struct sheet_cell *cell = cells; cell < cells + row->count; cell++) {
        const bool is_stale = cell->is_formula && splice->recomputes;
        splice->book->has_formulas |= is_stale;
        if (has_edit_before(splice, row, cell->column)) {
            copy_up_to(splice, cell->start);
            rewrite_columns(splice, row, NULL, cell, column, cell->column);
        }
        column = cell->column + cell->repeat;
        if (is_stale || has_edit_before(splice, row, column)) {
            copy_up_to(splice, cell->start);
            rewrite_columns(splice, row, cell, cell, cell->column, column);
            splice->copied = cell->end;
        }
    }
    if (has_edit_before(splice, row, UINT32_MAX)) {
        copy_up_to(splice, cells[row->count - 1].end);
        rewrite_columns(splice, row, NULL, cells, column, UINT32_MAX);
    }
}

/* A defined name or a table lets a formula reach another sheet by a bare word. */
static bool has_names(const struct book *book) {
    EACH (const struct part, part, book->parts) {
        const char *xml = text_string(&part->xml);
        if (strstr(xml, "definedName") || strstr(xml, "tablePart") || strstr(xml, "named-"))
            return true;
    }
    return false;
}

/* A sheet's name comes before a ! in an .xlsx, and after a [ in an .ods, where [. starts a cell of
 * the same sheet. Any function may reach another sheet too. */
static bool may_name_another_sheet(struct span formula) {
    for (const char *c = formula.start; c < formula.end; c++)
        if (*c == '!' || *c == '(' || (*c == '[' && c[1] != '.'))
            return true;
    return false;
}

static bool may_look_elsewhere(const struct sheet *sheet, const char *xml) {
    EACH (const struct sheet_cell, cell, sheet->cells)
        if (cell->is_formula &&
            may_name_another_sheet((struct span){xml + cell->start, xml + cell->end}))
            return true;
    return false;
}

/* Rows that one element repeats have the edits of the first. */
static void rewrite_sheet(struct splice *splice, const struct sheet *sheet) {
    const size_t count = ARRAY_COUNT(sheet->edits, struct edit);
    splice->edit = count ? ARRAY_OF(sheet->edits, struct edit) : NULL;
    splice->last = count ? splice->edit + count : NULL;
    EACH (const struct sheet_row, row, sheet->rows) {
        while (splice->edit < splice->last && splice->edit->row < row->number)
            splice->edit++;
        if (row->count)
            rewrite_row(splice, row, ARRAY_OF(sheet->cells, struct sheet_cell) + row->first);
    }
}

/* A stored result of a formula may be an old coordinate, so it is left for the spreadsheet to work
 * out again. */
static bool rewrite_part(struct book *book, size_t index, bool uses_names, struct message *error) {
    struct part *part = book_part_at(book, index);
    struct splice splice = {.book = book, .xml = part->xml.data};
    EACH (const struct sheet, sheet, book->sheets) {
        if (sheet->part != index)
            continue;
        splice.recomputes = sheet->is_chosen || uses_names || may_look_elsewhere(sheet, splice.xml);
        rewrite_sheet(&splice, sheet);
    }
    if (!splice.copied)
        return true;
    return part_splice(part, (struct span){splice.xml, splice.xml + splice.copied}, &splice.out,
                       error);
}

bool workbook_take_results(struct workbook *workbook, const struct items *items,
                           struct span converted, const struct provenance *provenance,
                           struct message *error) {
    if (!edits_find(workbook, items, converted, error))
        return false;
    return history_record(&workbook->book, workbook->sheet, provenance, error);
}

bool workbook_rewrite(struct workbook *workbook, struct message *error) {
    struct book *book = &workbook->book;
    const bool uses_names = has_names(book);
    for (size_t part = 0; part < ARRAY_COUNT(book->parts, struct part); part++)
        if (!rewrite_part(book, part, uses_names, error))
            return false;
    return book->format->finish(book, error);
}

bool workbook_pack(struct workbook *workbook, struct atomic_file *file, struct message *error) {
    struct book *book = &workbook->book;
    EACH (struct part, part, book->parts)
        if (part->is_changed && !archive_put(&book->archive, part->name.data, &part->xml, error))
            return false;
    struct text bytes = {0};
    bool ok = archive_pack(&book->archive, &bytes, error);
    if (ok)
        ok = atomic_write(file, bytes.data, bytes.length, error);
    text_free(&bytes);
    return ok;
}
