/* What a view derives from each run of arcs with one source and one label: their shares, and their
 * k-th highest degrees. */
#include <float.h>

#include "core/base/logic.h"
#include "core/base/memory.h"
#include "core/base/sort.h"
#include "core/graph/edge_batch.h"
#include "core/graph/ranking.h"
#include "core/model/view_parts.h"

/* Stores the degrees of a run in `degrees`, rising. */
static void sort_degrees(const graph *graph, uint32_t start, uint32_t end, double *degrees) {
    for (uint32_t index = start; index < end; index++)
        degrees[index - start] = graph_degree(graph, index);
    if (graph->ranks) sort_keys((sort_word *)degrees, NULL, end - start);
}

static void release_degrees(view *view) {
    if (!view->borrows_degrees) {
        memory_release(view->graph.ranks);
        memory_release(view->graph.degrees);
    }
    view->borrows_degrees = false;
    view->graph.ranks = NULL;
    view->graph.degrees = NULL;
}

/* To 12 significant digits, so that three edges of 0.3 have the shares of three edges of 1. */
static double round_share(double share) {
    if (share < 1e-290) return share > 0 ? share : DBL_TRUE_MIN;
    double scale = 1e12;
    while (share * scale < 1e11)
        scale *= 10;
    return round_to_scale(share, scale);
}

/* Sums from the smallest up, so that rounding does not depend on how vertices are numbered. */
static void share_run(const graph *graph, uint32_t start, uint32_t end, double *weights) {
    sort_degrees(graph, start, end, weights + start);
    if (graph->arcs[start].label >= graph->step_label_count) return;
    double sum = 0;
    for (uint32_t index = start; index < end; index++)
        sum += weights[index];
    for (uint32_t index = start; index < end; index++)
        weights[index] = round_share(graph_degree(graph, index) / sum);
}

bool view_take_shares(job *job, view *view) {
    graph *graph = &view->graph;
    double *weights = ALLOCATE(job, graph->arc_count, double);
    if (!weights) return false;
    for (uint32_t source = 0; source < graph->vertex_count; source++) {
        for (uint32_t start = graph->first[source], end; start < graph->first[source + 1];
             start = end) {
            end = view_run_end(graph, source, start);
            share_run(graph, start, end, weights);
        }
    }
    release_degrees(view);
    return rank_weights(job, weights, graph);
}

/* Adds a label for each step label and each k up to its longest run. `firsts` gets the label for
 * k = 1 of each. Returns the new number of labels, or 0 on failure. */
static uint32_t add_number_labels(job *job, view *view, uint32_t *firsts) {
    const graph *graph = &view->graph;
    uint64_t count = graph->label_count;
    for (uint32_t source = 0; source < graph->vertex_count; source++) {
        for (uint32_t start = graph->first[source], end; start < graph->first[source + 1];
             start = end) {
            end = view_run_end(graph, source, start);
            uint32_t label = graph->arcs[start].label;
            if (label >= graph->step_label_count || end - start <= firsts[label]) continue;
            count += end - start - firsts[label];
            firsts[label] = end - start;
        }
    }
    if (count >= FBISIM_NONE) return JOB_FAIL(job, FBISIM_TOO_LARGE, "too many labels");
    view_label *labels = memory_resize(job, view->labels, count, sizeof *labels);
    if (!labels) return 0;
    view->labels = labels;
    for (uint32_t label = 0, next = graph->label_count; label < graph->step_label_count; label++) {
        view_label added = labels[label];
        added.kind = added.kind == LABEL_EDGE ? LABEL_AT_LEAST : LABEL_AT_LEAST_INVERSE;
        uint32_t longest = firsts[label];
        firsts[label] = next;
        for (added.at_least = 1; added.at_least <= longest; added.at_least++)
            labels[next++] = added;
    }
    return (uint32_t)count;
}

static void copy_with_numbers(const graph *graph, const uint32_t *firsts, double *scratch,
                              edge_batch *batch) {
    for (uint32_t source = 0; source < graph->vertex_count; source++) {
        for (uint32_t start = graph->first[source], end; start < graph->first[source + 1];
             start = end) {
            end = view_run_end(graph, source, start);
            uint32_t label = graph->arcs[start].label;
            sort_degrees(graph, start, end, scratch);
            for (uint32_t index = start; index < end; index++) {
                edge_batch_add(batch, (fbisim_edge){source, label, graph->arcs[index].target,
                                                    graph_degree(graph, index)});
                if (label < graph->step_label_count)
                    edge_batch_add(batch, (fbisim_edge){source, firsts[label] + index - start, 0,
                                                        scratch[end - 1 - index]});
            }
        }
    }
    edge_batch_flush(batch);
}

bool view_add_numbers(job *job, view *view) {
    graph before = view->graph;
    if (before.arc_count == 0) return true;
    uint32_t *firsts = ALLOCATE(job, before.step_label_count, uint32_t);
    double *scratch = ALLOCATE(job, before.vertex_count, double);
    uint32_t label_count = firsts && scratch ? add_number_labels(job, view, firsts) : 0;
    edge_list edges = {0};
    if (label_count > 0) copy_with_numbers(&before, firsts, scratch, &(edge_batch){job, &edges});
    memory_release(firsts);
    memory_release(scratch);
    if (!view->borrows_arcs) graph_free(&view->graph);
    view->borrows_arcs = view->borrows_degrees = false;
    bool done = edge_list_to_graph(job, &edges, before.vertex_count, label_count, &view->graph);
    view->graph.step_label_count = before.step_label_count;
    return done;
}
