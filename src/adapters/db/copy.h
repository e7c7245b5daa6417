/* Making the patched private copy of a proj.db. Its folder also has a link to every other file of
 * the original's, because Fiona and rasterio take PROJ_DATA as one folder, colon and all. */
#ifndef SGB_DB_COPY_H
#define SGB_DB_COPY_H

#include "adapters/db/stamp.h"

/* The proj.db in use by the PROJ that sgb was built with. */
bool copy_find_source(char source[PATH_MAX], struct message *error);

/* Finds a current copy of a proj.db or makes one. Processes that do so at once take turns. */
bool copy_ensure(struct copy *copy, const char *database, enum flavour flavour,
                 struct message *error);

/* Whether it is of a PROJ before 9.1, which knew PROJ_DATA as PROJ_LIB. */
bool copy_predates_proj_data(const struct copy *copy);

/* Deletes this user's copies of a proj.db. */
bool copy_remove(const char *database, struct message *error);

#endif
