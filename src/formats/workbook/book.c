#include "formats/workbook/book.h"

#include "formats/table/record.h"

#include <math.h>
#include <stdlib.h>

void *array_append(struct text *array, const void *item, size_t size) {
    text_add_bytes(array, item, size);
    return array->failed ? NULL : array->data + array->length - size;
}

static void sheet_free(struct sheet *sheet) {
    EACH (const struct edit, edit, sheet->edits)
        free(edit->text);
    text_free(&sheet->edits);
    text_free(&sheet->name);
    text_free(&sheet->rows);
    text_free(&sheet->cells);
    text_free(&sheet->ranges);
}

void book_free(struct book *book) {
    EACH (struct part, part, book->parts) {
        text_free(&part->name);
        text_free(&part->xml);
    }
    EACH (struct sheet, sheet, book->sheets)
        sheet_free(sheet);
    text_free(&book->parts);
    text_free(&book->sheets);
    text_free(&book->texts);
    archive_close(&book->archive);
}

struct part *book_add_part(struct book *book, const char *name, struct message *error) {
    struct part *part = array_append(&book->parts, &(struct part){0}, sizeof *part);
    if (part)
        text_add(&part->name, name);
    if (!part || part->name.failed) {
        error_set_memory(error);
        return NULL;
    }
    return part;
}

/* The names of parts are the same in any letter case (ECMA-376, part 2). */
struct part *book_part(struct book *book, const char *name, struct message *error) {
    const char *member = archive_find(&book->archive, name);
    if (member)
        name = member;
    EACH (struct part, part, book->parts)
        if (strcmp(text_string(&part->name), name) == 0)
            return part;
    struct part *part = book_add_part(book, name, error);
    if (!part)
        return NULL;
    if (!archive_read(&book->archive, name, &part->xml, error))
        return NULL;
    return part;
}

bool part_splice(struct part *part, struct span old, struct text *new, struct message *error) {
    struct text xml = {.failed = new->failed || part->xml.failed};
    text_add_bytes(&xml, part->xml.data, (size_t)(old.start - part->xml.data));
    text_add(&xml, text_string(new));
    text_add(&xml, old.end);
    text_free(&part->xml);
    text_free(new);
    part->xml = xml;
    part->is_changed = true;
    return !xml.failed || FAIL_MEMORY(error);
}

struct fault book_add_sheet(struct book *book, const char *name) {
    if (ARRAY_COUNT(book->sheets, struct sheet) == MAX_SHEETS)
        return over_limit(MAX_SHEETS, N_("sheets"));
    struct sheet *sheet = array_append(&book->sheets, &(struct sheet){0}, sizeof *sheet);
    if (!sheet)
        return MEMORY_FAULT;
    text_add(&sheet->name, name);
    return sheet->name.failed ? MEMORY_FAULT : NO_FAULT;
}

static struct sheet_row *last_row(const struct sheet *sheet) {
    const size_t count = ARRAY_COUNT(sheet->rows, struct sheet_row);
    return count ? ARRAY_OF(sheet->rows, struct sheet_row) + count - 1 : NULL;
}

struct fault sheet_add_row(struct book *book, struct sheet *sheet, uint32_t number,
                           uint32_t repeat) {
    const struct sheet_row *last = last_row(sheet);
    const uint32_t next = last ? last->number + last->repeat : 1;
    const struct sheet_row row = {.number = number ? number : next,
                                  .repeat = repeat,
                                  .first = (uint32_t)ARRAY_COUNT(sheet->cells, struct sheet_cell)};
    if (row.number < next || repeat == 0)
        return damage(N_("its rows are out of order"));
    if ((uint64_t)row.number + repeat > INT32_MAX)
        return over_limit(MAX_SHEET_ROWS, N_("rows in a sheet"));
    book->row_count++;
    if (book->row_count > MAX_CELLS)
        return over_limit(MAX_CELLS, N_("rows"));
    return array_append(&sheet->rows, &row, sizeof row) ? NO_FAULT : MEMORY_FAULT;
}

static bool follows_the_last_cell(const struct sheet *sheet, const struct sheet_row *row,
                                  const struct sheet_cell *cell) {
    if (!row->count)
        return true;
    const struct sheet_cell *last =
        ARRAY_OF(sheet->cells, struct sheet_cell) + row->first + row->count - 1;
    return cell->column >= last->column + last->repeat;
}

