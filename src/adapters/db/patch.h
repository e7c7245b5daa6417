/* The SQL that adds the catalogue to a proj.db, or takes it out. */
#ifndef SGB_DB_PATCH_H
#define SGB_DB_PATCH_H

#include "core/catalogue/pipeline.h"

/* Each is one transaction, and may be applied any number of times. */
void patch_install_sql(struct text *out, enum flavour flavour);
void patch_remove_sql(struct text *out);

#endif
