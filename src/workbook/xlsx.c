#include "workbook/xlsx.h"

#include "base/number.h"
#include "workbook/relations.h"
#include "workbook/styles.h"
#include "workbook/xlsx_writer.h"

#include <stdlib.h>

struct reading {
    struct xml_reader reader;
    struct book *book;
    struct text strings, styles; /* arrays: places among the book's texts, and struct style */
    struct text sheet_ids;       /* for each sheet, with a NUL after it */
    bool from_1904;

    const char *xml;
    struct sheet *sheet;
    struct sheet_cell cell;
    char type; /* the first letter of the cell's, but S for a shared string */
    struct style style;
    bool in_cell, in_phonetics;
    struct text value;
};

static void on_workbook_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct reading *reading = (struct reading *)reader;
    if (xml_opens(tag, "workbookPr") && tag->depth == 2)
        reading->from_1904 = strspn(xml_attribute(tag, "date1904"), "1t");
    if (!xml_opens(tag, "sheet"))
        return;
    book_add_sheet(reading->book, xml_attribute(tag, "name"), 0);
    text_add_bytes(&reading->sheet_ids, xml_attribute(tag, "id"),
                   strlen(xml_attribute(tag, "id")) + 1);
}

/* A string is its runs of text, without their Japanese readings. */
static void read_within_string(struct reading *reading, const struct xml_tag *tag) {
    if (xml_is(tag, "rPh"))
        reading->in_phonetics = tag->attributes;
    reading->reader.text = (xml_opens(tag, "t") || xml_opens(tag, "v")) && !reading->in_phonetics
                               ? &reading->value
                               : NULL;
}

static void on_strings_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct reading *reading = (struct reading *)reader;
    read_within_string(reading, tag);
    if (!xml_closes(tag, "si"))
        return;
    const uint32_t text = book_add_text(reading->book, text_string(&reading->value));
    text_add_bytes(&reading->strings, (const char *)&text, sizeof text);
    text_clear(&reading->value);
}

/* Takes the letters of a place such as AB12, and returns their column from 1; or 0. */
static uint32_t take_column(const char **place) {
    const char *const end = *place + strnlen(*place, strlen("XFD"));
    uint32_t column = 0;
    for (; *place < end && **place >= 'A' && **place <= 'Z'; ++*place)
        column = column * 26 + (uint32_t)(**place - 'A' + 1);
    return column;
}

static void take_merge(const struct reading *reading, const char *range) {
    char *rest = NULL;
    const uint32_t column = take_column(&range);
    const unsigned long first = strtoul(range, &rest, 10);
    range = rest + (*rest == ':');
    take_column(&range);
    const unsigned long last = strtoul(range, NULL, 10);
    struct sheet_cell *cell =
        (struct sheet_cell *)sheet_cell_at(reading->sheet, first, (size_t)column - 1);
    if (cell && last > first && last < INT32_MAX)
        cell->merged_rows = (uint32_t)(last - first + 1);
}

static void open_cell(struct reading *reading, const struct xml_tag *tag) {
    const uint32_t after = (uint32_t)(tag->bytes.end - reading->xml),
                   style = xml_count(tag, "s", 0);
    const char *place = xml_attribute(tag, "r"), *type = xml_attribute(tag, "t");
    const uint32_t column = take_column(&place);
    reading->cell = (struct sheet_cell){
        .column = column ? column - 1 : reading->cell.column + reading->cell.repeat,
        .repeat = 1,
        .start = (uint32_t)(tag->bytes.start - reading->xml),
        .content = after,
        .value = after,
        .value_end = after};
    reading->type = (char)(strcmp(type, "s") == 0 ? 'S' : *type ? *type : 'n');
    reading->style = style < ARRAY_COUNT(reading->styles, struct style)
                         ? ARRAY_OF(reading->styles, struct style)[style]
                         : (struct style){0};
    text_clear(&reading->value);
}

static void take_number(struct reading *reading, double number) {
    struct sheet_cell *cell = &reading->cell;
    cell->kind = reading->style.is_date ? CELL_DATE : CELL_NUMBER;
    cell->is_masked = reading->style.is_masked;
    text_clear(&reading->value);
    if (reading->style.is_date)
        add_serial_date(&reading->value, number, reading->from_1904);
    cell->text = reading->style.is_date
                     ? book_add_text(reading->book, text_string(&reading->value))
                     : book_add_number(reading->book, number, reading->style.digits);
}

