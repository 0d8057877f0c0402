/* Collects edges, and turns them into a graph. */
#include "core/graph/edge_list.h"

#include <string.h>

#include "core/base/hash.h"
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
    return (!list->sources || RESERVE(job, list->sources, source_capacity, needed)) &&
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

bool edge_list_spell_out_sources(job *job, edge_list *list) {
    if (list->sources) return true;
    list->sources = ALLOCATE(job, list->capacity, uint32_t);
    if (!list->sources) return false;
    for (uint32_t source = 0, index = 0; source + 1 < list->end_count; source++)
        while (index < list->ends[source + 1])
            list->sources[index++] = source;
    memory_release(list->ends);
    list->ends = NULL;
    list->end_count = list->end_capacity = 0;
    return true;
}

bool edge_list_extend_ends(job *job, edge_list *list, size_t count) {
    if (count <= list->end_count) return true;
    if (!RESERVE(job, list->ends, list->end_capacity, count)) return false;
    for (size_t start = list->end_count; start < count; start = list->end_count) {
        list->end_count = stretch_end(start, count);
        memset(list->ends + start, 0, (list->end_count - start) * sizeof *list->ends);
        if (list->end_count < count && !job_progress(job, -1)) return false;
    }
    return true;
}

/* Spells out the weights or the sources if these edges need that. */
static bool make_room(job *job, edge_list *list, const fbisim_edge *edges, size_t count) {
    if (!reserve(job, list, list->count + count)) return false;
    uint64_t fuzzy = 0;
    int64_t falls = 0;
    int64_t previous = list->end_count ? (int64_t)list->end_count - 2 : 0;
    for (const fbisim_edge *edge = edges; edge < edges + count; edge++) {
        fuzzy |= bits_of(edge->degree) ^ bits_of(1);
        falls |= edge->source - previous;
        previous = edge->source;
    }
    if (fuzzy && !edge_list_spell_out_weights(job, list)) return false;
    bool is_sparse = previous >= FBISIM_AUXILIARY || (size_t)previous / 2 > list->count + count;
    if (falls < 0 || is_sparse || list->sources) return edge_list_spell_out_sources(job, list);
    return edge_list_extend_ends(job, list, (size_t)previous + 2);
}

static inline void append(edge_list *list, const fbisim_edge *edges, size_t count, bool has_weights,
                          bool has_sources) {
    const edge_list to = *list;
    size_t end = to.count;
    for (const fbisim_edge *edge = edges; edge < edges + count; edge++) {
        if (has_weights) {
            if (edge->degree == 0) continue;
            to.weights[end] = edge->degree;
        }
        if (has_sources)
            to.sources[end] = edge->source;
        else
            to.ends[(size_t)edge->source + 1] = (uint32_t)end + 1;
        to.arcs[end++] = (arc){.target = edge->target, .label = edge->label};
    }
    list->count = end;
}

bool edge_list_add(job *job, edge_list *list, const fbisim_edge *edges, size_t count) {
    if (!make_room(job, list, edges, count)) return false;
    /* The usual case gets a loop of its own. */
    if (list->weights || list->sources)
        append(list, edges, count, list->weights, list->sources);
    else
        append(list, edges, count, false, false);
    return true;
}

void edge_list_look_ahead(job *job, edge_list *list) {
    enum { MARGIN = 1 << 16, STRIDE = 1 << 19 }; /* two huge pages of arcs */
    if (list->count + MARGIN < list->resident_count || list->count < MARGIN) return;
    const size_t start = list->count > list->resident_count ? list->count : list->resident_count;
    const size_t end = start + STRIDE < list->capacity ? start + STRIDE : list->capacity;
    list->resident_count = end;
    memory_make_resident(job, list->arcs, start * sizeof(arc), end * sizeof(arc));
    memory_make_resident(job, list->weights, start * sizeof(double), end * sizeof(double));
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
    memory_release(list->ends);
    memory_release(list->sources);
    memory_release(list->arcs);
    memory_release(list->weights);
    memory_release(list->first);
    *list = (edge_list){0};
}
