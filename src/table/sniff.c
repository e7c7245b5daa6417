/* Working out a table's dialect, header and columns. Every dialect and every early line is tried,
 * and the reading that explains the most rows wins. */
#include "table/sniff.h"

#include <stdlib.h>
#include <string.h>

enum { LINES_TRIED = 100, LINES_SCORED = 200 };

static const struct dialect dialects[] = {{';', false}, {'\t', false}, {'|', false},
                                          {',', false}, {' ', true},   {' ', false}};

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
        if (!header && row_has_numbers(reading->points, sniffer->fields, count))
            return record.text.start; /* even after a #, which table_read_row judges */
        if (text_is_comment(record.text) || (size_t)at[0] >= count || (size_t)at[1] >= count)
            continue;
        for (size_t i = 0; i < count; i++)
            named += reading->dialect.delimiter == ' '
                         ? heading_read(sniffer->fields[i]).meaning != MEANS_NOTHING
                         : !cell_is_empty(field_content(sniffer->fields[i], NULL));
        const char *cause = NULL;
        if (header && row_has_numbers(reading->points, sniffer->fields, count))
            cause = "a row of coordinates stands above the header";
        else if (!header && count >= reading->count - 1 &&
                 (looks_numeric(sniffer->fields[at[0]]) || looks_numeric(sniffer->fields[at[1]])))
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
    return start && layout_adopt(table, sniffer, reading, header, start, error);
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
