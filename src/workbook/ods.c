#include "workbook/ods.h"

#include "base/markup.h"
#include "base/number.h"

#include <stdio.h>

/* ---- Reading ---- */

struct content {
    struct xml_reader reader;
    struct book *book;
    const char *xml;
    struct sheet *sheet;
    int cell_depth; /* 0 outside one */
    uint32_t column;
    struct sheet_cell cell;
    double number;
    struct text shown, stored;
};

static bool is_a_cell(const struct xml_tag *tag) {
    return xml_is(tag, "table:table-cell") || xml_is(tag, "table:covered-table-cell");
}

static void open_cell(struct content *content, const struct xml_tag *tag) {
    const char *type = xml_attribute(tag, "office:value-type");
    const uint32_t after = (uint32_t)(tag->bytes.end - content->xml);
    struct sheet_cell *cell = &content->cell;
    *cell = (struct sheet_cell){.column = content->column,
                                .repeat = xml_count(tag, "table:number-columns-repeated", 1),
                                .merged_rows = xml_count(tag, "table:number-rows-spanned", 1),
                                .is_formula = *xml_attribute(tag, "table:formula"),
                                .start = (uint32_t)(tag->bytes.start - content->xml),
                                .content = after,
                                .value = after,
                                .value_end = after};
    const bool is_an_error = strcmp(xml_attribute(tag, "calcext:value-type"), "error") == 0;
    if (strcmp(type, "date") == 0 || strcmp(type, "time") == 0)
        cell->kind = CELL_DATE;
    else if (!is_an_error && number_parse(xml_attribute(tag, "office:value"), &content->number))
        cell->kind = CELL_NUMBER;
    cell->lacks_value = cell->is_formula && !*type;
    text_clear(&content->shown);
    text_clear(&content->stored);
    text_printf(&content->stored, "%s%s%s", xml_attribute(tag, "office:date-value"),
                xml_attribute(tag, "office:time-value"), xml_attribute(tag, "office:string-value"));
    content->cell_depth = tag->depth;
}

static void close_cell(struct content *content, const struct xml_tag *tag) {
    struct sheet_cell *cell = &content->cell;
    const char *shown = text_string(content->shown.length ? &content->shown : &content->stored);
    const size_t length = strlen(shown), most_digits = 20;
    const bool is_padded = length <= most_digits && strspn(shown, "0123456789") == length;
    cell->end = span_length(tag->bytes) ? (uint32_t)(tag->bytes.end - content->xml) : cell->content;
    cell->lacks_value &= cell->value == cell->value_end;
    cell->is_masked = cell->kind == CELL_NUMBER && shows_a_unit(shown);
    cell->text = cell->kind == CELL_NUMBER
                     ? book_add_number(content->book, content->number, is_padded ? (int)length : 0)
                     : book_add_text(content->book, shown);
    cell->kind = cell->kind == CELL_EMPTY && length ? CELL_TEXT : cell->kind;
    content->reader.damage = sheet_add_cell(content->sheet, cell);
    content->column += cell->repeat;
    content->cell_depth = 0;
}

/* Its value is its own paragraphs, and not those of a comment or a drawing in it. */
static void read_within_cell(struct content *content, const struct xml_tag *tag) {
    struct sheet_cell *cell = &content->cell;
    const bool is_its_own = tag->depth == content->cell_depth + 1;
    if (is_its_own && xml_opens(tag, "text:p")) {
        if (cell->value == cell->value_end)
            cell->value = (uint32_t)(tag->bytes.start - content->xml);
        else
            text_add(&content->shown, "\n");
        cell->value_end = (uint32_t)(tag->bytes.end - content->xml);
        content->reader.text = &content->shown;
    } else if (is_its_own && xml_closes(tag, "text:p")) {
        cell->value_end =
            span_length(tag->bytes) ? (uint32_t)(tag->bytes.end - content->xml) : cell->value_end;
        content->reader.text = NULL;
    } else if (content->reader.text && (xml_opens(tag, "text:s") || xml_opens(tag, "text:tab") ||
                                        xml_opens(tag, "text:line-break"))) {
        text_add(&content->shown, " ");
    }
}

