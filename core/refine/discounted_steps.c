/* A discount under a bound on the depth. Z(k + 1) is one plain step from H(Z(k)), whose degrees the
 * graph lacks. So each step ranks the arcs anew, among those degrees. */
#include "core/base/logic.h"
#include "core/base/memory.h"
#include "core/base/sort.h"
#include "core/refine/solvers.h"

/* Up to this depth, taking the steps costs no more than asking whether they are needed. */
enum { FEW_STEPS = 4 };

/* Merges the graph's degrees with H of those that `tree` has as gaps. Stores the new rank of each
 * old one in `of_graph` and `of_tree`, which starts as zeros. */
static void merge_degrees(const graph *whole, const fuzzy_partition *tree, double factor,
                          uint32_t *of_graph, uint32_t *of_tree, graph *result) {
    for (uint32_t position = 1; position < tree->ordering.count; position++)
        of_tree[tree->ordering.gaps[position]] = 1;
    uint32_t top = 0;
    for (uint32_t own = 1, other = 0; own <= whole->top_rank || other <= tree->top_rank;) {
        if (other <= tree->top_rank && !of_tree[other]) {
            other++;
            continue;
        }
        double raised = other <= tree->top_rank ? discounted(factor, tree->degrees[other]) : 2;
        bool from_graph = own <= whole->top_rank && whole->degrees[own] <= raised;
        double degree = from_graph ? whole->degrees[own] : raised;
        if (degree > result->degrees[top]) result->degrees[++top] = degree;
        *(from_graph ? &of_graph[own++] : &of_tree[other++]) = top;
    }
    result->top_rank = top;
}

/* Replaces Z(k) in `tree` by Z(k + 1), with degrees of its own. `ranks` has room for each arc. */
static bool take_step(job *job, const graph *whole, const question *question, uint32_t *ranks,
                      fuzzy_partition *tree) {
    graph ranked = *whole;
    ranked.ranks = ranks;
    ranked.degrees = ALLOCATE(job, (size_t)whole->top_rank + tree->top_rank + 2, double);
    uint32_t *of_graph = ALLOCATE(job, (size_t)whole->top_rank + 1, uint32_t);
    uint32_t *of_tree = ALLOCATE(job, (size_t)tree->top_rank + 1, uint32_t);
    ordering next = {0};
    if (of_tree) {
        merge_degrees(whole, tree, question->discount, of_graph, of_tree, &ranked);
        for (uint32_t index = 0; index < whole->arc_count; index++)
            ranks[index] = of_graph[graph_rank(whole, index)];
        for (uint32_t position = 1; position < tree->ordering.count; position++)
            tree->ordering.gaps[position] = of_tree[tree->ordering.gaps[position]];
        refine_step(job, &ranked, question, &tree->ordering, &next);
    }
    memory_release(of_graph);
    memory_release(of_tree);
    fuzzy_partition_free(tree);
    *tree = (fuzzy_partition){next, ranked.degrees, ranked.top_rank, ranked.degrees};
    return job->status == FBISIM_OK;
}

/* Replaces the sorted degrees of the gaps, and returns whether any differs. Z only falls, so it is
 * the same if they are. */
static bool gaps_change(const fuzzy_partition *tree, double *sorted, double *scratch) {
    uint32_t count = tree->ordering.count;
    for (uint32_t position = 0; position < count; position++)
        scratch[position] = tree->degrees[tree->ordering.gaps[position]];
    sort_keys((sort_word *)scratch, NULL, count);
    bool changed = false;
    for (uint32_t position = 0; position < count; position++) {
        changed |= sorted[position] != scratch[position];
        sorted[position] = scratch[position];
    }
    return changed;
}

/* Finds Z, and returns whether it is Z(depth) too. The two agree below H taken `depth` times from
 * 0, and wherever Z is 1. `result` is left empty otherwise. */
static bool is_deep_enough(job *job, const graph *graph, const question *question,
                           fuzzy_partition *result) {
    if (!refine_discounted(job, graph, question, result)) return false;
    double highest = result->degrees[result->top_rank - 1];
    double agreed = 0;
    for (uint32_t step = 0; step < question->depth && agreed <= highest; step++)
        agreed = discounted(question->discount, agreed);
    if (agreed <= highest) fuzzy_partition_free(result);
    return agreed > highest;
}

bool refine_discounted_steps(job *job, const graph *graph, const question *question,
                             fuzzy_partition *result) {
    if (question->depth > FEW_STEPS && is_deep_enough(job, graph, question, result)) return true;
    *result = (fuzzy_partition){.degrees = graph->degrees, .top_rank = graph->top_rank};
    uint32_t *ranks = ALLOCATE(job, graph->arc_count, uint32_t);
    double *sorted = ALLOCATE(job, 2 * (size_t)graph->vertex_count, double);
    bool going = sorted && refine_step(job, graph, question, NULL, &result->ordering);
    for (uint32_t step = 0; going && step < question->depth; step++)
        going = (question->depth <= FEW_STEPS ||
                 gaps_change(result, sorted, sorted + graph->vertex_count) || step == 0) &&
                take_step(job, graph, question, ranks, result);
    memory_release(ranks);
    memory_release(sorted);
    if (job->status != FBISIM_OK) fuzzy_partition_free(result);
    return job->status == FBISIM_OK;
}
