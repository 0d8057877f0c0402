/* The arcs of one side, laid out in the three ways in which the solver reads them. */
#ifndef FBISIM_CORE_PAIRS_LINKS_H
#define FBISIM_CORE_PAIRS_LINKS_H

#include "core/graph/graph.h"

/* An arc as seen from one end. `vertex` is its other end. */
typedef struct arc_link {
    uint32_t vertex, label;
    double degree;
} arc_link;

typedef struct link_range {
    const arc_link *start, *end;
} link_range;

/* Each vertex's links, by rising label and then by falling degree. */
typedef struct adjacency {
    uint32_t *first;
    arc_link *links;
} adjacency;

typedef struct arc_ends {
    _Alignas(uint64_t) uint32_t source; /* aligned, so that both can be sorted as one word */
    uint32_t target;
} arc_ends;

/* The arcs with label r are first[r] to first[r + 1] - 1. */
typedef struct label_index {
    uint32_t *first;
    arc_ends *ends;
    double *degrees;
    bool sources_rise; /* within each label */
} label_index;

typedef enum label_order {
    BY_FALLING_DEGREE,
    /* By source / 64 first, so that a range of words of sources is a range of arcs. */
    BY_WORD_OF_SOURCES,
    BY_SOURCE
} label_order;

static inline link_range links_of(const adjacency *all, uint32_t vertex) {
    return (link_range){all->links + all->first[vertex], all->links + all->first[vertex + 1]};
}

/* The first link with this label or a later one. */
static inline const arc_link *links_from_label(link_range range, uint32_t label) {
    while (range.end - range.start > 4) {
        const arc_link *middle = range.start + (range.end - range.start) / 2;
        if (middle->label < label)
            range.start = middle + 1;
        else
            range.end = middle;
    }
    while (range.start < range.end && range.start->label < label)
        range.start++;
    return range.start;
}

/* Takes the links with this label off the front of `rest`, with any before them. */
static inline link_range links_take(link_range *rest, uint32_t label) {
    const arc_link *start = rest->start = links_from_label(*rest, label);
    rest->start = links_from_label(*rest, label + 1);
    return (link_range){start, rest->start};
}

/* With `incoming`, the arcs into each vertex, without those of vertex labels. Call the matching
 * free function whether or not these succeed. */
bool adjacency_build(job *job, const graph *graph, bool incoming, adjacency *result);
bool label_index_build(job *job, const graph *graph, label_order order, label_index *result);
void adjacency_free(adjacency *all);
void label_index_free(label_index *index);

#endif
