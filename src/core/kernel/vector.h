/* `real` as a vector of LANES doubles, for a file that has named its instructions. */
#ifndef SGB_KERNEL_VECTOR_H
#define SGB_KERNEL_VECTOR_H

#include <stdint.h>

typedef double real __attribute__((vector_size(LANES * sizeof(double))));
typedef int64_t mask __attribute__((vector_size(LANES * sizeof(double))));

#define real_atan2 SLEEF(atan2, u35)
#define real_log SLEEF(log, u10)
#define real_exp SLEEF(exp, u10)

static inline real real_abs(real x) {
    return (real)((mask)x & INT64_MAX);
}

static inline real real_select(mask where, real yes, real no) {
    return (real)(((mask)yes & where) | ((mask)no & ~where));
}

/* For each lane, the float at a whole `index`, and the one after it. */
static inline void gather_floats(const float *values, real index, real *first, real *second) {
    typedef int32_t words __attribute__((vector_size(LANES * sizeof(float))));
    typedef float floats __attribute__((vector_size(LANES * sizeof(float))));
    const mask both = (mask)gather_64(values, __builtin_convertvector(index, words));
    *first = __builtin_convertvector((floats) __builtin_convertvector(both, words), real);
    *second = __builtin_convertvector((floats) __builtin_convertvector(both >> 32, words), real);
}

/* In half turns, the range is reduced exactly and cheaply. */
static inline void sincos_degrees(real degrees, real *sine, real *cosine) {
    __auto_type both = SLEEF(sincospi, u35)(degrees * (1.0 / 180));
    *sine = both.x;
    *cosine = both.y;
}

#endif
