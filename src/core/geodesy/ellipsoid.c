#include "core/geodesy/ellipsoid.h"

#include <string.h>

double radius_normal(struct ellipsoid e, double lat) {
    return e.a / sqrt(1 - ellipsoid_e2(e) * sin(lat) * sin(lat));
}

double radius_meridian(struct ellipsoid e, double lat) {
    double n = radius_normal(e, lat);
    return n * n * n * (1 - ellipsoid_e2(e)) / (e.a * e.a);
}

void geodetic_to_xyz(struct ellipsoid e, struct geodetic point, double xyz[3]) {
    double n = radius_normal(e, point.lat);
    xyz[0] = (n + point.h) * cos(point.lat) * cos(point.lon);
    xyz[1] = (n + point.h) * cos(point.lat) * sin(point.lon);
    xyz[2] = (n * (1 - ellipsoid_e2(e)) + point.h) * sin(point.lat);
}

/* Bowring's formula, as in R.PR 23/1989, 3.4, applied twice. One copy of the resolution has e'^2 in
 * the denominator, a misprint for e^2 that costs about 90 m. */
struct geodetic geodetic_from_xyz(struct ellipsoid e, const double xyz[3]) {
    double e2 = ellipsoid_e2(e), b = e.a * (1 - e.f);
    double p = sqrt(xyz[0] * xyz[0] + xyz[1] * xyz[1]), z = xyz[2];
    double north = z, out = p * (1 - e2); /* tan(lat) = north / out */
    for (int pass = 0; pass < 2; pass++) {
        double sin_u = north * (1 - e.f), cos_u = out;
        double norm = sqrt(sin_u * sin_u + cos_u * cos_u);
        sin_u /= norm;
        cos_u /= norm;
        north = z + e2 / (1 - e2) * b * sin_u * sin_u * sin_u;
        out = p - e2 * e.a * cos_u * cos_u * cos_u;
    }
    double norm = sqrt(north * north + out * out), s = north / norm, c = out / norm;
    return (struct geodetic){.lat = atan2(north, out),
                             .lon = atan2(xyz[1], xyz[0]),
                             .h = p * c + z * s - e.a * sqrt(1 - e2 * s * s)};
}

void local_axes(struct geodetic point, double axes[3][3]) {
    double sp = sin(point.lat), cp = cos(point.lat), sl = sin(point.lon), cl = cos(point.lon);
    const double rows[3][3] = {{-sp * cl, -sp * sl, cp}, {-sl, cl, 0}, {cp * cl, cp * sl, sp}};
    memcpy(axes, rows, sizeof rows);
}

void geodetic_difference(struct ellipsoid e, struct geodetic from, struct geodetic to,
                         double neu[3]) {
    neu[0] = (to.lat - from.lat) * radius_meridian(e, from.lat);
    neu[1] = remainder(to.lon - from.lon, 2 * M_PI) * radius_normal(e, from.lat) * cos(from.lat);
    neu[2] = to.h - from.h;
}
