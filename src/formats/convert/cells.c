#include "formats/convert/cells.h"

#include "core/base/encoding.h"

#include <string.h>

void add_field_text(struct text *out, struct span field) {
    bool quoted = false;
    size_t start = out->length, kept = start;
    add_as_utf8(out, field_unwrap(field, &quoted));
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

void add_cell(struct text *out, struct span text, char delimiter, bool for_spreadsheet) {
    bool guard = for_spreadsheet && could_be_formula(text), quoted = guard;
    for (const char *c = text.start; c < text.end; c++)
        quoted |= *c == '"' || *c == delimiter || *c == '\n' || *c == '\r' ||
                  (for_spreadsheet && (*c == ',' || *c == '\t') && c + 1 < text.end &&
                   strchr("=+-@ ", c[1]));
    if (!quoted) {
        add_span(out, text);
        return;
    }
    text_add(out, guard ? "\"'" : "\"");
    for (const char *c = text.start; c < text.end; c++)
        text_add_bytes(out, *c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1);
    text_add(out, "\"");
}
