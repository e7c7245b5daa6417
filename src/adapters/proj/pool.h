/* One PROJ operation for many threads. A PJ serves one thread at a time, so each borrows its own.
 */
#ifndef SGB_PROJ_POOL_H
#define SGB_PROJ_POOL_H

#include "adapters/proj/libproj.h"

struct pool;

struct loan {
    PJ *operation;
    struct proj_scope scope;
    struct loan *next;
};

/* Fails, with PROJ's complaint, unless the definition can be built. `grids` is as for proj_begin,
 * and must outlive the pool. */
struct pool *pool_open(const char *definition, const char *grids, struct message *error);
void pool_close(struct pool *pool);

/* NULL when another copy cannot be built. */
struct loan *pool_borrow(struct pool *pool);
void pool_return(struct pool *pool, struct loan *loan);

/* Runs one point; false when PROJ fails it. */
bool operation_run(PJ *operation, PJ_DIRECTION direction, PJ_COORD *point);

#endif
