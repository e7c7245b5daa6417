/* The polyconic projection for one point or a vector of them. Each parallel is a circle of radius
 * N cot(lat) that crosses the central meridian at its true distance from the equator (Snyder, "Map
 * projections: a working manual", 18). Angles are radians, and x and y are from the origin. */
#ifndef SGB_GEODESY_POLYCONIC_FORMULA_H
#define SGB_GEODESY_POLYCONIC_FORMULA_H

#include "core/geodesy/polyconic.h"
#include "core/geodesy/utm_formula.h"

/* A parallel: its distance from the equator, N, and the meridian's radius of curvature. */
struct parallel {
    real distance, normal, meridional;
};

static inline struct parallel polyconic_parallel(const struct polyconic *map, real lat, real sine,
                                                 real cosine) {
    const double e2 = ellipsoid_e2(map->ellipsoid);
    real per_w2 = 1 / (1 - e2 * sine * sine), normal = map->ellipsoid.a * real_sqrt(per_w2);
    return (struct parallel){.distance = map->arc.radius *
                                         (lat + sine_series(map->arc.series, sine, cosine)),
                             .normal = normal,
                             .meridional = normal * (1 - e2) * per_w2};
}

/* numerator / denominator, for two that vanish together and whose ratio then tends to 1. */
static inline real ratio_near_one(real numerator, real denominator) {
    return real_select(real_abs(denominator) > 1e-8, numerator / denominator, denominator * 0 + 1);
}

/* `half` is half the angle at the parallel's centre, lon sin(lat) / 2, with its sine and cosine. */
static inline struct pair polyconic_forward_formula(struct parallel parallel, real cos_lat,
                                                    real lon, real half, real sin_half,
                                                    real cos_half) {
    real chord = parallel.normal * cos_lat * lon * ratio_near_one(sin_half, half);
    return (struct pair){chord * cos_half, parallel.distance + chord * sin_half};
}

/* A step of Newton's method to the latitude whose circle passes through the point. With d the
 * distance north of the parallel's middle, that is where (x^2 + d^2) sin(lat) = 2 d N cos(lat). */
static inline real polyconic_step(struct parallel parallel, real sine, real cosine,
                                  struct pair point) {
    real d = point.y - parallel.distance, square = point.x * point.x + d * d;
    return (2 * d * parallel.normal * cosine - square * sine) /
           ((square + 2 * parallel.meridional * parallel.normal) * cosine);
}

static inline real polyconic_longitude(struct parallel parallel, real sine, real cosine,
                                       struct pair point) {
    real per_radius = 1 / (parallel.normal * cosine), across = point.x * per_radius;
    real angle = real_atan2(across * sine, 1 - (point.y - parallel.distance) * per_radius * sine);
    return across * ratio_near_one(angle, across * sine);
}

#endif
