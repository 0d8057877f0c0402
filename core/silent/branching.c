/* Starts from the vertex labels, and sweeps the levels. */
#include "core/silent/branching.h"

#include "core/refine/refine.h"
#include "core/silent/sweep.h"

static bool has_vertex_labels(const graph *graph) {
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        if (graph->first[vertex + 1] > graph->first[vertex] &&
            graph->arcs[graph->first[vertex + 1] - 1].label >= graph->step_label_count)
            return true;
    return false;
}

bool refine_branching(job *job, const graph *graph, uint32_t silent, const question *question,
                      fuzzy_partition *result) {
    *result = (fuzzy_partition){.degrees = graph->degrees, .top_rank = graph->top_rank};
    const sweep_problem problem = {graph, silent, question};
    ordering labels = {0};
    bool labelled = graph->label_count > graph->step_label_count && has_vertex_labels(graph);
    bool done = (!labelled || refine_step(job, graph, question, NULL, &labels)) &&
                sweep_levels(job, &problem, labelled ? &labels : NULL, &result->ordering);
    ordering_free(&labels);
    if (done && question_has(question, FBISIM_CRISP) && graph->top_rank > 1)
        done = sweep_until_stable(job, &problem, &result->ordering);
    if (!done) fuzzy_partition_free(result);
    return done;
}
