/* The crisp question on a graph with degrees. A split at a high level can upset a lower one, so one
 * sweep is not enough. Each further sweep takes only the blocks that the last one can have upset:
 * the parts that split off a larger one, and those with an arc into such a part. */
#include "core/base/memory.h"
#include "core/graph/edge_batch.h"
#include "core/silent/clusters.h"
#include "core/silent/sweep.h"

typedef struct resweeper {
    job *job;
    const sweep_problem *problem;
    ordering *classes;
    uint32_t *block_of; /* for each vertex */
    span *blocks;       /* in the order of `classes` */
    uint32_t block_count;
    uint32_t *first_source, *sources; /* of the steps into each vertex */
    /* The blocks for the next sweep, and whether each is among them. */
    uint32_t *upset, upset_count;
    bool *is_upset;
    /* The graph of a sweep has the vertices of the upset blocks, and then one for each other block
     * that they lead to. */
    uint32_t *members, member_count;
    uint32_t *numbers; /* for each vertex, its number there plus one, or 0 */
    uint64_t work;
} resweeper;

static void upset(resweeper *work, uint32_t block) {
    if (work->is_upset[block] || work->blocks[block].end - work->blocks[block].start == 1) return;
    work->is_upset[block] = true;
    work->upset[work->upset_count++] = block;
}

static bool list_sources(resweeper *work) {
    const graph *graph = work->problem->graph;
    uint32_t *first = ALLOCATE(work->job, (size_t)graph->vertex_count + 2, uint32_t);
    work->first_source = first;
    work->sources = ALLOCATE(work->job, graph->arc_count, uint32_t);
    if (!work->sources) return false;
    for (uint32_t index = 0; index < graph->arc_count; index++)
        first[graph->arcs[index].target + 2] += graph->arcs[index].label < graph->step_label_count;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        first[vertex + 2] += first[vertex + 1];
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        for (uint32_t index = graph->first[vertex]; index < graph->first[vertex + 1]; index++)
            if (graph->arcs[index].label < graph->step_label_count)
                work->sources[first[graph->arcs[index].target + 1]++] = vertex;
    return true;
}

static uint32_t number_of(resweeper *work, uint32_t vertex) {
    if (!work->numbers[vertex]) {
        work->members[work->member_count++] = vertex;
        work->numbers[vertex] = work->member_count;
    }
    return work->numbers[vertex] - 1;
}

/* Returns how many of its vertices are those of upset blocks. A failure stays in the job. */
static uint32_t build_part(resweeper *work, graph *part) {
    const graph *whole = work->problem->graph;
    const uint32_t *order = work->classes->order;
    for (uint32_t index = 0; index < work->upset_count; index++)
        for (span own = work->blocks[work->upset[index]]; own.start < own.end; own.start++)
            number_of(work, order[own.start]);
    uint32_t inner_count = work->member_count;
    edge_list edges = {0};
    edge_batch batch = {work->job, &edges};
    for (uint32_t source = 0; source < inner_count; source++) {
        const uint32_t *range = whole->first + work->members[source];
        work->work += 1 + range[1] - range[0];
        for (uint32_t index = range[0]; index < range[1]; index++) {
            arc step = whole->arcs[index];
            if (step.label >= whole->step_label_count) break;
            uint32_t block = work->block_of[step.target];
            uint32_t target =
                work->is_upset[block] ? step.target : order[work->blocks[block].start];
            edge_batch_add(&batch, (fbisim_edge){source, step.label, number_of(work, target),
                                                 graph_degree(whole, index)});
        }
    }
    edge_batch_flush(&batch);
    edge_list_to_graph(work->job, &edges, work->member_count, whole->label_count, part);
    return inner_count;
}

static span run_at(const ordering *classes, uint32_t start) {
    uint32_t end = start + 1;
    while (end < classes->count && classes->gaps[end] > 0)
        end++;
    return (span){start, end};
}

