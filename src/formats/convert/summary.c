#include "formats/convert/summary.h"

#include "formats/convert/cells.h"
#include "formats/table/advice.h"
#include "library/route/route.h"

#include <stdlib.h>
#include <string.h>

/* ---- Before ---- */

static void describe_copy(const struct layout *layout, const struct columns *copy,
                          struct messages *out) {
    struct message columns = {0};
    column_name(layout, copy->at[0], &columns);
    for (int axis = 1; !copy->is_wkt && axis < 3 && copy->at[axis] >= 0; axis++)
        message_add(&columns, " and %p", COLUMN_NAME(layout, copy->at[axis]));
    if (layout->request.all_copies)
        INFORM(out, "copy-converted", "copy: %p", &columns);
    else
        WARN(out, "copy-left",
             "another point, in %p, stays in the old system. To convert it too, give %p", &columns,
             REMEDY("--all-copies"));
}

static void describe_copies(const struct layout *layout, struct messages *out) {
    for (size_t i = 0; i < layout->copy_count; i++)
        describe_copy(layout, &layout->copies[i], out);
    if (layout->shape >= 0)
        WARN(out, "shape-left",
             "the coordinates in %p have a form that sgb does not convert, and stay in the old "
             "system",
             COLUMN_NAME(layout, layout->shape));
}

static bool copies_titles(const struct conversion *conversion) {
    return conversion->items->request.format == FORMAT_SAME;
}

static void check_zone_of_title(const struct conversion *conversion, size_t line,
                                struct stated_zone stated, struct messages *out) {
    const struct zone given = conversion->table->layout.points->request.zone;
    const struct zone target = zone_of_end(conversion->items->request.target);
    if (given.number && !zone_agrees(stated, given))
        WARN(out, "title-zone-disagrees",
             "line %p says zone %d, but the system given is in zone %d", AT_LINE(line),
             stated.zone.number, given.number);
    else if (target.number && !zone_agrees(stated, target) && copies_titles(conversion))
        WARN(out, "title-outdated", "line %p is copied as it is, and still says zone %d",
             AT_LINE(line), stated.zone.number);
}

static void check_datum_of_title(const struct conversion *conversion, size_t line,
                                 const struct system *named, struct messages *out) {
    const sgb_end *given = conversion->table->layout.points->request.system;
    if (given && !label_suits(named, given))
        WARN(out, "title-datum-disagrees", "line %p says %p, but the system given is %p",
             AT_LINE(line), WORDS(named->title), WORDS(given->title));
    else if (copies_titles(conversion) && !label_suits(named, conversion->items->request.target))
        WARN(out, "title-outdated", "line %p is copied as it is, and still says %p", AT_LINE(line),
             WORDS(named->title));
}

/* The fields of a form have been checked already, and are rewritten. */
static void check_titles(const struct conversion *conversion, struct messages *out) {
    const struct layout *layout = &conversion->table->layout;
    struct span rest = span_of_text(&layout->start);
    size_t line = 1;
    while (line < layout->first_line) {
        struct record record;
        record_read(rest, layout->dialect, NULL, 0, &record);
        const struct label label = label_read(record.text);
        if (label.zone.zone.number && layout->form[FIELD_ZONE].line != line)
            check_zone_of_title(conversion, line, label.zone, out);
        if (label.system && layout->form[FIELD_DATUM].line != line)
            check_datum_of_title(conversion, line, label.system, out);
        line += record.lines;
        rest.start = record.next;
    }
}

void summary_before(const struct conversion *conversion, struct messages *out) {
    if (!routes_vary(conversion->routes))
        route_summarise(conversion->routes->main.route, out);
    if (conversion->routes->to_own_zone)
        INFORM(out, "to-own-zone", "then: each point to its own UTM zone");
    describe_table(conversion->table, out);
    describe_copies(&conversion->table->layout, out);
    check_titles(conversion, out);
    const size_t zone_line = conversion->table->layout.form[FIELD_ZONE].line;
    if (zone_line && conversion->routes->to_own_zone)
        WARN(out, "title-outdated", "line %p still gives one zone, but each point now has its own",
             AT_LINE(zone_line));
}

/* ---- After ---- */

static int by_source(const void *a, const void *b) {
    return strcmp(text_string(&(*(const struct way *const *)a)->from),
                  text_string(&(*(const struct way *const *)b)->from));
}

/* Threads open them in any order. */
static void add_routes_used(const struct routes *routes, struct messages *out) {
    const struct way *used[MAX_WAYS];
    size_t count = 0;
    for (size_t i = 0; i < routes->way_count; i++)
        if (routes->ways[i]->rows)
            used[count++] = routes->ways[i];
    qsort((void *)used, count, sizeof(const struct way *), by_source);
    for (size_t i = 0; i < count; i++) {
        const size_t start = out->count;
        route_summarise(used[i]->route, out);
        if (out->count > start) {
            struct message *heading = &out->list[start];
            /* TRANSLATORS: the last part starts with "route: " */
            message_reword(heading, "%zu of the rows by this %p", (size_t)used[i]->rows, heading);
        }
        route_describe_points(used[i]->route, out);
        /* Advice for the rows of one datum is not for the whole table. */
        for (size_t said = start; routes->datum_by_row && said < out->count; said++)
            message_doubt(&out->list[said], "--from|--datum");
    }
}

static bool some_row_is_overruled(const struct routes *routes) {
    for (size_t i = 0; i < routes->way_count; i++)
        if (routes->ways[i]->is_overruled)
            return true;
    return false;
}

/* Nothing says that the heights are ellipsoidal, and nothing needed them to be. */
static bool changed_an_unclear_height(const struct conversion *conversion) {
    const double least_change = 0.005;
    const struct output_request *writing = &conversion->items->request;
    const bool needs_ellipsoidal = sgb_route_source(conversion->routes->main.route)->needs_height ||
                                   writing->kind == SGB_GEOCENTRIC || writing->orthometric;
    return conversion->table->layout.points->height_is_unclear && !needs_ellipsoidal &&
           conversion->tally.height_change >= least_change;
}

void summary_after(const struct conversion *conversion, struct messages *out) {
    const struct layout *layout = &conversion->table->layout;
    const struct tally *tally = &conversion->tally;
    if (routes_vary(conversion->routes))
        add_routes_used(conversion->routes, out);
    else
        route_describe_points(conversion->routes->main.route, out);
    /* The remedy is partial, since --datum must also be taken away. */
    if (some_row_is_overruled(conversion->routes))
        WARN(out, "row-datums-overruled",
             "some rows state another datum, and %p overruled them. To obey them, give %p instead",
             OPTION("--datum"), PARTIAL_REMEDY("--from", "by-row"));
    if (tally->far_from_zone)
        WARN(out, "far-from-zone", "points far outside the zone of their UTM coordinates: %zu",
             tally->far_from_zone);
    if (changed_an_unclear_height(conversion))
        WARN(out, "height-taken-as-ellipsoidal",
             "%p was taken as ellipsoidal, and changed by up to %.2f m. If it is above sea level, "
             "give %p; if it is ellipsoidal, say so with %p",
             COLUMN_NAME(layout, layout->points->at[2]), tally->height_change,
             REMEDY("--no-height"), REMEDY("--ellipsoidal"));
}
