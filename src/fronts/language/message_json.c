#include "fronts/language/message_json.h"

#include "core/base/encoding.h"
#include "core/base/wording.h"

#include <jansson.h>
#include <string.h>

/* A file's name need not be UTF-8. */
static json_t *json_of_text(const char *string) {
    struct text text = {0};
    add_as_utf8(&text, (struct span){string, string + strlen(string)});
    json_t *value = text.failed ? NULL : json_string(text_string(&text));
    text_free(&text);
    return value;
}

/* As with jansson's own functions, NULL means that memory ran out. */
static json_t *append(json_t *list, json_t *value) {
    if (json_array_append_new(list, value) == 0)
        return list;
    json_decref(list);
    return NULL;
}

static json_t *json_of_remedies(const struct message *message) {
    json_t *remedies = json_array();
    struct remedy remedy;
    for (size_t i = 0; message_remedy(message, i, &remedy); i++) {
        json_t *arguments = json_array();
        for (const char *const *argument = remedy.arguments; *argument; argument++)
            arguments = append(arguments, json_of_text(*argument));
        remedies = append(remedies, arguments);
    }
    return remedies;
}

static json_t *name_or_null(const char *name) {
    return name ? json_of_text(name) : json_null();
}

static json_t *number_or_null(long long number) {
    return number == NO_PLACE ? json_null() : json_integer(number);
}

static json_t *json_of_place(struct message_place place) {
    return json_pack("{so so so so so so}", "file", name_or_null(place.file), "sheet",
                     name_or_null(place.sheet), "layer", name_or_null(place.layer), "line",
                     number_or_null(place.line), "column", number_or_null(place.column), "feature",
                     number_or_null(place.feature));
}

static json_t *json_of_sentence(const struct message *message) {
    struct text english = {0};
    message_word(message, ENGLISH, &english);
    const char *sentence = text_string(&english);
    json_t *value = english.failed ? NULL : json_of_text(sentence + strspn(sentence, " "));
    text_free(&english);
    return value;
}

static json_t *json_of_message(const struct message *message) {
    return json_pack("{ss ss so so so}", "code", message->code, "severity",
                     severity_name(message->severity), "text", json_of_sentence(message), "place",
                     json_of_place(message_locate(message)), "remedies", json_of_remedies(message));
}

void message_add_json(const struct message *message, struct text *out) {
    json_t *object = json_of_message(message);
    text_take(out, object ? json_dumps(object, 0) : NULL);
    json_decref(object);
}
