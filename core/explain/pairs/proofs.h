/* Proofs that Z is low at a pair, and the table of all that is known about each pair.
 *
 * A proof is a challenge, with a proof for the pair that each strong enough answer leads to. It is
 * numbered after those, so a rising loop visits them first. */
#ifndef FBISIM_CORE_EXPLAIN_PAIRS_PROOFS_H
#define FBISIM_CORE_EXPLAIN_PAIRS_PROOFS_H

#include "core/explain/pairs/game.h"
#include "core/formula/triples.h"

typedef struct rebuttal {
    uint32_t answer, proof;
} rebuttal;

typedef struct proof {
    double bound;       /* Z(depth) is at most this */
    double best_answer; /* no answer's degree ⊗ Z is above this */
    uint32_t depth, side, challenge;
    uint32_t first_rebuttal, rebuttal_count; /* in the order of the answers */
    uint32_t next;                           /* of the same pair, or FBISIM_NONE */
} proof;

/* A search that failed has shown that Z(depth) is at least `bound`. */
typedef struct lower_bound {
    double bound;
    uint32_t depth, next;
} lower_bound;

typedef struct known_pair {
    double label_bound; /* Z(0) */
    uint32_t first_proof, first_lower_bound;
} known_pair;

/* All zeros but for the game is an empty table. */
typedef struct proof_table {
    const game *game;
    triple_set numbers; /* of the pairs */
    known_pair *pairs;
    proof *proofs;
    rebuttal *rebuttals;
    lower_bound *lower_bounds;
    size_t pair_capacity, proof_count, proof_capacity, rebuttal_count, rebuttal_capacity;
    size_t lower_bound_count, lower_bound_capacity;
} proof_table;

/* The pair's number. A new pair gets the proof that its vertex labels give. FBISIM_NONE on failure.
 */
uint32_t proofs_enter_pair(proof_table *table, pair pair);
/* `added` has the count of the rebuttals, which are copied. */
bool proofs_add(proof_table *table, uint32_t pair_number, proof added, const rebuttal *rebuttals);
bool proofs_add_lower_bound(proof_table *table, uint32_t pair_number, uint32_t depth, double bound);

/* The shallowest proof within `depth` whose bound is at most `bound`, or FBISIM_NONE. */
uint32_t proofs_find(const proof_table *table, uint32_t pair_number, double bound, uint32_t depth);
/* The deepest lower bound above `bound`. There must be no proof of depth 0 for that bound. */
lower_bound proofs_find_lower_bound(const proof_table *table, uint32_t pair_number, double bound);

static inline size_t proofs_size(const proof_table *table) {
    return table->numbers.count + table->proof_count + table->rebuttal_count +
           table->lower_bound_count;
}

/* Leaves it empty. */
void proofs_clear(proof_table *table);

#endif
