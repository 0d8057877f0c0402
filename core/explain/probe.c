/* Evaluates a formula at one vertex, with a stack of its own. */
#include "core/explain/probe.h"

#include "core/base/memory.h"
#include "core/explain/neighbourhood.h"

/* The rank if no work is needed for it, else FBISIM_NONE. */
static uint32_t recall(const probe *probe, uint32_t number, uint32_t vertex) {
    const triple *node = &probe->formula->nodes.items[number];
    if (node->head == NODE_CONSTANT) return node->left;
    if (node->head == NODE_SET) {
        uint32_t found = graph_find_arc(probe->graph, vertex, node->left, 0);
        return found == FBISIM_NONE ? 0 : graph_rank(probe->graph, found);
    }
    uint32_t found = triples_find(&probe->known, (triple){number, vertex, 0, 0});
    return found == FBISIM_NONE ? FBISIM_NONE : probe->known.items[found].value;
}

/* The rank, or FBISIM_NONE with a frame opened to find it. The other frames may have moved then. */
static uint32_t demand(probe *probe, uint32_t number, uint32_t vertex) {
    uint32_t value = recall(probe, number, vertex);
    if (value != FBISIM_NONE ||
        !RESERVE(probe->job, probe->frames, probe->capacity, probe->depth + 1)) {
        return value;
    }
    const triple *node = &probe->formula->nodes.items[number];
    uint32_t start = node_arity(node) == 1 ? first_arc_from(probe->graph, vertex, node->right) : 0;
    probe->frames[probe->depth++] =
        (probe_frame){number, vertex, start, node->head == NODE_ALL ? probe->graph->top_rank : 0};
    return FBISIM_NONE;
}

/* Like the next function: the frame's rank, or FBISIM_NONE if that takes more steps. */
static uint32_t step_connective(probe *probe, const triple *node, uint32_t vertex) {
    uint32_t top = probe->graph->top_rank;
    uint32_t left = demand(probe, node->left, vertex);
    if (left == FBISIM_NONE) return FBISIM_NONE;
    if (left == (node->head == NODE_OR ? top : 0)) return node->head == NODE_AND ? 0 : top;
    uint32_t right = demand(probe, node->right, vertex);
    if (right == FBISIM_NONE) return FBISIM_NONE;
    if (node->head == NODE_IMPLIES) return left <= right ? top : right;
    return (left < right) == (node->head == NODE_AND) ? left : right;
}

static uint32_t step_modality(probe *probe, const triple *node, probe_frame *frame) {
    const graph *graph = probe->graph;
    bool all = node->head == NODE_ALL;
    uint32_t next = frame->next_arc;
    if (next == graph->first[frame->vertex + 1] || graph->arcs[next].label != node->right ||
        frame->value == (all ? 0 : graph->top_rank)) {
        return frame->value;
    }
    uint32_t rank = graph_rank(graph, next);
    if (all || rank > frame->value) {
        uint32_t there = demand(probe, node->left, graph->arcs[next].target);
        if (there == FBISIM_NONE) return FBISIM_NONE;
        uint32_t least = there < rank ? there : rank;
        if (all ? there < rank && there < frame->value : least > frame->value) frame->value = least;
    }
    frame->next_arc++;
    return FBISIM_NONE;
}

uint32_t probe_value(probe *probe, uint32_t node, uint32_t vertex) {
    if (probe->job->status != FBISIM_OK) return FBISIM_NONE;
    probe->depth = 0;
    uint32_t value = demand(probe, node, vertex);
    for (; probe->depth > 0; probe->credit--) {
        if (probe->credit == 0 || probe->job->status != FBISIM_OK) return FBISIM_NONE;
        probe_frame *frame = &probe->frames[probe->depth - 1];
        triple key = {frame->node, frame->vertex, 0, 0};
        const triple *top = &probe->formula->nodes.items[frame->node];
        value = key.value = node_arity(top) == 2 ? step_connective(probe, top, frame->vertex)
                                                 : step_modality(probe, top, frame);
        if (value == FBISIM_NONE) continue;
        triples_add(probe->job, &probe->known, key);
        probe->depth--;
    }
    return value;
}

void probe_free(probe *probe) {
    triples_free(&probe->known);
    memory_release(probe->frames);
}
