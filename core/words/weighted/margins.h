/* The fuzzy simulation, in costs and computed a turn at a time.
 *
 * The *margin* of a smaller state and a larger is the most that any word can cost from the second
 * beyond its cost from the first. Only pairs that simulate when degrees are ignored have one.
 * Margins rise from 0 until every arc is answered. One that keeps rising is given up, which is
 * sound and makes the iteration end. */
#ifndef FBISIM_CORE_WORDS_WEIGHTED_MARGINS_H
#define FBISIM_CORE_WORDS_WEIGHTED_MARGINS_H

#include "core/words/crisp/simulation.h"
#include "core/words/cut_pair.h"
#include "core/words/weighted/cost.h"

typedef struct margin {
    cost most;
    uint32_t partner, rises;
} margin;

typedef struct margins {
    job *job;
    cost_scale *scale;
    const nfa *machines[2]; /* SMALLER and LARGER */
    simulation support;
    size_t *first; /* of each smaller state's pairs, which are ordered by partner */
    margin *pairs;
    state_queue queue;
} margins;

/* For the inclusion of the model `side`. Call margins_free whether or not this succeeds. */
bool margins_begin(job *job, cost_scale *scale, cut_pair *cuts, uint32_t way, uint32_t side,
                   margins *result);
void margins_free(margins *table);
/* Returns the steps that it took. A failure stays in the job. */
uint64_t margins_advance(margins *table);

/* Until then the margins prove nothing. */
static inline bool margins_are_done(const margins *table) {
    return table->pairs && table->queue.count == 0;
}

/* NULL if the pair has none. */
const cost *margins_find(const margins *table, uint32_t state, uint32_t partner);

#endif
