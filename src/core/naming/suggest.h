/* The known names nearest to an unknown one. */
#ifndef SGB_NAMING_SUGGEST_H
#define SGB_NAMING_SUGGEST_H

#include "core/base/text.h"

/* Each adds " (did you mean a or b?)", or nothing when no name is near. */
void suggest_systems(struct text *out, const char *name);
void suggest_transformations(struct text *out, const char *id);

#endif
