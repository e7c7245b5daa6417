#include "fronts/cli/pairs.h"

#include "core/catalogue/fit_format.h"
#include "formats/convert/cells.h"
#include "formats/convert/diagnose.h"
#include "formats/table/advice.h"
#include "fronts/cli/shared_options.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_PAIRS = 5000000, MOST_BAD_NAMED = 10 };

struct reader {
    const struct arguments *arguments;
    struct pairs *pairs;
    struct workbook workbook;
    struct table table;
    struct span fields[MAX_COLUMNS];
    struct routes routes[2]; /* for each point of a row: from its system to itself */
    size_t other_lines, bad_rows;
    struct text bad_lines; /* what is wrong with the first of those, a line each */
    int first_side, side_count;
};

static const char *system_named(const struct reader *reader, int side) {
    const char *name = option(reader->arguments, side ? "to" : "from");
    return name || reader->pairs->use != PAIRS_ON_PLANES ? name : LOCAL_GRID;
}

static bool open_side(struct reader *reader, int index, bool geocentric, struct message *error) {
    const int side = reader->first_side + index;
    const char *name = system_named(reader, side),
               *datum = option(reader->arguments, side ? "to-datum" : "datum");
    static const char *const anywhere[] = {"allow-outside=yes", NULL}, *const no_options[] = {NULL};
    const bool is_anywhere = !name || option(reader->arguments, "allow-outside");
    struct text *system = &reader->pairs->systems[side];
    routes_close(&reader->routes[index]);
    text_clear(system);
    if (name)
        text_printf(system, "%s%s", name, geocentric ? "/xyz" : "");
    const char *end = name ? text_string(system) : "sirgas2000/xyz";
    const bool ok = routes_open(
        &reader->routes[index],
        &(struct routes_request){
            .from = end, .options = is_anywhere ? anywhere : no_options, .datum = datum},
        error);
    reader->routes[index].datum_given |= !name;
    return ok;
}

/* A fit without heights has no use for them, and one with a geoid takes levelled ones. */
static bool read_layout_as(struct reader *reader, bool geocentric, struct message *error) {
    const struct arguments *arguments = reader->arguments;
    const char *levelled = option(arguments, "orthometric");
    struct table_request request;
    if (!read_table_options(arguments, &request, error))
        return false;
    workbook_describe(&reader->workbook, &request);
    request.points[1] = request.points[0];
    request.point_count = (size_t)reader->side_count;
    for (int i = 0; i < reader->side_count; i++) {
        struct point_request *point = &request.points[i];
        if (!open_side(reader, i, geocentric, error))
            return false;
        routes_describe_source(&reader->routes[i], point);
        point->side = reader->side_count == 1 ? SIDE_NONE : i ? SIDE_TARGET : SIDE_SOURCE;
        point->sigma = true;
        point->levelled =
            option(arguments, "horizontal") || reader->pairs->use == PAIRS_ON_PLANES ||
            (levelled && strcmp(levelled, reader->first_side + i ? "in" : "out") != 0);
    }
    return table_read_layout(&reader->table, &request, error);
}

/* Whether the first row holds X, Y and Z, although the systems were named without /xyz. */
static bool holds_geocentric(struct reader *reader) {
    const struct layout *layout = &reader->table.layout;
    struct line line = {.number = SIZE_MAX};
    struct row rows[2];
    if (!read_layout_as(reader, true, NULL) || !layout->first_row.start)
        return false;
    line_read(layout, layout->first_row, reader->fields, &line, rows);
    return line.kind == LINE_ROW && fabs(hypot(hypot(rows->xyz[0], rows->xyz[1]), rows->xyz[2]) -
                                         6.37e6) < 2 * SGB_HEIGHT_LIMIT;
}

static bool read_layout(struct reader *reader, struct message *error) {
    bool geographic = true;
    for (int i = 0; i < reader->side_count; i++) {
        if (!open_side(reader, i, false, error))
            return false;
        geographic = geographic && reader->routes[i].source_kind == SGB_GEOGRAPHIC;
    }
    struct message why;
    if (!(geographic && holds_geocentric(reader)) && !read_layout_as(reader, false, &why))
        return system_named(reader, 0)
                   ? fail_with(error, &why)
                   : FAIL(error, SGB_BAD_ARGUMENT, "?",
                          "%s. Without --from and --to, the coordinates must be geocentric",
                          legacy_text(&why));
    struct text notes = {0};
    describe_levels(&reader->table.layout, &notes);
    note_lines(&notes);
    return true;
}

/* The column headed like an id, or else the first that has no other role. */
static int id_column(const struct layout *layout, int side_count) {
    for (int column = 0; layout->points->at[ROLE_ID] < 0 && column < (int)layout->column_count;
         column++)
        if (!columns_take(&layout->points[0], column) &&
            !columns_take(&layout->points[side_count - 1], column))
            return column;
    return layout->points->at[ROLE_ID];
}

