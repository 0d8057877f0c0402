/* Takes a batch of splitters: finds the arcs into them, and turns those into events. */
#include "core/refine/engine/events.h"
#include "core/refine/engine/prefetch.h"

enum { FEW_ARCS = 8 };

/* Lists in `found`, from `count` on, the arcs that can still split a block and lead to the
 * splitter's vertices from `*next` on. Stops once BATCH_ARCS are listed, and returns the new count.
 * Dead arcs are passed over, not removed: the bound counts all arcs into the smaller half anyway.
 * They must never mark their sources, which is where section 5 of the paper goes wrong. */
static uint32_t find_arcs(engine *engine, splitter own, uint32_t *next, uint32_t count) {
    const vertex_state *states = engine->blocks.vertices;
    const incoming_arc *arcs = engine->incoming.arcs;
    uint32_t *found = engine->found;
    uint64_t visited = 0;
    uint32_t item = *next;
    for (; item < own.count && count < BATCH_ARCS; item++) {
        if (own.count - item > 2 * LOOK_AHEAD)
            prefetch_bounds(engine, own.vertices[item + 2 * LOOK_AHEAD]);
        if (own.count - item > LOOK_AHEAD) prefetch_arcs(engine, own.vertices[item + LOOK_AHEAD]);
        uint32_t index = states[own.vertices[item]].first_incoming;
        uint32_t end = states[own.vertices[item] + 1].first_incoming;
        visited += end - index + 1;
        for (; index < end; index++) {
            found[count] = index;
            count += (arcs[index].tag != DEAD_ARC) & !is_alone(&engine->blocks, arcs[index].source);
        }
    }
    engine->work += visited;
    *next = item;
    return count;
}

/* Moves a live arc from its cell to that cell's twin in the splitter. No arc is repeated, so a twin
 * in a splitter of one vertex has one arc. */
static inline void move_to_twin(engine *engine, incoming_arc *moved, bool into_one_vertex) {
    incoming_arcs *incoming = &engine->incoming;
    cell *old = cell_of(incoming, moved->tag);
    old->count--;
    if (old->twin == FBISIM_NONE) {
        note_event(engine, old->label, moved->source, moved->tag);
        old->twin =
            into_one_vertex || old->count == 0 ? old->label : cell_create(incoming, old->label);
    }
    moved->tag = old->twin;
    if (is_cell(incoming, old->twin)) cell_of(incoming, old->twin)->count++;
}

/* `arcs` is one splitter's part of the `count` that were found. */
static void note_arcs(engine *engine, range arcs, uint32_t count, bool into_one_vertex) {
    const uint32_t *found = engine->found;
    bool names_arcs = engine->matching != MATCH_ANY;
    for (uint32_t item = arcs.start; item < arcs.end; item++) {
        if (count - item > LOOK_AHEAD) prefetch_source(engine, found[item + LOOK_AHEAD]);
        incoming_arc *own = engine->incoming.arcs + found[item];
        if (is_cell(&engine->incoming, own->tag))
            move_to_twin(engine, own, into_one_vertex);
        else
            note_event(engine, own->tag, own->source, names_arcs ? found[item] : own->tag);
    }
}

/* If a splitter's arcs all come from different blocks, each parts its source from the others and
 * does no more. The sources are then alone, so their cells no longer matter. Returns false, and
 * does nothing, if that is not so, or if there is an observer, which may ask for reasons. */
static inline bool isolate_sources(engine *engine, range found) {
    blocks *blocks = &engine->blocks;
    const incoming_arc *arcs = engine->incoming.arcs;
    if (found.end - found.start > FEW_ARCS || blocks->observer.tell || blocks->takes_larger)
        return false;
    uint64_t seen = 0;
    uint64_t shared = 0; /* a false alarm only costs time */
    for (uint32_t item = found.start; item < found.end; item++) {
        uint32_t number = blocks->vertices[arcs[engine->found[item]].source].block;
        shared |= seen & (uint64_t)1 << number % 64;
        seen |= (uint64_t)1 << number % 64;
    }
    if (shared) return false;
    for (uint32_t item = found.start; item < found.end; item++)
        blocks_isolate(blocks, arcs[engine->found[item]].source);
    return true;
}

/* Takes splitters from `start` on until they have BATCH_ARCS arcs. Returns the first one left. */
static uint32_t take_splitters(engine *engine, uint32_t start) {
    uint32_t ends[SPLITTER_BATCH];
    uint32_t count = 0;
    uint32_t stop = start;
    uint32_t next = 0; /* in the last of them */
    for (; stop < engine->waiting_count && count < BATCH_ARCS; stop++) {
        next = 0;
        ends[stop] = count = find_arcs(engine, engine->waiting[stop], &next, count);
    }
    /* A splitter that did not fit must come first, or the splits of others would permute its rest.
     */
    if (stop > start + 1 && next < engine->waiting[stop - 1].count) {
        count = ends[--stop - 1];
        next = engine->waiting[stop - 1].count;
    }
    prefetch_splits(engine, count, stop > start + 1 ? BATCH_LOOK_AHEAD : LOOK_AHEAD);
    for (uint32_t number = start, done = 0; number < stop; done = ends[number++]) {
        splitter own = engine->waiting[number];
        if (done == ends[number]) continue;
        bool is_whole = number + 1 < stop || next == own.count;
        if (is_whole && isolate_sources(engine, (range){done, ends[number]})) continue;
        note_arcs(engine, (range){done, ends[number]}, count, own.count == 1);
        while (number + 1 == stop && next < own.count) {
            count = find_arcs(engine, own, &next, 0);
            note_arcs(engine, (range){0, count}, count, false);
        }
        split_by_events(engine, INTO_SPLITTER);
    }
    return stop;
}

bool engine_flush(engine *engine) {
    for (uint32_t number = 0; number < engine->waiting_count; number++) {
        splitter own = engine->waiting[number];
        for (uint32_t item = 0; item < own.count && item < LOOK_AHEAD; item++)
            prefetch_arcs(engine, own.vertices[item]);
    }
    for (uint32_t next = 0; next < engine->waiting_count && !engine_is_discrete(engine);)
        next = take_splitters(engine, next);
    engine->waiting_count = 0;
    return engine->work < engine->next_progress || engine_progress(engine);
}
