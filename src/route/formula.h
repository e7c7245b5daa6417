/* A datum shift by formula, on arrays of geographic coordinates. */
#ifndef SGB_ROUTE_FORMULA_H
#define SGB_ROUTE_FORMULA_H

#include "catalogue/chain.h"
#include "route/batch.h"

struct formula {
    bool is_affine;
    struct affine map; /* between geocentric coordinates on `from` and on `to` */
    struct ellipsoid from, to;
    struct molodensky set;
};

struct formula formula_of_leg(const struct leg *leg, double epoch);

/* Fails the points that are at a pole for a Molodensky set. */
void formula_apply(const struct formula *formula, struct batch *batch);

#endif
