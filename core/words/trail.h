/* The words that a search has met, as a tree of prefixes. */
#ifndef FBISIM_CORE_WORDS_TRAIL_H
#define FBISIM_CORE_WORDS_TRAIL_H

#include "core/base/memory.h"

/* A word is an earlier one and a symbol. The empty word has FBISIM_NONE for both. */
typedef struct word_end {
    uint32_t before, symbol;
} word_end;

#define EMPTY_WORD ((word_end){FBISIM_NONE, FBISIM_NONE})

typedef struct trail {
    word_end *ends;
    size_t count, capacity;
} trail;

typedef struct word {
    uint32_t *symbols; /* NULL if there is no word */
    uint32_t length;
} word;

/* The word's number, or FBISIM_NONE on failure. */
static inline uint32_t trail_add(job *job, trail *words, word_end end) {
    if (!RESERVE(job, words->ends, words->capacity, words->count + 1)) return FBISIM_NONE;
    words->ends[words->count] = end;
    return (uint32_t)words->count++;
}

/* Replaces `*result` by the word of `length` symbols that ends so, or by its mirror image. */
static inline bool trail_spell(job *job, const trail *words, word_end end, uint32_t length,
                               bool mirrored, word *result) {
    uint32_t *symbols = ALLOCATE(job, length, uint32_t);
    if (!symbols) return false;
    for (uint32_t i = 0; i < length; i++, end = words->ends[end.before])
        symbols[mirrored ? i : length - 1 - i] = end.symbol;
    memory_release(result->symbols);
    *result = (word){symbols, length};
    return true;
}

#endif
