/* UTM and the polyconic projection. Part of loops.h. */
#include "geodesy/polyconic_formula.h"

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
        fail_lanes(batch, i,
                   store(batch, i, plane.x + map->false_easting, plane.y + map->false_northing,
                         load(batch->z, i, batch->count), real_abs(lon) <= 180));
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
        fail_lanes(batch, i,
                   store(batch, i, lat * (1 / DEGREE), lon * (1 / DEGREE) + map->meridian,
                         load(batch->z, i, batch->count),
                         (real_abs(step) <= settled_radians) & (real_abs(lat) < M_PI / 2) &
                             (real_abs(lon) <= M_PI)));
    }
}
