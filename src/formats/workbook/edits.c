#include "formats/workbook/edits.h"

#include "core/base/number.h"
#include "formats/convert/cells.h"

#include <stdlib.h>

enum { MOST_FIELDS = MAX_COLUMNS + 16, NO_FIELD = -1 };

struct comparison {
    const struct workbook *workbook;
    struct sheet *sheet;
    const struct items *items;
    int field_of[MOST_FIELDS]; /* for each column of the new sheet, its field in a converted row */
    size_t width;
    size_t line;
    struct span old[MOST_FIELDS], new[MOST_FIELDS];
    struct text old_text, new_text;
    /* For each column, the new text of its last merged cell that changed, and its last row. */
    struct merged {
        const char *text;
        size_t last_row;
    } merged[MOST_FIELDS];
};

/* An item takes the column that it came from. One that has none, or finds it taken, goes after the
 * last. So no other cell moves, and formulas still point at what they did. */
static void assign_columns(struct comparison *comparison) {
    const struct items *items = comparison->items;
    comparison->width = items->table->layout.column_count;
    for (size_t column = 0; column < comparison->width; column++)
        comparison->field_of[column] = NO_FIELD;
    for (size_t i = 0; i < items->count; i++) {
        const int column = items->list[i].column;
        const bool is_free = column >= 0 && comparison->field_of[column] == NO_FIELD;
        if (is_free) {
            comparison->field_of[column] = (int)i;
        } else {
            comparison->field_of[comparison->width] = (int)i;
            comparison->width++;
        }
    }
    comparison->sheet->is_widened = comparison->width > items->table->layout.column_count;
}

/* A spreadsheet drops the sign of -0, which may be the degrees of -0 30 15. */
static bool is_minus_zero_degrees(const char *text, double value) {
    return value == 0 && *text == '-' && !strchr(text, '.');
}

/* `model` is the cell that the value came from, or NULL. What was text stays text. */
static bool is_kept_as_a_number(const struct sheet_cell *model, const char *text, double *value) {
    if (model && model->kind == CELL_TEXT)
        return false;
    if (!number_parse(text, value))
        return false;
    return !is_minus_zero_degrees(text, *value);
}

static bool is_too_large_for_degrees(double value) {
    return fabs(value) > 360;
}

/* A format that prints packed angles, or metres, would misprint degrees. */
static bool outgrows_its_format(const struct book *book, const struct sheet_cell *cell,
                                double value) {
    double old = 0;
    if (!cell || !cell->is_masked)
        return false;
    if (!number_parse(book_text(book, cell), &old))
        return false;
    return is_too_large_for_degrees(old) != is_too_large_for_degrees(value);
}

/* A format that prints E after an easting would misprint a longitude west. */
static bool loses_its_side(const struct book *book, const struct sheet_cell *cell, double value) {
    if (!cell || !cell->suits_one_sign)
        return false;
    const bool was_negative = *book_text(book, cell) == '-';
    return was_negative != (value < 0);
}

/* Whether the item is a latitude or a longitude that is to be written as the input's was. */
static bool is_an_angle_as_input(const struct items *items, const struct item *item) {
    const bool is_horizontal = item->kind == ITEM_RESULT && item->axis != 2;
    const bool follows_the_input =
        items->request.kind == SGB_GEOGRAPHIC && items->request.angles == ANGLES_AS_INPUT;
    return is_horizontal && follows_the_input && columns_have_angle(items->table->layout.points, 0);
}

static bool read_angle(const struct text *text, struct angle *angle) {
    return !cell_spelled_angle(span_of_text(text), PACKING_DEGREES, angle);
}

static struct dms_style style_of(const struct angle *old, const struct item *item) {
    struct dms_style style = {.separator = old->separator, .side = SIDE_BY_SIGN};
    if (old->hemisphere)
        style.side = SIDE_BY_LETTER;
    else if (item->dms.side == SIDE_ELSEWHERE)
        style.side = SIDE_ELSEWHERE;
    return style;
}

/* Adds the angle in the style of the old one. */
static void add_angle_like(struct text *out, double degrees, const struct angle *old,
                           const struct item *item) {
    const char mark = (char)(old->mark ? old->mark : item->mark);
    char text[PRINT_ROOM];
    const char *end = NULL;
    if (old->separator) {
        const struct dms_style style = style_of(old, item);
        const bool is_latitude = item->axis == 0;
        end = print_dms(text, degrees, is_latitude, mark, &style);
    } else {
        end = print_degrees(text, degrees, mark);
    }
    add_span(out, (struct span){text, end});
}

