/* Cuts a line of a network file into words, which may be quoted. */
#include "formats/network/words.h"

static bool at_boundary(const word_reader *words, const char *at) {
    if (at == words->end || kit_is_space(*at)) return true;
    for (const char *separator = words->separators; *separator; separator++)
        if (*at == *separator) return true;
    return false;
}

const char *network_pass_escaped(const char *at, const char *end) {
    for (; at < end && *at != '"'; at++) {
        if (*at != '\\') continue;
        if (at + 1 == end || (at[1] != '"' && at[1] != '\\')) break;
        at++;
    }
    return at;
}

static bool is_closing_quote(const word_reader *words, const char *at) {
    return at < words->end && *at == '"' && at_boundary(words, at + 1);
}

bool network_next_word(word_reader *words, fbisim_text *word) {
    const char *start = words->next;
    while (start < words->end && at_boundary(words, start))
        start++;
    words->next = start;
    *word = kit_span(start, start);
    words->quoted = start < words->end && *start == '"';
    if (start == words->end) return false;
    const char *stop = start + 1;
    if (words->quoted) {
        /* Escapes count only if they explain the whole word, which they do not in "dir\". */
        const char *escaped = words->backslashes ? network_pass_escaped(stop, words->end) : stop;
        if (is_closing_quote(words, escaped)) stop = escaped;
        while (stop < words->end && !is_closing_quote(words, stop))
            stop++;
        words->unclosed = stop == words->end;
        words->next = words->unclosed ? stop : stop + 1;
    } else {
        while (!at_boundary(words, stop))
            stop++;
        words->next = stop;
    }
    *word = kit_span(start + words->quoted, stop);
    return true;
}

bool network_same_word(fbisim_text a, fbisim_text b) {
    if (a.length != b.length) return false;
    for (size_t i = 0; i < a.length; i++)
        if (kit_lower(a.bytes[i]) != kit_lower(b.bytes[i])) return false;
    return true;
}
