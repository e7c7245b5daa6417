/* Reading common points: one file of pairs, or two files joined by id. */
#ifndef SGB_CLI_PAIRS_H
#define SGB_CLI_PAIRS_H

#include "fronts/cli/command.h"

enum pairs_use {
    PAIRS_IN_SPACE,     /* without systems, they are geocentric */
    PAIRS_ON_PLANES,    /* a side without one is a local grid */
    PAIRS_OF_AN_ARCHIVE /* fewer than half of the rows may be bad: their coordinates are NaN */
};

struct pairs {
    sgb_pair *list;
    size_t count, capacity;
    enum pairs_use use;
    struct text systems[2]; /* --from and --to, with /xyz when the columns are geocentric */
};

/* Free them whatever the outcome. */
bool pairs_read(struct pairs *pairs, const struct arguments *arguments, enum pairs_use use,
                struct message *error);
void pairs_free(struct pairs *pairs);

#endif
