/* What the core and the worker that runs it agree on. */
#ifndef SGB_WEB_CORE_HOST_H
#define SGB_WEB_CORE_HOST_H

#include <stddef.h>

/* Beside standard input, output and error. */
enum { FD_REJECTS = 3, FD_PREVIEW = 4 };

/* Copies the grid of that name, if `size` has room for it. Returns its size, or 0 when there is
 * none. */
__attribute__((import_module("host"), import_name("read_grid"))) size_t
host_read_grid(const char *name, size_t name_length, char *bytes, size_t size);

#endif
