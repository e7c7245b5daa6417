#include "fronts/inspect/suggestion.h"

#include "adapters/system/path.h"

#include <stdio.h>
#include <string.h>

static bool replace(struct text *text, const char *content) {
    const bool differs = strcmp(text_string(text), content) != 0;
    text_clear(text);
    text_add(text, content);
    return differs;
}

void suggestion_begin(struct suggestion *command, const char *input) {
    const char *extension = path_extension(input);
    *command = (struct suggestion){.input = input};
    suggestion_set_extension(command, *extension ? extension : "txt");
    suggestion_set_target(command, NULL);
}

void suggestion_free(struct suggestion *command) {
    for (size_t i = 0; i < command->count; i++) {
        text_free(&command->settings[i].name);
        text_free(&command->settings[i].shown);
        text_free(&command->settings[i].tried);
    }
    text_free(&command->output);
}

static bool is_named(const struct setting *setting, const char *name) {
    return strcmp(text_string(&setting->name), name) == 0;
}

static size_t place_of(const struct suggestion *command, const char *name) {
    size_t place = 0;
    while (place < command->count && !is_named(&command->settings[place], name))
        place++;
    return place;
}

const struct setting *suggestion_find(const struct suggestion *command, const char *name) {
    const size_t place = place_of(command, name);
    return place < command->count ? &command->settings[place] : NULL;
}

struct value {
    const char *shown, *tried; /* NULL for none */
    bool has_blanks;
};

static bool set(struct suggestion *command, const char *name, struct value value) {
    const size_t place = place_of(command, name);
    if (place == MOST_SETTINGS)
        return false;
    if (place == command->count)
        command->count++;
    struct setting *setting = &command->settings[place];
    const bool is_new = replace(&setting->name, name);
    const bool differs = replace(&setting->shown, value.shown ? value.shown : "");
    replace(&setting->tried, value.tried ? value.tried : "");
    setting->is_a_switch = !value.shown;
    setting->has_blanks = value.has_blanks;
    return is_new || differs;
}

bool suggestion_set(struct suggestion *command, const char *name, const char *value) {
    return set(command, name, (struct value){.shown = value, .tried = value});
}

bool suggestion_set_blank(struct suggestion *command, const char *name, const char *blank,
                          const char *stand_in) {
    return set(command, name,
               (struct value){.shown = blank, .tried = stand_in, .has_blanks = true});
}

bool suggestion_set_extension(struct suggestion *command, const char *extension) {
    const size_t own = strlen(path_extension(command->input));
    const size_t stem = strlen(command->input) - (own ? own + 1 : 0);
    struct text name = {0};
    text_printf(&name, "%.*s-sirgas.%s", (int)stem, command->input, extension);
    const bool differs = replace(&command->output, text_string(&name));
    text_free(&name);
    return differs;
}

bool suggestion_set_target(struct suggestion *command, const sgb_end *source) {
    char in_its_zone[32];
    if (source && source->utm_zone) {
        snprintf(in_its_zone, sizeof in_its_zone, "sirgas2000/utm%d%c", source->utm_zone,
                 source->utm_south ? 's' : 'n');
        return suggestion_set(command, "to", in_its_zone);
    }
    const bool is_polyconic = source && strstr(source->projection, "proj=poly");
    return suggestion_set(command, "to", is_polyconic ? "EPSG:5880" : "sirgas2000");
}

bool suggestion_can_be_tried(const struct suggestion *command) {
    for (size_t i = 0; i < command->count; i++)
        if (command->settings[i].has_blanks && command->settings[i].tried.length == 0)
            return false;
    return true;
}

/* ---- As words ---- */

static void add_path(struct text *out, const char *path) {
    text_add(out, *path == '-' ? " ./" : " ");
    text_add_for_shell(out, path);
}

/* A sheet's name is always quoted, since one in capitals would pass for a blank. */
static void add_setting(const struct setting *setting, const struct language *language,
                        struct text *out) {
    const char *value = text_string(&setting->shown);
    const bool needs_quotes = strpbrk(value, " '\"$;&|()<>*?`\\");
    text_printf(out, " --%s", text_string(&setting->name));
    if (setting->is_a_switch)
        return;
    text_add(out, " ");
    if (setting->has_blanks && !needs_quotes)
        remedy_word(&(struct remedy){.arguments = {value}, .is_partial = true}, language, out);
    else if (is_named(setting, "sheet"))
        text_add_quoted(out, value, '\'', "'\\''");
    else
        text_add_for_shell(out, value);
}

void suggestion_word(const struct suggestion *command, const struct language *language,
                     struct text *out) {
    const struct setting *from = suggestion_find(command, "from");
    const struct setting *to = suggestion_find(command, "to");
    text_add(out, "sgb transform");
    add_path(out, command->input);
    if (from)
        add_setting(from, language, out);
    for (size_t i = 0; i < command->count; i++) {
        const struct setting *setting = &command->settings[i];
        if (setting != from && setting != to)
            add_setting(setting, language, out);
    }
    if (to)
        add_setting(to, language, out);
    text_add(out, " -o");
    add_path(out, text_string(&command->output));
}
