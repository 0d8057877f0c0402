/* Builds an explanation that follows the engine's splits, and so speaks of whole blocks.
 *
 * Each split gets a formula for "comes before its middle" in the final order. That is 1 where it
 * holds, and elsewhere at most the level of the split. Any range between earlier splits is then the
 * difference of two such formulas, so a split costs a constant number of nodes. */
#include "core/explain/trees/from_splits.h"

#include "core/base/memory.h"
#include "core/explain/label_walk.h"
#include "core/explain/neighbourhood.h"
#include "core/explain/trees/node_maker.h"

typedef struct tracer {
    work_meter *meter;
    node_maker maker;
    bool counting;
    ordering ordering;
    uint32_t *positions;
    uint32_t never, always; /* the constants 0 and 1 */
    uint32_t *before;       /* for each position that is a split's middle or an end of the order */
} tracer;

static uint32_t make_and(const tracer *tracer, uint32_t left, uint32_t right) {
    if (left == tracer->always || right == tracer->always) {
        return left == tracer->always ? right : left;
    }
    return make(&tracer->maker, NODE_AND, left, right);
}

/* 1 in the range of the split's targets, and elsewhere at most its level. */
static uint32_t make_targets(const tracer *tracer, split_cause cause) {
    const node_maker *maker = &tracer->maker;
    uint32_t earlier = tracer->before[cause.target_start];
    uint32_t not_earlier =
        earlier == tracer->never
            ? tracer->always
            : make(maker, NODE_IMPLIES, earlier, make_rank(maker, maker->crisp ? 0 : cause.level));
    return make_and(tracer, tracer->before[cause.target_end], not_earlier);
}

/* The fewest live arcs into the targets that a vertex has on the side that has more. */
static uint32_t deciding_count(const tracer *tracer, const split *split) {
    if (!tracer->counting) return 1;
    const graph *graph = tracer->maker.graph;
    split_cause cause = split->cause;
    arc_range arcs = arcs_with_label(graph, tracer->ordering.order[split->start], cause.label);
    work_add(tracer->meter, arcs.end - arcs.start);
    uint32_t count = cause.front_lacks;
    for (uint32_t i = arcs.start; i < arcs.end; i++) {
        uint32_t position = tracer->positions[graph->arcs[i].target];
        count += graph_rank(graph, i) > cause.level && position >= cause.target_start &&
                 position < cause.target_end;
    }
    return count;
}

/* Within the block: 1 before the middle, and at most the level from there on. */
static uint32_t make_test(const tracer *tracer, const split *split) {
    const node_maker *maker = &tracer->maker;
    split_cause cause = split->cause;
    uint32_t reaches = cause.label < maker->graph->step_label_count
                           ? make_successors(maker, deciding_count(tracer, split), cause.label,
                                             make_targets(tracer, cause))
                           : make(maker, NODE_SET, cause.label, 0);
    return cause.front_lacks ? make_at_most(maker, reaches, cause.level)
                             : make_above(maker, reaches, cause.level);
}

/* Only the stand-ins for two models have arcs of the universal role, and no arc leads to them. So
 * below the root, the formulas need hold only for vertices that lack such arcs. */
static void add_split(tracer *tracer, const split *split) {
    uint32_t *before = tracer->before;
    work_add(tracer->meter, 1);
    if (split->cause.label == UNIVERSAL_LABEL) {
        before[split->middle] = before[split->cause.front_lacks ? split->end : split->start];
        return;
    }
    uint32_t front = make_and(tracer, before[split->end], make_test(tracer, split));
    before[split->middle] = before[split->start] == tracer->never
                                ? front
                                : make(&tracer->maker, NODE_OR, before[split->start], front);
}

static void follow(tracer *tracer, const split *splits, distinguishing_formula *result) {
    const graph *graph = tracer->maker.graph;
    const uint32_t *positions = tracer->positions;
    tracer->never = tracer->before[0] = make_rank(&tracer->maker, 0);
    tracer->always = tracer->before[graph->vertex_count] =
        make_rank(&tracer->maker, graph->top_rank);
    /* The first split between the two is that of the last block with both. */
    while ((positions[0] < splits->middle) == (positions[1] < splits->middle))
        add_split(tracer, splits++);
    result->formula.root = make_test(tracer, splits);
    result->high = positions[1] < positions[0];
    result->high_rank = graph->top_rank;
}

bool formula_from_splits(work_meter *meter, const plan *plan, const graph *graph,
                         distinguishing_formula *result) {
    job *job = meter->job;
    const question *question = &plan->question;
    tracer tracer = {.meter = meter,
                     .maker = {job, graph, &result->formula, question_has(question, FBISIM_CRISP)},
                     .counting = question_has(question, FBISIM_COUNTING)};
    split *splits = ALLOCATE(job, graph->vertex_count, split);
    if (splits && plan->trace->with_splits(job, graph, question, &tracer.ordering, splits)) {
        tracer.positions = ordering_positions(job, &tracer.ordering);
        tracer.before = ALLOCATE(job, (size_t)graph->vertex_count + 1, uint32_t);
    }
    if (tracer.positions && tracer.before) follow(&tracer, splits, result);
    ordering_free(&tracer.ordering);
    memory_release(splits);
    memory_release(tracer.positions);
    memory_release(tracer.before);
    return job->status == FBISIM_OK;
}
