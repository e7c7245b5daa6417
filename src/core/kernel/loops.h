/* The loops of a kernel. Each kernel's file includes this once, after it has defined `real`. */
#include "core/kernel/kernel.h"
#include "core/kernel/lanes.h"

#include "core/kernel/projection_loops.h"
#include "core/kernel/shift_loops.h"

#include "core/kernel/grid_loops.h"

static bool all_within(struct area area, double height, const struct batch *batch) {
    unsigned inside = ALL_LANES;
    for (size_t i = 0; i < batch->count; i += LANES) {
        real lat = load(batch->x, i, batch->count), lon = load(batch->y, i, batch->count);
        inside &= mask_bits(within(area, lat, lon) &
                            (real_abs(load(batch->z, i, batch->count)) <= height));
    }
    return inside == ALL_LANES;
}

const struct kernel KERNEL = {.name = KERNEL_NAME,
                              .all_within = all_within,
                              .shift = shift,
                              .shift_by_region = shift_by_region,
                              .shift_by_grid = shift_by_grid,
                              .to_utm = to_utm,
                              .from_utm = from_utm,
                              .to_polyconic = to_polyconic,
                              .from_polyconic = from_polyconic};
