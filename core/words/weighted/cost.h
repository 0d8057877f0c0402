/* Arithmetic on degrees that never mistakes a tie. 0.3 * 0.9 is 0.27, and no product underflows.
 *
 * A degree stands for the decimal that it is printed as, or if that is long, for the simple
 * fraction that gives it. Its *cost* is -log2 of it in product logic and 1 minus it in Łukasiewicz
 * logic, so that ⊗ adds costs. A cost is held to some 30 digits, beside the exact value's residue
 * modulo a prime. Two costs that close are equal if their residues are. If not, the scale is marked
 * `undecided`, and no verdict may rest on it. Under Gödel a cost is only a rank. */
#ifndef FBISIM_CORE_WORDS_WEIGHTED_COST_H
#define FBISIM_CORE_WORDS_WEIGHTED_COST_H

#include "core/base/job.h"

__extension__ typedef __int128 cost_amount;
__extension__ typedef unsigned __int128 wide_bits;

typedef struct __attribute__((packed, aligned(8))) cost {
    cost_amount amount; /* in fixed point */
    uint64_t residue;
} cost;

#define COST_PRIME ((UINT64_C(1) << 61) - 1)
/* Rounding cannot add up to the first in any word that fits in memory, nor to the second in a word
 * of a million symbols. */
#define COST_ROUNDING ((cost_amount)1 << 40)
#define COST_NOISE ((cost_amount)1 << 22)
#define COST_CEILING (((cost_amount)1 << 126) - 1)

typedef struct cost_scale {
    uint32_t logic, top_rank; /* Zadeh's ⊗ counts as Gödel's */
    const double *degrees;
    cost *of_rank;  /* in product logic that of rank 0 means nothing */
    cost *refunds;  /* what cancels each of those, or NULL if not asked for */
    bool undecided; /* two costs were too close to tell apart */
} cost_scale;

/* Borrows the degrees. Call cost_scale_free whether or not this succeeds. */
bool cost_scale_make(job *job, uint32_t logic, const double *degrees, uint32_t top_rank,
                     bool with_refunds, cost_scale *result);
void cost_scale_free(cost_scale *scale);

/* The nearest double to the degree of this amount, but neither 0 nor 1 unless it is exactly that.
 */
double cost_degree(const cost_scale *scale, cost_amount amount);
/* In product logic, for a degree that may be too small for a double: it is near 10 to minus this.
 */
uint64_t cost_decades(cost_amount amount);

static inline uint64_t residue_times(uint64_t one, uint64_t other) {
    wide_bits product = (wide_bits)one * other;
    uint64_t sum = ((uint64_t)product & COST_PRIME) + (uint64_t)(product >> 61);
    return sum >= COST_PRIME ? sum - COST_PRIME : sum;
}

/* The cost of the degree 1. */
static inline cost cost_nothing(const cost_scale *scale) {
    return scale->of_rank[scale->top_rank];
}

static inline cost cost_add(cost_scale *scale, cost one, cost other) {
    if (scale->logic == FBISIM_GODEL) return one.amount > other.amount ? one : other;
    cost sum = {one.amount + other.amount, one.residue + other.residue};
    if (scale->logic == FBISIM_LUKASIEWICZ) {
        sum.residue -= sum.residue >= COST_PRIME ? COST_PRIME : 0;
        return sum;
    }
    sum.residue = residue_times(one.residue, other.residue);
    if (sum.amount > COST_CEILING) {
        sum.amount = COST_CEILING;
        scale->undecided = true;
    }
    return sum;
}

/* Negative, 0 or positive, as `one` is the lower, equal or the higher. */
static inline int cost_compare(cost_scale *scale, cost one, cost other) {
    const cost_amount excess = one.amount - other.amount;
    if (excess > COST_ROUNDING) return 1;
    if (excess < -COST_ROUNDING) return -1;
    if (one.residue == other.residue) return 0;
    scale->undecided |= excess <= COST_NOISE && excess >= -COST_NOISE;
    return (excess > 0) - (excess < 0);
}

/* Whether it is the cost of the degree 0. */
static inline bool cost_is_total(cost_scale *scale, cost paid) {
    return scale->logic == FBISIM_LUKASIEWICZ && cost_compare(scale, paid, scale->of_rank[0]) >= 0;
}

/* What a word costs in the larger machine beyond its cost in the smaller. Its value is the degree
 * of that difference, or under Gödel of the first cost alone, or 1 if it is not positive. */
typedef struct gap {
    cost larger, smaller;
} gap;

static inline int gap_compare(cost_scale *scale, gap one, gap other) {
    if (scale->logic == FBISIM_GODEL) return cost_compare(scale, one.larger, other.larger);
    return cost_compare(scale, cost_add(scale, one.larger, other.smaller),
                        cost_add(scale, other.larger, one.smaller));
}

#endif
