/* Z by its definition, for the questions whose answer is a matrix: slow rounds over all pairs, from
 * the graphs as they were written. */
#ifndef TESTS_SUPPORT_MATRIX_DEFINITION_H
#define TESTS_SUPPORT_MATRIX_DEFINITION_H

#include "tests/support/plain_graph.h"

/* Z on one graph or on the union of two (`second` may be NULL), row by row. Knows both directions,
 * the mixed kinds, nominals and Self. The caller frees it.
 *
 * Gödel and crisp answers are exact. So are Łukasiewicz ones if `grid` is not 0, which it may be
 * when there is no discount, there are no shares, and every degree is a multiple of 1 / grid. */
double *define_matrix(const plain_graph *first, const plain_graph *second, const question *asked,
                      double grid);

/* A random question that needs a matrix, and features for it. */
question random_matrix_question(random_source *random, uint32_t *features);

/* Options that send even a tiny graph down one of the solver's ways. Way 0 is the default. */
enum { MATRIX_WAYS = 6 };
fbisim_options *options_for_matrix(uint32_t way, const question *asked);

/* As plain_model and plain_refine, but with names that differ from list to list, as some features
 * ask. With `pair` not NULL it is fbisim_refine_pair. */
fbisim_model *model_with_names(const plain_graph *graph, const fbisim_options *options);
fbisim_status refine_with_names(const plain_graph *first, const plain_graph *second,
                                const uint32_t *pair, const fbisim_options *options,
                                fbisim_partition **partition, fbisim_error *error);

#endif
