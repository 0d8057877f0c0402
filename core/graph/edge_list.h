/* Edges in the order of arrival, on their way to a graph. All zeros is an empty list. */
#ifndef FBISIM_CORE_GRAPH_EDGE_LIST_H
#define FBISIM_CORE_GRAPH_EDGE_LIST_H

#include "core/graph/graph.h"

typedef struct edge_list {
    size_t count, capacity;
    size_t resident_count; /* how far edge_list_look_ahead has come */
    arc *arcs;
    double *weights; /* NULL while all are 1 */
    /* While sources never fall, as in most files, they need no room for each edge: `ends[v + 1]` is
     * where the edges of v end, or 0 if it has none. Afterwards there are `sources` instead. */
    uint32_t *ends, *sources;
    size_t end_count, end_capacity;
    uint32_t *first; /* once grouped: as in a graph */
} edge_list;

/* Skips weight 0, and checks nothing else. */
bool edge_list_add(job *job, edge_list *list, const fbisim_edge *edges, size_t count);

/* Readies memory for the next edges on all threads, for a caller that is about to make those busy.
 */
void edge_list_look_ahead(job *job, edge_list *list);

/* Makes `weights` an array even if all are 1. */
bool edge_list_spell_out_weights(job *job, edge_list *list);

/* Makes `sources` an array, which the caller may change. */
bool edge_list_spell_out_sources(job *job, edge_list *list);

/* Makes `ends` that long, with zeros at the end. */
bool edge_list_extend_ends(job *job, edge_list *list, size_t count);

/* Groups by source, orders each group and merges repeats by their maximum or their sum. */
bool edge_list_group(job *job, edge_list *list, uint32_t vertex_count, bool sum_repeats);

/* Groups the list unless that is done, ranks its weights, which must lie in (0, 1], and moves all
 * into `result`, whose labels are all steps. Frees the list, also on failure. */
bool edge_list_to_graph(job *job, edge_list *list, uint32_t vertex_count, uint32_t label_count,
                        graph *result);

void edge_list_free(edge_list *list);

/* A few edges may come with so many vertices that one pass over those takes seconds. Such a pass
 * goes in stretches, and reports progress after each but the last. */
static inline size_t stretch_end(size_t start, size_t count) {
    enum { STRETCH = 1 << 22 };
    return count - start > STRETCH ? start + STRETCH : count;
}

#endif
