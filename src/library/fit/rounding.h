/* How coarsely the coordinates of a network were written, as their digits show. */
#ifndef SGB_FIT_ROUNDING_H
#define SGB_FIT_ROUNDING_H

#include "library/fit/network.h"

/* The most that rounding both sides can add to a miss, in metres north and east. */
void rounding_of(const struct network *network, double metres[2]);

#endif
