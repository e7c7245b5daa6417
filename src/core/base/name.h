/* Comparing names as people spell them. */
#ifndef SGB_BASE_NAME_H
#define SGB_BASE_NAME_H

#include <stdbool.h>
#include <stddef.h>

enum { NAME_MAX_FOLDED = 128 };

/* Writes the lower-case, unaccented letters and digits of a UTF-8 or Windows-1252 name. With
 * `words`, whatever else stands between them becomes one space. False when the name is too long. */
bool name_fold(const char *name, size_t length, bool words, char folded[NAME_MAX_FOLDED]);

/* The position of the first of `names`, separated by '|', that folds like `name`; or -1. */
int name_index(const char *name, const char *names);

/* Whether it is one of `names`, which may be NULL, but for letter case. Nothing is folded. */
bool name_is_listed(const char *name, const char *names);

/* The value in "name=value", or NULL when the word names another option. */
const char *option_value(const char *word, const char *name);

/* The rest of a list such as "a|b" or "a:b", after its first item, which has `length` bytes. */
static inline const char *list_after_item(const char *list, size_t length) {
    const char *end = list + length;
    return *end ? end + 1 : end;
}

static inline bool name_among(const char *name, const char *names) {
    return name_index(name, names) >= 0;
}

#endif
