/* AVX-512: 8 points at a time, with SLEEF's trigonometry. */
#include <immintrin.h>
#include <sleef.h>

#define LANES 8
#define KERNEL kernel_avx512
#define KERNEL_NAME "avx512"
#define SLEEF(name, ulps) Sleef_##name##d8_##ulps##avx512f
#define real_sqrt _mm512_sqrt_pd
#define real_floor _mm512_floor_pd
#define gather_64(floats, index) _mm512_i32gather_pd((__m256i)(index), floats, sizeof(float))
#define mask_bits(lanes) _mm512_movepi64_mask((__m512i)(lanes))

#include "core/kernel/vector.h"

#include "core/kernel/loops.h"
