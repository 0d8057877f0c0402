/* Scans blocks of Aldebaran transitions, on any thread. */
#include "formats/aut/scan.h"

#include "formats/base/number.h"

#ifdef __SSE2__
#include <emmintrin.h>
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

#ifdef __SSE2__
/* Most lines are short and plain, as (12,"a",345) or (12, "a", 345, 0.5). Two comparisons find all
 * their commas, so that no field waits for the one before it. */
enum { WINDOW = 64, LONGEST_PLAIN = 60 };

ALWAYS_INLINE uint32_t find_bytes(const char *at, char c) {
    const __m128i wanted = _mm_set1_epi8(c);
    return (uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(_mm_loadu_si128((const void *)at), wanted)) |
           (uint32_t)_mm_movemask_epi8(
               _mm_cmpeq_epi8(_mm_loadu_si128((const void *)(at + 16)), wanted))
               << 16;
}

/* The values of the digits, as the last bytes of a word. There are from 1 to 8. */
ALWAYS_INLINE long long digits_at(const char *at, size_t count) {
    uint64_t digits = (load_word(at) ^ EACH_BYTE('0')) << (8 * (WORD - count) & 63);
    return (long long)digits;
}

/* Reads two numbers at once. Returns false unless all their bytes are digits. */
ALWAYS_INLINE bool read_two(long long first, long long second, uint64_t *both) {
    const __m128i digits = _mm_set_epi64x(second, first);
    if (_mm_movemask_epi8(_mm_adds_epu8(digits, _mm_set1_epi8(0x76)))) return false;
    __m128i sums = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(10 << 8 | 1)), 8);
    sums = _mm_madd_epi16(sums, _mm_set1_epi32(1 << 16 | 100));
    sums = _mm_madd_epi16(_mm_packs_epi32(sums, sums), _mm_set1_epi32(1 << 16 | 10000));
    _mm_storel_epi64((void *)both, sums);
    return true;
}

/* `end` is the line's LF. A label is taken only from the cache, whose short ones hold no quote. */
ALWAYS_INLINE bool scan_plain_line(const kit_aut_scanner *scanner, const char *at, size_t end,
                                   fbisim_edge *edge) {
    uint64_t commas = find_bytes(at, ',') | UINT64_C(7) << 61;
    size_t first = (size_t)__builtin_ctzll(commas);
    size_t second = (size_t)__builtin_ctzll(commas &= commas - 1);
    size_t third = (size_t)__builtin_ctzll(commas & (commas - 1));
    size_t stop = third < end ? third : end - 1;
    /* The three bits above stand in for commas that are missing, and lie past every line taken. */
    if (UNLIKELY(second >= stop || end < WORD || end > LONGEST_PLAIN)) return false;
    size_t label = first + 1 + (at[first + 1] == ' ');
    size_t target = second + 1 + (at[second + 1] == ' ');
    size_t length = second - label - 2;
    if (UNLIKELY(((first - 2) | (stop - target - 1) | length) >= WORD) ||
        UNLIKELY(at[0] != '(' || at[label] != '"' || at[second - 1] != '"' || at[end - 1] != ')'))
        return false;
    uint64_t key = (load_word(at + label + 1) & ((UINT64_C(1) << 8 * length) - 1)) | SHORT_KEY;
    const kit_aut_label *slot = &scanner->cache.slots[slot_of(key)];
    uint64_t both = 0;
    if (UNLIKELY(slot->key != key) ||
        UNLIKELY(
            !read_two(digits_at(at + 1, first - 1), digits_at(at + target, stop - target), &both)))
        return false;
    *edge = (fbisim_edge){(uint32_t)both, slot->number, (uint32_t)(both >> 32), 1};
    if (UNLIKELY(edge->source >= scanner->states || edge->target >= scanner->states)) return false;
    if (third < end &&
        (scan_degree(scanner->kit, scan_comma(at + third), &edge->degree) != at + end - 1 ||
         !(edge->degree > 0)))
        return false;
    return edge->degree <= scanner->weight_limit;
}

/* Scans lines for as long as they are plain. */
static fbisim_edge *scan_plain_lines(const kit_aut_scanner *scanner, const char **next,
                                     const char *end, fbisim_edge *edge, const fbisim_edge *full) {
    const char *at = *next;
    for (; at < end && edge < full; edge++) {
        uint64_t ends = find_bytes(at, '\n');
        if (UNLIKELY(!ends)) ends = (uint64_t)find_bytes(at + WINDOW / 2, '\n') << 32;
        if (UNLIKELY(!ends) || !scan_plain_line(scanner, at, (size_t)__builtin_ctzll(ends), edge))
            break;
        at += __builtin_ctzll(ends) + 1;
    }
    *next = at;
    return edge;
}
#endif

void kit_aut_scan(const kit_aut_scanner *scanner, kit_aut_chunk *chunk) {
    const char *at = chunk->next;
    const char *end = chunk->end;
    fbisim_edge *edge = chunk->edges;
    const fbisim_edge *full = edge + chunk->capacity;
    size_t open_count = 0;
    for (__attribute__((unused)) size_t patience = 0; at < end && edge < full; edge++) {
#ifdef __SSE2__
        /* Where lines are not plain, trying again each time would only cost. */
        if (patience-- == 0) {
            const fbisim_edge *before = edge;
            edge = scan_plain_lines(scanner, &at, end, edge, full);
            if (at == end || edge == full) break;
            patience = edge == before ? WORD : 0;
        }
#endif
        /* Finding the line's end apart from scanning it lets the processor overlap the lines. */
        const char *next = (const char *)memchr(at, '\n', (size_t)(end - at)) + 1;
        if (UNLIKELY(!scan_line(scanner, at, edge))) {
            edge->label = KIT_AUT_UNUSUAL;
            edge->source = (uint32_t)(at - scanner->block);
        }
        open_count += edge->label >= KIT_AUT_UNKNOWN;
        at = next;
    }
    chunk->next = at;
    chunk->count = (size_t)(edge - chunk->edges);
    chunk->open_count = open_count;
}
