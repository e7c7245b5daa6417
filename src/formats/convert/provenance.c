#include "formats/convert/provenance.h"

#include "adapters/system/path.h"
#include "core/base/encoding.h"
#include "core/base/memory.h"
#include "core/base/name.h"
#include "core/base/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

const char *const provenance_names[] = {"SGB_VERSION",    "SGB_SOURCE_FILE", "SGB_SOURCE_CRS",
                                        "SGB_TARGET_CRS", "SGB_ROUTE",       "SGB_SOURCES",
                                        "SGB_ACCURACY",   "SGB_GRID"};

static void add_once(struct text *value, const char *item) {
    const size_t start = value->length, length = strlen(item);
    for (const char *at = text_string(value); length && (at = strstr(at, item)); at++)
        if ((at == value->data || at[-1] == ' ') && (!at[length] || at[length] == ';'))
            return;
    text_add(value, start && length ? "; " : "");
    add_as_utf8(value, (struct span){item, item + length});
    for (size_t i = start; i < value->length; i++)
        value->data[i] = (char)((unsigned char)value->data[i] < ' ' ? ' ' : value->data[i]);
}

/* Adds each line of the text that starts in one of the ways that `starts` lists. */
static void add_lines(struct text *value, char *text, const char *const *starts) {
    char *rest = NULL;
    if (!text)
        memory_note_failure();
    for (char *line = text ? strtok_r(text, "\n", &rest) : NULL; line;
         line = strtok_r(NULL, "\n", &rest))
        for (const char *const *start = starts; *start; start++)
            if (strncmp(line, *start, strlen(*start)) == 0)
                add_once(value, line);
    sgb_free(text);
}

void provenance_add(struct provenance *provenance, const char *path, const sgb_route *route) {
    struct text *values = provenance->values, words = {0};
    const sgb_leg *leg = NULL;
    add_once(&values[MADE_BY], "proj-sgb " SGB_VERSION);
    add_once(&values[MADE_FROM], path_name(path));
    add_once(&values[MADE_SOURCE_CRS], sgb_route_source(route)->label);
    add_once(&values[MADE_TARGET_CRS], sgb_route_target(route)->label);
    for (size_t i = 0; (leg = sgb_route_leg(route, i)); i++) {
        text_printf(&words, "%s%s%s", i ? " + " : "", leg->id, leg->reversed ? " reversed" : "");
        add_once(&values[MADE_SOURCES], leg->source);
        add_once(&values[MADE_GRID], leg->grid ? leg->grid : "");
    }
    add_once(&values[MADE_ROUTE], words.length ? words.data : "no change of datum");
    add_lines(&values[MADE_ROUTE], sgb_route_text(route, SGB_TEXT_ROUTE, NULL),
              (const char *const[]){"epoch:", "heights:", NULL});
    add_lines(&values[MADE_SOURCES], sgb_route_text(route, SGB_TEXT_POINTS, NULL),
              (const char *const[]){"used:", NULL});
    text_clear(&words);
    text_printf(&words, "%.2g m", sgb_route_accuracy(route));
    add_once(&values[MADE_ACCURACY],
             isnan(sgb_route_accuracy(route)) ? "unknown" : text_string(&words));
    values[MADE_ROUTE].failed |= words.failed;
    text_free(&words);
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

void provenance_parse(struct provenance *provenance, const char *lines, double *epoch) {
    char number[32];
    for (const char *line = lines; *line; line += strspn(line, "\r\n")) {
        const char *value = NULL, *end = line + strcspn(line, "\r\n");
        for (enum provenance_key key = 0; key < MADE_KEY_COUNT; key++)
            if ((value = option_value(line, provenance_names[key])))
                text_add_bytes(&provenance->values[key], value, (size_t)(end - value));
        if ((value = option_value(line, EPOCH_ENTRY))) {
            snprintf(number, sizeof number, "%.*s", (int)(end - value), value);
            number_parse(number, epoch);
        }
        line = end;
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
