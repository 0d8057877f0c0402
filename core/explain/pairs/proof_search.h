/* Searches the game for a proof that Z(x, y) is low. */
#ifndef FBISIM_CORE_EXPLAIN_PAIRS_PROOF_SEARCH_H
#define FBISIM_CORE_EXPLAIN_PAIRS_PROOF_SEARCH_H

#include "core/explain/pairs/proofs.h"

typedef struct search_limits {
    uint32_t depth;
    uint64_t work, size; /* the size is that of the table */
} search_limits;

typedef struct search_outcome {
    uint32_t proof;  /* FBISIM_NONE if none was found, or if the job failed */
    bool too_costly; /* the work or the size ran out, and not the depth */
} search_outcome;

/* Looks for a proof with at most this bound, which is below 1, for vertices 0 and 1. The question
 * has no discount. Up to 16 steps, the proof is as shallow as it can be.
 */
search_outcome proof_search(proof_table *table, double bound, search_limits limits);

#endif
