#include "core/base/messages.h"

#include "core/base/memory.h"

#include <stdlib.h>

static bool make_room(struct messages *messages) {
    if (messages->count < messages->capacity)
        return true;
    const size_t capacity = 2 * messages->capacity + 4;
    struct message *list = realloc(messages->list, capacity * sizeof *list);
    if (!list) {
        messages->failed = true;
        memory_note_failure();
        return false;
    }
    messages->list = list;
    messages->capacity = capacity;
    return true;
}

struct message *messages_add(struct messages *messages, const struct message *message) {
    if (!messages || !make_room(messages))
        return NULL;
    struct message *added = &messages->list[messages->count++];
    *added = *message;
    return added;
}

struct message *messages_say(struct messages *messages, enum severity severity, const char *code,
                             const char *format, ...) {
    struct message message = {.severity = severity, .code = code};
    va_list arguments;
    va_start(arguments, format);
    message_add_v(&message, format, arguments);
    va_end(arguments);
    return messages_add(messages, &message);
}

void messages_add_once(struct messages *messages, const struct message *message) {
    for (size_t i = 0; messages && i < messages->count; i++)
        if (message_equals(&messages->list[i], message))
            return;
    messages_add(messages, message);
}

void messages_add_all(struct messages *messages, const struct messages *more) {
    if (messages && more->failed)
        messages->failed = true;
    for (size_t i = 0; i < more->count; i++)
        messages_add(messages, &more->list[i]);
}

void messages_free(struct messages *messages) {
    free(messages->list);
    *messages = (struct messages){0};
}

void listener_tell(const struct listener *listener, struct messages *messages) {
    for (size_t i = 0; i < messages->count; i++)
        listener->hear(listener->data, &messages->list[i]);
    messages_free(messages);
}
