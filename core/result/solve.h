/* The one way from a question to a result, through a plan. */
#ifndef FBISIM_CORE_RESULT_SOLVE_H
#define FBISIM_CORE_RESULT_SOLVE_H

#include "core/graph/ordering.h"
#include "core/model/view.h"
#include "core/pairs/pairs.h"
#include "core/question/traits.h"
#include "core/refine/split.h"

/* What a solver can tell of how it parted vertices, as refine.h describes it. */
typedef struct solver_trace {
    bool (*step)(job *job, const graph *graph, const question *question, const ordering *previous,
                 ordering *result);
    bool (*with_times)(job *job, const graph *graph, const question *question, ordering *result,
                       uint32_t **times);
    bool (*with_splits)(job *job, const graph *graph, const question *question, ordering *result,
                        split *splits);
} solver_trace;

/* What the table of traits says of one question. */
typedef struct plan {
    /* With the features to see the models by, the flags that those and its logic imply, and its
     * depth in steps of the graph. A partition's plan owns its lists. */
    question question;
    trait_set traits;
    solver_kind solver;
    uint32_t sound;            /* the shortcuts and SOUND_ bits that every trait has */
    const solver_trace *trace; /* NULL but for the solver for trees */
} plan;

typedef struct solution {
    /* From the solver for trees it has every vertex of the view, and the cap applied. From a matrix
     * it has the listed vertices, or none at all if the rows are not the columns. */
    fuzzy_partition tree;
    uint32_t cap_rank;   /* the universal role's bound on Z across the models, else the top */
    pair_matrix *matrix; /* NULL unless the plan's solver is SOLVER_PAIRS */
    bool for_one_pair;   /* or for one row */
    vertex_range rows, columns; /* the pairs that it was asked for */
} solution;

/* Plans the job's question for the models, seen with these features, or refuses it. `second` may be
 * NULL. */
bool plan_question(job *job, const fbisim_model *first, const fbisim_model *second,
                   uint32_t features, plan *result);

/* Fails unless the plan and the model allow FBISIM_TO_REDUCE or the like. */
bool plan_check_use(job *job, const plan *plan, const fbisim_model *model, uint32_t use);

/* The only pairs that will be asked about: x with y, or with every column. */
typedef struct focus {
    uint32_t x, y;
    bool whole_row;
} focus;

/* `view` has the plan's features. `pair` may be NULL. Call solution_free whether or not this
 * succeeds. */
bool solve(job *job, const plan *plan, const view *view, const focus *pair, solution *result);
/* Its first step, which says what pairs the solution is to hold. */
void solution_begin(const plan *plan, const view *view, const focus *pair, solution *result);
void solution_free(solution *solution);

static inline bool plan_has_matrix(const plan *plan) {
    return plan->solver == SOLVER_PAIRS;
}

/* Whether Z(x, y) is Z(y, x). */
static inline bool plan_is_symmetric(const plan *plan) {
    return !question_has(&plan->question, FBISIM_SIMULATION) &&
           !(plan->question.features & FBISIM_MIXED);
}

/* Who must answer an arc whose label is of this kind: Y_ANSWERS, X_ANSWERS or both. */
uint8_t plan_answers(const plan *plan, label_kind kind);

#endif
