/* Chooses the way to a result: merge exact copies, run signature rounds, and leave the rest to the
 * splitter loop. Each stage is optional but the last, which alone would give the same answer. */
#include "core/refine/refine.h"

#include <string.h>

#include "core/base/memory.h"
#include "core/graph/edge_list.h"
#include "core/refine/engine.h"

static bool run_levels(engine *engine, vertex_classes *start, ordering *result) {
    bool going = engine_begin(engine, start) && engine_stabilise(engine) &&
                 (engine_is_done(engine) || engine_list_deaths(engine));
    while (going && !engine_is_done(engine)) {
        engine_raise_level(engine);
        going = engine_stabilise(engine) && engine_progress(engine);
    }
    return engine_finish(engine, result);
}

static bool refine_fully(job *job, const graph *graph, uint32_t shortcuts, ordering *result) {
    vertex_classes start = {0};
    if ((shortcuts & SHORTCUT_ROUNDS) && !classify_support(job, graph, &start)) return false;
    if (start.classes && !start.parents &&
        (graph->top_rank == 1 || start.class_count == graph->vertex_count)) {
        bool done = ordering_expand(job, start.classes, graph->vertex_count, start.class_count,
                                    NULL, graph->top_rank, result);
        vertex_classes_free(&start);
        return done;
    }
    engine engine = {.job = job, .graph = graph};
    return run_levels(&engine, &start, result);
}

bool refine_recording(job *job, const graph *graph, const question *question, ordering *result,
                      uint32_t **times) {
    (void)question;
    *times = ALLOCATE(job, graph->vertex_count, uint32_t);
    if (*times) memset(*times, 0xFF, graph->vertex_count * sizeof **times);
    engine engine = {.job = job, .graph = graph, .times = *times};
    vertex_classes none = {0};
    if (run_levels(&engine, &none, result)) return true;
    memory_release(*times);
    *times = NULL;
    return false;
}

bool refine_listing_splits(job *job, const graph *graph, const question *question, ordering *result,
                           split *splits) {
    (void)question;
    engine engine = {.job = job, .graph = graph, .splits = splits};
    vertex_classes none = {0};
    return run_levels(&engine, &none, result);
}

/* A cut has one class more than there are gaps below it. So a refinement that changes any cut has
 * a lower sum. */
static uint64_t sum_of_gaps(const ordering *ordering) {
    uint64_t sum = 0;
    for (uint32_t index = 0; index < ordering->count; index++)
        sum += ordering->gaps[index];
    return sum;
}

/* results[0] gets Z(depth) and results[1] Z(depth - 1), or nothing at depth 0 or with no bound. */
static bool refine_as_given(job *job, const graph *graph, const question *question,
                            uint32_t shortcuts, ordering results[2]) {
    uint32_t depth = question->depth;
    if (depth == FBISIM_NONE) return refine_fully(job, graph, shortcuts, &results[0]);
    if (!refine_step(job, graph, question, NULL, &results[0])) return false;
    for (uint32_t step = 0; step < depth; step++) {
        ordering_free(&results[1]);
        results[1] = results[0];
        if (!refine_step(job, graph, question, &results[1], &results[0])) return false;
        if (sum_of_gaps(&results[0]) == sum_of_gaps(&results[1])) break;
    }
    return true;
}

/* One vertex for each class, with the arcs of its first member. Class 0 holds vertex 0, so the
 * arcs of vertex labels still lead there. */
static bool merge_copies(job *job, const graph *whole, const vertex_classes *copies,
                         graph *result) {
    edge_list edges = {0};
    for (uint32_t vertex = 0, next_class = 0; next_class < copies->class_count; vertex++) {
        if (copies->classes[vertex] != next_class) continue;
        for (uint32_t index = whole->first[vertex];
             index < whole->first[vertex + 1] && job->status == FBISIM_OK; index++) {
            fbisim_edge edge = {next_class, whole->arcs[index].label,
                                copies->classes[whole->arcs[index].target],
                                graph_degree(whole, index)};
            edge_list_add(job, &edges, &edge, 1);
        }
        next_class++;
    }
    bool done = edge_list_to_graph(job, &edges, copies->class_count, whole->label_count, result);
    result->step_label_count = whole->step_label_count;
    return done;
}

static bool refine_through_copies(job *job, const graph *whole, const vertex_classes *copies,
                                  const question *question, uint32_t shortcuts,
                                  ordering results[2]) {
    graph merged;
    ordering small[2] = {{0}};
    if (merge_copies(job, whole, copies, &merged))
        refine_as_given(job, &merged, question, shortcuts, small);
    for (size_t which = 0; which < 2; which++) {
        ordering *own = &small[which];
        for (uint32_t index = 0; index < own->count; index++)
            own->gaps[index] = graph_rank_at_least(whole, merged.degrees[own->gaps[index]]);
        if (own->count > 0)
            ordering_expand(job, copies->classes, whole->vertex_count, copies->class_count, own,
                            whole->top_rank, &results[which]);
        ordering_free(own);
    }
    graph_free(&merged);
    return job->status == FBISIM_OK;
}

bool refine_graph(job *job, const graph *graph, const question *question, uint32_t shortcuts,
                  fuzzy_partition *result, ordering *before) {
    ordering results[2] = {{0}};
    vertex_classes copies = {0};
    /* For the full result on a crisp graph, finding the copies would be the whole job. */
    bool done = !(shortcuts & SHORTCUT_COPIES) ||
                (graph->top_rank == 1 && question->depth == FBISIM_NONE) ||
                classify_copies(job, graph, &copies);
    done = done && (copies.classes
                        ? refine_through_copies(job, graph, &copies, question, shortcuts, results)
                        : refine_as_given(job, graph, question, shortcuts, results));
    vertex_classes_free(&copies);
    if (before) *before = (ordering){0};
    if (done && before) done = ordering_copy(job, &results[results[1].count > 0], before);
    ordering_free(&results[1]);
    if (!done) ordering_free(&results[0]);
    *result = (fuzzy_partition){results[0], graph->degrees, graph->top_rank, NULL};
    return done;
}
