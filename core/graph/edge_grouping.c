/* Puts an edge list in the order of source, label and target, and merges repeats. */
#include <string.h>

#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/base/sort.h"
#include "core/graph/edge_list.h"

enum { BATCH = 256, MAX_SORTING_PARTS = 8, PARTS_PER_THREAD = 4, CACHED_ARCS = 4096 };

/* A share of the vertices, and where their arcs start and, once merged, end. */
typedef struct share {
    uint32_t first_vertex, start, end;
} share;

typedef struct grouping {
    edge_list *list;
    uint32_t vertex_count, parts;
    arc *arcs;         /* where the counting sort moves the list's */
    double *weights;   /* likewise */
    uint32_t *cursors; /* of the counting sort: a row of vertices for each part but the last */
    bool sum_repeats;
    share shares[MAX_THREADS * PARTS_PER_THREAD + 1];
} grouping;

/* Each part of the counting sort has a range of the edges, and a cursor for each source. The last
 * part's is the start of the next vertex, where it ends up. */
static uint32_t *cursors_of(const grouping *work, uint32_t part) {
    return part + 1 < work->parts ? work->cursors + (size_t)part * work->vertex_count
                                  : work->list->first + 1;
}

static void count_part(void *context, uint32_t part) {
    const grouping *work = context;
    const uint32_t *sources = work->list->sources;
    const size_t end = part_start((uint32_t)work->list->count, part + 1, work->parts);
    uint32_t *counts = cursors_of(work, part);
    for (size_t index = part_start((uint32_t)work->list->count, part, work->parts); index < end;
         index++)
        counts[sources[index]]++;
}

static bool sum_counts(job *job, const grouping *work) {
    uint32_t *rows[MAX_SORTING_PARTS];
    for (uint32_t part = 0; part < work->parts; part++)
        rows[part] = cursors_of(work, part);
    uint32_t total = 0;
    for (size_t vertex = 0; vertex < work->vertex_count;) {
        for (size_t end = stretch_end(vertex, work->vertex_count); vertex < end; vertex++) {
            for (uint32_t **row = rows; row < rows + work->parts; row++) {
                total += (*row)[vertex];
                (*row)[vertex] = total - (*row)[vertex];
            }
        }
        if (vertex < work->vertex_count && !job_progress(job, -1)) return false;
    }
    return true;
}

static void move_part(void *context, uint32_t part) {
    const grouping *work = context;
    const edge_list list = *work->list;
    const size_t end = part_start((uint32_t)list.count, part + 1, work->parts);
    uint32_t *next = cursors_of(work, part);
    arc *arcs = work->arcs;
    double *weights = work->weights;
    uint32_t places[BATCH];
    for (size_t start = part_start((uint32_t)list.count, part, work->parts); start < end;
         start += BATCH) {
        const size_t count = end - start < BATCH ? end - start : BATCH;
        for (size_t item = 0; item < count; item++)
            __builtin_prefetch(next + list.sources[start + item], 1);
        for (size_t item = 0; item < count; item++) {
            places[item] = next[list.sources[start + item]]++;
            __builtin_prefetch(arcs + places[item], 1);
            if (weights) __builtin_prefetch(weights + places[item], 1);
        }
        for (size_t item = 0; item < count; item++)
            arcs[places[item]] = list.arcs[start + item];
        for (size_t item = 0; weights && item < count; item++)
            weights[places[item]] = list.weights[start + item];
    }
}

static bool sort_by_source(job *job, grouping *work) {
    edge_list *list = work->list;
    /* The further cursors take less room than the sources do. */
    const size_t worth = list->count / ((size_t)work->vertex_count + 1) + 1;
    const uint32_t threads = parallel_threads(job, list->count);
    work->parts = threads < MAX_SORTING_PARTS ? threads : MAX_SORTING_PARTS;
    if (work->parts > worth) work->parts = (uint32_t)worth;
    list->first = ALLOCATE(job, (size_t)work->vertex_count + 1, uint32_t);
    work->cursors = ALLOCATE(job, (size_t)(work->parts - 1) * work->vertex_count, uint32_t);
    work->arcs = ALLOCATE_RESIDENT(job, list->count, arc);
    if (list->weights) work->weights = ALLOCATE_RESIDENT(job, list->count, double);
    if (job->status == FBISIM_OK) parallel_run(job, threads, work->parts, count_part, work);
    const bool going = job->status == FBISIM_OK && sum_counts(job, work);
    if (going) parallel_run(job, threads, work->parts, move_part, work);
    memory_release(work->cursors);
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

static void move_down(const edge_list *list, uint32_t from, uint32_t count, uint32_t gap) {
    if (gap == 0) return;
    memmove(list->arcs + from - gap, list->arcs + from, count * sizeof(arc));
    if (list->weights)
        memmove(list->weights + from - gap, list->weights + from, count * sizeof(double));
}

/* Leaves a gap at the end of its share if there are repeats. */
static void order_part(void *context, uint32_t part) {
    grouping *work = context;
    const edge_list list = *work->list;
    share *own = &work->shares[part];
    uint32_t start = own->start;
    uint32_t unmoved = start; /* the arcs from here to `start` are yet to move down by the gap */
    uint32_t gap = 0;
    for (size_t vertex = own->first_vertex, last = own[1].first_vertex; vertex < last; vertex++) {
        const uint32_t end = list.first[vertex + 1];
        if (end - start > 1 &&
            (sort_and_find_repeats((sort_word *)list.arcs + start,
                                   list.weights ? (sort_word *)list.weights + start : NULL,
                                   end - start) ||
             (gap > 0 && start - unmoved > CACHED_ARCS))) {
            move_down(&list, unmoved, start - unmoved, gap);
            gap = end - merge_repeats(work, start, end, start - gap);
            unmoved = end;
        }
        list.first[vertex + 1] = end - gap;
        start = end;
    }
    move_down(&list, unmoved, start - unmoved, gap);
    own->end = start - gap;
}

static void close_gaps(const grouping *work) {
    edge_list *list = work->list;
    uint32_t total = 0;
    for (const share *own = work->shares; own < work->shares + work->parts; own++) {
        const uint32_t gap = own->start - total;
        move_down(list, own->start, own->end - own->start, gap);
        for (uint32_t vertex = own->first_vertex, last = own[1].first_vertex;
             gap > 0 && vertex < last; vertex++)
            list->first[vertex + 1] -= gap;
        total += own->end - own->start;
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
    parallel_run(job, threads, work.parts, order_part, &work);
    close_gaps(&work);
    arc *trimmed = memory_resize(job, list->arcs, list->count, sizeof(arc));
    if (trimmed) list->arcs = trimmed;
    return trimmed;
}
