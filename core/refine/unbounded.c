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

/* The blocks are stable with respect to their parents in the last round. So all but the largest
 * block of each parent are splitters. */
static bool split_parents(engine *engine, const vertex_classes *start) {
    const blocks *blocks = &engine->blocks;
    uint32_t *parents = ALLOCATE(engine->job, start->class_count, uint32_t);
    uint32_t *largest = ALLOCATE(engine->job, start->parent_count, uint32_t); /* plus one */
    for (uint32_t number = 0; largest && number < start->class_count; number++) {
        block own = blocks->list[number];
        parents[number] = start->parents[blocks->ordering.order[own.start]];
        uint32_t *best = &largest[parents[number]];
        if (*best == 0 || block_size(own) > block_size(blocks->list[*best - 1])) *best = number + 1;
    }
    bool going = largest;
    for (uint32_t number = 0; going && number < start->class_count; number++)
        going = largest[parents[number]] == number + 1 || add_block(engine, number);
    memory_release(parents);
    memory_release(largest);
    return going && engine_flush(engine);
}

/* Frees `found`. */
static bool run_engine(job *job, const graph *graph, const question *question,
                       vertex_classes *found, ordering *result) {
    engine_start start = {.classes = found->classes, .class_count = found->class_count};
    start.components = found->parents ? found->parents : found->classes;
    start.component_count = found->parents ? found->parent_count : found->class_count;
    if (found->classes && !found->parents && matching_for(graph, question) == MATCH_ANY)
        start.least_rank = first_lost_rank(job, graph, found);
    engine engine;
    bool going = engine_begin(job, graph, question, start, &engine);
    /* The cells of MATCH_HIGHEST are built by taking every block as a splitter. */
    uint32_t next = engine.matching == MATCH_HIGHEST ? 0 : start.class_count;
    memory_release(found->classes);
    found->classes = NULL;
    if (going && next > 0 && found->parents) going = split_parents(&engine, found);
    vertex_classes_free(found);
    while (going && stabilise(&engine, &next) && engine_can_rise(&engine)) {
        engine.blocks.gap = engine.level + 1;
        going = engine_raise_level(&engine);
    }
    return engine_finish(&engine, result);
}

bool refine_unbounded(job *job, const graph *graph, const question *question, uint32_t shortcuts,
                      ordering *result) {
    *result = (ordering){0};
    vertex_classes found = {0};
    if ((shortcuts & SHORTCUT_ROUNDS) && !classify_lowest_level(job, graph, question, &found))
        return false;
    bool is_final = found.classes && !found.parents &&
                    (!has_levels(graph, matching_for(graph, question)) ||
                     found.class_count == graph->vertex_count);
    if (!is_final) return run_engine(job, graph, question, &found, result);
    bool done = ordering_expand(job, found.classes, graph->vertex_count, found.class_count, NULL,
                                graph->top_rank, result);
    vertex_classes_free(&found);
    return done;
}
