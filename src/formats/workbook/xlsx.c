#include "formats/workbook/xlsx.h"

#include "core/base/number.h"
#include "formats/workbook/package.h"
#include "formats/workbook/ranges.h"
#include "formats/workbook/relations.h"
#include "formats/workbook/styles.h"
#include "formats/workbook/xlsx_writer.h"
#include "formats/workbook/xstring.h"

#include <stdlib.h>

/* What the attribute t says of a cell's value. */
enum value_type {
    VALUE_NUMBER,
    VALUE_SHARED_STRING,
    VALUE_FORMULA_STRING,
    VALUE_BOOLEAN,
    VALUE_ERROR,
    VALUE_DATE,
    VALUE_OTHER_TEXT
};

struct xlsx_reading {
    struct xml_reader reader;
    struct book *book;
    struct text relations; /* of the workbook's main part */
    struct text strings;   /* an array of places among the book's texts */
    struct styles styles;
    struct text sheet_ids; /* for each sheet, with a NUL after it */
    bool asks_for_recalculation;

    const char *xml;
    struct sheet *sheet;
    struct sheet_cell cell;
    enum value_type type;
    unsigned style;
    bool in_cell, in_phonetics;
    struct text value, decoded;
};

/* The result holds until the next call. */
static const char *decode(struct xlsx_reading *reading, const char *xstring) {
    if (!strstr(xstring, "_x"))
        return xstring;
    text_clear(&reading->decoded);
    xstring_add_decoded(&reading->decoded, xstring);
    return text_string(&reading->decoded);
}

/* Excel lists the modules of old macros as sheets that refer to no part. */
static void on_workbook_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct xlsx_reading *reading = (struct xlsx_reading *)reader;
    const char *id = xml_attribute(tag, "id");
    if (xml_opens(tag, "workbookPr") && tag->depth == 2)
        reading->styles.from_1904 = strspn(xml_attribute(tag, "date1904"), "1t");
    if (xml_opens(tag, "calcPr"))
        reading->asks_for_recalculation = strspn(xml_attribute(tag, "fullCalcOnLoad"), "1t");
    if (!xml_opens(tag, "sheet") || !*id)
        return;
    reader->fault = book_add_sheet(reading->book, decode(reading, xml_attribute(tag, "name")));
    text_add_item(&reading->sheet_ids, id);
}

/* A string is its runs of text, without their Japanese readings. */
static void read_within_string(struct xlsx_reading *reading, const struct xml_tag *tag) {
    if (xml_is(tag, "rPh"))
        reading->in_phonetics = tag->attributes;
    const bool opens_text = xml_opens(tag, "t") || xml_opens(tag, "v");
    reading->reader.text = opens_text && !reading->in_phonetics ? &reading->value : NULL;
}

static void on_strings_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct xlsx_reading *reading = (struct xlsx_reading *)reader;
    read_within_string(reading, tag);
    if (!xml_closes(tag, "si"))
        return;
    reader->fault = book_add_shared(reading->book, decode(reading, text_string(&reading->value)),
                                    &reading->strings);
    text_clear(&reading->value);
}

static enum value_type type_named(const char *name) {
    switch (*name) {
    case '\0':
    case 'n':
        return VALUE_NUMBER;
    case 's':
        return strcmp(name, "s") == 0 ? VALUE_SHARED_STRING : VALUE_FORMULA_STRING;
    case 'b':
        return VALUE_BOOLEAN;
    case 'e':
        return VALUE_ERROR;
    case 'd':
        return VALUE_DATE;
    default:
        return VALUE_OTHER_TEXT;
    }
}

static void open_cell(struct xlsx_reading *reading, const struct xml_tag *tag) {
    const uint32_t after = (uint32_t)(tag->bytes.end - reading->xml);
    const char *place = xml_attribute(tag, "r");
    const uint32_t column = take_column(&place);
    reading->cell = (struct sheet_cell){
        .column = column ? column - 1 : reading->cell.column + reading->cell.repeat,
        .repeat = 1,
        .start = (uint32_t)(tag->bytes.start - reading->xml),
        .content = after,
        .value = after,
        .value_end = after};
    reading->type = type_named(xml_attribute(tag, "t"));
    reading->style = xml_count(tag, "s", 0);
    text_clear(&reading->value);
}

