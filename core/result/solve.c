/* Hands a question to the solver that its plan names. */
#include "core/result/solve.h"

#include "core/base/memory.h"
#include "core/matching/matching.h"
#include "core/model/equivalence.h"
#include "core/refine/refine.h"
#include "core/result/universal.h"
#include "core/silent/branching.h"
#include "core/silent/weak.h"

static bool take_as_given(job *job, const graph *graph, solution *result) {
    result->tree = (fuzzy_partition){.degrees = graph->degrees, .top_rank = graph->top_rank};
    result->cap_rank = graph->top_rank;
    return equivalence_ordering(job, graph, &result->tree.ordering);
}

static bool solve_as_tree(job *job, const plan *plan, const view *view, solution *result) {
    fuzzy_partition *tree = &result->tree;
    if (view->silent_label != FBISIM_NONE) {
        result->cap_rank = view->graph.top_rank;
        return refine_branching(job, &view->graph, view->silent_label, &plan->question, tree);
    }
    bool capped =
        (view->features & FBISIM_UNIVERSAL) && view->models[1] && plan->question.depth > 0;
    /* The universal role is a step like any other, so its cap comes from one depth less. */
    ordering before = {0};
    if (!refine_graph(job, &view->graph, &plan->question, plan->sound, tree,
                      capped ? &before : NULL))
        return false;
    result->cap_rank =
        capped ? universal_cap(&before, view->second_start, tree->top_rank) : tree->top_rank;
    ordering_free(&before);
    return result->cap_rank == tree->top_rank ||
           universal_apply(job, &tree->ordering, view->second_start, result->cap_rank);
}

uint8_t plan_answers(const plan *plan, label_kind kind) {
    if (question_has(&plan->question, FBISIM_SIMULATION)) return Y_ANSWERS;
    if (!(plan->question.features & FBISIM_MIXED)) return Y_ANSWERS | X_ANSWERS;
    bool forward = plan->question.features & FBISIM_FORWARD;
    switch (kind) {
    case LABEL_EDGE:
    case LABEL_AT_LEAST:
        return forward ? Y_ANSWERS : X_ANSWERS;
    case LABEL_INVERSE:
    case LABEL_AT_LEAST_INVERSE:
        return forward ? X_ANSWERS : Y_ANSWERS;
    case LABEL_SET:
        return Y_ANSWERS;
    case LABEL_ENTRY:
        return X_ANSWERS;
    default: /* both directions see it */
        return Y_ANSWERS | X_ANSWERS;
    }
}

/* Comparing two models divides Z by the degrees of their entry points. */
static double least_entry(const view *view) {
    double least = 1;
    for (size_t side = 0; view->models[1] && side < 2; side++)
        for (size_t index = 0; index < view->models[side]->member_count; index++)
            if (view->models[side]->members[index].degree < least)
                least = view->models[side]->members[index].degree;
    return least;
}

static bool solve_as_matrix(job *job, const plan *plan, const view *view, solution *result) {
    bool with_tree = !result->for_one_pair && !view->models[1];
    uint8_t *answers = ALLOCATE(job, view->graph.label_count, uint8_t);
    if (!answers) return false;
    for (uint32_t label = 0; label < view->graph.label_count; label++)
        answers[label] = plan_answers(plan, view->labels[label].kind);
    pairs_problem problem = {&view->graph, &plan->question, answers,
                             result->rows, result->columns, .least_entry = least_entry(view)};
    bool matches = question_has(&plan->question, FBISIM_MATCHING);
    if (view->silent_label != FBISIM_NONE)
        result->matrix = weak_solve(job, &problem, view->silent_label);
    else
        result->matrix = matches ? matching_solve(job, &problem) : pairs_solve(job, &problem);
    memory_release(answers);
    if (!result->matrix || !with_tree) return result->matrix;
    return matches ? matching_tree(job, view, result->matrix, &result->tree)
                   : pair_matrix_tree(job, result->matrix, &result->tree);
}

void solution_begin(const plan *plan, const view *view, const focus *pair, solution *result) {
    *result = (solution){.rows = {0, view->second_start},
                         .columns = {view->models[1] ? view->second_start : 0, view->listed_count}};
    if (pair && plan_has_matrix(plan)) {
        result->for_one_pair = true;
        result->rows = (vertex_range){pair->x, pair->x + 1};
        if (!pair->whole_row) result->columns = (vertex_range){pair->y, pair->y + 1};
    }
}

bool solve(job *job, const plan *plan, const view *view, const focus *pair, solution *result) {
    solution_begin(plan, view, pair, result);
    if (plan->solver == SOLVER_PAIRS) return solve_as_matrix(job, plan, view, result);
    if (plan->solver == SOLVER_GIVEN) return take_as_given(job, &view->graph, result);
    return solve_as_tree(job, plan, view, result);
}

void solution_free(solution *solution) {
    fuzzy_partition_free(&solution->tree);
    pair_matrix_free(solution->matrix);
}
