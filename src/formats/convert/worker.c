#include "formats/convert/worker.h"

#include "formats/convert/diagnose.h"
#include "formats/convert/finish.h"
#include "formats/convert/writer.h"
#include "formats/table/advice.h"

static void refuse(struct line *line, struct row_problem problem) {
    line->kind = LINE_BAD;
    line->problem = problem;
}

__attribute__((cold)) static void refuse_without_height(const struct columns *point,
                                                        struct line *line, const char *code,
                                                        const char *words) {
    refuse(line, (struct row_problem){.column = point->at[2], .cause = {code, words}});
}

/* Where a cause with arguments is made. NULL when nobody will hear it, which spares that work. */
static struct message *room_for_cause(struct worker *worker) {
    const bool is_heard = !worker->conversion->rejects || worker->rejects_to_name;
    return is_heard ? &worker->cause : NULL;
}

static inline const struct way *way_of(struct worker *worker, const struct line *line,
                                       const struct row *row) {
    struct routes *routes = worker->conversion->routes;
    const struct columns *point = worker->conversion->table->layout.points;
    if (point->at[ROLE_DATUM] < 0 && !routes_vary(routes))
        return &routes->main;
    struct way_key key;
    way_key_of_row(&key, point, line->cells, row);
    if (!worker->last_way || memcmp(&key, &worker->last_way->key, sizeof key) != 0)
        worker->last_way = routes_find(routes, &key);
    return worker->last_way;
}

static inline bool take_point(struct worker *worker, struct line *line, const struct row *row,
                              size_t index) {
    const struct columns *point = worker->conversion->table->layout.points;
    const struct way *way = way_of(worker, line, row);
    worker->ways[index] = way;
    if (!way->route)
        refuse(line, diagnose_way(way, point));
    else if (!row->has_z && worker->conversion->items->request.kind == SGB_GEOCENTRIC)
        refuse_without_height(
            point, line, CODED("height-needed", "is no height, and geocentric results need one"));
    else if (!row->has_z && way->is_topocentric)
        refuse_without_height(
            point, line, CODED("height-needed", "is no height, and a topocentric CRS needs one"));
    for (int axis = 0; axis < 3; axis++)
        worker->xyz[axis][index] = row->xyz[axis];
    for (int axis = 0; axis < 3 && (point->request.sigma || point->request.velocity); axis++) {
        worker->sigma[axis][index] = row->sigma[axis];
        worker->velocity[axis][index] = row->velocity[axis];
    }
    return line->kind == LINE_ROW;
}

/* Returns how many lines it read. */
static size_t read_group(struct worker *worker, size_t *points) {
    const struct layout *layout = &worker->conversion->table->layout;
    const size_t width = layout->column_count,
                 most = GROUP_FIELDS / width < GROUP_LINES ? GROUP_FIELDS / width : GROUP_LINES;
    struct span rest = worker->rest;
    size_t count = 0, taken = 0, number = worker->line;
    for (; count < most && rest.start < rest.end; count++) {
        struct line *line = &worker->lines[count];
        line->number = number;
        line_read(layout, rest, worker->fields + count * width, line, &worker->rows[count]);
        rest.start = line->record.next;
        number += line->record.lines;
        if (line->kind == LINE_ROW && take_point(worker, line, &worker->rows[count], taken))
            taken++;
    }
    worker->rest = rest;
    worker->line = number;
    *points = taken;
    return count;
}

/* Neighbours that share a route go through it together. */
static void transform_group(struct worker *worker, size_t points) {
    const struct columns *point = worker->conversion->table->layout.points;
    for (size_t first = 0, end = 0; first < points; first = end) {
        struct way *way = worker->ways[first]->owner;
        while (end < points && worker->ways[end]->owner == way)
            end++;
        const double *const velocity[] = {worker->velocity[0] + first, worker->velocity[1] + first,
                                          worker->velocity[2] + first};
        double *const sigma[] = {worker->sigma[0] + first, worker->sigma[1] + first,
                                 worker->sigma[2] + first};
        const size_t failures = sgb_transform_with(
            way->route, end - first, worker->xyz[0] + first, worker->xyz[1] + first,
            worker->xyz[2] + first, worker->status + first,
            point->at[ROLE_VELOCITY] < 0 ? NULL : velocity, point->request.sigma ? sigma : NULL);
        if (routes_vary(worker->conversion->routes))
            way->rows += end - first - failures;
    }
}

