/* A geocentric map as a small correction to latitude, longitude and height, for one point or a
 * vector of them. A datum shift is a tiny angle, so short series stand in for atan2. */
#ifndef SGB_GEODESY_AFFINE_FORMULA_H
#define SGB_GEODESY_AFFINE_FORMULA_H

#include "geodesy/affine.h"
#include "geodesy/ellipsoid.h"
#include "geodesy/real.h"

/* 1 / sqrt(1 - x) for x up to 0.014, which is twice the Earth's squared eccentricity. */
static inline real per_root(real x) {
    real xx = x * x;
    return (1 + x * 0.5) + xx * (0.375 + x * 0.3125) +
           xx * xx * ((35 / 128.0 + x * (63 / 256.0)) + xx * (231 / 1024.0));
}

/* `valid` says where the result is within 0.1 micrometre: everywhere but near a pole, or for a
 * shift of over a kilometre. */
static inline struct correction affine_formula(const struct affine *map, struct ellipsoid from,
                                               struct ellipsoid to, struct trig at, real h,
                                               mask *valid) {
    const double e1 = ellipsoid_e2(from), e2 = ellipsoid_e2(to);
    const real s = at.sin_lat, c = at.cos_lat, ss = s * s;

    real per_w1 = per_root(e1 * ss), per_w2 = per_root(e2 * ss);
    real n1 = from.a * per_w1, n2 = to.a * per_w2;

    real p = (n1 + h) * c, x = p * at.cos_lon, y = p * at.sin_lon, z = (n1 * (1 - e1) + h) * s;
    real dx = map->t[0] + map->d[0][0] * x + map->d[0][1] * y + map->d[0][2] * z;
    real dy = map->t[1] + map->d[1][0] * x + map->d[1][1] * y + map->d[1][2] * z;
    real dz = map->t[2] + map->d[2][0] * x + map->d[2][1] * y + map->d[2][2] * z;

    /* In the equatorial plane: the turn in longitude, and the new distance from the axis. */
    real outward = p + dx * at.cos_lon + dy * at.sin_lon, east = dy * at.cos_lon - dx * at.sin_lon;
    real t = east / outward, tt = t * t;
    real p2 = outward + east * t * (0.5 - tt * 0.125);

    /* In the meridian plane: north and up from the point of the target ellipsoid at the old
     * latitude, then along its osculating circle, whose radius M grows by `slope` for each radian.
     */
    real dp = p2 - n2 * c, dq = z + dz - n2 * (1 - e2) * s;
    real north = dq * c - dp * s, up = dp * c + dq * s;
    real m = n2 * (1 - e2) * per_w2 * per_w2, slope = 3 * e2 * m * s * c * per_w2 * per_w2;
    real per_radius = 1 / (m + up), u = north * per_radius;

    *valid = (outward > 1) & (tt < 2.5e-5) & (u * u < 2.5e-8) & ((e1 + e2) * ss < 0.014);
    return (struct correction){.lat = u - u * u * (0.5 * slope * per_radius + u * (1.0 / 3)),
                               .lon = t - t * tt * (1.0 / 3 - tt * 0.2),
                               .h = up + 0.5 * north * u - h};
}

#endif
