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

struct fbisim_partition {
    fbisim_options options; /* holds the account; has the question, and no callbacks or settings */
    view view;              /* holds its models */
    plan plan;
    solution solution;
    fbisim_level *levels;
    size_t level_count;
    /* Built on first use, because counting and cutting need none of it. */
    pthread_mutex_t tree_lock;
    atomic_bool has_tree;
    block_tree tree;
};

/* Builds the tree if need be. */
const block_tree *partition_tree(job *job, const fbisim_partition *partition);

/* The rank of Z(x, y), given the partition's tree. */
uint32_t partition_rank(const fbisim_partition *partition, const block_tree *tree, uint32_t x,
                        uint32_t y);

/* Fails with FBISIM_BAD_ARGUMENT unless the partition has such a vertex. */
bool partition_check_vertex(job *job, const fbisim_partition *partition, uint32_t vertex);

#endif
