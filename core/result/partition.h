/* What stands behind the public partition handle. */
#ifndef FBISIM_CORE_RESULT_PARTITION_H
#define FBISIM_CORE_RESULT_PARTITION_H

#include <pthread.h>

#include "core/base/range_minimum.h"
#include "core/result/solve.h"

/* The partition in the one order that output uses: blocks by their first vertices. */
typedef struct block_tree {
    ordering ordering;
    uint32_t *positions;
    range_minimum least_gap;
    fbisim_block *blocks;
    uint32_t block_count;
} block_tree;

bool block_tree_build(job *job, const fuzzy_partition *source, block_tree *result);
void block_tree_free(block_tree *tree);

typedef struct nearest_index nearest_index;
void nearest_index_free(nearest_index *index);

struct fbisim_partition {
    fbisim_options options; /* holds the account; owns its question; has no callbacks or settings */
    view view;              /* holds its models */
    plan plan;
    solution solution;
    /* The solution's tree, cut down to the listed vertices if it has more. It owns its ordering
     * only then, and never its degrees. */
    fuzzy_partition listed;
    fbisim_level *levels;
    size_t level_count;
    /* Built on first use, because counting and cutting need none of it. */
    pthread_mutex_t tree_lock;
    atomic_bool has_tree;
    block_tree tree;
    nearest_index *_Atomic nearest;
};

/* Solves a planned question. `pair` is as for `solve`. Returns NULL on failure. */
fbisim_partition *partition_make(job *job, const plan *plan, const fbisim_model *first,
                                 const fbisim_model *second, const focus *pair);

/* Its first and last steps, for a caller who has the solution already and fills it in between. */
fbisim_partition *partition_begin(job *job, const plan *plan, const fbisim_model *first,
                                  const fbisim_model *second);
bool partition_finish(job *job, fbisim_partition *partition);

/* Builds the tree of blocks if need be. Fails where the result has no tree. */
const block_tree *partition_tree(job *job, const fbisim_partition *partition);

/* The degree of the smallest block with x and y, given the partition's tree. */
double partition_tree_degree(const fbisim_partition *partition, const block_tree *tree, uint32_t x,
                             uint32_t y);

/* Z(x, y), from a tree or a matrix. Fails for a vertex out of range, or a pair that is not held. */
bool partition_degree(job *job, const fbisim_partition *partition, uint32_t x, uint32_t y,
                      double *degree);

/* Fails with FBISIM_BAD_ARGUMENT unless the partition has such a vertex. */
bool partition_check_vertex(job *job, const fbisim_partition *partition, uint32_t vertex);
/* Fails with FBISIM_UNSUPPORTED if the partition holds just one pair or one row. */
bool partition_check_whole(job *job, const fbisim_partition *partition);

#endif
