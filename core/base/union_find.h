/* Disjoint sets as a forest. `parents` has an item for each element, and a root is its own parent.
 * To unite two sets, make one root the parent of the other. */
#ifndef FBISIM_CORE_BASE_UNION_FIND_H
#define FBISIM_CORE_BASE_UNION_FIND_H

#include "core/base/memory.h"

/* Every element alone. The caller releases it. */
static inline uint32_t *union_find_allocate(job *job, uint32_t count) {
    uint32_t *parents = ALLOCATE(job, count, uint32_t);
    for (uint32_t element = 0; parents && element < count; element++)
        parents[element] = element;
    return parents;
}

/* Halves the path on the way, which makes a call O(log n) on average. */
static inline uint32_t union_find_root(uint32_t *parents, uint32_t element) {
    while (parents[element] != element)
        element = parents[element] = parents[parents[element]];
    return element;
}

#endif
