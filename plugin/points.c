/* The calls by which a program moves points or copies a transformation. They go straight on to
 * PROJ, unless the transformation has a watch. */
#include "watch.h"

#include <math.h>

#define CALLERS_HOST() host_of_caller(__builtin_return_address(0))

SGB_API PJ_COORD proj_trans(PJ *P, PJ_DIRECTION direction, PJ_COORD coord) {
    struct watch *watch = watch_of(P);
    if (watch)
        return watch_trans(watch, direction, coord);
    const struct host *host = CALLERS_HOST();
    if (!host)
        return (PJ_COORD){{HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL}};
    return host->trans(P, direction, coord);
}
ALSO_RENAMED(proj_trans);

SGB_API int proj_trans_array(PJ *P, PJ_DIRECTION direction, size_t n, PJ_COORD *coord) {
    const struct host *host = CALLERS_HOST();
    if (!host)
        return PROJ_ERR_OTHER;
    struct watch *watch = watch_of(P);
    if (!watch)
        return host->trans_array(P, direction, n, coord);
    int error = 0;
    for (size_t i = 0; i < n; i++) {
        host->errno_reset(P);
        coord[i] = watch_trans(watch, direction, coord[i]);
        const int its_error = host->errno_reset(P);
        if (!its_error)
            continue;
        const bool errors_differ = error && error != its_error;
        error = errors_differ ? PROJ_ERR_COORD_TRANSFM : its_error;
    }
    host->errno_set(P, error);
    return error;
}
ALSO_RENAMED(proj_trans_array);

/* One coordinate of proj_trans_generic. A column of one value serves every point, and takes the
 * last result. */
struct column {
    double *first;
    size_t stride, count;
    double if_absent;
};

enum { AXES = 4 };

static double *cell(const struct column *column, size_t row) {
    return (double *)((char *)column->first + (column->count > 1 ? row * column->stride : 0));
}

/* The length of the shortest full column; or 1 when there are only constants. */
static size_t row_count(const struct column columns[AXES]) {
    size_t rows = 0;
    for (const struct column *column = columns; column < columns + AXES; column++) {
        const bool is_shorter = column->count > 1 && column->count < rows;
        if (is_shorter || (rows <= 1 && column->count > rows))
            rows = column->count;
    }
    return rows;
}

static size_t trans_columns(struct watch *watch, PJ_DIRECTION direction,
                            const struct column columns[AXES]) {
    const size_t rows = row_count(columns);
    for (size_t row = 0; row < rows; row++) {
        PJ_COORD point;
        for (size_t i = 0; i < AXES; i++)
            point.v[i] = columns[i].count ? *cell(&columns[i], row) : columns[i].if_absent;
        point = watch_trans(watch, direction, point);
        const bool is_last = row + 1 == rows;
        for (size_t i = 0; i < AXES; i++)
            if (columns[i].count > 1 || (columns[i].count == 1 && is_last))
                *cell(&columns[i], row) = point.v[i];
    }
    return rows;
}

SGB_API size_t proj_trans_generic(PJ *P, PJ_DIRECTION direction, double *x, size_t sx, size_t nx,
                                  double *y, size_t sy, size_t ny, double *z, size_t sz, size_t nz,
                                  double *t, size_t st, size_t nt) {
    struct watch *watch = watch_of(P);
    const struct column columns[AXES] = {
        {.first = x, .stride = sx, .count = x ? nx : 0},
        {.first = y, .stride = sy, .count = y ? ny : 0},
        {.first = z, .stride = sz, .count = z ? nz : 0},
        {.first = t, .stride = st, .count = t ? nt : 0, .if_absent = HUGE_VAL}};
    if (watch)
        return trans_columns(watch, direction, columns);
    const struct host *host = CALLERS_HOST();
    if (!host)
        return 0;
    return host->trans_generic(P, direction, x, sx, nx, y, sy, ny, z, sz, nz, t, st, nt);
}
ALSO_RENAMED(proj_trans_generic);

static PJ *with_watch_of(const struct host *host, const PJ *original, PJ *copy) {
    const struct watch *watch = copy ? watch_of(original) : NULL;
    if (watch && !watch_copy(watch, copy))
        return host->destroy(copy);
    return copy;
}

SGB_API PJ *proj_clone(PJ_CONTEXT *ctx, const PJ *obj) {
    const struct host *host = CALLERS_HOST();
    return host ? with_watch_of(host, obj, host->clone(ctx, obj)) : NULL;
}
ALSO_RENAMED(proj_clone);

SGB_API PJ *proj_normalize_for_visualization(PJ_CONTEXT *ctx, const PJ *obj) {
    const struct host *host = CALLERS_HOST();
    return host ? with_watch_of(host, obj, host->normalize_for_visualization(ctx, obj)) : NULL;
}
ALSO_RENAMED(proj_normalize_for_visualization);
