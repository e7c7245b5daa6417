/* One point at a time, with the C library's trigonometry. */
#include "core/geodesy/ellipsoid.h"
#include "core/geodesy/real.h"

#define LANES 1
#define KERNEL kernel_portable
#define KERNEL_NAME "portable"

static inline void sincos_degrees(real degrees, real *sine, real *cosine) {
    *sine = sin(degrees * DEGREE);
    *cosine = cos(degrees * DEGREE);
}

static inline real real_floor(real positive) {
    return (real)(long)positive;
}

static inline void gather_floats(const float *values, real index, real *first, real *second) {
    *first = values[(long)index];
    *second = values[(long)index + 1];
}

static inline unsigned mask_bits(mask lanes) {
    return lanes != 0;
}

#include "core/kernel/loops.h"
