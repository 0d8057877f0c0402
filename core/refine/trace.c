/* A run that lists its splits and their causes, for explanations. Components are cut where blocks
 * were split, oldest first, so each set of targets is one side of an earlier split. */
#include <string.h>

#include "core/base/memory.h"
#include "core/refine/components.h"
#include "core/refine/refine.h"

typedef struct tracer {
    engine engine;
    components targets;
    split *splits;
    uint32_t split_count;
} tracer;

static void list_split(void *context, uint32_t start, uint32_t middle, uint32_t end) {
    tracer *work = context;
    marking_reason reason = work->engine.reason;
    const components *targets = &work->targets;
    range into = targets->ranges[targets->count - 1];
    if (reason.evidence == INTO_REMAINDER) into = targets->remainder;
    if (reason.evidence == LOST_ARCS) into = targets->ranges[reason.component];
    split_cause cause = {reason.label, reason.level, into.start, into.end,
                         reason.evidence == LOST_ARCS};
    work->splits[work->split_count++] = (split){start, middle, end, cause};
}

/* Takes one splitter at a time, so that the observer knows which. */
static bool stabilise(tracer *work) {
    bool going = engine_flush(&work->engine);
    while (going && work->targets.count <= work->split_count && !engine_is_discrete(&work->engine))
        going = components_cut(&work->targets, work->splits[work->targets.count - 1].middle) &&
                engine_flush(&work->engine);
    return going;
}

bool refine_listing_splits(job *job, const graph *graph, const question *question, ordering *result,
                           split *splits) {
    tracer work = {.splits = splits};
    engine *engine = &work.engine;
    bool going = engine_begin(job, graph, question, (engine_start){0}, engine) &&
                 components_begin(engine, engine->blocks.ordering.order, &work.targets);
    engine->blocks.observer = (split_observer){list_split, &work};
    while (going && stabilise(&work) && engine_can_rise(engine)) {
        engine->blocks.gap = engine->level + 1;
        going = engine_raise_level_over(engine, work.targets.component_of);
    }
    components_free(&work.targets);
    return engine_finish(engine, result);
}

bool refine_recording(job *job, const graph *graph, const question *question, ordering *result,
                      uint32_t **times) {
    *result = (ordering){0};
    *times = ALLOCATE(job, graph->vertex_count, uint32_t);
    split *splits = ALLOCATE(job, graph->vertex_count, split);
    bool done = splits && refine_listing_splits(job, graph, question, result, splits);
    if (done) {
        memset(*times, 0xFF, graph->vertex_count * sizeof **times);
        for (uint32_t time = 0; splits[time].middle > 0; time++)
            (*times)[splits[time].middle] = time;
    } else {
        memory_release(*times);
        *times = NULL;
    }
    memory_release(splits);
    return done;
}
