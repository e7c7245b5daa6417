/* What the command and the module share about the guard against ballpark answers. */
#ifndef SGB_CATALOGUE_GUARD_H
#define SGB_CATALOGUE_GUARD_H

/* Any value in this environment variable switches the guard off. */
#define GUARD_OFF_VARIABLE "SGB_ALLOW_BALLPARK"

#endif
