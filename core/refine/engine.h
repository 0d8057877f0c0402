/* The splitter loop: one Paige-Tarjan run during which arcs die in the order of their ranks.
 *
 * level      the rank being worked on. An arc is live while its rank is above it.
 * block      a class of the partition so far: a leaf of the paper's tree B.
 * component  a union of blocks (the paper's partition P). Every block is stable with respect to
 *            every component: for each label, all of its vertices have a live arc into it, or none.
 * splitter   the smaller part of a component, as it becomes a component of its own.
 * cell       counts the live arcs with one source and one label into one component.
 *
 * Blocks and components are ranges of one permutation (Valmari's refinable partition). */
#ifndef FBISIM_CORE_REFINE_ENGINE_H
#define FBISIM_CORE_REFINE_ENGINE_H

#include "core/base/sort.h"
#include "core/graph/ordering.h"
#include "core/refine/shortcuts/rounds.h"
#include "core/refine/split.h"

/* In place of a cell's number. */
#define ONLY_ARC (UINT32_MAX - 1) /* a cell of one arc, which needs no storage */
#define DEAD_ARC (UINT32_MAX - 2)

typedef struct vertex_place {
    uint32_t block, position;
} vertex_place;

typedef struct block {
    uint32_t start, marked_end, end; /* marked vertices come first */
    uint32_t component;
} block;

typedef struct component {
    uint32_t start, end;
} component;

typedef struct incoming_arc {
    uint32_t source, label, cell;
} incoming_arc;

typedef struct cell {
    uint32_t count;
    uint32_t twin; /* its share in the splitter during a step; the next free cell; or FBISIM_NONE */
} cell;

/* A vertex to mark, on its label's list. `cell` is what remains outside the splitter. */
typedef struct event {
    uint32_t source, cell, next;
} event;

typedef struct engine {
    job *job;
    const graph *graph;
    uint32_t level;
    uint32_t least_label; /* arcs with a lower label are left out */

    ordering ordering;
    vertex_place *places;
    uint64_t *alone; /* a bit for each vertex that has a block to itself, and so is settled */
    block *blocks;
    uint32_t block_count;
    uint32_t *touched; /* the blocks that have marked vertices */
    uint32_t touched_count;
    uint32_t *times; /* if they are recorded */
    uint32_t time;
    split *splits; /* likewise */
    /* What the events noted stand for: arcs into the splitter, or with `losing`, the lack of them.
     */
    component splitter, remainder;
    bool losing;

    component *components;
    uint32_t component_count;
    uint32_t *compound; /* exactly the components of several blocks, from head to tail */
    uint32_t compound_head, compound_tail;
    /* Set when an earlier result's splits are replayed: components are then ranges of its order,
     * and have nothing to do with blocks. */
    uint32_t *replayed_component;

    uint32_t *incoming_first;
    incoming_arc *incoming;   /* by target, leaving out sources that were settled at the start */
    uint32_t *incoming_ranks; /* until `deaths` is built */
    cell *cells;
    uint32_t cell_count, free_cell;
    event *events;
    uint32_t event_count;
    uint32_t *first_event; /* for each label; event 0 stands for none */
    uint32_t *noted_labels;
    uint32_t noted_label_count;

    sort_word *deaths;    /* a target above an incoming arc's index, by rising rank */
    uint32_t *deaths_end; /* for each rank */

    uint64_t work, next_progress;
} engine;

static inline bool is_alone(const engine *engine, uint32_t vertex) {
    return engine->alone[vertex / 64] >> (vertex % 64) & 1;
}

static inline void set_alone(engine *engine, uint32_t vertex) {
    engine->alone[vertex / 64] |= (uint64_t)1 << (vertex % 64);
}

static inline void note_event(engine *engine, uint32_t label, uint32_t source, uint32_t cell) {
    uint32_t next = engine->first_event[label];
    if (next == 0) engine->noted_labels[engine->noted_label_count++] = label;
    engine->events[++engine->event_count] = (event){source, cell, next};
    engine->first_event[label] = engine->event_count;
}

static inline void free_cell(engine *engine, uint32_t number) {
    engine->cells[number].twin = engine->free_cell;
    engine->free_cell = number;
}

/* Sets up an engine whose job, graph and least label are filled in, from the classes that rounds
 * have found (which it frees) or from none. Afterwards the blocks are stable with respect to the
 * components, at level 0. Call engine_finish whether or not this succeeds. */
bool engine_begin(engine *engine, vertex_classes *start);
/* Frees all, but for the ordering, which goes to `result` unless the job has failed. */
bool engine_finish(engine *engine, ordering *result);

/* Builds `incoming` and the cells, and with `note_labels` an event for each vertex and label. */
bool engine_index(engine *engine, bool note_labels);

/* Splits the blocks by the events noted, label by label. */
void engine_split_by_events(engine *engine);
/* Restores stability after these vertices have left their component for one of their own. */
void engine_split_by(engine *engine, const uint32_t *splitter, uint32_t count);
/* Takes splitters until every component is one block. Fails only if cancelled. */
bool engine_stabilise(engine *engine);
/* Reports progress, if enough work has been done since the last time. */
bool engine_progress(engine *engine);

/* Lists the arcs that are yet to die. */
bool engine_list_deaths(engine *engine);
/* Goes to the next level: kills its arcs, and restores stability with respect to the components. */
void engine_raise_level(engine *engine);

static inline bool engine_is_done(const engine *engine) {
    return engine->level + 1 == engine->graph->top_rank ||
           engine->block_count == engine->graph->vertex_count;
}

#endif
