/* The dirty clusters lie all over memory, and the way from one to its arcs has several links. A
 * pass over their list asks for each link some turns before the next, so that the misses overlap.
 */
#ifndef FBISIM_CORE_SILENT_PREFETCH_H
#define FBISIM_CORE_SILENT_PREFETCH_H

#include "core/silent/solver.h"

enum { LOOK_AHEAD = 4, TARGETS_AHEAD = 4 };
enum { FETCH_OUTGOING = 1, FETCH_INCOMING = 2, FETCH_BLOCK = 4 };

/* GCC would drop a call that only prefetches, as having no effect, if it were not inlined first. */
#define PREFETCHER __attribute__((always_inline)) static inline void

PREFETCHER prefetch_dirty(const solver *solver, uint32_t index, uint32_t end, uint32_t what) {
    if (end - index <= 4 * LOOK_AHEAD) return;
    const graph *graph = solver->graph;
    const uint32_t *line = solver->clusters.line;
    const uint32_t *dirty = solver->dirty + index;
    __builtin_prefetch(line + dirty[4 * LOOK_AHEAD]);
    if (solver->clusters.spans) __builtin_prefetch(solver->clusters.spans + dirty[4 * LOOK_AHEAD]);

    uint32_t vertex = line[dirty[3 * LOOK_AHEAD]];
    __builtin_prefetch(solver->marks + vertex);
    __builtin_prefetch(solver->block_of + vertex);
    __builtin_prefetch(what & (FETCH_OUTGOING | FETCH_INCOMING) ? graph->first + vertex
                                                                : solver->positions + vertex);
    if (what & FETCH_INCOMING) {
        __builtin_prefetch(solver->first_incoming + vertex);
        __builtin_prefetch(solver->clusters.cluster_of + vertex);
    }

    vertex = line[dirty[2 * LOOK_AHEAD]];
    if (what & FETCH_BLOCK) __builtin_prefetch(solver->blocks + solver->block_of[vertex]);
    if (what == FETCH_BLOCK) __builtin_prefetch(solver->ordering.order + solver->positions[vertex]);
    if (what & FETCH_INCOMING) {
        __builtin_prefetch(solver->incoming + solver->first_incoming[vertex]);
        if (graph->ranks)
            __builtin_prefetch(solver->incoming_ranks + solver->first_incoming[vertex]);
    }
    if (!(what & FETCH_OUTGOING)) return;
    __builtin_prefetch(graph->arcs + graph->first[vertex]);
    if (graph->ranks) __builtin_prefetch(graph->ranks + graph->first[vertex]);

    const uint32_t *range = graph->first + line[dirty[LOOK_AHEAD]];
    if (graph->arc_count - range[0] < TARGETS_AHEAD) return;
    for (uint32_t ahead = 0; ahead < TARGETS_AHEAD; ahead++)
        __builtin_prefetch(solver->block_of + graph->arcs[range[0] + ahead].target);
}

/* The same for a pass over new blocks, and the sources of the arcs into their first vertices. */
PREFETCHER prefetch_blocks(const solver *solver, uint32_t block) {
    if (solver->block_count - block <= 4 * LOOK_AHEAD) return;
    const silent_block *own = solver->blocks + block;
    const uint32_t *order = solver->ordering.order;
    __builtin_prefetch(order + own[4 * LOOK_AHEAD].start);
    __builtin_prefetch(solver->first_incoming + order[own[3 * LOOK_AHEAD].start]);
    uint32_t first = solver->first_incoming[order[own[2 * LOOK_AHEAD].start]];
    __builtin_prefetch(solver->incoming + first);
    if (solver->incoming_ranks) __builtin_prefetch(solver->incoming_ranks + first);
    const uint32_t *range = solver->first_incoming + order[own[LOOK_AHEAD].start];
    for (uint32_t index = range[0]; index < range[1] && index - range[0] < TARGETS_AHEAD; index++) {
        __builtin_prefetch(solver->marks + solver->incoming[index].source);
        __builtin_prefetch(solver->clusters.cluster_of + solver->incoming[index].source);
    }
}

#endif
