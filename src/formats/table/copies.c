#include "formats/table/copies.h"

#include "formats/table/spot.h"
#include "formats/table/study.h"

#include <string.h>
#include <strings.h>

enum { ROWS_WEIGHED = 20 };

static bool is_free(const struct layout *layout, int column) {
    bool taken = columns_take(layout->points, column) || column == layout->points->at[ROLE_ID];
    for (size_t i = 0; i < layout->copy_count; i++)
        taken = taken || columns_take(&layout->copies[i], column);
    return !taken && (size_t)column < layout->column_count;
}

static struct columns start_copy(const struct layout *layout, sgb_kind kind, int x, int y) {
    const struct point_request *main = &layout->points->request;
    struct columns copy;
    columns_reset(&copy, &(struct point_request){.kind = kind,
                                                 .utm = kind == SGB_PROJECTED,
                                                 .decimal = main->decimal,
                                                 .packing = PACKING_UNSTATED,
                                                 .hemisphere = main->hemisphere,
                                                 .anywhere = main->anywhere,
                                                 .no_height = true});
    copy.at[0] = x;
    copy.at[1] = y;
    return copy;
}

/* Without a heading to say so, two numbers are a point only when they lie where the row's point
 * does, or in degrees within Brazil with a fraction each. */
static bool is_near(const struct columns *main, const double at[2], const struct columns *copy,
                    const double xy[2]) {
    const sgb_kind kind = copy->request.kind;
    if (kind == main->request.kind && (kind == SGB_GEOGRAPHIC || main->request.utm))
        return hypot(fabs(xy[0]) - fabs(at[0]), fabs(xy[1]) - fabs(at[1])) <
               (kind == SGB_GEOGRAPHIC ? 0.1 : 10e3);
    return spot_is_sound(kind, xy[0], xy[1]) && xy[0] != floor(xy[0]) && xy[1] != floor(xy[1]) &&
           (kind != SGB_PROJECTED || xy[1] > 1e6);
}

static bool has_its_size(sgb_kind kind, const double xy[2]) {
    if (kind == SGB_GEOGRAPHIC)
        return fabs(xy[0]) <= 180;
    if (kind == SGB_PROJECTED)
        return fabs(xy[0]) > 1000;
    return spot_is_sound(kind, xy[0], xy[1]);
}

/* Whether most of the rows that fill its cells have a point there. */
static bool holds_points(const struct layout *layout, struct walk *walk, const struct columns *copy,
                         bool is_headed) {
    size_t filled = 0, points = 0;
    layout_walk(layout, walk);
    while (filled < ROWS_WEIGHED && layout_next_row(layout, walk)) {
        double at[2], xy[2];
        if (cell_says_nothing(cell_at(walk->cells, copy->at[0])))
            continue;
        filled++;
        row_has_numbers(layout->points, walk->cells, at);
        if (!row_has_numbers(copy, walk->cells, xy))
            continue;
        const bool is_a_point = is_headed ? has_its_size(copy->request.kind, xy)
                                          : is_near(layout->points, at, copy, xy);
        if (is_a_point)
            points++;
    }
    return points * 2 > filled;
}

/* A merged cell above the header names the system of the columns from its own on. */
static const struct system *system_above(const struct layout *layout, struct walk *walk,
                                         int column) {
    layout_walk(layout, walk);
    while (walk_next(walk, layout->header_line - 1))
        continue;
    while (column > 0 && !span_length(cell_at(walk->cells, column)))
        column--;
    return column > 0 ? label_read(cell_at(walk->cells, column)).system : NULL;
}

static bool add_if_a_point(struct layout *layout, struct walk *walk, struct columns copy,
                           bool is_headed) {
    if (layout->copy_count == MAX_COPIES || !holds_points(layout, walk, &copy, is_headed))
        return false;
    if ((size_t)copy.at[0] < layout->header.count) {
        copy.label = label_read(field_content(layout->header.names[copy.at[0]]));
        copy.sexagesimal = layout->header.headings[copy.at[0]].sexagesimal;
    }
    if (!copy.label.system && layout->header_line > 1)
        copy.label.system = system_above(layout, walk, copy.at[0]);
    const sgb_end *system = layout->points->request.system;
    if (copy.label.system && (!system || !label_suits(copy.label.system, system)))
        return true;
    if (!copy.is_wkt)
        study_point(layout, walk, &copy, NULL);
    layout->copies[layout->copy_count++] = copy;
    return true;
}

