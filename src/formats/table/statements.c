#include "formats/table/statements.h"

#include "core/base/name.h"

#include <string.h>
#include <strings.h>

enum { CELLS_WEIGHED = 50 };

struct evidence {
    size_t filled, hits;
    /* Hits that can be nothing else. Aratu is also a place, but SAD69 is only a datum. 22 could be
     * any number, but 22S is a zone. */
    size_t sure_hits;
};

static void weigh_datum(struct cells cells, int column, struct evidence *evidence) {
    const struct span cell = cell_at(cells, column);
    const bool is_code = span_length(cell) > strlen("EPSG:") &&
                         strncasecmp(cell.start, "EPSG:", strlen("EPSG:")) == 0;
    const bool is_datum = is_code || label_of_cell(cell).system;
    if (!is_datum)
        return;
    evidence->hits++;
    if (cell_has_a_digit(cell))
        evidence->sure_hits++;
}

static bool is_in_brazil(struct span cell, bool is_meridian) {
    struct stated_zone stated;
    return zone_of_cell(cell, is_meridian, &stated) && stated.zone.number >= UTM_FIRST_ZONE &&
           stated.zone.number <= UTM_LAST_ZONE;
}

static void weigh_zone(struct cells cells, int column, struct evidence *evidence) {
    const struct span cell = cell_at(cells, column);
    if (!is_in_brazil(cell, false))
        return;
    evidence->hits++;
    if (cell_names_a_zone(cell))
        evidence->sure_hits++;
}

static bool cell_is_among(struct span cell, const char *names) {
    char folded[NAME_MAX_FOLDED] = "";
    return name_fold(cell.start, span_length(cell), false, folded) && name_among(folded, names);
}

/* A zone may also take two cells: "22 J" or "Fuso 22". */
static void weigh_split_zone(struct cells cells, int column, struct evidence *evidence) {
    const struct span cell = cell_at(cells, column), after = cell_at(cells, column + 1);
    const bool has_band = span_length(after) == 1 && strchr("HJKLMNS", *after.start);
    if (!is_in_brazil(cell, false))
        return;
    if (cell_names_a_zone(cell) || has_band ||
        cell_is_among(cell_at(cells, column - 1), "fuso|zona|zone"))
        evidence->sure_hits++;
}

static void weigh_meridian(struct cells cells, int column, struct evidence *evidence) {
    if (is_in_brazil(cell_at(cells, column), true))
        evidence->hits++;
}

static struct evidence weigh(const struct layout *layout, struct walk *walk, int column,
                             void (*weigh_cell)(struct cells, int, struct evidence *)) {
    struct evidence evidence = {0};
    layout_walk(layout, walk);
    while (evidence.filled < CELLS_WEIGHED && layout_next_row(layout, walk)) {
        if (cell_says_nothing(cell_at(walk->cells, column)))
            continue;
        evidence.filled++;
        weigh_cell(walk->cells, column, &evidence);
    }
    return evidence;
}

static bool is_mostly_sure(struct evidence evidence) {
    return evidence.sure_hits && evidence.sure_hits * 2 >= evidence.filled;
}

static bool is_most(struct evidence evidence) {
    return evidence.hits && evidence.hits * 2 >= evidence.filled;
}

/* Whether the heading has one of these inside it, as NU_FUSO and utmZone have. */
static bool hints_at(const struct layout *layout, int column, const char *const *stems) {
    const struct span name =
        cell_at((struct cells){layout->header.names, layout->header.count}, column);
    char folded[NAME_MAX_FOLDED] = "";
    name_fold(name.start, span_length(name), false, folded);
    while (*stems && !strstr(folded, *stems))
        stems++;
    return *stems;
}

/* In Portuguese, the heading SRC means a CRS, not "source". */
static bool has_a_short_heading_for_datums(const struct layout *layout, int column) {
    const struct cells headings = {layout->header.names, layout->header.count};
    return layout->request.point_count == 1 && cell_is_among(cell_at(headings, column), "src|ref");
}

static void find_datum(const struct layout *layout, struct walk *walk, struct columns *point,
                       int column) {
    static const char *const stems[] = {"datum", "sistema", "referen", "frame", "proj",
                                        "src",   "srs",     "sgr",     NULL};
    const struct evidence evidence = weigh(layout, walk, column, weigh_datum);
    const bool is_hinted =
        hints_at(layout, column, stems) || has_a_short_heading_for_datums(layout, column);
    const bool names_datums =
        is_hinted ? evidence.hits > 0 : evidence.sure_hits && is_most(evidence);
    if (names_datums)
        point->at[ROLE_DATUM] = column;
}

static void take_zone(struct columns *point, int column) {
    point->at[ROLE_ZONE] = column;
    point->zone_is_meridian = false;
}

