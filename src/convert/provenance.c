#include "convert/provenance.h"

#include "adapter/file.h"
#include "base/encoding.h"

#include <math.h>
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
    text_free(&words);
}

const char *provenance_value(const struct provenance *provenance, enum provenance_key key) {
    return provenance->values[key].length ? provenance->values[key].data : "none";
}

void provenance_free(struct provenance *provenance) {
    for (int key = 0; key < MADE_KEY_COUNT; key++)
        text_free(&provenance->values[key]);
}

void provenance_print(const struct provenance *provenance, struct text *out) {
    for (enum provenance_key key = 0; key < MADE_KEY_COUNT; key++)
        text_printf(out, "%s=%s\n", provenance_names[key], provenance_value(provenance, key));
}
