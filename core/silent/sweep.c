/* Sets the solver up, and drives it. */
#include "core/silent/sweep.h"

#include "core/base/hash.h"
#include "core/base/machine.h"
#include "core/base/memory.h"
#include "core/silent/ledger.h"
#include "core/silent/signatures.h"

enum { SPARE_ROUNDS = 3 };

static bool begin_blocks(solver *solver, const ordering *start) {
    job *job = solver->job;
    uint32_t count = solver->graph->vertex_count;
    solver->positions = ALLOCATE(job, count, uint32_t);
    solver->block_of = ALLOCATE(job, count, uint32_t);
    solver->marks = ALLOCATE(job, count, uint32_t);
    solver->dirty = ALLOCATE(job, (size_t)count + 1, uint32_t);
    solver->blocks = ALLOCATE(job, count, silent_block);
    if (!ordering_allocate(job, count, &solver->ordering)) return false;
    for (uint32_t position = 0; position < count; position++) {
        uint32_t vertex = start ? start->order[position] : position;
        bool parts = start ? start->gaps[position] == 0 : position == 0;
        if (parts) solver->blocks[solver->block_count++].start = position;
        solver->blocks[solver->block_count - 1].end = position + 1;
        solver->ordering.order[position] = vertex;
        solver->ordering.gaps[position] = parts ? 0 : solver->graph->top_rank;
        solver->positions[vertex] = position;
        solver->block_of[vertex] = solver->block_count - 1;
    }
    return true;
}

static bool stabilise(solver *solver) {
    while (solver_progress(solver)) {
        if (solver->ledgers && solver->ledgers->waiting)
            ledger_step(solver);
        else if (solver->all_dirty || solver->dirty_count > 0)
            run_round(solver);
        else
            return true;
    }
    return false;
}

static bool can_rise(const solver *solver) {
    return solver->level + 1 < solver->graph->top_rank &&
           solver->block_count < solver->graph->vertex_count;
}

static void end_solver(solver *solver) {
    uint64_t *work = solver->job->options.tuning.work;
    if (work) *work += solver->work;
    clusters_free(&solver->clusters);
    signatures_free(solver->signatures);
    ledgers_free(solver->ledgers);
    memory_release(solver->positions);
    memory_release(solver->block_of);
    memory_release(solver->marks);
    memory_release(solver->dirty);
    memory_release(solver->blocks);
    memory_release(solver->first_incoming);
    memory_release(solver->incoming_ranks);
    memory_release(solver->incoming);
}

bool sweep_levels(job *job, const sweep_problem *problem, const ordering *start, ordering *result) {
    const graph *graph = problem->graph;
    signatures table = {.spare_rounds = graph->top_rank > 1 ? 0 : SPARE_ROUNDS,
                        .small_block = bit_width(job->options.tuning.large_size)};
    machine_seed(table.seed);
    solver solver = {.job = job,
                     .graph = graph,
                     .silent = problem->silent,
                     .divergence = question_has(problem->question, FBISIM_DIVERGENCE),
                     .all_dirty = true,
                     .signatures = &table};
    level_events events = {0};
    bool going = clusters_find(job, graph, problem->silent, start, &solver.clusters) &&
                 begin_blocks(&solver, start) && stabilise(&solver) && can_rise(&solver) &&
                 level_events_list(&solver, start, &events);
    while (going) {
        solver.gap += !question_has(problem->question, FBISIM_CRISP);
        raise_level(&solver, &events);
        going = stabilise(&solver) && can_rise(&solver);
    }
    level_events_free(&events);
    end_solver(&solver);
    if (job->status != FBISIM_OK) ordering_free(&solver.ordering);
    *result = solver.ordering;
    return job->status == FBISIM_OK;
}
