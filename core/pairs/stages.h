/* The order in which rows are solved. A row depends on the rows of its successors, so those come
 * first, and a graph with no cycle needs one pass. */
#ifndef FBISIM_CORE_PAIRS_STAGES_H
#define FBISIM_CORE_PAIRS_STAGES_H

#include "core/graph/graph.h"

/* Strongly connected components that depend only on earlier stages. It starts where the stage
 * before it ends. Either each of its vertices lies on a cycle, or none does. */
typedef struct stage {
    uint32_t end;
    bool cyclic;
} stage;

/* Fills `order` with the vertices, stage by stage, and `stages`, which has room for one a vertex.
 * Within a component, a vertex follows those of its successors that a depth-first search finished
 * before it. O(m + n log n). */
bool find_stages(job *job, const graph *graph, uint32_t *order, stage *stages);

#endif
