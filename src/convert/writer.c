#include "convert/writer.h"

#include <string.h>

/* A number with its padding, its quotes and a delimiter. */
enum { ITEM_ROOM = PRINT_ROOM + 4 };

static void add_span(struct text *out, struct span text) {
    text_add_bytes(out, text.start, span_length(text));
}

static struct span span_of(const struct text *text, size_t start) {
    const char *data = text_string(text);
    return (struct span){data + start, data + text->length};
}

void add_field_text(struct text *out, struct span field) {
    bool quoted = false;
    size_t start = out->length, kept = start;
    add_as_utf8(out, field_content(field, &quoted));
    for (size_t i = start; quoted && i < out->length; i++) {
        out->data[kept++] = out->data[i];
        i += out->data[i] == '"' && out->data[i + 1] == '"';
    }
    if (quoted && out->length) {
        out->length = kept;
        out->data[kept] = '\0';
    }
}

void add_json_string(struct text *out, struct span text) {
    text_add(out, "\"");
    for (const char *c = text.start; c < text.end; c++) {
        if ((unsigned char)*c < ' ')
            text_printf(out, "\\u%04x", (unsigned)*c);
        else if (*c == '"' || *c == '\\')
            text_add_bytes(out, (char[]){'\\', *c}, 2);
        else
            text_add_bytes(out, c, 1);
    }
    text_add(out, "\"");
}

/* A spreadsheet runs a cell that starts like this, quoted or not, unless it is a plain number. */
static bool could_be_formula(struct span text) {
    const char *c = text.start;
    while (c < text.end && *c == ' ')
        c++;
    if (c == text.end || !*c || !strchr("=+-@\t\r\n", *c))
        return false;
    bool number = (*c == '-' || *c == '+') && c + 1 < text.end;
    for (c++; number && c < text.end; c++)
        number = (*c >= '0' && *c <= '9') || *c == ',' || *c == '.';
    return !number;
}

static void add_cell(const struct writer *writer, struct span text, struct text *out) {
    bool guard = writer->request.format == FORMAT_EXCEL && could_be_formula(text), quoted = guard;
    for (const char *c = text.start; c < text.end; c++)
        quoted |= *c == '"' || *c == writer->delimiter || *c == '\n' || *c == '\r' ||
                  (writer->request.format == FORMAT_EXCEL && (*c == ',' || *c == '\t') &&
                   c + 1 < text.end && strchr("=+-@ ", c[1]));
    if (!quoted) {
        add_span(out, text);
        return;
    }
    text_add(out, guard ? "\"'" : "\"");
    for (const char *c = text.start; c < text.end; c++)
        text_add_bytes(out, *c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1);
    text_add(out, "\"");
}

/* Most fields are plain ASCII, and need no second copy. */
static void add_clean_field(const struct writer *writer, struct span field, struct text *out) {
    struct text text = {0};
    struct span cell = field_content(field, NULL);
    for (const char *c = cell.start; c < cell.end; c++)
        if (*c & 0x80 || *c == '"') {
            add_field_text(&text, field);
            cell = span_of(&text, 0);
            break;
        }
    if (writer->request.format == FORMAT_GEOJSON)
        add_json_string(out, cell);
    else
        add_cell(writer, cell, out);
    out->failed |= text.failed;
    text_free(&text);
}

static bool is_blank(const struct item *item, const struct result *result) {
    return item->kind == ITEM_SIGMA
               ? !(result->sigma[item->index] > 0) || (item->index == 2 && !result->has_z)
               : item->index == 2 && !result->has_z;
}

/* Needs ITEM_ROOM bytes. */
static inline char *put_number(const struct writer *writer, const struct item *item,
                               const struct result *result, char *at) {
    const double value = (item->kind == ITEM_SIGMA ? result->sigma : result->xyz)[item->index];
    const bool blank = is_blank(item, result),
               quoted = blank ? writer->delimiter == ' ' : item->quoted;
    const bool angle =
        item->kind == ITEM_RESULT && item->index < 2 && writer->request.kind == SGB_GEOGRAPHIC;
    if (item->padded)
        *at++ = ' ';
    if (quoted)
        *at++ = '"';
    if (item->dms) {
        struct dms_style style = writer->dms;
        style.doubled_quote = quoted;
        at = print_dms(at, value, item->index == 0, item->mark, &style);
    } else if (angle) {
        at = print_degrees(at, value, item->mark);
    } else if (!blank) {
        at = print_metres(at, value, item->mark);
    }
    if (quoted)
        *at++ = '"';
    return at;
}

static void add_number(const struct writer *writer, const struct item *item,
                       const struct result *result, struct text *out) {
    if (text_reserve(out, ITEM_ROOM))
        out->length =
            (size_t)(put_number(writer, item, result, out->data + out->length) - out->data);
}

