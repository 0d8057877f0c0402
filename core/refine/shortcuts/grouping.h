/* The classes of the rounds, and how they split by the hashes of some of their vertices. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_GROUPING_H
#define FBISIM_CORE_REFINE_SHORTCUTS_GROUPING_H

#include "core/base/job.h"

/* The listed vertices of one class that have one hash. */
typedef struct group {
    uint32_t hash, size;
    uint32_t class_number; /* the old one, and then the new */
} group;

typedef struct class_state {
    uint32_t size;
    uint32_t largest; /* of its groups, plus one; 0 between rounds */
} class_state;

typedef struct grouping {
    uint32_t *classes; /* for each vertex */
    class_state *states;
    uint32_t class_count, alone_count;
    /* Whether each vertex is not to be listed: it is known to be alone, or is listed now. */
    uint8_t *closed;
    group *groups;       /* numbered from 1 */
    uint32_t *slots;     /* a group, below some bits of its hash */
    uint32_t group_mask; /* the bits of a slot that are the group */
} grouping;

/* Makes one class. Call grouping_free whether or not this succeeds. */
bool grouping_begin(job *job, uint32_t vertex_count, grouping *result);
void grouping_free(grouping *grouping);

/* Gives each group a new class. Where a class is listed whole, its largest group keeps it. Replaces
 * `hashes` by the vertices that moved, and returns their count. */
uint32_t group_vertices(grouping *grouping, const uint32_t *listed, uint32_t count,
                        uint32_t *hashes);

#endif
