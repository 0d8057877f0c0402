/* One model or two, as one machine whose symbols are matched by name. */
#ifndef FBISIM_CORE_WORDS_AUTOMATA_H
#define FBISIM_CORE_WORDS_AUTOMATA_H

#include "core/model/word_use.h"
#include "core/words/nfa.h"

typedef struct automata {
    nfa whole;          /* its arcs are ordered by target too, with no repeats */
    double *degrees;    /* for each rank, rising from 0 to 1 */
    uint32_t starts[3]; /* of each model's states, and their end */
    name_list symbols;  /* those of the first model come first; none is silent in both */
    bool lacks_ends[2]; /* the model has no initial state, or no final one */
} automata;

/* The models must have passed check_word_use, and `second` may be NULL. Gives the notes on what
 * their words leave out. Call automata_free whether or not this succeeds. */
bool automata_build(job *job, const fbisim_model *first, const fbisim_model *second,
                    automata *result);
void automata_free(automata *both);

#endif
