/* The functions on lanes, in AVX2. */
#include "core/refine/shortcuts/lanes.h"

#ifdef __x86_64__
#include <immintrin.h>
#include <string.h>

#define VECTOR __attribute__((target("avx2")))
#define VECTOR_INLINE __attribute__((target("avx2"), always_inline)) static inline

VECTOR_INLINE __m256i all_lanes(uint32_t value) {
    return _mm256_set1_epi32((int)value);
}

VECTOR_INLINE __m256i load_lanes(const void *from) {
    return _mm256_loadu_si256(from);
}

/* Lays the arcs in a row, and returns their count. Each vertex writes past its own, into the room
 * of the next. */
VECTOR_INLINE size_t line_up(const hash_source *from, const uint32_t *listed, uint32_t count,
                             lane_scratch *restrict scratch) {
    static const uint8_t places[LANES] = {0, 1, 2, 3, 4, 5, 6, 7};
    const uint32_t *first = from->first;
    const arc *arcs = from->arcs;
    const size_t last_start = from->arc_count - LANES;
    size_t used = 0;
    scratch->left_count = 0;
    for (size_t item = 0; item < count; item++) {
        const uint32_t *own = first + listed[item];
        const size_t start = own[0];
        const size_t arc_count = own[1] - start;
        if (__builtin_expect(arc_count > LANES || start > last_start, 0)) {
            scratch->left[scratch->left_count++] = (uint32_t)item;
        } else {
            /* The second half may be in another cache line. So 1 to 4 arcs read the first twice. */
            const size_t second = start + ((arc_count - 1) & (LANES / 2));
            _mm256_storeu_si256((void *)(scratch->arcs + used), load_lanes(arcs + start));
            _mm256_storeu_si256((void *)(scratch->arcs + used + LANES / 2),
                                load_lanes(arcs + second));
            memcpy(scratch->places + used, places, LANES);
            used += arc_count;
        }
        scratch->ends[item] = (uint32_t)used;
    }
    return used;
}

/* Lanes past the last arc have targets too: those of other arcs, or 0. */
VECTOR_INLINE void write_keys(const hash_source *from, size_t count,
                              lane_scratch *restrict scratch) {
    const __m256i class_factor = all_lanes(from->class_factor);
    const __m256i label_factor = all_lanes(from->label_factor);
    const uint32_t *classes = from->classes;
    uint32_t *keys = scratch->keys + LANES;
    for (size_t start = 0; from->target_mask && start < count; start += LANES) {
#pragma GCC unroll 8
        for (size_t lane = 0; lane < LANES; lane++) {
            keys[start + lane] = classes[scratch->arcs[start + lane].target];
            __asm__("" ::: "memory"); /* single loads and stores are faster than a gather */
        }
    }
    for (size_t start = 0; start < count; start += LANES) {
        __m256 labels = _mm256_shuffle_ps(
            _mm256_castsi256_ps(load_lanes(scratch->arcs + start)),
            _mm256_castsi256_ps(load_lanes(scratch->arcs + start + LANES / 2)), 0xDD);
        __m256i key = _mm256_mullo_epi32(
            _mm256_permute4x64_epi64(_mm256_castps_si256(labels), 0xD8), label_factor);
        if (from->target_mask)
            key = _mm256_add_epi32(key, _mm256_mullo_epi32(load_lanes(keys + start), class_factor));
        _mm256_storeu_si256((void *)(keys + start), key);
    }
}

/* Set in the lanes whose key is that of an earlier arc of the same vertex. */
VECTOR_INLINE __m256i find_repeats(const uint32_t *keys, const uint8_t *places) {
    const __m256i own = load_lanes(keys);
    __m256i nearest = all_lanes(LANES);
#pragma GCC unroll 8
    for (uint32_t lag = LANES - 1; lag > 0; lag--)
        nearest = _mm256_blendv_epi8(nearest, all_lanes(lag - 1),
                                     _mm256_cmpeq_epi32(own, load_lanes(keys - lag)));
    return _mm256_cmpgt_epi32(_mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)places)), nearest);
}

