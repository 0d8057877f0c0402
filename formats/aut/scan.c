/* Scans blocks of Aldebaran transitions, on any thread. */
#include "formats/aut/scan.h"

#include "formats/base/number.h"

#ifdef __x86_64__
#include <immintrin.h>
#endif

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

#define SHORT_KEY (UINT64_C(1) << 56)

enum { WORD = 8 };

/* Eight bytes, the first of them lowest. */
ALWAYS_INLINE uint64_t load_word(const char *at) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

/* These two set the top bit of each byte that matches. Only the first match can be trusted. */
ALWAYS_INLINE uint64_t bytes_equal(uint64_t word, unsigned char c) {
    word ^= EACH_BYTE(c);
    return (word - EACH_BYTE(1)) & ~word & EACH_BYTE(0x80);
}

ALWAYS_INLINE uint64_t bytes_above_nine(uint64_t word) {
    return ((word + EACH_BYTE(0x76)) | word) & EACH_BYTE(0x80);
}

ALWAYS_INLINE unsigned first_match(uint64_t matches) {
    return matches ? (unsigned)__builtin_ctzll(matches) / 8 : WORD;
}

/* Reads up to eight digits at once, and gives their count. With none, `*value` means nothing. */
ALWAYS_INLINE unsigned scan_digits(const char *at, uint64_t *value) {
    uint64_t word = load_word(at) ^ EACH_BYTE('0');
    unsigned count = first_match(bytes_above_nine(word));
    word <<= (64 - 8 * count) & 63;
    word = (word * (10 << 8 | 1)) >> 8 & UINT64_C(0x00FF00FF00FF00FF);
    word = (word * (100 << 16 | 1)) >> 16 & UINT64_C(0x0000FFFF0000FFFF);
    *value = (word * (UINT64_C(10000) << 32 | 1)) >> 32;
    return count;
}

/* Each of the scan functions gives the end of what it read, or NULL. None passes a line's end. */

ALWAYS_INLINE const char *scan_state(const char *at, uint32_t states, uint32_t *state) {
    uint64_t value;
    unsigned count = scan_digits(at, &value);
    if (UNLIKELY(count == WORD) && kit_is_digit(at[WORD]))
        value = value * 10 + (uint64_t)(at[count++] - '0');
    *state = (uint32_t)value;
    return UNLIKELY(count == 0 || value >= states) ? NULL : at + count;
}

ALWAYS_INLINE const char *scan_comma(const char *at) {
    if (UNLIKELY(*at != ',')) return NULL;
    /* A branch, which is predicted, keeps the next load from waiting for this one. */
    if (__builtin_expect(at[1] != ' ', 1)) return at + 1;
    __asm__("");
    return at + 2;
}

static const char *scan_any_degree(const kit_context *kit, const char *at, double *degree) {
    const char *end = at;
    while (*end && *end != ')' && *end != ' ' && *end != '\n')
        end++;
    return kit_number(kit, kit_span(at, end), degree) ? end : NULL;
}

ALWAYS_INLINE const char *scan_degree(const kit_context *kit, const char *at, double *degree) {
    uint64_t digits;
    if (UNLIKELY(at[0] != '0' || at[1] != '.')) return scan_any_degree(kit, at, degree);
    unsigned count = scan_digits(at + 2, &digits);
    if (count == WORD)
        for (; count < KIT_EXACT_DIGITS && kit_is_digit(at[2 + count]); count++)
            digits = digits * 10 + (uint64_t)(at[2 + count] - '0');
    if (UNLIKELY(count == 0 || at[2 + count] != ')')) return scan_any_degree(kit, at, degree);
    *degree = (double)(int64_t)digits / kit_powers_of_ten[count];
    return at + 2 + count;
}

ALWAYS_INLINE const char *end_of_quoted(const char *at) {
    for (;; at += WORD) {
        uint64_t word = load_word(at);
        uint64_t matches = bytes_equal(word, '"') | bytes_equal(word, '\n');
        if (matches) return at + first_match(matches);
    }
}

ALWAYS_INLINE const char *end_of_bare(const char *at) {
    while ((unsigned char)*at > ',')
        at++;
    return at;
}

/* No text holds a NUL, so a short label's bytes tell its length. Its top byte is then 1. */
ALWAYS_INLINE uint64_t key_of(fbisim_text label) {
    uint64_t first = load_word(label.bytes);
    if (label.length < WORD) return (first & ((UINT64_C(1) << 8 * label.length) - 1)) | SHORT_KEY;
    uint64_t key = load_word(label.bytes + label.length - WORD) + label.length;
    for (size_t i = 0; i + WORD < label.length; i += WORD)
        key = (key ^ key >> 29) * UINT64_C(0xBF58476D1CE4E5B9) + load_word(label.bytes + i);
    return key | UINT64_C(1) << 57;
}

