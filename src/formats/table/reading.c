/* The choice between readings. One with a header outranks any without. Of two that read one line,
 * the one that explains all its numbers wins, and then the one with more points around Brazil. If
 * two are left that give different points, the file is refused. */
#include "formats/table/candidates.h"

#include "formats/table/chosen.h"
#include "formats/table/remedies.h"

#include <stdlib.h>
#include <string.h>

static bool is_loose(const struct reading *reading) {
    return reading->loose * 2 > reading->rows;
}

enum overlap { APART, AGREE, DISAGREE };

/* Signs are left out: one reading may have a hemisphere in the cell, and another beside it. */
static enum overlap compare(const struct reading *a, const struct reading *b) {
    enum overlap overlap = APART;
    for (size_t line = 0; line < LINES_JUDGED; line++) {
        const double apart = fabs(fabs(a->xy[line][0]) - fabs(b->xy[line][0])) +
                             fabs(fabs(a->xy[line][1]) - fabs(b->xy[line][1]));
        if (apart > 1e-9)
            return DISAGREE;
        if (!isnan(apart))
            overlap = AGREE;
    }
    return overlap;
}

static bool outranks(const struct reading *a, const struct reading *b) {
    if (is_loose(a) != is_loose(b))
        return is_loose(b);
    if (a->likely != b->likely)
        return a->likely > b->likely;
    /* Far from Brazil nothing tells, and the point is taken to come first. */
    return a->likely == 0 && a->dialect.delimiter == b->dialect.delimiter &&
           a->points->at[0] < b->points->at[0];
}

static bool stands(const struct candidates *candidates, const struct reading *reading) {
    for (const struct reading *other = candidates->list;
         other < candidates->list + candidates->count; other++)
        if (outranks(other, reading) && compare(other, reading) == DISAGREE)
            return false;
    return reading->rows;
}

/* Lines that the others would read are not lost: each is then rejected, as it holds a point. */
static const struct reading *widest_standing(const struct candidates *candidates) {
    const struct reading *best = NULL;
    for (const struct reading *one = candidates->list; one < candidates->list + candidates->count;
         one++)
        if ((!best || one->rows > best->rows) && stands(candidates, one))
            best = one;
    return best;
}

static size_t first_line_of(const struct reading *reading) {
    size_t line = 0;
    while (line + 1 < LINES_JUDGED && isnan(reading->xy[line][0]))
        line++;
    return line + 1;
}

static const char *delimiter_name(const struct reading *reading) {
    static const char delimiters[] = ",;\t| ";
    static const char *const names[] = {"comma", "semicolon", "tab", "bar", "space"};
    return names[strchr(delimiters, reading->dialect.delimiter) - delimiters];
}

/* The reading that gives the point a name is offered first. */
static bool refuse_tie(const struct reading *first, const struct reading *second,
                       struct message *error) {
    if (second->points->at[0] > first->points->at[0])
        return refuse_tie(second, first, error);
    char lists[2][CHOSEN_LIST_ROOM];
    const bool by_delimiter = first->dialect.delimiter != second->dialect.delimiter;
    const char *option = by_delimiter ? "--delimiter" : "--columns";
    const char *one = by_delimiter ? delimiter_name(first) : chosen_list(first->points, lists[0]);
    const char *other =
        by_delimiter ? delimiter_name(second) : chosen_list(second->points, lists[1]);
    /* Two ways to join words into values may give the same column numbers. */
    const bool settles_it = strcmp(one, other) != 0;
    return FAIL(error, SGB_BAD_DATA, "reading-ambiguous",
                "line %p: these numbers can be read in more than one way: give %p or %p",
                AT_LINE(first_line_of(first)), REMEDY_COMPLETE_IF(settles_it, option, one),
                REMEDY_COMPLETE_IF(settles_it, option, other));
}

static bool refuse_loose_numbers(const struct reading *reading, struct message *error) {
    error_set(error, SGB_BAD_DATA, "reading-ambiguous",
              "there is no header, and these numbers can be read in more than one way");
    if (reading->dialect.delimiter == ',')
        message_add(error, " (do decimal commas split them?)");
    return chosen_suggest(reading->points, first_line_of(reading), error);
}

static bool take_if_alone(const struct candidates *candidates, const struct reading *best,
                          struct reading *reading, struct message *error) {
    if (is_loose(best))
        return refuse_loose_numbers(best, error);
    for (const struct reading *other = candidates->list;
         other < candidates->list + candidates->count; other++)
        if (compare(best, other) == DISAGREE && stands(candidates, other))
            return refuse_tie(best, other, error);
    *reading = *best;
    return true;
}

/* ---- No reading ---- */

static const char *const kind_names[] = {[SGB_GEOGRAPHIC] = N_("latitude and longitude"),
                                         [SGB_PROJECTED] = N_("easting and northing"),
                                         [SGB_GEOCENTRIC] = N_("geocentric X, Y and Z")};

static void list(struct candidates *candidates, const struct table_request *request, bool headed) {
    candidates->request = request;
    candidates->count = 0;
    for (const struct dialect *dialect = every_dialect; dialect < every_dialect + DIALECT_COUNT;
         dialect++) {
        if (request->delimiter && request->delimiter != dialect->delimiter)
            continue;
        if (!headed)
            candidates_add_bare(candidates, *dialect);
        else if (!dialect->names)
            candidates_add_headed(candidates, *dialect);
    }
}

