#include "formats/workbook/ods.h"

#include "core/base/markup.h"
#include "core/base/number.h"
#include "formats/workbook/ods_meta.h"
#include "formats/workbook/ranges.h"
#include "formats/workbook/signs.h"

#include <ctype.h>
#include <stdio.h>

/* ---- Reading ---- */

struct ods_reading {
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

/* From the cell in hand, by the counts in those two attributes. */
static struct range range_spanned(const struct ods_reading *content, const struct xml_tag *tag,
                                  const char *rows_name, const char *columns_name) {
    const struct text *rows = &content->sheet->rows;
    const size_t count = ARRAY_COUNT(*rows, struct sheet_row);
    const uint32_t row = count ? ARRAY_OF(*rows, struct sheet_row)[count - 1].number : 1;
    const uint32_t height = xml_count(tag, rows_name, 1), width = xml_count(tag, columns_name, 1);
    return (struct range){.first_row = row,
                          .last_row = row + (height ? height - 1 : 0),
                          .first_column = content->column,
                          .last_column = content->column + (width ? width - 1 : 0)};
}

static struct fault take_ranges(const struct ods_reading *content, const struct xml_tag *tag) {
    const struct range merge = range_spanned(content, tag, "table:number-rows-spanned",
                                             "table:number-columns-spanned"),
                       array = range_spanned(content, tag, "table:number-matrix-rows-spanned",
                                             "table:number-matrix-columns-spanned");
    const struct fault fault = sheet_add_merge(content->book, content->sheet, merge);
    if (fault.kind || !content->cell.is_formula)
        return fault;
    return sheet_add_array(content->book, content->sheet, array);
}

static uint32_t offset_of(const struct ods_reading *content, const char *place) {
    return (uint32_t)(place - content->xml);
}

static void open_cell(struct ods_reading *content, const struct xml_tag *tag) {
    const char *type = xml_attribute(tag, "office:value-type");
    const uint32_t after = offset_of(content, tag->bytes.end);
    struct sheet_cell *cell = &content->cell;
    *cell = (struct sheet_cell){.column = content->column,
                                .repeat = xml_count(tag, "table:number-columns-repeated", 1),
                                .is_hidden = xml_is(tag, "table:covered-table-cell"),
                                .is_formula = *xml_attribute(tag, "table:formula"),
                                .start = offset_of(content, tag->bytes.start),
                                .content = after,
                                .value = after,
                                .value_end = after};
    const bool is_an_error = strcmp(xml_attribute(tag, "calcext:value-type"), "error") == 0 ||
                             strcmp(type, "error") == 0;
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
    content->reader.fault = take_ranges(content, tag);
}

/* OpenOffice stores an error as the number 0, and only its text tells: #N/A, or Err:502. */
static bool shows_an_error(const char *shown) {
    return (shown[0] == '#' && isalpha((unsigned char)shown[1])) ||
           strncmp(shown, "Err:", strlen("Err:")) == 0 ||
           strncmp(shown, "Erro:", strlen("Erro:")) == 0;
}

/* A spreadsheet saves with each number the text that its format makes of it. */
static void judge_signs(struct sheet_cell *cell, const char *shown, double stored) {
    const struct signs signs = signs_shown(shown);
    cell->shows_another_sign = signs_belie(signs, stored);
    cell->suits_one_sign = signs.has_south_or_west || signs.has_north_or_east;
}

/* The count of digits of a whole number as it is shown, with any zeros before it; otherwise 0. */
static int digits_shown(const char *shown) {
    const size_t length = strlen(shown), most_digits = 20;
    const bool is_whole = length <= most_digits && strspn(shown, "0123456789") == length;
    return is_whole ? (int)length : 0;
}

static void take_value(struct ods_reading *content, const char *shown) {
    struct sheet_cell *cell = &content->cell;
    const bool has_paragraphs = cell->value != cell->value_end;
    if (has_paragraphs)
        cell->lacks_value = false;
    if (shows_an_error(shown) || (cell->kind == CELL_EMPTY && *shown))
        cell->kind = CELL_TEXT;
    if (cell->kind != CELL_NUMBER) {
        cell->text = book_add_text(content->book, shown);
        return;
    }
    cell->is_masked = shows_a_unit(shown);
    if (has_paragraphs)
        judge_signs(cell, shown, content->number);
    cell->text = book_add_number(content->book, content->number, digits_shown(shown));
}

static void close_cell(struct ods_reading *content, const struct xml_tag *tag) {
    struct sheet_cell *cell = &content->cell;
    cell->end = span_length(tag->bytes) ? offset_of(content, tag->bytes.end) : cell->content;
    take_value(content, text_string(content->shown.length ? &content->shown : &content->stored));
    content->reader.fault = sheet_add_cell(content->book, content->sheet, cell);
    content->column += cell->repeat;
    content->cell_depth = 0;
}

static bool opens_white_space(const struct xml_tag *tag) {
    return xml_opens(tag, "text:s") || xml_opens(tag, "text:tab") ||
           xml_opens(tag, "text:line-break");
}

/* A cell's value is its own paragraphs, and not those of a comment or a drawing in it. */
static void read_within_cell(struct ods_reading *content, const struct xml_tag *tag) {
    struct sheet_cell *cell = &content->cell;
    const bool is_its_own = tag->depth == content->cell_depth + 1;
    if (is_its_own && xml_opens(tag, "text:p")) {
        if (cell->value == cell->value_end)
            cell->value = offset_of(content, tag->bytes.start);
        else
            text_add(&content->shown, "\n");
        cell->value_end = offset_of(content, tag->bytes.end);
        content->reader.text = &content->shown;
    } else if (is_its_own && xml_closes(tag, "text:p")) {
        if (span_length(tag->bytes))
            cell->value_end = offset_of(content, tag->bytes.end);
        content->reader.text = NULL;
    } else if (content->reader.text && opens_white_space(tag)) {
        text_add(&content->shown, " ");
    }
}

static void open_sheet(struct ods_reading *content, const struct xml_tag *tag) {
    struct text *sheets = &content->book->sheets;
    content->reader.fault = book_add_sheet(content->book, xml_attribute(tag, "table:name"));
    if (!content->reader.fault.kind)
        content->sheet = ARRAY_OF(*sheets, struct sheet) + ARRAY_COUNT(*sheets, struct sheet) - 1;
}

static void on_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct ods_reading *content = (struct ods_reading *)reader;
    /* It lies within office:document-content, office:body and office:spreadsheet. */
    const int depth_of_a_sheet = 4;
    if (content->cell_depth && tag->depth > content->cell_depth) {
        read_within_cell(content, tag);
    } else if (tag->depth == depth_of_a_sheet) {
        content->sheet = NULL;
        if (xml_opens(tag, "table:table"))
            open_sheet(content, tag);
    } else if (content->sheet && xml_opens(tag, "table:table-row")) {
        reader->fault = sheet_add_row(content->book, content->sheet, 0,
                                      xml_count(tag, "table:number-rows-repeated", 1));
        content->column = 0;
    } else if (content->sheet && is_a_cell(tag)) {
        if (tag->attributes)
            open_cell(content, tag);
        else
            close_cell(content, tag);
    }
}

