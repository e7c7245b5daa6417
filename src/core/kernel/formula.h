/* A datum shift by formula, and the scalar way to run it: the reference for every kernel. */
#ifndef SGB_KERNEL_FORMULA_H
#define SGB_KERNEL_FORMULA_H

#include "core/catalogue/chain.h"
#include "core/kernel/batch.h"

struct formula {
    bool is_affine;
    struct affine map; /* between geocentric coordinates on `from` and on `to` */
    struct ellipsoid from, to;
    struct molodensky set;
};

enum { MAX_REGIONS = 12 };

/* A translation for each of several areas. A point takes that of the first that holds it. */
struct regions {
    struct formula none; /* the change of ellipsoid alone */
    struct area areas[MAX_REGIONS];
    double shifts[MAX_REGIONS][3];
    size_t count;
    bool anywhere; /* a point outside them all takes the first, and does not fail */
};

/* Which regions took a point, a bit for each, and whether a later one also held any of those. */
struct regions_used {
    unsigned bits;
    bool overlap;
};

struct regions regions_of_leg(const struct leg *leg, bool anywhere);
struct formula formula_of_leg(const struct leg *leg, double epoch);

/* Passes over a point that has failed, and fails one that is at a pole for a Molodensky set. */
void formula_apply_to_point(const struct formula *formula, struct batch *batch, size_t i);

#endif
