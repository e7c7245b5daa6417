#include "formats/table/candidates.h"

#include "formats/table/chosen.h"
#include "formats/table/spot.h"

#include <string.h>

/* Without a header, the point starts within this many columns. */
enum { COLUMNS_TRIED = 16 };

/* Prepares the next free place of the list, which keep_reading then adds to it. NULL when the list
 * is full. */
static struct reading *start_reading(struct candidates *candidates, struct dialect dialect) {
    if (candidates->count == MAX_READINGS)
        return NULL;
    struct reading *reading = &candidates->list[candidates->count];
    *reading = (struct reading){.dialect = dialect};
    for (size_t line = 0; line < LINES_JUDGED; line++)
        reading->xy[line][0] = reading->xy[line][1] = NAN;
    for (size_t i = 0; i < 2; i++)
        columns_reset(&reading->points[i], &candidates->request->points[i]);
    return reading;
}

static void keep_reading(struct candidates *candidates) {
    candidates->count++;
}

/* Without a header, the cell before a point in the third column or later could be its latitude. So
 * that point is likely only if it lies in Brazil as it stands, unswapped and with its own signs. */
static bool is_likely(const struct reading *reading, const double xy[2]) {
    const struct columns *point = reading->points;
    if (!reading->header_line && point->at[0] > 1)
        return spot_is_sound(point->request.kind, xy[0], xy[1]);
    return spot_could_be(point->request.kind, xy[0], xy[1]);
}

static void take_line(struct reading *reading, size_t line, const double xy[2]) {
    memcpy(reading->xy[line - 1], xy, sizeof *reading->xy);
    reading->rows++;
    if (is_likely(reading, xy))
        reading->likely++;
}

static bool is_whole(struct span cell) {
    return cell.start && cell_starts_with_a_digit(cell) &&
           !memchr(cell.start, '.', span_length(cell)) &&
           !memchr(cell.start, ',', span_length(cell));
}

static bool could_be_sixtieths(struct span cell) {
    return cell_starts_with_a_digit(cell) && *cell.start != '-' &&
           strspn(cell.start, "0123456789") <= 2;
}

/* How many columns the whole degrees of that axis take, with any minutes and seconds after them. */
static int count_parts_of_axis(const struct columns *columns, struct cells cells, int axis) {
    const int first = columns->at[axis], other = columns->at[1 - axis];
    const int room = other > first ? other - first : 3;
    const struct span minutes = cell_at(cells, first + 1), seconds = cell_at(cells, first + 2);
    if (room < 2 || !could_be_sixtieths(minutes))
        return 1;
    if (room < 3 || !is_whole(minutes) || !could_be_sixtieths(seconds))
        return 2;
    return 3;
}

int count_parts(const struct columns *columns, struct cells cells) {
    int fewest = 3;
    for (int axis = 0; axis < 2; axis++) {
        struct angle degrees;
        if (cell_angle(cell_at(cells, columns->at[axis]), PACKING_DEGREES, &degrees))
            return 0;
        if (degrees.mark || degrees.separator)
            return 1;
        const int parts = count_parts_of_axis(columns, cells, axis);
        if (parts < fewest)
            fewest = parts;
    }
    return fewest > 1 ? fewest : 0;
}

/* ---- With a header ---- */

static bool choose_all(const struct header *header, const struct table_request *request,
                       struct columns points[2]) {
    for (size_t i = 0; i < 2; i++)
        columns_reset(&points[i], &request->points[i]);
    return header_choose(header, &points[0]) &&
           (request->point_count == 1 || header_choose(header, &points[1]));
}

bool line_is_a_header(struct span line, struct dialect dialect, const struct table_request *request,
                      struct header *header) {
    struct table_request by_headings = *request;
    struct columns points[2];
    struct record record;
    by_headings.points[0].chosen = by_headings.points[1].chosen = NULL;
    header_read(header, line, dialect, &record);
    return choose_all(header, &by_headings, points) && !spot_in_line(record.text);
}

