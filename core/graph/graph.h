/* Edges grouped by source, with ranks in place of degrees. */
#ifndef FBISIM_CORE_GRAPH_GRAPH_H
#define FBISIM_CORE_GRAPH_GRAPH_H

#include "core/base/job.h"

typedef struct arc {
    _Alignas(uint64_t) uint32_t target; /* aligned, so that an arc can be sorted as one word */
    uint32_t label;
} arc;

/* The arcs of vertex v are first[v] to first[v + 1] - 1, ordered by label and then target, with no
 * repeats. Rank 0 stands for degree 0 and `top_rank` for 1, whether or not an arc has it.
 *
 * Labels from `step_label_count` up stand for vertex labels. All arcs with such a label
 * lead to vertex 0, so matching them asks for their degrees to match and for nothing else. */
typedef struct graph {
    uint32_t vertex_count, arc_count, label_count, step_label_count, top_rank;
    uint32_t *first;
    arc *arcs;
    uint32_t *ranks; /* for each arc; NULL when all have the top rank */
    double *degrees; /* for each rank, rising */
} graph;

static inline uint32_t graph_rank(const graph *graph, uint32_t arc_index) {
    return graph->ranks ? graph->ranks[arc_index] : graph->top_rank;
}

static inline double graph_degree(const graph *graph, uint32_t arc_index) {
    return graph->degrees[graph_rank(graph, arc_index)];
}

/* The index of the arc, or FBISIM_NONE. O(log of the source's arcs). */
uint32_t graph_find_arc(const graph *graph, uint32_t source, uint32_t label, uint32_t target);
/* The least rank whose degree is at least `degree`, which is at most 1. */
uint32_t rank_at_least(const double *degrees, uint32_t top_rank, double degree);

static inline uint32_t graph_rank_at_least(const graph *graph, double degree) {
    return rank_at_least(graph->degrees, graph->top_rank, degree);
}

/* The first vertex of part `index` of `parts` that have about as many vertices plus arcs each. */
uint32_t balanced_start(const uint32_t *first, uint32_t vertex_count, uint32_t index,
                        uint32_t parts);
void graph_free(graph *graph);

#endif