/* The nearest free column with that meaning and the same side; or -1. */
static int partner(const struct layout *layout, int column, enum meaning meaning) {
    for (int step = 1; step < (int)layout->header.count; step++)
        for (int other = column + step; other >= column - step; other -= 2 * step)
            if (header_meaning(&layout->header, other) == meaning && is_free(layout, other) &&
                layout->header.headings[other].side == layout->header.headings[column].side)
                return other;
    return -1;
}

static void find_by_heading(struct layout *layout, struct walk *walk, int column) {
    static const struct {
        sgb_kind kind;
        enum meaning x, y;
    } pairs[] = {{SGB_GEOGRAPHIC, MEANS_LATITUDE, MEANS_LONGITUDE},
                 {SGB_PROJECTED, MEANS_EAST, MEANS_NORTH},
                 {SGB_GEOGRAPHIC, MEANS_Y, MEANS_X},
                 {SGB_GEOCENTRIC, MEANS_X, MEANS_Y},
                 {SGB_PROJECTED, MEANS_X, MEANS_Y}};
    for (size_t i = 0; i < COUNT(pairs); i++) {
        const int other = header_meaning(&layout->header, column) == pairs[i].x
                              ? partner(layout, column, pairs[i].y)
                              : -1;
        if (other < 0 || layout->header.headings[column].side != SIDE_NONE)
            continue;
        struct columns copy = start_copy(layout, pairs[i].kind, column, other);
        const bool geocentric = pairs[i].kind == SGB_GEOCENTRIC;
        copy.at[2] = geocentric ? partner(layout, column, MEANS_Z) : -1;
        if (geocentric == (copy.at[2] >= 0) && add_if_a_point(layout, walk, copy, true))
            return;
    }
}

static void find_by_numbers(struct layout *layout, struct walk *walk, int column) {
    if (!is_free(layout, column + 1) || header_meaning(&layout->header, column) ||
        header_meaning(&layout->header, column + 1))
        return;
    for (sgb_kind kind = SGB_GEOGRAPHIC; kind <= SGB_PROJECTED; kind++) {
        if (add_if_a_point(layout, walk, start_copy(layout, kind, column, column + 1), false))
            return;
        if (add_if_a_point(layout, walk, start_copy(layout, kind, column + 1, column), false))
            return;
    }
}

static bool starts_a_shape(struct span cell) {
    static const char *const keywords[] = {
        "POINT",   "MULTIPOINT",   "LINESTRING",         "MULTILINESTRING",
        "POLYGON", "MULTIPOLYGON", "GEOMETRYCOLLECTION", "SRID="};
    for (size_t i = 0; i < COUNT(keywords); i++)
        if (span_length(cell) > strlen(keywords[i]) &&
            strncasecmp(cell.start, keywords[i], strlen(keywords[i])) == 0)
            return memchr(cell.start, '(', span_length(cell));
    return false;
}

static void find_wkt(struct layout *layout, struct walk *walk, int column) {
    size_t rows = 0, shapes = 0, points = 0;
    layout_walk(layout, walk);
    while (rows < ROWS_WEIGHED && layout_next_row(layout, walk)) {
        const struct span cell = cell_at(walk->cells, column);
        rows++;
        if (starts_a_shape(cell))
            shapes++;
        if (spot_in_line(cell))
            points++;
    }
    const bool holds_coordinates = shapes || points * 2 > rows;
    if (!holds_coordinates)
        return;
    for (sgb_kind kind = SGB_GEOGRAPHIC; kind <= SGB_PROJECTED; kind++) {
        struct columns copy = start_copy(layout, kind, column, column);
        copy.is_wkt = true;
        if (add_if_a_point(layout, walk, copy, true))
            return;
    }
    layout->shape = column;
}

void copies_find(struct layout *layout, struct walk *walk) {
    void (*const ways[])(struct layout *, struct walk *, int) = {find_by_heading, find_by_numbers,
                                                                 find_wkt};
    for (size_t way = 0; way < COUNT(ways); way++)
        for (int column = 0; column < (int)layout->column_count; column++)
            if (is_free(layout, column))
                ways[way](layout, walk, column);
}
