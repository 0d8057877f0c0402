/* Bounded depth. Z(k + 1) is what the engine finds when its components are not its own blocks but
 * the classes of Z(k), split as Z(k) split them and always by the smaller half. */
#include "core/base/memory.h"
#include "core/refine/engine.h"
#include "core/refine/refine.h"

static void replay_split(engine *engine, const ordering *previous, uint32_t position) {
    const uint32_t *order = previous->order;
    component *whole = &engine->components[engine->replayed_component[order[position]]];
    component part = {position, whole->end};
    if ((position - whole->start <= whole->end - position) !=
        engine->job->options.tuning.split_off_larger) {
        part = (component){whole->start, position};
        whole->start = position;
    } else {
        whole->end = position;
    }
    for (uint32_t index = part.start; index < part.end; index++)
        engine->replayed_component[order[index]] = engine->component_count;
    engine->components[engine->component_count++] = part;
    engine_split_by(engine, order + part.start, part.end - part.start);
}

/* `splits` has a rank above a position for each gap of `previous`, in rising order. */
static void replay_levels(engine *engine, const ordering *previous, const sort_word *splits) {
    const sort_word *end = splits + previous->count - 1;
    while (engine_progress(engine)) {
        if (splits < end && *splits >> 32 == engine->level && engine->block_count < previous->count)
            replay_split(engine, previous, (uint32_t)*splits++);
        else if (!engine_is_done(engine) && (engine->deaths || engine_list_deaths(engine)))
            engine_raise_level(engine);
        else
            return;
    }
}

/* With no previous result, nothing is replayed. */
static bool replay(job *job, const graph *graph, uint32_t least_label, const ordering *previous,
                   ordering *result) {
    engine engine = {.job = job, .graph = graph, .least_label = least_label};
    vertex_classes none = {0};
    engine.replayed_component = ALLOCATE(job, graph->vertex_count, uint32_t);
    sort_word *splits = ALLOCATE(job, graph->vertex_count, sort_word);
    if (engine_begin(&engine, &none)) {
        for (uint32_t position = 1; position < graph->vertex_count; position++)
            splits[position - 1] =
                (uint64_t)(previous ? previous->gaps[position] : graph->top_rank) << 32 | position;
        sort_keys(splits, NULL, graph->vertex_count - 1);
        replay_levels(&engine, previous ? previous : &engine.ordering, splits);
    }
    memory_release(splits);
    return engine_finish(&engine, result);
}

bool refine_step(job *job, const graph *graph, const question *question, const ordering *previous,
                 ordering *result) {
    (void)question;
    return replay(job, graph, previous ? 0 : graph->step_label_count, previous, result);
}
