#include "telling.h"

#include "formats/convert/cells.h"
#include "fronts/language/choice.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void add_string(struct text *json, const char *string) {
    add_json_string(json, (struct span){string, string + strlen(string)});
}

static const char *name_of_control(enum part_kind kind) {
    if (kind == PART_OPTION)
        return "option";
    return kind == PART_PARTIAL_REMEDY ? "partial" : "remedy";
}

/* The words so far become one piece, and the control the next. */
static void add_control(void *data, enum part_kind kind, const struct remedy *remedy,
                        struct text *words) {
    struct text *json = data;
    add_string(json, text_string(words));
    text_clear(words);
    text_printf(json, ", {\"kind\": \"%s\", \"arguments\": [", name_of_control(kind));
    for (size_t i = 0; remedy->arguments[i]; i++) {
        text_add(json, i ? ", " : "");
        add_string(json, remedy->arguments[i]);
    }
    text_add(json, "]}, ");
}

static void print_as_json(void *unused, const struct message *message) {
    (void)unused;
    const struct message_place place = message_locate(message);
    const bool has_place = place.line != NO_PLACE || place.column != NO_PLACE;
    struct text json = {0}, words = {0};
    text_printf(&json,
                "{\"code\": \"%s\", \"severity\": \"%s\", \"label\": \"%s\", \"hasPlace\": %s, "
                "\"pieces\": [",
                message->code, severity_name(message->severity),
                severity_label(message->severity, user_language()), has_place ? "true" : "false");
    message_word_with_controls(message, user_language(),
                               &(struct controls){.show = add_control, .data = &json}, &words);
    add_string(&json, text_string(&words));
    text_add(&json, "]}\n");
    if (json.failed || words.failed)
        abort(); /* the page then says that memory may have run out */
    fputs(text_string(&json), stderr);
    text_free(&json);
    text_free(&words);
}

const struct listener page_listener = {.hear = print_as_json};
