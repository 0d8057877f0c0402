/* Hands a question to the solver that its plan names. */
#include "core/result/solve.h"

#include "core/model/equivalence.h"
#include "core/refine/refine.h"
#include "core/result/universal.h"

static bool take_as_given(job *job, const graph *graph, solution *result) {
    result->tree = (fuzzy_partition){.degrees = graph->degrees, .top_rank = graph->top_rank};
    result->cap_rank = graph->top_rank;
    return equivalence_ordering(job, graph, &result->tree.ordering);
}

static bool solve_as_tree(job *job, const plan *plan, const view *view, solution *result) {
    fuzzy_partition *tree = &result->tree;
    bool capped =
        (view->features & FBISIM_UNIVERSAL) && view->models[1] && plan->question.depth > 0;
    /* The universal role is a step like any other, so its cap comes from one depth less. */
    ordering before = {0};
    if (!refine_graph(job, &view->graph, &plan->question, plan->shortcuts, tree,
                      capped ? &before : NULL))
        return false;
    result->cap_rank =
        capped ? universal_cap(&before, view->second_start, tree->top_rank) : tree->top_rank;
    ordering_free(&before);
    return result->cap_rank == tree->top_rank ||
           universal_apply(job, &tree->ordering, view->second_start, result->cap_rank);
}

bool solve(job *job, const plan *plan, const view *view, solution *result) {
    *result = (solution){0};
    if (plan->solver == SOLVER_GIVEN) return take_as_given(job, &view->graph, result);
    return solve_as_tree(job, plan, view, result);
}

void solution_free(solution *solution) {
    fuzzy_partition_free(&solution->tree);
}
