/* The signatures of one round, after Martens and Laveaux's inductive signatures (as in merc).
 *
 * Clusters are signed in the order of the line. A signature is a cluster's block and its exits,
 * with one more for the signature at the end of each inert arc. A cluster that adds nothing to one
 * of those takes that one. So no signature copies another, however long a silent path is. */
#ifndef FBISIM_CORE_SILENT_SIGNATURES_H
#define FBISIM_CORE_SILENT_SIGNATURES_H

#include "core/silent/solver.h"

typedef struct signature {
    uint32_t block;
    uint32_t size;    /* how many vertices have it */
    uint32_t width;   /* how many exits it has */
    uint32_t start;   /* of those; once all are signed, the next free position of its vertices */
    uint32_t sibling; /* the one that its block got before it, or FBISIM_NONE */
} signature;

typedef struct signatures {
    signature *list;
    size_t count, capacity;
    sort_word *exits; /* a label above a block, sorted within each signature */
    size_t exit_count, exit_capacity;
    uint64_t *slots; /* 32 bits of a hash above a signature's number plus one, or 0 */
    size_t slot_count, hashed_count;
    uint32_t small_block; /* a block of up to so many vertices does without the slots */
    uint64_t seed[2];
    uint32_t spare_rounds; /* over all vertices, in the hope of doing without incoming arcs */
} signatures;

/* Gives each dirty cluster's vertices the mark of its signature. The list is in rising order.
 * Each block gets the count of those vertices in `marked`, and its last signature in `other`. */
bool sign_dirty(solver *solver);
void signatures_free(signatures *table);

#endif
