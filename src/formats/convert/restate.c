#include "formats/convert/restate.h"

#include "formats/convert/cells.h"

#include <strings.h>

static void restate_part(const struct item *item, const struct converted *point, struct text *out) {
    char text[PRINT_ROOM];
    const double value = point->xyz[item->axis];
    if (point->present)
        add_span(out,
                 (struct span){text, item->parts > 1
                                         ? print_dms_part(text, value, item->axis == 0, item->mark,
                                                          &item->dms, item->part, item->parts)
                                         : print_coordinate(text, item, value)});
}

/* All but its numbers stays. */
static void restate_wkt(const struct items *items, const struct item *item, struct span cell,
                        const struct converted *point, struct text *out) {
    const bool has_angles =
        items->table->layout.copies[item->copy - 1].request.kind == SGB_GEOGRAPHIC;
    struct span numbers[3];
    const size_t count = point->present ? wkt_point_numbers(cell, numbers) : 0;
    for (size_t i = 0; i < count && (i < 2 || point->has_z); i++) {
        char text[PRINT_ROOM];
        add_span(out, (struct span){cell.start, numbers[i].start});
        add_span(out, (struct span){text, has_angles && i < 2
                                              ? print_degrees(text, point->xyz[1 - i], '.')
                                              : print_metres(text, point->xyz[i], '.')});
        cell.start = numbers[i].end;
    }
    if (count)
        add_span(out, cell);
}

static void restate_datum(const struct items *items, struct span cell, const struct result *result,
                          struct text *out) {
    const bool is_number = span_length(cell) && *cell.start >= '0' && *cell.start <= '9';
    const bool is_code =
        is_number || (span_length(cell) > 4 && strncasecmp(cell.start, "EPSG", 4) == 0);
    if (is_code && *result->code)
        text_add(out, result->code + (is_number ? strlen("EPSG:") : 0));
    else if (!cell_says_nothing(cell))
        text_add(out, text_string(&items->datum));
}

static void add_zone_like(struct span cell, bool as_meridian, bool with_side, struct zone zone,
                          struct text *out) {
    const bool is_unsigned =
        span_length(cell) && !memchr(cell.start, '-', span_length(cell)) && cell.end[-1] <= '9';
    if (as_meridian)
        text_printf(out, "%d", (6 * zone.number - 183) * (is_unsigned ? -1 : 1));
    else if (with_side)
        text_printf(out, "%d%c", zone.number, zone.south ? 'S' : 'N');
    else
        text_printf(out, "%d", zone.number);
}

/* Beside angles, a column headed "zona" may be something else: it counts where it is the point's
 * zone. */
static void restate_zone(const struct items *items, const struct item *item, struct span cell,
                         const struct result *result, struct text *out) {
    const struct columns *point = items->table->layout.points;
    const struct stated_zone stated = result->row->stated;
    const struct zone zone = result->zone;
    const bool is_a_zone =
        point->request.utm
            ? stated.zone.number || (items->request.own_zones && cell_says_nothing(cell))
            : point->request.kind == SGB_GEOGRAPHIC &&
                  stated.zone.number == zone_at(0, result->row->xyz[1]).number;
    if (item->column < 0)
        add_zone_like(cell, false, true, zone, out);
    else if (is_a_zone && zone.number && !zone_agrees(stated, zone))
        add_zone_like(cell, stated.is_meridian || point->zone_is_meridian,
                      !stated.zone.number || stated.has_side, zone, out);
}

static void restate_hemisphere(const struct items *items, const struct item *item, struct span cell,
                               const struct result *result, struct text *out) {
    const bool has_angles = items->request.kind == SGB_GEOGRAPHIC;
    if (!cell_hemisphere(cell) || (!has_angles && (item->axis == 1 || !result->zone.number)))
        return;
    const bool negative = has_angles ? result->points->xyz[item->axis] < 0 : result->zone.south;
    const char side = (item->axis == 0 ? "NS" : "EW")[negative];
    if (side != cell_hemisphere(cell))
        text_add_bytes(out, &side, 1);
}

void restate(const struct items *items, const struct item *item, struct span cell,
             const struct result *result, struct text *out) {
    if (item->kind == ITEM_PART)
        restate_part(item, &result->points[item->copy], out);
    else if (item->kind == ITEM_WKT)
        restate_wkt(items, item, cell, &result->points[item->copy], out);
    else if (item->kind == ITEM_DATUM)
        restate_datum(items, cell, result, out);
    else if (item->kind == ITEM_ZONE)
        restate_zone(items, item, cell, result, out);
    else
        restate_hemisphere(items, item, cell, result, out);
}

static void restate_form_zone(const struct layout *layout, struct zone zone, struct text *out) {
    const struct stated_zone stated = layout->form_zone;
    if (!zone_agrees(stated, zone))
        add_zone_like(layout->form[FIELD_ZONE].text, stated.is_meridian, stated.has_side, zone,
                      out);
}

/* In the form's own words and encoding. */
static const char *kind_for_form(const struct items *items) {
    if (items->request.kind != SGB_GEOGRAPHIC)
        return "UTM";
    return items->table->source.encoding == ENCODING_1252 ? "Geogr\341fica" : "Geográfica";
}

void restate_form(const struct items *items, enum form_field field, struct text *out) {
    const struct layout *layout = &items->table->layout;
    const struct span cell = layout->form[field].text;
    const struct zone zone = zone_of_end(items->request.target);
    const sgb_kind kind = items->request.kind;
    if (field == FIELD_DATUM &&
        strcmp(label_of_cell(cell).system->datum, items->request.target->datum) != 0)
        text_add(out, text_string(&items->datum));
    else if (field == FIELD_ZONE && zone.number)
        restate_form_zone(layout, zone, out);
    else if (field == FIELD_HEMISPHERE && zone.number &&
             zone.south != (cell_hemisphere(cell) == 'S'))
        text_add(out, zone.south ? "Sul" : "Norte");
    else if (field == FIELD_KIND && kind != layout->points->request.kind)
        text_add(out, kind_for_form(items));
}
