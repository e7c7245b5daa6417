#include "core/naming/repair.h"

#include "core/catalogue/wkt.h"

#include <string.h>

/* WKT's keywords may be in either case. */
static bool holds(const char *start, const char *end, const char *keyword) {
    const char *found = strcasestr(start, keyword);
    return found && found < end;
}

bool repair_geogcs(const char *text, struct text *out) {
    const char *geogcs = strcasestr(text, "GEOGCS["),
               *datum = geogcs ? strcasestr(geogcs, "DATUM[") : NULL;
    const char *end = geogcs ? wkt_node_end(geogcs) : NULL,
               *gap = datum ? wkt_node_end(datum) : NULL;
    const bool lacking =
        end && gap && gap < end && !holds(gap, end, "PRIMEM") && !holds(gap, end, "UNIT");
    if (lacking) {
        text_add_bytes(out, text, (size_t)(gap - text));
        text_add(out, ",PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]");
    }
    text_add(out, lacking ? gap : text);
    return lacking;
}

const char *repair_init(const char *text) {
    const size_t length = strlen("+init=");
    return strncmp(text, "+init=", length) == 0 && !strchr(text + length, '+') ? text + length
                                                                               : text;
}
