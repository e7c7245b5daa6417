/* Reading common points: one file of pairs, or two files joined by id. */
#ifndef SGB_CLI_PAIRS_H
#define SGB_CLI_PAIRS_H

#include "cli/command.h"

struct pairs {
    sgb_pair *list;
    size_t count, capacity;
    struct text systems[2]; /* --from and --to, with /xyz when the columns are geocentric */
};

/* Free them whatever the outcome. */
bool pairs_read(struct pairs *pairs, const struct arguments *arguments, sgb_error *error);
void pairs_free(struct pairs *pairs);

#endif
