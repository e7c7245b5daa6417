#include "adapters/proj/pool.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

struct pool {
    pthread_mutex_t lock;
    struct loan *idle;
    const char *grids;
    char definition[];
};

static void loan_destroy(struct loan *loan) {
    proj_end(&loan->scope);
    free(loan);
}

static struct loan *loan_create(const struct pool *pool, struct message *error) {
    struct loan *loan = calloc(1, sizeof *loan);
    if (!loan) {
        error_set_memory(error);
        return NULL;
    }
    if (proj_begin(&loan->scope, pool->grids, error)) {
        loan->operation =
            proj_keep(&loan->scope, proj.create(loan->scope.context, pool->definition));
        if (loan->operation)
            return loan;
        if (proj_check_memory(&loan->scope, error))
            error_set(error, SGB_BAD_DATA, "proj-refuses", "%s", loan->scope.complaint);
    }
    loan_destroy(loan);
    return NULL;
}

struct pool *pool_open(const char *definition, const char *grids, struct message *error) {
    size_t size = strlen(definition) + 1;
    struct pool *pool = malloc(sizeof *pool + size);
    if (!pool) {
        error_set_memory(error);
        return NULL;
    }
    pthread_mutex_init(&pool->lock, NULL);
    pool->grids = grids;
    memcpy(pool->definition, definition, size);
    pool->idle = loan_create(pool, error);
    if (pool->idle)
        return pool;
    pool_close(pool);
    return NULL;
}

void pool_close(struct pool *pool) {
    if (!pool)
        return;
    for (struct loan *next; pool->idle; pool->idle = next) {
        next = pool->idle->next;
        loan_destroy(pool->idle);
    }
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

struct loan *pool_borrow(struct pool *pool) {
    pthread_mutex_lock(&pool->lock);
    struct loan *loan = pool->idle;
    if (loan)
        pool->idle = loan->next;
    pthread_mutex_unlock(&pool->lock);
    return loan ? loan : loan_create(pool, NULL);
}

void pool_return(struct pool *pool, struct loan *loan) {
    if (!loan)
        return;
    pthread_mutex_lock(&pool->lock);
    loan->next = pool->idle;
    pool->idle = loan;
    pthread_mutex_unlock(&pool->lock);
}

bool operation_run(PJ *operation, PJ_DIRECTION direction, PJ_COORD *point) {
    *point = proj.trans(operation, direction, *point);
    if (isfinite(point->v[0] + point->v[1] + point->v[2]))
        return true;
    proj.errno_reset(operation);
    return false;
}
