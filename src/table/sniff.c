/* Working out a table's dialect, header and columns. Every dialect and every early line is tried,
 * and the reading that explains the most rows wins. */
#include "table/table.h"

#include <stdlib.h>
#include <string.h>

enum { LINES_TRIED = 100, LINES_SCORED = 200, LINES_STUDIED = 2000 };

static const struct dialect dialects[] = {{';', false}, {'\t', false}, {'|', false},
                                          {',', false}, {' ', true},   {' ', false}};

struct reading {
    struct dialect dialect;
    struct columns points[2];
    struct span line; /* the header, or else the first row that reads */
    size_t count;     /* of its fields */
    int score;        /* rows that read; -1 when there is no reading */
    bool loose;       /* a header that could as well be a title or a comment */
    sgb_error objection;
};

struct sniffer {
    const struct table_request *request;
    struct span head;
    struct span fields[MAX_COLUMNS], sample[MAX_COLUMNS];
    const char *over_limit; /* a line with too many columns */
};

static size_t read_fields(struct span *rest, struct dialect dialect, struct span *fields,
                          struct record *record) {
    record_read(*rest, dialect, fields, MAX_COLUMNS, record);
    rest->start = record->next;
    return record->count < MAX_COLUMNS ? record->count : MAX_COLUMNS;
}

static int score(struct sniffer *sniffer, const struct reading *reading, struct span rest,
                 int lines) {
    int rows = 0;
    for (struct record record; lines > 0 && rest.start < rest.end; lines--) {
        size_t count = read_fields(&rest, reading->dialect, sniffer->sample, &record);
        rows += (!reading->loose || count == reading->count) &&
                row_has_numbers(reading->points, sniffer->sample, count);
    }
    return rows;
}

/* A header may stand in a comment. */
static struct span without_comment_mark(struct span text) {
    while (text.start < text.end && (*text.start == '#' || *text.start == '/'))
        text.start++;
    return text;
}

static bool try_columns(struct sniffer *sniffer, bool header, struct reading *reading) {
    reading->objection.status = SGB_OK;
    reading->points[1].at[ROLE_X] = -1;
    for (size_t i = 0; i < sniffer->request->point_count; i++) {
        sgb_error why;
        if ((header ? columns_from_header
                    : columns_from_data)(&reading->points[i], &sniffer->request->points[i],
                                         sniffer->fields, reading->count, &why))
            continue;
        if (why.status == SGB_OK)
            return false;
        reading->objection = why;
    }
    return true;
}

static void try_dialect(struct sniffer *sniffer, struct dialect dialect, bool header,
                        struct reading *best) {
    struct span rest = sniffer->head;
    for (int line = 0; line < LINES_TRIED && rest.start < rest.end; line++) {
        struct record record;
        struct span here = rest;
        bool comment = text_is_comment(here);
        if (header && comment && dialect.delimiter == ' ')
            rest = without_comment_mark(rest);
        struct reading reading = {dialect,
                                  .count = read_fields(&rest, dialect, sniffer->fields, &record),
                                  .loose = header && (comment || dialect.delimiter == ' ')};
        reading.line = (struct span){here.start, record.text.end};
        if (record.count > MAX_COLUMNS && dialect.delimiter != ' ' && !comment &&
            !sniffer->over_limit)
            sniffer->over_limit = here.start;
        if ((comment && !header) || !try_columns(sniffer, header, &reading) ||
            (header && reading.objection.status != SGB_BAD_ARGUMENT &&
             row_has_numbers(reading.points, sniffer->fields, reading.count)))
            continue;
        if (header && sniffer->request->points[0].chosen &&
            !columns_need_header(sniffer->request->points))
            reading.loose = true;
        reading.score =
            score(sniffer, &reading, header ? rest : here, LINES_SCORED - line - header);
        /* Between equals: a reading with no objection, and then the header nearest the rows. */
        bool same_line = best->score >= 0 && reading.line.start == best->line.start;
        if (reading.score > best->score ||
            (reading.score == best->score &&
             (same_line || !header
                  ? best->objection.status && !reading.objection.status && dialect.delimiter == ' '
                  : reading.line.start > best->line.start && (reading.score > 0 || best->loose))))
            *best = reading;
        if (header ? reading.score >= LINES_SCORED - line - 1 : reading.score > 0 && line >= 8)
            return;
    }
}

static void find_reading(struct sniffer *sniffer, bool header, struct reading *best) {
    best->score = -1;
    for (size_t i = 0; i < COUNT(dialects); i++)
        if (!sniffer->request->delimiter || sniffer->request->delimiter == dialects[i].delimiter)
            try_dialect(sniffer, dialects[i], header, best);
}

