/* One round of refinement over the whole graph, on all threads.
 *
 * A vertex's signature is its class and the set of (label, class of target) over its arcs. Equal
 * signatures make the new classes. A hash only finds candidates: they are compared word by word. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_SIGNATURES_H
#define FBISIM_CORE_REFINE_SHORTCUTS_SIGNATURES_H

#include <stdatomic.h>

#include "core/base/sort.h"
#include "core/graph/graph.h"

/* A class goes by one of its vertices, its leader. Which one depends on the threads' timing.
 *
 * A class is settled once it is known never to split: it has one vertex, or its vertices agree on
 * arcs that all lead to settled classes. Later rounds pass over it, so a graph with no cycles costs
 * each vertex only as many rounds as it is high. */
enum { SETTLED_BIT = 1, LEADER_SHIFT = 1 };

typedef struct representatives {
    uint32_t *leaders;            /* for each vertex: its leader above the settled bit */
    _Atomic uint8_t *is_followed; /* for each leader: its class has another vertex */
    uint32_t class_count;
} representatives;

/* Words between the records that all threads read and those that one is making. Without them, the
 * few records of an early round would share a cache line that is written all the time. */
enum { RECORD_GAP = 32 };

typedef struct signature_round {
    const graph *graph;
    uint32_t rank_bits; /* if not 0, each pair also carries the highest rank that reaches it */
    bool counts;        /* pairs that repeat are all kept, each with its own rank */
    uint32_t vertex_bits;
    uint64_t seed[2], hash_mask;
    representatives before, after;
    sort_word *records;      /* room for two words a vertex, one an arc, and a gap a part */
    _Atomic uint64_t *slots; /* zeroed; a power of two of them */
    uint32_t slot_count;
    uint32_t parts;
    /* On a cache line of their own, since all threads write to them. */
    _Alignas(64) _Atomic uint32_t recorded;
    _Atomic uint32_t settled; /* classes that were passed over */
    atomic_bool crowded;      /* the table was too small or too unlucky: `after` means nothing */
} signature_round;

/* Fills in `after`, whose `is_followed` must be zeroed. O(m + n), however the hashes fall. */
void signature_round_run(signature_round *round);

#endif
