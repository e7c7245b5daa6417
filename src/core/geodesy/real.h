/* The number type of the formula headers. It is double, unless the including file has first defined
 * LANES, `real`, `mask` and the real_ functions, to run the same formulas on several points at
 * once. */
#ifndef SGB_GEODESY_REAL_H
#define SGB_GEODESY_REAL_H

#include <math.h>

#ifndef LANES
typedef double real;
typedef int mask; /* what comparing two reals gives */
#define real_select(where, yes, no) ((where) ? (yes) : (no))
#define real_sqrt sqrt
#define real_abs fabs
#define real_atan2 atan2
#define real_log log
#define real_exp exp
#endif

struct trig {
    real sin_lat, cos_lat, sin_lon, cos_lon;
};

/* What to add to a position: radians, radians and metres. */
struct correction {
    real lat, lon, h;
};

#endif
