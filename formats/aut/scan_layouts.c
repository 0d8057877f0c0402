/* Most lines are short and plain, as (12,"a",345) or (12, a, 345, 0.5), and a file has few
 * layouts of them. A line whose layout has been seen is checked and read with no search in it. */
#include "formats/aut/scan_parts.h"
#include "formats/base/number.h"

#ifdef __x86_64__
#include <immintrin.h>

#define VECTOR __attribute__((target("avx2,bmi,bmi2,popcnt")))

enum { HEAD = 32, WINDOW = 64, STRETCH = 32 * WINDOW, ENDS_AT_ONCE = 4, LAYOUT_BITS = 7 };

/* The head of a line, up to its LF or the comma before its degree. */
typedef struct layout {
    _Alignas(HEAD) uint8_t least[HEAD];
    uint8_t spread[HEAD]; /* how far above the least each byte may be */
    uint64_t shifts[2];   /* that leave just the digits of the source, and of the target */
    uint64_t label_mask;
    size_t label, target, degree; /* places; the last is 0 if there is no degree */
} layout;

VECTOR ALWAYS_INLINE uint32_t find_bytes(const char *at, char c) {
    return (uint32_t)_mm256_movemask_epi8(
        _mm256_cmpeq_epi8(_mm256_loadu_si256((const void *)at), _mm256_set1_epi8(c)));
}

/* Lists the place after each LF among `length` bytes, and returns their count. It writes a few
 * more. */
VECTOR ALWAYS_INLINE size_t find_ends(const char *at, size_t length, size_t *ends) {
    size_t count = 0;
    for (size_t start = 0; start < length; start += WINDOW) {
        uint64_t found = find_bytes(at + start, '\n') |
                         (uint64_t)find_bytes(at + start + WINDOW / 2, '\n') << 32;
        if (UNLIKELY(length - start < WINDOW)) found = _bzhi_u64(found, (unsigned)(length - start));
        size_t *next = ends + count;
        count += (size_t)_mm_popcnt_u64(found);
        do {
#pragma GCC unroll 4
            for (int item = 0; item < ENDS_AT_ONCE; item++, found &= found - 1)
                *next++ = start + 1 + _tzcnt_u64(found);
        } while (found);
    }
    return count;
}

/* Each half has the values of eight digits. Gives the two numbers, and the same two again. */
VECTOR ALWAYS_INLINE __m128i add_up(__m128i digits) {
    __m128i sums = _mm_maddubs_epi16(digits, _mm_set1_epi16(1 << 8 | 10));
    sums = _mm_madd_epi16(sums, _mm_set1_epi32(1 << 16 | 100));
    return _mm_madd_epi16(_mm_packs_epi32(sums, sums), _mm_set1_epi32(1 << 16 | 10000));
}

/* `end` is the place before the LF. */
VECTOR ALWAYS_INLINE bool scan_plain_degree(const char *at, const char *end, double *degree) {
    static const signed char to_the_right[32] = {-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
                                                 -1, -1, -1, -1, -1, 0,  1,  2,  3,  4,  5,
                                                 6,  7,  8,  9,  10, 11, 12, 13, 14, 15};
    const char *digits = at + 2;
    const size_t count = (size_t)(end - digits);
    if (UNLIKELY(count - 1 >= KIT_EXACT_DIGITS) || UNLIKELY(*end != ')')) return false;
    __m128i halves = _mm_shuffle_epi8(_mm_loadu_si128((const void *)digits) ^ _mm_set1_epi8('0'),
                                      _mm_loadu_si128((const void *)(to_the_right + count)));
    if (UNLIKELY(_mm_movemask_epi8(_mm_adds_epu8(halves, _mm_set1_epi8(0x76))))) return false;
    const uint64_t both = (uint64_t)_mm_cvtsi128_si64(add_up(halves));
    const uint64_t whole = (both & UINT32_MAX) * 100000000 + (both >> 32);
    *degree = (double)(int64_t)whole / kit_powers_of_ten[count];
    return whole > 0;
}

static size_t past_digits(const char *line, size_t place) {
    while (kit_is_digit(line[place]))
        place++;
    return place;
}

static size_t past_comma(const char *line, size_t place) {
    return place + 1 + (line[place + 1] == ' ');
}

static void allow(layout *own, size_t start, size_t end, uint8_t least, uint8_t most) {
    memset(own->least + start, least, end - start);
    memset(own->spread + start, most - least, end - start);
}

/* kit_aut_scan_line has read this line. Returns false, and changes nothing, unless it is plain. */
static bool learn_layout(const char *line, layout *result) {
    const size_t source_end = past_digits(line, 1);
    const bool is_quoted = line[past_comma(line, source_end)] == '"';
    const size_t label = past_comma(line, source_end) + is_quoted;
    const size_t label_end =
        (size_t)((is_quoted ? end_of_quoted(line + label) : end_of_bare(line + label)) - line);
    if (label_end - label >= WORD) return false;
    const size_t target = past_comma(line, label_end + is_quoted);
    const size_t target_end = past_digits(line, target);
    const size_t degree = line[target_end] == ',' ? past_comma(line, target_end) : 0;
    const size_t head_end = (degree ? degree : target_end) + 2;
    if (source_end - 1 > WORD || target_end - target > WORD || head_end > HEAD ||
        (degree && memcmp(line + degree, "0.", 2) != 0))
        return false;
    *result = (layout){.shifts = {8 * (WORD + 1 - source_end), 8 * (WORD + target - target_end)},
                       .label_mask = (UINT64_C(1) << 8 * (label_end - label)) - 1,
                       .label = label,
                       .target = target,
                       .degree = degree};
    memcpy(result->least, line, HEAD);
    allow(result, 1, source_end, '0', '9');
    allow(result, label, label_end, is_quoted ? 0 : ',' + 1, UINT8_MAX);
    allow(result, target, target_end, '0', '9');
    allow(result, head_end, HEAD, 0, UINT8_MAX);
    return true;
}

