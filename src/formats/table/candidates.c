#include "formats/table/candidates.h"

#include "formats/table/chosen.h"
#include "formats/table/spot.h"

#include <string.h>

/* Without a header, the point starts within this many columns. */
enum { COLUMNS_TRIED = 16 };

/* NULL when the list is full. It counts once the caller says so. */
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

/* A point with two names before it must lie in Brazil as it stands: the second may be its latitude.
 */
static void take_line(struct reading *reading, size_t line, const double xy[2]) {
    const struct columns *point = reading->points;
    memcpy(reading->xy[line - 1], xy, sizeof *reading->xy);
    reading->rows++;
    reading->likely += (point->at[0] > 1 && !reading->header_line ? spot_is_sound : spot_could_be)(
        point->request.kind, xy[0], xy[1]);
}

static bool is_whole(struct span cell) {
    return cell_starts_with_a_digit(cell) && !memchr(cell.start, '.', span_length(cell)) &&
           !memchr(cell.start, ',', span_length(cell));
}

int count_parts(const struct columns *columns, struct cells cells) {
    int parts = 3;
    for (int axis = 0; axis < 2; axis++) {
        struct angle degrees;
        const int first = columns->at[axis],
                  room = columns->at[1 - axis] > first ? columns->at[1 - axis] - first : 3;
        if (cell_angle(cell_at(cells, first), PACKING_DEGREES, &degrees))
            return 0;
        if (degrees.mark || degrees.separator)
            return 1;
        int own = 1;
        for (; own < room && own < 3 && (own == 1 || is_whole(cell_at(cells, first + 1))); own++) {
            const struct span cell = cell_at(cells, first + own);
            if (!cell_starts_with_a_digit(cell) || *cell.start == '-' ||
                strspn(cell.start, "0123456789") > 2)
                break;
        }
        parts = own < parts ? own : parts;
    }
    return parts > 1 ? parts : 0;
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

/* Numbers in --columns fit any line, so there a header is a line with words in those columns. */
static bool is_header(struct candidates *candidates, struct span text, struct dialect dialect,
                      struct columns points[2]) {
    struct header *header = &candidates->header;
    struct record record;
    header_read(header, text, dialect, &record);
    if (!choose_all(header, candidates->request, points) || spot_in_line(record.text))
        return false;
    const struct cells cells = {header->names, header->count};
    const struct span x = cell_at(cells, points->at[0]), y = cell_at(cells, points->at[1]);
    const struct span between = cell_at(cells, points->at[0] + 1);
    if (dialect.delimiter == ' ' && points->at[1] == points->at[0] + 2 &&
        span_length(between) == 1 && *between.start == 'e')
        return false; /* "Latitude e longitude" is prose */
    return !points->request.chosen || chosen_needs_header(&points->request) ||
           !(cell_starts_with_a_digit(x) || cell_starts_with_a_digit(y) ||
             row_has_numbers(points, cells, NULL) ||
             (heading_is_unit(x) && heading_is_unit(y) &&
              !header->headings[points->at[0]].meaning));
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
    for (walk_begin(rows, at->rest, at->next_line, at->dialect); walk_next(rows, LINES_JUDGED);) {
        if (!row_has_numbers(reading->points, rows->cells, xy)) {
            if (reading->rows == 0 && is_header(candidates, rows->record.text, at->dialect, next))
                return;
        } else if (!could_be_a_title || rows->cells.count == width) {
            take_line(reading, rows->line, xy);
        } else {
            other_widths++;
        }
    }
    reading->rows = other_widths > reading->rows ? 0 : reading->rows;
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
    for (walk_begin(walk, candidates->head, 1, dialect);
         !(reading && reading->rows) && walk_next(walk, LINES_TRIED);) {
        if (is_a_point_in_an_earlier_reading(candidates, walk->line) ||
            !is_header(candidates, walk->record.text, dialect, points) ||
            !(reading = start_reading(candidates, dialect)))
            continue;
        memcpy(reading->points, points, candidates->request->point_count * sizeof *points);
        reading->header_line = walk->line;
        read_under_header(candidates, reading);
    }
    candidates->count += reading != NULL;
}

/* ---- Without one ---- */

static bool is_numeric(const struct columns *columns, struct span cell) {
    struct angle angle;
    struct number number;
    return (!cell_number(cell, &number) && !cell_names_a_zone(cell)) ||
           (columns->request.kind == SGB_GEOGRAPHIC && !cell_angle(cell, PACKING_DEGREES, &angle) &&
            (angle.mark || angle.separator));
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
    return (is_numeric(columns, name) && !is_a_name) || is_no_height || is_half_a_point ||
           (is_numeric(columns, cell_at(cells, end)) &&
            is_numeric(columns, cell_at(cells, beside(cells, end, 1))));
}

/* 1, 2, 3 beside numbers with decimals names the points. */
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

static void add_bare(struct candidates *candidates, struct dialect dialect, int first, int parts,
                     bool has_letters) {
    struct reading *reading = start_reading(candidates, dialect);
    struct walk *rows = &candidates->rows;
    double xy[2];
    if (!reading)
        return;
    struct columns *columns = reading->points;
    const int step = parts + has_letters;
    columns->axes_unnamed = true;
    columns->parts = parts;
    columns->at[0] = first;
    columns->at[1] = first + step;
    columns->at[ROLE_ID] = first > 0 ? 0 : -1;
    for (walk_begin(rows, candidates->head, 1, dialect); walk_next(rows, LINES_JUDGED);) {
        if (!row_has_numbers(columns, rows->cells, xy) ||
            !are_spelled_alike(columns, rows->cells) ||
            (parts == 2 && !has_decimal_minutes(columns, rows->cells)) ||
            (has_letters && !cell_hemisphere(cell_at(rows->cells, first + parts))))
            continue;
        take_line(reading, rows->line, xy);
        if (reading->rows == 1 && is_numeric(columns, cell_at(rows->cells, first + 2 * step)))
            columns->at[2] = first + 2 * step;
        reading->loose += has_loose_number(columns, rows->cells, first + 2 * step);
    }
    candidates->count += reading->rows && !counts_its_rows(reading);
}

static void add_chosen(struct candidates *candidates, struct dialect dialect) {
    struct reading *reading = start_reading(candidates, dialect);
    struct walk *rows = &candidates->rows;
    struct columns points[2];
    double xy[2];
    for (walk_begin(rows, candidates->head, 1, dialect);
         reading && walk_next(rows, LINES_JUDGED);) {
        bool found = true;
        for (size_t i = 0; i < candidates->request->point_count; i++) {
            columns_reset(&points[i], &candidates->request->points[i]);
            points[i].axes_unnamed = true;
            found = found && chosen_find(&points[i], rows->fields, rows->cells.count);
        }
        if (!found || !row_has_numbers(points, rows->cells, xy))
            continue;
        memcpy(reading->points, points, candidates->request->point_count * sizeof *points);
        take_line(reading, rows->line, xy);
    }
    candidates->count += reading && reading->rows;
}

void candidates_add_bare(struct candidates *candidates, struct dialect dialect) {
    const struct point_request *request = candidates->request->points;
    const int most_parts = request->kind == SGB_GEOGRAPHIC && !dialect.glue ? 3 : 1;
    if (request->chosen && !chosen_needs_header(request))
        add_chosen(candidates, dialect);
    if (request->chosen || candidates->request->point_count > 1)
        return;
    size_t widest = 0;
    for (walk_begin(&candidates->rows, candidates->head, 1, dialect);
         walk_next(&candidates->rows, LINES_JUDGED);)
        widest = candidates->rows.cells.count > widest ? candidates->rows.cells.count : widest;
    for (int first = 0; first < COLUMNS_TRIED && (size_t)first + 1 < widest; first++)
        for (int parts = 1; parts <= most_parts; parts++)
            for (int letters = 0; letters <= (most_parts > 1); letters++)
                add_bare(candidates, dialect, first, parts, letters);
}
