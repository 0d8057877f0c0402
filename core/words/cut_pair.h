/* Two automata to compare, and their cuts at one degree. */
#ifndef FBISIM_CORE_WORDS_CUT_PAIR_H
#define FBISIM_CORE_WORDS_CUT_PAIR_H

#include "core/words/automata.h"
#include "core/words/crisp/state_set.h"
#include "core/words/effort.h"
#include "core/words/trail.h"

/* In an inclusion, the smaller machine is the one whose words the larger should accept. */
enum { SMALLER, LARGER };
/* Words may be searched from either end, and one is often exponentially easier. */
enum { FORWARD, BACKWARD };

typedef struct comparison {
    effort meter;
    const automata *both;
    uint32_t inclusion_count; /* inclusion k has model k as its smaller one */
    uint32_t longest;         /* no longer word counts */
    bool any_degree;          /* every value below 1 counts as 0 */
    uint32_t *prospects;
    ordering alike; /* a bisimulation that keeps the words' degrees in the logic at hand */
    /* The lowest value that has been shown, and a shortest word with it; none at 1. */
    double degree;
    word found;
} comparison;

/* The arrays are by way, and then by model. */
typedef struct cut_pair {
    nfa machines[2][2];
    stepper steppers[2][2];
    uint32_t *to_go[2][2]; /* for each state, the length of the shortest word that it accepts */
    /* By model. For each state, one of the other model that is bisimilar forward, or FBISIM_NONE.
     */
    uint32_t *twins[2];
} cut_pair;

/* What lies above the rank `floor`, trimmed, with the states merged that are bisimilar to the rank
 * `alike`. It must not move. Call cut_pair_free whether or not this succeeds. */
bool cut_pair_make(const comparison *work, uint32_t floor, uint32_t alike, cut_pair *result);
void cut_pair_free(cut_pair *cuts);

/* The rank below which the bisimulation alone shows that the inclusions hold. */
uint32_t comparison_safe_rank(const comparison *work);

#endif
