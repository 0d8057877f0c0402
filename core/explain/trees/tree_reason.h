/* The reason for a degree of a tree: a chain of witnesses, each with its best answer. */
#ifndef FBISIM_CORE_EXPLAIN_TREES_TREE_REASON_H
#define FBISIM_CORE_EXPLAIN_TREES_TREE_REASON_H

#include "core/explain/explanation.h"
#include "core/explain/trees/witness.h"

/* The finder's history has parted vertices 0 and 1 of `near` at the rank `threshold`. Each step is
 * about a pair that was parted earlier, so the chain never goes round in a circle. */
bool reason_from_history(explanation *result, witness_finder *finder, const neighbourhood *near,
                         uint32_t threshold);

/* Needs no history. With a discount that loses nothing, for the degree falls with every step
 * towards its cause. Without one, every step is true, but the chain may not come to the cause. */
bool reason_from_tree(explanation *result);

#endif
