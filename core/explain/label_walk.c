/* Finds the runs of arcs that share a label. */
#include "core/explain/label_walk.h"

/* The first arc in [low, high) whose label is at least `label`, or `high`. */
static uint32_t search_label(const arc *arcs, uint32_t low, uint32_t high, uint32_t label) {
    while (low < high) {
        uint32_t middle = low + ((high - low) / 2);
        if (arcs[middle].label < label) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

uint32_t first_arc_from(const graph *graph, uint32_t vertex, uint32_t label) {
    return search_label(graph->arcs, graph->first[vertex], graph->first[vertex + 1], label);
}

label_walk walk_labels(const graph *graph, uint32_t one, uint32_t other, bool steps) {
    label_walk walk = {0};
    for (int side = 0; side < 2; side++) {
        uint32_t vertex = side == 0 ? one : other;
        uint32_t middle = first_arc_from(graph, vertex, graph->step_label_count);
        walk.arcs[side].start = walk.arcs[side].end = steps ? graph->first[vertex] : middle;
        walk.ends[side] = steps ? middle : graph->first[vertex + 1];
    }
    return walk;
}

bool next_label(const graph *graph, label_walk *walk) {
    const arc *arcs = graph->arcs;
    walk->label = FBISIM_NONE;
    for (int side = 0; side < 2; side++) {
        uint32_t next = walk->arcs[side].end;
        if (next < walk->ends[side] && arcs[next].label < walk->label) {
            walk->label = arcs[next].label;
        }
    }
    for (int side = 0; side < 2; side++) {
        arc_range *range = &walk->arcs[side];
        range->start = range->end;
        if (range->end < walk->ends[side] && arcs[range->end].label == walk->label) {
            range->end = search_label(arcs, range->end + 1, walk->ends[side], walk->label + 1);
        }
    }
    return walk->label != FBISIM_NONE;
}
