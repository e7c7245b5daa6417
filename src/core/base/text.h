/* A growing string. Start from {0}. Numbers print with a decimal point in every locale. */
#ifndef SGB_BASE_TEXT_H
#define SGB_BASE_TEXT_H

#include "core/base/message.h"

struct text {
    char *data;
    size_t length, capacity;
    bool failed; /* memory ran out: later additions do nothing, so check once at the end */
};

/* Makes room for `more` bytes and a terminator after data[length]. */
bool text_reserve(struct text *text, size_t more);
void text_add_bytes(struct text *text, const char *bytes, size_t length);
void text_add(struct text *text, const char *string);
void text_printf(struct text *text, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds `string` between two `quote` characters, writing each one inside it as `escaped`. */
void text_add_quoted(struct text *text, const char *string, char quote, const char *escaped);

/* Adds one word of a POSIX shell's command, in quotes only if it needs them. */
void text_add_for_shell(struct text *text, const char *word);

/* Adds text from malloc and frees it. NULL counts as memory that ran out. */
void text_take(struct text *text, char *string);
/* Hands the content over as text from malloc; NULL when memory ran out. */
char *text_release(struct text *text);

/* The content; never NULL. */
const char *text_string(const struct text *text);
void text_clear(struct text *text);
void text_free(struct text *text);

/* A text as a list of strings, each with its terminator. The first comes for NULL, and NULL comes
 * after the last. */
void text_add_item(struct text *list, const char *item);
const char *text_next_item(const struct text *list, const char *previous);

/* The next line, or the end of the string. A text that ran out of memory may stop in mid-line. */
const char *line_after(const char *line);

#endif
