/* The solver for roles by matching. Two vertices' edges are paired off one to one, and
 *
 *     Z(x, x') = Σ (the best sum of min(e, e') · H(Z(y, y'))) / Σ (the greater summed degree)
 *
 * with both sums over the labels of steps, and at most the ratio of the degrees in a vertex label.
 * Z is symmetric, and is held as a matrix over the classes of crisp counting. */
#ifndef FBISIM_CORE_MATCHING_MATCHING_H
#define FBISIM_CORE_MATCHING_MATCHING_H

#include "core/model/view.h"
#include "core/pairs/pairs.h"

/* As pairs_solve. Of the question it reads the discount, the depth and the features. It needs no
 * `answers`. */
pair_matrix *matching_solve(job *job, const pairs_problem *problem);

/* As pair_matrix_tree, for a matrix of all the view's vertices. Where complete linkage meets a tie,
 * the order of the vertices has no part in breaking it. */
bool matching_tree(job *job, const view *view, const pair_matrix *matrix, fuzzy_partition *result);

#endif