/* The table's writer gives a whole column the style of its first row. In a sheet each cell keeps
 * its own: decimal degrees stay decimal, and degrees, minutes and seconds stay those. */
static void keep_style_of_angle(struct comparison *comparison, const struct item *item) {
    struct angle old, new;
    if (!is_an_angle_as_input(comparison->items, item))
        return;
    if (!read_angle(&comparison->old_text, &old))
        return;
    if (!read_angle(&comparison->new_text, &new))
        return;
    const bool was_in_dms = old.separator, is_in_dms = new.separator;
    if (was_in_dms == is_in_dms)
        return;
    text_clear(&comparison->new_text);
    add_angle_like(&comparison->new_text, new.degrees, &old, item);
}

/* Gives `is` the line end that `was` holds, if it has a space for it. False if they then differ. */
static bool restore_line_end(char *is, char was) {
    if (*is == ' ' && (was == '\n' || was == '\r'))
        *is = was;
    return *is == was;
}

/* The table has a space for each line end in a cell. They come back where the text starts or ends
 * as it did, as in a heading whose second line names the datum. */
static void restore_line_ends(char *new, const char *old) {
    const size_t new_length = strlen(new), old_length = strlen(old);
    const size_t shorter = new_length < old_length ? new_length : old_length;
    for (size_t i = 0; i < shorter; i++)
        if (!restore_line_end(&new[i], old[i]))
            break;
    for (size_t back = 1; back <= shorter; back++)
        if (!restore_line_end(&new[new_length - back], old[old_length - back]))
            break;
}

/* `source` is the column that the value came from, or -1. The edit takes the text. */
static struct edit edit_of(const struct comparison *comparison, size_t column, int source,
                           char *text) {
    const struct book *book = &comparison->workbook->book;
    const struct sheet_cell *cell = sheet_cell_at(comparison->sheet, comparison->line, column);
    const struct sheet_cell *model =
        source < 0 ? NULL : sheet_cell_at(comparison->sheet, comparison->line, (size_t)source);
    const bool is_a_height = source == comparison->items->table->layout.points->at[ROLE_Z];
    struct edit edit = {
        .row = (uint32_t)comparison->line, .column = (uint32_t)column, .text = text};
    char *comma = strchr(text, ',');
    double value = 0;
    if (comma)
        *comma = '.';
    if (is_kept_as_a_number(model, text, &value)) {
        edit.kind = CELL_NUMBER;
        const bool changes_unit =
            source >= 0 && !is_a_height && outgrows_its_format(book, cell, value);
        edit.drops_style = changes_unit || loses_its_side(book, cell, value);
        return edit;
    }
    if (comma)
        *comma = ',';
    edit.kind = *text ? CELL_TEXT : CELL_EMPTY;
    restore_line_ends(text, book_text(book, cell));
    return edit;
}

/* Puts the cell's place before the words of the error, and is false. */
static bool refuse_cell(const struct comparison *comparison, size_t column, struct message *error) {
    message_reword(error, "%p: line %p, column %p: %p",
                   AT_SHEET_OF(&comparison->workbook->book, comparison->sheet),
                   AT_LINE(comparison->line), AT_COLUMN(column + 1), error);
    return false;
}

static bool add_edit(struct comparison *comparison, size_t column, int source,
                     struct message *error) {
    const struct sheet_cell *cell = sheet_cell_at(comparison->sheet, comparison->line, column);
    if (cell && cell->is_formula) {
        error_set(error, SGB_BAD_DATA, "formula-would-be-lost",
                  "the cell must change, and is a formula. Paste it as a value, or give %p",
                  CSV_REMEDY);
        return refuse_cell(comparison, column, error);
    }
    char *text = strdup(text_string(&comparison->new_text));
    if (!text)
        return FAIL_MEMORY(error);
    const struct edit edit = edit_of(comparison, column, source, text);
    if (!array_append(&comparison->sheet->edits, &edit, sizeof edit)) {
        free(text);
        return FAIL_MEMORY(error);
    }
    if (cell && cell->merged_rows > 1)
        comparison->merged[column] =
            (struct merged){.text = text, .last_row = comparison->line + cell->merged_rows - 1};
    return true; // NOLINT(clang-analyzer-unix.Malloc): the sheet holds the text
}

/* The table may have a comma for the decimal point, and has a space for each control character. */
static bool is_read_as(char stored, char in_table) {
    if (stored == '.' && in_table == ',')
        return true;
    if ((unsigned char)stored < ' ' && in_table == ' ')
        return true;
    return stored == in_table;
}

