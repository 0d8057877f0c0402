/* The matchings behind one degree, edge by edge, with what each part costs. */
#ifndef FBISIM_CORE_MATCHING_PAIRING_H
#define FBISIM_CORE_MATCHING_PAIRING_H

#include "core/pairs/pairs.h"

/* Two arcs that are paired, or one that is left over. */
typedef struct arc_pair {
    uint32_t arcs[2]; /* of the two vertices; one may be FBISIM_NONE */
    double likeness;  /* Z of their targets */
    /* In each label, the vertex with the greater summed degree sets what there is to be matched.
     * The cost is what its arc falls short by, as a share of that over all labels. */
    double cost;
} arc_pair;

typedef struct pairing_problem {
    const graph *graph;
    const uint8_t *label_weights; /* as from profiles_label_weights */
    double discount;
    uint32_t ends[2];
    /* Z one depth less, with rows for the first vertex's targets and columns for the second's. */
    const pair_matrix *targets;
} pairing_problem;

/* Whether the matrix has a row for each target of x, and a column for each of y. */
bool pairing_is_covered(const graph *graph, const pair_matrix *matrix, uint32_t x, uint32_t y);

/* Returns the pairs label by label, or NULL. Their costs add up to 1 less the degree that the edges
 * allow. The caller releases them. */
arc_pair *pairing_find(job *job, const pairing_problem *problem, uint32_t *count);

#endif
