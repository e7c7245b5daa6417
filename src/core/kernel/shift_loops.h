/* Datum shifts. Part of loops.h. */
#include "core/geodesy/affine_formula.h"
#include "core/geodesy/molodensky_formula.h"

/* One for each point of a batch, on top of the formula. */
struct translations {
    double xyz[3][BATCH_SIZE];
};

/* NaN, the poles and the date line go to the scalar path, so every kernel treats them alike. */
ALWAYS_INLINE void shift_by(bool affine, const struct formula *shared, struct batch *batch,
                            const struct trig *trig, const struct translations *own) {
    const struct formula formula = *shared;
    const struct batch points = *batch;
    struct moved moved[BATCH_SIZE / LANES];
    unsigned char left[BATCH_SIZE / LANES];
    unsigned any = 0;
    /* In one loop, the formula's chain of operations would be too long for vectors to overlap. */
    for (size_t i = 0; affine && i < points.count; i += LANES)
        moved[i / LANES] = affine_move(&formula.map, formula.from, formula.to, trig[i / LANES],
                                       load(points.z, i, points.count));
    for (size_t i = 0; own && i < points.count; i += LANES)
        moved[i / LANES] = affine_translate(
            moved[i / LANES], trig[i / LANES], load(own->xyz[0], i, points.count),
            load(own->xyz[1], i, points.count), load(own->xyz[2], i, points.count));
    for (size_t i = 0; i < points.count; i += LANES, trig++) {
        real lat = load(points.x, i, points.count), lon = load(points.y, i, points.count),
             h = load(points.z, i, points.count);
        mask valid = trig->cos_lat > 2 * formula.set.min_cos_lat;
        struct correction change =
            affine ? affine_correction(formula.to, moved[i / LANES], *trig, h, &valid)
                   : molodensky_formula(&formula.set, *trig);
        lon += change.lon * (1 / DEGREE);
        left[i / LANES] = (unsigned char)store(&points, i, lat + change.lat * (1 / DEGREE), lon,
                                               h + change.h, valid & (real_abs(lon) < 180 - 1e-9));
        any |= left[i / LANES];
    }
    for (size_t i = 0; any && i < points.count; i++) {
        if (!(left[i / LANES] & 1U << i % LANES))
            continue;
        struct formula whole = *shared;
        for (int axis = 0; own && axis < 3; axis++)
            whole.map.t[axis] += own->xyz[axis][i];
        formula_apply_to_point(&whole, batch, i);
    }
}

static void shift(const struct formula *formula, struct batch *batch) {
    struct trig trig[BATCH_SIZE / LANES];
    take_trig(batch, 0, trig);
    if (!formula->is_affine)
        shift_by(false, formula, batch, trig, NULL);
    else if (affine_suits(formula->from) && affine_suits(formula->to))
        shift_by(true, formula, batch, trig, NULL);
    else
        for (size_t i = 0; i < batch->count; i++)
            formula_apply_to_point(formula, batch, i);
}

/* Gives a vector of points their translations, and returns a bit for each that has one. */
ALWAYS_INLINE unsigned choose_regions(const struct regions *regions, real lat, real lon,
                                      real shift[3], struct regions_used *used) {
    unsigned taken = 0;
    for (int axis = 0; axis < 3; axis++)
        shift[axis] = every_lane(regions->shifts[0][axis]);
    unsigned held[MAX_REGIONS];
    for (size_t r = regions->count; r-- > 0;) {
        mask inside = within(regions->areas[r], lat, lon);
        held[r] = mask_bits(inside);
        for (int axis = 0; axis < 3; axis++)
            shift[axis] = real_select(inside, every_lane(regions->shifts[r][axis]), shift[axis]);
    }
    for (size_t r = 0; r < regions->count; r++) {
        used->bits |= (held[r] & ~taken ? 1U : 0U) << r;
        used->overlap |= (held[r] & taken) != 0;
        taken |= held[r];
    }
    return taken;
}

static struct regions_used shift_by_region(const struct regions *regions, struct batch *batch) {
    struct trig trig[BATCH_SIZE / LANES];
    struct translations own;
    struct regions_used used = {0};
    for (size_t i = 0; i < batch->count; i += LANES) {
        real shift[3];
        unsigned taken = choose_regions(regions, load(batch->x, i, batch->count),
                                        load(batch->y, i, batch->count), shift, &used);
        for (int axis = 0; axis < 3; axis++)
            memcpy(own.xyz[axis] + i, &shift[axis], sizeof(real));
        for (size_t lane = 0; taken != ALL_LANES && lane < LANES && i + lane < batch->count;
             lane++) {
            if (taken & 1U << lane || !batch_alive(batch, i + lane))
                continue;
            if (regions->anywhere)
                used.bits |= 1;
            else
                batch_fail(batch, i + lane, SGB_OUTSIDE_AREA);
        }
    }
    take_trig(batch, 0, trig);
    shift_by(true, &regions->none, batch, trig, &own);
    return used;
}
