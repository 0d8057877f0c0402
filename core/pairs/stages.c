/* Finds strongly connected components by Tarjan's search, and groups them by their height. */
#include "core/pairs/stages.h"

#include "core/base/memory.h"
#include "core/base/sort.h"

typedef struct visit {
    uint32_t number; /* in the order of discovery, from 1; 0 if not yet seen */
    uint32_t low;    /* the least number that it reaches among open vertices */
    uint32_t parent, next_arc;
    uint32_t stage; /* 0 while open; then twice its component's height, plus 1 if that is cyclic */
} visit;

typedef struct search {
    const graph *graph;
    visit *visits;
    uint32_t *finished; /* a stack of the finished vertices whose components are open */
    uint32_t finished_count, seen_count;
    sort_word *keys; /* for each vertex: its stage, and its position in its component */
} search;

static bool is_step(const graph *graph, uint32_t vertex, uint32_t index) {
    return index < graph->first[vertex + 1] && graph->arcs[index].label < graph->step_label_count;
}

static void close_component(search *work, uint32_t root) {
    const graph *graph = work->graph;
    visit *visits = work->visits;
    uint32_t end = work->finished_count;
    uint32_t start = end;
    while (start > 0 && visits[work->finished[start - 1]].number >= visits[root].number)
        start--;
    uint32_t below = 0;
    bool cyclic = false;
    for (uint32_t member = start; member < end; member++) {
        uint32_t vertex = work->finished[member];
        for (uint32_t index = graph->first[vertex]; is_step(graph, vertex, index); index++) {
            uint32_t other = visits[graph->arcs[index].target].stage;
            cyclic |= other == 0;
            if (other / 2 > below) below = other / 2;
        }
    }
    for (uint32_t member = start; member < end; member++) {
        uint32_t vertex = work->finished[member];
        visits[vertex].stage = 2 * (below + 1) + cyclic;
        work->keys[vertex] = (uint64_t)visits[vertex].stage << 32 | (member - start);
    }
    work->finished_count = start;
}

static uint32_t discover(search *work, uint32_t child, uint32_t parent) {
    work->seen_count++;
    work->visits[child] =
        (visit){work->seen_count, work->seen_count, parent, work->graph->first[child]};
    return child;
}

/* An arc to a new vertex is looked at again when the search comes back along it. */
static void search_from(search *work, uint32_t start) {
    for (uint32_t vertex = discover(work, start, FBISIM_NONE); vertex != FBISIM_NONE;) {
        visit *own = &work->visits[vertex];
        if (!is_step(work->graph, vertex, own->next_arc)) {
            work->finished[work->finished_count++] = vertex;
            if (own->low == own->number) close_component(work, vertex);
            vertex = own->parent;
            continue;
        }
        uint32_t target = work->graph->arcs[own->next_arc].target;
        const visit *other = &work->visits[target];
        if (other->number == 0) {
            vertex = discover(work, target, vertex);
            continue;
        }
        if (other->stage == 0 && other->low < own->low) own->low = other->low;
        own->next_arc++;
    }
}

bool find_stages(job *job, const graph *graph, uint32_t *order, stage *stages) {
    uint32_t count = graph->vertex_count;
    search work = {graph, .finished = order};
    work.visits = ALLOCATE(job, count, visit);
    work.keys = ALLOCATE(job, count, sort_word);
    sort_word *vertices = ALLOCATE(job, count, sort_word);
    for (uint32_t vertex = 0; vertices && vertex < count; vertex++) {
        vertices[vertex] = vertex;
        if (work.visits[vertex].number == 0) search_from(&work, vertex);
    }
    /* This interleaves the components of a stage, so that neighbours are often independent. */
    if (vertices) sort_keys(work.keys, vertices, count);
    for (uint32_t index = 0; vertices && index < count; index++) {
        order[index] = (uint32_t)vertices[index];
        if (index > 0 && work.keys[index] >> 32 != work.keys[index - 1] >> 32) stages++;
        *stages = (stage){index + 1, work.keys[index] >> 32 & 1};
    }
    memory_release(work.visits);
    memory_release(work.keys);
    memory_release(vertices);
    return job->status == FBISIM_OK;
}
