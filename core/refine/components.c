/* Cuts components, and hands the smaller parts to the engine. */
#include "core/refine/components.h"

#include "core/base/memory.h"

bool components_begin(engine *engine, const uint32_t *order, components *result) {
    uint32_t vertex_count = engine->graph->vertex_count;
    *result = (components){.engine = engine, .order = order, .count = 1};
    result->component_of = ALLOCATE(engine->job, vertex_count, uint32_t);
    result->ranges = ALLOCATE(engine->job, vertex_count, range);
    if (!result->ranges) return false;
    result->ranges[0] = (range){0, vertex_count};
    return engine_add_splitter(engine, order, result->ranges[0]);
}

void components_free(components *components) {
    memory_release(components->component_of);
    memory_release(components->ranges);
}

bool components_cut(components *components, uint32_t position) {
    const uint32_t *order = components->order;
    range *whole = &components->ranges[components->component_of[order[position]]];
    const range front = {whole->start, position};
    const range back = {position, whole->end};
    bool takes_front =
        (position - front.start <= back.end - position) != components->engine->blocks.takes_larger;
    const range part = takes_front ? front : back;
    components->remainder = *whole = takes_front ? back : front;
    for (uint32_t index = part.start; index < part.end; index++)
        components->component_of[order[index]] = components->count;
    components->ranges[components->count++] = part;
    return engine_add_splitter(components->engine, order, part);
}

bool components_cut_all(components *components, sort_word *positions, uint32_t count) {
    enum { LOOK_AHEAD = 16 };
    sort_keys(positions, NULL, count);
    for (uint32_t item = 0; item < count && !engine_is_discrete(components->engine); item++) {
        if (count - item > LOOK_AHEAD)
            __builtin_prefetch(components->component_of +
                               components->order[(uint32_t)positions[item + LOOK_AHEAD]]);
        if (!components_cut(components, (uint32_t)positions[item])) return false;
    }
    return engine_flush(components->engine);
}

static void queue_split(void *context, uint32_t start, uint32_t middle, uint32_t end) {
    (void)start;
    (void)end;
    cut_queue *queue = context;
    queue->positions[queue->count++] = middle;
}

split_observer cut_queue_observer(cut_queue *queue) {
    return (split_observer){queue_split, queue};
}

bool cut_queue_take(cut_queue *queue, uint32_t end, components *components) {
    uint32_t start = queue->taken;
    queue->taken = end;
    return components_cut_all(components, queue->positions + start, end - start);
}
