/* The array paths: one set of loops, compiled for each instruction set and chosen at run time. */
#ifndef SGB_KERNEL_KERNEL_H
#define SGB_KERNEL_KERNEL_H

#include "core/geodesy/polyconic.h"
#include "core/grid/grid.h"
#include "core/kernel/formula.h"

/* A point's result depends neither on its place in the batch nor on the points beside it. */
struct kernel {
    const char *name;
    /* True when every point is in the area and nearer the ellipsoid than `height`. */
    bool (*all_within)(struct area area, double height, const struct batch *batch);
    void (*shift)(const struct formula *formula, struct batch *batch);
    struct regions_used (*shift_by_region)(const struct regions *regions, struct batch *batch);
    /* Leaves the batch alone. The results, BATCH_SIZE each, are NaN where the grid has no value. */
    void (*shift_by_grid)(const struct grid *grid, bool reversed, const struct batch *batch,
                          double *lat, double *lon);
    void (*to_utm)(const struct utm *utm, struct batch *batch);
    void (*from_utm)(const struct utm *utm, struct batch *batch);
    void (*to_polyconic)(const struct polyconic *map, struct batch *batch);
    void (*from_polyconic)(const struct polyconic *map, struct batch *batch);
};

extern const struct kernel kernel_portable, kernel_avx2, kernel_avx512;

/* Those that this processor can run, fastest first; NULL past the last. */
const struct kernel *kernel_at(size_t index);

/* The fastest, or the one that the variable SGB_KERNEL names if it can run. */
const struct kernel *kernel_best(void);

#endif
