/* Looks breadth first for a word that one crisp machine accepts and a larger one does not.
 *
 * A word leads to *pairs*: each state of the smaller machine, with the set of all states of the
 * larger. A pair is dropped if one that is no deeper has the same state and a set within its own,
 * for whatever the dropped one could still show, that one shows as soon. The pairs of one word move
 * together as a *group*. The groups of one depth are tested smallest set first, so none that is
 * kept is made needless by another of that depth. */
#ifndef FBISIM_CORE_WORDS_CRISP_SEARCH_H
#define FBISIM_CORE_WORDS_CRISP_SEARCH_H

#include "core/base/sort.h"
#include "core/words/crisp/antichains.h"
#include "core/words/crisp/simulation.h"
#include "core/words/cut_pair.h"
#include "core/words/trail.h"

/* What a search borrows. The arrays of two are for SMALLER and LARGER. */
typedef struct search_ground {
    stepper *steppers[2];
    const uint32_t *to_go[2]; /* for each state, the length of the shortest word that it accepts */
    const uint32_t *twins;    /* as in a cut_pair, or NULL */
    const simulation *simulation;
    /* No longer word is of interest. The search lowers it when it knows that such a word exists. */
    uint32_t *longest;
} search_ground;

typedef struct group {
    word_end word;
    pooled_set sets[2];
} group;

typedef struct group_list {
    group *groups;
    size_t count, capacity;
    set_pool pool;
} group_list;

typedef enum search_outcome { SEARCH_GOING, SEARCH_EXHAUSTED, SEARCH_FOUND } search_outcome;

typedef struct search {
    job *job;
    search_ground ground;
    search_outcome outcome;
    uint32_t depth; /* of the candidates; no shorter word will be found */
    word_end found; /* it has `depth` symbols */
    trail words;
    antichains seen;
    group_list kept, candidates; /* the larger sets of the first are in the pool of `seen` */
    sort_word *order;            /* of the candidates: the size of the larger set, and the index */
    size_t order_capacity, next;
    bool is_sifting; /* through the candidates, and else it follows the kept groups */
} search;

/* Call search_free whether or not this succeeds. */
bool search_begin(job *job, search_ground ground, search *result);
void search_free(search *walk);
/* Takes a turn, and returns its steps. A failure stays in the job. */
uint64_t search_advance(search *walk);

#endif