/* `end` is past the line's LF. A label is taken only from the cache, whose short ones hold no quote
 * and no LF. */
VECTOR ALWAYS_INLINE bool scan_by_layout(const kit_aut_scanner *scanner, const layout *own,
                                         const char *at, const char *end, fbisim_edge *edge) {
    const __m256i excess =
        _mm256_subs_epu8(_mm256_sub_epi8(_mm256_loadu_si256((const void *)at),
                                         _mm256_load_si256((const void *)own->least)),
                         _mm256_load_si256((const void *)own->spread));
    if (UNLIKELY(!_mm256_testz_si256(excess, excess))) return false;
    const uint64_t key = (load_word(at + own->label) & own->label_mask) | SHORT_KEY;
    const kit_aut_label *slot = &scanner->cache.slots[slot_of(key)];
    const __m128i words =
        _mm_set_epi64x((long long)load_word(at + own->target), (long long)load_word(at + 1));
    const __m128i states = add_up(
        _mm_sllv_epi64(words & _mm_set1_epi8(0x0F), _mm_load_si128((const void *)own->shifts)));
    edge->source = (uint32_t)_mm_cvtsi128_si32(states);
    edge->label = slot->number;
    edge->target = (uint32_t)_mm_extract_epi32(states, 1);
    edge->degree = 1;
    return !UNLIKELY(slot->key != key) && !UNLIKELY(edge->source >= scanner->states) &&
           !UNLIKELY(edge->target >= scanner->states) &&
           (!own->degree || scan_plain_degree(at + own->degree, end - 2, &edge->degree));
}

/* A layout is filed under its line's commas and length. That is only a guess, which is checked. */
typedef struct layout_table {
    layout layouts[1 << LAYOUT_BITS];
    uint32_t tags[1 << LAYOUT_BITS]; /* 0 where there is no layout yet */
} layout_table;

VECTOR ALWAYS_INLINE uint32_t tag_of(const char *at, const char *end) {
    const uint32_t length = (uint32_t)(end - at);
    return (_bzhi_u32(find_bytes(at, ','), length) + length) * 0x9E3779B1U | 1;
}

/* Scans lines for as long as their layouts are known, and returns the end of the first that is not.
 * It calls nothing, so its constants stay in registers. */
VECTOR __attribute__((noinline)) static const size_t *
scan_known(const kit_aut_scanner *scanner, const layout_table *known, const char *start,
           const size_t *ends, const size_t *last, fbisim_edge *edge) {
    for (const char *at = start + ends[-1]; ends < last; at = start + *ends++, edge++) {
        const uint32_t tag = tag_of(at, start + *ends);
        const size_t slot = tag >> (32 - LAYOUT_BITS);
        if (UNLIKELY(known->tags[slot] != tag) ||
            UNLIKELY(!scan_by_layout(scanner, known->layouts + slot, at, start + *ends, edge)))
            break;
    }
    return ends;
}

VECTOR static void scan_in_vectors(const kit_aut_scanner *scanner, kit_aut_chunk *chunk) {
    layout_table known;
    memset(known.tags, 0, sizeof known.tags);
    size_t places[1 + STRETCH + ENDS_AT_ONCE];
    size_t *const ends = places + 1;
    ends[-1] = 0;
    for (size_t count = 1; count > 0; chunk->count += count) {
        const char *const start = chunk->next;
        const size_t left = (size_t)(chunk->end - chunk->next);
        count = find_ends(chunk->next, left < STRETCH ? left : STRETCH, ends);
        if (count > chunk->capacity - chunk->count) count = chunk->capacity - chunk->count;
        fbisim_edge *edges = chunk->edges + chunk->count;
        for (const size_t *next = ends;; next++) {
            next = scan_known(scanner, &known, start, next, ends + count, edges + (next - ends));
            if (next == ends + count) break;
            const char *at = start + next[-1];
            const uint32_t tag = tag_of(at, start + *next);
            const size_t slot = tag >> (32 - LAYOUT_BITS);
            if (kit_aut_scan_line(scanner, at, edges + (next - ends)))
                chunk->open_count++;
            else if (learn_layout(at, known.layouts + slot))
                known.tags[slot] = tag;
        }
        chunk->next = start + places[count];
    }
}
#endif

void kit_aut_scan_layouts(const kit_aut_scanner *scanner, kit_aut_chunk *chunk) {
#ifdef __x86_64__
    if (scanner->weight_limit >= 1 && __builtin_cpu_supports("avx2") &&
        __builtin_cpu_supports("bmi2"))
        scan_in_vectors(scanner, chunk);
#else
    (void)scanner;
    (void)chunk;
#endif
}
