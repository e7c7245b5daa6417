/* The Molodensky equations on one point. Each function returns false, and leaves the point alone,
 * when it is not finite or lies at a pole: nearer the axis than twice the equatorial part of the
 * shift, where the equations mean nothing. */
#ifndef SGB_GEODESY_MOLODENSKY_POINT_H
#define SGB_GEODESY_MOLODENSKY_POINT_H

#include "core/geodesy/molodensky_formula.h"
#include "core/geodesy/quick_trig.h"

static inline bool molodensky_correction(const struct molodensky *set, struct geodetic point,
                                         struct correction *change) {
    if (!(fabs(point.lat) < M_PI_2 && isfinite(point.lon + point.h)))
        return false;
    struct trig at = quick_trig(point.lat, point.lon);
    *change = molodensky_formula(set, at);
    return at.cos_lat > set->min_cos_lat;
}

static inline bool molodensky_forward(const struct molodensky *set, struct geodetic *point) {
    struct correction change;
    if (!molodensky_correction(set, *point, &change))
        return false;
    *point =
        (struct geodetic){point->lat + change.lat, point->lon + change.lon, point->h + change.h};
    return true;
}

/* The exact inverse of molodensky_forward, to a micrometre. */
bool molodensky_inverse(const struct molodensky *set, struct geodetic *point);

#endif
