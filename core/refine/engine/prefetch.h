/* Asks early for the memory that taking a splitter will read. The engine spends most of its time
 * waiting for memory, and these let the waits overlap. None changes a result.
 *
 * States and cells have 12 bytes and may lie across two cache lines, so both ends are asked for. */
#ifndef FBISIM_CORE_REFINE_ENGINE_PREFETCH_H
#define FBISIM_CORE_REFINE_ENGINE_PREFETCH_H

#include "core/refine/engine/engine.h"

/* How many items ahead to ask: within a large splitter, and over a batch of small ones. */
enum { LOOK_AHEAD = 40, BATCH_LOOK_AHEAD = 256 };

PREFETCHER prefetch_bounds(const engine *engine, uint32_t target) {
    __builtin_prefetch(&engine->blocks.vertices[target].first_incoming);
    __builtin_prefetch(&engine->blocks.vertices[target + 1].first_incoming);
}

PREFETCHER prefetch_arcs(const engine *engine, uint32_t target) {
    __builtin_prefetch(engine->incoming.arcs + engine->blocks.vertices[target].first_incoming);
    __builtin_prefetch(engine->incoming.arcs + engine->blocks.vertices[target + 1].first_incoming);
}

/* The source of an incoming arc, and its cell. */
PREFETCHER prefetch_source(const engine *engine, uint32_t index) {
    const incoming_arcs *incoming = &engine->incoming;
    incoming_arc own = incoming->arcs[index];
    __builtin_prefetch(&engine->blocks.vertices[own.source].block);
    __builtin_prefetch(&engine->blocks.vertices[own.source].position);
    if (!incoming->cells) return;
    /* Whether an arc has a cell is hard to foresee, so one that has none asks for the first. */
    uint32_t tag = is_cell(incoming, own.tag) ? own.tag : incoming->first_cell;
    __builtin_prefetch(&cell_of(incoming, tag)->count);
    __builtin_prefetch(&cell_of(incoming, tag)->twin);
}

/* For the first arcs in `found`. Each pass reads what the one before it has asked for. */
PREFETCHER prefetch_splits(const engine *engine, uint32_t count, uint32_t most) {
    const blocks *blocks = &engine->blocks;
    const incoming_arc *arcs = engine->incoming.arcs;
    if (count > most) count = most;
    for (uint32_t item = 0; item < count; item++)
        prefetch_source(engine, engine->found[item]);
    for (uint32_t item = 0; item < count; item++) {
        const vertex_state *state = blocks->vertices + arcs[engine->found[item]].source;
        __builtin_prefetch(blocks->list + state->block);
        __builtin_prefetch(arcs + state->first_incoming); /* for when it is a splitter itself */
        __builtin_prefetch(blocks->ordering.order + state->position);
    }
    for (uint32_t item = 0; item < count; item++) {
        const vertex_state *state = blocks->vertices + arcs[engine->found[item]].source;
        __builtin_prefetch(blocks->ordering.order + blocks->list[state->block].start);
        __builtin_prefetch(blocks->ordering.gaps + blocks->list[state->block].start);
    }
}

#endif
