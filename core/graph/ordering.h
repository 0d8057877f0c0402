/* A fuzzy partition as two arrays. `order` lists the vertices so that every block is a range, and
 * gaps[i] is the rank of Z(order[i - 1], order[i]). So Z(x, y) is the least gap between their
 * positions. gaps[0] is 0. Which of the many such orders it is may differ from run to run. */
#ifndef FBISIM_CORE_GRAPH_ORDERING_H
#define FBISIM_CORE_GRAPH_ORDERING_H

#include "core/base/job.h"

typedef struct ordering {
    uint32_t count;
    uint32_t *order, *gaps;
} ordering;

/* An ordering, with the degree that each of its ranks stands for. */
typedef struct fuzzy_partition {
    ordering ordering;
    const double *degrees; /* rising, from 0 at rank 0 to 1 at `top_rank` */
    uint32_t top_rank;
    double *own_degrees; /* `degrees`, or NULL where those are borrowed from a graph */
} fuzzy_partition;

void fuzzy_partition_free(fuzzy_partition *tree);

bool ordering_allocate(job *job, uint32_t count, ordering *result);
void ordering_free(ordering *ordering);

/* The inverse of `order`. The caller releases it. */
uint32_t *ordering_positions(job *job, const ordering *ordering);

/* Stores each vertex's class under "Z has rank >= least_rank", numbering classes in the order of
 * their first vertices, and returns how many there are. */
uint32_t ordering_classes(const ordering *ordering, uint32_t least_rank, uint32_t *classes);

/* Lays `count` vertices out class by class, each class in rising order with gaps of `inner_rank`.
 * `outer` orders the classes and gives the gaps between them; NULL means by number, with gaps 0. */
bool ordering_expand(job *job, const uint32_t *classes, uint32_t count, uint32_t class_count,
                     const ordering *outer, uint32_t inner_rank, ordering *result);

bool ordering_copy(job *job, const ordering *source, ordering *result);

#endif