static const char *close_cell(struct reading *reading, const struct xml_tag *tag) {
    struct sheet_cell *cell = &reading->cell;
    const char *value = text_string(&reading->value);
    double number = 0;
    cell->end = span_length(tag->bytes) ? (uint32_t)(tag->bytes.end - reading->xml) : cell->content;
    cell->lacks_value =
        cell->is_formula && !*value && (reading->type != 's' || cell->value == cell->value_end);
    if (reading->type == 'n' && number_parse(value, &number)) {
        take_number(reading, number);
        return sheet_add_cell(reading->sheet, cell);
    }
    const size_t index = strtoul(value, NULL, 10);
    if (reading->type == 'S' && *value && index >= ARRAY_COUNT(reading->strings, uint32_t))
        return "a cell's text is missing";
    cell->text = reading->type == 'S' && *value
                     ? ARRAY_OF(reading->strings, uint32_t)[index]
                     : book_add_text(reading->book, reading->type != 'b' ? value
                                                    : index              ? "TRUE"
                                                                         : "FALSE");
    cell->kind = !cell->text ? CELL_EMPTY : reading->type == 'd' ? CELL_DATE : CELL_TEXT;
    return sheet_add_cell(reading->sheet, cell);
}

static void read_within_cell(struct reading *reading, const struct xml_tag *tag) {
    struct sheet_cell *cell = &reading->cell;
    cell->is_formula |= xml_is(tag, "f");
    read_within_string(reading, tag);
    if (!xml_is(tag, "v") && !xml_is(tag, "is"))
        return;
    if (tag->attributes && cell->value == cell->value_end)
        cell->value = (uint32_t)(tag->bytes.start - reading->xml);
    if (span_length(tag->bytes))
        cell->value_end = (uint32_t)(tag->bytes.end - reading->xml);
}

static void on_sheet_tag(struct xml_reader *reader, const struct xml_tag *tag) {
    struct reading *reading = (struct reading *)reader;
    const int depth_of_a_row = 3;
    if (tag->depth == depth_of_a_row && xml_opens(tag, "row")) {
        reader->damage = sheet_add_row(reading->sheet, xml_count(tag, "r", 0), 1);
        reading->cell = (struct sheet_cell){0};
    } else if (tag->depth == depth_of_a_row + 1 && xml_is(tag, "c")) {
        reading->in_cell = tag->attributes;
        if (tag->attributes)
            open_cell(reading, tag);
        else
            reader->damage = close_cell(reading, tag);
    } else if (reading->in_cell) {
        read_within_cell(reading, tag);
    } else if (xml_opens(tag, "mergeCell")) {
        take_merge(reading, xml_attribute(tag, "ref"));
    }
}

static bool read_with(struct reading *reading, const struct part *part,
                      void (*on_tag)(struct xml_reader *, const struct xml_tag *),
                      sgb_error *error) {
    reading->reader = (struct xml_reader){.on_tag = on_tag};
    reading->xml = part->xml.data;
    return xml_read(&part->xml, &reading->reader, reading->book->path, error);
}

static bool read_sheets(struct reading *reading, const char *workbook, sgb_error *error) {
    struct book *book = reading->book;
    const char *id = text_string(&reading->sheet_ids);
    if (reading->sheet_ids.failed)
        return FAIL_MEMORY(error);
    EACH (struct sheet, sheet, book->sheets) {
        const size_t known = ARRAY_COUNT(book->parts, struct part);
        const struct part *part = relations_part(book, workbook, id, NULL, error);
        sheet->part = part ? (size_t)(part - ARRAY_OF(book->parts, struct part)) : 0;
        if (error->status == SGB_OK && sheet->part < known)
            return FAIL(error, SGB_BAD_DATA, "%s is damaged: it lacks the sheet '%s'", book->path,
                        text_string(&sheet->name));
        reading->sheet = sheet;
        if (!part || !read_with(reading, part, on_sheet_tag, error))
            return false;
        id += strlen(id) + 1;
    }
    return true;
}

static bool read_all(struct reading *reading, sgb_error *error) {
    struct book *book = reading->book;
    const struct part *part = relations_part(book, "", NULL, "officeDocument", error);
    if (!part && error->status == SGB_OK)
        return FAIL(error, SGB_BAD_DATA, "%s is no workbook", book->path);
    if (!part || !read_with(reading, part, on_workbook_tag, error))
        return false;
    const char *workbook = text_string(&part->name);
    part = relations_part(book, workbook, NULL, "sharedStrings", error);
    if (part ? !read_with(reading, part, on_strings_tag, error) : error->status != SGB_OK)
        return false;
    part = relations_part(book, workbook, NULL, "styles", error);
    if (part ? !styles_read(book, part, &reading->styles, error) : error->status != SGB_OK)
        return false;
    return read_sheets(reading, workbook, error);
}

bool xlsx_read(struct book *book, sgb_error *error) {
    struct reading reading = {.book = book};
    const bool ok = read_all(&reading, error);
    book->format = &xlsx_format;
    book->texts.failed |= reading.strings.failed || reading.value.failed;
    struct text *const texts[] = {&reading.strings, &reading.styles, &reading.sheet_ids,
                                  &reading.value};
    for (size_t i = 0; i < COUNT(texts); i++)
        text_free(texts[i]);
    return ok;
}
