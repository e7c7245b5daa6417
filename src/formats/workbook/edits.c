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
        comparison->field_of[is_free ? (size_t)column : comparison->width++] = (int)i;
    }
    comparison->sheet->is_widened = comparison->width > items->table->layout.column_count;
}

/* A number stays a number, unless it is -0 degrees. */
static bool is_kept_as_a_number(const struct sheet_cell *model, const char *text, double *value) {
    return !(model && model->kind == CELL_TEXT) && number_parse(text, value) &&
           !(*value == 0 && *text == '-' && !strchr(text, '.'));
}

/* A format that prints packed angles, or metres, would misprint degrees. */
static bool outgrows_its_format(const struct book *book, const struct sheet_cell *cell,
                                double value) {
    double old = 0;
    return cell && cell->is_masked && number_parse(book_text(book, cell), &old) &&
           (fabs(old) > 360) != (fabs(value) > 360);
}

/* A format that prints E after an easting would misprint a longitude west. */
static bool loses_its_side(const struct book *book, const struct sheet_cell *cell, double value) {
    return cell && cell->suits_one_sign && (*book_text(book, cell) == '-') != (value < 0);
}

/* The writer gives a whole column the style of its first row. Here a number stays a number, and
 * degrees, minutes and seconds stay those. */
static void keep_style_of_angle(struct comparison *comparison, const struct item *item) {
    const struct items *items = comparison->items;
    struct angle old, new;
    char text[PRINT_ROOM];
    if (item->kind != ITEM_RESULT || item->axis == 2 || items->request.kind != SGB_GEOGRAPHIC ||
        items->request.angles != ANGLES_AS_INPUT ||
        !columns_have_angle(items->table->layout.points, 0) ||
        cell_spelled_angle(span_of_text(&comparison->old_text), PACKING_DEGREES, &old) ||
        cell_spelled_angle(span_of_text(&comparison->new_text), PACKING_DEGREES, &new) ||
        !old.separator == !new.separator)
        return;
    const struct dms_style style = {old.separator,
                                    old.hemisphere                     ? SIDE_BY_LETTER
                                    : item->dms.side == SIDE_ELSEWHERE ? SIDE_ELSEWHERE
                                                                       : SIDE_BY_SIGN,
                                    .in_1252 = false};
    const char mark = (char)(old.mark ? old.mark : item->mark);
    text_clear(&comparison->new_text);
    add_span(&comparison->new_text,
             (struct span){text, old.separator
                                     ? print_dms(text, new.degrees, item->axis == 0, mark, &style)
                                     : print_degrees(text, new.degrees, mark)});
}

/* The table has a space for each line end in a cell. They come back where the text starts or ends
 * as it did, as in a heading whose second line names the datum. */
static void restore_line_ends(char *new, const char *old) {
    const size_t new_length = strlen(new), old_length = strlen(old);
    const size_t shorter = new_length < old_length ? new_length : old_length;
    for (int from_the_end = 0; from_the_end < 2; from_the_end++)
        for (size_t i = 0; i < shorter; i++) {
            const char was = old[from_the_end ? old_length - 1 - i : i];
            char *is = &new[from_the_end ? new_length - 1 - i : i];
            if (*is != was && !(*is == ' ' && (was == '\n' || was == '\r')))
                break;
            *is = was;
        }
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

static bool add_edit(struct comparison *comparison, size_t column, int source,
                     struct message *error) {
    const struct sheet_cell *cell = sheet_cell_at(comparison->sheet, comparison->line, column);
    if (cell && cell->is_formula)
        return FAIL(error, SGB_BAD_DATA, "?",
                    "%s: line %zu, column %zu: the cell must change, and is a formula. Paste it as "
                    "a value, or give -o FILE.csv",
                    comparison->workbook->name.data, comparison->line, column + 1);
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

/* But for the decimal mark, and for line ends. */
static bool says_the_same(const char *stored, const char *text) {
    for (; *stored && *text; stored++, text++)
        if (*stored != *text && !(*stored == '.' && *text == ',') &&
            !((unsigned char)*stored < ' ' && *text == ' '))
            return false;
    return *stored == *text;
}

/* A merged cell shows one value for all its rows, so they must agree on the new one. */
static bool check_merged_cell(const struct comparison *comparison, size_t column,
                              struct message *error) {
    const struct merged *merged = &comparison->merged[column];
    const char *shown =
        comparison->line <= merged->last_row ? merged->text : text_string(&comparison->old_text);
    return says_the_same(shown, text_string(&comparison->new_text)) ||
           FAIL(error, SGB_BAD_DATA, "?",
                "%s: line %zu, column %zu: the cell is merged with those above it, and its row "
                "needs another value than theirs. Unmerge and fill them, or give -o FILE.csv",
                comparison->workbook->name.data, comparison->line, column + 1);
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

static bool compare_line(struct comparison *comparison, const struct record *old,
                         const struct record *new, struct message *error) {
    const struct layout *layout = &comparison->items->table->layout;
    const bool is_rejected = span_length(new->text) == 0,
               is_a_title = comparison->line < layout->first_line;
    bool ok = true;
    for (size_t column = 0; ok && column < comparison->width; column++) {
        const int field = is_a_title ? (int)column : comparison->field_of[column];
        const struct item *item =
            is_a_title || field == NO_FIELD ? NULL : &comparison->items->list[field];
        const bool holds_a_coordinate =
            !item || (item->kind != ITEM_FIELD && item->kind <= ITEM_WKT);
        take_field(&comparison->old_text, comparison->old, old->count, (int)column);
        take_field(&comparison->new_text, comparison->new, new->count, field);
        if (item)
            keep_style_of_angle(comparison, item);
        if (!is_rejected || holds_a_coordinate)
            ok = compare_cell(comparison, column, item ? item->column : (int)column, is_rejected,
                              error);
    }
    return ok;
}

bool edits_find(struct workbook *workbook, const struct items *items, struct span converted,
                struct message *error) {
    const struct dialect dialect = items->table->layout.dialect;
    struct comparison *comparison = calloc(1, sizeof *comparison);
    if (!comparison)
        return FAIL_MEMORY(error);
    comparison->sheet = workbook->sheet;
    comparison->workbook = workbook;
    comparison->items = items;
    assign_columns(comparison);
    bool ok = true;
    struct record old, new;
    for (struct span lines = span_of_text(&workbook->lines);
         ok && span_length(lines) && span_length(converted);
         lines.start = old.next, converted.start = new.next) {
        record_read(lines, dialect, comparison->old, MOST_FIELDS, &old);
        record_read(converted, dialect, comparison->new, MOST_FIELDS, &new);
        comparison->line++;
        if (span_length(old.text) != span_length(new.text) ||
            memcmp(old.text.start, new.text.start, span_length(old.text)) != 0)
            ok = compare_line(comparison, &old, &new, error);
    }
    text_free(&comparison->old_text);
    text_free(&comparison->new_text);
    free(comparison);
    return ok;
}
