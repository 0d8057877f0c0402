/* The search, with a binary heap in which an offer stays even if a better one comes. */
#include "core/silent/paths.h"

#include "core/base/memory.h"

typedef struct offer {
    path_worth worth;
    uint32_t vertex, time;
} offer;

bool paths_begin(job *job, const graph *graph, uint32_t silent, silent_paths *result) {
    *result = (silent_paths){job, graph, silent};
    result->worths = ALLOCATE(job, graph->vertex_count, path_worth);
    result->parents = ALLOCATE(job, graph->vertex_count, uint32_t);
    result->reached = ALLOCATE(job, graph->vertex_count, uint32_t);
    return result->reached;
}

void paths_free(silent_paths *paths) {
    memory_release(paths->worths);
    memory_release(paths->parents);
    memory_release(paths->reached);
    memory_release(paths->heap);
}

void paths_clear(silent_paths *paths) {
    while (paths->reached_count > 0)
        paths->worths[paths->reached[--paths->reached_count]] = (path_worth){0};
    paths->offer_count = 0;
}

static bool comes_before(offer one, offer other) {
    return is_worth_more(one.worth, other.worth) ||
           (!is_worth_more(other.worth, one.worth) && one.time < other.time);
}

/* No step raises a worth, so a vertex that has been taken is never offered more. */
static void make_offer(silent_paths *paths, uint32_t vertex, path_worth worth, uint32_t parent) {
    if (!is_worth_more(worth, paths->worths[vertex]) ||
        !RESERVE(paths->job, paths->heap, paths->heap_capacity, paths->heap_count + 1))
        return;
    paths->worths[vertex] = worth;
    paths->parents[vertex] = parent;
    const offer added = {worth, vertex, paths->offer_count++};
    size_t place = paths->heap_count++;
    for (; place > 0 && comes_before(added, paths->heap[(place - 1) / 2]); place = (place - 1) / 2)
        paths->heap[place] = paths->heap[(place - 1) / 2];
    paths->heap[place] = added;
}

static offer take_best(silent_paths *paths) {
    offer *heap = paths->heap;
    const offer best = heap[0];
    const offer last = heap[--paths->heap_count];
    size_t place = 0;
    for (size_t child = 1; child < paths->heap_count; child = 2 * place + 1) {
        child += child + 1 < paths->heap_count && comes_before(heap[child + 1], heap[child]);
        if (!comes_before(heap[child], last)) break;
        heap[place] = heap[child];
        place = child;
    }
    heap[place] = last;
    return best;
}

void paths_start_at(silent_paths *paths, uint32_t vertex, path_worth worth) {
    make_offer(paths, vertex, worth, FBISIM_NONE);
}

bool paths_search(silent_paths *paths) {
    const graph *graph = paths->graph;
    while (paths->heap_count > 0) {
        const offer at = take_best(paths);
        if (is_worth_more(paths->worths[at.vertex], at.worth)) continue;
        paths->reached[paths->reached_count++] = at.vertex;
        paths->work += 1 + graph->first[at.vertex + 1] - graph->first[at.vertex];
        for (uint32_t index = graph->first[at.vertex]; index < graph->first[at.vertex + 1];
             index++) {
            if (graph->arcs[index].label != paths->silent) continue;
            uint32_t target = graph->arcs[index].target;
            path_worth worth = worth_within(at.worth, graph_rank(graph, index));
            uint32_t cap = paths->cap ? paths->cap(paths->context, target) : worth.value;
            if (cap < worth.value) worth.value = cap;
            make_offer(paths, target, worth, at.vertex);
        }
    }
    return paths->job->status == FBISIM_OK;
}
