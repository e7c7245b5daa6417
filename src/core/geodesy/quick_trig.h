/* Sines and cosines of a latitude and a longitude together, within 1e-12: a shift of a kilometre is
 * then right to well under a micrometre. The module may link only libm, whose sincos costs more
 * than the rest of the Molodensky formula. */
#ifndef SGB_GEODESY_QUICK_TRIG_H
#define SGB_GEODESY_QUICK_TRIG_H

#include "core/geodesy/real.h"

/* |lat| is at most pi/2. Taylor's series of it and of half the longitude, in an order that lets the
 * terms run side by side. */
static inline struct trig quick_trig(double lat, double lon) {
    typedef double two __attribute__((vector_size(2 * sizeof(double))));
    const two x = {lat, 0.5 * (fabs(lon) > M_PI ? remainder(lon, 2 * M_PI) : lon)}, x2 = x * x,
              x4 = x2 * x2, x8 = x4 * x4;
    const two sine = x * ((1 - x2 * (1 / 6.0)) + x4 * (1 / 120.0 - x2 * (1 / 5040.0)) +
                          x8 * ((1 / 362880.0 - x2 * (1 / 39916800.0)) +
                                x4 * (1 / 6227020800.0 - x2 * (1 / 1307674368000.0)) +
                                x8 * (1 / 355687428096000.0)));
    const two cosine = (1 - x2 * 0.5) + x4 * (1 / 24.0 - x2 * (1 / 720.0)) +
                       x8 * ((1 / 40320.0 - x2 * (1 / 3628800.0)) +
                             x4 * (1 / 479001600.0 - x2 * (1 / 87178291200.0)) +
                             x8 * (1 / 20922789888000.0 - x2 * (1 / 6402373705728000.0)));
    return (struct trig){.sin_lat = sine[0],
                         .cos_lat = cosine[0],
                         .sin_lon = 2 * sine[1] * cosine[1],
                         .cos_lon = 1 - 2 * sine[1] * sine[1]};
}

#endif
