/* Signatures in vectors, an arc to a lane. A vertex with few arcs then needs no loop over them,
 * whose length the processor could not foresee. These are for signatures without ranks. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_LANES_H
#define FBISIM_CORE_REFINE_SHORTCUTS_LANES_H

#include "core/base/sort.h"
#include "core/refine/shortcuts/pair_hash.h"

enum { LANES = 8, LANE_BATCH = 128, LANE_ROOM = LANES * (LANE_BATCH + 2) };

/* The arcs of a batch of vertices, in a row. It must start as zeros. */
typedef struct lane_scratch {
    arc arcs[LANE_ROOM];
    uint32_t keys[LANES + LANE_ROOM];
    uint32_t totals[1 + LANE_ROOM]; /* of the hashes before each arc */
    uint8_t places[LANE_ROOM];      /* of each arc among those of its vertex */
    uint32_t ends[LANE_BATCH];
    uint32_t left[LANE_BATCH], left_count; /* the items that were not signed */
} lane_scratch;

typedef struct lane_functions {
    /* Stores the hashes of up to LANE_BATCH listed vertices, and returns the count of their arcs.
     * It leaves out those with more than LANES arcs, and the last few of the graph. */
    uint32_t (*sign)(const hash_source *from, bool counts, const uint32_t *listed, uint32_t count,
                     lane_scratch *scratch, uint32_t *hashes);
    /* Whether the keys and the low halves of the pairs are the same set. Both counts are from 1 to
     * LANES, and LANES of each can be read. */
    bool (*are_same_set)(const uint32_t *keys, uint32_t key_count, const sort_word *pairs,
                         uint32_t pair_count);
} lane_functions;

/* NULL if this processor has no such instructions. */
const lane_functions *choose_lanes(const job *job);

#endif
