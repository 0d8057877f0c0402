/* A vertex with few arcs fits in one vector, an arc to a lane. That needs no loop over its arcs,
 * whose length the processor could not foresee. These are for signatures without ranks or counts.
 */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_LANES_H
#define FBISIM_CORE_REFINE_SHORTCUTS_LANES_H

#include "core/base/sort.h"
#include "core/refine/shortcuts/pair_hash.h"

enum { LANES = 8 };

typedef struct lane_functions {
    /* Item i has the keys from `starts[i]` to `starts[i + 1]`, and LANES more can be read after the
     * last. Stores the sum of the hashes of each item's distinct keys, of the first LANES. */
    void (*sum_pairs)(const uint32_t *keys, const uint32_t *starts, uint32_t count, uint32_t *sums);
    /* Whether these arcs make exactly these pairs, each a label above `class_bits` of class, and
     * below 2^32. Both counts are from 1 to LANES, and LANES arcs can be read. */
    bool (*make_pairs)(const arc *arcs, uint32_t arc_count, const uint32_t *classes,
                       uint32_t class_bits, const sort_word *pairs, uint32_t pair_count);
} lane_functions;

/* NULL if this processor has no such instructions. */
const lane_functions *choose_lanes(const job *job);

#endif
