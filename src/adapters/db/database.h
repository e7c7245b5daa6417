/* Applying SQL to an SQLite file. */
#ifndef SGB_DB_DATABASE_H
#define SGB_DB_DATABASE_H

#include "core/base/text.h"

/* Replaces `target` atomically with a copy of `source` that `sql` has changed. They may be one
 * file, and `sql` is one transaction. `kind` is the source's usual name, such as proj.db. */
bool database_rewrite(const char *source, const char *target, const char *kind,
                      const struct text *sql, struct message *error);

/* Adds the value of a key of the metadata table to `value`; false when there is none. */
bool database_metadata(const char *path, const char *key, struct text *value);

#endif
