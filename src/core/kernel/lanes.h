/* Moving a batch's points in and out of vectors. Part of loops.h. */
#include "core/base/span.h"
#include "core/geodesy/real.h"
#include "core/kernel/batch.h"

#include <string.h>

#define ALL_LANES ((1U << LANES) - 1)

/* The last vector of a batch is filled up with its first value. */
ALWAYS_INLINE real load(const double *values, size_t i, size_t count) {
    real vector;
    double padded[LANES];
    values += i;
    if (__builtin_expect(count - i < LANES, 0)) {
        for (size_t lane = 0; lane < LANES; lane++)
            padded[lane] = values[i + lane < count ? lane : 0];
        values = padded;
    }
    memcpy(&vector, values, sizeof vector);
    return vector;
}

/* Stores the lanes that are `valid`, and returns a bit for each point that it did not store. */
ALWAYS_INLINE unsigned store(const struct batch *batch, size_t i, real x, real y, real z,
                             mask valid) {
    unsigned good = mask_bits(valid);
    if (__builtin_expect(good == ALL_LANES && batch->count - i >= LANES, 1)) {
        memcpy(batch->x + i, &x, sizeof x);
        memcpy(batch->y + i, &y, sizeof y);
        memcpy(batch->z + i, &z, sizeof z);
        return 0;
    }
    double lanes[3][LANES];
    unsigned left = 0;
    memcpy(lanes, (real[]){x, y, z}, sizeof lanes);
    for (size_t lane = 0; lane < LANES && i + lane < batch->count; lane++) {
        left |= ~good & 1U << lane;
        if (good & 1U << lane) {
            batch->x[i + lane] = lanes[0][lane];
            batch->y[i + lane] = lanes[1][lane];
            batch->z[i + lane] = lanes[2][lane];
        }
    }
    return left;
}

/* A call to SLEEF may overwrite every vector register, so the trigonometry has a loop of its own.
 * That loop makes little use of memory, so it also prefetches the next batch. */
static void take_trig(const struct batch *shared, double meridian, struct trig *trig) {
    const struct batch batch = *shared; /* a copy that no store can change stays in registers */
    for (size_t i = 0; i < batch.count; i += LANES, trig++) {
        __builtin_prefetch(batch.x + i + batch.ahead, 1);
        __builtin_prefetch(batch.y + i + batch.ahead, 1);
        __builtin_prefetch(batch.z + i + batch.ahead, 1);
        sincos_degrees(load(batch.x, i, batch.count), &trig->sin_lat, &trig->cos_lat);
        sincos_degrees(load(batch.y, i, batch.count) - meridian, &trig->sin_lon, &trig->cos_lon);
    }
}

ALWAYS_INLINE mask within(struct area area, real lat, real lon) {
    return (lat >= area.south) & (lat <= area.north) & (lon >= area.west) & (lon <= area.east);
}

ALWAYS_INLINE real every_lane(double value) {
    return value - (real){0};
}

static void fail_lanes(struct batch *batch, size_t first, unsigned lanes) {
    for (size_t i = first; lanes; i++, lanes >>= 1)
        if (lanes & 1)
            batch_fail(batch, i,
                       isfinite(batch->x[i] + batch->y[i]) ? SGB_OUTSIDE_AREA : SGB_NOT_FINITE);
}
