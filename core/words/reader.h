/* Reads a word in one of the automata, a symbol at a time. */
#ifndef FBISIM_CORE_WORDS_READER_H
#define FBISIM_CORE_WORDS_READER_H

#include "core/words/automata.h"
#include "core/words/weighted/fuzzy_set.h"

typedef struct word_reader {
    fuzzy_stepper mover;
    reached *initial, *spare;
    uint32_t initial_count;
    const reached *current; /* where the symbols so far lead */
    uint32_t count;
} word_reader;

/* For the model `side`. Call word_reader_free whether or not this succeeds. */
bool word_reader_begin(job *job, const automata *both, uint32_t side, cost_scale *scale,
                       word_reader *result);
void word_reader_free(word_reader *reader);

/* Goes back to the empty word, in O(1). */
void word_reader_restart(word_reader *reader);
/* `symbol` is FBISIM_NONE for one that the automata lack. False if the job was cancelled. */
bool word_reader_take(job *job, word_reader *reader, uint32_t symbol);
/* The degree of the word so far. One too small for a double gets a note, if `has_noted` is false,
 * which it then becomes. */
double word_reader_degree(job *job, const word_reader *reader, bool *has_noted);

#endif
