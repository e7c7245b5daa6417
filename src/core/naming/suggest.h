/* The known names nearest to an unknown one. */
#ifndef SGB_NAMING_SUGGEST_H
#define SGB_NAMING_SUGGEST_H

#include "core/base/message.h"

enum { MOST_SUGGESTIONS = 4 };

/* All are equally near. There are none when no name is near. */
struct suggestions {
    const char *names[MOST_SUGGESTIONS];
    size_t count;
};

struct suggestions suggest_systems(const char *name);
struct suggestions suggest_transformations(const char *id);

/* For %p: " (did you mean a or b?)", or nothing. */
#define SUGGESTION_PHRASE(suggestions) suggestion_phrase(&(struct message){0}, suggestions)
const struct message *suggestion_phrase(struct message *phrase, const struct suggestions *nearest);

#endif