/* As in the title "Latitude e longitude". */
static bool is_prose(const struct columns *point, struct cells cells, struct dialect dialect) {
    const struct span between = cell_at(cells, point->at[0] + 1);
    return dialect.delimiter == ' ' && point->at[1] == point->at[0] + 2 &&
           span_length(between) == 1 && *between.start == 'e';
}

/* Whether the coordinates' columns hold words, rather than numbers or units. */
static bool has_words_for_coordinates(const struct header *header, const struct columns *point) {
    const struct cells cells = {header->names, header->count};
    const struct span x = cell_at(cells, point->at[0]), y = cell_at(cells, point->at[1]);
    if (cell_starts_with_a_digit(x) || cell_starts_with_a_digit(y) ||
        row_has_numbers(point, cells, NULL))
        return false;
    const bool are_units =
        heading_is_unit(x) && heading_is_unit(y) && !header->headings[point->at[0]].meaning;
    return !are_units;
}

/* Numbers in --columns fit any line, so there a header is a line with words in those columns. */
static bool is_header(struct candidates *candidates, struct span text, struct dialect dialect,
                      struct columns points[2]) {
    struct header *header = &candidates->header;
    struct record record;
    header_read(header, text, dialect, &record);
    if (!choose_all(header, candidates->request, points) || spot_in_line(record.text))
        return false;
    if (is_prose(points, (struct cells){header->names, header->count}, dialect))
        return false;
    const bool is_chosen_by_numbers =
        points->request.chosen && !chosen_needs_header(&points->request);
    return !is_chosen_by_numbers || has_words_for_coordinates(header, points);
}

/* Reads up to the next header. Words on a line by themselves, or in a comment, could as well be a
 * title: they head a table only if most of its rows have as many fields. */
static void read_under_header(struct candidates *candidates, struct reading *reading) {
    const struct walk *at = &candidates->walk;
    struct walk *rows = &candidates->rows;
    const size_t width = candidates->header.count;
    const bool could_be_a_title = text_is_comment(at->record.text) || at->dialect.delimiter == ' ';
    size_t other_widths = 0;
    struct columns next[2];
    double xy[2];
    walk_begin(rows, at->rest, at->next_line, at->dialect);
    while (walk_next(rows, LINES_JUDGED)) {
        if (!row_has_numbers(reading->points, rows->cells, xy)) {
            if (reading->rows == 0 && is_header(candidates, rows->record.text, at->dialect, next))
                return;
        } else if (!could_be_a_title || rows->cells.count == width) {
            take_line(reading, rows->line, xy);
        } else {
            other_widths++;
        }
    }
    if (other_widths > reading->rows)
        reading->rows = 0;
    reading->loose = could_be_a_title && reading->rows == 0;
}

/* Such a line is no header in any dialect, and need not be read word by word. */
static bool is_a_point_in_an_earlier_reading(const struct candidates *candidates, size_t line) {
    for (const struct reading *one = candidates->list; one < candidates->list + candidates->count;
         one++)
        if (spot_is_sound(one->points->request.kind, one->xy[line - 1][0], one->xy[line - 1][1]))
            return true;
    return false;
}

/* A table starts at the first header that has a row under it; failing that, at the last header. */
void candidates_add_headed(struct candidates *candidates, struct dialect dialect) {
    struct walk *walk = &candidates->walk;
    struct reading *reading = NULL;
    struct columns points[2];
    walk_begin(walk, candidates->head, 1, dialect);
    while (walk_next(walk, LINES_TRIED)) {
        if (is_a_point_in_an_earlier_reading(candidates, walk->line))
            continue;
        if (!is_header(candidates, walk->record.text, dialect, points))
            continue;
        reading = start_reading(candidates, dialect);
        if (!reading)
            return;
        memcpy(reading->points, points, candidates->request->point_count * sizeof *points);
        reading->header_line = walk->line;
        read_under_header(candidates, reading);
        if (reading->rows)
            break;
    }
    if (reading)
        keep_reading(candidates);
}

