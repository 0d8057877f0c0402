/* One round: it lists vertices, signs them and groups them.
 *
 * Listing and grouping belong to the job's thread. The other threads sign each chunk of the list as
 * soon as it is there, and a chunk is grouped as soon as it is signed. So all three overlap. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_ROUND_H
#define FBISIM_CORE_REFINE_SHORTCUTS_ROUND_H

#include <stdatomic.h>

#include "core/refine/shortcuts/grouping.h"
#include "core/refine/shortcuts/predecessors.h"
#include "core/refine/shortcuts/signatures.h"

/* What one round leaves to the next. */
typedef struct round_state {
    job *job;
    signer signer;
    grouping grouping;
    uint32_t *listed; /* the vertices to sign, and room for one more */
    uint32_t listed_count;
    bool lists_all; /* the list has every vertex that was not alone, in order */
    uint32_t *hashes;
    uint32_t *moved;
    uint32_t moved_count;
    uint32_t chunk_size;
    _Atomic uint8_t *chunks; /* how far each has come; 0 between rounds */
    uint64_t work;
} round_state;

/* Call round_state_free whether or not this succeeds. */
bool round_state_begin(job *job, const signature_rule *rule, round_state *result);
void round_state_free(round_state *state);

/* Takes the predecessors of the vertices that moved, or with no `index`, all that are not alone. */
void round_run(round_state *state, const predecessors *index);

#endif
