#include "formats/convert/headings.h"

#include "formats/convert/cells.h"

#include <string.h>
#include <strings.h>

/* People write SIRGAS2000 and WGS84, but Corrego Alegre. */
void name_target(struct items *items) {
    for (const char *c = items->request.target->title; *c; c++)
        if (*c != ' ' || !(c[1] >= '0' && c[1] <= '9') || strchr(c + 1, '-'))
            text_add_bytes(&items->datum, c, 1);
}

static void add_heading(const struct items *items, int column, struct text *out) {
    const struct header *header = &items->table->layout.header;
    if ((size_t)column >= header->count)
        return;
    if (items->request.format == FORMAT_SAME && items->table->source.encoding == ENCODING_1252)
        add_span(out, field_content(header->names[column]));
    else
        add_field_text(out, header->names[column]);
}

static void replace_words(struct item *item, struct span words, const char *replacement) {
    struct text old = item->name;
    item->name = (struct text){0};
    text_printf(name_item(item), "%.*s%s%s", (int)(words.start - old.data), old.data, replacement,
                words.end);
    text_free(&old);
}

static void relabel_zone(const struct items *items, struct item *item) {
    const struct label label = label_read(span_of_text(&item->name));
    const struct zone zone = zone_of_end(items->request.target);
    const bool takes_the_targets = item->copy == 0 || items->table->layout.points->request.utm;
    if (!label.zone.zone.number || !zone.number || !takes_the_targets ||
        zone_agrees(label.zone, zone))
        return;
    struct text number = {0};
    text_printf(&number, "%d", label.zone.is_meridian ? 183 - 6 * zone.number : zone.number);
    if (label.zone.has_side)
        text_add(&number, zone.south ? "S" : "N");
    replace_words(
        item, (struct span){strpbrk(label.zone_words.start, "0123456789"), label.zone_words.end},
        text_string(&number));
    text_free(&number);
}

void name_as_input(const struct items *items, struct item *item, bool relabel) {
    add_heading(items, item->column, &item->name);
    item->keeps_unit = true;
    if (!relabel)
        return;
    const struct label label = label_read(span_of_text(&item->name));
    const sgb_end *target = items->request.target;
    if (label.system && strcmp(label.system->datum, target->datum) != 0)
        replace_words(item, label.system_words, text_string(&items->datum));
    relabel_zone(items, item);
}

void name_as_kept(const struct items *items, struct item *item) {
    text_add(name_item(item), "src_");
    add_heading(items, item->column, &item->name);
}

static bool stays_true(const struct items *items, const struct item *item) {
    const struct layout *layout = &items->table->layout;
    const struct point_request *input = &layout->points->request;
    if ((size_t)item->column >= layout->header.count || item->part > 0)
        return true;
    const struct heading *heading = &layout->header.headings[item->column];
    const bool says_minutes = heading->sexagesimal || heading->unit != 1;
    const bool names_a_zone =
        label_read(field_content(layout->header.names[item->column])).zone.zone.number;
    const bool misnames_height = items->request.orthometric
                                     ? heading->ellipsoidal
                                     : heading->levelled && !input->ellipsoidal;
    return !heading->side &&
           !(says_minutes && (item->spelling != SPELL_DMS || input->packing > PACKING_DEGREES)) &&
           !(item->axis == 2 && misnames_height) &&
           !(names_a_zone && !items->request.target->utm_zone);
}

void name_result_in_line(const struct items *items, struct item *item, bool has_same_form) {
    if (has_same_form && stays_true(items, item))
        name_as_input(items, item, true);
    else
        text_add(name_item(item), axis_name(items->request.kind, item->axis));
}

static bool is_new(const struct item *item) {
    return item->renamed &&
           (item->kind == ITEM_RESULT || item->kind == ITEM_SIGMA || item->column < 0);
}

/* In any case of letters. */
static bool has_name_of_a_new_item(const struct items *items, const struct item *item) {
    for (const struct item *other = items->list; other < items->list + items->count; other++)
        if (other != item && is_new(other) &&
            strcasecmp(text_string(&other->name), text_string(&item->name)) == 0)
            return true;
    return false;
}

/* Settled are the names of the new items, and of those before this one. */
static bool has_a_settled_name(const struct items *items, const struct item *item) {
    for (const struct item *other = items->list; other < items->list + items->count; other++) {
        const bool is_settled = other != item && (is_new(other) || other < item);
        if (is_settled && strcmp(text_string(&other->name), text_string(&item->name)) == 0)
            return true;
    }
    return false;
}

/* In GeoJSON, no column shares its name with any other. */
static void settle_name(const struct items *items, struct item *item) {
    if (item->name.length == 0 && items->request.format != FORMAT_SAME) {
        if (item->column == items->table->layout.points->at[ROLE_ID])
            text_add(&item->name, "id");
        else
            text_printf(&item->name, "column%d", item->column + 1);
    }
    if (item->name.length && has_name_of_a_new_item(items, item))
        replace_words(item, (struct span){item->name.data, item->name.data}, "src_");
    while (items->request.format == FORMAT_GEOJSON && !item->name.failed &&
           has_a_settled_name(items, item))
        text_printf(&item->name, "_%d", item->column + 1);
}

bool names_settle(struct items *items) {
    bool failed = items->datum.failed;
    for (struct item *item = items->list; item < items->list + items->count; item++) {
        if (!is_new(item))
            settle_name(items, item);
        failed = failed || item->name.failed;
    }
    return !failed;
}
