/* Hashes the signatures of a list of vertices.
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
    _Alignas(64) uint64_t *slots; /* aligned, so that each thread's stamp has its own cache line */
    uint32_t *ranks;              /* for each slot, if ranks count: the highest so far */
    size_t slot_count;
    uint32_t stamp;
} pair_table;

typedef struct signer {
    signature_rule rule;
    hash_source source;
    uint64_t rank_seed;
    uint64_t most_pairs;         /* labels times classes */
    const lane_functions *lanes; /* NULL where they do not serve */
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

/* Call it before each round, while no thread signs. */
static inline void signer_prepare(signer *signer, const uint32_t *classes, uint32_t class_count) {
    signer->source.classes = classes;
    signer->source.target_mask = class_count > 1 ? UINT32_MAX : 0;
    signer->most_pairs = (uint64_t)signer->rule.graph->label_count * class_count;
}

/* Stores the hash of each listed vertex's class and signature, and adds the items to `*work`. Any
 * thread but the first leaves out the hubs, and returns false if there were some. */
bool sign_vertices(signer *signer, uint32_t thread, const uint32_t *listed, uint32_t count,
                   uint32_t *hashes, uint64_t *work);
/* Makes up for that, on the first thread. */
void sign_hubs(signer *signer, const uint32_t *listed, uint32_t count, uint32_t *hashes,
               uint64_t *work);

#endif
