/* Finds the arc that parted two vertices. An arc is live at a threshold if its rank is above it. */
#ifndef FBISIM_CORE_EXPLAIN_WITNESS_H
#define FBISIM_CORE_EXPLAIN_WITNESS_H

#include "core/base/sort.h"
#include "core/explain/history.h"

/* Wanted: a formula whose rank is above `threshold` at `high`, and not at `low`. */
typedef struct goal {
    uint32_t high, low, threshold;
} goal;

/* For a step: one vertex has a live arc to `target`, and the other's live arcs with that label (the
 * rivals) all lead to vertices that were parted from `target` earlier. For a vertex label: the two
 * have it to different degrees, and the lower of them has the rank `threshold`. */
typedef struct witness {
    uint32_t label, target;
    uint32_t threshold; /* at most the goal's */
    bool reversed;      /* the arc, or the higher degree, is that of the goal's `low` */
} witness;

/* `scratch` has an item for each vertex. Returns false only if the history has not parted the two.
 * O(a log a) for their a arcs. */
bool witness_find(const graph *graph, const history *history, goal goal, sort_word *scratch,
                  witness *result);

#endif
