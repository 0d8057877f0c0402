/* Turns the arcs round by a counting sort, and follows them. */
#include "core/refine/shortcuts/predecessors.h"

#include "core/base/memory.h"
#include "core/base/parallel.h"

enum { LOOK_AHEAD = 24, BATCH = 256, MOST_PARTS = 4 };

typedef struct step {
    uint32_t source, target;
} step;

/* With no `sources` it counts the steps into each target, and else places them at the cursors. Each
 * loop is short, so that its waits for memory overlap. */
static void place_steps(step *steps, uint32_t count, uint32_t *cursors, uint32_t *sources) {
    for (uint32_t item = 0; item < count; item++)
        __builtin_prefetch(cursors + steps[item].target, 1);
    for (uint32_t item = 0; item < count; item++)
        steps[item].target = cursors[steps[item].target]++;
    for (uint32_t item = 0; sources && item < count; item++)
        __builtin_prefetch(sources + steps[item].target, 1);
    for (uint32_t item = 0; sources && item < count; item++)
        sources[steps[item].target] = steps[item].source;
}

/* Each part has a range of targets, and reads all arcs to find those into it. */
typedef struct builder {
    const graph *graph;
    const uint8_t *closed;
    uint32_t *cursors, *sources;
    uint32_t parts;
} builder;

static void visit_part(void *context, uint32_t part) {
    const builder work = *(const builder *)context;
    const graph graph = *work.graph;
    const uint32_t low = part_start(graph.vertex_count, part, work.parts);
    const uint32_t width = part_start(graph.vertex_count, part + 1, work.parts) - low;
    step steps[BATCH];
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < graph.vertex_count; vertex++) {
        if (work.closed[vertex]) continue;
        for (const arc *own = graph.arcs + graph.first[vertex],
                       *end = graph.arcs + graph.first[vertex + 1];
             own < end; own++) {
            steps[count] = (step){vertex, own->target};
            count += (own->target - low < width) & (own->label < graph.step_label_count);
            if (count < BATCH) continue;
            place_steps(steps, count, work.cursors, work.sources);
            count = 0;
        }
    }
    place_steps(steps, count, work.cursors, work.sources);
}

bool predecessors_build(job *job, const graph *graph, const uint8_t *closed, predecessors *result) {
    uint32_t *first = result->first = ALLOCATE(job, (size_t)graph->vertex_count + 2, uint32_t);
    if (!first) return false;
    uint32_t threads = parallel_threads(job, graph->arc_count);
    /* Each vertex's cursor is the next one's start, where it ends up. */
    builder work = {graph, closed, first + 2, NULL, threads < MOST_PARTS ? threads : MOST_PARTS};
    parallel_run(threads, work.parts, visit_part, &work);
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        first[vertex + 2] += first[vertex + 1];
    work.cursors = first + 1;
    work.sources = result->sources = ALLOCATE(job, first[graph->vertex_count + 1], uint32_t);
    if (result->sources) parallel_run(threads, work.parts, visit_part, &work);
    return result->sources;
}

void predecessors_free(predecessors *index) {
    memory_release(index->first);
    memory_release(index->sources);
}

uint32_t predecessors_list(const predecessors *index, const uint32_t *targets, uint32_t count,
                           uint8_t *closed, uint32_t *listed, uint64_t *work) {
    const uint32_t *first = index->first;
    const uint32_t *sources = index->sources;
    uint32_t listed_count = 0;
    uint64_t visited = count;
    for (uint32_t item = 0; item < count && item < LOOK_AHEAD; item++)
        __builtin_prefetch(sources + first[targets[item]]);
    for (uint32_t item = 0; item < count; item++) {
        if (count - item > 2 * LOOK_AHEAD) {
            __builtin_prefetch(first + targets[item + 2 * LOOK_AHEAD]);
            __builtin_prefetch(sources + first[targets[item + LOOK_AHEAD]]);
        }
        uint32_t place = first[targets[item]];
        uint32_t end = first[targets[item] + 1];
        visited += end - place;
        for (; place < end; place++) {
            uint32_t source = listed[listed_count] = sources[place];
            listed_count += !closed[source];
            closed[source] = 1;
        }
    }
    *work += visited / 4; /* far cheaper than signing */
    return listed_count;
}
