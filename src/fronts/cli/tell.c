#include "fronts/cli/tell.h"

#include <stdio.h>

static struct listener audience;
static struct messages waiting_warnings;

/* The line keeps its memory, so that the count and the warnings can still be told once the result
 * is in place, when it is too late to fail. */
void print_message(const struct message *message) {
    static struct text line;
    text_clear(&line);
    text_reserve(&line, MESSAGE_BYTES);
    message_word_line(message, user_language(), &line);
    if (!line.failed) {
        fprintf(stderr, "sgb: %s", text_string(&line));
        return;
    }
    fprintf(stderr, "sgb: %s%s\n", _("error: "), _("out of memory"));
    text_free(&line);
}

void tell_progress(const struct message *phrase) {
    static const char clear_line[] = "\r\033[K";
    struct text words = {0};
    if (phrase)
        message_word(phrase, user_language(), &words);
    fprintf(stderr, "%s%s%s", clear_line, phrase ? "sgb: " : "", text_string(&words));
    text_free(&words);
}

struct listener tell_to(struct listener listener) {
    const struct listener before = audience;
    audience = listener;
    return before;
}

void tell(const struct message *message) {
    if (audience.hear)
        audience.hear(audience.data, message);
    else
        print_message(message);
}

void tell_new(enum severity severity, const char *code, const char *format, ...) {
    struct message message = {.severity = severity, .code = code};
    va_list arguments;
    va_start(arguments, format);
    message_add_v(&message, format, arguments);
    va_end(arguments);
    tell(&message);
}

void tell_all(struct messages *messages) {
    for (size_t i = 0; i < messages->count; i++)
        tell(&messages->list[i]);
    messages_free(messages);
}

/* A warning that there is no memory to keep is told at once. */
static void hear_from_job(void *unused, const struct message *message) {
    (void)unused;
    const bool is_kept =
        message->severity == SEVERITY_WARNING && messages_add(&waiting_warnings, message);
    if (!is_kept)
        tell(message);
}

const struct listener job_listener = {.hear = hear_from_job};

void tell_waiting_warnings(void) {
    tell_all(&waiting_warnings);
}
