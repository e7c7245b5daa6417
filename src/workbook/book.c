#include "workbook/book.h"

#include <math.h>

void book_free(struct book *book) {
    EACH (struct part, part, book->parts) {
        text_free(&part->name);
        text_free(&part->xml);
    }
    EACH (struct sheet, sheet, book->sheets) {
        text_free(&sheet->name);
        text_free(&sheet->rows);
        text_free(&sheet->cells);
    }
    text_free(&book->parts);
    text_free(&book->sheets);
    text_free(&book->texts);
    archive_close(&book->archive);
}

/* Returns the copy, or NULL. */
static void *append(struct text *array, const void *item, size_t size) {
    text_add_bytes(array, item, size);
    return array->failed ? NULL : array->data + array->length - size;
}

struct part *book_add_part(struct book *book, const char *name, sgb_error *error) {
    struct part *part = append(&book->parts, &(struct part){0}, sizeof *part);
    if (part)
        text_add(&part->name, name);
    return (part && !part->name.failed) || FAIL_MEMORY(error) ? part : NULL;
}

struct part *book_part(struct book *book, const char *name, sgb_error *error) {
    EACH (struct part, part, book->parts)
        if (strcmp(text_string(&part->name), name) == 0)
            return part;
    struct part *part = book_add_part(book, name, error);
    return part && archive_read(&book->archive, name, &part->xml, error) ? part : NULL;
}

void part_splice(struct part *part, struct span old, struct text *new) {
    struct text xml = {.failed = new->failed || part->xml.failed};
    text_add_bytes(&xml, part->xml.data, (size_t)(old.start - part->xml.data));
    text_add(&xml, text_string(new));
    text_add(&xml, old.end);
    text_free(&part->xml);
    text_free(new);
    part->xml = xml;
    part->is_changed = true;
}

struct sheet *book_add_sheet(struct book *book, const char *name, size_t part) {
    struct sheet *sheet = append(&book->sheets, &(struct sheet){.part = part}, sizeof *sheet);
    if (sheet)
        text_add(&sheet->name, name);
    return sheet;
}

static struct sheet_row *last_row(const struct sheet *sheet) {
    const size_t count = ARRAY_COUNT(sheet->rows, struct sheet_row);
    return count ? ARRAY_OF(sheet->rows, struct sheet_row) + count - 1 : NULL;
}

const char *sheet_add_row(struct sheet *sheet, uint32_t number, uint32_t repeat) {
    const struct sheet_row *last = last_row(sheet);
    const uint32_t next = last ? last->number + last->repeat : 1;
    const struct sheet_row row = {number ? number : next, repeat,
                                  (uint32_t)ARRAY_COUNT(sheet->cells, struct sheet_cell), 0};
    if (row.number < next || repeat == 0 || (uint64_t)row.number + repeat > INT32_MAX)
        return "its rows are out of order";
    return append(&sheet->rows, &row, sizeof row) ? NULL : "out of memory";
}

const char *sheet_add_cell(struct sheet *sheet, const struct sheet_cell *cell) {
    struct sheet_row *row = last_row(sheet);
    const struct sheet_cell *last =
        row && row->count ? ARRAY_OF(sheet->cells, struct sheet_cell) + row->first + row->count - 1
                          : NULL;
    if (!row || (last && cell->column < last->column + last->repeat) || cell->repeat == 0 ||
        (uint64_t)cell->column + cell->repeat > INT32_MAX)
        return "its cells are out of order";
    row->count++;
    return append(&sheet->cells, cell, sizeof *cell) ? NULL : "out of memory";
}

uint32_t book_add_text(struct book *book, const char *text) {
    if (book->texts.length == 0)
        text_add_bytes(&book->texts, "", 1);
    const size_t start = book->texts.length;
    book->texts.failed |= start > INT32_MAX;
    text_add_bytes(&book->texts, text, *text ? strlen(text) + 1 : 0);
    return *text && !book->texts.failed ? (uint32_t)start : 0;
}

/* With the 15 digits that a spreadsheet shows. Never with three decimals, which could be taken for
 * thousands. */
uint32_t book_add_number(struct book *book, double value, int digits) {
    struct text text = {0};
    text_printf(&text, "%0*.15g", value >= 0 && value == floor(value) ? digits : 0, value);
    const char *mark = strchr(text_string(&text), '.');
    if (mark && strlen(mark) == strlen(".000") && fabs(value) >= 1 && fabs(value) < 1000)
        text_add(&text, "0");
    const uint32_t start = book_add_text(book, text_string(&text));
    text_free(&text);
    return start;
}

const struct sheet_cell *sheet_cell_at(const struct sheet *sheet, size_t row, size_t column) {
    const struct sheet_row *rows = ARRAY_OF(sheet->rows, struct sheet_row);
    size_t low = 0, high = ARRAY_COUNT(sheet->rows, struct sheet_row);
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(rows[middle].number <= row ? &low : &high) = middle;
    }
    if (low == high || row - rows[low].number >= rows[low].repeat)
        return NULL;
    for (size_t i = 0; i < rows[low].count; i++) {
        const struct sheet_cell *cell =
            ARRAY_OF(sheet->cells, struct sheet_cell) + rows[low].first + i;
        if (column - cell->column < cell->repeat)
            return cell;
    }
    return NULL;
}

bool shows_a_unit(const char *text) {
    return strstr(text, "°") || strstr(text, "º") || strpbrk(text, "':m");
}

void add_cell_with(struct text *out, const char *xml, const struct sheet_cell *cell,
                   const char *dropped, const char *attributes, const char *value) {
    const struct span tag = {xml + cell->start, xml + cell->content}, name = xml_name_in(tag);
    xml_add_tag_without(out, tag, dropped);
    text_printf(out, "%s>", attributes);
    text_add_bytes(out, tag.end, cell->value - cell->content);
    text_add(out, value);
    if (cell->end > cell->content)
        text_add_bytes(out, xml + cell->value_end, cell->end - cell->value_end);
    else
        text_printf(out, "</%.*s>", (int)span_length(name), name.start);
}

void add_property_name(struct text *out, const struct part *properties, enum provenance_key key) {
    int earlier = 0;
    for (const char *at = properties->xml.data; (at = strstr(at, provenance_names[MADE_BY])); at++)
        earlier++;
    text_add(out, provenance_names[key]);
    if (earlier)
        text_printf(out, "_%d", earlier + 1);
}

void add_column_letters(struct text *out, uint32_t column) {
    if (column >= 26)
        add_column_letters(out, column / 26 - 1);
    text_printf(out, "%c", 'A' + (int)(column % 26));
}
