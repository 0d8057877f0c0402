/* Looks breadth first for the word of the widest gap, in any logic.
 *
 * A word leads to *pairs*: each state of the smaller machine at its cost, with the fuzzy set of
 * the larger's states. A pair is dropped if its margins show that it cannot beat the record, or if
 * one that is no deeper has the same state and as wide a gap to every state. Outside product logic
 * that one must also have cost no more, since the gap closes as the degree nears 0. */
#ifndef FBISIM_CORE_WORDS_WEIGHTED_SEARCH_H
#define FBISIM_CORE_WORDS_WEIGHTED_SEARCH_H

#include "core/words/trail.h"
#include "core/words/weighted/fuzzy_set.h"
#include "core/words/weighted/margins.h"

/* The best word of all the searches of a comparison: the shortest of those with the widest gap. */
typedef struct record {
    bool any_gap; /* all positive gaps count as one */
    gap widest;
    const struct weighted_search *finder; /* NULL while no word has a positive gap */
    word_end end;
    uint32_t length;
} record;

typedef struct weighted_search {
    comparison *work;
    record *best;
    uint32_t way;
    const uint32_t *to_go,
        *twins; /* for each smaller state, as in a cut_pair; `twins` may be NULL */
    margins bounds;
    fuzzy_stepper steppers[2];
    trail words;
    struct weighted_group *groups; /* one for each word of the trail */
    reached *pool;                 /* their sets */
    struct pair_list *kept;        /* for each smaller state */
    uint32_t *symbols, *last_reader;
    size_t group_capacity, pool_count, pool_capacity, next;
    uint64_t steps;
} weighted_search;

/* For the inclusion of the model `side`. It must not move. Call weighted_search_free whether or not
 * this succeeds. */
bool weighted_search_begin(comparison *work, cut_pair *cuts, cost_scale *scale, record *best,
                           uint32_t way, uint32_t side, weighted_search *result);
void weighted_search_free(weighted_search *walk);
/* Takes a turn, and returns its steps. A failure stays in the job. */
uint64_t weighted_search_advance(weighted_search *walk);

/* No word of this inclusion beats the record. */
static inline bool weighted_search_is_done(const weighted_search *walk) {
    return walk->next == walk->words.count;
}

/* Every word of at most so many symbols has been weighed. It must not be done. */
uint32_t weighted_search_depth(const weighted_search *walk);

#endif
