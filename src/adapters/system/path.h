/* The names of files, as text. */
#ifndef SGB_SYSTEM_PATH_H
#define SGB_SYSTEM_PATH_H

#include "core/base/message.h"
#include "core/catalogue/formats.h"

#include <limits.h>

/* Without its folders. */
const char *path_name(const char *path);
/* What follows the last dot of its name, or "". */
const char *path_extension(const char *path);
/* In any case. `extensions` are as "shp|dbf". */
bool path_has_extension(const char *path, const char *extensions);
/* By its extension alone; never NULL. */
const struct file_format *path_format(const char *path);

/* The name with another extension; with "" it keeps its dot. */
bool path_beside(const char *path, const char *extension, char beside[PATH_MAX]);
/* The path of `name` in the folder of `neighbour`; with "" that folder, up to its slash. */
bool path_near(const char *neighbour, const char *name, char path[PATH_MAX]);
/* `stream`, such as /dev/stdin, for NULL and "-"; otherwise the path. */
const char *file_or_stream(const char *path, const char *stream);
/* Prints a path; false when it does not fit. */
bool path_printf(char path[PATH_MAX], const char *format, ...) PRINTF_LIKE(2, 3);

#endif
