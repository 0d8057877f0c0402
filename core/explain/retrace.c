/* Builds an explanation that follows the engine's splits, and so speaks of whole blocks.
 *
 * Each split gets a formula for "comes before its middle" in the final order. That is 1 where it
 * holds, and elsewhere at most the level of the split. Any range between earlier splits is then the
 * difference of two such formulas, so a split costs a constant number of nodes. */
#include "core/explain/retrace.h"

#include "core/base/memory.h"
#include "core/explain/neighbourhood.h"

typedef struct tracer {
    job *job;
    const graph *graph;
    formula *formula;
    uint32_t never, always; /* the constants 0 and 1 */
    uint32_t *before;       /* for each position that is a split's middle or an end of the order */
} tracer;

static uint32_t make(tracer *tracer, node_kind kind, uint32_t left, uint32_t right) {
    return formula_node(tracer->job, tracer->formula, kind, left, right);
}

static uint32_t make_and(tracer *tracer, uint32_t left, uint32_t right) {
    if (left == tracer->always || right == tracer->always) {
        return left == tracer->always ? right : left;
    }
    return make(tracer, NODE_AND, left, right);
}

/* 1 where the node is at most `level`, and that level elsewhere. */
static uint32_t make_at_most(tracer *tracer, uint32_t node, uint32_t level) {
    if (node == tracer->never) return tracer->always;
    return make(tracer, NODE_IMPLIES, node, make(tracer, NODE_CONSTANT, level, 0));
}

/* Within the block: 1 before the middle, and at most the level from there on. */
static uint32_t make_test(tracer *tracer, split_cause cause) {
    uint32_t reaches;
    if (cause.label < tracer->graph->step_label_count) {
        uint32_t targets =
            make_and(tracer, tracer->before[cause.target_end],
                     make_at_most(tracer, tracer->before[cause.target_start], cause.level));
        reaches = make(tracer, NODE_SOME, targets, cause.label);
    } else {
        reaches = make(tracer, NODE_SET, cause.label, 0);
    }
    if (cause.front_lacks) return make_at_most(tracer, reaches, cause.level);
    if (cause.level + 1 == tracer->graph->top_rank) return reaches;
    return make(tracer, NODE_IMPLIES, make(tracer, NODE_CONSTANT, cause.level + 1, 0), reaches);
}

/* Only the stand-ins for two models have arcs of the universal role, and no arc leads to them. So
 * below the root, the formulas need hold only for vertices that lack such arcs. */
static void add_split(tracer *tracer, const split *split) {
    uint32_t *before = tracer->before;
    if (split->cause.label == UNIVERSAL_LABEL) {
        before[split->middle] = before[split->cause.front_lacks ? split->end : split->start];
        return;
    }
    uint32_t front = make_and(tracer, before[split->end], make_test(tracer, split->cause));
    before[split->middle] = before[split->start] == tracer->never
                                ? front
                                : make(tracer, NODE_OR, before[split->start], front);
}

static void follow(tracer *tracer, const split *splits, const uint32_t *positions,
                   distinction *result) {
    const graph *graph = tracer->graph;
    tracer->never = tracer->before[0] = make(tracer, NODE_CONSTANT, 0, 0);
    tracer->always = tracer->before[graph->vertex_count] =
        make(tracer, NODE_CONSTANT, graph->top_rank, 0);
    /* The first split between the two is that of the last block with both. */
    while ((positions[0] < splits->middle) == (positions[1] < splits->middle))
        add_split(tracer, splits++);
    result->formula.root = make_test(tracer, splits->cause);
    result->high = positions[1] < positions[0];
    result->high_rank = graph->top_rank;
}

bool retrace(job *job, const plan *plan, const graph *graph, distinction *result) {
    tracer tracer = {.job = job, .graph = graph, .formula = &result->formula};
    ordering ordering = {0};
    uint32_t *positions = NULL;
    split *splits = ALLOCATE(job, graph->vertex_count, split);
    if (splits && plan->trace->with_splits(job, graph, &plan->question, &ordering, splits)) {
        positions = ordering_positions(job, &ordering);
        tracer.before = ALLOCATE(job, (size_t)graph->vertex_count + 1, uint32_t);
    }
    if (positions && tracer.before) follow(&tracer, splits, positions, result);
    ordering_free(&ordering);
    memory_release(splits);
    memory_release(positions);
    memory_release(tracer.before);
    return job->status == FBISIM_OK;
}
