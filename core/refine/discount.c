/* The discounted question. A split at degree e tells targets apart only from degree H(e) on. H
 * never falls, so the splits wait in a queue, which is merged with the deaths of arcs. */
#include "core/base/logic.h"
#include "core/base/memory.h"
#include "core/refine/components.h"
#include "core/refine/solvers.h"

typedef struct discounter {
    engine engine;
    components targets;
    cut_queue queue;
    double factor;
    /* 0, the degrees at which blocks have split, and the degree at hand. `blocks.gap` is the index
     * of the last, and the gaps of the ordering index this table, not the graph's. */
    double *degrees;
} discounter;

/* The degree from which a split in the queue counts, or 1 past the last. */
static double due_degree(const discounter *work, uint32_t item) {
    if (item == work->queue.count) return 1;
    uint32_t gap = work->engine.blocks.ordering.gaps[work->queue.positions[item]];
    return discounted(work->factor, work->degrees[gap]);
}

/* Near 1, rounding makes H(e) equal e, and then the splits that these cuts make are due at once. */
static bool cut_all_due(discounter *work, double degree) {
    for (uint32_t end = work->queue.taken; due_degree(work, end) <= degree;) {
        while (due_degree(work, end) <= degree)
            end++;
        if (!cut_queue_take(&work->queue, end, &work->targets)) return false;
    }
    return true;
}

/* Leaves `blocks.gap` just past the last degree in use. */
static void run_degrees(discounter *work) {
    engine *engine = &work->engine;
    if (!engine_flush(engine) || !cut_all_due(work, 0)) return;
    engine->blocks.gap = 1;
    while (!engine_is_discrete(engine)) {
        double death = engine->graph->degrees[engine->level + 1];
        double due = due_degree(work, work->queue.taken);
        double degree = work->degrees[engine->blocks.gap] = death < due ? death : due;
        if (degree == 1) return;
        uint32_t blocks_before = engine->blocks.count;
        /* Deaths come first: an arc that is dead at this degree must not part its source. */
        if (degree == death && !engine_raise_level_over(engine, work->targets.component_of)) return;
        if (!cut_all_due(work, degree)) return;
        engine->blocks.gap += engine->blocks.count > blocks_before;
    }
}

bool refine_discounted(job *job, const graph *graph, const question *question,
                       fuzzy_partition *result) {
    discounter work = {.factor = question->discount};
    engine *engine = &work.engine;
    blocks *blocks = &engine->blocks;
    work.degrees = ALLOCATE(job, (size_t)graph->vertex_count + 1, double);
    work.queue.positions = ALLOCATE(job, graph->vertex_count, sort_word);
    if (engine_begin(job, graph, question, (engine_start){0}, engine) &&
        components_begin(engine, blocks->ordering.order, &work.targets)) {
        blocks->observer = cut_queue_observer(&work.queue);
        run_degrees(&work);
        work.degrees[blocks->gap] = 1;
        for (const block *own = blocks->list; own < blocks->list + blocks->count; own++)
            for (uint32_t position = own->start + 1; position < own->end; position++)
                blocks->ordering.gaps[position] = blocks->gap;
    }
    components_free(&work.targets);
    memory_release(work.queue.positions);
    double *trimmed = memory_resize(job, work.degrees, (size_t)blocks->gap + 1, sizeof(double));
    if (trimmed) work.degrees = trimmed;
    *result = (fuzzy_partition){{0}, work.degrees, blocks->gap, work.degrees};
    if (engine_finish(engine, &result->ordering)) return true;
    fuzzy_partition_free(result);
    return false;
}
