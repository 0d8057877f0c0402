/* The plain question: one Paige-Tarjan run, during which arcs die in the order of their ranks.
 * Each new block is the smaller part of a split, and serves as a splitter as soon as its turn
 * comes. When none is waiting, the components are the blocks. */
#include "core/base/memory.h"
#include "core/refine/engine/engine.h"
#include "core/refine/shortcuts/floor.h"
#include "core/refine/solvers.h"

static bool add_block(engine *engine, uint32_t number) {
    block own = engine->blocks.list[number];
    return engine_add_splitter(engine, engine->blocks.ordering.order, (range){own.start, own.end});
}

/* Takes the blocks from `*next` on as splitters, and those that this makes. */
static bool stabilise(engine *engine, uint32_t *next) {
    while (*next < engine->blocks.count && !engine_is_discrete(engine))
        if (!add_block(engine, (*next)++) ||
            (*next == engine->blocks.count && !engine_flush(engine)))
            return false;
    return true;
}

/* Frees `found`. */
static bool run_engine(job *job, const graph *graph, const question *question,
                       vertex_classes *found, ordering *result) {
    engine_start start = {.classes = found->classes, .class_count = found->class_count};
    if (found->is_stable) {
        start.components = found->classes;
        start.component_count = found->class_count;
        if (matching_for(graph, question) == MATCH_ANY)
            start.least_rank = first_lost_rank(job, graph, found);
    }
    engine engine;
    bool going = engine_begin(job, graph, question, start, &engine);
    /* Blocks that are not known to be stable start in one component, and each is a splitter. */
    uint32_t next = start.component_count;
    vertex_classes_free(found);
    while (going && stabilise(&engine, &next) && engine_can_rise(&engine)) {
        engine.blocks.gap = engine.level + 1;
        going = engine_raise_level(&engine);
    }
    return engine_finish(&engine, result);
}

bool refine_unbounded(job *job, const graph *graph, const question *question,
                      vertex_classes *lowest, ordering *result) {
    *result = (ordering){0};
    if (!lowest->is_final) return run_engine(job, graph, question, lowest, result);
    return ordering_expand(job, lowest->classes, graph->vertex_count, lowest->class_count, NULL,
                           graph->top_rank, result);
}
