/* The patched private copy of the proj.db in use. Its folder never moves, and its content is
 * remade whenever the original or the patch changes. */
#ifndef SGB_DB_COPY_H
#define SGB_DB_COPY_H

#include "adapter/file.h"
#include "catalogue/pipeline.h"

struct copy {
    char source[PATH_MAX]; /* the proj.db in use */
    char folder[PATH_MAX]; /* holds the patched proj.db */
    bool remade;
};

bool copy_find_source(char source[PATH_MAX], sgb_error *error);

/* Finds a current copy or makes one. Processes that do so at once take turns. */
bool copy_ensure(struct copy *copy, enum flavour flavour, sgb_error *error);

/* Makes the next copy_ensure start afresh. */
void copy_invalidate(const struct copy *copy);

/* Deletes this user's copies of the proj.db in use. */
bool copy_remove(sgb_error *error);

#endif
