/* The sources of the steps into each vertex, without their labels. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_PREDECESSORS_H
#define FBISIM_CORE_REFINE_SHORTCUTS_PREDECESSORS_H

#include "core/graph/graph.h"
#include "core/refine/shortcuts/grouping.h"

typedef struct predecessors {
    uint32_t *first; /* for each vertex, and one more */
    uint32_t *sources;
} predecessors;

/* May leave out the sources that are alone. `scratch` has room for n + 1 items. Free the result
 * whether or not this succeeds. */
bool predecessors_build(job *job, const graph *graph, const grouping *grouping, uint32_t *scratch,
                        predecessors *result);
void predecessors_free(predecessors *index);

/* Lists the predecessors of these targets that are not closed, closes them, and returns their
 * count. `listed` has room for one more than that. Adds the items visited to `*work`. */
uint32_t predecessors_list(const predecessors *index, const uint32_t *targets, uint32_t count,
                           uint8_t *closed, uint32_t *listed, uint64_t *work);

#endif
