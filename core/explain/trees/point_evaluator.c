/* Evaluates a formula at one vertex, with a stack of its own. */
#include "core/explain/trees/point_evaluator.h"

#include "core/base/memory.h"
#include "core/explain/label_walk.h"

static uint32_t followed_label(const point_evaluator *evaluator, const triple *node) {
    return node_counts(node) ? evaluator->formula->nodes.items[node->right].left : node->right;
}

/* The rank if no work is needed for it, else FBISIM_NONE. */
static uint32_t known_value(const point_evaluator *evaluator, uint32_t number, uint32_t vertex) {
    const triple *node = &evaluator->formula->nodes.items[number];
    if (node->head == NODE_RANK) return node->left;
    if (node->head == NODE_SET) {
        uint32_t found = graph_find_arc(evaluator->graph, vertex, node->left, 0);
        return found == FBISIM_NONE ? 0 : graph_rank(evaluator->graph, found);
    }
    uint32_t found = triples_find(&evaluator->known, (triple){number, vertex, 0, 0});
    return found == FBISIM_NONE ? FBISIM_NONE : evaluator->known.items[found].value;
}

/* The rank, or FBISIM_NONE with a frame opened to find it. The other frames may have moved then. */
static uint32_t value_or_open(point_evaluator *evaluator, uint32_t number, uint32_t vertex) {
    uint32_t value = known_value(evaluator, number, vertex);
    if (value != FBISIM_NONE || !RESERVE(evaluator->meter->job, evaluator->frames,
                                         evaluator->capacity, evaluator->depth + 1)) {
        return value;
    }
    const triple *node = &evaluator->formula->nodes.items[number];
    uint32_t start = node_is_modality(node)
                         ? first_arc_from(evaluator->graph, vertex, followed_label(evaluator, node))
                         : 0;
    evaluator->frames[evaluator->depth++] = (point_frame){
        number, vertex, start, node->head == NODE_ALL ? evaluator->graph->top_rank : 0};
    return FBISIM_NONE;
}

/* Each step_ function gives the frame's rank, or FBISIM_NONE if that takes more steps. */
static uint32_t step_connective(point_evaluator *evaluator, const triple *node, uint32_t vertex) {
    uint32_t top = evaluator->graph->top_rank;
    uint32_t left = value_or_open(evaluator, node->left, vertex);
    if (left == FBISIM_NONE) return FBISIM_NONE;
    if (node->head == NODE_DELTA) return left == top ? top : 0;
    if (left == (node->head == NODE_OR ? top : 0)) return node->head == NODE_AND ? 0 : top;
    uint32_t right = value_or_open(evaluator, node->right, vertex);
    if (right == FBISIM_NONE) return FBISIM_NONE;
    if (node->head == NODE_IMPLIES) return left <= right ? top : right;
    return (left < right) == (node->head == NODE_AND) ? left : right;
}

static uint32_t step_modality(point_evaluator *evaluator, const triple *node, point_frame *frame) {
    const graph *graph = evaluator->graph;
    bool all = node->head == NODE_ALL;
    uint32_t next = frame->next_arc;
    if (next == graph->first[frame->vertex + 1] || graph->arcs[next].label != node->right ||
        frame->value == (all ? 0 : graph->top_rank)) {
        return frame->value;
    }
    uint32_t rank = graph_rank(graph, next);
    if (all || rank > frame->value) {
        uint32_t there = value_or_open(evaluator, node->left, graph->arcs[next].target);
        if (there == FBISIM_NONE) return FBISIM_NONE;
        uint32_t least = there < rank ? there : rank;
        if (all ? there < rank && there < frame->value : least > frame->value) frame->value = least;
    }
    frame->next_arc++;
    return FBISIM_NONE;
}

/* First has the operand evaluated at every successor, and then takes the k-th highest. */
static uint32_t step_count(point_evaluator *evaluator, const triple *node, point_frame *frame) {
    const graph *graph = evaluator->graph;
    const triple *quantity = &evaluator->formula->nodes.items[node->right];
    arc_range range = arcs_with_label(graph, frame->vertex, quantity->left);
    size_t count = range.end - range.start;
    if (count < quantity->right) return 0;
    if (frame->next_arc < range.end) {
        value_or_open(evaluator, node->left, graph->arcs[frame->next_arc++].target);
        return FBISIM_NONE;
    }
    if (!RESERVE(evaluator->meter->job, evaluator->ranks, evaluator->rank_capacity, count)) {
        return FBISIM_NONE;
    }
    for (uint32_t i = range.start; i < range.end; i++) {
        uint32_t there = known_value(evaluator, node->left, graph->arcs[i].target);
        evaluator->ranks[i - range.start] =
            there < graph_rank(graph, i) ? there : graph_rank(graph, i);
    }
    sort_keys(evaluator->ranks, NULL, count);
    return (uint32_t)evaluator->ranks[count - quantity->right];
}

static uint32_t step(point_evaluator *evaluator, point_frame *frame) {
    const triple *node = &evaluator->formula->nodes.items[frame->node];
    work_add(evaluator->meter, 1);
    if (!node_is_modality(node)) return step_connective(evaluator, node, frame->vertex);
    return node_counts(node) ? step_count(evaluator, node, frame)
                             : step_modality(evaluator, node, frame);
}

uint32_t point_value(point_evaluator *evaluator, uint32_t node, uint32_t vertex) {
    if (evaluator->meter->job->status != FBISIM_OK) return FBISIM_NONE;
    evaluator->depth = 0;
    uint32_t value = value_or_open(evaluator, node, vertex);
    for (; evaluator->depth > 0; evaluator->budget--) {
        if (evaluator->budget == 0 || evaluator->meter->job->status != FBISIM_OK)
            return FBISIM_NONE;
        point_frame *frame = &evaluator->frames[evaluator->depth - 1];
        triple key = {frame->node, frame->vertex, 0, 0};
        value = key.value = step(evaluator, frame);
        if (value == FBISIM_NONE) continue;
        triples_add(evaluator->meter->job, &evaluator->known, key);
        evaluator->depth--;
    }
    return value;
}

void point_evaluator_free(point_evaluator *evaluator) {
    triples_free(&evaluator->known);
    memory_release(evaluator->frames);
    memory_release(evaluator->ranks);
}
