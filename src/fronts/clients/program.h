/* What a program's file tells about the PROJ that it will load, without running it. */
#ifndef SGB_CLIENTS_PROGRAM_H
#define SGB_CLIENTS_PROGRAM_H

#include "adapters/system/path.h"

/* The executable file of this name, sought on PATH unless the name has a slash. */
bool program_on_path(const char *name, char path[PATH_MAX]);
/* The same, but for a script it is the interpreter. */
bool program_find(const char *name, char path[PATH_MAX]);

bool program_is_python(const char *path);
bool program_has_proj_built_in(const char *path);
/* The dynamic linker ignores LD_PRELOAD for a program that changes its user or group. */
bool program_changes_user(const char *path);

/* The file that holds the PROJ of a program or library: a libproj that it needs, or itself. */
bool program_find_proj(const char *path, char holder[PATH_MAX]);

/* The folder of proj.db that the PROJ in this file uses when PROJ_DATA is not set. */
bool program_find_data(const char *holder, char folder[PATH_MAX]);

#endif
