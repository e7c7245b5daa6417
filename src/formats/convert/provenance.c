#include "formats/convert/provenance.h"

#include "adapters/system/path.h"
#include "core/base/encoding.h"
#include "core/base/name.h"
#include "core/base/number.h"
#include "core/base/wording.h"
#include "library/route/route.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

const char *const provenance_names[] = {"SGB_VERSION",    "SGB_SOURCE_FILE", "SGB_SOURCE_CRS",
                                        "SGB_TARGET_CRS", "SGB_ROUTE",       "SGB_SOURCES",
                                        "SGB_ACCURACY",   "SGB_GRID"};

static bool has_item(const struct text *value, const char *item) {
    const size_t length = strlen(item);
    for (const char *at = strstr(text_string(value), item); at; at = strstr(at + 1, item)) {
        const bool starts_an_item = at == value->data || at[-1] == ' ';
        const bool ends_an_item = !at[length] || at[length] == ';';
        if (starts_an_item && ends_an_item)
            return true;
    }
    return false;
}

static void add_once(struct text *value, const char *item) {
    const size_t start = value->length;
    if (!*item || has_item(value, item))
        return;
    if (start)
        text_add(value, "; ");
    add_as_utf8(value, (struct span){item, item + strlen(item)});
    for (size_t i = start; i < value->length; i++)
        if ((unsigned char)value->data[i] < ' ')
            value->data[i] = ' ';
}

/* Adds an item that was built for the purpose, and frees it. */
static void take_once(struct text *value, struct text *item) {
    add_once(value, text_string(item));
    value->failed |= item->failed;
    text_free(item);
}

static void add_messages(struct text *value, const struct messages *messages, const char *code) {
    value->failed |= messages->failed;
    for (size_t i = 0; i < messages->count; i++) {
        struct text words = {0};
        if (!message_is(&messages->list[i], code))
            continue;
        message_word(&messages->list[i], ENGLISH, &words);
        take_once(value, &words);
    }
}

static void add_legs(struct text values[MADE_KEY_COUNT], const sgb_route *route) {
    struct text ids = {0};
    if (!sgb_route_leg(route, 0))
        text_add(&ids, "no change of datum");
    for (size_t i = 0; sgb_route_leg(route, i); i++) {
        const sgb_leg *leg = sgb_route_leg(route, i);
        text_printf(&ids, "%s%s%s", i ? " + " : "", leg->id, leg->reversed ? " reversed" : "");
        add_once(&values[MADE_SOURCES], leg->source);
        if (leg->grid)
            add_once(&values[MADE_GRID], leg->grid);
    }
    take_once(&values[MADE_ROUTE], &ids);
}

static void add_accuracy(struct text *value, double metres) {
    struct text words = {0};
    if (isnan(metres))
        text_add(&words, "unknown");
    else
        text_printf(&words, "%.2g m", metres);
    take_once(value, &words);
}

void provenance_add(struct provenance *provenance, const char *path, const sgb_route *route) {
    struct text *values = provenance->values;
    struct messages description = {0};
    add_once(&values[MADE_BY], "proj-sgb " SGB_VERSION);
    add_once(&values[MADE_FROM], path_name(path));
    add_once(&values[MADE_SOURCE_CRS], sgb_route_source(route)->label);
    add_once(&values[MADE_TARGET_CRS], sgb_route_target(route)->label);
    add_legs(values, route);
    add_accuracy(&values[MADE_ACCURACY], sgb_route_accuracy(route));
    route_summarise(route, &description);
    route_describe_points(route, &description);
    add_messages(&values[MADE_ROUTE], &description, "route-epoch");
    add_messages(&values[MADE_ROUTE], &description, "route-heights");
    add_messages(&values[MADE_SOURCES], &description, "operation-used");
    messages_free(&description);
}

const char *provenance_value(const struct provenance *provenance, enum provenance_key key) {
    return provenance->values[key].length ? provenance->values[key].data : "none";
}

void provenance_free(struct provenance *provenance) {
    for (int key = 0; key < MADE_KEY_COUNT; key++)
        text_free(&provenance->values[key]);
}

#define EPOCH_ENTRY "SGB_TARGET_EPOCH"

void provenance_print(const struct provenance *provenance, double epoch, struct text *out) {
    for (enum provenance_key key = 0; key < MADE_KEY_COUNT; key++)
        text_printf(out, "%s=%s\n", provenance_names[key], provenance_value(provenance, key));
    if (epoch != 0)
        text_printf(out, EPOCH_ENTRY "=%.10g\n", epoch);
}

static void parse_line(struct provenance *provenance, struct span line, double *epoch) {
    for (enum provenance_key key = 0; key < MADE_KEY_COUNT; key++) {
        const char *value = option_value(line.start, provenance_names[key]);
        if (value)
            text_add_bytes(&provenance->values[key], value, (size_t)(line.end - value));
    }
    const char *year = option_value(line.start, EPOCH_ENTRY);
    if (!year)
        return;
    char number[32];
    snprintf(number, sizeof number, "%.*s", (int)(line.end - year), year);
    number_parse(number, epoch);
}

void provenance_parse(struct provenance *provenance, const char *lines, double *epoch) {
    while (*lines) {
        const char *end = lines + strcspn(lines, "\r\n");
        parse_line(provenance, (struct span){lines, end}, epoch);
        lines = end + strspn(end, "\r\n");
    }
}

static bool is_followed_by(const char *item, const char *start, const char *next) {
    return strncmp(item, start, strlen(start)) == 0 &&
           strncmp(item + strlen(start), next, strlen(next)) == 0;
}

bool provenance_lists(const struct provenance *provenance, enum provenance_key key,
                      const sgb_end *end, bool in_any_projection) {
    const char *wanted = in_any_projection ? end->title : end->label;
    for (const char *item = provenance->values[key].data; item;) {
        if (strcmp(item, wanted) == 0 || is_followed_by(item, wanted, "; ") ||
            (in_any_projection && is_followed_by(item, wanted, " / ")))
            return true;
        const char *separator = strstr(item, "; ");
        item = separator ? separator + strlen("; ") : NULL;
    }
    return false;
}
