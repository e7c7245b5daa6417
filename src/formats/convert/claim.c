#include "formats/convert/claim.h"
#include "library/route/route.h"

#include <string.h>
#include <strings.h>

/* 4618, EPSG:4618, or 4618.0 from a spreadsheet. Returns its digits, or an empty span. */
static struct span code_in(const char *cell) {
    if (strncasecmp(cell, "EPSG", 4) == 0)
        cell += 4 + strspn(cell + 4, ": ");
    const size_t digits = strspn(cell, "0123456789");
    const char *rest = cell + digits;
    rest += *rest == '.' || *rest == ',' ? 1 + strspn(rest + 1, "0") : 0;
    return (struct span){cell, *rest ? cell : cell + digits};
}

static void read_code(struct claim *claim, struct span digits) {
    text_printf(&claim->name, "EPSG:%.*s", (int)span_length(digits), digits.start);
    sgb_route *route = route_open(text_string(&claim->name), text_string(&claim->name), NULL, NULL);
    if (!route) {
        text_clear(&claim->name);
        return;
    }
    const sgb_end *end = sgb_route_source(route);
    claim->system = end->catalogued ? system_find(end->name) : NULL;
    claim->is_projected = end->kind == SGB_PROJECTED;
    claim->zone = (struct stated_zone){zone_of_end(end), .has_side = true};
    text_add(&claim->datum, end->datum);
    sgb_route_close(route);
}

void claim_read(struct claim *claim, const char *cell) {
    *claim = (struct claim){0};
    if (span_length(code_in(cell))) {
        read_code(claim, code_in(cell));
        return;
    }
    const struct label label = label_of_cell((struct span){cell, cell + strlen(cell)});
    claim->system = label.system;
    claim->zone = label.zone;
    text_add(&claim->name, claim->system ? claim->system->name : "");
}

void claim_free(struct claim *claim) {
    text_free(&claim->name);
    text_free(&claim->datum);
}

bool claim_suits(const struct claim *claim, const sgb_end *end) {
    return claim->system ? label_suits(claim->system, end)
                         : strcmp(text_string(&claim->datum), end->datum) == 0;
}
