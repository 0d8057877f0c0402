/* Bounded depth. Z(k + 1) is what the engine finds when its components are not its own blocks but
 * the classes of Z(k). */
#include "core/base/memory.h"
#include "core/refine/components.h"
#include "core/refine/solvers.h"

/* Up to this depth, taking the steps costs no more than asking whether they are needed. */
enum { FEW_STEPS = 4 };

/* Z(0) compares vertex labels alone, and no target is ever told from another. */
static bool compare_labels(job *job, const graph *graph, const question *question,
                           ordering *result) {
    engine engine;
    engine_start start = {.least_label = graph->step_label_count};
    uint32_t *component_of = NULL;
    if (engine_begin(job, graph, question, start, &engine))
        component_of = ALLOCATE(job, graph->vertex_count, uint32_t);
    bool going = component_of &&
                 engine_add_splitter(&engine, engine.blocks.ordering.order,
                                     (range){0, graph->vertex_count}) &&
                 engine_flush(&engine);
    while (going && engine.incoming.count > 0 && engine_can_rise(&engine)) {
        engine.blocks.gap = engine.level + 1;
        going = engine_raise_level_over(&engine, component_of);
    }
    memory_release(component_of);
    return engine_finish(&engine, result);
}

/* Later steps only refine, so the blocks can start as the classes of "previous > 0". */
static bool begin_after(job *job, const graph *graph, const question *question,
                        const ordering *previous, engine *result) {
    uint32_t *classes = ALLOCATE(job, graph->vertex_count, uint32_t);
    engine_start start = {.classes = classes};
    for (uint32_t position = 0; classes && position < previous->count; position++) {
        start.class_count += previous->gaps[position] == 0;
        classes[previous->order[position]] = start.class_count - 1;
    }
    bool done = engine_begin(job, graph, question, start, result);
    memory_release(classes);
    return done;
}

/* Cuts the components where `previous` has its gaps, level by level. `cuts` is scratch. */
static void replay_gaps(engine *engine, const ordering *previous, components *targets,
                        sort_word *cuts) {
    uint32_t count = 0;
    for (uint32_t position = 1; position < previous->count; position++)
        if (previous->gaps[position] < engine->graph->top_rank)
            cuts[count++] = (uint64_t)previous->gaps[position] << 32 | position;
    sort_keys(cuts, NULL, count);
    for (uint32_t start = 0, end = 0;; start = end) {
        while (end < count && cuts[end] >> 32 == engine->level)
            end++;
        if (!components_cut_all(targets, cuts + start, end - start) || !engine_can_rise(engine))
            return;
        engine->blocks.gap = engine->level + 1;
        if (!engine_raise_level_over(engine, targets->component_of)) return;
    }
}

bool refine_step(job *job, const graph *graph, const question *question, const ordering *previous,
                 ordering *result) {
    if (!previous) return compare_labels(job, graph, question, result);
    engine engine;
    components targets = {0};
    sort_word *cuts = ALLOCATE(job, graph->vertex_count, sort_word);
    if (begin_after(job, graph, question, previous, &engine) &&
        components_begin(&engine, previous->order, &targets))
        replay_gaps(&engine, previous, &targets, cuts);
    components_free(&targets);
    memory_release(cuts);
    return engine_finish(&engine, result);
}

/* Where no arc dies, one engine takes all the steps: the splits of each step are the cuts of the
 * next. That costs O((m + n) log n) whatever the depth. */
static bool step_in_one_run(job *job, const graph *graph, const question *question,
                            const ordering *labels, ordering *result) {
    engine engine;
    components targets = {0};
    cut_queue queue = {.positions = ALLOCATE(job, graph->vertex_count, sort_word)};
    bool going = begin_after(job, graph, question, labels, &engine) &&
                 components_begin(&engine, engine.blocks.ordering.order, &targets);
    for (uint32_t number = 1; going && number < engine.blocks.count; number++)
        queue.positions[queue.count++] = engine.blocks.list[number].start;
    engine.blocks.observer = cut_queue_observer(&queue);
    for (uint32_t step = 0; going && step < question->depth; step++)
        going = cut_queue_take(&queue, queue.count, &targets) && queue.taken < queue.count;
    components_free(&targets);
    memory_release(queue.positions);
    return engine_finish(&engine, result);
}

/* A cut has one class more than there are gaps below it. So a refinement that changes any cut has
 * a lower sum. */
static uint64_t sum_of_gaps(const ordering *ordering) {
    uint64_t sum = 0;
    for (uint32_t index = 0; index < ordering->count; index++)
        sum += ordering->gaps[index];
    return sum;
}

/* Replaces Z(0) in `result` by Z(depth). */
static bool step_one_by_one(job *job, const graph *graph, const question *question,
                            ordering *result) {
    bool changed = true;
    for (uint32_t step = 0; changed && step < question->depth; step++) {
        ordering previous = *result;
        changed = refine_step(job, graph, question, &previous, result) &&
                  sum_of_gaps(result) != sum_of_gaps(&previous);
        ordering_free(&previous);
    }
    return job->status == FBISIM_OK;
}

static uint32_t deeper_end(const uint32_t *depths, uint32_t start, uint32_t end) {
    return depths[start] > depths[end] ? depths[start] : depths[end];
}

/* Finds Z, and returns whether it is Z(depth) too. A split shows at one step more than the splits
 * that set its targets apart, and no sooner than those that set its block apart. `result` is left
 * empty if some split may need more than the depth. */
static bool is_deep_enough(job *job, const graph *graph, const question *question,
                           ordering *result) {
    split *splits = ALLOCATE(job, graph->vertex_count, split);
    uint32_t *depths = ALLOCATE(job, (size_t)graph->vertex_count + 1, uint32_t); /* by middle */
    bool enough = depths && refine_listing_splits(job, graph, question, result, splits);
    for (const split *own = splits; enough && own->middle > 0; own++) {
        uint32_t of_block = deeper_end(depths, own->start, own->end);
        uint32_t of_cause = deeper_end(depths, own->cause.target_start, own->cause.target_end) + 1;
        depths[own->middle] = of_block > of_cause ? of_block : of_cause;
        enough = depths[own->middle] <= question->depth;
    }
    if (!enough) ordering_free(result);
    memory_release(splits);
    memory_release(depths);
    return enough;
}

bool refine_bounded(job *job, const graph *graph, const question *question, ordering *result) {
    *result = (ordering){0};
    bool in_one_run = !has_levels(graph, matching_for(graph, question));
    if (!in_one_run && question->depth > FEW_STEPS && is_deep_enough(job, graph, question, result))
        return true;
    if (!compare_labels(job, graph, question, result)) return false;
    if (!in_one_run || question->depth == 0) return step_one_by_one(job, graph, question, result);
    ordering labels = *result;
    bool done = step_in_one_run(job, graph, question, &labels, result);
    ordering_free(&labels);
    return done;
}
