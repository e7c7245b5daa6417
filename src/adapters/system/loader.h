/* Libraries that only some files need, loaded when one of those is met. */
#ifndef SGB_SYSTEM_LOADER_H
#define SGB_SYSTEM_LOADER_H

#include "core/base/message.h"

/* For a list of function names, as in LIST(LOADER_POINTER). */
#define LOADER_POINTER(name) __typeof__(name) *(name);
#define LOADER_NAME(name) #name,

/* Fills in `pointers`, a struct with one for each of `names`, which end with NULL. `purpose` says
 * what needs the library. */
bool loader_bind(const char *path, const char *purpose, const char *const *names, void *pointers,
                 struct message *error);

#endif
