#include "formats/convert/summary.h"

#include "formats/table/advice.h"

#include <stdlib.h>
#include <string.h>

void summary_of_route(const sgb_route *route, struct text *out) {
    char *text = sgb_route_text(route, SGB_TEXT_ROUTE, NULL);
    out->failed |= !text;
    for (const char *line = text; line && *line; line = line_after(line)) {
        const size_t length = strcspn(line, "\n");
        const char *tail = memmem(line, length, " In use:", strlen(" In use:"));
        text_printf(out, "%.*s\n", (int)(tail ? (size_t)(tail - line) : length), line);
    }
    sgb_free(text);
}

static void warn_of_copies(const struct layout *layout, struct text *out) {
    for (const struct columns *copy = layout->copies; copy < layout->copies + layout->copy_count;
         copy++) {
        text_add(out, layout->request.all_copies ? "copy: " : "warning: another point, in ");
        for (int axis = 0; axis < (copy->is_wkt ? 1 : 3) && copy->at[axis] >= 0; axis++) {
            text_add(out, axis ? " and " : "");
            add_column_name(layout, copy->at[axis], out);
        }
        text_add(out, layout->request.all_copies
                          ? "\n"
                          : ", stays in the old system. To convert it too, give --all-copies\n");
    }
    if (layout->shape < 0)
        return;
    text_add(out, "warning: the coordinates in ");
    add_column_name(layout, layout->shape, out);
    text_add(out, " have a form that sgb does not convert, and stay in the old system\n");
}

static void warn_of_titles(const struct conversion *conversion, struct text *out) {
    const struct layout *layout = &conversion->table->layout;
    const sgb_end *source = layout->points->request.system;
    struct span rest = {text_string(&layout->start),
                        text_string(&layout->start) + layout->start.length};
    struct record record;
    for (size_t line = 1; line < layout->first_line;
         line += record.lines, rest.start = record.next) {
        record_read(rest, layout->dialect, NULL, 0, &record);
        struct label label = label_read(record.text);
        label.system = layout->form[FIELD_DATUM].line == line ? NULL : label.system;
        label.zone = layout->form[FIELD_ZONE].line == line ? (struct stated_zone){0} : label.zone;
        const struct system *named = label.system;
        const struct zone given = layout->points->request.zone,
                          target = zone_of_end(conversion->items->request.target);
        if (label.zone.zone.number && given.number && !zone_agrees(label.zone, given))
            text_printf(out, "warning: line %zu says zone %d, but the system given is in zone %d\n",
                        line, label.zone.zone.number, given.number);
        else if (label.zone.zone.number && target.number && !zone_agrees(label.zone, target) &&
                 conversion->items->request.format == FORMAT_SAME)
            text_printf(out, "warning: line %zu is copied as it is, and still says zone %d\n", line,
                        label.zone.zone.number);
        if (named && source && !label_suits(named, source))
            text_printf(out, "warning: line %zu says %s, but the system given is %s\n", line,
                        named->title, source->title);
        else if (named && conversion->items->request.format == FORMAT_SAME &&
                 !label_suits(named, conversion->items->request.target))
            text_printf(out, "warning: line %zu is copied as it is, and still says %s\n", line,
                        named->title);
    }
}

void summary_before(const struct conversion *conversion, struct text *out) {
    if (!routes_vary(conversion->routes))
        summary_of_route(conversion->routes->main.route, out);
    if (conversion->routes->to_own_zone)
        text_add(out, "then: each point to its own UTM zone\n");
    describe_table(conversion->table, out);
    warn_of_copies(&conversion->table->layout, out);
    warn_of_titles(conversion, out);
    const size_t zone_line = conversion->table->layout.form[FIELD_ZONE].line;
    if (zone_line && conversion->routes->to_own_zone)
        text_printf(out, "warning: line %zu still gives one zone, but each point now has its own\n",
                    zone_line);
}

static int by_source(const void *a, const void *b) {
    return strcmp(text_string(&(*(const struct way *const *)a)->from),
                  text_string(&(*(const struct way *const *)b)->from));
}

/* Threads open them in any order. */
static void add_routes_used(const struct routes *routes, struct text *out) {
    const struct way *used[MAX_WAYS];
    size_t count = 0;
    for (size_t i = 0; i < routes->way_count; i++)
        if (routes->ways[i]->rows)
            used[count++] = routes->ways[i];
    qsort((void *)used, count, sizeof(const struct way *), by_source);
    for (size_t i = 0; i < count; i++) {
        text_printf(out, "%zu of the rows by this ", (size_t)used[i]->rows);
        summary_of_route(used[i]->route, out);
        text_take(out, sgb_route_text(used[i]->route, SGB_TEXT_POINTS, NULL));
    }
}

void summary_after(const struct conversion *conversion, struct text *out) {
    const struct layout *layout = &conversion->table->layout;
    const struct tally *tally = &conversion->tally;
    const double least_change = 0.005;
    if (routes_vary(conversion->routes))
        add_routes_used(conversion->routes, out);
    else
        text_take(out, sgb_route_text(conversion->routes->main.route, SGB_TEXT_POINTS, NULL));
    bool any_overruled = false;
    for (size_t i = 0; i < conversion->routes->way_count; i++)
        any_overruled = any_overruled || conversion->routes->ways[i]->is_overruled;
    if (any_overruled)
        text_add(out, "warning: some rows state another datum, and --datum overruled them. To obey "
                      "them, give --from by-row instead\n");
    if (tally->far_from_zone)
        text_printf(out, "warning: points far outside the zone of their UTM coordinates: %zu\n",
                    tally->far_from_zone);
    if (layout->points->height_is_unclear && tally->height_change >= least_change &&
        !sgb_route_source(conversion->routes->main.route)->needs_height &&
        conversion->items->request.kind != SGB_GEOCENTRIC &&
        !conversion->items->request.orthometric) {
        text_add(out, "warning: ");
        add_column_name(layout, layout->points->at[2], out);
        text_printf(out,
                    " was taken as ellipsoidal, and changed by up to %.2f m. If it is above sea "
                    "level, give --no-height; if it is "
                    "ellipsoidal, say so with --ellipsoidal\n",
                    tally->height_change);
    }
}