static void on_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct content *content = (struct content *)reader;
    const int depth_of_a_sheet =
        4; /* in office:document-content, office:body and office:spreadsheet */
    if (content->cell_depth && tag->depth > content->cell_depth) {
        read_within_cell(content, tag);
    } else if (tag->depth == depth_of_a_sheet) {
        const bool opens = xml_opens(tag, "table:table");
        content->sheet =
            opens ? book_add_sheet(content->book, xml_attribute(tag, "table:name"), 0) : NULL;
    } else if (content->sheet && xml_opens(tag, "table:table-row")) {
        reader->damage =
            sheet_add_row(content->sheet, 0, xml_count(tag, "table:number-rows-repeated", 1));
        content->column = 0;
    } else if (content->sheet && is_a_cell(tag)) {
        (tag->attributes ? open_cell : close_cell)(content, tag);
    }
}

/* ---- Writing ---- */

#define REPEAT " table:number-columns-repeated "
#define VALUE                                                                                      \
    "office:value-type calcext:value-type office:value office:string-value office:date-value "     \
    "office:time-value office:boolean-value office:currency "

static void add_cell(struct text *out, const char *xml, const struct sheet_cell *old,
                     const struct sheet_cell *model, const struct edit *edit) {
    (void)model;
    struct text attributes = {0}, value = {0};
    if (edit->kind == CELL_NUMBER)
        text_printf(&attributes, " office:value-type=\"float\" office:value=\"%s\"", edit->text);
    else if (edit->kind == CELL_TEXT)
        text_add(&attributes, " office:value-type=\"string\"");
    text_add(&attributes, edit->drops_style ? " table:style-name=\"Default\"" : "");
    if (edit->kind != CELL_EMPTY) {
        text_add(&value, "<text:p>");
        add_escaped(&value, edit->text);
        text_add(&value, "</text:p>");
    }
    if (old)
        add_cell_with(out, xml, old,
                      edit->drops_style ? REPEAT VALUE "table:style-name " : REPEAT VALUE,
                      text_string(&attributes), text_string(&value));
    else
        text_printf(out, "<table:table-cell%s>%s</table:table-cell>", text_string(&attributes),
                    text_string(&value));
    out->failed |= attributes.failed || value.failed;
    text_free(&attributes);
    text_free(&value);
}

static void add_run(struct text *out, const char *xml, const struct sheet_cell *old,
                    uint32_t count) {
    char repeat[64] = "";
    if (count > 1)
        snprintf(repeat, sizeof repeat, " table:number-columns-repeated=\"%u\"", count);
    if (!old) {
        text_printf(out, "<table:table-cell%s/>", repeat);
    } else if (old->is_formula) {
        add_cell_with(out, xml, old, REPEAT VALUE, repeat, "");
    } else {
        struct sheet_cell whole = *old;
        whole.value = whole.value_end = whole.content;
        add_cell_with(out, xml, &whole, REPEAT, repeat, "");
    }
}

static bool finish(struct book *book, const struct sheet *widened,
                   const struct provenance *provenance, sgb_error *error) {
    (void)widened;
    struct part *part =
        archive_has(&book->archive, "meta.xml") ? book_part(book, "meta.xml", error) : NULL;
    if (!part)
        return !archive_has(&book->archive, "meta.xml");
    struct text entries = {0};
    const char *empty = strstr(part->xml.data, "<office:meta/>"),
               *end = strstr(part->xml.data, "</office:meta>");
    text_add(&entries, empty ? "<office:meta>" : "");
    for (enum provenance_key key = 0; key < MADE_KEY_COUNT; key++) {
        text_add(&entries,
                 "<meta:user-defined xmlns:meta=\"urn:oasis:names:tc:opendocument:xmlns:meta:1.0\" "
                 "meta:name=\"");
        add_property_name(&entries, part, key);
        text_add(&entries, "\">");
        add_escaped(&entries, provenance_value(provenance, key));
        text_add(&entries, "</meta:user-defined>");
    }
    text_add(&entries, empty ? "</office:meta>" : "");
    if (empty || end)
        part_splice(part,
                    empty ? (struct span){empty, empty + strlen("<office:meta/>")}
                          : (struct span){end, end},
                    &entries);
    text_free(&entries);
    return true;
}

bool ods_read(struct book *book, sgb_error *error) {
    static const struct book_format format = {"ods", add_cell, add_run, NULL, finish};
    const struct part *part = book_part(book, "content.xml", error);
    struct content content = {
        {.on_tag = on_tag}, .book = book, .xml = part ? part->xml.data : NULL};
    const bool ok = part && xml_read(&part->xml, &content.reader, book->path, error);
    book->format = &format;
    book->texts.failed |= content.shown.failed || content.stored.failed;
    text_free(&content.shown);
    text_free(&content.stored);
    return ok;
}
