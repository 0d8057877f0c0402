/* Finds what a quotient can still lose: edges that a sibling simulates, and vertices that are not
 * reached. */
#include "core/base/memory.h"
#include "core/reduce/reduction.h"

static void reach(reduction *pass, uint32_t vertex, uint32_t *queue, uint32_t *count) {
    pass->work++;
    if (pass->stand_ins[vertex] == vertex) return;
    pass->stand_ins[vertex] = vertex;
    queue[(*count)++] = vertex;
}

bool reduction_keep_reached(reduction *pass) {
    const fbisim_model *model = pass->model;
    const graph *graph = &pass->view->graph;
    uint32_t *queue = ALLOCATE(pass->job, pass->class_count, uint32_t);
    pass->stand_ins = ALLOCATE(pass->job, pass->class_count, uint32_t);
    if (!queue || !pass->stand_ins) {
        memory_release(queue);
        return false;
    }
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < pass->class_count; vertex++)
        pass->stand_ins[vertex] = FBISIM_NONE;
    for (size_t index = 0; index < model->member_count; index++)
        if (is_entry_list(pass->view->features, model->members[index].list))
            reach(pass, model->members[index].vertex, queue, &count);
    for (uint32_t next = 0; next < count; next++)
        for (uint32_t index = graph->first[queue[next]]; index < graph->first[queue[next] + 1];
             index++)
            if (graph->arcs[index].label < graph->step_label_count)
                reach(pass, graph->arcs[index].target, queue, &count);
    memory_release(queue);
    return true;
}

typedef struct sibling_search {
    reduction *pass;
    const fbisim_partition *simulation;
    const uint32_t *originals;
    bool *dropped; /* for each arc of the view */
} sibling_search;

/* Only a sibling that is still there counts, so no two arcs are dropped for each other's sake. */
static bool has_stronger_sibling(const sibling_search *search, uint32_t index, uint32_t start,
                                 uint32_t end) {
    const graph *graph = &search->pass->view->graph;
    uint32_t target = search->originals[graph->arcs[index].target];
    /* Under a bound on the depth, the matrix is right only for the vertices that it was asked for.
     */
    if (search->simulation->plan.question.depth != FBISIM_NONE &&
        target >= search->simulation->view.listed_count)
        return false;
    for (uint32_t other = start; other < end; other++) {
        search->pass->work++;
        if (other != index && !search->dropped[other] &&
            graph_rank(graph, other) >= graph_rank(graph, index) &&
            pair_matrix_degree(search->simulation->solution.matrix, target,
                               search->originals[graph->arcs[other].target]) == 1)
            return true;
    }
    return false;
}

static void drop_in_run(const sibling_search *search, uint32_t source, uint32_t start,
                        uint32_t end) {
    reduction *pass = search->pass;
    const graph *graph = &pass->view->graph;
    const view_label *label = &pass->view->labels[graph->arcs[start].label];
    bool inverse = label->kind == LABEL_INVERSE;
    for (uint32_t index = start; index < end; index++) {
        if (!has_stronger_sibling(search, index, start, end)) continue;
        uint32_t target = graph->arcs[index].target;
        search->dropped[index] = true;
        pass->dropped_edges[graph_find_arc(&pass->model->edges, inverse ? target : source,
                                           label->number, inverse ? source : target)] = true;
    }
}

bool reduction_drop_simulated(reduction *pass, const fbisim_partition *simulation,
                              const uint32_t *originals) {
    job *job = pass->job;
    const graph *graph = &pass->view->graph;
    sibling_search search = {pass, simulation, originals, ALLOCATE(job, graph->arc_count, bool)};
    pass->dropped_edges = ALLOCATE(job, pass->model->edges.arc_count, bool);
    uint64_t reported = 0;
    for (uint32_t source = 0;
         search.dropped && job->status == FBISIM_OK && source < graph->vertex_count; source++) {
        for (uint32_t start = graph->first[source], end;
             start < graph->first[source + 1] && graph->arcs[start].label < graph->step_label_count;
             start = end) {
            end = view_run_end(graph, source, start);
            drop_in_run(&search, source, start, end);
        }
        if (pass->work - reported < job->options.tuning.progress_interval) continue;
        reported = pass->work;
        job_progress(job, (double)source / graph->vertex_count);
    }
    memory_release(search.dropped);
    return job->status == FBISIM_OK;
}
