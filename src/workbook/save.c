#include "workbook/save.h"

#include "workbook/edits.h"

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
    for (; has_edit_before(splice, row, end); first = splice->edit++->column + 1) {
        if (splice->edit->column > first)
            format->add_run(&splice->out, splice->xml, old, splice->edit->column - first);
        format->add_cell(&splice->out, splice->xml, old, model, splice->edit);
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

/* Whether a formula of the sheet could refer to another: by its name, by a name for a range, or
 * through a function. */
static bool may_look_elsewhere(const struct book *book, const struct sheet *sheet,
                               const char *xml) {
    EACH (const struct part, part, book->parts)
        if (strstr(text_string(&part->xml), "definedName") ||
            strstr(text_string(&part->xml), "named-"))
            return true;
    EACH (const struct sheet_cell, cell, sheet->cells)
        for (const char *c = xml + cell->start; cell->is_formula && c < xml + cell->end; c++)
            if (*c == '!' || *c == '(' || (*c == '[' && c[1] != '.'))
                return true;
    return false;
}

/* A stored result of a formula may be an old coordinate, so it is left for the spreadsheet to work
 * out again. Rows that one element repeats have the edits of the first. */
static void rewrite_part(struct workbook *workbook, size_t index, const struct edits *edits) {
    struct book *book = &workbook->book;
    struct part *part = ARRAY_OF(book->parts, struct part) + index;
    struct splice splice = {.book = book, .xml = part->xml.data};
    EACH (const struct sheet, sheet, book->sheets) {
        if (sheet->part != index)
            continue;
        const size_t count = sheet == workbook->sheet ? ARRAY_COUNT(edits->list, struct edit) : 0;
        splice.edit = count ? ARRAY_OF(edits->list, struct edit) : NULL;
        splice.last = count ? splice.edit + count : NULL;
        splice.recomputes = sheet == workbook->sheet || may_look_elsewhere(book, sheet, splice.xml);
        EACH (const struct sheet_row, row, sheet->rows) {
            while (splice.edit < splice.last && splice.edit->row < row->number)
                splice.edit++;
            if (row->count)
                rewrite_row(&splice, row, ARRAY_OF(sheet->cells, struct sheet_cell) + row->first);
        }
    }
    if (splice.copied)
        part_splice(part, (struct span){splice.xml, splice.xml + splice.copied}, &splice.out);
}

static bool rename_headings(struct workbook *workbook, const struct edits *edits, size_t line,
                            sgb_error *error) {
    struct book *book = &workbook->book;
    EACH (const struct edit, edit, edits->list) {
        const char *old = edit->row == line
                              ? book_text(book, sheet_cell_at(workbook->sheet, line, edit->column))
                              : "";
        if (*old && book->format->rename_heading &&
            !book->format->rename_heading(book, workbook->sheet, old, edit->text, error))
            return false;
    }
    return true;
}

static bool pack(struct book *book, struct atomic_file *file, sgb_error *error) {
    EACH (struct part, part, book->parts)
        if (part->is_changed && !archive_put(&book->archive, part->name.data, &part->xml, error))
            return false;
    struct text bytes = {0};
    const bool ok = archive_pack(&book->archive, &bytes, error) &&
                    atomic_write(file, bytes.data, bytes.length, error);
    text_free(&bytes);
    return ok;
}

bool workbook_save(struct workbook *workbook, const struct items *items, struct span converted,
                   const struct provenance *provenance, struct atomic_file *file,
                   sgb_error *error) {
    struct book *book = &workbook->book;
    struct edits edits = {0};
    bool ok = edits_find(&edits, workbook, items, converted, error) &&
              rename_headings(workbook, &edits, items->table->layout.header_line, error);
    for (size_t part = 0; ok && part < ARRAY_COUNT(book->parts, struct part); part++)
        rewrite_part(workbook, part, &edits);
    ok = ok &&
         book->format->finish(book, edits.widen ? workbook->sheet : NULL, provenance, error) &&
         pack(book, file, error);
    edits_free(&edits);
    return ok;
}
