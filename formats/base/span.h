/* Pieces of text, compared and trimmed by ASCII's rules whatever the locale. */
#ifndef FORMATS_BASE_SPAN_H
#define FORMATS_BASE_SPAN_H

#include "formats/base/context.h"

static inline bool kit_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool kit_is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline char kit_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline fbisim_text kit_span(const char *start, const char *end) {
    return (fbisim_text){start, (size_t)(end - start)};
}

static inline fbisim_text kit_string(const char *string) {
    return (fbisim_text){string, strlen(string)};
}

static inline bool kit_same(fbisim_text a, fbisim_text b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.bytes, b.bytes, a.length) == 0);
}

static inline bool kit_is(fbisim_text text, const char *word) {
    return kit_same(text, kit_string(word));
}

fbisim_text kit_trim(fbisim_text text);
/* Takes the first line off `rest`. False if there is none. */
bool kit_take_line(fbisim_text *rest, fbisim_text *line);
/* These three ignore case. `words` are parted by spaces: "source from src". */
bool kit_is_word(fbisim_text text, const char *word);
bool kit_is_one_of(fbisim_text text, const char *words);
bool kit_starts_with_word(fbisim_text text, const char *prefix);
/* The one of `count` words that `text` is most likely a misspelling of, or NULL. Words may be NULL.
 */
const char *kit_suggest(fbisim_text text, const char *const *words, size_t count);

/* Whether the input's name, less any ".gz", ends in one of these: "csv tsv". */
bool kit_has_extension(const kit_context *kit, const char *extensions);

#endif
