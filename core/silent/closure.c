/* Counts the arcs of a closure, and builds it only if they fit. */
#include "core/silent/closure.h"

#include <inttypes.h>
#include <limits.h>
#include <string.h>

#include "core/base/memory.h"
#include "core/pairs/matrix.h"
#include "core/silent/clusters.h"
#include "core/silent/paths.h"

enum { ARC_COPIES = 2 }; /* the solver for pairs makes its own */

typedef struct closer {
    job *job;
    const graph *source;
    uint32_t silent;
    bool *closes; /* for each vertex */
    silent_paths paths;
    /* The arcs that follow the silent paths from one vertex, and their ranks. */
    sort_word *arcs, *ranks;
    graph *result; /* while it has no arcs, they are only counted */
    uint64_t count, next_check;
} closer;

/* Marks in `closes` what the range reaches, and nothing else. Returns how many that is. */
static uint32_t mark_reached(closer *work, vertex_range range, uint32_t *queue) {
    const graph *source = work->source;
    memset(work->closes, false, source->vertex_count);
    uint32_t count = 0;
    for (uint32_t vertex = range.start; vertex < range.end; vertex++)
        work->closes[queue[count++] = vertex] = true;
    for (uint32_t next = 0; next < count; next++) {
        for (uint32_t index = source->first[queue[next]]; index < source->first[queue[next] + 1];
             index++) {
            arc step = source->arcs[index];
            if (step.label < source->step_label_count && !work->closes[step.target])
                work->closes[queue[count++] = step.target] = true;
        }
    }
    return count;
}

/* No closure is worth counting if not even a matrix of bits would fit. */
static bool mark_closing(closer *work, vertex_range rows, vertex_range columns) {
    uint32_t *queue = ALLOCATE(work->job, work->source->vertex_count, uint32_t);
    if (!queue) return false;
    uint32_t row_count = mark_reached(work, rows, queue);
    uint32_t column_count = mark_reached(work, columns, queue);
    memory_release(queue);
    return pair_matrix_would_fit(work->job, row_count, column_count, 1.0 / CHAR_BIT);
}

static bool check_room(job *job, uint64_t count) {
    fbisim_error reason = {.message = "a graph has room for 4294967294"};
    if (count < UINT32_MAX && has_room(job, count * ARC_COPIES * sizeof(arc), &reason)) return true;
    return JOB_FAIL(job, FBISIM_NO_MEMORY,
                    "weak simulation needs an edge for each silent path, and there are at least "
                    "%" PRIu64 ": %s; leave out {--simulation} for branching bisimulation, which "
                    "needs none",
                    count, reason.message);
}

/* A vertex reaches at least those on its longest silent path. That takes linear time to find, and
 * refuses most of what cannot fit. */
static bool check_longest_paths(const closer *work) {
    const graph *source = work->source;
    graph crisp = *source;
    crisp.ranks = NULL;
    crisp.top_rank = 1;
    clusters found;
    clusters_find(work->job, &crisp, work->silent, NULL, &found);
    uint32_t *lengths = ALLOCATE(work->job, source->vertex_count, uint32_t);
    uint64_t total = 0;
    for (span own = {0}; lengths && own.end < source->vertex_count;) {
        uint32_t cluster = found.cluster_of[found.line[own.end]];
        own = cluster_span(&found, cluster);
        uint32_t longest = 0;
        for (uint32_t place = own.start; place < own.end; place++) {
            const uint32_t *range = source->first + found.line[place];
            for (const arc *step = source->arcs + range[0]; step < source->arcs + range[1]; step++)
                if (step->label == work->silent &&
                    lengths[found.cluster_of[step->target]] > longest)
                    longest = lengths[found.cluster_of[step->target]];
        }
        lengths[cluster] = longest + own.end - own.start;
        if (work->closes[found.line[cluster]])
            total += (uint64_t)lengths[cluster] * (own.end - own.start);
    }
    memory_release(lengths);
    clusters_free(&found);
    return work->job->status == FBISIM_OK && check_room(work->job, total);
}

static void add_arc(closer *work, arc step, uint32_t rank) {
    graph *result = work->result;
    if (result->arcs) result->arcs[work->count] = step;
    if (result->ranks) result->ranks[work->count] = rank;
    work->count++;
}

static void add_reached(closer *work, uint32_t label) {
    const silent_paths *paths = &work->paths;
    for (uint32_t index = 0; index < paths->reached_count; index++)
        add_arc(work, (arc){paths->reached[index], label},
                paths->worths[paths->reached[index]].rank);
}

