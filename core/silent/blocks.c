/* Moves vertices between blocks, and tells those whose arcs lead to them. */
#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/silent/ledger.h"
#include "core/silent/prefetch.h"

enum { LEDGER_FROM_SHARE = 64 }; /* of `large_size`: less work than that is never worth a ledger */
/* A ledger does in constant time what takes rounds a whole pass over a hub or a large cycle. So the
 * work on one such cluster counts several times. */
enum { HEAVY_CLUSTER_FACTOR = 8 };

bool solver_progress(solver *solver) {
    job *job = solver->job;
    if (solver->work >= solver->next_progress && job->status == FBISIM_OK) {
        solver->next_progress = solver->work + job->options.tuning.progress_interval;
        job_progress(job, (double)solver->block_count / solver->graph->vertex_count);
    }
    return job->status == FBISIM_OK;
}

bool need_incoming(solver *solver) {
    if (solver->first_incoming) return solver->job->status == FBISIM_OK;
    const graph *graph = solver->graph;
    uint32_t *first = ALLOCATE(solver->job, (size_t)graph->vertex_count + 2, uint32_t);
    if (!first) return false;
    solver->first_incoming = first;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        if (solver->marks[vertex] == MARK_ALONE) continue;
        EACH_LIVE_ARC(solver, vertex, step) first[step->target + 2]++;
    }
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        first[vertex + 2] += first[vertex + 1];
    uint32_t count = first[graph->vertex_count + 1];
    if (graph->ranks) solver->incoming_ranks = ALLOCATE(solver->job, count, uint32_t);
    solver->incoming = ALLOCATE(solver->job, count, incoming_arc);
    for (uint32_t vertex = 0; solver->incoming && vertex < graph->vertex_count; vertex++) {
        if (solver->marks[vertex] == MARK_ALONE) continue;
        EACH_LIVE_ARC(solver, vertex, step) {
            uint32_t index = first[step->target + 1]++;
            solver->incoming[index] = (incoming_arc){vertex, step->label};
            if (graph->ranks) solver->incoming_ranks[index] = graph->ranks[step - graph->arcs];
        }
    }
    return solver->incoming;
}

uint32_t add_block(solver *solver, uint32_t parent, span positions) {
    solver->blocks[solver->block_count] = (silent_block){.start = positions.start,
                                                         .end = positions.end,
                                                         .width = solver->blocks[parent].width,
                                                         .other = parent};
    for (uint32_t position = positions.start; position < positions.end; position++)
        solver->block_of[solver->ordering.order[position]] = solver->block_count;
    return solver->block_count++;
}

void note_if_alone(solver *solver, uint32_t block) {
    const silent_block *own = &solver->blocks[block];
    if (own->end - own->start == 1 && own->ledger < FIRST_LEDGER)
        solver->marks[solver->ordering.order[own->start]] = MARK_ALONE;
}

static bool was_inert(const solver *solver, incoming_arc step, uint32_t parent, uint32_t first) {
    if (step.label != solver->silent) return false;
    uint32_t block = solver->block_of[step.source];
    return (block < first ? block : solver->blocks[block].other) == parent;
}

void tell_sources(solver *solver, uint32_t first, bool was_signed) {
    for (uint32_t block = first; block < solver->block_count; block++) {
        const silent_block own = solver->blocks[block];
        prefetch_blocks(solver, block);
        for (uint32_t position = own.start; position < own.end; position++) {
            const uint32_t *range = solver->first_incoming + solver->ordering.order[position];
            solver->work += 1 + range[1] - range[0];
            for (uint32_t index = range[0]; index < range[1]; index++) {
                if (!is_incoming_live(solver, index)) continue;
                incoming_arc step = solver->incoming[index];
                uint32_t mark = solver->marks[step.source];
                if (mark == MARK_LEDGER)
                    ledger_redirect(solver, step, own.other, block);
                else if (mark == MARK_CLEAN &&
                         !(was_signed && was_inert(solver, step, own.other, first)))
                    make_dirty(solver, solver->clusters.cluster_of[step.source]);
            }
        }
    }
}

void mark_vertex(solver *solver, uint32_t vertex) {
    silent_block *own = &solver->blocks[solver->block_of[vertex]];
    move_to(solver, vertex, own->start + own->marked++);
}

void split_marked(solver *solver, uint32_t block) {
    silent_block *own = &solver->blocks[block];
    uint32_t middle = own->start + own->marked;
    own->marked = 0;
    if (middle == own->start || middle == own->end) return;
    bool front =
        (middle - own->start <= own->end - middle) != solver->job->options.tuning.split_off_larger;
    span leaving = front ? (span){own->start, middle} : (span){middle, own->end};
    if (own->ledger >= FIRST_LEDGER) ledger_withdraw(solver, leaving);
    *(front ? &own->start : &own->end) = middle;
    solver->ordering.gaps[middle] = solver->gap;
    uint32_t added = add_block(solver, block, leaving);
    note_if_alone(solver, block);
    note_if_alone(solver, added);
    for (uint32_t position = leaving.start; position < leaving.end; position++) {
        uint32_t vertex = solver->ordering.order[position];
        if (solver->marks[vertex] == MARK_CLEAN)
            make_dirty(solver, solver->clusters.cluster_of[vertex]);
    }
    tell_sources(solver, added, false);
}

/* A block's arcs are counted only when its spending has doubled, which costs less than that did. */
void charge(solver *solver, uint32_t block, uint64_t work) {
    const tuning *tuning = &solver->job->options.tuning;
    silent_block *own = &solver->blocks[block];
    uint64_t least = tuning->large_size / LEDGER_FROM_SHARE;
    uint64_t spent = own->spent + (least > 0 && work > least ? HEAVY_CLUSTER_FACTOR * work : work);
    bool doubled = bit_width(spent) > bit_width(own->spent);
    own->spent = spent < UINT32_MAX ? (uint32_t)spent : UINT32_MAX;
    solver->work += work;
    if (!doubled || spent < least || own->ledger) return;
    uint64_t weight = own->end - own->start;
    for (uint32_t position = own->start;
         position < own->end && weight * tuning->round_limit <= spent; position++) {
        uint32_t vertex = solver->ordering.order[position];
        weight += arc_count_of(solver->graph, vertex) + solver->first_incoming[vertex + 1] -
                  solver->first_incoming[vertex];
    }
    if (weight * tuning->round_limit > spent && spent < UINT32_MAX) return;
    own->ledger = LEDGER_WANTED;
    solver->wanted_count++;
}
