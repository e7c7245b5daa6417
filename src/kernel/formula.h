/* A datum shift by formula, and the scalar way to run it: the reference for every kernel. */
#ifndef SGB_KERNEL_FORMULA_H
#define SGB_KERNEL_FORMULA_H

#include "catalogue/chain.h"
#include "kernel/batch.h"

struct formula {
    bool is_affine;
    struct affine map; /* between geocentric coordinates on `from` and on `to` */
    struct ellipsoid from, to;
    struct molodensky set;
};

struct formula formula_of_leg(const struct leg *leg, double epoch);

/* Passes over a point that has failed, and fails one that is at a pole for a Molodensky set. */
void formula_apply_to_point(const struct formula *formula, struct batch *batch, size_t i);

#endif
