/* Scans blocks of Aldebaran transitions, on any thread. */
#include "formats/aut/scan.h"

#include "formats/aut/scan_parts.h"
#include "formats/base/number.h"

/* As bytes_equal does. */
ALWAYS_INLINE uint64_t bytes_above_nine(uint64_t word) {
    return ((word + EACH_BYTE(0x76)) | word) & EACH_BYTE(0x80);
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

/* No text holds a NUL, so a short label's bytes tell its length. Its top byte is then 1. */
ALWAYS_INLINE uint64_t key_of(fbisim_text label) {
    uint64_t first = load_word(label.bytes);
    if (label.length < WORD) return (first & ((UINT64_C(1) << 8 * label.length) - 1)) | SHORT_KEY;
    uint64_t key = load_word(label.bytes + label.length - WORD) + label.length;
    for (size_t i = 0; i + WORD < label.length; i += WORD)
        key = (key ^ key >> 29) * UINT64_C(0xBF58476D1CE4E5B9) + load_word(label.bytes + i);
    return key | UINT64_C(1) << 57;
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

bool kit_aut_scan_line(const kit_aut_scanner *scanner, const char *at, fbisim_edge *edge) {
    if (UNLIKELY(!scan_line(scanner, at, edge))) {
        edge->label = KIT_AUT_UNUSUAL;
        edge->source = (uint32_t)(at - scanner->block);
    }
    return edge->label >= KIT_AUT_UNKNOWN;
}

void kit_aut_scan(const kit_aut_scanner *scanner, kit_aut_chunk *chunk) {
    kit_aut_chunk own = *chunk; /* its neighbours are other threads' */
    own.count = own.open_count = 0;
    kit_aut_scan_layouts(scanner, &own);
    while (own.next < own.end && own.count < own.capacity) {
        /* Finding the line's end apart from scanning it lets the processor overlap the lines. */
        const char *at = own.next;
        own.next = (const char *)memchr(at, '\n', (size_t)(own.end - at)) + 1;
        own.open_count += kit_aut_scan_line(scanner, at, own.edges + own.count++);
    }
    *chunk = own;
}