/* ---- Without one ---- */

static bool is_numeric(const struct columns *columns, struct span cell) {
    struct angle angle;
    struct number number;
    const bool is_a_number = !cell_number(cell, &number);
    if (is_a_number && !cell_names_a_zone(cell))
        return true;
    if (columns->request.kind != SGB_GEOGRAPHIC)
        return false;
    const bool is_an_angle = !cell_angle(cell, PACKING_DEGREES, &angle);
    return is_an_angle && (angle.mark || angle.separator);
}

static bool is_a_count(struct span cell) {
    return span_length(cell) && strspn(cell.start, "0123456789") >= span_length(cell);
}

/* The two angles of a point are spelled alike, so S1 beside -25.4 is a name, and in "-20 -47 12"
 * the 12 is not minutes. */
static bool are_spelled_alike(const struct columns *columns, struct cells cells) {
    struct angle first, second;
    if (columns->request.kind != SGB_GEOGRAPHIC)
        return columns->request.kind != SGB_GEOCENTRIC ||
               is_numeric(columns, cell_at(cells, columns->at[1] + 1));
    row_angle(columns, 0, cells, PACKING_DEGREES, &first);
    row_angle(columns, 1, cells, PACKING_DEGREES, &second);
    const bool is_a_name = first.hemisphere && !first.mark && !first.separator &&
                           (!second.hemisphere || second.mark || second.separator);
    return !is_a_name && (first.separator == ' ') == (second.separator == ' ');
}

/* Whole minutes could be the halves of a number with a decimal comma. */
static bool has_decimal_minutes(const struct columns *columns, struct cells cells) {
    return !is_whole(cell_at(cells, columns->at[0] + 1)) &&
           !is_whole(cell_at(cells, columns->at[1] + 1));
}

/* The next column that way, past any that is only a hemisphere. */
static int beside(struct cells cells, int column, int step) {
    return column + step * (cell_hemisphere(cell_at(cells, column + step)) ? 2 : 1);
}

/* A count before the point is its name, and a number after it its height. Any other is unexplained.
 */
static bool has_loose_number(const struct columns *columns, struct cells cells, int end) {
    const int before = beside(cells, columns->at[0], -1);
    const struct span name = cell_at(cells, before);
    const bool is_a_name = is_a_count(name) && before == columns->at[0] - 1 &&
                           !is_numeric(columns, cell_at(cells, before - 1));
    struct number height;
    const bool is_no_height = columns->request.kind != SGB_GEOCENTRIC &&
                              !cell_number(cell_at(cells, end), &height) &&
                              fabs(height.value) >= SGB_HEIGHT_LIMIT;
    const bool is_half_a_point = cell_hemisphere(cell_at(cells, end)) &&
                                 is_numeric(columns, cell_at(cells, end + 1)) &&
                                 is_numeric(columns, cell_at(cells, end + 2));
    const bool has_one_before = is_numeric(columns, name) && !is_a_name;
    const bool has_two_after = is_numeric(columns, cell_at(cells, end)) &&
                               is_numeric(columns, cell_at(cells, beside(cells, end, 1)));
    return has_one_before || has_two_after || is_no_height || is_half_a_point;
}

/* Rising whole numbers beside numbers with decimals are the names of the points, not coordinates.
 */
static bool counts_its_rows(const struct reading *reading) {
    double last = NAN;
    bool has_decimals = false;
    for (size_t line = 0; line < LINES_JUDGED; line++) {
        const double *xy = reading->xy[line];
        if (isnan(xy[0]))
            continue;
        if (xy[0] != floor(xy[0]) || xy[0] < 0 || xy[0] <= last)
            return false;
        last = xy[0];
        has_decimals |= xy[1] != floor(xy[1]);
    }
    return reading->rows > 1 && has_decimals;
}

/* Where a point could stand in a row that no header explains. */
struct placing {
    int first;        /* the column of its first coordinate */
    int parts;        /* columns to an angle */
    bool has_letters; /* a column for the hemisphere follows each angle */
};

