/* The user's own folder for what sgb can make again. */
#ifndef SGB_DB_CACHE_H
#define SGB_DB_CACHE_H

#include "adapters/system/file.h"

#include <stdint.h>

/* Finds the folder, and makes it if need be. */
bool cache_root(char root[PATH_MAX], struct message *error);

/* A number that stands for a path in a file's name. */
uint64_t cache_key(const char *path);

/* Makes a symbolic link to `target` whose path has none of the characters in `avoid`. `link` may be
 * `target`. */
bool cache_link(const char *target, const char *avoid, char link[PATH_MAX], struct message *error);

#endif
