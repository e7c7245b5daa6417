#include "core/base/markup.h"

#include <string.h>

void add_escaped(struct text *out, const char *text) {
    for (const char *c = text; *c; c++) {
        if (strchr("&<>\"'", *c))
            text_printf(out, "&#%d;", *c);
        else
            text_add_bytes(out, (unsigned char)*c < ' ' && *c != '\n' ? " " : c, 1);
    }
}
