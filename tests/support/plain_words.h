/* Small automata as matrices, and their words by the plain subset construction. */
#ifndef TESTS_SUPPORT_PLAIN_WORDS_H
#define TESTS_SUPPORT_PLAIN_WORDS_H

#include "tests/support/asking.h"

/* The symbols are a and b, and the last label is tau. */
enum { PLAIN_STATES = 12, PLAIN_SYMBOLS = 2, PLAIN_SILENT = PLAIN_SYMBOLS };

typedef struct plain_automaton {
    uint32_t count;
    double initial[PLAIN_STATES], final[PLAIN_STATES];
    double steps[PLAIN_SYMBOLS + 1][PLAIN_STATES][PLAIN_STATES];
} plain_automaton;

/* Two automata, of which the second is often much like the first. */
void plain_automata_random(random_source *source, bool is_crisp, bool has_silent,
                           plain_automaton pair[2]);
/* Made by the adapter, with --direction unless that is NULL. For "flts", `final` is left out. */
fbisim_model *plain_automaton_model(const plain_automaton *machine, const fbisim_adapter *adapter,
                                    const char *direction);

double plain_accept(const plain_automaton *machine, asking asked, const char *const *word,
                    size_t length);

typedef struct plain_verdict {
    double degree;
    uint32_t length; /* of the first word with that value */
} plain_verdict;

/* Visits every pair of fuzzy sets that a word of at most `depth` symbols leads to. */
plain_verdict plain_compare(const plain_automaton pair[2], asking asked, bool both_ways,
                            uint32_t depth);
/* The states of the smallest deterministic automaton under Gödel, by Moore's method. */
uint32_t plain_deterministic_size(const plain_automaton *machine);

#endif
