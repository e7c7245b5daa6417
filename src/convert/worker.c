#include "convert/worker.h"

#include "convert/diagnose.h"

/* Metres from a zone's central meridian; the zone itself reaches 334 km at most. */
#define FAR_FROM_ZONE 500e3

static size_t read_group(struct worker *worker, size_t *points) {
    const struct layout *layout = &worker->conversion->table->layout;
    const bool needs_z = worker->conversion->writer->request.kind == SGB_GEOCENTRIC;
    size_t count = 0, most = GROUP_FIELDS / layout->column_count;
    for (; count < GROUP_ROWS && count < most && worker->rest.start < worker->rest.end; count++) {
        struct line *line = &worker->lines[count];
        struct span *fields = worker->fields + count * layout->column_count;
        line->kind = quick_read(&layout->quick, worker->rest, fields, &line->record, &line->row)
                         ? LINE_ROW
                         : table_read_row(layout, worker->rest, fields, &line->record, &line->row,
                                          &line->problem);
        worker->rest.start = line->record.next;
        if (line->kind == LINE_ROW && needs_z && !line->row.has_z) {
            line->kind = LINE_BAD;
            line->problem = (struct row_problem){layout->points->at[2],
                                                 "is empty, and geocentric results need a height"};
        }
        if (line->kind != LINE_ROW)
            continue;
        for (int axis = 0; axis < 3; axis++) {
            worker->xyz[axis][*points] = line->row.xyz[axis];
            worker->sigma[axis][*points] = line->row.sigma[axis];
            worker->velocity[axis][*points] = line->row.velocity[axis];
        }
        ++*points;
    }
    return count;
}

static void reject(struct worker *worker, const struct line *line, const struct span *fields,
                   struct row_problem problem) {
    const struct conversion *conversion = worker->conversion;
    struct text message = {0};
    table_describe_problem(conversion->table, worker->line, fields, line->record.count, problem,
                           &message);
    if (conversion->rejects && line->kind != LINE_OVER_LIMIT) {
        worker->tally.bad_rows++;
        text_printf(&worker->notes, "sgb: rejected: %s\n", text_string(&message));
        text_add_bytes(&worker->rejected, line->record.text.start,
                       (size_t)(line->record.next - line->record.text.start));
    } else {
        error_set(&worker->failure, SGB_BAD_DATA, "%s", text_string(&message));
    }
    text_free(&message);
}

static void accept(struct worker *worker, const struct line *line, const struct span *fields,
                   size_t point) {
    struct result result = {.has_z = line->row.has_z};
    for (int axis = 0; axis < 3; axis++) {
        result.xyz[axis] = worker->xyz[axis][point];
        result.sigma[axis] = worker->sigma[axis][point];
    }
    writer_row(worker->conversion->writer, &line->record, fields, &result, &worker->out);
    worker->tally.rows++;
    worker->tally.far_from_zone += sgb_route_target(worker->conversion->route)->utm_zone &&
                                   fabs(result.xyz[0] - 500e3) > FAR_FROM_ZONE;
}

void worker_advance(struct worker *worker) {
    const struct conversion *conversion = worker->conversion;
    const struct layout *layout = &conversion->table->layout;
    const double *const velocity[] = {worker->velocity[0], worker->velocity[1],
                                      worker->velocity[2]};
    double *const sigma[] = {worker->sigma[0], worker->sigma[1], worker->sigma[2]};
    size_t points = 0, point = 0, count = read_group(worker, &points);
    sgb_transform_with(conversion->route, points, worker->xyz[0], worker->xyz[1], worker->xyz[2],
                       worker->status, layout->points->at[ROLE_VELOCITY] < 0 ? NULL : velocity,
                       conversion->writer->request.sigma ? sigma : NULL);
    for (size_t i = 0; i < count && worker->failure.status == SGB_OK; i++) {
        const struct line *line = &worker->lines[i];
        const struct span *fields = worker->fields + i * layout->column_count;
        if (line->kind == LINE_ROW && worker->status[point] == SGB_OK)
            accept(worker, line, fields, point);
        else if (line->kind == LINE_ROW)
            reject(worker, line, fields,
                   diagnose(conversion->route, layout->points, &line->row, worker->status[point],
                            &worker->words));
        else if (line->kind >= LINE_BAD)
            reject(worker, line, fields, line->problem);
        else
            writer_other(conversion->writer, &line->record, &worker->out);
        worker->tally.commented_rows += line->kind == LINE_COMMENTED;
        point += line->kind == LINE_ROW;
        worker->line += line->record.lines;
    }
}
