#include "formats/convert/items.h"

#include "formats/convert/headings.h"

#include <stdlib.h>

static struct item *add_item(struct items *items, struct item item) {
    items->list[items->count] = item;
    return &items->list[items->count++];
}

/* ---- Style: results in the input's dialect imitate its first row ---- */

struct sample {
    struct span fields[MAX_COLUMNS];
    struct cells cells;
};

static char mark_of(const struct items *items, const struct columns *point, int axis) {
    const struct study *study = &point->study;
    const char candidates[] = {point->request.decimal, study->mark[axis], study->length_mark,
                               study->angle_mark};
    if (items->request.format != FORMAT_SAME)
        return items->delimiter == ';' ? ',' : '.';
    for (size_t i = 0; i < sizeof candidates; i++)
        if (candidates[i] == '.' || candidates[i] == ',')
            return candidates[i];
    return items->delimiter == ';' ? ',' : '.';
}

static enum spelling spelling_of(enum angle_style style, struct angle model) {
    if (style == ANGLES_ANP)
        return SPELL_ANP;
    if (style == ANGLES_DMS || (style == ANGLES_AS_INPUT && model.separator))
        return SPELL_DMS;
    return SPELL_DEGREES;
}

static void spell_angle(const struct items *items, const struct sample *sample,
                        const struct columns *point, struct item *item) {
    const struct output_request *request = &items->request;
    const bool same = request->format == FORMAT_SAME,
               imitates = (same || item->copy) && columns_have_angle(point, 0);
    struct angle angle = {0};
    if (!imitates || row_angle(point, 0, sample->cells, PACKING_DEGREES, &angle))
        angle = (struct angle){0};
    /* The land registry takes 47 10 05,4 W. */
    if (same && !imitates && items->table->layout.form[FIELD_KIND].line)
        angle = (struct angle){.separator = ' ', .hemisphere = 'S'};
    const bool side_has_a_column = imitates && !request->keep_original &&
                                   point->at[ROLE_HEMISPHERE + item->axis] >= 0 &&
                                   !angle.has_sign && !angle.hemisphere;
    item->dms =
        (struct dms_style){.separator = (char)(angle.separator ? angle.separator : '*'),
                           .side = SIDE_BY_SIGN,
                           .in_1252 = same && items->table->source.encoding == ENCODING_1252};
    if (side_has_a_column)
        item->dms.side = SIDE_ELSEWHERE;
    else if (!angle.separator || angle.hemisphere)
        item->dms.side = SIDE_BY_LETTER;
    item->spelling = spelling_of(item->copy ? ANGLES_AS_INPUT : request->angles, angle);
}

/* `like` is the axis whose cells it imitates. */
static struct item *add_number(struct items *items, const struct sample *sample,
                               const struct columns *point, struct item item, int like) {
    const bool same = items->request.format == FORMAT_SAME;
    const sgb_kind kind = item.copy ? point->request.kind : items->request.kind;
    const size_t model = (size_t)point->at[like] + (size_t)item.part;
    if (item.kind != ITEM_SIGMA && item.axis < 2 && kind == SGB_GEOGRAPHIC)
        spell_angle(items, sample, point, &item);
    item.mark = mark_of(items, point, like);
    if (same && model < sample->cells.count) {
        field_unwrap(sample->fields[model], &item.quoted);
        item.padded = span_length(sample->fields[model]) && *sample->fields[model].start == ' ';
    }
    item.quoted |= item.mark == items->delimiter || (item.spelling == SPELL_DMS && !same);
    item.is_plain_result = item.kind == ITEM_RESULT && !item.quoted && !item.padded;
    item.dms.doubled_quote = item.quoted && item.kind == ITEM_RESULT;
    return add_item(items, item);
}

/* ---- Places ---- */

struct place {
    int axis, part; /* the axis is -1 for a column that holds no coordinate */
};

static struct place place_in(const struct columns *point, int column) {
    for (int axis = 0; axis < 3; axis++)
        if (point->at[axis] >= 0 && column >= point->at[axis] &&
            column < point->at[axis] + columns_width(point, axis))
            return (struct place){axis, column - point->at[axis]};
    return (struct place){-1, 0};
}

