/* Choosing the columns of the output, their names and their style. */
#include "convert/writer.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static struct item *add_item(struct writer *writer, struct item item, const char *prefix,
                             const char *name) {
    struct item *added = &writer->items[writer->item_count++];
    *added = item;
    if (name)
        text_printf(&added->name, "%s%s", prefix, name);
    else if (writer->table->layout.names[item.heading].start)
        add_field_text(&added->name, writer->table->layout.names[item.heading]);
    added->renamed = name;
    return added;
}

static int axis_at(const struct columns *point, size_t column) {
    for (int axis = 0; axis < 3; axis++)
        if (point->at[axis] == (int)column)
            return axis;
    return -1;
}

static void add_sigmas(struct writer *writer, int heading) {
    static const char *const names[] = {"n", "e", "h"};
    for (int axis = 0; axis < 3 && writer->request.sigma; axis++)
        add_item(writer, (struct item){ITEM_SIGMA, axis, .heading = heading}, "sigma_",
                 names[axis]);
}

/* In the input's dialect, results take the places of the coordinates, and their headings too while
 * those stay true. Otherwise they stand together, where the first coordinate was. */
static void place_items(struct writer *writer) {
    const struct layout *layout = &writer->table->layout;
    const struct columns *point = layout->points;
    const struct output_request *request = &writer->request;
    const int axes = point->at[2] >= 0 ? 3 : 2;
    const bool in_place = request->format == FORMAT_SAME && !request->keep_original;
    int met = 0;
    for (size_t column = 0; column < layout->column_count; column++) {
        int axis = axis_at(point, column), here = (int)column;
        if (axis < 0 || request->keep_original)
            add_item(writer, (struct item){ITEM_FIELD, here, .heading = here}, "src_",
                     axis < 0 ? NULL : axis_name(point->request.kind, axis));
        if (axis < 0)
            continue;
        if (in_place) {
            bool same_kind = request->kind == point->request.kind;
            int result = !same_kind ? met : point->request.swap && axis < 2 ? 1 - axis : axis;
            struct heading heading = layout->has_header
                                         ? heading_read(field_content(layout->names[column], NULL))
                                         : (struct heading){0};
            bool stays = same_kind && !heading.names_system && !heading.orthometric &&
                         !heading.side && !(heading.ellipsoidal && request->orthometric) &&
                         !(heading.sexagesimal && request->angles == ANGLES_DECIMAL);
            add_item(writer, (struct item){ITEM_RESULT, result, .heading = here}, "",
                     stays ? NULL : axis_name(request->kind, result));
        }
        met++;
        for (int result = 0;
             !in_place && met == (request->keep_original ? axes : 1) && result < axes; result++)
            add_item(writer, (struct item){ITEM_RESULT, result, .heading = point->at[result]}, "",
                     axis_name(request->kind, result));
    }
    add_sigmas(writer, point->at[axes - 1]);
}

static bool name_is_taken(const struct writer *writer, const struct item *item,
                          bool by_results_only) {
    for (const struct item *other = writer->items; other < writer->items + writer->item_count;
         other++)
        if (other != item &&
            (other->kind != ITEM_FIELD ? other->renamed : !by_results_only && other < item) &&
            (by_results_only ? strcasecmp : strcmp)(text_string(&other->name),
                                                    text_string(&item->name)) == 0)
            return true;
    return false;
}

/* A passed column never shares its name with a result; in GeoJSON, not with any other. */
static void settle_names(struct writer *writer) {
    const struct layout *layout = &writer->table->layout;
    for (struct item *item = writer->items; item < writer->items + writer->item_count; item++) {
        if (item->kind != ITEM_FIELD)
            continue;
        if (item->name.length == 0 && writer->request.format != FORMAT_SAME) {
            if (item->index == layout->points->at[ROLE_ID])
                text_add(&item->name, "id");
            else
                text_printf(&item->name, "column%d", item->index + 1);
        }
        if (name_is_taken(writer, item, true)) {
            struct text old = item->name;
            item->name = (struct text){0};
            text_printf(&item->name, "src_%s", text_string(&old));
            text_free(&old);
            item->renamed = true;
        }
        while (writer->request.format == FORMAT_GEOJSON && !item->name.failed &&
               name_is_taken(writer, item, false))
            text_printf(&item->name, "_%d", item->index + 1);
    }
}

static char mark_of(const struct columns *point, int axis, char delimiter) {
    const char candidates[] = {point->request.decimal, point->mark[axis], point->length_mark,
                               point->angle_mark};
    for (size_t i = 0; i < sizeof candidates; i++)
        if (candidates[i] == '.' || candidates[i] == ',')
            return candidates[i];
    return delimiter == ';' ? ',' : '.';
}

/* Results in the input's dialect imitate its first row. */
static void choose_style(struct writer *writer) {
    const struct layout *layout = &writer->table->layout;
    const struct columns *point = layout->points;
    const bool same = writer->request.format == FORMAT_SAME;
    struct span fields[MAX_COLUMNS];
    struct record record;
    struct angle angle = {0};
    record_read(layout->first_row, layout->dialect, fields, MAX_COLUMNS, &record);
    if (same && point->request.kind == SGB_GEOGRAPHIC && (size_t)point->at[0] < record.count &&
        cell_angle(field_content(fields[point->at[0]], NULL), PACKING_DEGREES, &angle))
        angle = (struct angle){0};
    writer->dms = (struct dms_style){
        (char)(angle.separator ? angle.separator : '*'), !angle.separator || angle.hemisphere,
        .degree_sign = same && writer->table->source.encoding == ENCODING_1252 ? "\xB0" : "°"};
    for (struct item *item = writer->items; item < writer->items + writer->item_count; item++) {
        if (item->kind == ITEM_FIELD)
            continue;
        item->dms = item->kind == ITEM_RESULT && item->index < 2 &&
                    writer->request.kind == SGB_GEOGRAPHIC &&
                    (writer->request.angles == ANGLES_DMS ||
                     (writer->request.angles == ANGLES_AS_INPUT && angle.separator));
        item->mark =
            (char)(same ? mark_of(point, axis_at(point, (size_t)item->heading), writer->delimiter)
                   : writer->request.format == FORMAT_EXCEL ? ','
                                                            : '.');
        if (same && (size_t)item->heading < record.count) {
            struct span field = fields[item->heading];
            field_content(field, &item->quoted);
            item->padded = field.start < field.end && *field.start == ' ';
        }
        item->quoted |= item->mark == writer->delimiter || (item->dms && !same);
    }
}

bool writer_plan(struct writer *writer, const struct table *table,
                 const struct output_request *request, sgb_error *error) {
    const struct layout *layout = &table->layout;
    *writer =
        (struct writer){*request, table, calloc(layout->column_count + 6, sizeof *writer->items),
                        .delimiter = layout->dialect.delimiter, .line_end = layout->line_end};
    if (!writer->items)
        return FAIL_MEMORY(error);
    if (request->format != FORMAT_SAME) {
        writer->delimiter = request->format == FORMAT_EXCEL ? ';' : ',';
        writer->line_end = request->format == FORMAT_EXCEL ? "\r\n" : "\n";
    }
    place_items(writer);
    settle_names(writer);
    choose_style(writer);
    for (size_t i = 0; i < writer->item_count; i++)
        if (writer->items[i].name.failed)
            return FAIL_MEMORY(error);
    return true;
}

void writer_free(struct writer *writer) {
    for (size_t i = 0; i < writer->item_count; i++)
        text_free(&writer->items[i].name);
    free(writer->items);
}
