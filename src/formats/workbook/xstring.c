#include "formats/workbook/xstring.h"

#include "core/base/markup.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { ESCAPE_BYTES = sizeof "_x000D_" - 1 };

/* How many bytes follow the first of that character in UTF-8. */
static size_t continuation_bytes(uint32_t code) {
    if (code < 0x80)
        return 0;
    if (code < 0x800)
        return 1;
    return code < 0x10000 ? 2 : 3;
}

static void add_character(struct text *out, uint32_t code) {
    static const unsigned char leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const size_t more = continuation_bytes(code);
    char bytes[4] = {(char)(leads[more] | code >> 6 * more)};
    for (size_t i = 1; i <= more; i++)
        bytes[i] = (char)(0x80 | (code >> 6 * (more - i) & 0x3F));
    text_add_bytes(out, bytes, more + 1);
}

void add_utf16_unit(struct text *out, uint32_t unit, uint32_t *pending) {
    const bool is_first_half = (unit & 0xFC00) == 0xD800, is_last_half = (unit & 0xFC00) == 0xDC00;
    if (is_last_half && *pending)
        add_character(out, 0x10000 + ((*pending & 0x3FF) << 10 | (unit & 0x3FF)));
    else if (!is_first_half && !is_last_half)
        add_character(out, unit && unit < 0xFFFE ? unit : ' ');
    *pending = is_first_half ? unit : 0;
}

static bool is_an_escape(const char *at) {
    if (at[0] != '_' || at[1] != 'x')
        return false;
    for (int i = 2; i < ESCAPE_BYTES - 1; i++)
        if (!isxdigit((unsigned char)at[i]))
            return false;
    return at[ESCAPE_BYTES - 1] == '_';
}

void xstring_add_decoded(struct text *out, const char *xstring) {
    uint32_t pending = 0;
    while (*xstring) {
        if (is_an_escape(xstring)) {
            add_utf16_unit(out, (uint32_t)strtoul(xstring + 2, NULL, 16), &pending);
            xstring += ESCAPE_BYTES;
        } else {
            const size_t length = 1 + strcspn(xstring + 1, "_");
            text_add_bytes(out, xstring, length);
            xstring += length;
        }
    }
}

/* XML would turn a line feed in an attribute into a space. */
void xstring_add_encoded(struct text *out, const char *text, bool in_attribute) {
    for (const char *c = text; *c; c++) {
        const bool is_control = (unsigned char)*c < ' ' && (*c != '\n' || in_attribute);
        if (is_control || is_an_escape(c))
            text_printf(out, "_x%04x_", (unsigned)*c);
        else
            add_escaped(out, (const char[]){*c, '\0'});
    }
}