static struct fault take_value(struct xlsx_reading *reading, const char *value) {
    struct sheet_cell *cell = &reading->cell;
    double number = 0;
    if (!*value)
        return NO_FAULT;
    if (reading->type == VALUE_SHARED_STRING)
        return cell_set_shared(cell, &reading->strings, strtoul(value, NULL, 10));
    if (reading->type == VALUE_NUMBER && number_parse(value, &number)) {
        styles_set_number(&reading->styles, reading->style, number, reading->book, cell);
        return NO_FAULT;
    }
    if (reading->type == VALUE_BOOLEAN)
        value = strspn(value, "1t") ? "TRUE" : "FALSE";
    else if (reading->type == VALUE_ERROR && *value != '#')
        value = "#N/A";
    cell->text = book_add_text(reading->book, decode(reading, value));
    cell->kind = reading->type == VALUE_DATE ? CELL_DATE : CELL_TEXT;
    return NO_FAULT;
}

/* Libraries that work no formula out store 0 as its result, and ask the spreadsheet to do it. */
static bool is_a_placeholder(const struct xlsx_reading *reading) {
    return reading->cell.is_formula && reading->asks_for_recalculation &&
           reading->type == VALUE_NUMBER && strcmp(text_string(&reading->value), "0") == 0;
}

static struct fault close_cell(struct xlsx_reading *reading, const struct xml_tag *tag) {
    struct sheet_cell *cell = &reading->cell;
    const char *value = is_a_placeholder(reading) ? "" : text_string(&reading->value);
    const bool holds_an_empty_string =
        reading->type == VALUE_FORMULA_STRING && cell->value != cell->value_end;
    cell->end = span_length(tag->bytes) ? (uint32_t)(tag->bytes.end - reading->xml) : cell->content;
    cell->lacks_value = cell->is_formula && !*value && !holds_an_empty_string;
    const struct fault fault = take_value(reading, value);
    styles_judge_text(&reading->styles, reading->style, reading->book, cell);
    if (fault.kind)
        return fault;
    return sheet_add_cell(reading->book, reading->sheet, cell);
}

/* Only the first cell of an array, or of a what-if table, has the formula of them all. */
static struct fault take_formula(struct xlsx_reading *reading, const struct xml_tag *tag) {
    const char *type = xml_attribute(tag, "t"), *place = xml_attribute(tag, "ref");
    struct range range;
    reading->cell.is_formula = true;
    const bool fills_a_range = strcmp(type, "array") == 0 || strcmp(type, "dataTable") == 0;
    if (!*place || !fills_a_range)
        return NO_FAULT;
    if (!range_parse(place, &range))
        return damage(N_("an array formula has no range"));
    return sheet_add_array(reading->book, reading->sheet, range);
}

static struct fault take_merge(struct xlsx_reading *reading, const struct xml_tag *tag) {
    struct range range;
    if (!range_parse(xml_attribute(tag, "ref"), &range))
        return NO_FAULT;
    return sheet_add_merge(reading->book, reading->sheet, range);
}

static void read_within_cell(struct xlsx_reading *reading, const struct xml_tag *tag) {
    struct sheet_cell *cell = &reading->cell;
    if (xml_opens(tag, "f"))
        reading->reader.fault = take_formula(reading, tag);
    read_within_string(reading, tag);
    if (!xml_is(tag, "v") && !xml_is(tag, "is"))
        return;
    if (tag->attributes && cell->value == cell->value_end)
        cell->value = (uint32_t)(tag->bytes.start - reading->xml);
    if (span_length(tag->bytes))
        cell->value_end = (uint32_t)(tag->bytes.end - reading->xml);
}

