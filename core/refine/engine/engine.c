/* The engine's storage and its reports of progress. */
#include "core/refine/engine/engine.h"

#include "core/base/memory.h"

matching matching_for(const graph *graph, const question *question) {
    bool by_rank = question_has(question, FBISIM_CRISP) && graph->ranks;
    if (question_has(question, FBISIM_COUNTING)) return by_rank ? MATCH_COUNT_BY_RANK : MATCH_COUNT;
    return by_rank ? MATCH_HIGHEST : MATCH_ANY;
}

static bool allocate_scratch(engine *engine) {
    job *job = engine->job;
    matching matching = engine->matching;
    uint32_t vertex_count = engine->graph->vertex_count;
    size_t arc_count = engine->incoming.count;
    engine->found = ALLOCATE(job, arc_count + BATCH_ARCS + 1, uint32_t);
    engine->events = ALLOCATE(job, arc_count + 1, event);
    engine->first_event = ALLOCATE(job, engine->graph->label_count, uint32_t);
    engine->noted_labels = ALLOCATE(job, (size_t)engine->graph->label_count + 1, uint32_t);
    engine->marked = ALLOCATE(job, (size_t)vertex_count + 1, uint32_t);
    if (matching != MATCH_ANY) {
        engine->tallies = ALLOCATE(job, vertex_count, uint32_t);
        engine->keys = ALLOCATE(job, vertex_count, sort_word);
    }
    if (matching == MATCH_HIGHEST || matching == MATCH_COUNT_BY_RANK)
        engine->sorted_arcs = ALLOCATE(job, arc_count, sort_word);
    if (matching == MATCH_HIGHEST) engine->links = ALLOCATE(job, arc_count + 1, arc_links);
    return job->status == FBISIM_OK;
}

bool engine_begin(job *job, const graph *graph, const question *question, engine_start start,
                  engine *result) {
    *result = (engine){.job = job, .graph = graph, .matching = matching_for(graph, question)};
    result->level = start.least_rank ? start.least_rank - 1 : 0;
    if (!blocks_begin(job, graph->vertex_count, start.classes, start.class_count, graph->top_rank,
                      &result->blocks))
        return false;
    arc_choice choice = {.graph = graph,
                         .blocks = &result->blocks,
                         .least_label = start.least_label,
                         .least_rank = start.least_rank,
                         .with_cells = result->matching == MATCH_ANY,
                         .components = start.components,
                         .component_count = start.component_count};
    if (!incoming_build(job, &choice, &result->incoming)) return false;
    result->work = (uint64_t)result->incoming.count + graph->vertex_count;
    return allocate_scratch(result);
}

bool engine_progress(engine *engine) {
    if (engine->work < engine->next_progress) return true;
    engine->next_progress =
        engine->work + 4 * (uint64_t)engine->job->options.tuning.progress_interval;
    /* The work ends when either of these reaches 1. */
    double parted = (double)engine->blocks.count / engine->graph->vertex_count;
    double risen = (double)engine->level / engine->graph->top_rank;
    return job_progress(engine->job, parted > risen ? parted : risen);
}

bool engine_finish(engine *engine, ordering *result) {
    void *arrays[] = {engine->found,  engine->events,  engine->first_event, engine->noted_labels,
                      engine->marked, engine->tallies, engine->keys,        engine->sorted_arcs,
                      engine->links,  engine->deaths,  engine->deaths_end};
    for (size_t index = 0; index < sizeof arrays / sizeof *arrays; index++)
        memory_release(arrays[index]);
    incoming_free(&engine->incoming);
    blocks_free(&engine->blocks);
    uint64_t *work = engine->job->options.tuning.work;
    if (work) *work += engine->work;
    if (engine->job->status != FBISIM_OK) ordering_free(&engine->blocks.ordering);
    *result = engine->blocks.ordering;
    return engine->job->status == FBISIM_OK;
}