static bool add_paths_from(closer *work, uint32_t vertex) {
    const graph *source = work->source;
    silent_paths *paths = &work->paths;
    paths_clear(paths);
    paths_start_at(paths, vertex, (path_worth){source->top_rank, source->top_rank});
    if (!paths_search(paths)) return false;
    add_reached(work, work->silent);
    uint32_t count = 0;
    for (const uint32_t *own = paths->reached; own < paths->reached + paths->reached_count; own++) {
        for (uint32_t index = source->first[*own]; index < source->first[*own + 1]; index++) {
            uint32_t label = source->arcs[index].label;
            if (label == work->silent || label >= source->step_label_count) continue;
            ((arc *)work->arcs)[count] = source->arcs[index];
            work->ranks[count++] =
                worth_within(paths->worths[*own], graph_rank(source, index)).rank;
        }
    }
    sort_keys(work->arcs, work->ranks, count);
    for (uint32_t index = 0; index < count;) {
        uint32_t label = (uint32_t)(work->arcs[index] >> 32);
        paths_clear(paths);
        for (; index < count && work->arcs[index] >> 32 == label; index++) {
            uint32_t rank = (uint32_t)work->ranks[index];
            paths_start_at(paths, (uint32_t)work->arcs[index], (path_worth){rank, rank});
        }
        if (!paths_search(paths)) return false;
        add_reached(work, label);
    }
    return true;
}

static bool add_all(closer *work) {
    const graph *source = work->source;
    work->count = 0;
    for (uint32_t vertex = 0; vertex < source->vertex_count; vertex++) {
        if (work->closes[vertex] && !add_paths_from(work, vertex)) return false;
        for (uint32_t index = source->first[vertex]; index < source->first[vertex + 1]; index++)
            if (!work->closes[vertex] || source->arcs[index].label >= source->step_label_count)
                add_arc(work, source->arcs[index], graph_rank(source, index));
        work->result->first[vertex + 1] = (uint32_t)work->count;
        if (work->paths.work < work->next_check) continue;
        work->next_check = work->paths.work + work->job->options.tuning.progress_interval;
        if (!job_progress(work->job, (double)vertex / source->vertex_count) ||
            (!work->result->arcs && !check_room(work->job, work->count)))
            return false;
    }
    return true;
}

static bool sort_arcs(job *job, const graph *result) {
    uint32_t most = 0;
    for (uint32_t vertex = 0; result->ranks && vertex < result->vertex_count; vertex++)
        if (result->first[vertex + 1] - result->first[vertex] > most)
            most = result->first[vertex + 1] - result->first[vertex];
    sort_word *ranks = ALLOCATE(job, most, sort_word);
    for (uint32_t vertex = 0; ranks && vertex < result->vertex_count; vertex++) {
        uint32_t start = result->first[vertex];
        uint32_t count = result->first[vertex + 1] - start;
        for (uint32_t index = 0; result->ranks && index < count; index++)
            ranks[index] = result->ranks[start + index];
        sort_keys((sort_word *)result->arcs + start, result->ranks ? ranks : NULL, count);
        for (uint32_t index = 0; result->ranks && index < count; index++)
            result->ranks[start + index] = (uint32_t)ranks[index];
    }
    memory_release(ranks);
    return job->status == FBISIM_OK;
}

bool silent_closure(job *job, const graph *source, uint32_t silent, vertex_range rows,
                    vertex_range columns, graph *result) {
    *result = (graph){source->vertex_count, 0, source->label_count, source->step_label_count,
                      source->top_rank};
    result->first = ALLOCATE(job, (size_t)source->vertex_count + 1, uint32_t);
    result->degrees = ALLOCATE(job, (size_t)source->top_rank + 1, double);
    closer work = {job, source, silent, ALLOCATE(job, source->vertex_count, bool),
                   .result = result};
    work.arcs = ALLOCATE(job, source->arc_count, sort_word);
    work.ranks = ALLOCATE(job, source->arc_count, sort_word);
    if (paths_begin(job, source, silent, &work.paths) && mark_closing(&work, rows, columns) &&
        check_longest_paths(&work) && add_all(&work) && check_room(job, work.count)) {
        memcpy(result->degrees, source->degrees, ((size_t)source->top_rank + 1) * sizeof(double));
        result->arc_count = (uint32_t)work.count;
        if (source->ranks) result->ranks = ALLOCATE(job, work.count, uint32_t);
        result->arcs = ALLOCATE(job, work.count, arc);
        if (result->arcs && add_all(&work)) sort_arcs(job, result);
    }
    if (job->options.tuning.work) *job->options.tuning.work += work.paths.work;
    paths_free(&work.paths);
    memory_release(work.closes);
    memory_release(work.arcs);
    memory_release(work.ranks);
    return job->status == FBISIM_OK;
}
