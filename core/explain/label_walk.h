/* Goes through the arcs of two vertices together, label by label. */
#ifndef FBISIM_CORE_EXPLAIN_LABEL_WALK_H
#define FBISIM_CORE_EXPLAIN_LABEL_WALK_H

#include "core/graph/graph.h"

typedef struct arc_range {
    uint32_t start, end;
} arc_range;

typedef struct label_walk {
    uint32_t label;
    arc_range arcs[2]; /* those of each vertex with the label; one of the two may be empty */
    uint32_t ends[2];
} label_walk;

/* The first of the vertex's arcs whose label is at least `label`. */
uint32_t first_arc_from(const graph *graph, uint32_t vertex, uint32_t label);

static inline arc_range arcs_with_label(const graph *graph, uint32_t vertex, uint32_t label) {
    return (arc_range){first_arc_from(graph, vertex, label),
                       first_arc_from(graph, vertex, label + 1)};
}

/* The rank of a vertex label, given the vertex's one arc with it, or none. */
static inline uint32_t vertex_label_rank(const graph *graph, arc_range range) {
    return range.start < range.end ? graph_rank(graph, range.start) : 0;
}

/* A walk over the step labels, or else over the vertex labels. It stands before the first. */
label_walk walk_labels(const graph *graph, uint32_t one, uint32_t other, bool steps);
/* Moves to the next label that either vertex has, or returns false. */
bool next_label(const graph *graph, label_walk *walk);

static inline uint32_t walk_arc_count(const label_walk *walk) {
    return (walk->arcs[0].end - walk->arcs[0].start) + (walk->arcs[1].end - walk->arcs[1].start);
}

#endif
