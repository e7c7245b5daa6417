/* Whether PROJ has its database. Without it, PROJ and GDAL know no code and no datum's name. */
#ifndef SGB_PROJ_PROJ_DB_H
#define SGB_PROJ_PROJ_DB_H

#include "core/base/message.h"

struct proj_scope;

/* Fails, naming proj.db and the variable that leads to it, unless libproj can read that file. */
bool proj_check_database(struct message *error);

/* As proj_begin with no grids, and then the same check. Call proj_end whatever the outcome. */
bool proj_begin_with_database(struct proj_scope *scope, struct message *error);

#endif
