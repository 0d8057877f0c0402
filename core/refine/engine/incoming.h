/* The graph's arcs by target, and the cells that count them. */
#ifndef FBISIM_CORE_REFINE_ENGINE_INCOMING_H
#define FBISIM_CORE_REFINE_ENGINE_INCOMING_H

#include "core/graph/graph.h"
#include "core/refine/engine/blocks.h"

/* A tag below `first_cell` is the arc's label: the arc is the only one of its cell, or no cells are
 * kept. Any other tag stands for a cell, which has the label, or is DEAD_ARC. */
typedef struct incoming_arc {
    uint32_t source, tag;
} incoming_arc;

#define DEAD_ARC UINT32_MAX

typedef struct cell {
    uint32_t count, label;
    /* The tag of its share in the splitter at hand, or of the next free cell; or FBISIM_NONE. */
    uint32_t twin;
} cell;

typedef struct incoming_arcs {
    uint32_t count;
    incoming_arc *arcs; /* by target, from each `first_incoming` on */
    uint32_t *ranks;    /* for each arc, if the graph has ranks */
    cell *cells;
    uint32_t first_cell, unused_cell, free_cell; /* tags */
} incoming_arcs;

/* Which arcs to take. Those of a vertex that is alone are left out too. */
typedef struct arc_choice {
    const graph *graph;
    const blocks *blocks; /* gets its `first_incoming` filled in */
    uint32_t least_label, least_rank;
    bool with_cells;
    const uint32_t *components; /* for each vertex; not read unless there are several */
    uint32_t component_count;
} arc_choice;

/* Call incoming_free whether or not this succeeds. */
bool incoming_build(job *job, const arc_choice *choice, incoming_arcs *result);
void incoming_free(incoming_arcs *incoming);

static inline bool is_cell(const incoming_arcs *incoming, uint32_t tag) {
    return tag >= incoming->first_cell;
}

static inline cell *cell_of(const incoming_arcs *incoming, uint32_t tag) {
    return incoming->cells + (tag - incoming->first_cell);
}

/* Returns its tag. */
static inline uint32_t cell_create(incoming_arcs *incoming, uint32_t label) {
    uint32_t tag = incoming->free_cell;
    if (tag == FBISIM_NONE)
        tag = incoming->unused_cell++;
    else
        incoming->free_cell = cell_of(incoming, tag)->twin;
    *cell_of(incoming, tag) = (cell){0, label, FBISIM_NONE};
    return tag;
}

static inline void cell_release(incoming_arcs *incoming, uint32_t tag) {
    cell_of(incoming, tag)->twin = incoming->free_cell;
    incoming->free_cell = tag;
}

#endif
