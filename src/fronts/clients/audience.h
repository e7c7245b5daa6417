/* Who would read a PROJ_DATA that sgb sets. Without the module that variable is the only way to a
 * program, and it must name a copy of the very database which that program would use anyway. */
#ifndef SGB_CLIENTS_AUDIENCE_H
#define SGB_CLIENTS_AUDIENCE_H

#include "adapters/system/path.h"

struct audience {
    char folder[PATH_MAX]; /* of their proj.db; empty when no PROJ was found */
    char first[PATH_MAX];  /* the first of them that was found */
    char deaf[64];         /* the Python wheels that ignore the variable, as "pyproj, pyogrio" */
};

/* For a program and its arguments, which end with NULL. Where the program shows no PROJ of its own,
 * it is for the programs that its arguments or its script name. Failing those, it is for cs2cs,
 * GDAL and Python as PATH has them. Fails when one database would not suit all. */
bool audience_find(char *const *words, struct audience *audience, struct message *error);

#endif
