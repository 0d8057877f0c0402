/* Turns a proof into a formula. */
#ifndef FBISIM_CORE_EXPLAIN_PAIRS_PROOF_FORMULA_H
#define FBISIM_CORE_EXPLAIN_PAIRS_PROOF_FORMULA_H

#include "core/explain/pairs/proofs.h"

/* Sets the formula of the game's explanation, and its values. The value at the side that challenges
 * implies the other one to no more than the proof's bound. */
bool proof_to_formula(const proof_table *table, uint32_t root);

#endif
