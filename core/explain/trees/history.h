/* When were two vertices of a graph parted? The answer comes from the steps Z(0), Z(1), ..., whose
 * times are the least depths of formulas, or from one recorded refinement, which costs less.
 * All zeros is an empty history. */
#ifndef FBISIM_CORE_EXPLAIN_TREES_HISTORY_H
#define FBISIM_CORE_EXPLAIN_TREES_HISTORY_H

#include "core/base/range_minimum.h"
#include "core/result/solve.h"

typedef struct stage {
    uint32_t *positions, *gaps;
    range_minimum least_gap;
    uint64_t gap_sum; /* falls with every step that changes anything */
} stage;

typedef struct history {
    stage *stages;
    size_t count, capacity;
    uint32_t *order; /* of the last step */
    uint32_t *times; /* NULL unless recorded; there is one stage then */
    range_minimum least_time;
} history;

typedef struct parting {
    uint32_t time, rank;
} parting;

/* Vertices were apart just before some time if the least value between their positions is below
 * `limit`. Positions may differ from run to run, and must decide nothing else. */
typedef struct snapshot {
    const uint32_t *positions;
    const range_minimum *least;
    uint32_t limit;
    bool timed; /* the values are times */
} snapshot;

/* The greatest rank whose degree is not above `degree`. */
static inline uint32_t rank_at_most(const graph *graph, double degree) {
    uint32_t rank = graph_rank_at_least(graph, degree);
    return graph->degrees[rank] > degree ? rank - 1 : rank;
}

bool history_deepen(job *job, const plan *plan, const graph *graph, history *history);
/* Whether the last step changed nothing. */
bool history_is_settled(const history *history);
/* The history must be empty. */
bool history_record(job *job, const plan *plan, const graph *graph, history *history);
/* Leaves it empty. */
void history_clear(history *history);

/* The rank of Z between two different vertices, at the last stage. */
uint32_t history_rank(const history *history, uint32_t one, uint32_t other);
/* When Z between them first fell to `threshold` or below, as it must have, and to what. */
parting history_parting(const history *history, uint32_t one, uint32_t other, uint32_t threshold);
/* `time` is that of a parting that vertex labels alone did not cause. */
snapshot history_before(const history *history, uint32_t time, uint32_t threshold);

#endif
