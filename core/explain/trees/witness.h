/* Finds the arc that parted two vertices. An arc is live at a threshold if its rank is above it. */
#ifndef FBISIM_CORE_EXPLAIN_TREES_WITNESS_H
#define FBISIM_CORE_EXPLAIN_TREES_WITNESS_H

#include "core/base/sort.h"
#include "core/explain/trees/history.h"
#include "core/explain/work_meter.h"

/* Wanted: a formula whose rank is above `threshold` at `high`, and not at `low`. Under a crisp
 * question the threshold is 0. */
typedef struct goal {
    uint32_t high, low, threshold;
} goal;

/* For a step: one vertex has live arcs into the class that `target` had in `before`, and the other
 * has fewer. Without counting it has none. The other's live arcs with that label are its answers.
 *
 * For a vertex label: one vertex has it to a rank above `threshold`, and the other does not. */
typedef struct witness {
    uint32_t label, target;
    uint32_t threshold; /* at most the goal's, unless the question is crisp */
    bool reversed;      /* the arc, or the higher degree, is that of the goal's `low` */
    /* These four matter only if the other has arcs into the class too. */
    uint32_t own_count, other_count;
    uint32_t least_rank; /* of the arcs that were counted */
    bool counts_all;     /* neither has a live arc with the label to another class */
    snapshot before;     /* all zeros if the other has no arc with the label */
} witness;

/* The scratch arrays start as zeros. */
typedef struct witness_finder {
    work_meter *meter;
    const graph *graph;
    const question *question;
    const history *history; /* if NULL, `classes` serves for every pair */
    snapshot classes;
    sort_word *keys, *arcs;
    size_t key_capacity, arc_capacity;
} witness_finder;

/* Fails the job if the two were not parted. O(a log a) for their a arcs. */
bool witness_find(witness_finder *finder, goal goal, witness *result);
void witness_finder_free(witness_finder *finder);

/* Whether this arc of the other vertex is live, and leads out of the target's class. */
static inline bool witness_is_answer(const graph *graph, const witness *witness, uint32_t index) {
    const snapshot *before = &witness->before;
    if (graph_rank(graph, index) <= witness->threshold) return false;
    return witness->other_count == 0 ||
           range_minimum_between(before->least, before->positions[witness->target],
                                 before->positions[graph->arcs[index].target]) < before->limit;
}

/* The threshold of the goals that tell the target from the answers. */
static inline uint32_t witness_next_threshold(const witness_finder *finder,
                                              const witness *witness) {
    return question_has(finder->question, FBISIM_CRISP) ? 0 : witness->threshold;
}

#endif
