/* The kernels for x86-64 processors with AVX2. Only these functions are compiled for it. */
#include "core/pairs/kernels.h"

#ifdef HAS_AVX2_KERNELS
#include <immintrin.h>

#define KERNEL __attribute__((target("avx2")))
#define KERNEL_TABLE avx2_kernels
#define OPERATION static KERNEL inline __attribute__((always_inline))

typedef __m256d quad;

#define quad_of _mm256_set1_pd
#define quad_load _mm256_loadu_pd
#define quad_store _mm256_storeu_pd
#define quad_add _mm256_add_pd
#define quad_subtract _mm256_sub_pd
#define quad_multiply _mm256_mul_pd
#define quad_divide _mm256_div_pd
#define quad_min _mm256_min_pd
#define quad_max _mm256_max_pd

OPERATION quad quad_truncate(quad own) {
    return _mm256_round_pd(own, _MM_FROUND_TO_ZERO | _MM_FROUND_NO_EXC);
}

OPERATION quad quad_if_less(quad one, quad other, quad then, quad otherwise) {
    return _mm256_blendv_pd(otherwise, then, _mm256_cmp_pd(one, other, _CMP_LT_OQ));
}

OPERATION uint64_t quad_less_bits(quad one, quad other) {
    return (uint32_t)_mm256_movemask_pd(_mm256_cmp_pd(one, other, _CMP_LT_OQ));
}

OPERATION void quad_transpose(quad square[LANES]) {
    quad even_top = _mm256_unpacklo_pd(square[0], square[1]);
    quad odd_top = _mm256_unpackhi_pd(square[0], square[1]);
    quad even_bottom = _mm256_unpacklo_pd(square[2], square[3]);
    quad odd_bottom = _mm256_unpackhi_pd(square[2], square[3]);
    square[0] = _mm256_permute2f128_pd(even_top, even_bottom, 0x20);
    square[1] = _mm256_permute2f128_pd(odd_top, odd_bottom, 0x20);
    square[2] = _mm256_permute2f128_pd(even_top, even_bottom, 0x31);
    square[3] = _mm256_permute2f128_pd(odd_top, odd_bottom, 0x31);
}

#include "core/pairs/kernel_loops.h"
#endif
