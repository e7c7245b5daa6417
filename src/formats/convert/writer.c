#include "formats/convert/writer.h"

#include "formats/convert/cells.h"
#include "formats/table/form.h"

/* A number with its padding, its quotes and a delimiter. */
enum { ITEM_ROOM = PRINT_ROOM + 4 };

static void add_text(const struct items *items, struct span text, struct text *out) {
    if (items->request.format == FORMAT_GEOJSON)
        add_json_string(out, text);
    else
        add_cell(out, text, items->delimiter, items->request.format == FORMAT_EXCEL);
}

static inline bool has_value(const struct item *item, const struct result *result) {
    return (item->axis < 2 || result->points->has_z) &&
           (item->kind != ITEM_SIGMA || result->sigma[item->axis] > 0);
}

static inline bool is_a_number(const struct item *item, const struct result *result) {
    return (item->kind == ITEM_RESULT || item->kind == ITEM_SIGMA) && has_value(item, result);
}

/* Needs ITEM_ROOM bytes. */
static inline char *put_number(const struct item *item, const struct result *result, char *at) {
    *at = ' ';
    at += item->padded;
    *at = '"';
    at = print_coordinate(
        at + item->quoted, item,
        (item->kind == ITEM_SIGMA ? result->sigma : result->points->xyz)[item->axis]);
    *at = '"';
    return at + item->quoted;
}

static void add_number(const struct item *item, const struct result *result, struct text *out) {
    if (text_reserve(out, ITEM_ROOM))
        out->length = (size_t)(put_number(item, result, out->data + out->length) - out->data);
}

/* In the input's dialect, new text keeps the quotes of the old, and gets them only where it must.
 */
static void add_restated(const struct items *items, struct span field, struct span text,
                         struct text *out) {
    bool quoted = false;
    field_unwrap(field, &quoted);
    const bool parts_words =
        items->delimiter == ' ' && items->table->layout.dialect.glue && *text.start <= '9';
    if (items->request.format != FORMAT_SAME)
        add_text(items, text, out);
    else if (quoted || (!parts_words && memchr(text.start, items->delimiter, span_length(text))))
        text_add_quoted(out, text.start, '"', "\"\"");
    else
        add_span(out, text);
}

/* Between spaces, an added column needs quotes to show that it is empty. */
static const char *absent_value(const struct items *items, const struct item *item) {
    if (items->request.format == FORMAT_GEOJSON)
        return "null";
    return items->delimiter == ' ' && item->column < 0 ? "\"\"" : "";
}

/* Any item but a number. A height that was absent, as NA or -9999, passes through like any field.
 */
static void add_other(const struct items *items, const struct item *item, const struct line *line,
                      const struct result *result, struct text *scratch, struct text *out) {
    const bool has_field = (size_t)item->column < line->cells.count;
    const struct span field = has_field ? line->cells.fields[item->column] : (struct span){0};
    text_clear(scratch);
    if (item->kind >= ITEM_PART)
        restate(items, item, field_content(field), result, scratch);
    if (scratch->length) {
        add_restated(items, field, span_of_text(scratch), out);
    } else if (!has_field) {
        text_add(out, absent_value(items, item));
    } else if (items->request.format == FORMAT_SAME) {
        add_span(out, field);
    } else {
        add_field_text(scratch, field);
        add_text(items, span_of_text(scratch), out);
    }
    out->failed |= scratch->failed;
}

static void add_item(const struct items *items, const struct item *item, const struct line *line,
                     const struct result *result, struct text *scratch, struct text *out) {
    if (is_a_number(item, result))
        add_number(item, result, out);
    else
        add_other(items, item, line, result, scratch, out);
}

/* Each feature starts with a comma; the first of the file is dropped as it is written. */
static void add_feature(const struct items *items, const struct line *line,
                        const struct result *result, struct text *scratch, struct text *out) {
    text_add(out, ",\n{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[");
    static const struct item longitude = {
        .kind = ITEM_RESULT, .axis = 1, .spelling = SPELL_DEGREES, .mark = '.'};
    static const struct item latitude = {
        .kind = ITEM_RESULT, .axis = 0, .spelling = SPELL_DEGREES, .mark = '.'};
    static const struct item height = {
        .kind = ITEM_RESULT, .axis = 2, .spelling = SPELL_METRES, .mark = '.'};
    add_number(&longitude, result, out);
    text_add(out, ",");
    add_number(&latitude, result, out);
    if (result->points->has_z) {
        text_add(out, ",");
        add_number(&height, result, out);
    }
    text_add(out, "]},\"properties\":{");
    const char *comma = "";
    for (const struct item *item = items->list; item < items->list + items->count; item++) {
        if (item->kind == ITEM_RESULT)
            continue;
        text_add(out, comma);
        add_json_string(out, span_of_text(&item->name));
        text_add(out, ":");
        add_item(items, item, line, result, scratch, out);
        comma = ",";
    }
    text_add(out, "}}");
}

/* Copies 16 bytes at a time, which the margins of the chunk and of the output allow. */
static inline char *put_span(char *at, struct span text) {
    memcpy(at, text.start, 16);
    for (size_t done = 16; done < span_length(text); done += 16)
        memcpy(at + done, text.start + done, 16);
    return at + span_length(text);
}

/* Whether a field is its own clean form, in any of the formats. */
static inline bool is_plain(struct span field) {
    bool plain = field.start == field.end || (*field.start >= '0' && *field.start != '=' &&
                                              *field.start != '@' && field.end[-1] != ' ');
    for (const char *c = field.start; plain && c < field.end; c++)
        plain = (unsigned char)*c >= ' ' && (unsigned char)*c < 0x80 && *c != '"' && *c != ',' &&
                *c != ';';
    return plain;
}

