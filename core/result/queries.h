/* The public queries, once for a result that is a tree and once for one that is a matrix. Their
 * arguments have been checked. */
#ifndef FBISIM_CORE_RESULT_QUERIES_H
#define FBISIM_CORE_RESULT_QUERIES_H

#include "core/result/partition.h"

typedef int (*pair_function)(void *context, uint32_t x, uint32_t y, double degree);

/* Each returns false if the job failed, or if `visit` asked to stop. */
bool tree_relation(job *job, const fbisim_partition *partition, double least, pair_function visit,
                   void *context);
bool matrix_relation(job *job, const fbisim_partition *partition, double least, pair_function visit,
                     void *context);

uint64_t tree_count_pairs(const fbisim_partition *partition);

/* Stores Z(x, y), or returns false if the matrix does not hold that pair. */
bool matrix_degree(const fbisim_partition *partition, uint32_t x, uint32_t y, double *degree);

/* Fails the job, because a result for two models does not hold the pair that was asked for. */
bool refuse_pair(job *job);

#endif
