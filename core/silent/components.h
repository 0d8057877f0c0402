/* Strongly connected components, by Tarjan's search with Pearce's single array. */
#ifndef FBISIM_CORE_SILENT_COMPONENTS_H
#define FBISIM_CORE_SILENT_COMPONENTS_H

#include "core/base/job.h"

/* A graph with no labels, and the room to search it. */
typedef struct link_graph {
    uint32_t vertex_count;
    uint32_t *first, *targets; /* as in a graph */
    /* What the search finds. `line` has each component's vertices together, after those of every
     * component that they reach. `components` has a number that only one component has. */
    uint32_t *line, *components;
    bool from_last; /* the search starts from the last vertex, and not from the first */
    uint32_t *stack;
    struct search_frame *frames;
} link_graph;

/* With room for so many vertices and links. Call link_graph_free whether or not this succeeds. */
bool link_graph_allocate(job *job, uint32_t vertex_count, uint32_t link_count, link_graph *result);
void link_graph_free(link_graph *links);

/* O(vertices + links). */
void find_components(link_graph *links);

#endif
