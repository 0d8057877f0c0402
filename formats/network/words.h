/* The words of a line, bare or in double quotes, as Pajek and UCINET have them. */
#ifndef FORMATS_NETWORK_WORDS_H
#define FORMATS_NETWORK_WORDS_H

#include "formats/base/span.h"

typedef struct word_reader {
    const char *next, *end;
    const char *separators; /* beside white space */
    bool backslashes;       /* a quoted word may have the escapes \" and \\ */
    bool quoted;            /* the last word was */
    bool unclosed;          /* a quote on this line ran to its end */
} word_reader;

static inline word_reader network_words(fbisim_text line, const char *separators) {
    return (word_reader){
        .next = line.bytes, .end = line.bytes + line.length, .separators = separators};
}

/* False at the end of the line. A quote closes a word only before a separator or the line's end,
 * because few writers escape those inside a name. */
bool network_next_word(word_reader *words, fbisim_text *word);
/* Passes text in which each quote and each backslash is escaped, and gives where that ends. */
const char *network_pass_escaped(const char *at, const char *end);
/* Whether they differ at most in the case of ASCII letters. */
bool network_same_word(fbisim_text a, fbisim_text b);

#endif
