/* The number type of the formula headers. It is double, unless the including file has defined
 * REAL_IS_VECTOR, `real` and real_sqrt to run the same formulas on several points at once. */
#ifndef SGB_GEODESY_REAL_H
#define SGB_GEODESY_REAL_H

#include <math.h>

#ifndef REAL_IS_VECTOR
typedef double real;
#define real_sqrt sqrt
#endif

struct trig {
    real sin_lat, cos_lat, sin_lon, cos_lon;
};

/* What to add to a position: radians, radians and metres. */
struct correction {
    real lat, lon, h;
};

#endif
