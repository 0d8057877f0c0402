/* The classes of the rounds, and how they split by the hashes of some of their vertices. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_GROUPING_H
#define FBISIM_CORE_REFINE_SHORTCUTS_GROUPING_H

#include "core/base/job.h"

/* The listed vertices of one class that have one hash. Once it is numbered, `class_number` is its
 * new class (n if it is alone), and `size` is 1 if it moves and else 0. */
typedef struct group {
    uint32_t hash, class_number, size;
} group;

typedef struct class_state {
    uint32_t size;
    uint32_t largest; /* the size of its largest group; 0 between rounds */
} class_state;

/* The high bits of a hash are its place, and the low ones are kept in its slot, above its group. */
typedef struct group_table {
    group *groups; /* numbered from 1 */
    uint32_t *slots;
    uint32_t count, room; /* of groups */
    uint32_t shift, mask;
    uint32_t tag_factor; /* a power of two, above every group's number */
} group_table;

typedef struct grouping {
    /* For each vertex. One that is known to be alone has n plus its own number, and no state. */
    uint32_t *classes;
    class_state *states;
    /* Whether each vertex is not to be listed: it is known to be alone, or is listed now. */
    uint8_t *closed;
    uint32_t vertex_count, class_count, state_count, alone_count;
    group_table table;
    uint32_t listed_count; /* in this round */
    uint32_t hash_mask;
} grouping;

/* Makes one class, of fewer than 2^30 vertices. Call grouping_free whether or not this succeeds. */
bool grouping_begin(job *job, uint32_t vertex_count, grouping *result);
void grouping_free(grouping *grouping);

/* Starts a round of `count` vertices. */
void grouping_open(grouping *grouping, uint32_t count);
/* Takes the next of them, and replaces their hashes by their groups. */
void grouping_add(grouping *grouping, const uint32_t *listed, uint32_t count, uint32_t *hashes);
/* Gives each group a new class. Where a class is listed whole, its largest group keeps it. Stores
 * the vertices that moved, and returns their count. */
uint32_t grouping_close(grouping *grouping, const uint32_t *listed, const uint32_t *groups,
                        uint32_t *moved);

#endif
