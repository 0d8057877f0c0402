/* The value of part of an explanation at one vertex, found by looking only where it leads. A probe
 * remembers what it has found, and works only as long as its credit lasts: what it tells shortens
 * an explanation, and is never needed to make one right. */
#ifndef FBISIM_CORE_EXPLAIN_PROBE_H
#define FBISIM_CORE_EXPLAIN_PROBE_H

#include "core/formula/formula.h"
#include "core/graph/graph.h"

typedef struct probe_frame {
    uint32_t node, vertex;
    uint32_t next_arc, value; /* how far a modality has come */
} probe_frame;

typedef struct probe {
    job *job;
    const graph *graph;
    const formula *formula;
    uint64_t credit;
    triple_set known; /* (node, vertex, 0), with the rank as its value */
    probe_frame *frames;
    size_t depth, capacity;
} probe;

/* The rank, or FBISIM_NONE if the credit ran out or the job failed. */
uint32_t probe_value(probe *probe, uint32_t node, uint32_t vertex);
void probe_free(probe *probe);

#endif
