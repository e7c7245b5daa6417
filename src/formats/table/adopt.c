#include "formats/table/adopt.h"

#include "formats/table/chosen.h"
#include "formats/table/copies.h"
#include "formats/table/form.h"
#include "formats/table/statements.h"
#include "formats/table/study.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static const char *line_end_of(const struct record *record) {
    const size_t length = (size_t)(record->next - record->text.end);
    if (length == 2)
        return "\r\n";
    return length == 1 && *record->text.end == '\r' ? "\r" : "\n";
}

/* With a name beside them, dashes are a point that lacks its coordinates. */
static bool is_row_of_units(const struct layout *layout, struct cells cells) {
    const int *at = layout->points->at;
    const struct span x = cell_at(cells, at[0]), y = cell_at(cells, at[1]);
    const bool has_name = span_length(cell_at(cells, 0)) && !heading_is_unit(cell_at(cells, 0));
    return span_length(x) + span_length(y) && heading_is_unit(x) && heading_is_unit(y) &&
           !(has_name && cell_says_nothing(x)) && !row_has_numbers(layout->points, cells, NULL);
}

static void take_header(struct layout *layout, struct walk *walk) {
    layout_walk(layout, walk);
    while (walk_next(walk, layout->header_line))
        continue;
    layout->header_text = walk->record.text;
    layout->line_end = line_end_of(&walk->record);
    layout->first_line = layout->header_line;
    header_read(&layout->header, layout->header_text, layout->dialect, &walk->record);
    if (!walk_next(walk, SIZE_MAX) || !is_row_of_units(layout, walk->cells))
        return;
    layout->units_line = walk->line;
    layout->units_text = walk->record.text;
    for (size_t i = 0; i < walk->cells.count && i < layout->header.count; i++)
        heading_add_unit(&layout->header.headings[i], cell_at(walk->cells, (int)i));
}

static bool looks_numeric(struct span cell) {
    struct angle angle;
    struct number number;
    return !cell_angle(cell, PACKING_DEGREES, &angle) || !cell_number(cell, &number);
}

/* Between spaces, any title with a number in it has the form of a row, so the number must be signed
 * or long. */
static bool is_a_misspelt_row(const struct layout *layout, struct cells cells) {
    for (int axis = 0; axis < 2; axis++) {
        const struct span cell = cell_at(cells, layout->points->at[axis]);
        const bool is_long = span_length(cell) > strlen("2000");
        if (span_length(cell) && looks_numeric(cell) &&
            (layout->dialect.delimiter != ' ' || *cell.start == '-' || is_long))
            return true;
    }
    return false;
}

/* Between spaces, only a word that names a column counts, or any title would be a header. */
static bool has_several_headings(const struct layout *layout, const struct walk *walk) {
    size_t headings = 0;
    for (size_t i = 0; i < walk->cells.count; i++) {
        const bool is_heading = layout->dialect.delimiter == ' '
                                    ? heading_read(walk->fields[i]).meaning != MEANS_NOTHING
                                    : !cell_is_empty(cell_at(walk->cells, (int)i));
        if (is_heading)
            headings++;
    }
    return headings >= 2;
}

/* Without a header, the table starts at the first line with a number in the place of a coordinate.
 * Headings above it that were not understood may say that the columns are others. */
static bool find_first_line(struct layout *layout, struct walk *walk, struct message *error) {
    const struct columns *point = layout->points;
    size_t headings_line = 0;
    layout_walk(layout, walk);
    while (walk_next(walk, LINES_JUDGED)) {
        const bool spans_the_point =
            (size_t)point->at[1] < walk->cells.count && !text_is_comment(walk->record.text);
        if (row_has_numbers(point, walk->cells, NULL) ||
            (spans_the_point && is_a_misspelt_row(layout, walk->cells)))
            break;
        if (spans_the_point && has_several_headings(layout, walk))
            headings_line = walk->line;
    }
    layout->first_line = walk->line;
    layout->line_end = line_end_of(&walk->record);
    if (!headings_line || point->request.chosen)
        return true;
    error_set(error, SGB_BAD_DATA, "headings-not-understood",
              "these headings do not say which columns are the coordinates");
    return chosen_suggest(point, headings_line, error);
}