/* Each feature starts with a comma; the first of the file is dropped as it is written. */
static void add_feature(const struct writer *writer, const struct record *record,
                        const struct span *fields, const struct result *result, struct text *out) {
    text_add(out, ",\n{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[");
    for (int i = 0; i < 2 + result->has_z; i++) {
        text_add(out, i ? "," : "");
        add_number(writer, &(struct item){ITEM_RESULT, i < 2 ? 1 - i : 2, .mark = '.'}, result,
                   out);
    }
    text_add(out, "]},\"properties\":{");
    const char *comma = "";
    for (const struct item *item = writer->items; item < writer->items + writer->item_count;
         item++) {
        if (item->kind == ITEM_RESULT)
            continue;
        text_add(out, comma);
        add_json_string(out, span_of(&item->name, 0));
        text_add(out, ":");
        if (item->kind == ITEM_FIELD ? (size_t)item->index >= record->count
                                     : is_blank(item, result))
            text_add(out, "null");
        else if (item->kind == ITEM_FIELD)
            add_clean_field(writer, fields[item->index], out);
        else
            add_number(writer, item, result, out);
        comma = ",";
    }
    text_add(out, "}}");
}

/* Copies 16 bytes at a time, which the margins of the chunk and of the output allow. */
static inline char *put_span(char *at, struct span text) {
    for (size_t done = 0; done < span_length(text); done += 16)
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

void writer_row(const struct writer *writer, const struct record *record, const struct span *fields,
                const struct result *result, struct text *out) {
    const bool same = writer->request.format == FORMAT_SAME;
    const size_t room =
        (size_t)(record->next - record->text.start) + ITEM_ROOM * (writer->item_count + 1);
    if (writer->request.format == FORMAT_GEOJSON) {
        add_feature(writer, record, fields, result, out);
        return;
    }
    if (out->length + room >= out->capacity && !text_reserve(out, room))
        return;
    char *at = out->data + out->length;
    for (const struct item *item = writer->items, *end = item + writer->item_count; item < end;
         item++) {
        if (item->kind != ITEM_FIELD) {
            at = put_number(writer, item, result, at);
        } else if ((size_t)item->index >= record->count) {
            at -= same && !writer->request.sigma; /* a short row stays short */
        } else if (same || is_plain(fields[item->index])) {
            at = put_span(at, fields[item->index]);
        } else {
            out->length = (size_t)(at - out->data);
            add_clean_field(writer, fields[item->index], out);
            if (!text_reserve(out, room))
                return;
            at = out->data + out->length;
        }
        *at++ = writer->delimiter;
    }
    at--;
    size_t columns = writer->table->layout.column_count;
    if (same && record->count > columns)
        at = put_span(at, (struct span){fields[columns - 1].end, record->text.end});
    if (same && record->next > record->text.end) {
        at = put_span(at, (struct span){record->text.end, record->next});
    } else {
        memcpy(at, writer->line_end, 2);
        at += writer->line_end[1] ? 2 : 1;
    }
    out->length = (size_t)(at - out->data);
}

void writer_other(const struct writer *writer, const struct record *record, struct text *out) {
    if (writer->request.format == FORMAT_SAME &&
        !layout_is_header(&writer->table->layout, record->text))
        add_span(out, (struct span){record->text.start, record->next});
}

/* Returns whether the header is the input's, unchanged. */
static bool add_same_header(const struct writer *writer, struct text *out) {
    const struct layout *layout = &writer->table->layout;
    bool unchanged = true;
    for (size_t i = 0; i < writer->item_count; i++)
        unchanged = unchanged && !writer->items[i].renamed;
    if (unchanged) {
        add_span(out, layout->header);
        return true;
    }
    add_span(out, (struct span){layout->header.start, layout->names[0].start});
    for (const struct item *item = writer->items; item < writer->items + writer->item_count;
         item++) {
        text_add_bytes(out, &writer->delimiter, item > writer->items);
        if (item->renamed)
            add_cell(writer, span_of(&item->name, 0), out);
        else
            add_span(out, layout->names[item->heading]);
    }
    return false;
}

void writer_begin(const struct writer *writer, struct text *out) {
    const struct layout *layout = &writer->table->layout;
    enum format format = writer->request.format;
    if (format == FORMAT_EXCEL || (format == FORMAT_SAME && writer->table->source.has_bom))
        text_add(out, "\uFEFF");
    if (format == FORMAT_GEOJSON) {
        text_add(out, "{\"type\":\"FeatureCollection\",\"features\":[");
    } else if (format == FORMAT_SAME) {
        add_span(out, layout->before);
        bool units_hold = layout->has_header && add_same_header(writer, out);
        text_add(out, layout->has_header ? writer->line_end : "");
        if (units_hold)
            add_span(out, layout->between);
    } else {
        for (size_t i = 0; i < writer->item_count; i++) {
            text_add_bytes(out, &writer->delimiter, i > 0);
            add_cell(writer, span_of(&writer->items[i].name, 0), out);
        }
        text_add(out, writer->line_end);
    }
}

void writer_end(const struct writer *writer, struct text *out) {
    if (writer->request.format == FORMAT_GEOJSON)
        text_add(out, "\n]}\n");
}
