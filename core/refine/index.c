/* Turns the graph's arcs round, and gives each its cell. */
#include "core/base/memory.h"
#include "core/refine/engine.h"

enum { LOOK_AHEAD = 16 };

/* The cell into one component, for the run of arcs (one source, one label) that ends at `run`. */
typedef struct tally {
    uint32_t run, cell;
} tally;

/* Counts each target's arcs two places after its own in `incoming_first`, so that filling can use
 * the place after its own as a cursor. Returns how many arcs take part. */
static uint32_t count_incoming(engine *engine) {
    const graph *graph = engine->graph;
    uint32_t *counts = engine->incoming_first + 2;
    for (uint32_t source = 0; source < graph->vertex_count; source++) {
        if (is_alone(engine, source)) continue;
        for (uint32_t index = graph->first[source], end = graph->first[source + 1]; index < end;
             index++)
            counts[graph->arcs[index].target] += graph->arcs[index].label >= engine->least_label;
    }
    uint32_t total = 0;
    for (uint32_t target = 0, count = graph->vertex_count; target < count; target++)
        counts[target] = total += counts[target];
    return total;
}

static tally *tally_for(const engine *engine, tally *tallies, uint32_t index) {
    if (engine->component_count == 1) return tallies;
    uint32_t target = engine->graph->arcs[index].target;
    return &tallies[engine->blocks[engine->places[target].block].component];
}

static void count_cells(engine *engine, tally *tallies, uint32_t start, uint32_t end) {
    for (uint32_t index = start; index < end; index++) {
        tally *own = tally_for(engine, tallies, index);
        if (own->run != end) {
            *own = (tally){end, ONLY_ARC};
        } else if (own->cell == ONLY_ARC) {
            own->cell = engine->cell_count++;
            engine->cells[own->cell] = (cell){2, FBISIM_NONE};
        } else {
            engine->cells[own->cell].count++;
        }
    }
}

static void index_run(engine *engine, tally *tallies, uint32_t source, uint32_t start,
                      uint32_t end) {
    const graph *graph = engine->graph;
    uint32_t *next = engine->incoming_first + 1;
    if (end - start > 1) count_cells(engine, tallies, start, end);
    for (uint32_t index = start; index < end; index++) {
        if (graph->arc_count - index > 2 * LOOK_AHEAD) {
            uint32_t far = graph->arcs[index + 2 * LOOK_AHEAD].target;
            __builtin_prefetch(next + far, 1);
            __builtin_prefetch(engine->places + far);
            __builtin_prefetch(engine->incoming + next[graph->arcs[index + LOOK_AHEAD].target], 1);
        }
        uint32_t place = next[graph->arcs[index].target]++;
        uint32_t cell = end - start > 1 ? tally_for(engine, tallies, index)->cell : ONLY_ARC;
        engine->incoming[place] = (incoming_arc){source, graph->arcs[index].label, cell};
        if (graph->ranks) engine->incoming_ranks[place] = graph->ranks[index];
    }
}

bool engine_index(engine *engine, bool note_labels) {
    job *job = engine->job;
    const graph *graph = engine->graph;
    engine->incoming_first = ALLOCATE(job, (size_t)graph->vertex_count + 2, uint32_t);
    if (!engine->incoming_first) return false;
    uint32_t count = count_incoming(engine);
    engine->incoming = ALLOCATE(job, count, incoming_arc);
    if (graph->ranks) engine->incoming_ranks = ALLOCATE(job, count, uint32_t);
    /* A cell in use has an arc, or has just lost its arcs: one that needs no cell now, or several
     * that share a twin. */
    engine->cells = ALLOCATE(job, count, cell);
    engine->events = ALLOCATE(job, (size_t)count + 1, event);
    engine->first_event = ALLOCATE(job, graph->label_count, uint32_t);
    engine->noted_labels = ALLOCATE(job, graph->label_count, uint32_t);
    tally *tallies = ALLOCATE(job, engine->component_count, tally);
    if (!tallies) return false;
    for (uint32_t source = 0; source < graph->vertex_count; source++) {
        if (is_alone(engine, source)) continue;
        for (uint32_t start = graph->first[source], end = start + 1;
             start < graph->first[source + 1]; start = end++) {
            uint32_t label = graph->arcs[start].label;
            while (end < graph->first[source + 1] && graph->arcs[end].label == label)
                end++;
            if (label < engine->least_label) continue;
            index_run(engine, tallies, source, start, end);
            if (note_labels) note_event(engine, label, source, ONLY_ARC);
        }
    }
    memory_release(tallies);
    engine->work += (uint64_t)count + graph->vertex_count;
    return true;
}
