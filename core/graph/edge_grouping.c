/* Puts an edge list in the order of source, label and target, and merges repeats. */
#include <stdatomic.h>

#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/base/sort.h"
#include "core/graph/edge_list.h"

/* Every thread of the counting sort reads all sources, so more than a few gain nothing. */
enum { BATCH = 256, MAX_SORTING_THREADS = 8 };

typedef struct grouping {
    edge_list *list;
    uint32_t vertex_count, parts;
    arc *arcs;       /* where the counting sort moves the list's */
    double *weights; /* likewise */
    atomic_bool has_repeats;
} grouping;

/* Lists the edges of one batch whose sources are this part's, without a branch. */
static uint32_t pick_own(const grouping *work, uint32_t part, size_t start, uint32_t own[BATCH]) {
    uint32_t low = part_start(work->vertex_count, part, work->parts);
    uint32_t width = part_start(work->vertex_count, part + 1, work->parts) - low;
    const uint32_t *sources = work->list->sources;
    size_t end = start + BATCH < work->list->count ? start + BATCH : work->list->count;
    uint32_t count = 0;
    for (size_t index = start; index < end; index++) {
        own[count] = (uint32_t)index;
        count += sources[index] - low < width;
    }
    return count;
}

/* The sort counts vertex v's edges in first[v + 2]. Summed up, first[v + 1] is where they start,
 * and once they have been moved it is where they end. */
static void count_part(void *context, uint32_t part) {
    const grouping *work = context;
    const uint32_t *sources = work->list->sources;
    uint32_t *counts = work->list->first + 2;
    uint32_t own[BATCH];
    for (size_t start = 0; start < work->list->count; start += BATCH) {
        uint32_t count = pick_own(work, part, start, own);
        for (uint32_t item = 0; item < count; item++)
            counts[sources[own[item]]]++;
    }
}

static void move_part(void *context, uint32_t part) {
    const grouping *work = context;
    const edge_list *list = work->list;
    uint32_t *next = list->first + 1;
    uint32_t own[BATCH];
    uint32_t places[BATCH];
    for (size_t start = 0; start < list->count; start += BATCH) {
        uint32_t count = pick_own(work, part, start, own);
        for (uint32_t item = 0; item < count; item++)
            __builtin_prefetch(next + list->sources[own[item]], 1);
        for (uint32_t item = 0; item < count; item++) {
            places[item] = next[list->sources[own[item]]]++;
            __builtin_prefetch(work->arcs + places[item], 1);
        }
        for (uint32_t item = 0; item < count; item++)
            work->arcs[places[item]] = list->arcs[own[item]];
        for (uint32_t item = 0; work->weights && item < count; item++)
            work->weights[places[item]] = list->weights[own[item]];
    }
}

static bool sort_by_source(job *job, grouping *work) {
    edge_list *list = work->list;
    work->arcs = ALLOCATE(job, list->count, arc);
    if (list->weights) work->weights = ALLOCATE(job, list->count, double);
    if (job->status != FBISIM_OK) {
        memory_release(work->arcs);
        return false;
    }
    uint32_t threads = parallel_threads(job, list->count);
    work->parts = threads < MAX_SORTING_THREADS ? threads : MAX_SORTING_THREADS;
    parallel_run(threads, work->parts, count_part, work);
    for (uint32_t vertex = 0; vertex < work->vertex_count; vertex++)
        list->first[vertex + 2] += list->first[vertex + 1];
    parallel_run(threads, work->parts, move_part, work);
    memory_release(list->arcs);
    memory_release(list->weights);
    list->arcs = work->arcs;
    list->weights = work->weights;
    list->capacity = list->count;
    return true;
}

static void index_ordered_sources(edge_list *list, uint32_t vertex_count) {
    uint32_t *ends = list->first + 1;
    const uint32_t *sources = list->sources;
    for (uint32_t index = 0, count = (uint32_t)list->count; index < count; index++)
        ends[sources[index]] = index + 1;
    for (uint32_t vertex = 0, end = 0; vertex < vertex_count; vertex++)
        ends[vertex] = end = ends[vertex] > end ? ends[vertex] : end;
}

static void order_part(void *context, uint32_t part) {
    grouping *work = context;
    const uint32_t *first = work->list->first;
    sort_word *arcs = (sort_word *)work->list->arcs;
    sort_word *weights = (sort_word *)work->list->weights;
    uint32_t end = balanced_start(first, work->vertex_count, part + 1, work->parts);
    bool has_repeats = false;
    for (uint32_t vertex = balanced_start(first, work->vertex_count, part, work->parts);
         vertex < end; vertex++) {
        uint32_t start = first[vertex];
        uint32_t count = first[vertex + 1] - start;
        if (count < 2) continue;
        if (weights)
            sort_keys(arcs + start, weights + start, count);
        else
            sort_keys(arcs + start, NULL, count);
        for (uint32_t index = start + 1; index < start + count; index++)
            has_repeats |= arcs[index] == arcs[index - 1];
    }
    if (has_repeats) work->has_repeats = true;
}

/* Sums from the smallest up, so that rounding does not depend on the order of the input. */
static double merge_weights(double *weights, uint32_t count, bool sum_repeats) {
    sort_keys((sort_word *)weights, NULL, count);
    if (!sum_repeats) return weights[count - 1];
    double sum = 0;
    for (uint32_t index = 0; index < count; index++)
        sum += weights[index];
    return sum;
}

static void merge_repeats(edge_list *list, uint32_t vertex_count, bool sum_repeats) {
    sort_word *arcs = (sort_word *)list->arcs;
    double *weights = list->weights;
    uint32_t kept = 0;
    uint32_t index = 0;
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++) {
        for (uint32_t end = list->first[vertex + 1]; index < end; kept++) {
            uint32_t run = 1;
            while (index + run < end && arcs[index + run] == arcs[index])
                run++;
            arcs[kept] = arcs[index];
            if (weights)
                weights[kept] =
                    run == 1 ? weights[index] : merge_weights(weights + index, run, sum_repeats);
            index += run;
        }
        list->first[vertex + 1] = kept;
    }
    list->count = kept;
}

bool edge_list_group(job *job, edge_list *list, uint32_t vertex_count, bool sum_repeats) {
    grouping work = {.list = list, .vertex_count = vertex_count};
    if (sum_repeats && !edge_list_spell_out_weights(job, list)) return false;
    list->first = ALLOCATE(job, (size_t)vertex_count + 2, uint32_t);
    if (!list->first) return false;
    if (!list->unordered)
        index_ordered_sources(list, vertex_count);
    else if (!sort_by_source(job, &work))
        return false;
    memory_release(list->sources);
    list->sources = NULL;

    uint32_t threads = parallel_threads(job, list->count);
    work.parts = threads * 4;
    parallel_run(threads, work.parts, order_part, &work);
    if (work.has_repeats) merge_repeats(list, vertex_count, sum_repeats);
    arc *trimmed = memory_resize(job, list->arcs, list->count, sizeof(arc));
    if (trimmed) list->arcs = trimmed;
    return trimmed;
}
