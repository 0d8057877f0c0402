/* The hash of a pair (label, class), and of a whole signature. The first has only 32-bit steps, so
 * that vector instructions give the same value. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_PAIR_HASH_H
#define FBISIM_CORE_REFINE_SHORTCUTS_PAIR_HASH_H

#include "core/base/hash.h"
#include "core/graph/graph.h"

/* What one round's hashes are made from. It is small, so that a copy can stay in registers. */
typedef struct hash_source {
    const uint32_t *first, *classes;
    const arc *arcs;
    uint32_t arc_count;
    uint32_t target_mask;                /* 0 while there is one class: no target is looked up */
    uint32_t class_factor, label_factor; /* random and odd */
    uint32_t sum_mask;
    uint64_t seed;
} hash_source;

#define PAIR_OFFSET 0x9E3779B9U
#define PAIR_FACTOR 0x846CA68BU

static inline uint32_t key_of_pair(const hash_source *from, uint32_t label, uint32_t class_number) {
    return class_number * from->class_factor + label * from->label_factor;
}

static inline uint32_t hash_pair(const hash_source *from, arc own) {
    uint32_t hash =
        key_of_pair(from, own.label, from->classes[own.target & from->target_mask]) + PAIR_OFFSET;
    hash = (hash ^ hash >> 16) * PAIR_FACTOR;
    return hash ^ hash >> 15;
}

/* `sum` is that of the hashes of the vertex's distinct pairs. */
static inline uint32_t hash_signature(const hash_source *from, uint32_t vertex, uint32_t sum) {
    uint64_t key = (uint64_t)from->classes[vertex] << 32 | (sum & from->sum_mask);
    return (uint32_t)hash_mix(key ^ from->seed, HASH_MULTIPLIER);
}

#endif