static bool add_pair(struct reader *reader, const struct row *rows, size_t line, size_t field_count,
                     struct message *error) {
    struct pairs *pairs = reader->pairs;
    if (pairs->count == MAX_PAIRS)
        return FAIL(error, SGB_BAD_DATA, "?", "%s: line %zu: more than the limit of %d points",
                    reader->table.source.name, line, MAX_PAIRS);
    if (pairs->count == pairs->capacity) {
        sgb_pair *more = reallocarray(pairs->list, 2 * pairs->capacity + 64, sizeof *more);
        if (!more)
            return FAIL_MEMORY(error);
        pairs->list = more;
        pairs->capacity = 2 * pairs->capacity + 64;
    }
    struct text id = {0};
    int column = id_column(&reader->table.layout, reader->side_count);
    if (column >= 0 && (size_t)column < field_count)
        add_field_text(&id, reader->fields[column]);
    for (size_t i = 0; i < id.length; i++)
        id.data[i] = (char)((unsigned char)id.data[i] < ' ' ? ' ' : id.data[i]);
    if (id.length == 0 && reader->side_count == 2)
        text_printf(&id, "line %zu", line);
    sgb_pair *pair = &pairs->list[pairs->count++];
    *pair = (sgb_pair){.id = id.data};
    for (int i = 0; i < reader->side_count; i++) {
        double *xyz = reader->first_side + i ? pair->target : pair->source;
        memcpy(xyz, rows[i].xyz, sizeof rows[i].xyz);
        xyz[2] = rows[i].has_z ? xyz[2] : NAN;
        for (int axis = 0; axis < 3; axis++)
            pair->sigma[axis] = hypot(pair->sigma[axis], rows[i].sigma[axis]);
    }
    return (!id.failed || FAIL_MEMORY(error)) &&
           (id.length ||
            FAIL(error, SGB_BAD_DATA, "?", "%s: line %zu: the point has no id to join the files by",
                 reader->table.source.name, line));
}

/* The point must lie in its system's area, and be in the datum that its row states. */
static void check_point(struct reader *reader, int index, const struct row *row, struct line *line,
                        struct text *words) {
    const struct columns *point = &reader->table.layout.points[index];
    struct way_key key;
    way_key_of_row(&key, point, line->cells, row);
    const struct way *way = routes_find(&reader->routes[index], &key);
    const sgb_status status = way->route ? sgb_route_check(way->route, row->xyz) : SGB_NO_ROUTE;
    if (status == SGB_OK)
        return;
    line->kind = LINE_BAD;
    line->problem =
        way->route ? diagnose(way->route, point, row, status, words) : diagnose_way(way, point);
}

static void set_aside(struct reader *reader, const struct text *message, struct row rows[2]) {
    if (++reader->bad_rows <= MOST_BAD_NAMED)
        text_printf(&reader->bad_lines, "%s\n", text_string(message));
    for (int i = 0; i < 2; i++)
        rows[i] = (struct row){.xyz = {NAN, NAN, NAN}};
}

/* When half of the rows are bad, it is the reading that is wrong. */
static bool check_bad_rows(const struct reader *reader, size_t rows, struct message *error) {
    const char *line = text_string(&reader->bad_lines);
    if (reader->bad_rows && 2 * reader->bad_rows >= rows)
        return FAIL(error, SGB_BAD_DATA, "?", "%.*s", (int)strcspn(line, "\n"), line);
    for (; *line; line = line_after(line))
        note("warning: set aside: %.*s", (int)strcspn(line, "\n"), line);
    return true;
}

static bool read_row(struct reader *reader, struct span *rest, size_t *number,
                     struct message *error) {
    struct line line = {.number = *number};
    struct row rows[2];
    struct text words = {0}, message = {0};
    line_read(&reader->table.layout, *rest, reader->fields, &line, rows);
    for (int i = 0; line.kind == LINE_ROW && i < reader->side_count; i++)
        check_point(reader, i, &rows[i], &line, &words);
    if (line.kind >= LINE_BAD)
        advise_on_line(&reader->table, &line, &message);
    if (line.kind == LINE_BAD && reader->pairs->use == PAIRS_OF_AN_ARCHIVE) {
        set_aside(reader, &message, rows);
        line.kind = LINE_ROW;
    }
    bool ok = line.kind >= LINE_BAD ? FAIL(error, SGB_BAD_DATA, "?", "%s", text_string(&message))
                                    : line.kind != LINE_ROW || add_pair(reader, rows, line.number,
                                                                        line.cells.count, error);
    text_free(&words);
    text_free(&message);
    rest->start = line.record.next;
    *number += line.record.lines;
    reader->other_lines += line.kind == LINE_ROW ? 0 : line.record.lines;
    return ok;
}

