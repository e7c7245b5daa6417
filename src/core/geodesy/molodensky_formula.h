/* R.PR 22/1983, Appendix II, item 1, for one point or a vector of them. */
#ifndef SGB_GEODESY_MOLODENSKY_FORMULA_H
#define SGB_GEODESY_MOLODENSKY_FORMULA_H

#include "core/geodesy/molodensky.h"
#include "core/geodesy/real.h"

static inline struct correction molodensky_formula(const struct molodensky *set, struct trig at) {
    const double dx = set->shift[0], dy = set->shift[1], dz = set->shift[2];
    /* 1 / N = w / a, and 1 / M = w^3 / (a (1 - e^2)). The root is slowest, so it comes in last. */
    real s = at.sin_lat, c = at.cos_lat;
    real w2 = 1 - set->e2 * s * s, w = real_sqrt(w2);

    real outward = dx * at.cos_lon + dy * at.sin_lon;
    return (struct correction){
        .lat = (2 * set->q * s * c - outward * s + dz * c) * (w2 * set->per_meridian) * w,
        .lon = (dy * at.cos_lon - dx * at.sin_lon) * (set->per_a / c) * w + set->dlon,
        .h = set->q * s * s + outward * c + dz * s + (set->dh - set->da),
    };
}

#endif