static inline void count_row(struct worker *worker, const struct result *result) {
    const struct row *row = result->row;
    const double *xyz = result->points->xyz, change = row->has_z ? fabs(xyz[2] - row->xyz[2]) : 0;
    struct tally *tally = &worker->tally;
    tally->rows++;
    if ((result->zone.number && fabs(xyz[0] - 500e3) > FAR_FROM_ZONE) ||
        (row->zone.number && fabs(row->xyz[0] - 500e3) > FAR_FROM_ZONE))
        tally->far_from_zone++;
    if (change > tally->height_change)
        tally->height_change = change;
}

/* A row that cannot be finished becomes a bad line. */
static inline void write_row(struct worker *worker, struct line *line, const struct row *row,
                             size_t index) {
    const struct conversion *conversion = worker->conversion;
    const struct layout *layout = &conversion->table->layout;
    const struct way *way = worker->ways[index];
    struct result result;
    if (worker->status[index] != SGB_OK) {
        refuse(line, diagnose(way->route, layout->points, row, worker->status[index],
                              room_for_cause(worker)));
        return;
    }
    for (int axis = 0; axis < 3; axis++)
        result.points->xyz[axis] = worker->xyz[axis][index];
    for (int axis = 0; axis < 3 && layout->points->request.sigma; axis++)
        result.sigma[axis] = worker->sigma[axis][index];
    result.points->has_z = row->has_z;
    result.points->present = true;
    result.row = row;
    result.zone = zone_of_end(conversion->items->request.target);
    result.code = way->code.length ? way->code.data : "";
    if (conversion->routes->to_own_zone && !finish_in_own_zone(conversion, line, &result)) {
        line->kind = LINE_BAD;
        return;
    }
    if (layout->request.all_copies &&
        !finish_copies(conversion, way, line, &result, room_for_cause(worker))) {
        line->kind = LINE_BAD;
        return;
    }
    writer_row(conversion->items, line, &result, &worker->scratch, &worker->out);
    count_row(worker, &result);
}

/* The run goes on, so the message is no error. It keeps the code of its cause. */
__attribute__((cold, noinline)) static void name_rejected(struct worker *worker,
                                                          const struct line *line) {
    struct message why;
    advise_on_line(worker->conversion->table, line, &why);
    INFORM(&worker->rejections, why.code, "rejected: %p", &why);
    worker->rejects_to_name--;
}

static void reject(struct worker *worker, const struct line *line) {
    const struct conversion *conversion = worker->conversion;
    if (conversion->rehearsal && !conversion->rejects) {
        if (worker->first_refusal.status == SGB_OK)
            advise_on_line(conversion->table, line, &worker->first_refusal);
        return;
    }
    if (!conversion->rejects || line->kind == LINE_FATAL) {
        advise_on_line(conversion->table, line, &worker->failure);
        return;
    }
    if (worker->rejects_to_name)
        name_rejected(worker, line);
    worker->tally.bad_rows++;
    if (conversion->marks_rejects)
        text_add(&worker->out, "\n");
    text_add_bytes(&worker->rejected, line->record.text.start,
                   (size_t)(line->record.next - line->record.text.start));
}

void worker_advance(struct worker *worker) {
    const struct rehearsal *rehearsal = worker->conversion->rehearsal;
    size_t points = 0, point = 0;
    const size_t count = read_group(worker, &points);
    transform_group(worker, points);
    if (worker->conversion->watch)
        worker->conversion->watch(worker, count);
    if (rehearsal)
        rehearsal->meet_lines(rehearsal->data, worker, count);
    for (size_t i = 0; i < count && worker->failure.status == SGB_OK; i++) {
        struct line *line = &worker->lines[i];
        if (line->kind == LINE_ROW)
            write_row(worker, line, &worker->rows[i], point++);
        if (line->kind >= LINE_BAD) {
            reject(worker, line);
        } else if (line->kind != LINE_ROW) {
            writer_other(worker->conversion->items, line, &worker->out);
            worker->tally.other_lines += line->record.lines;
        }
    }
}

void worker_free(struct worker *worker) {
    text_free(&worker->out);
    text_free(&worker->rejected);
    text_free(&worker->scratch);
    messages_free(&worker->rejections);
}