/* Its order among the coordinates' columns. */
static int rank_of(const struct columns *point, int axis) {
    int rank = 0;
    for (int other = 0; other < 3; other++)
        if (point->at[other] >= 0 && point->at[other] < point->at[axis])
            rank++;
    return rank;
}

/* "E/Long" and "N/Lat" are true of degrees and of UTM. */
static bool serves_both_kinds(const struct heading *heading) {
    return (heading->meaning == MEANS_LATITUDE && heading->on_a_plane == MEANS_NORTH) ||
           (heading->meaning == MEANS_LONGITUDE && heading->on_a_plane == MEANS_EAST);
}

static bool headings_serve_both_kinds(const struct items *items) {
    const struct layout *layout = &items->table->layout;
    const struct columns *point = layout->points;
    const bool has_xyz =
        point->request.kind == SGB_GEOCENTRIC || items->request.kind == SGB_GEOCENTRIC;
    if (!layout->header.count || point->parts != 1 || point->request.swap || has_xyz)
        return false;
    return serves_both_kinds(&layout->header.headings[point->at[0]]) &&
           serves_both_kinds(&layout->header.headings[point->at[1]]);
}

/* A result takes the place of its coordinate, and its heading too while that stays true. */
static void place_in_line(struct items *items, const struct sample *sample, int column,
                          struct place place) {
    const struct columns *point = items->table->layout.points;
    const bool same_kind = items->request.kind == point->request.kind;
    const bool stays_split = same_kind && columns_width(point, place.axis) > 1 &&
                             items->request.angles != ANGLES_DECIMAL &&
                             items->request.angles != ANGLES_ANP;
    const bool keeps_heading = same_kind || headings_serve_both_kinds(items);
    const bool trades_places = place.axis < 2 && (same_kind ? point->request.swap : keeps_heading);
    int axis = place.axis;
    if (!keeps_heading)
        axis = rank_of(point, place.axis);
    else if (trades_places)
        axis = 1 - place.axis;
    if (place.part > 0 && !stays_split)
        return;
    const struct item result = {.kind = stays_split ? ITEM_PART : ITEM_RESULT,
                                .column = column,
                                .axis = axis,
                                .part = place.part,
                                .parts = stays_split ? point->parts : 1};
    struct item *item = add_number(items, sample, point, result, place.axis);
    name_result_in_line(items, item,
                        keeps_heading && (stays_split || columns_width(point, place.axis) == 1));
}

/* Results stand together: where the first coordinate was, or after the last of those that are kept.
 */
static void place_together(struct items *items, const struct sample *sample, int column,
                           struct place place) {
    const struct columns *point = items->table->layout.points;
    const int axes = point->at[2] >= 0 ? 3 : 2;
    const bool keeps = items->request.keep_original;
    if (keeps) {
        static const char *const suffixes[] = {"", "_min", "_sec"};
        struct item *kept = add_item(items, (struct item){.kind = ITEM_FIELD, .column = column});
        text_printf(name_item(kept), "src_%s%s", axis_name(point->request.kind, place.axis),
                    suffixes[place.part]);
    }
    const bool is_their_axis = rank_of(point, place.axis) == (keeps ? axes - 1 : 0);
    const bool is_last_part = place.part == columns_width(point, place.axis) - 1;
    if (!is_their_axis || !is_last_part)
        return;
    for (int axis = 0; axis < axes; axis++) {
        const struct item result = {.kind = ITEM_RESULT, .column = point->at[axis], .axis = axis};
        struct item *item = add_number(items, sample, point, result, axis);
        text_add(name_item(item), axis_name(items->request.kind, axis));
    }
}

static bool place_copy(struct items *items, const struct sample *sample, int column) {
    const struct layout *layout = &items->table->layout;
    for (size_t i = 0; layout->request.all_copies && i < layout->copy_count; i++) {
        const struct columns *copy = &layout->copies[i];
        const struct place place = place_in(copy, column);
        if (place.axis < 0)
            continue;
        const struct item item = {.kind = copy->is_wkt ? ITEM_WKT : ITEM_PART,
                                  .column = column,
                                  .axis = place.axis,
                                  .part = place.part,
                                  .parts = columns_width(copy, place.axis),
                                  .copy = (int)i + 1};
        name_as_input(items, add_number(items, sample, copy, item, place.axis), true);
        return true;
    }
    return false;
}

