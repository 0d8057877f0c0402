/* The hash of a pair (label, class), and of a whole signature. Both have only 32-bit steps, so that
 * vector instructions give the same values. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_PAIR_HASH_H
#define FBISIM_CORE_REFINE_SHORTCUTS_PAIR_HASH_H

#include "core/graph/graph.h"

/* What one round's hashes are made from. It is small, so that a copy can stay in registers. */
typedef struct hash_source {
    const uint32_t *first, *classes;
    const arc *arcs;
    uint32_t arc_count;
    uint32_t target_mask; /* 0 while there is one class: no target is looked up */
    uint32_t class_factor, label_factor, own_factor; /* random and odd */
} hash_source;

#define PAIR_OFFSET 0x9E3779B9U
#define PAIR_FACTOR 0x846CA68BU

static inline uint32_t pair_key(const hash_source *from, arc own) {
    return from->classes[own.target & from->target_mask] * from->class_factor +
           own.label * from->label_factor;
}

static inline uint32_t hash_key(uint32_t key) {
    uint32_t hash = key + PAIR_OFFSET;
    hash = (hash ^ hash >> 16) * PAIR_FACTOR;
    return hash ^ hash >> 15;
}

static inline uint32_t hash_pair(const hash_source *from, arc own) {
    return hash_key(pair_key(from, own));
}

/* `sum` is that of the hashes of the vertex's distinct pairs. */
static inline uint32_t hash_signature(const hash_source *from, uint32_t vertex, uint32_t sum) {
    return from->classes[vertex] * from->own_factor + sum;
}

#endif