static void on_sheet_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct xlsx_reading *reading = (struct xlsx_reading *)reader;
    const int depth_of_a_row = 3;
    if (tag->depth == depth_of_a_row && xml_opens(tag, "row")) {
        reader->fault = sheet_add_row(reading->book, reading->sheet, xml_count(tag, "r", 0), 1);
        reading->cell = (struct sheet_cell){0};
    } else if (tag->depth == depth_of_a_row + 1 && xml_is(tag, "c")) {
        reading->in_cell = tag->attributes;
        if (tag->attributes)
            open_cell(reading, tag);
        else
            reader->fault = close_cell(reading, tag);
    } else if (reading->in_cell) {
        read_within_cell(reading, tag);
    } else if (xml_opens(tag, "mergeCell")) {
        reader->fault = take_merge(reading, tag);
    }
}

static bool read_with(struct xlsx_reading *reading, const struct part *part,
                      void (*on_tag)(struct xml_reader *, const struct xml_tag *),
                      struct message *error) {
    reading->reader = (struct xml_reader){.on_tag = on_tag};
    reading->xml = part->xml.data;
    return xml_read(&part->xml, &reading->reader, reading->book->path, error);
}

static bool refuse_missing_sheet(const struct book *book, const struct sheet *sheet,
                                 struct message *error) {
    return FAIL(error, SGB_BAD_DATA, "workbook-damaged", "%p is damaged: it lacks the sheet '%p'",
                AT_FILE(book->path), AT_SHEET(text_string(&sheet->name)));
}

/* Cells keep their places in the XML, so each sheet needs a part of its own. */
static bool read_sheet(struct xlsx_reading *reading, struct sheet *sheet, const char *id,
                       struct message *error) {
    struct book *book = reading->book;
    const size_t known = ARRAY_COUNT(book->parts, struct part);
    const char *name = relations_by_id(&reading->relations, id);
    if (!name)
        return refuse_missing_sheet(book, sheet, error);
    const struct part *part = book_part(book, name, error);
    if (!part)
        return false;
    const bool has_another_use = book_part_index(book, part) < known;
    if (has_another_use)
        return refuse_missing_sheet(book, sheet, error);
    sheet->part = book_part_index(book, part);
    reading->sheet = sheet;
    return read_with(reading, part, on_sheet_tag, error);
}

static bool read_sheets(struct xlsx_reading *reading, struct message *error) {
    const char *id = text_string(&reading->sheet_ids);
    if (reading->sheet_ids.failed)
        return FAIL_MEMORY(error);
    EACH (struct sheet, sheet, reading->book->sheets) {
        if (!read_sheet(reading, sheet, id, error))
            return false;
        id += strlen(id) + 1;
    }
    return true;
}

static bool read_strings(struct xlsx_reading *reading, struct message *error) {
    const char *name = relations_by_type(&reading->relations, "sharedStrings");
    if (!name)
        return true;
    const struct part *part = book_part(reading->book, name, error);
    if (!part)
        return false;
    return read_with(reading, part, on_strings_tag, error);
}

static bool read_styles(struct xlsx_reading *reading, struct message *error) {
    const char *name = relations_by_type(&reading->relations, "styles");
    if (!name)
        return true;
    const struct part *part = book_part(reading->book, name, error);
    if (!part)
        return false;
    return styles_read(reading->book, part, &reading->styles, error);
}

static bool read_all(struct xlsx_reading *reading, struct message *error) {
    struct book *book = reading->book;
    const struct part *main = package_main_part(book, error);
    if (!main)
        return false;
    if (!read_with(reading, main, on_workbook_tag, error))
        return false;
    if (!relations_read(book, text_string(&main->name), &reading->relations, error))
        return false;
    if (!read_strings(reading, error))
        return false;
    if (!read_styles(reading, error))
        return false;
    if (!read_sheets(reading, error))
        return false;
    return package_read(book, error);
}

bool xlsx_read(struct book *book, struct message *error) {
    struct xlsx_reading reading = {.book = book};
    const bool ok = read_all(&reading, error);
    book->format = &xlsx_format;
    book->texts.failed |= reading.decoded.failed;
    relations_free(&reading.relations);
    styles_free(&reading.styles);
    text_free(&reading.strings);
    text_free(&reading.sheet_ids);
    text_free(&reading.value);
    text_free(&reading.decoded);
    return ok;
}