VECTOR_INLINE void write_totals(bool counts, size_t count, const arc *later,
                                lane_scratch *restrict scratch) {
    __m256i before = _mm256_setzero_si256();
    for (size_t start = 0; start < count; start += LANES) {
        const uint32_t *keys = scratch->keys + LANES + start;
        __builtin_prefetch(later + start);
        __m256i hash = _mm256_add_epi32(load_lanes(keys), all_lanes(PAIR_OFFSET));
        hash = _mm256_mullo_epi32(hash ^ _mm256_srli_epi32(hash, 16), all_lanes(PAIR_FACTOR));
        hash ^= _mm256_srli_epi32(hash, 15);
        if (!counts) hash = _mm256_andnot_si256(find_repeats(keys, scratch->places + start), hash);
        hash = _mm256_add_epi32(hash, _mm256_slli_si256(hash, 4));
        hash = _mm256_add_epi32(hash, _mm256_slli_si256(hash, 8));
        hash = _mm256_add_epi32(
            hash, _mm256_shuffle_epi32(_mm256_permute2x128_si256(hash, hash, 0x08), 0xFF));
        _mm256_storeu_si256((void *)(scratch->totals + 1 + start), _mm256_add_epi32(before, hash));
        before = _mm256_add_epi32(before, _mm256_permutevar8x32_epi32(hash, all_lanes(LANES - 1)));
    }
}

/* Each loop is short and has no branch on the data, so that many waits for memory overlap. */
VECTOR static uint32_t sign(const hash_source *source, bool counts, const uint32_t *listed,
                            uint32_t count, lane_scratch *scratch, uint32_t *hashes) {
    const hash_source from = *source;
    const size_t arc_count = line_up(&from, listed, count, scratch);
    write_keys(&from, arc_count, scratch);
    /* In a list that runs through the graph, the next batch's arcs can come meanwhile. */
    const bool is_dense = listed[count - 1] - listed[0] < 2 * LANE_BATCH;
    const size_t next = from.first[listed[count - 1]];
    write_totals(counts, arc_count,
                 is_dense && from.arc_count - next > arc_count ? from.arcs + next : scratch->arcs,
                 scratch);
    uint32_t before = 0;
    for (size_t item = 0; item < count; item++) {
        uint32_t total = scratch->totals[scratch->ends[item]];
        hashes[item] = hash_signature(&from, listed[item], total - before);
        before = total;
    }
    return (uint32_t)arc_count;
}

VECTOR static bool are_same_set(const uint32_t *keys, uint32_t key_count, const sort_word *pairs,
                                uint32_t pair_count) {
    const __m256i own = load_lanes(keys);
    const __m256i used =
        _mm256_cmpgt_epi32(all_lanes(key_count), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    /* Each lane gets a bit for each pair that it equals. */
    __m256i found = _mm256_setzero_si256();
#pragma GCC unroll 8
    for (uint32_t pair = LANES; pair-- > 0;)
        found = _mm256_sub_epi32(_mm256_add_epi32(found, found),
                                 _mm256_cmpeq_epi32(own, all_lanes((uint32_t)pairs[pair])));
    const uint32_t wanted = (1U << pair_count) - 1;
    found &= used & all_lanes(wanted);
    __m128i any = _mm256_castsi256_si128(found) | _mm256_extracti128_si256(found, 1);
    any |= _mm_shuffle_epi32(any, 0x4E);
    any |= _mm_shuffle_epi32(any, 0xB1);
    return ((uint32_t)_mm_cvtsi128_si32(any) == wanted) &
           _mm256_testz_si256(_mm256_cmpeq_epi32(found, _mm256_setzero_si256()), used);
}
#endif

const lane_functions *choose_lanes(const job *job) {
#ifdef __x86_64__
    static const lane_functions avx2 = {sign, are_same_set};
    if (job->options.tuning.vector_limit > 0 && __builtin_cpu_supports("avx2")) return &avx2;
#endif
    (void)job;
    return NULL;
}