/* The table is as wide as its header or its widest row, less the columns that are empty throughout.
 * Between commas only the first row counts, as a decimal comma would make another seem wider. A
 * sheet keeps all its columns. */
static void measure_width(struct layout *layout, struct walk *walk) {
    const struct header *header = &layout->header;
    size_t width = header->count;
    while (!layout->request.sheet && width &&
           cell_is_empty(field_content(header->names[width - 1])))
        width--;
    for (size_t i = 0; i < layout->request.point_count; i++)
        for (int role = 0; role < ROLE_ID; role++) {
            const int end = layout->points[i].at[role] + columns_width(&layout->points[i], role);
            if ((size_t)end > width)
                width = (size_t)end;
        }
    layout_walk(layout, walk);
    while (layout_next_row(layout, walk)) {
        size_t count = walk->cells.count;
        while (!layout->request.sheet && count > width &&
               cell_is_empty(cell_at(walk->cells, (int)count - 1)))
            count--;
        const bool may_widen = header->count
                                   ? count <= header->count
                                   : layout->dialect.delimiter != ',' || !layout->first_row.start;
        if (count > width && may_widen)
            width = count;
        if (!layout->first_row.start)
            layout->first_row = walk->record.text;
    }
    layout->column_count = width < MAX_COLUMNS ? width : MAX_COLUMNS;
}

static bool check_point(struct layout *layout, struct walk *walk, struct columns *point,
                        struct message *error) {
    const struct point_request *request = &point->request;
    if (request->no_height && request->kind != SGB_GEOCENTRIC)
        point->at[2] = -1;
    if (layout->header.count && !header_check(&layout->header, point, error))
        return false;
    statements_find(layout, walk, point);
    if (!study_point(layout, walk, point, error))
        return false;
    if (!layout->header.count)
        point->height_is_unclear = point->at[2] >= 0 && request->kind != SGB_GEOCENTRIC &&
                                   !request->ellipsoidal && !request->levelled;
    return true;
}

static bool fill_in(struct layout *layout, struct walk *walk, struct message *error) {
    if (layout->header_line)
        take_header(layout, walk);
    else if (!find_first_line(layout, walk, error))
        return false;
    for (size_t i = 0; i < layout->request.point_count; i++)
        if (!check_point(layout, walk, &layout->points[i], error)) {
            message_reword(error, "line %p: %p", AT_LINE(layout->first_line), error);
            return false;
        }
    measure_width(layout, walk);
    if (layout->request.point_count == 2)
        return true;
    copies_find(layout, walk);
    return form_read(layout, walk, error);
}

/* Too large for the stack. */
struct adoption_room {
    struct reading reading;
    struct walk walk;
};

/* Empties the layout, but for a copy of the head with a margin after it. */
static bool restart(struct layout *layout, struct span head, const struct table_request *request) {
    struct text start = layout->start;
    text_clear(&start);
    text_add_bytes(&start, head.start, span_length(head));
    const bool has_room = text_reserve(&start, TEXT_MARGIN);
    if (has_room)
        memset(start.data + start.length, 0, TEXT_MARGIN);
    memset(layout, 0, sizeof *layout);
    layout->request = *request;
    layout->start = start;
    layout->shape = -1;
    return has_room;
}

static bool choose_and_fill_in(struct layout *layout, struct adoption_room *scratch,
                               struct message *error) {
    const struct span start = {layout->start.data, layout->start.data + layout->start.length};
    if (!reading_choose(start, &layout->request, &scratch->reading, error))
        return false;
    layout->dialect = scratch->reading.dialect;
    layout->header_line = scratch->reading.header_line;
    memcpy(layout->points, scratch->reading.points, sizeof layout->points);
    return fill_in(layout, &scratch->walk, error);
}

bool layout_adopt(struct layout *layout, struct span head, const struct table_request *request,
                  struct message *error) {
    if (!restart(layout, head, request))
        return FAIL_MEMORY(error);
    struct adoption_room *scratch = malloc(sizeof *scratch);
    if (!scratch)
        return FAIL_MEMORY(error);
    const bool ok = choose_and_fill_in(layout, scratch, error);
    free(scratch);
    return ok;
}
