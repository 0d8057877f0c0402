/* The greatest fuzzy branching bisimulation of a graph, as a tree. */
#ifndef FBISIM_CORE_SILENT_BRANCHING_H
#define FBISIM_CORE_SILENT_BRANCHING_H

#include "core/graph/graph.h"
#include "core/graph/ordering.h"

/* `silent` is the graph's silent label, or FBISIM_NONE. Of the question, FBISIM_CRISP and
 * FBISIM_DIVERGENCE count. The result borrows the graph's degrees. On failure there is nothing to
 * free. */
bool refine_branching(job *job, const graph *graph, uint32_t silent, const question *question,
                      fuzzy_partition *result);

#endif