static bool says_the_same(const char *stored, const char *text) {
    for (; *stored && *text; stored++, text++)
        if (!is_read_as(*stored, *text))
            return false;
    return *stored == *text;
}

/* A merged cell shows one value for all its rows, so they must agree on the new one. */
static bool check_merged_cell(const struct comparison *comparison, size_t column,
                              struct message *error) {
    const struct merged *merged = &comparison->merged[column];
    const char *shown =
        comparison->line <= merged->last_row ? merged->text : text_string(&comparison->old_text);
    if (says_the_same(shown, text_string(&comparison->new_text)))
        return true;
    error_set(error, SGB_BAD_DATA, "merged-rows-disagree",
              "the cell is merged with those above it, and its row needs another value than "
              "theirs. Unmerge and fill them, or give %p",
              CSV_REMEDY);
    return refuse_cell(comparison, column, error);
}

/* A value that lies hidden under a merged cell follows the one shown, so that no old coordinate
 * comes back when the cells are unmerged. */
static bool compare_cell(struct comparison *comparison, size_t column, int source, bool is_rejected,
                         struct message *error) {
    if (comparison->old_text.failed || comparison->new_text.failed)
        return FAIL_MEMORY(error);
    const struct sheet_cell *cell = sheet_cell_at(comparison->sheet, comparison->line, column);
    const bool is_merged_upward = comparison->old_text.length && !(cell && cell_is_filled(cell));
    if (is_merged_upward && !is_rejected && !check_merged_cell(comparison, column, error))
        return false;
    const bool hides_a_value = cell && cell->kind != CELL_EMPTY && !cell->is_formula;
    const bool changes =
        strcmp(text_string(&comparison->old_text), text_string(&comparison->new_text)) != 0;
    if (!changes || (is_merged_upward && !hides_a_value))
        return true;
    return add_edit(comparison, column, source, error);
}

static void take_field(struct text *text, const struct span *fields, size_t count, int field) {
    text_clear(text);
    if ((size_t)field < count)
        add_field_text(text, fields[field]);
}

/* A rejected row loses these cells, and keeps the rest. A column with no item is one whose
 * coordinate the result no longer has. */
static bool holds_a_coordinate(const struct item *item) {
    return !item || item->kind == ITEM_RESULT || item->kind == ITEM_SIGMA ||
           item->kind == ITEM_PART || item->kind == ITEM_WKT;
}

static bool compare_line(struct comparison *comparison, const struct record *old,
                         const struct record *new, struct message *error) {
    const struct layout *layout = &comparison->items->table->layout;
    const bool is_rejected = span_length(new->text) == 0;
    const bool is_a_title = comparison->line < layout->first_line;
    for (size_t column = 0; column < comparison->width; column++) {
        const int field = is_a_title ? (int)column : comparison->field_of[column];
        const bool has_an_item = !is_a_title && field != NO_FIELD;
        const struct item *item = has_an_item ? &comparison->items->list[field] : NULL;
        if (is_rejected && !holds_a_coordinate(item))
            continue;
        take_field(&comparison->old_text, comparison->old, old->count, (int)column);
        take_field(&comparison->new_text, comparison->new, new->count, field);
        if (item)
            keep_style_of_angle(comparison, item);
        const int source = item ? item->column : (int)column;
        if (!compare_cell(comparison, column, source, is_rejected, error))
            return false;
    }
    return true;
}

static bool compare_lines(struct comparison *comparison, struct span lines, struct span converted,
                          struct message *error) {
    const struct dialect dialect = comparison->items->table->layout.dialect;
    while (span_length(lines) && span_length(converted)) {
        struct record old, new;
        record_read(lines, dialect, comparison->old, MOST_FIELDS, &old);
        record_read(converted, dialect, comparison->new, MOST_FIELDS, &new);
        comparison->line++;
        if (!is_same_text(old.text, new.text) && !compare_line(comparison, &old, &new, error))
            return false;
        lines.start = old.next;
        converted.start = new.next;
    }
    return true;
}

bool edits_find(struct workbook *workbook, const struct items *items, struct span converted,
                struct message *error) {
    struct comparison *comparison = calloc(1, sizeof *comparison);
    if (!comparison)
        return FAIL_MEMORY(error);
    comparison->sheet = workbook->sheet;
    comparison->workbook = workbook;
    comparison->items = items;
    assign_columns(comparison);
    const bool ok = compare_lines(comparison, span_of_text(&workbook->lines), converted, error);
    text_free(&comparison->old_text);
    text_free(&comparison->new_text);
    free(comparison);
    return ok;
}
