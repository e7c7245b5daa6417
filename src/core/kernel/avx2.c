/* AVX2: 4 points at a time, with SLEEF's trigonometry. */
#include <immintrin.h>
#include <sleef.h>

#define LANES 4
#define KERNEL kernel_avx2
#define KERNEL_NAME "avx2"
#define SLEEF(name, ulps) Sleef_##name##d4_##ulps##avx2
#define real_sqrt _mm256_sqrt_pd
#define real_floor _mm256_floor_pd
#define gather_64(floats, index)                                                                   \
    _mm256_i32gather_pd((const double *)(const void *)(floats), (__m128i)(index), sizeof(float))
#define mask_bits(lanes) (unsigned)_mm256_movemask_pd((__m256d)(lanes))

#include "core/kernel/vector.h"

#include "core/kernel/loops.h"