/* In the input's dialect a short row stays short, and a long one keeps its empty fields. */
static inline char *put_line_end(const struct items *items, const struct line *line, char *at) {
    const struct record *record = &line->record;
    const bool same = items->request.format == FORMAT_SAME;
    for (const struct item *last = items->list + items->count - 1;
         same && last->column >= (int)record->count; last--)
        at--;
    if (same && record->count > line->cells.count)
        at = put_span(
            at, (struct span){line->cells.fields[line->cells.count - 1].end, record->text.end});
    if (same && record->next > record->text.end)
        return put_span(at, (struct span){record->text.end, record->next});
    memcpy(at, items->line_end, 2);
    return at + (items->line_end[1] ? 2 : 1);
}

void writer_row(const struct items *items, const struct line *line, const struct result *result,
                struct text *scratch, struct text *out) {
    const bool same = items->request.format == FORMAT_SAME;
    const size_t room =
        (size_t)(line->record.next - line->record.text.start) + ITEM_ROOM * (items->count + 1);
    if (items->request.format == FORMAT_GEOJSON) {
        add_feature(items, line, result, scratch, out);
        return;
    }
    if (out->length + room >= out->capacity && !text_reserve(out, room))
        return;
    char *at = out->data + out->length;
    const struct cells cells = line->cells;
    const char delimiter = items->delimiter;
    for (const struct item *item = items->list, *end = item + items->count; item < end; item++) {
        if (item->is_plain_result && (item->axis < 2 || result->points->has_z)) {
            at = print_coordinate(at, item, result->points->xyz[item->axis]);
        } else if (item->kind == ITEM_FIELD && (size_t)item->column < cells.count &&
                   (same || is_plain(cells.fields[item->column]))) {
            at = put_span(at, cells.fields[item->column]);
        } else {
            out->length = (size_t)(at - out->data);
            add_item(items, item, line, result, scratch, out);
            if (!text_reserve(out, room))
                return;
            at = out->data + out->length;
        }
        *at++ = delimiter;
    }
    out->length = (size_t)(put_line_end(items, line, at - 1) - out->data);
}

/* ---- Lines that hold no point ---- */

static bool keeps_its_columns(const struct items *items, bool and_their_names) {
    bool keeps = items->count == items->table->layout.column_count;
    for (size_t i = 0; i < items->count; i++)
        keeps = keeps && items->list[i].keeps_unit && !(and_their_names && items->list[i].renamed);
    return keeps;
}

static void add_header(const struct items *items, struct text *out) {
    const struct layout *layout = &items->table->layout;
    const bool same = items->request.format == FORMAT_SAME;
    if (same)
        add_span(out, (struct span){layout->header_text.start, layout->header.names[0].start});
    for (const struct item *item = items->list; item < items->list + items->count; item++) {
        if (item > items->list)
            text_add_bytes(out, &items->delimiter, 1);
        if (item->renamed || !same)
            add_text(items, span_of_text(&item->name), out);
        else if ((size_t)item->column < layout->header.count)
            add_span(out, layout->header.names[item->column]);
    }
    text_add(out, items->line_end);
}

static const char *unit_of(const struct item *item) {
    if (item->kind != ITEM_RESULT)
        return "-";
    if (item->spelling == SPELL_METRES)
        return "m";
    return item->spelling == SPELL_DMS ? "dms" : "deg";
}

static void add_units(const struct items *items, const struct line *line, struct text *out) {
    for (const struct item *item = items->list; item < items->list + items->count; item++) {
        if (item > items->list)
            text_add_bytes(out, &items->delimiter, 1);
        if (item->keeps_unit && (size_t)item->column < line->cells.count)
            add_span(out, line->cells.fields[item->column]);
        else
            text_add(out, unit_of(item));
    }
    text_add(out, items->line_end);
}

static void add_form_line(const struct items *items, const struct line *line, struct text *out) {
    const struct layout *layout = &items->table->layout;
    struct span fields[MAX_COLUMNS];
    struct record record;
    const char *copied = line->record.text.start;
    record_read(line->record.text, layout->dialect, fields, MAX_COLUMNS, &record);
    for (int column = 0; (size_t)column < record.count && column < MAX_COLUMNS; column++)
        for (enum form_field field = 0; field < FIELD_COUNT; field++) {
            struct text text = {0};
            if (layout->form[field].line == line->number && layout->form[field].column == column)
                restate_form(items, field, &text);
            if (text.length) {
                add_span(out, (struct span){copied, fields[column].start});
                add_restated(items, fields[column], span_of_text(&text), out);
                copied = fields[column].end;
            }
            text_free(&text);
        }
    add_span(out, (struct span){copied, line->record.next});
}

void writer_other(const struct items *items, const struct line *line, struct text *out) {
    if (items->request.format != FORMAT_SAME)
        return;
    if (line->kind == LINE_HEADER && !keeps_its_columns(items, true))
        add_header(items, out);
    else if (line->kind == LINE_UNITS && !keeps_its_columns(items, false))
        add_units(items, line, out);
    else if (form_has_line(&items->table->layout, line->number))
        add_form_line(items, line, out);
    else
        add_span(out, (struct span){line->record.text.start, line->record.next});
}

void writer_begin(const struct items *items, struct text *out) {
    const enum format format = items->request.format;
    if (format == FORMAT_EXCEL || (format == FORMAT_SAME && items->table->source.has_bom))
        text_add(out, "\uFEFF");
    if (format == FORMAT_GEOJSON)
        text_add(out, "{\"type\":\"FeatureCollection\",\"features\":[");
    else if (format != FORMAT_SAME)
        add_header(items, out);
}

void writer_end(const struct items *items, struct text *out) {
    if (items->request.format == FORMAT_GEOJSON)
        text_add(out, "\n]}\n");
}
