#include "fronts/inspect/show.h"

#include "core/base/encoding.h"
#include "formats/convert/cells.h"
#include "fronts/language/choice.h"
#include "fronts/language/message_json.h"

#include <math.h>

/* What a file or GDAL says may hold line ends. */
static void keep_on_one_line(struct text *words) {
    for (size_t i = 0; i < words->length; i++)
        if ((unsigned char)words->data[i] < ' ')
            words->data[i] = ' ';
}

static void word_problem(const struct message *problem, const struct language *language,
                         struct text *words) {
    text_clear(words);
    message_word(problem, language, words);
    keep_on_one_line(words);
}

static void word_system(const char *system, const struct language *language, struct text *words) {
    text_clear(words);
    text_add(words, language_words(language, system));
    keep_on_one_line(words);
}

/* ---- For people ---- */

static const char *words_for_datum(const struct finding *finding) {
    if (finding->datum)
        return finding->datum;
    return finding->problems.count ? _("unknown") : _("none of the catalogue's, or several");
}

void finding_show(const struct finding *finding, struct text *out) {
    const sgb_area *area = &finding->bounds.area;
    struct text words = {0};
    message_word(&finding->format, user_language(), &words);
    text_printf(out, "%s%s%s\n", finding->path, words.length ? ": " : "", text_string(&words));
    SAY(out, "  datum:    %s\n", words_for_datum(finding));
    for (const char *system = NULL; (system = text_next_item(&finding->systems, system));) {
        word_system(system, user_language(), &words);
        SAY(out, "  system:   %s\n", text_string(&words));
    }
    if (finding->bounds.is_known)
        SAY(out, "  lies in:  latitude %.3f to %.3f, longitude %.3f to %.3f\n", area->south,
            area->north, area->west, area->east);
    for (size_t i = 0; i < finding->problems.count; i++) {
        word_problem(&finding->problems.list[i], user_language(), &words);
        SAY(out, "  problem:  %s\n", text_string(&words));
    }
    if (!isnan(finding->gdal_miss))
        SAY(out, "  GDAL:     would land up to %.2f m from sgb, in SIRGAS2000\n",
            finding->gdal_miss);
    if (finding->needs_converting) {
        text_add(out, _("  convert:  "));
        suggestion_word(&finding->command, user_language(), out);
        text_add(out, "\n");
    }
    text_free(&words);
}

/* ---- For scripts ---- */

static void add_string(struct text *out, const char *string) {
    struct text utf8 = {0};
    add_as_utf8(&utf8, span_of(string));
    add_json_string(out, span_of_text(&utf8));
    text_free(&utf8);
}

static void add_member(struct text *out, const char *name, const char *value) {
    text_printf(out, ", \"%s\": ", name);
    if (value && *value)
        add_string(out, value);
    else
        text_add(out, "null");
}

static void add_systems(struct text *out, const struct text *systems, struct text *words) {
    text_add(out, ", \"systems\": [");
    for (const char *system = NULL; (system = text_next_item(systems, system));) {
        text_add(out, system > systems->data ? ", " : "");
        word_system(system, ENGLISH, words);
        add_string(out, text_string(words));
    }
    text_add(out, "]");
}

static void add_area(struct text *out, const struct bounds *bounds) {
    const sgb_area *area = &bounds->area;
    text_add(out, ", \"area\": ");
    if (bounds->is_known)
        text_printf(out, "{\"south\": %.6f, \"north\": %.6f, \"west\": %.6f, \"east\": %.6f}",
                    area->south, area->north, area->west, area->east);
    else
        text_add(out, "null");
}

static void add_problems(struct text *out, const struct messages *problems, struct text *words) {
    text_add(out, ", \"problems\": [");
    for (size_t i = 0; i < problems->count; i++) {
        text_add(out, i ? ", " : "");
        word_problem(&problems->list[i], ENGLISH, words);
        add_string(out, text_string(words));
    }
    text_add(out, "]");
}

static void add_messages(struct text *out, const struct messages *problems) {
    text_add(out, ", \"messages\": [");
    for (size_t i = 0; i < problems->count; i++) {
        text_add(out, i ? ", " : "");
        message_add_json(&problems->list[i], out);
    }
    text_add(out, "]");
}

void finding_show_json(const struct finding *finding, struct text *out) {
    struct text words = {0};
    text_add(out, "{\"path\": ");
    add_string(out, finding->path);
    message_word(&finding->format, ENGLISH, &words);
    add_member(out, "format", text_string(&words));
    add_member(out, "datum", finding->datum);
    add_systems(out, &finding->systems, &words);
    add_area(out, &finding->bounds);
    add_problems(out, &finding->problems, &words);
    text_add(out, ", \"gdal_miss_m\": ");
    if (isfinite(finding->gdal_miss))
        text_printf(out, "%.3f", finding->gdal_miss);
    else
        text_add(out, "null");
    text_clear(&words);
    if (finding->needs_converting)
        suggestion_word(&finding->command, ENGLISH, &words);
    add_member(out, "command", text_string(&words));
    add_messages(out, &finding->problems);
    text_add(out, "}");
    text_free(&words);
}