ALWAYS_INLINE size_t slot_of(uint64_t key) {
    return (size_t)(key * UINT64_C(0x9E3779B97F4A7C15) >> (64 - KIT_AUT_CACHE_BITS));
}

ALWAYS_INLINE uint32_t look_up(const kit_aut_scanner *scanner, fbisim_text label) {
    uint64_t key = key_of(label);
    const kit_aut_label *slot = &scanner->cache.slots[slot_of(key)];
    if (slot->key == key &&
        (label.length < WORD ||
         (slot->length == label.length && memcmp(slot->text, label.bytes, label.length) == 0)))
        return slot->number;
    return KIT_AUT_UNKNOWN | (uint32_t)(label.bytes - scanner->block);
}

void kit_aut_remember(kit_aut_scanner *scanner, fbisim_text label, uint32_t number) {
    if (label.length > KIT_AUT_CACHED_BYTES) return;
    uint64_t key = key_of(label);
    kit_aut_label *slot = &scanner->cache.slots[slot_of(key)];
    slot->key = key;
    slot->number = number;
    slot->length = (uint32_t)label.length;
    memcpy(slot->text, label.bytes, label.length);
}

fbisim_text kit_aut_unknown_label(const kit_aut_scanner *scanner, uint32_t label) {
    const char *start = scanner->block + (label & ~KIT_AUT_UNKNOWN);
    return kit_span(start, start[-1] == '"' ? end_of_quoted(start) : end_of_bare(start));
}

ALWAYS_INLINE const char *scan_label(const kit_aut_scanner *scanner, const char *at,
                                     uint32_t *number) {
    const char *end;
    if (UNLIKELY(*at != '"')) {
        end = end_of_bare(at);
        *number = look_up(scanner, kit_span(at, end));
        return end > at ? end : NULL;
    }
    end = end_of_quoted(++at);
    if (UNLIKELY(*end != '"' || end - at > FBISIM_MAX_NAME_BYTES)) return NULL;
    *number = look_up(scanner, kit_span(at, end));
    return end + 1;
}

ALWAYS_INLINE bool scan_line(const kit_aut_scanner *scanner, const char *at, fbisim_edge *edge) {
    if (UNLIKELY(*at != '(')) return false;
    at = scan_state(at + 1, scanner->states, &edge->source);
    if (at) at = scan_comma(at);
    if (at) at = scan_label(scanner, at, &edge->label);
    if (at) at = scan_comma(at);
    if (at) at = scan_state(at, scanner->states, &edge->target);
    edge->degree = 1;
    if (at && *at == ',') at = scan_degree(scanner->kit, scan_comma(at), &edge->degree);
    if (UNLIKELY(!at || at[0] != ')' || at[1] != '\n')) return false;
    return edge->degree > 0 && edge->degree <= scanner->weight_limit;
}

/* `at` starts a line. Returns whether its edge is unusual or has an unknown label. */
static bool scan_any_line(const kit_aut_scanner *scanner, const char *at, fbisim_edge *edge) {
    if (UNLIKELY(!scan_line(scanner, at, edge))) {
        edge->label = KIT_AUT_UNUSUAL;
        edge->source = (uint32_t)(at - scanner->block);
    }
    return edge->label >= KIT_AUT_UNKNOWN;
}

#ifdef __x86_64__
/* Most lines are short and plain, as (12,"a",345) or (12, a, 345, 0.5), and a file has few
 * layouts of them. A line whose layout has been seen is checked and read with no search in it. */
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

/* scan_line has read this line. Returns false, and changes nothing, unless it is plain. */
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

/* Scans lines for as long as their layouts are known, and returns how many are left. It calls
 * nothing, so its constants stay in registers. */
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

/* Leaves the rest of the chunk if a line is longer than a stretch. */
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
            if (scan_any_line(scanner, at, edges + (next - ends)))
                chunk->open_count++;
            else if (learn_layout(at, known.layouts + slot))
                known.tags[slot] = tag;
        }
        chunk->next = start + places[count];
    }
}
#endif

void kit_aut_scan(const kit_aut_scanner *scanner, kit_aut_chunk *chunk) {
    kit_aut_chunk own = *chunk; /* its neighbours are other threads' */
    own.count = own.open_count = 0;
#ifdef __x86_64__
    if (scanner->weight_limit >= 1 && __builtin_cpu_supports("avx2") &&
        __builtin_cpu_supports("bmi2"))
        scan_in_vectors(scanner, &own);
#endif
    while (own.next < own.end && own.count < own.capacity) {
        /* Finding the line's end apart from scanning it lets the processor overlap the lines. */
        const char *at = own.next;
        own.next = (const char *)memchr(at, '\n', (size_t)(own.end - at)) + 1;
        own.open_count += scan_any_line(scanner, at, own.edges + own.count++);
    }
    *chunk = own;
}
