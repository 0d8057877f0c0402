/* Puts an edge list in the order of source, label and target, and merges repeats. */
#include <string.h>

#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/base/sort.h"
#include "core/graph/edge_list.h"

/* Every thread of the counting sort reads all sources, so more than a few gain nothing. */
enum { BATCH = 256, MAX_SORTING_THREADS = 8, PARTS_PER_THREAD = 4 };

/* A share of the vertices, and where their arcs start and, once merged, end. */
typedef struct share {
    uint32_t first_vertex, start, end;
} share;

typedef struct grouping {
    edge_list *list;
    uint32_t vertex_count, parts;
    arc *arcs;       /* where the counting sort moves the list's */
    double *weights; /* likewise */
    bool sum_repeats;
    share shares[MAX_THREADS * PARTS_PER_THREAD + 1];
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
    list->first = ALLOCATE(job, (size_t)work->vertex_count + 2, uint32_t);
    work->arcs = ALLOCATE(job, list->count, arc);
    if (list->weights) work->weights = ALLOCATE(job, list->count, double);
    if (job->status != FBISIM_OK) {
        memory_release(work->arcs);
        return false;
    }
    uint32_t threads = parallel_threads(job, list->count);
    work->parts = threads < MAX_SORTING_THREADS ? threads : MAX_SORTING_THREADS;
    parallel_run(threads, work->parts, count_part, work);
    bool going = true;
    for (size_t vertex = 0; going && vertex < work->vertex_count;) {
        for (size_t end = stretch_end(vertex, work->vertex_count); vertex < end; vertex++)
            list->first[vertex + 2] += list->first[vertex + 1];
        going = vertex == work->vertex_count || job_progress(job, -1);
    }
    if (going) parallel_run(threads, work->parts, move_part, work);
    memory_release(list->arcs);
    memory_release(list->weights);
    memory_release(list->sources);
    list->sources = NULL;
    list->arcs = work->arcs;
    list->weights = work->weights;
    list->capacity = list->count;
    return going;
}

static bool is_ordered(const edge_list *list) {
    for (size_t index = 1; list->sources && index < list->count; index++)
        if (list->sources[index] < list->sources[index - 1]) return false;
    return true;
}

static bool index_ordered_sources(job *job, edge_list *list, uint32_t vertex_count) {
    if (!edge_list_extend_ends(job, list, (size_t)vertex_count + 1)) return false;
    uint32_t *first = memory_resize(job, list->ends, (size_t)vertex_count + 1, sizeof *first);
    if (!first) return false;
    list->first = first;
    for (uint32_t index = 0; list->sources && index < list->count; index++)
        first[list->sources[index] + 1] = index + 1;
    memory_release(list->sources);
    list->ends = list->sources = NULL;
    for (uint32_t vertex = 0, end = 0; vertex < vertex_count;) {
        for (size_t last = stretch_end(vertex, vertex_count); vertex < last; vertex++)
            first[vertex + 1] = end = first[vertex + 1] > end ? first[vertex + 1] : end;
        if (vertex < vertex_count && !job_progress(job, -1)) return false;
    }
    return true;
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

/* Moves one vertex's sorted arcs down to `kept`, each once. Returns where they end. */
static inline uint32_t merge_repeats(const grouping *work, uint32_t index, uint32_t end,
                                     uint32_t kept) {
    sort_word *arcs = (sort_word *)work->list->arcs;
    double *weights = work->list->weights;
    for (uint32_t next = index + 1; index < end; next++) {
        if (next < end && arcs[next] == arcs[index]) continue;
        if (weights)
            weights[kept] = next == index + 1
                                ? weights[index]
                                : merge_weights(weights + index, next - index, work->sum_repeats);
        arcs[kept++] = arcs[index];
        index = next;
    }
    return kept;
}

/* Leaves a gap at the end of its share if there are repeats. */
static void order_part(void *context, uint32_t part) {
    grouping *work = context;
    uint32_t *first = work->list->first;
    sort_word *arcs = (sort_word *)work->list->arcs;
    sort_word *weights = (sort_word *)work->list->weights;
    share *own = &work->shares[part];
    uint32_t start = own->start;
    uint32_t kept = start;
    for (uint32_t vertex = own->first_vertex, last = own[1].first_vertex; vertex < last; vertex++) {
        uint32_t end = first[vertex + 1];
        if (end - start > 1 && weights)
            sort_keys(arcs + start, weights + start, end - start);
        else if (end - start > 1)
            sort_keys(arcs + start, NULL, end - start);
        first[vertex + 1] = kept = merge_repeats(work, start, end, kept);
        start = end;
    }
    own->end = kept;
}

static void close_gaps(const grouping *work) {
    edge_list *list = work->list;
    uint32_t total = 0;
    for (const share *own = work->shares; own < work->shares + work->parts; own++) {
        uint32_t count = own->end - own->start;
        uint32_t gap = own->start - total;
        if (gap > 0) {
            memmove(list->arcs + total, list->arcs + own->start, count * sizeof(arc));
            if (list->weights)
                memmove(list->weights + total, list->weights + own->start, count * sizeof(double));
            for (uint32_t vertex = own->first_vertex, last = own[1].first_vertex; vertex < last;
                 vertex++)
                list->first[vertex + 1] -= gap;
        }
        total += count;
    }
    list->count = total;
}

bool edge_list_group(job *job, edge_list *list, uint32_t vertex_count, bool sum_repeats) {
    grouping work = {.list = list, .vertex_count = vertex_count, .sum_repeats = sum_repeats};
    if (sum_repeats && !edge_list_spell_out_weights(job, list)) return false;
    if (!(is_ordered(list) ? index_ordered_sources(job, list, vertex_count)
                           : sort_by_source(job, &work)))
        return false;

    uint32_t threads = parallel_threads(job, list->count);
    work.parts = threads * PARTS_PER_THREAD;
    for (uint32_t part = 0; part <= work.parts; part++) {
        uint32_t vertex = balanced_start(list->first, vertex_count, part, work.parts);
        work.shares[part] = (share){vertex, list->first[vertex], 0};
    }
    parallel_run(threads, work.parts, order_part, &work);
    close_gaps(&work);
    arc *trimmed = memory_resize(job, list->arcs, list->count, sizeof(arc));
    if (trimmed) list->arcs = trimmed;
    return trimmed;
}
