/* A command of sgb transform for one file, which grows by the remedies of its refusals. */
#ifndef SGB_INSPECT_SUGGESTION_H
#define SGB_INSPECT_SUGGESTION_H

#include "core/base/wording.h"

enum { MOST_SETTINGS = 16 };

struct setting {
    struct text name;  /* of an option, without the dashes */
    struct text shown; /* its value as the user sees it */
    struct text tried; /* its value in a rehearsal */
    bool is_a_switch;
    bool has_blanks; /* `shown` has words in capitals, for the user to fill in */
};

struct suggestion {
    const char *input;
    struct text output;
    struct setting settings[MOST_SETTINGS];
    size_t count;
};

/* To SIRGAS2000's latitudes and longitudes, in the input's format. */
void suggestion_begin(struct suggestion *command, const char *input);
void suggestion_free(struct suggestion *command);

/* Each replaces an option of that name, and tells whether the command changed. `value` is NULL for
 * a switch. A rehearsal takes `stand_in` for a value with blanks; with NULL, it cannot be run. */
bool suggestion_set(struct suggestion *command, const char *name, const char *value);
bool suggestion_set_blank(struct suggestion *command, const char *name, const char *blank,
                          const char *stand_in);
bool suggestion_set_extension(struct suggestion *command, const char *extension);
/* SIRGAS2000, in the projection of `source`, which may be NULL. */
bool suggestion_set_target(struct suggestion *command, const sgb_end *source);

/* NULL when it is not set. */
const struct setting *suggestion_find(const struct suggestion *command, const char *name);
bool suggestion_can_be_tried(const struct suggestion *command);

/* Adds it as it would be typed in a shell. */
void suggestion_word(const struct suggestion *command, const struct language *language,
                     struct text *out);

#endif
