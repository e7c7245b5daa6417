#include "fronts/cli/pairs.h"

#include "core/catalogue/fit_format.h"
#include "formats/convert/cells.h"
#include "formats/convert/diagnose.h"
#include "formats/table/advice.h"
#include "fronts/cli/shared_options.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_PAIRS = 5000000, MOST_BAD_NAMED = 10, MOST_UNPAIRED_NAMED = 10 };

struct pairs_reader {
    const struct arguments *arguments;
    struct pairs *pairs;
    struct workbook workbook;
    struct table table;
    struct span fields[MAX_COLUMNS];
    struct routes routes[2]; /* for each point of a row: from its system to itself */
    size_t other_lines, bad_rows;
    struct messages bad_lines; /* what is wrong with the first of those */
    struct message cause;      /* for diagnose */
    int first_side, side_count;
};

static const char *system_named(const struct pairs_reader *reader, int side) {
    const char *name = option(reader->arguments, side ? "to" : "from");
    return name || reader->pairs->use != PAIRS_ON_PLANES ? name : LOCAL_GRID;
}

static bool open_side(struct pairs_reader *reader, int index, bool geocentric,
                      struct message *error) {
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
static bool read_layout_as(struct pairs_reader *reader, bool geocentric, struct message *error) {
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
        point->is_target = reader->first_side + i == 1;
        if (!system_named(reader, reader->first_side + i))
            point->system_name = NULL;
        if (reader->side_count == 2)
            point->side = point->is_target ? SIDE_TARGET : SIDE_SOURCE;
        point->sigma = true;
        point->levelled = option(arguments, "horizontal") ||
                          reader->pairs->use == PAIRS_ON_PLANES ||
                          (levelled && strcmp(levelled, point->is_target ? "in" : "out") != 0);
    }
    return table_read_layout(&reader->table, &request, error);
}

/* Whether the first row holds X, Y and Z, although the systems were named without /xyz. */
static bool holds_geocentric(struct pairs_reader *reader) {
    const struct layout *layout = &reader->table.layout;
    struct line line = {.number = SIZE_MAX};
    struct row rows[2];
    if (!read_layout_as(reader, true, NULL) || !layout->first_row.start)
        return false;
    line_read(layout, layout->first_row, reader->fields, &line, rows);
    return line.kind == LINE_ROW && fabs(hypot(hypot(rows->xyz[0], rows->xyz[1]), rows->xyz[2]) -
                                         6.37e6) < 2 * SGB_HEIGHT_LIMIT;
}

/* `error` holds why the table is not geocentric. */
static bool refuse_without_systems(const struct pairs_reader *reader, struct message *error) {
    error_set(error, SGB_BAD_ARGUMENT, error->code,
              "%p. Without %p and %p, the coordinates must be geocentric", error, OPTION("--from"),
              OPTION("--to"));
    attach_missing_ends(reader->arguments, error);
    return false;
}

