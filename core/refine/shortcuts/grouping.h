/* The classes of the rounds, and how they split by the hashes of some of their vertices. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_GROUPING_H
#define FBISIM_CORE_REFINE_SHORTCUTS_GROUPING_H

#include "core/base/job.h"

/* Added to a vertex's class from when it is listed until it is grouped. */
#define LISTED UINT32_C(0x80000000)

/* The listed vertices of one class that have one hash. Once it is numbered, `class_number` is its
 * new class (n if it is alone), and `size` is 1 if it moves and else 0. */
typedef struct group {
    uint32_t hash, class_number, size;
} group;

typedef struct class_state {
    uint32_t size;
    uint32_t largest; /* the size of its largest group; 0 between rounds */
} class_state;

typedef struct grouping {
    /* For each vertex. One that is known to be alone has n plus its own number, and no state. So a
     * vertex is to be listed only while its class is below n. */
    uint32_t *classes;
    class_state *states;
    uint32_t vertex_count, class_count, state_count, alone_count;
    group *groups;        /* numbered from 1 */
    uint32_t group_count; /* of the last round */
    uint32_t *slots;      /* a group, below some bits of its hash */
    uint32_t group_bits;
    uint32_t hash_mask;
} grouping;

/* Makes one class, of fewer than 2^30 vertices. Call grouping_free whether or not this succeeds. */
bool grouping_begin(job *job, uint32_t vertex_count, grouping *result);
void grouping_free(grouping *grouping);

/* Gives each group a new class. Where a class is listed whole, its largest group keeps it. Replaces
 * `hashes` by the vertices that moved, and returns their count. */
uint32_t group_vertices(grouping *grouping, const uint32_t *listed, uint32_t count,
                        uint32_t *hashes);

#endif
