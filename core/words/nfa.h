/* A fuzzy machine in flat arrays, with ranks in place of degrees as in a graph. */
#ifndef FBISIM_CORE_WORDS_NFA_H
#define FBISIM_CORE_WORDS_NFA_H

#include "core/graph/graph.h"
#include "core/graph/ordering.h"

/* The arcs of a state are ordered by label. The labels below `silent` are the symbols, and an arc
 * with the label `silent` reads none. Free it whether or not what makes it succeeds. */
typedef struct nfa {
    uint32_t state_count, silent, top_rank;
    uint32_t *first;
    arc *arcs;
    uint32_t *ranks;           /* for each arc */
    uint32_t *initial, *final; /* for each state; 0 where it is not */
} nfa;

static inline uint32_t nfa_arc_count(const nfa *machine) {
    return machine->first[machine->state_count];
}

/* The first arc of `state` whose label is at least `label`. */
static inline uint32_t nfa_seek(const nfa *machine, uint32_t state, uint32_t label) {
    uint32_t low = machine->first[state];
    for (uint32_t high = machine->first[state + 1]; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (machine->arcs[middle].label < label)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Zeroed arrays, with the labels and the top rank of `like`. */
bool nfa_allocate(job *job, const nfa *like, uint32_t states, size_t arcs, nfa *result);
void nfa_free(nfa *machine);

/* Accepts the mirror image of each word. The states keep their numbers. */
bool nfa_reverse(job *job, const nfa *machine, nfa *result);

/* The next two give an array over the states, which the caller releases. */

/* The fewest symbols that lead to it from an initial state, or FBISIM_NONE. */
uint32_t *nfa_distances(job *job, const nfa *machine);
/* The highest rank to which it accepts any word under Gödel; 0 for a dead state. */
uint32_t *nfa_prospects(job *job, const nfa *machine);

/* The greatest Gödel or crisp bisimulation that respects the final degrees. It takes silent arcs
 * for ordinary ones, and leaves out those to a state with a 0 in `prospects`, unless that is NULL.
 */
bool nfa_bisimulation(job *job, const nfa *machine, const uint32_t *prospects, bool crisp,
                      ordering *result);

/* A part of a machine to cut out. */
typedef struct nfa_part {
    uint32_t start, end;       /* the states among which its initial ones are */
    uint32_t floor;            /* only ranks above it count */
    const uint32_t *prospects; /* as from nfa_prospects */
    const uint32_t *classes;   /* states of a class are bisimilar above the floor, and become one */
} nfa_part;

/* The result has only states on an accepting path. `numbers` has an item for each state of
 * `machine`, and gets for each class its state in the result, or FBISIM_NONE. */
bool nfa_cut(job *job, const nfa *machine, nfa_part part, uint32_t *numbers, nfa *result);

#endif
