/* Where the patched copy of a proj.db is kept, and whether it is current. Its folder never moves.
 * A stamp there records the original, the patch and the copy itself, so a change to any shows. */
#ifndef SGB_DB_STAMP_H
#define SGB_DB_STAMP_H

#include "adapters/system/file.h"
#include "core/catalogue/pipeline.h"

struct copy {
    enum flavour flavour;
    char source[PATH_MAX]; /* the original proj.db */
    char folder[PATH_MAX]; /* holds the patched proj.db */
};

/* Sets the source to this proj.db; or to its original, if it is one of our copies. */
bool stamp_name_source(struct copy *copy, const char *database, struct message *error);

/* Each sets the folder: among the Debian package's copies for all users, or among this user's. */
bool stamp_name_shared_folder(struct copy *copy);
bool stamp_name_own_folder(struct copy *copy, struct message *error);

bool stamp_is_current(const struct copy *copy);

/* Sets the folder to whichever of the two is current, if one is. */
bool stamp_find_current(struct copy *copy);

/* Begin before the original is read, and finish once the copy is in place. */
void stamp_begin(const struct copy *copy, struct text *stamp);
bool stamp_finish(const struct copy *copy, struct text *stamp, struct message *error);

#endif
