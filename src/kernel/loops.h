/* The loops of a kernel. Each kernel's file includes this once, after it has defined `real`. */
#include "geodesy/affine_formula.h"
#include "geodesy/molodensky_formula.h"
#include "geodesy/utm_formula.h"
#include "kernel/kernel.h"

#include <string.h>

#define ALL_LANES ((1U << LANES) - 1)
#define ALWAYS_INLINE static inline __attribute__((always_inline))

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

/* Stores the lanes that are `valid`, and returns a bit for each point that is left as it was. */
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

static bool all_within(struct area area, double height, const struct batch *batch) {
    unsigned inside = ALL_LANES;
    for (size_t i = 0; i < batch->count; i += LANES) {
        real lat = load(batch->x, i, batch->count), lon = load(batch->y, i, batch->count);
        inside &=
            mask_bits((lat >= area.south) & (lat <= area.north) & (lon >= area.west) &
                      (lon <= area.east) & (real_abs(load(batch->z, i, batch->count)) <= height));
    }
    return inside == ALL_LANES;
}

/* A call to SLEEF saves no vector register, so the trigonometry has a loop of its own. It also has
 * time to spare, and fetches the points that follow the batch. */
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

/* NaN, the poles and the date line go to the scalar path, so every kernel treats them alike. */
ALWAYS_INLINE void shift_by(bool affine, const struct formula *shared, struct batch *batch,
                            const struct trig *trig) {
    const struct formula formula = *shared;
    const struct batch points = *batch;
    struct moved moved[BATCH_SIZE / LANES];
    unsigned char left[BATCH_SIZE / LANES];
    unsigned any = 0;
    /* In one loop, the formula's chain of operations would be too long for vectors to overlap. */
    for (size_t i = 0; affine && i < points.count; i += LANES)
        moved[i / LANES] = affine_move(&formula.map, formula.from, formula.to, trig[i / LANES],
                                       load(points.z, i, points.count));
    for (size_t i = 0; i < points.count; i += LANES, trig++) {
        real lat = load(points.x, i, points.count), lon = load(points.y, i, points.count),
             h = load(points.z, i, points.count);
        mask valid = trig->cos_lat > 2 * formula.set.min_cos_lat;
        struct correction change =
            affine ? affine_correction(formula.to, moved[i / LANES], *trig, h, &valid)
                   : molodensky_formula(&formula.set, *trig);
        lon += change.lon * (1 / DEGREE);
        any |= left[i / LANES] =
            (unsigned char)store(&points, i, lat + change.lat * (1 / DEGREE), lon, h + change.h,
                                 valid & (real_abs(lon) < 180 - 1e-9));
    }
    for (size_t i = 0; any && i < points.count; i++)
        if (left[i / LANES] & 1U << i % LANES)
            formula_apply_to_point(shared, batch, i);
}

static void shift(const struct formula *formula, struct batch *batch) {
    struct trig trig[BATCH_SIZE / LANES];
    take_trig(batch, 0, trig);
    if (!formula->is_affine)
        shift_by(false, formula, batch, trig);
    else if (affine_suits(formula->from) && affine_suits(formula->to))
        shift_by(true, formula, batch, trig);
    else
        for (size_t i = 0; i < batch->count; i++)
            formula_apply_to_point(formula, batch, i);
}

static void fail_lanes(struct batch *batch, size_t first, unsigned lanes) {
    for (size_t i = first; lanes; i++, lanes >>= 1)
        if (lanes & 1)
            batch_fail(batch, i,
                       isfinite(batch->x[i] + batch->y[i]) ? SGB_OUTSIDE_AREA : SGB_NOT_FINITE);
}

static void to_utm(const struct utm *utm, struct batch *batch) {
    struct trig trig[BATCH_SIZE / LANES];
    take_trig(batch, utm->meridian, trig);
    for (size_t i = 0; i < batch->count; i += LANES) {
        mask valid;
        struct pair plane = utm_forward_formula(utm, trig[i / LANES], &valid);
        fail_lanes(batch, i,
                   store(batch, i, plane.x, plane.y, load(batch->z, i, batch->count), valid));
    }
}

static void from_utm(const struct utm *utm, struct batch *batch) {
    const double per_radius = 1 / utm->radius;
    for (size_t i = 0; i < batch->count; i += LANES) {
        real eta = (load(batch->x, i, batch->count) - utm->false_easting) * per_radius, sine,
             cosine;
        real xi = (load(batch->y, i, batch->count) - utm->false_northing) * (per_radius / DEGREE);
        sincos_degrees(xi, &sine, &cosine);
        struct pair angles = utm_inverse_formula(utm, sine, cosine, eta);
        /* Past the pole, the projection repeats itself. */
        fail_lanes(batch, i,
                   store(batch, i, angles.x * (1 / DEGREE), angles.y * (1 / DEGREE) + utm->meridian,
                         load(batch->z, i, batch->count),
                         (real_abs(eta) < UTM_MOST_ETA) & (real_abs(xi) <= 90)));
    }
}

const struct kernel KERNEL = {KERNEL_NAME, all_within, shift, to_utm, from_utm};