static bool read_layout(struct pairs_reader *reader, struct message *error) {
    bool geographic = true;
    for (int i = 0; i < reader->side_count; i++) {
        if (!open_side(reader, i, false, error))
            return false;
        geographic = geographic && reader->routes[i].source_kind == SGB_GEOGRAPHIC;
    }
    const bool is_geocentric = geographic && holds_geocentric(reader);
    if (!is_geocentric && !read_layout_as(reader, false, error))
        return system_named(reader, 0) ? false : refuse_without_systems(reader, error);
    struct messages notes = {0};
    describe_levels(&reader->table.layout, &notes);
    tell_all(&notes);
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

static bool make_room(struct pairs *pairs) {
    if (pairs->count < pairs->capacity)
        return true;
    const size_t capacity = 2 * pairs->capacity + 64;
    sgb_pair *list = reallocarray(pairs->list, capacity, sizeof *list);
    if (!list)
        return false;
    pairs->list = list;
    pairs->capacity = capacity;
    return true;
}

/* An id goes into results, so one that is made up is the same in every language. */
static struct text id_of(const struct pairs_reader *reader, const struct line *line) {
    struct text id = {0};
    const int column = id_column(&reader->table.layout, reader->side_count);
    if (column >= 0 && (size_t)column < line->cells.count)
        add_field_text(&id, line->cells.fields[column]);
    for (size_t i = 0; i < id.length; i++)
        if ((unsigned char)id.data[i] < ' ')
            id.data[i] = ' ';
    if (id.length == 0 && reader->side_count == 2)
        text_printf(&id, "line %zu", line->number);
    return id;
}

static bool add_pair(struct pairs_reader *reader, const struct row *rows, const struct line *line,
                     struct message *error) {
    struct pairs *pairs = reader->pairs;
    if (pairs->count == MAX_PAIRS)
        return FAIL(error, SGB_BAD_DATA, "too-many-points",
                    "%p: line %p: more than the limit of %d points",
                    AT_SOURCE(&reader->table.source), AT_LINE(line->number), MAX_PAIRS);
    if (!make_room(pairs))
        return FAIL_MEMORY(error);
    const struct text id = id_of(reader, line);
    sgb_pair *pair = &pairs->list[pairs->count++];
    *pair = (sgb_pair){.id = id.data};
    for (int i = 0; i < reader->side_count; i++) {
        double *xyz = reader->first_side + i ? pair->target : pair->source;
        memcpy(xyz, rows[i].xyz, sizeof rows[i].xyz);
        xyz[2] = rows[i].has_z ? xyz[2] : NAN;
        for (int axis = 0; axis < 3; axis++)
            pair->sigma[axis] = hypot(pair->sigma[axis], rows[i].sigma[axis]);
    }
    if (id.failed)
        return FAIL_MEMORY(error);
    if (id.length == 0)
        return FAIL(error, SGB_BAD_DATA, "point-without-id",
                    "%p: line %p: the point has no id to join the files by",
                    AT_SOURCE(&reader->table.source), AT_LINE(line->number));
    return true;
}

/* The point must lie in its system's area, and be in the datum that its row states. */
static void check_point(struct pairs_reader *reader, int index, const struct row *row,
                        struct line *line) {
    const struct columns *point = &reader->table.layout.points[index];
    struct way_key key;
    way_key_of_row(&key, point, line->cells, row);
    const struct way *way = routes_find(&reader->routes[index], &key);
    const sgb_status status = way->route ? sgb_route_check(way->route, row->xyz) : SGB_NO_ROUTE;
    if (status == SGB_OK)
        return;
    line->kind = LINE_BAD;
    line->problem = way->route ? diagnose(way->route, point, row, status, &reader->cause)
                               : diagnose_way(way, point);
}

/* The row keeps its place among the pairs, without coordinates. */
static void set_aside(struct pairs_reader *reader, struct line *line, struct row rows[2]) {
    reader->bad_rows++;
    if (reader->bad_rows <= MOST_BAD_NAMED) {
        struct message why = {0};
        advise_on_line(&reader->table, line, &why);
        messages_add(&reader->bad_lines, &why);
    }
    for (int i = 0; i < 2; i++)
        rows[i] = (struct row){.xyz = {NAN, NAN, NAN}};
    line->kind = LINE_ROW;
}

/* When half of the rows are bad, it is the reading that is wrong. */
static bool check_bad_rows(const struct pairs_reader *reader, size_t rows, struct message *error) {
    const struct messages *bad = &reader->bad_lines;
    if (bad->failed)
        return FAIL_MEMORY(error);
    if (reader->bad_rows && 2 * reader->bad_rows >= rows)
        return fail_with(error, &bad->list[0]);
    for (size_t i = 0; i < bad->count; i++)
        TELL_WARNING(bad->list[i].code, "set aside: %p", &bad->list[i]);
    return true;
}

/* Takes the first line off the chunk. */
static bool read_line(struct pairs_reader *reader, struct chunk *chunk, struct message *error) {
    struct line line = {.number = chunk->first_line};
    struct row rows[2];
    line_read(&reader->table.layout, chunk->text, reader->fields, &line, rows);
    chunk->text.start = line.record.next;
    chunk->first_line += line.record.lines;
    for (int i = 0; line.kind == LINE_ROW && i < reader->side_count; i++)
        check_point(reader, i, &rows[i], &line);
    if (line.kind == LINE_BAD && reader->pairs->use == PAIRS_OF_AN_ARCHIVE)
        set_aside(reader, &line, rows);
    if (line.kind >= LINE_BAD) {
        advise_on_line(&reader->table, &line, error);
        return false;
    }
    if (line.kind == LINE_ROW)
        return add_pair(reader, rows, &line, error);
    reader->other_lines += line.record.lines;
    return true;
}

static bool read_lines(struct pairs_reader *reader, struct chunk *chunk, struct message *error) {
    while (source_next(&reader->table.source, reader->table.layout.dialect, chunk, error)) {
        if (span_length(chunk->text) == 0)
            return true;
        while (span_length(chunk->text))
            if (!read_line(reader, chunk, error))
                return false;
    }
    return false;
}

static bool read_table(struct pairs_reader *reader, struct chunk *chunk, struct message *error) {
    const char *path = reader->arguments->operands[reader->first_side];
    const size_t before = reader->pairs->count;
    if (!open_table(reader->arguments, path, &reader->workbook, &reader->table, error))
        return false;
    if (!read_layout(reader, error))
        return false;
    if (!read_lines(reader, chunk, error))
        return false;
    const size_t rows = reader->pairs->count - before;
    if (!check_bad_rows(reader, rows, error))
        return false;
    TELL_INFO("rows-read", "%p: rows read: %zu; other lines: %zu", AT_SOURCE(&reader->table.source),
              rows, reader->other_lines);
    return true;
}

static bool read_file(struct pairs *pairs, const struct arguments *arguments, int first_side,
                      int side_count, struct message *error) {
    struct pairs_reader *reader = calloc(1, sizeof *reader);
    if (!reader)
        return FAIL_MEMORY(error);
    reader->arguments = arguments;
    reader->pairs = pairs;
    reader->first_side = first_side;
    reader->side_count = side_count;
    struct chunk chunk = {0};
    const bool ok = read_table(reader, &chunk, error);
    text_free(&chunk.buffer);
    messages_free(&reader->bad_lines);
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
    *count += 1;
    if (*count <= MOST_UNPAIRED_NAMED)
        text_printf(names, " %s", pair->id);
    free((char *)pair->id);
}

/* The list holds the source's points and then the target's. Pairs keep the order of the source. */
static bool join(struct pairs *pairs, size_t sources, const char *target_name,
                 struct message *error) {
    sgb_pair *targets = pairs->list + sources;
    size_t target_count = pairs->count - sources, kept = 0, alone = 0;
    if (sources == 0 || target_count == 0)
        return FAIL(error, SGB_BAD_DATA, "too-few-points",
                    "too few points: one of the files has none");
    qsort(targets, target_count, sizeof *targets, by_id);
    for (size_t i = 1; i < target_count; i++)
        if (by_id(&targets[i - 1], &targets[i]) == 0)
            return FAIL(error, SGB_BAD_DATA, "duplicate-points",
                        "%p: duplicate points: the id '%.100s' is used twice", AT_FILE(target_name),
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
        TELL_WARNING("points-unpaired", "%zu points are in one file only, and are left out:%s%s",
                     alone, text_string(&names), alone > MOST_UNPAIRED_NAMED ? " ..." : "");
    text_free(&names);
    return kept || FAIL(error, SGB_BAD_DATA, "no-common-id", "the two files have no id in common");
}

bool pairs_read(struct pairs *pairs, const struct arguments *arguments, enum pairs_use use,
                struct message *error) {
    *pairs = (struct pairs){.use = use};
    const bool has_from = option(arguments, "from"), has_to = option(arguments, "to");
    if (use != PAIRS_ON_PLANES && has_from != has_to) {
        error_set(error, SGB_BAD_ARGUMENT, "system-not-given", "give both %p and %p",
                  OPTION("--from"), OPTION("--to"));
        attach_missing_ends(arguments, error);
        return false;
    }
    if (arguments->operand_count == 1)
        return read_file(pairs, arguments, 0, 2, error);
    if (!read_file(pairs, arguments, 0, 1, error))
        return false;
    size_t sources = pairs->count;
    if (!read_file(pairs, arguments, 1, 1, error))
        return false;
    return join(pairs, sources, arguments->operands[1], error);
}

void pairs_free(struct pairs *pairs) {
    for (size_t i = 0; i < pairs->count; i++)
        free((char *)pairs->list[i].id);
    free(pairs->list);
    text_free(&pairs->systems[0]);
    text_free(&pairs->systems[1]);
}
