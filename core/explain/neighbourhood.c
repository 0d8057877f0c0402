/* Copies what two vertices reach into a graph of its own. */
#include "core/explain/neighbourhood.h"

#include "core/base/memory.h"
#include "core/explain/label_walk.h"
#include "core/graph/edge_batch.h"

typedef struct gatherer {
    neighbourhood *near;
    edge_list edges;
    edge_batch batch;
} gatherer;

bool neighbourhood_begin(job *job, const view *view, const fuzzy_partition *merged,
                         const uint32_t ends[2], neighbourhood *result) {
    *result = (neighbourhood){.job = job, .view = view, .ends = {ends[0], ends[1]}};
    uint32_t class_count = view->graph.vertex_count;
    result->classes = ALLOCATE(job, class_count, uint32_t);
    if (!result->classes) return false;
    if (merged) {
        class_count = ordering_classes(&merged->ordering, merged->top_rank, result->classes);
    } else {
        for (uint32_t vertex = 0; vertex < class_count; vertex++)
            result->classes[vertex] = vertex;
    }
    result->numbers = ALLOCATE(job, class_count, uint32_t);
    result->sources = ALLOCATE(job, (size_t)class_count + 2, uint32_t);
    return result->numbers && result->sources;
}

void neighbourhood_free(neighbourhood *near) {
    memory_release(near->classes);
    memory_release(near->numbers);
    memory_release(near->sources);
    graph_free(&near->graph);
}

/* The first vertex of a class that is reached stands for all of it. */
static uint32_t reach(neighbourhood *near, uint32_t vertex) {
    uint32_t *number = &near->numbers[near->classes[vertex]];
    if (*number == 0) {
        near->sources[near->count++] = vertex;
        *number = near->count;
    }
    return *number - 1;
}

/* Below a cap no class has vertices of both models, so each gets one edge. */
static bool gather_model(gatherer *gatherer, uint32_t end) {
    neighbourhood *near = gatherer->near;
    uint32_t second_start = near->view->second_start;
    bool second = near->ends[end] >= second_start;
    uint32_t stop = second ? near->view->graph.vertex_count : second_start;
    for (uint32_t vertex = second ? second_start : 0; vertex < stop; vertex++) {
        uint32_t target = reach(near, vertex);
        if (near->sources[target] != vertex) continue;
        if (!edge_batch_add(&gatherer->batch, (fbisim_edge){end, UNIVERSAL_LABEL, target, 1}))
            return false;
    }
    return true;
}

static bool gather_vertex(gatherer *gatherer, uint32_t number, bool with_steps) {
    neighbourhood *near = gatherer->near;
    const graph *graph = &near->view->graph;
    uint32_t vertex = near->sources[number];
    if (vertex == FBISIM_NONE) return gather_model(gatherer, number);
    uint32_t start = graph->first[vertex];
    if (!with_steps) {
        start = first_arc_from(graph, vertex, graph->step_label_count);
        if (start != graph->first[vertex]) near->whole = false;
    }
    for (uint32_t i = start; i < graph->first[vertex + 1]; i++) {
        arc step = graph->arcs[i];
        uint32_t target = step.label < graph->step_label_count ? reach(near, step.target) : 0;
        if (!edge_batch_add(&gatherer->batch, (fbisim_edge){number, step.label + 1, target,
                                                            graph_degree(graph, i)})) {
            return false;
        }
    }
    return true;
}

static void restart(neighbourhood *near, bool universal) {
    for (uint32_t i = 0; i < near->count; i++) {
        if (near->sources[i] != FBISIM_NONE) near->numbers[near->classes[near->sources[i]]] = 0;
    }
    graph_free(&near->graph);
    near->graph = (graph){0};
    near->whole = true;
    near->count = 0;
    for (uint32_t end = 0; end < 2; end++) {
        if (universal) {
            near->sources[near->count++] = FBISIM_NONE;
        } else {
            reach(near, near->ends[end]);
        }
    }
}

bool neighbourhood_build(neighbourhood *near, uint32_t radius, bool universal) {
    restart(near, universal);
    gatherer gatherer = {.near = near, .batch = {near->job, &gatherer.edges}};
    bool done = true;
    for (uint32_t number = 0, distance = 0; done && number < near->count; distance++) {
        for (uint32_t layer_end = near->count; done && number < layer_end; number++) {
            done = gather_vertex(&gatherer, number, distance < radius);
        }
    }
    if (!done || !edge_batch_flush(&gatherer.batch)) {
        edge_list_free(&gatherer.edges);
        return false;
    }
    const graph *source = &near->view->graph;
    done = edge_list_to_graph(near->job, &gatherer.edges, near->count, source->label_count + 1,
                              &near->graph);
    near->graph.step_label_count = source->step_label_count + 1;
    return done;
}
