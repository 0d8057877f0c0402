/* Finds the clusters of level 0, and has each that can break up put in order. */
#include "core/silent/clusters.h"

#include "core/base/memory.h"
#include "core/base/range_minimum.h"
#include "core/silent/breakup.h"

typedef struct finder {
    job *job;
    const graph *graph;
    uint32_t silent;
    link_graph links;
    uint32_t *ranks;     /* for each link; NULL if all have the top rank */
    uint32_t *positions; /* in the starting order, if there is one */
    range_minimum least_gap;
} finder;

static bool gather_links(finder *work) {
    const graph *graph = work->graph;
    uint32_t count = 0;
    for (uint32_t index = 0; index < graph->arc_count; index++)
        count += graph->arcs[index].label == work->silent;
    if (graph->top_rank > 1) work->ranks = ALLOCATE(work->job, count, uint32_t);
    if (!link_graph_allocate(work->job, graph->vertex_count, count, &work->links)) return false;
    uint32_t rising = count = 0;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        for (uint32_t index = graph->first[vertex]; index < graph->first[vertex + 1]; index++) {
            uint32_t target = graph->arcs[index].target;
            if (graph->arcs[index].label != work->silent || target == vertex) continue;
            uint32_t rank = graph_rank(graph, index);
            if (work->positions) {
                uint32_t alike = range_minimum_between(&work->least_gap, work->positions[vertex],
                                                       work->positions[target]);
                if (alike < rank) rank = alike;
            }
            if (rank == 0) continue;
            if (work->ranks) work->ranks[count] = rank;
            work->links.targets[count++] = target;
            rising += target > vertex;
        }
        work->links.first[vertex + 1] = count;
    }
    /* Starting where most links lead keeps the line close to the order of the graph's memory. */
    work->links.from_last = rising > count / 2;
    return true;
}

static span component_at(const link_graph *links, uint32_t start) {
    uint32_t end = start + 1;
    while (end < links->vertex_count &&
           links->components[links->line[end]] == links->components[links->line[start]])
        end++;
    return (span){start, end};
}

static bool place_clusters(finder *work, clusters *result) {
    const link_graph *links = &work->links;
    breakup plan = {.job = work->job, .top_rank = work->graph->top_rank, .result = result};
    for (span own = {0}; own.end < links->vertex_count && work->job->status == FBISIM_OK;) {
        own = component_at(links, own.end);
        uint32_t cluster = own.start;
        if (own.end - own.start > 1 && !result->spans) {
            result->spans = ALLOCATE(work->job, links->vertex_count, span);
            for (uint32_t place = 0; result->spans && place < own.start; place++)
                result->spans[place] = (span){place, place + 1};
        }
        if (own.end - own.start > 1 && work->ranks && result->spans)
            cluster = breakup_order(&plan, links, work->ranks, own);
        if (result->spans) result->spans[cluster] = own;
        for (uint32_t place = own.start; place < own.end; place++)
            result->cluster_of[links->line[place]] = cluster;
    }
    breakup_free(&plan);
    sort_keys(result->births, NULL, result->birth_count);
    return work->job->status == FBISIM_OK;
}

bool clusters_find(job *job, const graph *graph, uint32_t silent, const ordering *start,
                   clusters *result) {
    finder work = {job, graph, silent};
    *result = (clusters){.cluster_of = ALLOCATE(job, graph->vertex_count, uint32_t)};
    if (start && range_minimum_build(job, start->gaps, start->count, &work.least_gap))
        work.positions = ordering_positions(job, start);
    if (gather_links(&work)) {
        find_components(&work.links);
        place_clusters(&work, result);
    }
    result->line = work.links.line;
    work.links.line = NULL;
    link_graph_free(&work.links);
    memory_release(work.ranks);
    memory_release(work.positions);
    range_minimum_free(&work.least_gap);
    return job->status == FBISIM_OK;
}

void clusters_free(clusters *found) {
    memory_release(found->line);
    memory_release(found->cluster_of);
    memory_release(found->spans);
    memory_release(found->births);
}

static void raise_to(uint32_t *value, uint32_t rank) {
    if (rank > *value) *value = rank;
}

/* A cycle has the rank of a loop, or that at which a cluster breaks up. If a place never comes to
 * name a cluster, its vertex is on a cycle that outlasts every level. */
static void rank_cycles(const graph *graph, uint32_t silent, const uint32_t *classes,
                        const clusters *found, bool *named, uint32_t *ranks) {
    for (size_t index = 0; index < found->birth_count; index++) {
        uint32_t cluster = (uint32_t)found->births[index];
        named[cluster] = true;
        raise_to(&ranks[classes[found->line[cluster]]], (uint32_t)(found->births[index] >> 32));
    }
    for (uint32_t place = 0; place < graph->vertex_count; place++) {
        uint32_t vertex = found->line[place];
        uint32_t loop = graph_find_arc(graph, vertex, silent, vertex);
        if (loop != FBISIM_NONE) raise_to(&ranks[classes[vertex]], graph_rank(graph, loop));
        if (!named[place] && found->cluster_of[vertex] != place)
            ranks[classes[vertex]] = graph->top_rank;
    }
}

uint32_t *silent_cycle_ranks(job *job, const graph *graph, uint32_t silent, const uint32_t *classes,
                             uint32_t class_count) {
    ordering start = {0};
    clusters found = {0};
    bool *named = ALLOCATE(job, graph->vertex_count, bool);
    bool done = ordering_expand(job, classes, graph->vertex_count, class_count, NULL,
                                graph->top_rank, &start) &&
                clusters_find(job, graph, silent, &start, &found);
    uint32_t *ranks = done ? ALLOCATE(job, class_count, uint32_t) : NULL;
    if (ranks) rank_cycles(graph, silent, classes, &found, named, ranks);
    memory_release(named);
    clusters_free(&found);
    ordering_free(&start);
    return ranks;
}
