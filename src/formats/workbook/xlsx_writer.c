#include "formats/workbook/xlsx_writer.h"

#include "formats/workbook/package.h"
#include "formats/workbook/patch.h"
#include "formats/workbook/xlsx_tables.h"
#include "formats/workbook/xstring.h"

/* ---- Cells ---- */

static void add_cell(struct text *out, const char *xml, const struct sheet_cell *old,
                     const struct sheet_cell *model, const struct edit *edit) {
    const struct span name = xml_name_in((struct span){xml + model->start, xml + model->content});
    const int n = (int)span_length(name) - 1; /* the length of its prefix */
    const char *prefix = name.start;
    struct text attributes = {0}, value = {0};
    text_add(&attributes, " r=\"");
    add_column_letters(&attributes, edit->column);
    text_printf(&attributes, "%u\"%s", edit->row,
                edit->kind == CELL_TEXT ? " t=\"inlineStr\"" : "");
    if (edit->kind == CELL_NUMBER)
        text_printf(&value, "<%.*sv>%s</%.*sv>", n, prefix, edit->text, n, prefix);
    if (edit->kind == CELL_TEXT) {
        text_printf(&value, "<%.*sis><%.*st xml:space=\"preserve\">", n, prefix, n, prefix);
        xstring_add_encoded(&value, edit->text, false);
        text_printf(&value, "</%.*st></%.*sis>", n, prefix, n, prefix);
    }
    if (old)
        add_cell_with(out, xml, old, edit->drops_style ? " r t vm s " : " r t vm ",
                      text_string(&attributes), text_string(&value));
    else
        text_printf(out, "<%.*sc%s>%s</%.*sc>", n, prefix, text_string(&attributes),
                    text_string(&value), n, prefix);
    out->failed |= attributes.failed || value.failed;
    text_free(&attributes);
    text_free(&value);
}

/* Cells give their own places, so a gap needs none; and none is repeated, so `old` is a formula. */
static void add_run(struct text *out, const char *xml, const struct sheet_cell *old,
                    uint32_t count) {
    (void)count;
    if (old)
        add_cell_with(out, xml, old, " t vm ", "", "");
}

/* ---- Other parts ---- */

static bool ask_for_recalculation(struct book *book, struct message *error) {
    struct part *part = package_main_part(book, error);
    struct element settings;
    if (!part_find(book, part, "calcPr", &settings, error))
        return false;
    if (!settings.start_tag.start)
        return true;
    struct text tag = {0};
    add_tag_with(&tag, settings.start_tag, "fullCalcOnLoad", "1");
    return part_splice(part, settings.start_tag, &tag, error);
}

/* The stated extent is optional, and some programs read no further. */
static bool drop_stated_extent(struct book *book, const struct sheet *sheet,
                               struct message *error) {
    struct part *part = book_part_at(book, sheet->part);
    struct element extent;
    if (!part_find(book, part, "dimension", &extent, error))
        return false;
    if (!extent.start_tag.start)
        return true;
    const char *end = span_length(extent.end_tag) ? extent.end_tag.end : extent.start_tag.end;
    return part_splice(part, (struct span){extent.start_tag.start, end}, &(struct text){0}, error);
}

static bool finish(struct book *book, struct message *error) {
    if (!tables_follow_headings(book, error))
        return false;
    if (book->has_formulas && !ask_for_recalculation(book, error))
        return false;
    EACH (const struct sheet, sheet, book->sheets)
        if (sheet->is_widened && !drop_stated_extent(book, sheet, error))
            return false;
    return package_add_properties(book, error);
}

const struct book_format xlsx_format = {.add_cell = add_cell, .add_run = add_run, .finish = finish};
