/* Looking operations up in proj.db. */
#ifndef SGB_PROJ_REGISTRY_H
#define SGB_PROJ_REGISTRY_H

#include "adapters/proj/libproj.h"
#include "core/plan/plan.h"

/* Each of these two returns NULL when there is none. Destroy the list; the scope owns the
 * operation. */
PJ *registry_operation(struct proj_scope *scope, const char *code);
/* Never a ballpark, and the same whatever grids are installed. With `every_direct_one`, superseded
 * operations too, wherever their areas lie, and none through a third CRS. */
PJ_OBJ_LIST *registry_between(struct proj_scope *scope, const char *from, const char *to,
                              bool every_direct_one);

/* Makes the leg for an operation given as AUTHORITY:code. */
bool registry_via(const char *code, const struct endpoint ends[2], struct own_transformation *own,
                  struct leg *leg, struct message *error);

/* Adds, a line each, the code of every direct operation between two CRSs. */
bool registry_list_codes(const char *from, const char *to, struct text *codes,
                         struct message *error);

#endif
