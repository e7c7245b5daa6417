/* Messages as words. Fronts word them in the user's language. Below the fronts they are worded only
 * in ENGLISH, for sgb.h and for what is written into a file. */
#ifndef SGB_BASE_WORDING_H
#define SGB_BASE_WORDING_H

#include "core/base/language.h"
#include "core/base/messages.h"
#include "core/base/text.h"

/* Its sentence, without its severity. */
void message_word(const struct message *message, const struct language *language, struct text *out);
/* A line for each, which starts with "error: ", "warning: " or "note: " where one applies. */
void message_word_line(const struct message *message, const struct language *language,
                       struct text *out);
void messages_word(const struct messages *messages, const struct language *language,
                   struct text *out);

/* That start; it is empty for SEVERITY_INFO. */
const char *severity_label(enum severity severity, const struct language *language);

/* As text_printf, but translated, and with parts for %p. */
void text_say(struct text *out, const struct language *language, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* For a front that has controls in the place of a command line. `show` is called where a remedy or
 * an OPTION stands, with the words so far in `out`. `kind` tells which of those it is. */
struct controls {
    void (*show)(void *data, enum part_kind kind, const struct remedy *remedy, struct text *out);
    void *data;
};

void message_word_with_controls(const struct message *message, const struct language *language,
                                const struct controls *controls, struct text *out);

/* Adds the arguments as they would be typed in a shell, with the words to fill in translated. */
void remedy_word(const struct remedy *remedy, const struct language *language, struct text *out);

#endif
