/* A list of messages, and a listener for those that cannot wait. */
#ifndef SGB_BASE_MESSAGES_H
#define SGB_BASE_MESSAGES_H

#include "core/base/message.h"

/* Start from {0}. Every function that adds to a list also takes NULL. */
struct messages {
    struct message *list;
    size_t count, capacity;
    bool failed; /* memory ran out, which memory.h is told too: check once at the end */
};

/* Each returns the new message, for message_add, until the next is added; NULL on failure. */
struct message *messages_say(struct messages *messages, enum severity severity, const char *code,
                             const char *format, ...) PRINTF_LIKE(4, 5);
#define INFORM(messages, ...) messages_say(messages, SEVERITY_INFO, __VA_ARGS__)
#define NOTE(messages, ...) messages_say(messages, SEVERITY_NOTE, __VA_ARGS__)
#define WARN(messages, ...) messages_say(messages, SEVERITY_WARNING, __VA_ARGS__)
struct message *messages_add(struct messages *messages, const struct message *message);

/* Adds it unless the list has an equal one. */
void messages_add_once(struct messages *messages, const struct message *message);
void messages_add_all(struct messages *messages, const struct messages *more);
void messages_free(struct messages *messages);

/* How a long job tells its front of each message as it comes. */
struct listener {
    void (*hear)(void *data, const struct message *message);
    void *data;
};

/* Hands over each message, and frees the list. */
void listener_tell(const struct listener *listener, struct messages *messages);

#endif
