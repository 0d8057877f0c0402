/* What the two scanners of Aldebaran lines share: scan.c takes any line, and scan_layouts.c those
 * that are laid out like an earlier one. */
#ifndef FORMATS_AUT_SCAN_PARTS_H
#define FORMATS_AUT_SCAN_PARTS_H

#include "formats/aut/scan.h"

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

/* Sets the top bit of each byte that matches. Only the first match can be trusted. */
ALWAYS_INLINE uint64_t bytes_equal(uint64_t word, unsigned char c) {
    word ^= EACH_BYTE(c);
    return (word - EACH_BYTE(1)) & ~word & EACH_BYTE(0x80);
}

ALWAYS_INLINE unsigned first_match(uint64_t matches) {
    return matches ? (unsigned)__builtin_ctzll(matches) / 8 : WORD;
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

ALWAYS_INLINE size_t slot_of(uint64_t key) {
    return (size_t)(key * UINT64_C(0x9E3779B97F4A7C15) >> (64 - KIT_AUT_CACHE_BITS));
}

/* `at` starts a line. Returns whether its edge is unusual or has an unknown label. */
bool kit_aut_scan_line(const kit_aut_scanner *scanner, const char *at, fbisim_edge *edge);

/* Adds to the chunk's edges. It leaves the rest of the chunk at a very long line, and all of it if
 * the processor lacks the instructions. */
void kit_aut_scan_layouts(const kit_aut_scanner *scanner, kit_aut_chunk *chunk);

#endif