static bool check_kind(struct candidates *candidates, const struct table_request *request,
                       struct message *error) {
    struct table_request other = *request;
    const sgb_kind wanted = request->points->kind,
                   kind = wanted == SGB_GEOGRAPHIC ? SGB_PROJECTED : SGB_GEOGRAPHIC;
    other.points[0].kind = other.points[1].kind = kind;
    list(candidates, &other, true);
    const struct reading *reading = widest_standing(candidates);
    if (!reading || request->points->chosen)
        return true;
    const char *example = kind == SGB_PROJECTED ? "sad69/utm23s" : "sad69";
    error_set(error, SGB_BAD_DATA, "columns-of-other-kind",
              "line %p: the columns are %p, but the system has %p: name it%p",
              AT_LINE(reading->header_line), WORDS(kind_names[kind]), WORDS(kind_names[wanted]),
              COMMAND_ONLY(PHRASE(" like %s", example)));
    if (kind == SGB_PROJECTED)
        attach_unknown_zone(error, request->points);
    else
        attach_form(error, request->points, "/geo");
    return false;
}

static bool check_width(struct candidates *candidates, struct message *error) {
    struct walk *walk = &candidates->walk;
    for (const struct dialect *dialect = every_dialect; dialect->delimiter != ' '; dialect++) {
        walk_begin(walk, candidates->head, 1, *dialect);
        while (walk_next(walk, 2))
            if (walk->record.count > MAX_COLUMNS && !text_is_comment(walk->record.text))
                return FAIL(error, SGB_BAD_DATA, "too-many-columns",
                            "line %p: more than the limit of %d columns", AT_LINE(walk->line),
                            MAX_COLUMNS);
    }
    return true;
}

static bool starts_with_one_quoted_cell(struct span head) {
    struct span line;
    struct record record;
    record_read(head, every_dialect[0], &line, 1, &record);
    return span_length(line) > 2 && *line.start == '"' &&
           memchr(line.start + 1, '"', span_length(line) - 1) == record.text.end - 1;
}

static bool refuse_unreadable(struct span head, const struct table_request *request,
                              struct message *error) {
    const sgb_kind first = request->points[0].kind, second = request->points[1].kind;
    const struct message_part *choice = PARTIAL_REMEDY("--columns", "LIST");
    if (starts_with_one_quoted_cell(head))
        return FAIL(error, SGB_BAD_DATA, "line-is-one-cell",
                    "line %p is one quoted cell: split the text into columns, and save it again",
                    AT_LINE(1));
    if (request->points->chosen)
        return FAIL(error, SGB_BAD_DATA, "chosen-columns-missing",
                    "no line has %s as different columns of coordinates", request->points->chosen);
    if (request->point_count == 2)
        return FAIL(error, SGB_BAD_DATA, "no-coordinate-columns",
                    "no header names a pair of points, like id, src_%s, src_%s, src_%s, dst_%s, "
                    "dst_%s, dst_%s: head them so, or give %p",
                    axis_name(first, 0), axis_name(first, 1), axis_name(first, 2),
                    axis_name(second, 0), axis_name(second, 1), axis_name(second, 2), choice);
    return FAIL(error, SGB_BAD_DATA, "no-coordinate-columns",
                "no columns of %p in its first %d lines: head them %s and %s, or give %p",
                WORDS(kind_names[first]), LINES_TRIED, axis_name(first, 0), axis_name(first, 1),
                choice);
}

/* ---- The choice ---- */

/* A header with no row that reads still heads an empty table, or one whose rows are all bad. */
static bool take_empty_header(const struct candidates *candidates, struct reading *reading) {
    const struct reading *best = NULL;
    for (const struct reading *one = candidates->list; one < candidates->list + candidates->count;
         one++)
        if (!best || (best->loose && !one->loose))
            best = one;
    if (best)
        *reading = *best;
    return best;
}

/* A header without rows gives way to a reading without a header only if it could be a title, or has
 * another delimiter. */
static bool header_outranks(const struct reading *headed, const struct reading *bare) {
    return !bare || (!headed->loose && headed->dialect.delimiter == bare->dialect.delimiter);
}

static bool choose(struct candidates *candidates, const struct table_request *request,
                   struct reading *reading, struct message *error) {
    if (!check_width(candidates, error))
        return false;
    list(candidates, request, true);
    const struct reading *best = widest_standing(candidates);
    if (best)
        return take_if_alone(candidates, best, reading, error);
    const bool has_header = take_empty_header(candidates, reading);
    if (!check_kind(candidates, request, error))
        return false;
    list(candidates, request, false);
    best = widest_standing(candidates);
    if (has_header && header_outranks(reading, best))
        return true;
    return best ? take_if_alone(candidates, best, reading, error)
                : refuse_unreadable(candidates->head, request, error);
}

bool reading_choose(struct span head, const struct table_request *request, struct reading *reading,
                    struct message *error) {
    for (size_t i = 0; i < request->point_count; i++)
        if (request->points[i].chosen && !chosen_check(&request->points[i], error))
            return false;
    struct candidates *candidates = malloc(sizeof *candidates);
    if (!candidates)
        return FAIL_MEMORY(error);
    candidates->head = head;
    const bool ok = choose(candidates, request, reading, error);
    free(candidates);
    return ok;
}
