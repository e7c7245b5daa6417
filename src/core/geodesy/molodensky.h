/* The simplified Molodensky equations of R.PR 22/1983, Appendix II, item 1. */
#ifndef SGB_GEODESY_MOLODENSKY_H
#define SGB_GEODESY_MOLODENSKY_H

#include "core/geodesy/ellipsoid.h"

struct molodensky {
    struct ellipsoid from; /* ellipsoid 1 */
    double da, df;         /* ellipsoid 2 minus ellipsoid 1 */
    double shift[3];       /* metres */
    double dlon, dh;       /* constant terms in radians and metres; 0 in the resolution */

    /* Derived by molodensky_prepare. */
    double e2, q, per_a, per_meridian, min_cos_lat;
};

void molodensky_prepare(struct molodensky *set);

/* A prepared set from one ellipsoid to another. */
struct molodensky molodensky_between(struct ellipsoid from, struct ellipsoid to,
                                     const double shift[3]);

#endif
