/* The greatest weak simulation of one crisp machine by another, computed a turn at a time.
 *
 * The *row* of a state has the states of the other machine that may simulate it. Rows start at
 * the final states and are handed back along the arcs, where they only shrink. So none is ever
 * larger than the first set that bounded it, and no matrix is needed. */
#ifndef FBISIM_CORE_WORDS_CRISP_SIMULATION_H
#define FBISIM_CORE_WORDS_CRISP_SIMULATION_H

#include "core/words/crisp/state_set.h"
#include "core/words/state_queue.h"

typedef struct simulation {
    job *job;
    const nfa *smaller; /* reversed */
    stepper *larger;    /* reversed too; borrowed only during a call */
    set_pool pool;
    pooled_set *rows;
    pooled_set accepting; /* comes first in the pool, and final states share it until they differ */
    state_queue queue;    /* a state has no row until it has been in it */
} simulation;

/* Both automata are given reversed, and `smaller` has no dead state. Call simulation_free whether
 * or not this succeeds. */
bool simulation_begin(job *job, const nfa *smaller, stepper *larger, simulation *result);
void simulation_free(simulation *relation);
/* Returns the steps that it took. A failure stays in the job. */
uint64_t simulation_advance(simulation *relation);

/* Until then the rows prove nothing. */
static inline bool simulation_is_done(const simulation *relation) {
    return relation->queue.count == 0;
}

#endif
