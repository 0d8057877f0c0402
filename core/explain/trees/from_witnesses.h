/* An explanation that is made pair by pair, to be read. */
#ifndef FBISIM_CORE_EXPLAIN_TREES_FROM_WITNESSES_H
#define FBISIM_CORE_EXPLAIN_TREES_FROM_WITNESSES_H

#include "core/explain/trees/witness.h"
#include "core/formula/formula.h"

typedef struct distinguishing_formula {
    formula formula;
    uint32_t high;      /* vertex 0 or 1: where the formula is above the threshold */
    uint32_t high_rank; /* its rank there */
} distinguishing_formula;

/* Makes a formula that is above `threshold` at just one of vertices 0 and 1, which the finder's
 * history has parted at that rank.
 *
 * It gives up, with no failure of the job, once it has told `pair_limit` pairs apart, or has read
 * some arcs for each of that many, or must count arcs into a class of a recording. The caller frees
 * the nodes, which start as zeros, in any case.
 */
bool formula_from_witnesses(witness_finder *finder, uint32_t threshold, uint64_t pair_limit,
                            distinguishing_formula *result);

#endif
