/* Looks at whole strides in AVX2 where there is that, and else in the compiler's own vectors. */
#include "formats/text/strides.h"

enum { LANES = 16 };

#ifdef __x86_64__
#include <immintrin.h>

#define WIDE __attribute__((target("avx2,popcnt")))

WIDE static uint64_t count_widely(const char *at, size_t strides) {
    const __m256i wanted = _mm256_set1_epi8('\n');
    uint64_t count = 0;
    for (; strides > 0; strides--, at += KIT_STRIDE) {
        const __m256i *halves = (const void *)at;
        count += (uint64_t)__builtin_popcount(
            (unsigned)_mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_loadu_si256(halves), wanted)));
        count += (uint64_t)__builtin_popcount((unsigned)_mm256_movemask_epi8(
            _mm256_cmpeq_epi8(_mm256_loadu_si256(halves + 1), wanted)));
    }
    return count;
}

WIDE static const unsigned char *pass_widely(const unsigned char *at, const unsigned char *end) {
    const __m256i carriage_return = _mm256_set1_epi8('\r');
    for (; end - at >= KIT_STRIDE; at += KIT_STRIDE) {
        const __m256i low = _mm256_loadu_si256((const void *)at);
        const __m256i high = _mm256_loadu_si256((const void *)(at + KIT_STRIDE / 2));
        if (_mm256_movemask_epi8(
                _mm256_cmpgt_epi8(_mm256_set1_epi8(1), _mm256_min_epi8(low, high)) |
                _mm256_cmpeq_epi8(low, carriage_return) | _mm256_cmpeq_epi8(high, carriage_return)))
            break;
    }
    return at;
}
#endif

typedef signed char lanes __attribute__((vector_size(LANES)));

static lanes load_lanes(const void *bytes) {
    lanes loaded;
    memcpy(&loaded, bytes, sizeof loaded);
    return loaded;
}

uint64_t kit_count_lines(fbisim_text text) {
    uint64_t count = 0;
    size_t i = 0;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) {
        count = count_widely(text.bytes, text.length / KIT_STRIDE);
        i = text.length - text.length % KIT_STRIDE;
    }
#endif
    while (text.length - i >= KIT_STRIDE) {
        lanes sums = {0};
        /* A lane holds up to 127. */
        for (int round = 0; round < 31 && text.length - i >= KIT_STRIDE; round++, i += KIT_STRIDE) {
            const char *at = text.bytes + i;
            sums -= (load_lanes(at) == '\n') + (load_lanes(at + LANES) == '\n') +
                    (load_lanes(at + 2 * LANES) == '\n') + (load_lanes(at + 3 * LANES) == '\n');
        }
        for (int lane = 0; lane < LANES; lane++)
            count += (unsigned char)sums[lane];
    }
    for (; i < text.length; i++)
        count += text.bytes[i] == '\n';
    return count;
}

static lanes needs_care(const unsigned char *at) {
    lanes bytes = load_lanes(at);
    return (bytes < 1) | (bytes == '\r');
}

const unsigned char *kit_pass_plain(const unsigned char *at, const unsigned char *end) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) return pass_widely(at, end);
#endif
    for (; end - at >= KIT_STRIDE; at += KIT_STRIDE) {
        lanes found = needs_care(at) | needs_care(at + LANES) | needs_care(at + 2 * LANES) |
                      needs_care(at + 3 * LANES);
        uint64_t halves[2];
        memcpy(halves, &found, sizeof halves);
        if (halves[0] | halves[1]) break;
    }
    return at;
}