struct fault sheet_add_cell(struct book *book, struct sheet *sheet, const struct sheet_cell *cell) {
    struct sheet_row *row = last_row(sheet);
    if (!row || !follows_the_last_cell(sheet, row, cell) || cell->repeat == 0)
        return damage(N_("its cells are out of order"));
    if ((uint64_t)cell->column + cell->repeat > INT32_MAX)
        return over_limit(MAX_COLUMNS, N_("columns"));
    book->cell_count++;
    if (book->cell_count > MAX_CELLS)
        return over_limit(MAX_CELLS, N_("cells"));
    if (!array_append(&sheet->cells, cell, sizeof *cell))
        return MEMORY_FAULT;
    row->count++;
    return NO_FAULT;
}

struct fault book_add_shared(struct book *book, const char *text, struct text *strings) {
    if (ARRAY_COUNT(*strings, uint32_t) == MAX_CELLS)
        return over_limit(MAX_CELLS, N_("shared strings"));
    const uint32_t place = book_add_text(book, text);
    return array_append(strings, &place, sizeof place) ? NO_FAULT : MEMORY_FAULT;
}

struct fault cell_set_shared(struct sheet_cell *cell, const struct text *strings, size_t index) {
    if (index >= ARRAY_COUNT(*strings, uint32_t))
        return damage(N_("a cell's text is missing"));
    cell->text = ARRAY_OF(*strings, uint32_t)[index];
    cell->kind = cell->text ? CELL_TEXT : CELL_EMPTY;
    return NO_FAULT;
}

uint32_t book_add_text(struct book *book, const char *text) {
    if (book->texts.length == 0)
        text_add_bytes(&book->texts, "", 1);
    const size_t start = book->texts.length;
    book->texts.failed |= start > INT32_MAX;
    if (!*text)
        return 0;
    text_add_item(&book->texts, text);
    return book->texts.failed ? 0 : (uint32_t)start;
}

/* With the 15 digits that a spreadsheet shows. Never with three decimals, which could be taken for
 * thousands. */
uint32_t book_add_number(struct book *book, double value, int digits) {
    struct text text = {0};
    const bool can_be_padded = value >= 0 && value == floor(value);
    text_printf(&text, "%0*.15g", can_be_padded ? digits : 0, value);
    const char *mark = strchr(text_string(&text), '.');
    const bool has_three_decimals = mark && strlen(mark) == strlen(".000");
    if (has_three_decimals && fabs(value) >= 1 && fabs(value) < 1000)
        text_add(&text, "0");
    book->texts.failed |= text.failed;
    const uint32_t start = book_add_text(book, text_string(&text));
    text_free(&text);
    return start;
}

size_t sheet_row_from(const struct sheet *sheet, size_t number) {
    const struct sheet_row *rows = ARRAY_OF(sheet->rows, struct sheet_row);
    size_t low = 0, high = ARRAY_COUNT(sheet->rows, struct sheet_row);
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (rows[middle].number + rows[middle].repeat <= number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

size_t sheet_cell_from(const struct sheet *sheet, const struct sheet_row *row, size_t column) {
    const struct sheet_cell *cells = ARRAY_OF(sheet->cells, struct sheet_cell);
    size_t low = row->first, high = low + row->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (cells[middle].column + cells[middle].repeat <= column)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const struct sheet_cell *sheet_cell_at(const struct sheet *sheet, size_t row, size_t column) {
    const size_t r = sheet_row_from(sheet, row);
    if (r == ARRAY_COUNT(sheet->rows, struct sheet_row))
        return NULL;
    const struct sheet_row *own = ARRAY_OF(sheet->rows, struct sheet_row) + r;
    const size_t c = sheet_cell_from(sheet, own, column);
    if (own->number > row || c == own->first + own->count)
        return NULL;
    const struct sheet_cell *cell = ARRAY_OF(sheet->cells, struct sheet_cell) + c;
    return cell->column <= column ? cell : NULL;
}

static int by_place(const void *first, const void *second) {
    const struct edit *a = first, *b = second;
    if (a->row != b->row)
        return a->row < b->row ? -1 : 1;
    if (a->column != b->column)
        return a->column < b->column ? -1 : 1;
    return 0;
}

const struct edit *sheet_edit_at(const struct sheet *sheet, uint32_t row, uint32_t column) {
    const struct edit wanted = {.row = row, .column = column};
    if (!sheet->edits.length)
        return NULL;
    return bsearch(&wanted, sheet->edits.data, ARRAY_COUNT(sheet->edits, struct edit),
                   sizeof wanted, by_place);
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

void add_column_letters(struct text *out, uint32_t column) {
    if (column >= 26)
        add_column_letters(out, column / 26 - 1);
    text_printf(out, "%c", 'A' + (int)(column % 26));
}
