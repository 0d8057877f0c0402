/* Hashes the signatures of a list of vertices, on all threads if it is long.
 *
 * The hash is a sum over the distinct pairs, so nothing is sorted: a small table finds the pairs
 * that repeat. It depends on the set of pairs alone, also where two of them collide. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_SIGNATURES_H
#define FBISIM_CORE_REFINE_SHORTCUTS_SIGNATURES_H

#include "core/base/parallel.h"
#include "core/refine/shortcuts/classes.h"
#include "core/refine/shortcuts/lanes.h"

/* A slot has a stamp above a pair's hash. It is in use only while the stamp is that of the vertex
 * at hand, so none is ever cleared. */
typedef struct pair_table {
    uint64_t *slots;
    uint32_t *ranks; /* for each slot, if ranks count: the highest so far */
    size_t slot_count;
    uint32_t stamp;
} pair_table;

typedef struct signer {
    job *job;
    signature_rule rule;
    hash_source source;
    uint64_t rank_seed;
    const lane_functions *lanes; /* NULL where they do not serve */
    uint32_t most_arcs;          /* of one vertex */
    uint32_t mean_arcs;          /* rounded up */
    /* One for each thread. The first is large enough for any vertex, and takes the hubs. */
    pair_table tables[MAX_THREADS];
    lane_scratch *scratch; /* one for each thread, if there are lanes */
} signer;

/* Call signer_free whether or not this succeeds. */
bool signer_begin(job *job, const signature_rule *rule, signer *result);
void signer_free(signer *signer);
/* Changes the hash function, so that what collided no longer does. */
void signer_reseed(signer *signer);

/* Stores the hash of each listed vertex's class and signature. Returns the items of work. */
uint64_t sign_vertices(signer *signer, const uint32_t *classes, uint32_t class_count,
                       const uint32_t *listed, uint32_t count, uint32_t *hashes);

#endif
