/* Collects edges, and turns them into a graph. */
#include "core/graph/edge_list.h"

#include "core/base/memory.h"
#include "core/graph/ranking.h"

/* Three indices must stay free for the engine's markers. */
#define MAX_ARCS (UINT32_MAX - 3)

static bool reserve(job *job, edge_list *list, size_t needed) {
    if (needed > MAX_ARCS)
        return JOB_FAIL(job, FBISIM_TOO_LARGE,
                        "more than %u edges and vertex labels, counting each direction", MAX_ARCS);
    size_t source_capacity = list->capacity;
    size_t weight_capacity = list->capacity;
    return RESERVE(job, list->sources, source_capacity, needed) &&
           (!list->weights || RESERVE(job, list->weights, weight_capacity, needed)) &&
           RESERVE(job, list->arcs, list->capacity, needed);
}

bool edge_list_spell_out_weights(job *job, edge_list *list) {
    if (list->weights) return true;
    list->weights = ALLOCATE(job, list->capacity, double);
    for (size_t index = 0; list->weights && index < list->count; index++)
        list->weights[index] = 1;
    return list->weights;
}

bool edge_list_add(job *job, edge_list *list, const fbisim_edge *edges, size_t count) {
    if (!reserve(job, list, list->count + count)) return false;
    bool fuzzy = false;
    for (size_t index = 0; !list->weights && index < count; index++)
        fuzzy |= edges[index].degree != 1;
    if (fuzzy && !edge_list_spell_out_weights(job, list)) return false;

    uint32_t *sources = list->sources;
    arc *arcs = list->arcs;
    double *weights = list->weights;
    size_t end = list->count;
    uint32_t previous = end ? sources[end - 1] : 0;
    bool unordered = list->unordered;
    for (const fbisim_edge *edge = edges; count > 0; edge++, count--) {
        if (weights) {
            if (edge->degree == 0) continue;
            weights[end] = edge->degree;
        }
        unordered |= edge->source < previous;
        sources[end] = previous = edge->source;
        arcs[end++] = (arc){.target = edge->target, .label = edge->label};
    }
    list->count = end;
    list->unordered = unordered;
    return true;
}

bool edge_list_to_graph(job *job, edge_list *list, uint32_t vertex_count, uint32_t label_count,
                        graph *result) {
    *result = (graph){0};
    bool done = list->first || edge_list_group(job, list, vertex_count, false);
    if (done) {
        *result = (graph){
            .vertex_count = vertex_count,
            .arc_count = (uint32_t)list->count,
            .label_count = label_count,
            .step_label_count = label_count,
            .first = list->first,
            .arcs = list->arcs,
        };
        double *weights = list->weights;
        *list = (edge_list){0};
        done = rank_weights(job, weights, result);
    }
    edge_list_free(list);
    if (!done) graph_free(result);
    return done;
}

void edge_list_free(edge_list *list) {
    memory_release(list->sources);
    memory_release(list->arcs);
    memory_release(list->weights);
    memory_release(list->first);
    *list = (edge_list){0};
}
