/* An explanation that is made from the engine's splits, at a bounded cost. */
#ifndef FBISIM_CORE_EXPLAIN_TREES_FROM_SPLITS_H
#define FBISIM_CORE_EXPLAIN_TREES_FROM_SPLITS_H

#include "core/explain/trees/from_witnesses.h"

/* Makes a formula that is 1 at one of vertices 0 and 1, and at the other at most their Z, which
 * must be below 1. It has O(n) nodes and takes one refinement, but is not made to be read. The
 * caller frees its nodes, which start as zeros, also on failure. */
bool formula_from_splits(work_meter *meter, const plan *plan, const graph *graph,
                         distinguishing_formula *result);

#endif
