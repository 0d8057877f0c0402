/* Fuzzy sets of states, and the set that follows one after a symbol, in any logic. */
#ifndef FBISIM_CORE_WORDS_WEIGHTED_FUZZY_SET_H
#define FBISIM_CORE_WORDS_WEIGHTED_FUZZY_SET_H

#include "core/words/nfa.h"
#include "core/words/weighted/cost.h"

/* A state, with the cost of the best path to it. */
typedef struct reached {
    cost paid;
    uint32_t state;
    uint32_t heap_place; /* counts from 1; 0 outside the heap */
} reached;

/* Every set that it makes is left in `members`, and is closed under silent arcs. */
typedef struct fuzzy_stepper {
    const nfa *machine;
    cost_scale *scale;
    reached *members;
    uint32_t count;
    uint64_t work; /* for the caller to read and reset */

    uint32_t *places; /* of each state among the members, if it is one */
    uint32_t *heap;   /* NULL if no arc is silent */
    uint32_t heap_count;
} fuzzy_stepper;

/* Call fuzzy_stepper_free whether or not this succeeds. */
bool fuzzy_stepper_begin(job *job, const nfa *machine, cost_scale *scale, fuzzy_stepper *result);
void fuzzy_stepper_free(fuzzy_stepper *mover);

/* Makes the set of the initial states from `start` to before `end`. */
void fuzzy_stepper_start(fuzzy_stepper *mover, uint32_t start, uint32_t end);
/* Makes the set that follows `from`, which lies elsewhere, after `symbol`. */
void fuzzy_stepper_read(fuzzy_stepper *mover, const reached *from, uint32_t count, uint32_t symbol);

/* NULL if the state is no member. */
static inline const reached *fuzzy_stepper_find(const fuzzy_stepper *mover, uint32_t state) {
    uint32_t place = mover->places[state];
    return place < mover->count && mover->members[place].state == state ? &mover->members[place]
                                                                        : NULL;
}

/* Whether a set accepts to a degree above 0, and if so at what cost. */
bool fuzzy_stepper_accepts(const fuzzy_stepper *mover, const reached *set, uint32_t count,
                           cost *paid);

#endif
