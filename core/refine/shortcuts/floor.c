/* Finds the least of the highest ranks of all cells. */
#include "core/refine/shortcuts/floor.h"

#include "core/base/memory.h"

/* `highest` is scratch with a 0 for each class, and is left so. */
static uint32_t least_in_run(const graph *graph, const uint32_t *classes, uint32_t start,
                             uint32_t end, uint32_t *highest) {
    for (uint32_t index = start; index < end; index++) {
        uint32_t *own = &highest[classes[graph->arcs[index].target]];
        if (graph->ranks[index] > *own) *own = graph->ranks[index];
    }
    uint32_t least = graph->top_rank;
    for (uint32_t index = start; index < end; index++) {
        uint32_t *own = &highest[classes[graph->arcs[index].target]];
        if (*own == 0) continue;
        least = *own < least ? *own : least;
        *own = 0;
    }
    return least;
}

uint32_t first_lost_rank(job *job, const graph *graph, const vertex_classes *stable) {
    uint32_t *highest = ALLOCATE(job, stable->class_count, uint32_t);
    uint32_t useless = graph->top_rank / 4; /* most graphs get here within a few vertices */
    uint32_t least = highest ? graph->top_rank : 0;
    for (uint32_t vertex = 0; vertex < graph->vertex_count && least > useless; vertex++) {
        for (uint32_t start = graph->first[vertex], end = start + 1;
             start < graph->first[vertex + 1]; start = end++) {
            while (end < graph->first[vertex + 1] &&
                   graph->arcs[end].label == graph->arcs[start].label)
                end++;
            uint32_t own = least_in_run(graph, stable->classes, start, end, highest);
            least = own < least ? own : least;
        }
    }
    memory_release(highest);
    return least > useless ? least : 0;
}
