/* The engine's storage, and its first blocks and components. */
#include "core/refine/engine.h"

#include "core/base/memory.h"

/* While the first layout is made, gaps tell what begins at each position. */
enum { NEW_COMPONENT = 0, NEW_BLOCK = 1, SAME_BLOCK = 2 };

static bool lay_out(engine *engine, const vertex_classes *start) {
    job *job = engine->job;
    uint32_t vertex_count = engine->graph->vertex_count;
    if (!start->classes) {
        if (!ordering_allocate(job, vertex_count, &engine->ordering)) return false;
        for (uint32_t vertex = 0; vertex < vertex_count; vertex++) {
            engine->ordering.order[vertex] = vertex;
            engine->ordering.gaps[vertex] = vertex ? SAME_BLOCK : NEW_COMPONENT;
        }
        return true;
    }
    ordering classes = {0};
    bool done =
        (!start->parents || ordering_expand(job, start->parents, start->class_count,
                                            start->parent_count, NULL, NEW_BLOCK, &classes)) &&
        ordering_expand(job, start->classes, vertex_count, start->class_count,
                        start->parents ? &classes : NULL, SAME_BLOCK, &engine->ordering);
    ordering_free(&classes);
    return done;
}

static void add_block(engine *engine, uint32_t start, uint32_t end) {
    uint32_t *gaps = engine->ordering.gaps;
    if (gaps[start] == NEW_COMPONENT) engine->components[engine->component_count++].start = start;
    uint32_t number = engine->component_count - 1;
    component *whole = &engine->components[number];
    if (gaps[start] == NEW_BLOCK && engine->blocks[engine->block_count - 1].start == whole->start)
        engine->compound[engine->compound_tail++] = number;
    whole->end = end;
    for (uint32_t position = start; position < end; position++) {
        engine->places[engine->ordering.order[position]] =
            (vertex_place){engine->block_count, position};
        gaps[position] = position == start ? 0 : engine->graph->top_rank;
    }
    engine->blocks[engine->block_count++] = (block){start, start, end, number};
    if (end - start == 1) set_alone(engine, engine->ordering.order[start]);
}

bool engine_begin(engine *engine, vertex_classes *start) {
    job *job = engine->job;
    uint32_t vertex_count = engine->graph->vertex_count;
    bool from_nothing = !start->classes;
    lay_out(engine, start);
    vertex_classes_free(start);
    engine->free_cell = FBISIM_NONE;
    engine->splitter = (component){0, vertex_count};
    engine->places = ALLOCATE(job, vertex_count, vertex_place);
    engine->alone = ALLOCATE(job, vertex_count / 64 + 1, uint64_t);
    engine->blocks = ALLOCATE(job, vertex_count, block);
    engine->touched = ALLOCATE(job, vertex_count / 2 + 1, uint32_t);
    engine->components = ALLOCATE(job, vertex_count, component);
    /* Each split queues at most one component. */
    engine->compound = ALLOCATE(job, vertex_count, uint32_t);
    if (job->status != FBISIM_OK) return false;
    for (uint32_t position = 0, end = 1; position < vertex_count; position = end++) {
        while (end < vertex_count && engine->ordering.gaps[end] == SAME_BLOCK)
            end++;
        add_block(engine, position, end);
    }
    if (!engine_index(engine, from_nothing)) return false;
    engine_split_by_events(engine);
    return true;
}

bool engine_progress(engine *engine) {
    if (engine->work < engine->next_progress) return true;
    engine->next_progress =
        engine->work + 4 * (uint64_t)engine->job->options.tuning.progress_interval;
    /* The work ends when either of these reaches 1. */
    double parted = (double)engine->block_count / engine->graph->vertex_count;
    double risen = (double)engine->level / engine->graph->top_rank;
    return job_progress(engine->job, parted > risen ? parted : risen);
}

bool engine_finish(engine *engine, ordering *result) {
    void *arrays[] = {
        engine->places,         engine->alone,
        engine->blocks,         engine->touched,
        engine->components,     engine->compound,
        engine->incoming_first, engine->incoming,
        engine->incoming_ranks, engine->cells,
        engine->events,         engine->first_event,
        engine->noted_labels,   engine->deaths,
        engine->deaths_end,     engine->replayed_component,
    };
    for (size_t index = 0; index < sizeof arrays / sizeof *arrays; index++)
        memory_release(arrays[index]);
    uint64_t *work = engine->job->options.tuning.work;
    if (work) *work += engine->work;
    if (engine->job->status != FBISIM_OK) ordering_free(&engine->ordering);
    *result = engine->ordering;
    return engine->job->status == FBISIM_OK;
}