static size_t line_of(const struct sniffer *sniffer, const char *position) {
    return 1 + text_count_lines((struct span){sniffer->head.start, position});
}

static const char *const kind_names[] = {"latitude and longitude", "easting and northing",
                                         "geocentric X, Y and Z"};

/* False, with the error, when the header names the other kind of coordinates. */
static bool check_kind(struct sniffer *sniffer, const char *name, sgb_error *error) {
    const struct table_request *request = sniffer->request;
    struct table_request other = *request;
    struct reading reading = {0};
    sgb_kind wanted = request->points[0].kind,
             kind = wanted == SGB_GEOGRAPHIC ? SGB_PROJECTED : SGB_GEOGRAPHIC;
    other.points[0].kind = other.points[1].kind = kind;
    sniffer->request = &other;
    find_reading(sniffer, true, &reading);
    sniffer->request = request;
    return reading.score <= 0 || request->points[0].chosen ||
           FAIL(error, SGB_BAD_DATA,
                "%s: line %zu: the columns are %s, but the system has %s: name it like sad69%s",
                name, line_of(sniffer, reading.line.start), kind_names[kind], kind_names[wanted],
                kind == SGB_PROJECTED ? "/utm23s" : "");
}

static bool refuse_unreadable(const struct sniffer *sniffer, const char *name, sgb_error *error) {
    const struct table_request *request = sniffer->request;
    const struct point_request *wanted = request->points;
    if (text_is_blank(sniffer->head, (struct dialect){'\n', false}))
        return FAIL(error, SGB_BAD_DATA, "%s is empty", name);
    struct span line;
    struct record record;
    record_read(sniffer->head, dialects[0], &line, 1, &record);
    if (span_length(line) > 2 && *line.start == '"' &&
        memchr(line.start + 1, '"', span_length(line) - 1) == record.text.end - 1)
        return FAIL(error, SGB_BAD_DATA,
                    "%s: line 1 is one quoted cell: split the text into columns, and save it again",
                    name);
    if (wanted->chosen)
        return FAIL(error, SGB_BAD_DATA, "%s: no line has %s as different columns", name,
                    wanted->chosen);
    if (request->point_count == 2)
        return FAIL(error, SGB_BAD_DATA,
                    "%s: no header names a pair of points, like id, src_%s, src_%s, src_%s, "
                    "dst_%s, dst_%s, dst_%s",
                    name, axis_name(wanted[0].kind, 0), axis_name(wanted[0].kind, 1),
                    axis_name(wanted[0].kind, 2), axis_name(wanted[1].kind, 0),
                    axis_name(wanted[1].kind, 1), axis_name(wanted[1].kind, 2));
    return FAIL(
        error, SGB_BAD_DATA,
        "%s: no columns of %s in its first %d lines: head them %s and %s, or give --columns", name,
        kind_names[wanted->kind], LINES_TRIED, axis_name(wanted->kind, 0),
        axis_name(wanted->kind, 1));
}

static bool looks_numeric(struct span field) {
    struct span cell = field_content(field, NULL);
    struct angle angle;
    struct number number;
    return !cell_angle(cell, PACKING_DEGREES, &angle) || !cell_number(cell, &number);
}

/* A line above the table is copied as a title, so it must not be a row in disguise. Without a
 * header, such a line becomes the first row, and is then refused like any other bad one. */
static const char *check_titles(struct sniffer *sniffer, const struct reading *reading, bool header,
                                const char *name, sgb_error *error) {
    const int *at = reading->points[0].at;
    struct span rest = {sniffer->head.start, reading->line.start};
    for (struct record record; rest.start < rest.end;) {
        size_t count = read_fields(&rest, reading->dialect, sniffer->fields, &record), named = 0;
        if (text_is_comment(record.text) || (size_t)at[0] >= count || (size_t)at[1] >= count)
            continue;
        for (size_t i = 0; i < count; i++)
            named += reading->dialect.delimiter == ' '
                         ? heading_read(sniffer->fields[i]).meaning != MEANS_NOTHING
                         : !cell_is_empty(field_content(sniffer->fields[i], NULL));
        const char *cause = NULL;
        if (header && row_has_numbers(reading->points, sniffer->fields, count))
            cause = "a row of coordinates stands above the header";
        else if (!header &&
                 (row_has_numbers(reading->points, sniffer->fields, count) ||
                  (count >= reading->count - 1 && (looks_numeric(sniffer->fields[at[0]]) ||
                                                   looks_numeric(sniffer->fields[at[1]])))))
            return record.text.start;
        else if (!header && count >= reading->count && named >= 2)
            cause = "these headings do not say which columns are the coordinates: name them with "
                    "--columns, like --columns 2,3,4";
        if (cause) {
            error_set(error, SGB_BAD_DATA, "%s: line %zu: %s", name,
                      line_of(sniffer, record.text.start), cause);
            return NULL;
        }
    }
    return reading->line.start;
}

