/* Who would read a PROJ_DATA that sgb sets. Without the module that variable is the only way to a
 * program, and it must name a copy of the very database which that program would use anyway. */
#ifndef SGB_CLIENTS_AUDIENCE_H
#define SGB_CLIENTS_AUDIENCE_H

#include "adapter/path.h"

struct audience {
    char folder[PATH_MAX]; /* of their proj.db; empty when no PROJ was found */
    char first[PATH_MAX];  /* the first of them that was found */
    char deaf[64];         /* the Python wheels that ignore the variable, as "pyproj, pyogrio" */
};

/* For a program; or with NULL for a shell, which means cs2cs, GDAL and Python as PATH has them. So
 * does a program that shows no PROJ of its own. Fails when one database would not suit all. */
bool audience_find(const char *program, struct audience *audience, sgb_error *error);

#endif
