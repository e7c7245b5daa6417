/* The observation equations of a fit.
 *
 * The model is X' = X + t + w x (X - c) + k (X - c) about the centroid c, observed north, east and
 * up at each target point. With w = (1 + k) r it is exactly Helmert's, and it is linear, so it
 * needs no iteration. On a plane it is exact for a rotation of any size. The unknowns w and k are
 * scaled by the radius of the network. */
#ifndef SGB_FIT_DESIGN_H
#define SGB_FIT_DESIGN_H

#include "library/fit/private.h"

struct design {
    size_t unknowns, rows;
    double basis[PARAMETERS][PARAMETERS]; /* each unknown as a combination of t, w and k */
    double fixed[PARAMETERS];             /* the part of those that is not estimated */
};

/* A station's equations in the unknowns, and what they should equal, in metres. */
struct equations {
    double rows[3][PARAMETERS], observed[3];
};

static inline size_t observations_of(const struct station *station) {
    return station->has_height ? 3 : 2;
}

static inline double dot(const double a[PARAMETERS], const double b[PARAMETERS]) {
    double sum = 0;
    for (int i = 0; i < PARAMETERS; i++)
        sum += a[i] * b[i];
    return sum;
}

size_t design_least_points(const sgb_fit *fit);

/* For the stations whose verdict says `used`. It sets the fit's count of them, centroid and radius.
 */
bool design_choose(sgb_fit *fit, struct design *design, struct message *error);

struct equations design_equations(const sgb_fit *fit, const struct design *design, size_t index);

#endif