static enum item_kind kind_of_other(const struct items *items, int column) {
    const int *at = items->table->layout.points->at;
    const bool is_hemisphere = column == at[ROLE_HEMISPHERE] || column == at[ROLE_HEMISPHERE + 1];
    if (column == at[ROLE_DATUM])
        return ITEM_DATUM;
    if (column == at[ROLE_ZONE])
        return ITEM_ZONE;
    return is_hemisphere && !items->request.keep_original ? ITEM_HEMISPHERE : ITEM_FIELD;
}

static void place_other(struct items *items, int column) {
    const bool is_side_of_longitude =
        column == items->table->layout.points->at[ROLE_HEMISPHERE + 1];
    const struct item item = {.kind = kind_of_other(items, column),
                              .column = column,
                              .axis = is_side_of_longitude ? 1 : 0};
    if (item.kind != ITEM_FIELD && items->request.keep_original)
        name_as_kept(items, add_item(items, (struct item){.kind = ITEM_FIELD, .column = column}));
    name_as_input(items, add_item(items, item), false);
}

static void place_sigmas(struct items *items, const struct sample *sample) {
    const struct columns *point = items->table->layout.points;
    const int like = point->at[2] >= 0 ? 2 : 1;
    for (int axis = 0; axis < 3; axis++) {
        const struct item sigma = {.kind = ITEM_SIGMA, .column = -1, .axis = axis};
        struct item *item = add_number(items, sample, point, sigma, like);
        text_printf(name_item(item), "sigma_%c", "neh"[axis]);
    }
}

static void place_items(struct items *items, const struct sample *sample) {
    const struct layout *layout = &items->table->layout;
    const struct columns *point = layout->points;
    const bool in_line = items->request.format == FORMAT_SAME && !items->request.keep_original;
    for (int column = 0; column < (int)layout->column_count; column++) {
        const struct place place = place_in(point, column);
        if (place.axis >= 0 && in_line)
            place_in_line(items, sample, column, place);
        else if (place.axis >= 0)
            place_together(items, sample, column, place);
        else if (!place_copy(items, sample, column))
            place_other(items, column);
    }
    if (items->request.own_zones && (point->at[ROLE_ZONE] < 0 || !point->request.utm)) {
        struct item *zone = add_item(items, (struct item){.kind = ITEM_ZONE, .column = -1});
        text_add(name_item(zone), "zone");
    }
    if (items->request.sigma)
        place_sigmas(items, sample);
}

static char delimiter_of(enum format format, const struct layout *layout) {
    if (format == FORMAT_SAME)
        return layout->dialect.delimiter;
    return format == FORMAT_EXCEL || format == FORMAT_ANP ? ';' : ',';
}

static const char *line_end_of(enum format format, const struct layout *layout) {
    if (format == FORMAT_SAME)
        return layout->line_end;
    return format == FORMAT_EXCEL ? "\r\n" : "\n";
}

bool items_plan(struct items *items, const struct table *table,
                const struct output_request *request, struct message *error) {
    enum { MOST_ADDED = 3 + 2 + 1 + 3 }; /* results, kept labels, a zone and sigmas */
    const struct layout *layout = &table->layout;
    struct sample sample;
    struct record record = {0};
    *items = (struct items){.request = *request,
                            .table = table,
                            .delimiter = delimiter_of(request->format, layout),
                            .line_end = line_end_of(request->format, layout)};
    items->list = calloc(layout->column_count + MOST_ADDED, sizeof *items->list);
    if (!items->list)
        return FAIL_MEMORY(error);
    if (layout->first_row.start)
        record_read(layout->first_row, layout->dialect, sample.fields, MAX_COLUMNS, &record);
    sample.cells =
        (struct cells){sample.fields, record.count < MAX_COLUMNS ? record.count : MAX_COLUMNS};
    name_target(items);
    place_items(items, &sample);
    return names_settle(items) || FAIL_MEMORY(error);
}

void items_free(struct items *items) {
    for (size_t i = 0; i < items->count; i++)
        text_free(&items->list[i].name);
    free(items->list);
    text_free(&items->datum);
    *items = (struct items){0};
}
