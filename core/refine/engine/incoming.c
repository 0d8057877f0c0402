/* Turns the graph's arcs round, and gives each its cell. */
#include "core/refine/engine/incoming.h"

#include "core/base/memory.h"

enum { LOOK_AHEAD = 16 };

/* The tag of the arcs into one component, within the run (one source, one label) that ends at
 * `run`. */
typedef struct run_tag {
    uint32_t run, tag;
} run_tag;

static inline bool is_chosen(const arc_choice *choice, uint32_t index) {
    return choice->graph->arcs[index].label >= choice->least_label &&
           (choice->least_rank == 0 || choice->graph->ranks[index] >= choice->least_rank);
}

/* Counts each target's arcs into first[target + 2], so that filling can use first[target + 1] as
 * its cursor. Returns how many arcs take part. */
static uint32_t count_incoming(const arc_choice *choice, uint32_t *first) {
    const graph *graph = choice->graph;
    uint32_t *counts = first + 2;
    for (uint32_t source = 0; source < graph->vertex_count; source++) {
        if (is_alone(choice->blocks, source)) continue;
        for (uint32_t index = graph->first[source], end = graph->first[source + 1]; index < end;
             index++)
            counts[graph->arcs[index].target] += is_chosen(choice, index);
    }
    uint32_t total = 0;
    for (uint32_t target = 0, count = graph->vertex_count; target < count; target++)
        counts[target] = total += counts[target];
    return total;
}

static run_tag *run_tag_for(const arc_choice *choice, run_tag *tags, uint32_t index) {
    if (choice->component_count <= 1) return tags;
    return &tags[choice->components[choice->graph->arcs[index].target]];
}

static void count_cells(const arc_choice *choice, incoming_arcs *result, run_tag *tags, range run) {
    uint32_t label = choice->graph->arcs[run.start].label;
    for (uint32_t index = run.start; index < run.end; index++) {
        if (!is_chosen(choice, index)) continue;
        run_tag *own = run_tag_for(choice, tags, index);
        if (own->run != run.end) {
            *own = (run_tag){run.end, label};
        } else if (own->tag == label) {
            own->tag = cell_create(result, label);
            cell_of(result, own->tag)->count = 2;
        } else {
            cell_of(result, own->tag)->count++;
        }
    }
}

static void add_run(const arc_choice *choice, incoming_arcs *result, run_tag *tags, uint32_t source,
                    range run) {
    const graph *graph = choice->graph;
    uint32_t *next = result->first + 1;
    bool has_cells = choice->with_cells && run.end - run.start > 1;
    if (has_cells) count_cells(choice, result, tags, run);
    for (uint32_t index = run.start; index < run.end; index++) {
        if (!is_chosen(choice, index)) continue;
        if (graph->arc_count - index > 2 * LOOK_AHEAD) {
            uint32_t far = graph->arcs[index + 2 * LOOK_AHEAD].target;
            __builtin_prefetch(next + far, 1);
            if (choice->component_count > 1) __builtin_prefetch(choice->components + far);
            __builtin_prefetch(result->arcs + next[graph->arcs[index + LOOK_AHEAD].target], 1);
        }
        uint32_t place = next[graph->arcs[index].target]++;
        uint32_t tag = has_cells ? run_tag_for(choice, tags, index)->tag : graph->arcs[index].label;
        result->arcs[place] = (incoming_arc){source, tag};
        if (graph->ranks) result->ranks[place] = graph->ranks[index];
    }
}

bool incoming_build(job *job, const arc_choice *choice, incoming_arcs *result) {
    const graph *graph = choice->graph;
    *result = (incoming_arcs){.first_cell = graph->label_count,
                              .unused_cell = graph->label_count,
                              .free_cell = FBISIM_NONE};
    result->first = ALLOCATE(job, (size_t)graph->vertex_count + 2, uint32_t);
    if (!result->first) return false;
    uint32_t count = result->count = count_incoming(choice, result->first);
    if ((uint64_t)count + graph->label_count >= DEAD_ARC)
        return JOB_FAIL(job, FBISIM_TOO_LARGE, "more than %u edges and labels", DEAD_ARC - 1);
    result->arcs = ALLOCATE(job, count, incoming_arc);
    if (graph->ranks) result->ranks = ALLOCATE(job, count, uint32_t);
    /* A cell in use has an arc, or has just lost its arcs: one that needs no cell now, or several
     * that share a twin. */
    if (choice->with_cells) result->cells = ALLOCATE(job, count, cell);
    run_tag *tags = ALLOCATE(job, (size_t)choice->component_count + 1, run_tag);
    if (!tags) return false;
    for (uint32_t source = 0; source < graph->vertex_count; source++) {
        if (is_alone(choice->blocks, source)) continue;
        for (uint32_t start = graph->first[source], end = start + 1;
             start < graph->first[source + 1]; start = end++) {
            while (end < graph->first[source + 1] &&
                   graph->arcs[end].label == graph->arcs[start].label)
                end++;
            add_run(choice, result, tags, source, (range){start, end});
        }
    }
    memory_release(tags);
    return true;
}

void incoming_free(incoming_arcs *incoming) {
    memory_release(incoming->first);
    memory_release(incoming->arcs);
    memory_release(incoming->ranks);
    memory_release(incoming->cells);
}
