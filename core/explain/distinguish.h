/* An explanation that is made pair by pair, to be read. */
#ifndef FBISIM_CORE_EXPLAIN_DISTINGUISH_H
#define FBISIM_CORE_EXPLAIN_DISTINGUISH_H

#include "core/explain/history.h"
#include "core/formula/formula.h"

typedef struct distinction {
    formula formula;
    uint32_t high;      /* vertex 0 or 1: where the formula is above the threshold */
    uint32_t high_rank; /* its rank there, or FBISIM_NONE if that was too costly to find */
} distinction;

/* Makes a formula that is above `threshold` at just one of vertices 0 and 1, which the history has
 * parted at that rank. It gives up, with no failure of the job, once it has told `pair_limit` pairs
 * apart. The caller frees the nodes, which start as zeros, in any case. */
bool distinguish(job *job, const graph *graph, const history *history, uint32_t threshold,
                 uint64_t pair_limit, distinction *result);

#endif
