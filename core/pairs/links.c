/* Sorts the arcs of one side by vertex and by label. */
#include "core/pairs/links.h"

#include "core/base/memory.h"
#include "core/base/sort.h"
#include "core/pairs/matrix.h"

/* Counts stand two places up, so that after summing first[key + 1] is the cursor for filling. */
static void sum_counts(uint32_t *first, uint32_t key_count) {
    for (size_t key = 0; key < key_count; key++)
        first[key + 2] += first[key + 1];
}

/* Sorts keys of a label and an inverted rank, with the vertices as their cargo. */
static void sort_links(const graph *graph, arc_link *links, uint32_t count, sort_word *keys) {
    sort_word *vertices = keys + count;
    for (uint32_t index = 0; index < count; index++) {
        keys[index] = (uint64_t)links[index].label << 32 | ~(uint32_t)links[index].degree;
        vertices[index] = links[index].vertex;
    }
    sort_keys(keys, vertices, count);
    for (uint32_t index = 0; index < count; index++)
        links[index] = (arc_link){(uint32_t)vertices[index], (uint32_t)(keys[index] >> 32),
                                  graph->degrees[~(uint32_t)keys[index]]};
}

bool adjacency_build(job *job, const graph *graph, bool incoming, adjacency *result) {
    uint32_t *first = result->first = ALLOCATE(job, (size_t)graph->vertex_count + 2, uint32_t);
    arc_link *links = result->links = ALLOCATE(job, graph->arc_count, arc_link);
    if (!links) return false;
    uint32_t label_end = incoming ? graph->step_label_count : graph->label_count;
    uint32_t most = 0;
    for (uint32_t pass = 0; pass < 2; pass++) {
        for (uint32_t source = 0; source < graph->vertex_count; source++) {
            for (uint32_t index = graph->first[source]; index < graph->first[source + 1]; index++) {
                arc own = graph->arcs[index];
                size_t owner = incoming ? own.target : source;
                if (own.label >= label_end) continue;
                if (pass == 1) /* with the rank in place of the degree, until it is sorted */
                    links[first[owner + 1]++] = (arc_link){incoming ? source : own.target,
                                                           own.label, graph_rank(graph, index)};
                else if (++first[owner + 2] > most)
                    most++;
            }
        }
        if (pass == 0) sum_counts(first, graph->vertex_count);
    }
    sort_word *keys = ALLOCATE(job, 2 * (size_t)most, sort_word);
    for (uint32_t vertex = 0; keys && vertex < graph->vertex_count; vertex++)
        sort_links(graph, links + first[vertex], first[vertex + 1] - first[vertex], keys);
    memory_release(keys);
    return job->status == FBISIM_OK;
}

static void sort_by_falling_degree(arc_ends *ends, double *degrees, uint32_t count) {
    sort_word *keys = (sort_word *)degrees;
    for (uint32_t index = 0; index < count; index++)
        keys[index] = ~keys[index];
    sort_keys(keys, (sort_word *)ends, count);
    for (uint32_t index = 0; index < count; index++)
        keys[index] = ~keys[index];
}

static void sort_within_words(arc_ends *ends, double *degrees, uint32_t count) {
    for (uint32_t start = 0, end = 0; start < count; start = end) {
        while (end < count && ends[end].source / WORD_BITS == ends[start].source / WORD_BITS)
            end++;
        sort_by_falling_degree(ends + start, degrees + start, end - start);
    }
}

bool label_index_build(job *job, const graph *graph, label_order order, label_index *result) {
    uint32_t *first = result->first = ALLOCATE(job, (size_t)graph->label_count + 2, uint32_t);
    arc_ends *ends = result->ends = ALLOCATE(job, graph->arc_count, arc_ends);
    double *degrees = result->degrees = ALLOCATE(job, graph->arc_count, double);
    if (!degrees) return false;
    for (uint32_t index = 0; index < graph->arc_count; index++)
        first[(size_t)graph->arcs[index].label + 2]++;
    sum_counts(first, graph->label_count);
    for (uint32_t source = 0; source < graph->vertex_count; source++) {
        for (uint32_t index = graph->first[source]; index < graph->first[source + 1]; index++) {
            uint32_t place = first[graph->arcs[index].label + 1]++;
            ends[place] = (arc_ends){source, graph->arcs[index].target};
            degrees[place] = graph_degree(graph, index);
        }
    }
    result->sources_rise =
        order == BY_SOURCE || (order == BY_FALLING_DEGREE && graph->top_rank == 1);
    for (uint32_t label = 0; label < graph->label_count && !result->sources_rise; label++) {
        uint32_t start = first[label];
        if (order == BY_WORD_OF_SOURCES)
            sort_within_words(ends + start, degrees + start, first[label + 1] - start);
        else
            sort_by_falling_degree(ends + start, degrees + start, first[label + 1] - start);
    }
    return true;
}

void adjacency_free(adjacency *all) {
    memory_release(all->first);
    memory_release(all->links);
}

void label_index_free(label_index *index) {
    memory_release(index->first);
    memory_release(index->ends);
    memory_release(index->degrees);
}