static bool read_file(struct pairs *pairs, const struct arguments *arguments, int first_side,
                      int side_count, struct message *error) {
    struct reader *reader = calloc(1, sizeof *reader);
    if (!reader)
        return FAIL_MEMORY(error);
    reader->arguments = arguments;
    reader->pairs = pairs;
    reader->first_side = first_side;
    reader->side_count = side_count;
    const size_t before = pairs->count;
    struct chunk chunk = {0};
    bool ok = open_table(arguments, arguments->operands[first_side], &reader->workbook,
                         &reader->table, error) &&
              read_layout(reader, error);
    while (ok &&
           (ok = source_next(&reader->table.source, reader->table.layout.dialect, &chunk, error)) &&
           span_length(chunk.text))
        while (ok && span_length(chunk.text))
            ok = read_row(reader, &chunk.text, &chunk.first_line, error);
    ok = ok && check_bad_rows(reader, pairs->count - before, error);
    if (ok)
        note("%s: rows read: %zu; other lines: %zu", reader->table.source.name,
             pairs->count - before, reader->other_lines);
    text_free(&chunk.buffer);
    text_free(&reader->bad_lines);
    table_close(&reader->table);
    workbook_close(&reader->workbook);
    for (int i = 0; i < 2; i++)
        routes_close(&reader->routes[i]);
    free(reader);
    return ok;
}

static int by_id(const void *a, const void *b) {
    return strcmp(((const sgb_pair *)a)->id, ((const sgb_pair *)b)->id);
}

static void leave_out(sgb_pair *pair, struct text *names, size_t *count) {
    if (++*count <= 10)
        text_printf(names, " %s", pair->id);
    free((char *)pair->id);
}

/* The list holds the source's points and then the target's. Pairs keep the order of the source. */
static bool join(struct pairs *pairs, size_t sources, const char *target_name,
                 struct message *error) {
    sgb_pair *targets = pairs->list + sources;
    size_t target_count = pairs->count - sources, kept = 0, alone = 0;
    if (sources == 0 || target_count == 0)
        return FAIL(error, SGB_BAD_DATA, "?", "too few points: one of the files has none");
    qsort(targets, target_count, sizeof *targets, by_id);
    for (size_t i = 1; i < target_count; i++)
        if (by_id(&targets[i - 1], &targets[i]) == 0)
            return FAIL(error, SGB_BAD_DATA, "?",
                        "%s: duplicate points: the id '%.100s' is used twice", target_name,
                        targets[i].id);
    struct text names = {0};
    for (size_t i = 0; i < sources; i++) {
        sgb_pair pair = pairs->list[i],
                 *match = bsearch(&pair, targets, target_count, sizeof *targets, by_id);
        if (!match) {
            leave_out(&pair, &names, &alone);
            continue;
        }
        match->source[0] = 1; /* marks it as taken */
        memcpy(pair.target, match->target, sizeof pair.target);
        for (int axis = 0; axis < 3; axis++)
            pair.sigma[axis] = hypot(pair.sigma[axis], match->sigma[axis]);
        pairs->list[kept++] = pair;
    }
    for (size_t i = 0; i < target_count; i++) {
        if (targets[i].source[0] == 0)
            leave_out(&targets[i], &names, &alone);
        else
            free((char *)targets[i].id);
    }
    pairs->count = kept;
    if (alone)
        note("warning: %zu points are in one file only, and are left out:%s%s", alone,
             text_string(&names), alone > 10 ? " ..." : "");
    text_free(&names);
    return kept || FAIL(error, SGB_BAD_DATA, "?", "the two files have no id in common");
}

bool pairs_read(struct pairs *pairs, const struct arguments *arguments, enum pairs_use use,
                struct message *error) {
    *pairs = (struct pairs){.use = use};
    if (use != PAIRS_ON_PLANES && !option(arguments, "from") != !option(arguments, "to"))
        return FAIL(error, SGB_BAD_ARGUMENT, "?", "give both --from and --to");
    if (arguments->operand_count == 1)
        return read_file(pairs, arguments, 0, 2, error);
    if (!read_file(pairs, arguments, 0, 1, error))
        return false;
    size_t sources = pairs->count;
    return read_file(pairs, arguments, 1, 1, error) &&
           join(pairs, sources, arguments->operands[1], error);
}

void pairs_free(struct pairs *pairs) {
    for (size_t i = 0; i < pairs->count; i++)
        free((char *)pairs->list[i].id);
    free(pairs->list);
    text_free(&pairs->systems[0]);
    text_free(&pairs->systems[1]);
}