static bool is_unit_row(const struct reading *reading, const struct span *fields, size_t count) {
    size_t units = 0;
    for (int axis = 0; axis < 3; axis++) {
        int at = reading->points[0].at[axis];
        if (at >= 0 && (size_t)at < count && !heading_is_unit(fields[at]))
            return false;
        units += at >= 0 && (size_t)at < count && span_length(field_content(fields[at], NULL));
    }
    /* With a name beside them, dashes are a point that lacks its coordinates. */
    int id = reading->points[0].at[ROLE_ID];
    return units > 0 && (id < 0 || (size_t)id >= count || heading_is_unit(fields[id]));
}

static void exchange_axes(struct columns *columns) {
    int column = columns->at[0];
    char mark = columns->mark[0];
    columns->at[0] = columns->at[1];
    columns->mark[0] = columns->mark[1];
    columns->at[1] = column;
    columns->mark[1] = mark;
}

/* Without a header, a number after 2D coordinates is a height that the first row lacks or
 * misspells. Between commas it may as well be half of a number with a decimal comma, so it must
 * have had its place from the first row on. */
static void look_for_height(struct layout *layout, const struct span *fields, size_t count) {
    struct columns *point = layout->points;
    size_t next = (size_t)point->at[1] + 1;
    if (point->at[2] >= 0 || point->request.no_height || point->request.chosen || next >= count ||
        (layout->dialect.delimiter == ',' && next >= layout->column_count))
        return;
    struct span cell = field_content(fields[next], NULL);
    cell.start += cell.start < cell.end && *cell.start == '-';
    if (cell.start < cell.end && *cell.start >= '0' && *cell.start <= '9')
        point->at[2] = (int)next;
}

/* The table is as wide as its header or its widest row, less the columns that are empty throughout.
 */
static void study_rows(struct sniffer *sniffer, struct layout *layout, struct span rest) {
    bool widens = !layout->has_header && layout->dialect.delimiter != ',', first = true;
    struct record record;
    for (int line = 0; line < LINES_STUDIED && rest.start < rest.end; line++) {
        size_t count = read_fields(&rest, layout->dialect, sniffer->fields, &record);
        if (text_is_comment(record.text) || text_is_blank(record.text, layout->dialect))
            continue;
        while (count > layout->column_count &&
               cell_is_empty(field_content(sniffer->fields[count - 1], NULL)))
            count--;
        bool headed = layout->has_header && count && layout->names[count - 1].start;
        if (!layout->has_header)
            look_for_height(layout, sniffer->fields, count);
        if (count > layout->column_count && (widens || headed || (first && !layout->has_header)))
            layout->column_count = count;
        first = false;
        for (size_t i = 0; i < sniffer->request->point_count; i++)
            row_study(&layout->points[i], sniffer->fields, count);
    }
    for (size_t i = 0; i < sniffer->request->point_count; i++) {
        struct columns *columns = &layout->points[i];
        columns->exchanged |= columns->request.swap;
        if (columns->exchanged)
            exchange_axes(columns);
        if (!columns->angle_mark && layout->dialect.delimiter == ',')
            columns->angle_mark = '.';
    }
}

/* Whether both angles of the first row are whole degrees with their minutes in the next column. */
static bool splits_angles(const struct layout *layout, struct span *fields) {
    const struct columns *point = layout->points;
    struct record record;
    record_read(layout->first_row, layout->dialect, fields, MAX_COLUMNS, &record);
    for (int axis = 0; axis < 2; axis++) {
        int next = point->at[axis] + 1;
        struct angle degrees;
        struct number minutes;
        if (point->request.kind != SGB_GEOGRAPHIC || point->request.chosen ||
            next == point->at[1 - axis] || (size_t)next >= record.count || next >= MAX_COLUMNS ||
            cell_angle(field_content(fields[next - 1], NULL), PACKING_DEGREES, &degrees) ||
            degrees.mark || degrees.separator ||
            cell_number(field_content(fields[next], NULL), &minutes) || minutes.value < 0 ||
            minutes.value >= 60)
            return false;
    }
    return true;
}

static const char *line_end_at(const char *position, const char *end) {
    return position == end || *position == '\n'        ? "\n"
           : position + 1 < end && position[1] == '\n' ? "\r\n"
                                                       : "\r";
}

