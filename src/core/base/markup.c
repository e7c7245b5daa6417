#include "core/base/markup.h"

#include <string.h>

void add_escaped(struct text *out, const char *text) {
    for (const char *c = text; *c; c++) {
        const bool is_a_control = (unsigned char)*c < ' ' && *c != '\n';
        if (strchr("&<>\"'", *c))
            text_printf(out, "&#%d;", *c);
        else
            text_add_bytes(out, is_a_control ? " " : c, 1);
    }
}
