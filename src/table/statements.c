#include "table/statements.h"

#include "base/name.h"

#include <string.h>
#include <strings.h>

enum { CELLS_WEIGHED = 50 };

struct evidence {
    size_t filled, hits;
    size_t sure_hits; /* Aratu is a place too, and SAD69 only a datum; 22 is anything, and 22S a
                         zone */
};

static void weigh_datum(struct span cell, struct evidence *evidence) {
    const bool is_code = span_length(cell) > strlen("EPSG:") &&
                         strncasecmp(cell.start, "EPSG:", strlen("EPSG:")) == 0;
    const bool is_datum = is_code || label_of_cell(cell).system;
    evidence->hits += is_datum;
    evidence->sure_hits += is_datum && cell_has_a_digit(cell);
}

static bool is_in_brazil(struct span cell, bool is_meridian) {
    struct stated_zone stated;
    return zone_of_cell(cell, is_meridian, &stated) && stated.zone.number >= UTM_FIRST_ZONE &&
           stated.zone.number <= UTM_LAST_ZONE;
}

static void weigh_zone(struct span cell, struct evidence *evidence) {
    struct zone zone;
    const bool is_a_zone = is_in_brazil(cell, false);
    evidence->hits += is_a_zone;
    evidence->sure_hits +=
        is_a_zone && zone_parse(cell.start, span_length(cell), &zone) == ZONE_READ;
}

static void weigh_meridian(struct span cell, struct evidence *evidence) {
    evidence->hits += is_in_brazil(cell, true);
}

static struct evidence weigh(const struct layout *layout, struct walk *walk, int column,
                             void (*weigh_cell)(struct span, struct evidence *)) {
    struct evidence evidence = {0};
    for (layout_walk(layout, walk);
         evidence.filled < CELLS_WEIGHED && layout_next_row(layout, walk);) {
        const struct span cell = cell_at(walk->cells, column);
        if (cell_says_nothing(cell))
            continue;
        evidence.filled++;
        weigh_cell(cell, &evidence);
    }
    return evidence;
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

/* In Portuguese, SRC is no source but a CRS. */
static bool has_a_short_heading_for_datums(const struct layout *layout, int column) {
    const struct span name =
        cell_at((struct cells){layout->header.names, layout->header.count}, column);
    char folded[NAME_MAX_FOLDED] = "";
    return layout->request.point_count == 1 &&
           name_fold(name.start, span_length(name), false, folded) && name_among(folded, "src|ref");
}

static void find_datum(const struct layout *layout, struct walk *walk, struct columns *point,
                       int column) {
    static const char *const stems[] = {"datum", "sistema", "referen", "frame", "proj",
                                        "src",   "srs",     "sgr",     NULL};
    const struct evidence evidence = weigh(layout, walk, column, weigh_datum);
    if (hints_at(layout, column, stems) || has_a_short_heading_for_datums(layout, column)
            ? evidence.hits > 0
            : evidence.sure_hits && is_most(evidence))
        point->at[ROLE_DATUM] = column;
}

static void find_zone(const struct layout *layout, struct walk *walk, struct columns *point,
                      int column) {
    static const char *const stems[] = {"fuso", "zon", "utm", "mer", "mc", NULL};
    const bool is_hinted = hints_at(layout, column, stems) &&
                           (!hints_at(layout, column, (const char *const[]){"numer", NULL}) ||
                            hints_at(layout, column, (const char *const[]){"fuso", NULL}));
    if (!is_hinted) {
        const struct evidence evidence =
            point->request.utm ? weigh(layout, walk, column, weigh_zone) : (struct evidence){0};
        if (evidence.sure_hits && evidence.sure_hits == evidence.filled) {
            point->at[ROLE_ZONE] = column;
            point->zone_is_meridian = false;
        }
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

void statements_find(const struct layout *layout, struct walk *walk, struct columns *point) {
    if (is_another_kind_of_zone(layout, walk, point))
        point->at[ROLE_ZONE] = -1;
    layout_walk(layout, walk);
    const size_t width = layout->header.count            ? layout->header.count
                         : layout_next_row(layout, walk) ? walk->cells.count
                                                         : 0;
    for (int column = 0; column < (int)width; column++) {
        const struct heading heading =
            layout->header.count ? layout->header.headings[column] : (struct heading){0};
        if (heading.meaning > MEANS_Y || heading.is_of_something_else ||
            columns_take(point, column) ||
            (heading.side != point->request.side &&
             !has_a_short_heading_for_datums(layout, column)))
            continue;
        if (point->at[ROLE_DATUM] < 0)
            find_datum(layout, walk, point, column);
        if (point->at[ROLE_ZONE] < 0 && point->at[ROLE_DATUM] != column)
            find_zone(layout, walk, point, column);
    }
    point->study.names_datums =
        point->at[ROLE_DATUM] >= 0 && weigh(layout, walk, point->at[ROLE_DATUM], weigh_datum).hits;
}