/* Copies the preamble, fills in the layout and moves the source to the first row. */
static bool adopt(struct table *table, struct sniffer *sniffer, const struct reading *reading,
                  bool header, const char *start, sgb_error *error) {
    struct layout *layout = &table->layout;
    struct record record;
    struct span rest = {start, sniffer->head.end};
    if (header)
        read_fields(&rest, reading->dialect, sniffer->fields, &record);
    const char *after_header = rest.start;
    struct span second = rest;
    if (header && is_unit_row(reading, sniffer->fields,
                              read_fields(&second, reading->dialect, sniffer->fields, &record)))
        rest = second;
    struct span first_row = {rest.start, rest.start};
    for (struct span later = rest; later.start < later.end && first_row.start == first_row.end;)
        if (row_has_numbers(reading->points, sniffer->fields,
                            read_fields(&later, reading->dialect, sniffer->fields, &record)))
            first_row = record.text;
    const char *base = sniffer->head.start;
    text_clear(&table->preamble);
    text_add_bytes(&table->preamble, base, (size_t)(first_row.end - base));
    if (!text_reserve(&table->preamble, TEXT_MARGIN))
        return FAIL_MEMORY(error);
#define IN_COPY(from, to)                                                                          \
    (struct span){table->preamble.data + ((from)-base), table->preamble.data + ((to)-base)}
    *layout = (struct layout){reading->dialect,
                              {reading->points[0], reading->points[1]},
                              .before = IN_COPY(base, start),
                              .header = IN_COPY(start, header ? reading->line.end : start),
                              .between = IN_COPY(after_header, rest.start),
                              .first_row = IN_COPY(first_row.start, first_row.end),
                              .has_header = header,
                              .line_end = line_end_at(reading->line.end, sniffer->head.end)};
    struct span names =
        reading->dialect.delimiter == ' ' ? without_comment_mark(layout->header) : layout->header;
    size_t count = header ? read_fields(&names, reading->dialect, layout->names, &record) : 0;
    while (count && cell_is_empty(field_content(layout->names[count - 1], NULL)))
        count--;
    for (size_t i = 0; i < sniffer->request->point_count; i++)
        for (int axis = 0; axis < 3; axis++)
            if (layout->points[i].at[axis] >= (int)count)
                count = (size_t)layout->points[i].at[axis] + 1;
    layout->column_count = count;
    study_rows(sniffer, layout, rest);
    if (sniffer->request->point_count == 1)
        quick_prepare(&layout->quick, layout->points, layout->dialect, layout->column_count);
    table->source.skip = (size_t)(rest.start - base);
    return !splits_angles(layout, sniffer->fields) ||
           FAIL(error, SGB_BAD_DATA,
                "%s: line %zu: degrees, minutes and seconds seem to stand in separate columns. "
                "Join each "
                "angle in one cell, like 20 30 15,1 S; if they are whole degrees, say so with "
                "--columns",
                table->source.name, line_of(sniffer, first_row.start));
}

static bool sniff(struct table *table, struct sniffer *sniffer, sgb_error *error) {
    const struct table_request *request = sniffer->request;
    const char *name = table->source.name;
    struct reading headed = {0}, bare = {.score = -1};
    find_reading(sniffer, true, &headed);
    if (request->point_count == 1 && !columns_need_header(request->points) && headed.score <= 0)
        find_reading(sniffer, false, &bare);
    if (sniffer->over_limit)
        return FAIL(error, SGB_BAD_DATA, "%s: line %zu: more than the limit of %d columns", name,
                    line_of(sniffer, sniffer->over_limit), MAX_COLUMNS);
    bool header = headed.score > 0 ||
                  (headed.score == 0 &&
                   (bare.score <= 0 ||
                    (!headed.loose && headed.dialect.delimiter == bare.dialect.delimiter)));
    const struct reading *reading = header ? &headed : &bare;
    if (!header && !check_kind(sniffer, name, error))
        return false;
    if (!header && bare.score <= 0 && (bare.score < 0 || !bare.objection.status))
        return refuse_unreadable(sniffer, name, error);
    if (reading->objection.status == SGB_BAD_ARGUMENT)
        return FAIL(error, SGB_BAD_ARGUMENT, "%s", reading->objection.message);
    const char *start = check_titles(sniffer, reading, header, name, error);

    if (start && reading->objection.status)
        return FAIL(error, SGB_BAD_DATA, "%s: line %zu: %s", name,
                    line_of(sniffer, reading->line.start), reading->objection.message);
    return start && adopt(table, sniffer, reading, header, start, error);
}

bool table_read_layout(struct table *table, const struct table_request *request, sgb_error *error) {
    struct sniffer *sniffer = calloc(1, sizeof *sniffer);
    if (!sniffer)
        return FAIL_MEMORY(error);
    sniffer->request = request;
    sniffer->head = source_head(&table->source);
    bool ok = sniff(table, sniffer, error);
    free(sniffer);
    return ok;
}
