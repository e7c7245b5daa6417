/* UTM and the polyconic projection. Part of loops.h. */
#include "core/geodesy/polyconic_formula.h"

static void to_utm(const struct utm *utm, struct batch *batch) {
    struct trig trig[BATCH_SIZE / LANES];
    struct utm_forward points[BATCH_SIZE / LANES];
    take_trig(batch, utm->meridian, trig);
    for (size_t i = 0; i < batch->count; i += LANES)
        points[i / LANES] = utm_forward_begin(utm, trig[i / LANES]);
    for (size_t i = 0; i < batch->count; i += LANES) {
        mask valid;
        struct pair plane = utm_forward_end(utm, &points[i / LANES], &valid);
        const unsigned invalid = store(batch, i, plane.x, plane.y, load(batch->z, i, batch->count),
                                       valid & (trig[i / LANES].cos_lon > 0));
        fail_lanes(batch, i, invalid);
    }
}

static void from_utm(const struct utm *utm, struct batch *batch) {
    const double per_radius = 1 / utm->radius;
    const size_t vectors = (batch->count + LANES - 1) / LANES;
    struct {
        real sine, cosine, grown;
        mask valid;
    } plane[BATCH_SIZE / LANES];
    struct utm_inverse points[BATCH_SIZE / LANES];
    for (size_t v = 0; v < vectors; v++) {
        real eta = (load(batch->x, v * LANES, batch->count) - utm->false_easting) * per_radius;
        real xi =
            (load(batch->y, v * LANES, batch->count) - utm->false_northing) * (per_radius / DEGREE);
        /* Past the pole, the projection repeats itself. */
        plane[v].valid = (real_abs(eta) < UTM_MOST_ETA) & (real_abs(xi) <= 90);
        plane[v].grown = real_exp(eta);
        sincos_degrees(xi, &plane[v].sine, &plane[v].cosine);
    }
    for (size_t v = 0; v < vectors; v++)
        points[v] = utm_inverse_begin(utm, plane[v].sine, plane[v].cosine, plane[v].grown);
    for (size_t v = 0; v < vectors; v++) {
        const struct pair angles = utm_inverse_end(&points[v]);
        const unsigned invalid = store(batch, v * LANES, angles.x * (1 / DEGREE),
                                       angles.y * (1 / DEGREE) + utm->meridian,
                                       load(batch->z, v * LANES, batch->count), plane[v].valid);
        fail_lanes(batch, v * LANES, invalid);
    }
}

static void to_polyconic(const struct polyconic *map, struct batch *batch) {
    for (size_t i = 0; i < batch->count; i += LANES) {
        real lat = load(batch->x, i, batch->count),
             lon = load(batch->y, i, batch->count) - map->meridian;
        real sine, cosine, sin_half, cos_half;
        lon = real_select(lon > 180, lon - 360, real_select(lon < -180, lon + 360, lon));
        sincos_degrees(lat, &sine, &cosine);
        real half = 0.5 * lon * sine;
        sincos_degrees(half, &sin_half, &cos_half);
        struct pair plane =
            polyconic_forward_formula(polyconic_parallel(map, lat * DEGREE, sine, cosine), cosine,
                                      lon * DEGREE, half * DEGREE, sin_half, cos_half);
        const unsigned invalid =
            store(batch, i, plane.x + map->false_easting, plane.y + map->false_northing,
                  load(batch->z, i, batch->count), real_abs(lon) <= 180);
        fail_lanes(batch, i, invalid);
    }
}

/* Four steps settle any point in Brazil. A lane that has settled stays as it is, so its result does
 * not depend on how long the others take. */
static void from_polyconic(const struct polyconic *map, struct batch *batch) {
    enum { MOST_STEPS = 30 };
    const double settled_radians = 1e-14, most_latitude = 1.5;
    for (size_t i = 0; i < batch->count; i += LANES) {
        const struct pair point = {load(batch->x, i, batch->count) - map->false_easting,
                                   load(batch->y, i, batch->count) - map->false_northing};
        real lat = point.y * (1 / map->arc.radius), sine, cosine, step;
        lat = real_select(lat > most_latitude, every_lane(most_latitude),
                          real_select(lat < -most_latitude, every_lane(-most_latitude), lat));
        struct parallel parallel;
        for (int steps = 0;; steps++) {
            sincos_degrees(lat * (1 / DEGREE), &sine, &cosine);
            parallel = polyconic_parallel(map, lat, sine, cosine);
            step = polyconic_step(parallel, sine, cosine, point);
            mask moving = real_abs(step) > settled_radians;
            if (!mask_bits(moving) || steps == MOST_STEPS)
                break;
            lat = real_select(moving, lat + step, lat);
        }
        real lon = polyconic_longitude(parallel, sine, cosine, point);
        const mask valid = (real_abs(step) <= settled_radians) & (real_abs(lat) < M_PI / 2) &
                           (real_abs(lon) <= M_PI);
        const unsigned invalid =
            store(batch, i, lat * (1 / DEGREE), lon * (1 / DEGREE) + map->meridian,
                  load(batch->z, i, batch->count), valid);
        fail_lanes(batch, i, invalid);
    }
}
