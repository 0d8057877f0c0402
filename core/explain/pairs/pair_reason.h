/* The reason for a degree of a matrix: a line of play in which both sides do their best. */
#ifndef FBISIM_CORE_EXPLAIN_PAIRS_PAIR_REASON_H
#define FBISIM_CORE_EXPLAIN_PAIRS_PAIR_REASON_H

#include "core/explain/pairs/proofs.h"

/* Takes the challenges from a proof, and so never goes round in a circle for nothing. */
void reason_from_proof(const proof_table *table, uint32_t root);

/* Takes the worst-answered challenge at each pair. With a discount that leads to the cause, since a
 * difference counts more the nearer it is. It needs the game's `members`. */
void reason_from_matrix(game *game);

#endif
