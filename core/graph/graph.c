/* Searches in a graph's arcs and degrees. */
#include "core/graph/graph.h"

#include "core/base/memory.h"

uint32_t graph_find_arc(const graph *graph, uint32_t source, uint32_t label, uint32_t target) {
    uint32_t low = graph->first[source];
    uint32_t high = graph->first[source + 1];
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        arc found = graph->arcs[middle];
        if (found.label == label && found.target == target) return middle;
        if (found.label < label || (found.label == label && found.target < target))
            low = middle + 1;
        else
            high = middle;
    }
    return FBISIM_NONE;
}

uint32_t rank_at_least(const double *degrees, uint32_t top_rank, double degree) {
    uint32_t low = 0;
    uint32_t high = top_rank;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (degrees[middle] < degree)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint32_t balanced_start(const uint32_t *first, uint32_t vertex_count, uint32_t index,
                        uint32_t parts) {
    uint64_t wanted = ((uint64_t)first[vertex_count] + vertex_count) * index / parts;
    uint32_t low = 0;
    uint32_t high = vertex_count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if ((uint64_t)first[middle] + middle < wanted)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void graph_free(graph *graph) {
    memory_release(graph->first);
    memory_release(graph->arcs);
    memory_release(graph->ranks);
    memory_release(graph->degrees);
    *graph = (struct graph){0};
}
