/* The functions on lanes, in AVX2. */
#include "core/refine/shortcuts/lanes.h"

#ifdef __x86_64__
#include <immintrin.h>

#define VECTOR __attribute__((target("avx2")))
#define VECTOR_INLINE __attribute__((target("avx2"), always_inline)) static inline

VECTOR_INLINE __m256i all_lanes(uint32_t value) {
    return _mm256_set1_epi32((int)value);
}

/* A lane that repeats an earlier one adds nothing. Unused lanes are 0, which adds nothing either.
 */
VECTOR_INLINE uint32_t sum_distinct(__m256i hashes) {
    __m256i repeats = _mm256_setzero_si256();
#pragma GCC unroll 8
    for (int lag = 1; lag < LANES; lag++) {
        __m256i earlier = _mm256_max_epi32(
            _mm256_sub_epi32(_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7), _mm256_set1_epi32(lag)),
            _mm256_setzero_si256());
        repeats |= _mm256_cmpeq_epi32(hashes, _mm256_permutevar8x32_epi32(hashes, earlier));
    }
    hashes = _mm256_blend_epi32(_mm256_andnot_si256(repeats, hashes), hashes, 1);
    __m128i sum =
        _mm_add_epi32(_mm256_castsi256_si128(hashes), _mm256_extracti128_si256(hashes, 1));
    sum = _mm_add_epi32(sum, _mm_shuffle_epi32(sum, 0x4E));
    return (uint32_t)_mm_cvtsi128_si32(_mm_add_epi32(sum, _mm_shuffle_epi32(sum, 0xB1)));
}

VECTOR static void sum_pairs(const uint32_t *keys, const uint32_t *starts, uint32_t count,
                             uint32_t *sums) {
    for (size_t item = 0; item < count; item++) {
        __m256i used = _mm256_cmpgt_epi32(all_lanes(starts[item + 1] - starts[item]),
                                          _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
        __m256i hash = _mm256_add_epi32(_mm256_loadu_si256((const void *)(keys + starts[item])),
                                        all_lanes(PAIR_OFFSET));
        hash = _mm256_mullo_epi32(hash ^ _mm256_srli_epi32(hash, 16), all_lanes(PAIR_FACTOR));
        sums[item] = sum_distinct((hash ^ _mm256_srli_epi32(hash, 15)) & used);
    }
}

VECTOR static bool make_pairs(const arc *arcs, uint32_t arc_count, const uint32_t *classes,
                              uint32_t class_bits, const sort_word *pairs, uint32_t pair_count) {
    __m256 low = _mm256_loadu_ps((const void *)arcs);
    __m256 high = _mm256_loadu_ps((const void *)(arcs + LANES / 2));
    /* Unpicking targets from labels leaves the arcs in this order. */
    __m256i used =
        _mm256_cmpgt_epi32(all_lanes(arc_count), _mm256_setr_epi32(0, 1, 4, 5, 2, 3, 6, 7));
    __m256i targets = _mm256_castps_si256(_mm256_shuffle_ps(low, high, 0x88));
    __m256i labels = _mm256_castps_si256(_mm256_shuffle_ps(low, high, 0xDD));
    __m256i keys = _mm256_sll_epi32(labels, _mm_cvtsi32_si128((int)class_bits)) |
                   _mm256_mask_i32gather_epi32(_mm256_setzero_si256(), (const void *)classes,
                                               targets, used, sizeof *classes);
    __m256i found = _mm256_setzero_si256();
    int missing = 0;
#pragma GCC unroll 8
    for (uint32_t lane = 0; lane < LANES; lane++) {
        uint32_t pair = (uint32_t)pairs[lane < pair_count ? lane : 0];
        __m256i equal = _mm256_cmpeq_epi32(keys, all_lanes(pair));
        missing |= _mm256_testz_si256(equal, used);
        found |= equal;
    }
    return !missing && _mm256_testc_si256(found, used);
}
#endif

const lane_functions *choose_lanes(const job *job) {
#ifdef __x86_64__
    static const lane_functions avx2 = {sum_pairs, make_pairs};
    if (job->options.tuning.vector_limit > 0 && __builtin_cpu_supports("avx2")) return &avx2;
#endif
    (void)job;
    return NULL;
}
