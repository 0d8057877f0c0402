/* Turns the arcs round by a counting sort, and follows them. */
#include "core/refine/shortcuts/predecessors.h"

#include <string.h>

#include "core/base/memory.h"
#include "core/base/parallel.h"

/* Most vertices have at most FEW arcs. Copying that many for each, whatever it has, lays them in a
 * row with no branch that depends on the data. The loops over a row then overlap their waits for
 * memory. */
enum { FEW = 8, ROW = 512 };

/* The sources are in two halves, and each has its own cursor for each target. */
typedef struct builder {
    const graph *graph;
    const grouping *grouping;
    uint32_t *cursors[2];
    uint32_t *sources; /* NULL while the steps are counted */
} builder;

/* An arc that stands for a vertex label is no step. It is filed under n, which is never listed. */
static inline uint32_t filed_under(const graph *graph, arc own) {
    return own.label < graph->step_label_count ? own.target : graph->vertex_count;
}

/* Takes the arcs of the vertices from `start` to `end`. */
static void place_steps(const builder *work, uint32_t *cursors, uint32_t start, uint32_t end) {
    const graph graph = *work->graph;
    uint32_t *sources = work->sources;
    const uint32_t stop = graph.first[end];
    if (!sources) {
        for (const arc *own = graph.arcs + graph.first[start]; own < graph.arcs + stop; own++)
            cursors[filed_under(&graph, *own)]++;
        return;
    }
    uint32_t owners[ROW]; /* of the arcs that are a vertex's first, and 0 for the others */
    uint32_t places[ROW];
    uint32_t next = start + 1;
    uint32_t source = start;
    for (uint32_t base = graph.first[start], count = 0; base < stop; base += count) {
        count = stop - base < ROW ? stop - base : ROW;
        memset(owners, 0, count * sizeof *owners);
        for (; graph.first[next] - base < count; next++)
            owners[graph.first[next] - base] = next;
        const arc *arcs = graph.arcs + base;
        for (size_t index = 0; index < count; index++) {
            places[index] = cursors[filed_under(&graph, arcs[index])]++;
            __builtin_prefetch(sources + places[index], 1);
        }
        for (size_t index = 0; index < count; index++)
            sources[places[index]] = source = owners[index] > source ? owners[index] : source;
    }
}

static void visit_half(void *context, uint32_t half) {
    const builder *work = context;
    const uint32_t count = work->graph->vertex_count;
    const uint32_t end = balanced_start(work->graph->first, count, half + 1, 2);
    uint32_t start = balanced_start(work->graph->first, count, half, 2);
    /* A few that are alone cost less in the index than leaving them out would. */
    if (work->grouping->alone_count < count / 2) {
        place_steps(work, work->cursors[half], start, end);
        return;
    }
    for (; start < end; start++)
        if (!work->grouping->closed[start])
            place_steps(work, work->cursors[half], start, start + 1);
}

bool predecessors_build(job *job, const graph *graph, const grouping *grouping, uint32_t *scratch,
                        predecessors *result) {
    const size_t count = (size_t)graph->vertex_count + 1;
    uint32_t *first = result->first = ALLOCATE_RESIDENT(job, count + 1, uint32_t);
    if (!first) return false;
    const uint32_t threads = parallel_threads(job, graph->arc_count);
    /* The second half's cursor is the next vertex's start, where it ends up. */
    builder work = {graph, grouping, {memset(scratch, 0, count * sizeof *scratch), first + 1}};
    parallel_run(job, threads, 2, visit_half, &work);
    uint32_t total = 0;
    for (size_t vertex = 0; vertex < count; vertex++) {
        const uint32_t middle = total + scratch[vertex];
        scratch[vertex] = total;
        total = middle + first[vertex + 1];
        first[vertex + 1] = middle;
    }
    work.sources = result->sources = ALLOCATE_RESIDENT(job, (size_t)total + FEW, uint32_t);
    if (result->sources) parallel_run(job, threads, 2, visit_half, &work);
    return result->sources;
}

void predecessors_free(predecessors *index) {
    memory_release(index->first);
    memory_release(index->sources);
}

static inline uint32_t *list_sources(const uint32_t *sources, size_t count, uint8_t *closed,
                                     uint32_t *listed) {
    for (size_t item = 0; item < count; item++) {
        const uint32_t source = *listed = sources[item];
        listed += 1 - closed[source];
        closed[source] = 1;
    }
    return listed;
}

uint32_t predecessors_list(const predecessors *index, const uint32_t *targets, uint32_t count,
                           uint8_t *closed, uint32_t *listed, uint64_t *work) {
    const uint32_t *first = index->first;
    const uint32_t *sources = index->sources;
    uint32_t row[ROW];
    uint32_t *next = listed;
    uint64_t visited = count;
    for (size_t size = 0; count > 0; targets += size, count -= (uint32_t)size) {
        size = count < ROW / FEW ? count : ROW / FEW;
        for (size_t item = 0; size > FEW && item < size; item++)
            __builtin_prefetch(first + targets[item]);
        for (size_t item = 0; size > FEW && item < size; item++) {
            __builtin_prefetch(sources + first[targets[item]]);
            __builtin_prefetch(sources + first[targets[item]] + FEW - 1);
        }
        size_t used = 0;
        for (size_t item = 0; item < size; item++) {
            const uint32_t *own = first + targets[item];
            const size_t source_count = own[1] - own[0];
            memcpy(row + used, sources + own[0], FEW * sizeof *row);
            if (__builtin_expect(source_count <= FEW, 1)) {
                used += source_count;
                continue;
            }
            next = list_sources(sources + own[0], source_count, closed, next);
            visited += source_count;
        }
        next = list_sources(row, used, closed, next);
        visited += used;
    }
    *work += visited / 4; /* far cheaper than signing */
    return (uint32_t)(next - listed);
}
