#include "preview.h"

#include "host.h"
#include "library/route/within.h"

#include <string.h>

/* After the first points, one of each group is shown, and any that fails. */
enum { MOST_ROWS = 8, FIRST_POINTS = 1000, MOST_POINTS = 12000 };

static struct text lines;
static size_t rows_shown, points_shown;

/* A point outside the area is the one that a user most needs to see. */
static const sgb_route *locator_of(const struct way *way) {
    static struct {
        const struct way *way;
        sgb_route *route;
    } known[MAX_WAYS + 1];
    size_t i = 0;
    while (known[i].way && known[i].way != way)
        i++;
    if (!known[i].way) {
        const char *name = text_string(&way->from);
        known[i].route =
            route_within(name, name, NULL, (const char *const[]){"allow-outside=yes", NULL}, NULL);
    }
    known[i].way = way;
    return known[i].route;
}

/* Within one UTM zone, the change of east and north; otherwise that of latitude and longitude. */
static double shift_of(const sgb_route *route, const double at[3], double change_on_the_map) {
    const sgb_end *source = sgb_route_source(route), *target = sgb_route_target(route);
    double to[] = {at[0], at[1], at[2]}, move[3];
    if (source->utm_zone && source->utm_zone == target->utm_zone &&
        source->utm_south == target->utm_south)
        return change_on_the_map;
    sgb_route_shift(route, 1, to, to + 1, to + 2, NULL, NULL);
    geodetic_difference(end_ellipsoid(target), (struct geodetic){at[0] * DEGREE, at[1] * DEGREE, 0},
                        (struct geodetic){to[0] * DEGREE, to[1] * DEGREE, 0}, move);
    return hypot(move[0], move[1]);
}

static void show(const struct worker *worker, size_t line, size_t point) {
    const struct row *row = &worker->rows[line];
    const struct way *way = worker->ways[point]->owner;
    double at[] = {row->xyz[0], row->xyz[1], row->xyz[2]};
    sgb_route_locate(locator_of(way), 1, at, at + 1, at + 2, NULL);
    const double change =
        hypot(worker->xyz[0][point] - row->xyz[0], worker->xyz[1][point] - row->xyz[1]);
    const double shift = worker->status[point] == SGB_OK ? shift_of(way->route, at, change) : NAN;
    text_printf(&lines, "point\t%.3f\t%.3f\t%.3f\n", at[0], at[1], shift);
    points_shown++;
    if (rows_shown++ < MOST_ROWS)
        text_printf(&lines, "row\t%zu\t%.3f\t%.15g\t%.15g\t%.15g\t%.15g\t%.15g\t%.15g\n",
                    worker->lines[line].number, shift, row->xyz[0], row->xyz[1],
                    row->has_z ? row->xyz[2] : NAN, worker->xyz[0][point], worker->xyz[1][point],
                    row->has_z ? worker->xyz[2][point] : NAN);
}

void preview_group(const struct worker *worker, size_t count) {
    if (!lines.length)
        text_printf(&lines, "encoding\t%s\n",
                    encoding_name(worker->conversion->table->source.encoding));
    for (size_t line = 0, point = 0; line < count && points_shown < MOST_POINTS; line++) {
        if (worker->lines[line].kind != LINE_ROW)
            continue;
        if (points_shown < FIRST_POINTS || point == 0 || worker->status[point] != SGB_OK)
            show(worker, line, point);
        point++;
    }
}

void preview_finish(void) {
    text_add(&lines, points_shown >= FIRST_POINTS ? "sampled\n" : "");
    atomic_write(&(struct atomic_file){.fd = FD_PREVIEW}, lines.data, lines.length, NULL);
}