/* ---- Writing ---- */

#define REPEAT " table:number-columns-repeated "
#define VALUE                                                                                      \
    "office:value-type calcext:value-type office:value office:string-value office:date-value "     \
    "office:time-value office:boolean-value office:currency "

static void add_paragraphs(struct text *out, const char *text) {
    text_add(out, "<text:p>");
    for (const char *c = text; *c; c++) {
        if (*c == '\n')
            text_add(out, "</text:p><text:p>");
        else
            add_escaped(out, (const char[]){*c, '\0'});
    }
    text_add(out, "</text:p>");
}

static void add_cell(struct text *out, const char *xml, const struct sheet_cell *old,
                     const struct sheet_cell *model, const struct edit *edit) {
    (void)model;
    struct text attributes = {0}, value = {0};
    if (edit->kind == CELL_NUMBER)
        text_printf(&attributes, " office:value-type=\"float\" office:value=\"%s\"", edit->text);
    else if (edit->kind == CELL_TEXT)
        text_add(&attributes, " office:value-type=\"string\"");
    if (edit->drops_style)
        text_add(&attributes, " table:style-name=\"Default\"");
    if (edit->kind != CELL_EMPTY)
        add_paragraphs(&value, edit->text);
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

bool ods_read(struct book *book, struct message *error) {
    static const struct book_format format = {
        .add_cell = add_cell, .add_run = add_run, .finish = ods_meta_add_properties};
    const struct part *part = book_part(book, "content.xml", error);
    if (!part)
        return false;
    struct ods_reading content = {
        .reader = {.on_tag = on_tag}, .book = book, .xml = part->xml.data};
    const bool ok = xml_read(&part->xml, &content.reader, book->path, error);
    book->format = &format;
    book->texts.failed |= content.shown.failed || content.stored.failed;
    text_free(&content.shown);
    text_free(&content.stored);
    if (!ok)
        return false;
    return ods_meta_read(book, error);
}
