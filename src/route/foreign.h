/* Legs that run operations of proj.db: Aratu's, for one. */
#ifndef SGB_ROUTE_FOREIGN_H
#define SGB_ROUTE_FOREIGN_H

#include "catalogue/chain.h"
#include "kernel/batch.h"
#include "route/endpoint.h"

struct foreign;

/* Makes the leg for an operation given as AUTHORITY:code. `own` and `words` are its storage. */
bool foreign_via(const char *code, const struct endpoint *const ends[2], struct transformation *own,
                 struct text *words, struct leg *leg, sgb_error *error);

/* `epoch` may be NaN. With `anywhere`, areas of use choose between operations but refuse nothing.
 */
struct foreign *foreign_open(const struct leg *leg, const char *grids, double epoch, bool anywhere,
                             sgb_error *error);
void foreign_close(struct foreign *foreign);
void foreign_apply(struct foreign *foreign, struct batch *batch);

/* Lines on the operations that points have taken so far. */
void foreign_describe_used(struct foreign *foreign, struct text *out);
/* A list of all the operations, with their areas. */
void foreign_describe_choices(const struct foreign *foreign, struct text *out);

/* The pipeline of the only operation, in degrees with latitude first; NULL when there are several.
 */
const char *foreign_pipeline(const struct foreign *foreign);

/* Adds, a line each, the code of every direct operation between two CRSs, wherever its area lies.
 */
bool foreign_list_codes(const char *from, const char *to, struct text *codes, sgb_error *error);

#endif