static bool row_fits(const struct columns *columns, struct placing placing, struct cells cells) {
    if (!are_spelled_alike(columns, cells))
        return false;
    if (placing.parts == 2 && !has_decimal_minutes(columns, cells))
        return false;
    return !placing.has_letters || cell_hemisphere(cell_at(cells, placing.first + placing.parts));
}

static void add_bare(struct candidates *candidates, struct dialect dialect,
                     struct placing placing) {
    struct reading *reading = start_reading(candidates, dialect);
    struct walk *rows = &candidates->rows;
    double xy[2];
    if (!reading)
        return;
    struct columns *columns = reading->points;
    const int step = placing.has_letters ? placing.parts + 1 : placing.parts;
    const int after_the_point = placing.first + 2 * step;
    columns->axes_unnamed = true;
    columns->parts = placing.parts;
    columns->at[0] = placing.first;
    columns->at[1] = placing.first + step;
    columns->at[ROLE_ID] = placing.first > 0 ? 0 : -1;
    walk_begin(rows, candidates->head, 1, dialect);
    while (walk_next(rows, LINES_JUDGED)) {
        if (!row_has_numbers(columns, rows->cells, xy) || !row_fits(columns, placing, rows->cells))
            continue;
        take_line(reading, rows->line, xy);
        if (reading->rows == 1 && is_numeric(columns, cell_at(rows->cells, after_the_point)))
            columns->at[2] = after_the_point;
        if (has_loose_number(columns, rows->cells, after_the_point))
            reading->loose++;
    }
    if (reading->rows && !counts_its_rows(reading))
        keep_reading(candidates);
}

/* False when the row lacks a column of --columns. */
static bool find_chosen(const struct table_request *request, struct cells cells,
                        struct columns points[2]) {
    for (size_t i = 0; i < request->point_count; i++) {
        columns_reset(&points[i], &request->points[i]);
        points[i].axes_unnamed = true;
        if (!chosen_find(&points[i], cells.fields, cells.count))
            return false;
    }
    return true;
}

static void add_chosen(struct candidates *candidates, struct dialect dialect) {
    struct reading *reading = start_reading(candidates, dialect);
    struct walk *rows = &candidates->rows;
    struct columns points[2];
    double xy[2];
    if (!reading)
        return;
    walk_begin(rows, candidates->head, 1, dialect);
    while (walk_next(rows, LINES_JUDGED)) {
        if (!find_chosen(candidates->request, rows->cells, points))
            continue;
        if (!row_has_numbers(points, rows->cells, xy))
            continue;
        memcpy(reading->points, points, candidates->request->point_count * sizeof *points);
        take_line(reading, rows->line, xy);
    }
    if (reading->rows)
        keep_reading(candidates);
}

static size_t widest_row(struct candidates *candidates, struct dialect dialect) {
    struct walk *rows = &candidates->rows;
    size_t widest = 0;
    walk_begin(rows, candidates->head, 1, dialect);
    while (walk_next(rows, LINES_JUDGED))
        if (rows->cells.count > widest)
            widest = rows->cells.count;
    return widest;
}

void candidates_add_bare(struct candidates *candidates, struct dialect dialect) {
    const struct point_request *request = candidates->request->points;
    if (request->chosen && !chosen_needs_header(request))
        add_chosen(candidates, dialect);
    if (request->chosen || candidates->request->point_count > 1)
        return;
    const bool may_split_angles = request->kind == SGB_GEOGRAPHIC && !dialect.glue;
    const int most_parts = may_split_angles ? 3 : 1;
    const size_t widest = widest_row(candidates, dialect);
    for (int first = 0; first < COLUMNS_TRIED && (size_t)first + 1 < widest; first++)
        for (int parts = 1; parts <= most_parts; parts++) {
            add_bare(candidates, dialect, (struct placing){.first = first, .parts = parts});
            if (may_split_angles)
                add_bare(candidates, dialect,
                         (struct placing){.first = first, .parts = parts, .has_letters = true});
        }
}