static void find_zone(const struct layout *layout, struct walk *walk, struct columns *point,
                      int column) {
    static const char *const stems[] = {"fuso", "zon", "utm", "mer", "mc", NULL};
    const bool is_hinted = hints_at(layout, column, stems) &&
                           (!hints_at(layout, column, (const char *const[]){"numer", NULL}) ||
                            hints_at(layout, column, (const char *const[]){"fuso", NULL}));
    if (!is_hinted) {
        if (point->request.utm && is_mostly_sure(weigh(layout, walk, column, weigh_zone)))
            take_zone(point, column);
        return;
    }
    point->zone_is_meridian = !is_most(weigh(layout, walk, column, weigh_zone));
    if (!point->zone_is_meridian || is_most(weigh(layout, walk, column, weigh_meridian)))
        point->at[ROLE_ZONE] = column;
}

/* A town numbers its own zones from 1. */
static bool is_another_kind_of_zone(const struct layout *layout, struct walk *walk,
                                    const struct columns *point) {
    const int column = point->at[ROLE_ZONE], given = point->request.zone.number;
    return column >= 0 && given >= UTM_FIRST_ZONE && given <= UTM_LAST_ZONE &&
           hints_at(layout, column, (const char *const[]){"zon", NULL}) &&
           !hints_at(layout, column, (const char *const[]){"utm", NULL}) &&
           weigh(layout, walk, column, weigh_zone).hits == 0;
}

static void find_under_headings(const struct layout *layout, struct walk *walk,
                                struct columns *point) {
    if (is_another_kind_of_zone(layout, walk, point))
        point->at[ROLE_ZONE] = -1;
    for (int column = 0; column < (int)layout->header.count; column++) {
        const struct heading *heading = &layout->header.headings[column];
        if (heading->meaning > MEANS_Y || heading->is_of_something_else ||
            columns_take(point, column) ||
            (heading->side != point->request.side &&
             !has_a_short_heading_for_datums(layout, column)))
            continue;
        if (point->at[ROLE_DATUM] < 0)
            find_datum(layout, walk, point, column);
        if (point->at[ROLE_ZONE] < 0 && point->at[ROLE_DATUM] != column)
            find_zone(layout, walk, point, column);
    }
}

/* ---- Without a header ---- */

/* No heading says that Aratu is a place, so it is a datum, unless it is the point's name. */
static bool holds_datums(const struct layout *layout, struct walk *walk, int column) {
    const struct evidence evidence = weigh(layout, walk, column, weigh_datum);
    return is_most(evidence) && (evidence.sure_hits || column > 0);
}

/* Beside angles a zone is only a remark, to be kept true; and there 22S may be a name, or the
 * seconds of an angle that --columns gives by its degrees. */
static bool holds_zones(const struct layout *layout, struct walk *walk, const struct columns *point,
                        int column) {
    if (point->request.utm)
        return is_mostly_sure(weigh(layout, walk, column, weigh_split_zone));
    return point->request.kind == SGB_GEOGRAPHIC && column > 0 && !point->request.chosen &&
           is_mostly_sure(weigh(layout, walk, column, weigh_zone));
}

/* The first column comes last, as it is likeliest to hold names. What was taken for the height may
 * be a zone. */
static void find_by_cells(const struct layout *layout, struct walk *walk, struct columns *point) {
    int width = 0;
    layout_walk(layout, walk);
    for (int row = 0; row < CELLS_WEIGHED && layout_next_row(layout, walk); row++)
        width = (int)walk->cells.count > width ? (int)walk->cells.count : width;
    for (int place = 1; place <= width; place++) {
        const int column = place % width;
        const bool is_guessed_height = column == point->at[ROLE_Z] && !point->request.chosen &&
                                       point->request.kind != SGB_GEOCENTRIC;
        if (columns_take(point, column) && !is_guessed_height)
            continue;
        if (point->at[ROLE_DATUM] < 0 && holds_datums(layout, walk, column)) {
            point->at[ROLE_DATUM] = column;
        } else if (point->at[ROLE_ZONE] < 0 && holds_zones(layout, walk, point, column)) {
            take_zone(point, column);
            if (is_guessed_height)
                point->at[ROLE_Z] = -1;
        }
    }
}

void statements_find(const struct layout *layout, struct walk *walk, struct columns *point) {
    if (layout->header.count)
        find_under_headings(layout, walk, point);
    else if (layout->request.point_count == 1)
        find_by_cells(layout, walk, point);
    point->study.names_datums =
        point->at[ROLE_DATUM] >= 0 && weigh(layout, walk, point->at[ROLE_DATUM], weigh_datum).hits;
}