/* A sweep keeps each block in its range, so `local` is where one of ours stands in its result. */
static void take_splits(resweeper *work, const ordering *found, span local) {
    uint32_t block = work->block_of[work->members[found->order[local.start]]];
    uint32_t shift = work->blocks[block].start - local.start;
    span largest = {0};
    for (span run = {0, local.start}; run.end < local.end;) {
        run = run_at(found, run.end);
        if (run.end - run.start > largest.end - largest.start) largest = run;
    }
    for (span run = {0, local.start}; run.end < local.end;) {
        run = run_at(found, run.end);
        uint32_t own = run.start == largest.start ? block : work->block_count++;
        work->blocks[own] = (span){run.start + shift, run.end + shift};
        work->classes->gaps[run.start + shift] = 0;
        for (uint32_t position = run.start; position < run.end; position++) {
            uint32_t vertex = work->members[found->order[position]];
            work->classes->order[position + shift] = vertex;
            work->block_of[vertex] = own;
        }
    }
}

static void upset_sources(resweeper *work, uint32_t block) {
    for (span own = work->blocks[block]; own.start < own.end; own.start++) {
        const uint32_t *range = work->first_source + work->classes->order[own.start];
        work->work += 1 + range[1] - range[0];
        for (uint32_t index = range[0]; index < range[1]; index++)
            upset(work, work->block_of[work->sources[index]]);
    }
}

static bool resweep(resweeper *work) {
    graph part = {0};
    uint32_t inner_count = build_part(work, &part);
    ordering start = {0};
    ordering found = {0};
    bool done = ordering_allocate(work->job, work->member_count, &start);
    for (uint32_t own = 0; done && own < start.count; own++) {
        start.order[own] = own;
        if (own > 0 && work->block_of[work->members[own]] == work->block_of[work->members[own - 1]])
            start.gaps[own] = part.top_rank;
    }
    const sweep_problem problem = {&part, work->problem->silent, work->problem->question};
    done = done && sweep_levels(work->job, &problem, &start, &found);
    while (work->upset_count > 0)
        work->is_upset[work->upset[--work->upset_count]] = false;
    uint32_t first_new = work->block_count;
    for (span run = {0}; done && run.end < inner_count;) {
        run = run_at(&start, run.end);
        take_splits(work, &found, run);
    }
    for (uint32_t block = first_new; block < work->block_count; block++) {
        upset(work, block);
        upset_sources(work, block);
    }
    while (work->member_count > 0)
        work->numbers[work->members[--work->member_count]] = 0;
    graph_free(&part);
    ordering_free(&start);
    ordering_free(&found);
    return done;
}

bool sweep_until_stable(job *job, const sweep_problem *problem, ordering *classes) {
    uint32_t count = classes->count;
    resweeper work = {job, problem, classes, ALLOCATE(job, count, uint32_t)};
    work.blocks = ALLOCATE(job, count, span);
    work.upset = ALLOCATE(job, count, uint32_t);
    work.is_upset = ALLOCATE(job, count, bool);
    work.members = ALLOCATE(job, count, uint32_t);
    work.numbers = ALLOCATE(job, count, uint32_t);
    bool going = list_sources(&work);
    for (span run = {0}; going && run.end < count;) {
        run = work.blocks[work.block_count] = run_at(classes, run.end);
        for (uint32_t position = run.start; position < run.end; position++)
            work.block_of[classes->order[position]] = work.block_count;
        upset(&work, work.block_count++);
    }
    while (going && work.upset_count > 0)
        going = resweep(&work);
    if (job->options.tuning.work) *job->options.tuning.work += work.work;
    memory_release(work.block_of);
    memory_release(work.blocks);
    memory_release(work.first_source);
    memory_release(work.sources);
    memory_release(work.upset);
    memory_release(work.is_upset);
    memory_release(work.members);
    memory_release(work.numbers);
    return going;
}
