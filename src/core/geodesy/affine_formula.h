/* A geocentric map as a small correction to latitude, longitude and height, for one point or a
 * vector of them. A datum shift is a tiny angle, so short series stand in for atan2. */
#ifndef SGB_GEODESY_AFFINE_FORMULA_H
#define SGB_GEODESY_AFFINE_FORMULA_H

#include "core/geodesy/affine.h"
#include "core/geodesy/ellipsoid.h"
#include "core/geodesy/real.h"

/* The series below hold for any ellipsoid that has been used for the Earth. */
static inline bool affine_suits(struct ellipsoid e) {
    return ellipsoid_e2(e) < 0.007;
}

/* 1 / sqrt(1 - x) */
static inline real per_root(real x) {
    real xx = x * x;
    return (1 + x * 0.5) + xx * (0.375 + x * 0.3125) +
           xx * xx * ((35 / 128.0 + x * (63 / 256.0)) + xx * (231 / 1024.0));
}

/* The point after the map, in axes that are turned to its old longitude. */
struct moved {
    real outward, east, z;
    real per_w; /* N / a on the target ellipsoid, at the old latitude */
};

static inline struct moved affine_move(const struct affine *map, struct ellipsoid from,
                                       struct ellipsoid to, struct trig at, real h) {
    const double e2 = ellipsoid_e2(from);
    real ss = at.sin_lat * at.sin_lat, n = from.a * per_root(e2 * ss);
    real p = (n + h) * at.cos_lat, x = p * at.cos_lon, y = p * at.sin_lon,
         z = (n * (1 - e2) + h) * at.sin_lat;
    real dx = map->t[0] + map->d[0][2] * z + map->d[0][0] * x + map->d[0][1] * y;
    real dy = map->t[1] + map->d[1][2] * z + map->d[1][0] * x + map->d[1][1] * y;
    real dz = map->t[2] + map->d[2][2] * z + map->d[2][0] * x + map->d[2][1] * y;
    return (struct moved){.outward = p + dx * at.cos_lon + dy * at.sin_lon,
                          .east = dy * at.cos_lon - dx * at.sin_lon,
                          .z = z + dz,
                          .per_w = per_root(ellipsoid_e2(to) * ss)};
}

static inline struct moved affine_translate(struct moved point, struct trig at, real dx, real dy,
                                            real dz) {
    return (struct moved){.outward = point.outward + dx * at.cos_lon + dy * at.sin_lon,
                          .east = point.east + dy * at.cos_lon - dx * at.sin_lon,
                          .z = point.z + dz,
                          .per_w = point.per_w};
}

/* `valid` says where the result is within 0.1 micrometre: everywhere but near a pole, or for a
 * shift of over a kilometre. */
static inline struct correction affine_correction(struct ellipsoid to, struct moved point,
                                                  struct trig at, real h, mask *valid) {
    const double e2 = ellipsoid_e2(to);
    const real s = at.sin_lat, c = at.cos_lat, per_w2 = point.per_w * point.per_w,
               n = to.a * point.per_w;

    /* In the equatorial plane: the turn in longitude, and what it adds to the distance from the
     * axis. */
    real t = point.east / point.outward, tt = t * t;
    real dp = point.outward - n * c + point.east * t * (0.5 - tt * 0.125);

    /* In the meridian plane: north and up from the point of the target ellipsoid at the old
     * latitude, then along its osculating circle, whose radius M grows by `slope` for each radian.
     */
    real dq = point.z - n * (1 - e2) * s, north = dq * c - dp * s, up = dp * c + dq * s;
    real m = n * (1 - e2) * per_w2, slope = 3 * e2 * m * s * c * per_w2;
    real per_radius = 1 / (m + up), u = north * per_radius;

    *valid = (point.outward > 1) & (tt < 2.5e-5) & (u * u < 2.5e-8);
    return (struct correction){.lat = u - u * u * (0.5 * slope * per_radius + u * (1.0 / 3)),
                               .lon = t - t * tt * (1.0 / 3 - tt * 0.2),
                               .h = up + 0.5 * north * u - h};
}

#endif
