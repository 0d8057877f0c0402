/* Passes through the levels of a graph, from the lowest up. */
#ifndef FBISIM_CORE_SILENT_SWEEP_H
#define FBISIM_CORE_SILENT_SWEEP_H

#include "core/graph/graph.h"
#include "core/graph/ordering.h"

typedef struct sweep_problem {
    const graph *graph;
    uint32_t silent;
    const question *question;
} sweep_problem;

/* The classes above each level are the coarsest branching bisimulation of the live arcs that
 * refines those of the level before, and those of `start`, unless that is NULL. Vertex labels are
 * left to `start`. Under FBISIM_CRISP every split is written as a gap of 0. On failure there is
 * nothing to free. */
bool sweep_levels(job *job, const sweep_problem *problem, const ordering *start, ordering *result);

/* Under FBISIM_CRISP: refines the classes until they are stable at every level at once. */
bool sweep_until_stable(job *job, const sweep_problem *problem, ordering *classes);

#endif
