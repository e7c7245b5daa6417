#include "workbook/xlsx_writer.h"

#include "base/markup.h"
#include "workbook/relations.h"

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
        add_escaped(&value, edit->text);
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

struct finding {
    struct xml_reader reader;
    const char *element, *name;
    struct span tag, root, root_end;
    unsigned last_property;
};

static void on_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct finding *finding = (struct finding *)reader;
    if (xml_opens(tag, finding->element) &&
        (!finding->name || strcmp(xml_attribute(tag, "name"), finding->name) == 0))
        finding->tag = tag->bytes;
    if (tag->depth == 1)
        *(tag->attributes ? &finding->root : &finding->root_end) = tag->bytes;
    if (xml_count(tag, "pid", 0) > finding->last_property)
        finding->last_property = xml_count(tag, "pid", 0);
}

/* Finds an element's start tag, by its attribute `name` too unless that is NULL. */
static bool find(const struct book *book, const struct part *part, const char *element,
                 const char *name, struct finding *finding, sgb_error *error) {
    *finding = (struct finding){{.on_tag = on_tag}, element, name, .last_property = 1};
    return part && xml_read(&part->xml, &finding->reader, book->path, error);
}

static void set_attribute(struct part *part, struct span tag, const char *name, const char *value) {
    struct text new = {0}, dropped = {0};
    text_printf(&dropped, " %s ", name);
    xml_add_tag_without(&new, tag, text_string(&dropped));
    text_printf(&new, " %s=\"", name);
    add_escaped(&new, value);
    text_add(&new, tag.end[-2] == '/' ? "\"/>" : "\">");
    part_splice(part, tag, &new);
    text_free(&dropped);
}

static bool append_to_root(const struct book *book, struct part *part, const char *children,
                           sgb_error *error) {
    struct finding found;
    struct text new = {0};
    if (!find(book, part, "", NULL, &found, error))
        return false;
    const struct span name = xml_name_in(found.root), end = found.root_end;
    if (span_length(end))
        text_add(&new, children);
    else
        text_printf(&new, ">%s</%.*s>", children, (int)span_length(name), name.start);
    part_splice(part,
                span_length(end) ? (struct span){end.start, end.start}
                                 : (struct span){found.root.end - 2, found.root.end},
                &new);
    return true;
}

static bool is_named_by_a_formula(const struct book *book, const char *heading) {
    struct text wanted = {0};
    bool named = false;
    text_printf(&wanted, "%s]", heading);
    EACH (const struct sheet, sheet, book->sheets)
        named |= strstr(ARRAY_OF(book->parts, struct part)[sheet->part].xml.data,
                        text_string(&wanted)) != NULL;
    text_free(&wanted);
    return named;
}

/* Excel calls a workbook damaged when a table's columns are not named as its cells are. */
static bool rename_heading(struct book *book, const struct sheet *sheet, const char *old,
                           const char *new, sgb_error *error) {
    struct text names = {0};
    char *rest = NULL;
    bool ok = relations_find(book, ARRAY_OF(book->parts, struct part)[sheet->part].name.data, NULL,
                             "table", &names, error);
    for (const char *name = names.length ? strtok_r(names.data, "\n", &rest) : NULL; ok && name;
         name = strtok_r(NULL, "\n", &rest)) {
        struct part *part = book_part(book, name, error);
        struct finding column;
        ok = find(book, part, "tableColumn", old, &column, error);
        if (ok && column.tag.start && (!*new || is_named_by_a_formula(book, old)))
            ok = FAIL(error, SGB_BAD_DATA,
                      "%s: the heading '%s' must change, and an Excel table depends on it: convert "
                      "that table to a range, or give -o FILE.csv",
                      book->path, old);
        else if (ok && column.tag.start)
            set_attribute(part, column.tag, "name", new);
    }
    text_free(&names);
    return ok;
}

#define PROPERTIES "docProps/custom.xml"
#define SCHEMAS "http://schemas.openxmlformats.org/officeDocument/2006/"

static struct part *add_properties_part(struct book *book, sgb_error *error) {
    if (!append_to_root(
            book, book_part(book, "[Content_Types].xml", error),
            "<Override PartName=\"/" PROPERTIES "\" "
            "ContentType=\"application/vnd.openxmlformats-officedocument.custom-properties+xml\"/>",
            error) ||
        !append_to_root(book, book_part(book, "_rels/.rels", error),
                        "<Relationship Id=\"rIdSgb\" Type=\"" SCHEMAS
                        "relationships/custom-properties\" Target=\"" PROPERTIES "\"/>",
                        error))
        return NULL;
    struct part *part = book_add_part(book, PROPERTIES, error);
    if (part)
        text_add(&part->xml,
                 "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Properties xmlns=\"" SCHEMAS
                 "custom-properties\"/>");
    return part;
}

static bool add_provenance(struct book *book, const struct provenance *provenance,
                           sgb_error *error) {
    struct part *part = relations_part(book, "", NULL, "custom-properties", error);
    struct finding found;
    struct text entries = {0};
    part = part || error->status != SGB_OK ? part : add_properties_part(book, error);
    if (!find(book, part, "", NULL, &found, error))
        return false;
    for (enum provenance_key key = 0; key < MADE_KEY_COUNT; key++) {
        text_printf(&entries,
                    "<property xmlns=\"" SCHEMAS
                    "custom-properties\" fmtid=\"{D5CDD505-2E9C-101B-9397-08002B2CF9AE}\" "
                    "pid=\"%u\" name=\"",
                    ++found.last_property);
        add_property_name(&entries, part, key);
        text_add(&entries, "\"><vt:lpwstr xmlns:vt=\"" SCHEMAS "docPropsVTypes\">");
        add_escaped(&entries, provenance_value(provenance, key));
        text_add(&entries, "</vt:lpwstr></property>");
    }
    const bool ok = append_to_root(book, part, text_string(&entries), error);
    text_free(&entries);
    return ok;
}

static bool finish(struct book *book, const struct sheet *widened,
                   const struct provenance *provenance, sgb_error *error) {
    struct finding found;
    struct part *part = relations_part(book, "", NULL, "officeDocument", error);
    if (!find(book, part, "calcPr", NULL, &found, error))
        return false;
    if (found.tag.start && book->has_formulas)
        set_attribute(part, found.tag, "fullCalcOnLoad", "1");
    part = widened ? ARRAY_OF(book->parts, struct part) + widened->part : NULL;
    if (part && !find(book, part, "dimension", NULL, &found, error))
        return false;
    /* The stated extent is optional, and some programs read no further. */
    if (part && found.tag.start && found.tag.end[-2] == '/')
        part_splice(part, found.tag, &(struct text){0});
    return add_provenance(book, provenance, error);
}

const struct book_format xlsx_format = {"xlsx|xlsm", add_cell, add_run, rename_heading, finish};
