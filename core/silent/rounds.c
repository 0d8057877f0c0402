/* One round: finds all that is dirty, has it signed, and splits the blocks by the signatures. */
#include "core/base/memory.h"
#include "core/silent/ledger.h"
#include "core/silent/prefetch.h"
#include "core/silent/signatures.h"

/* Once this share of the vertices has moved, signing all is cheaper than finding out who has to be.
 * That happens O(log n) times. */
enum { MOVED_SHARE = 8, SCAN_SHARE = 32, SHRINK_SHARE = 4 };

/* Lists the clusters with one mark or the other in the order of the line, and makes them dirty. */
static void list_by_scan(solver *solver, uint32_t mark) {
    solver->dirty_count = 0;
    for (uint32_t place = 0; place < solver->graph->vertex_count; place++) {
        uint32_t vertex = solver->clusters.line[place];
        if (solver->marks[vertex] != mark && solver->marks[vertex] != MARK_DIRTY) continue;
        solver->marks[vertex] = MARK_DIRTY;
        solver->dirty[solver->dirty_count] = place;
        solver->dirty_count +=
            !solver->clusters.spans || solver->clusters.cluster_of[vertex] == place;
    }
}

/* Hands blocks over to ledgers where those are wanted, and keeps what is still dirty. */
static bool drop_settled(solver *solver) {
    uint32_t kept = 0;
    for (uint32_t index = 0; index < solver->dirty_count; index++) {
        uint32_t vertex = solver->clusters.line[solver->dirty[index]];
        if (solver->marks[vertex] != MARK_DIRTY) continue;
        if (solver->wanted_count == 0 ||
            solver->blocks[solver->block_of[vertex]].ledger != LEDGER_WANTED)
            solver->dirty[kept++] = solver->dirty[index];
        else if (!ledger_open(solver, solver->block_of[vertex]))
            return false;
    }
    solver->dirty_count = kept;
    return true;
}

static inline void spread_from(solver *solver, uint32_t cluster) {
    uint32_t block = solver->block_of[solver->clusters.line[cluster]];
    uint64_t work = 0;
    EACH_MEMBER(solver, cluster, vertex) {
        const uint32_t *range = solver->first_incoming + vertex;
        work += 1 + range[1] - range[0] + arc_count_of(solver->graph, vertex);
        for (uint32_t index = range[0]; index < range[1]; index++) {
            incoming_arc step = solver->incoming[index];
            if (step.label == solver->silent && solver->marks[step.source] == MARK_CLEAN &&
                solver->block_of[step.source] == block && is_incoming_live(solver, index))
                make_dirty(solver, solver->clusters.cluster_of[step.source]);
        }
    }
    charge(solver, block, work);
}

/* Whatever reaches a dirty cluster inertly is dirty too. That is most often close by, so it is
 * followed up at once, while it is in the cache. */
static void spread(solver *solver) {
    uint32_t count = solver->dirty_count;
    for (uint32_t index = 0, next = count; index < count; index++) {
        prefetch_dirty(solver, index, count, FETCH_INCOMING | FETCH_BLOCK);
        spread_from(solver, solver->dirty[index]);
        while (next < solver->dirty_count)
            spread_from(solver, solver->dirty[next++]);
    }
}

static bool sort_dirty(solver *solver) {
    signatures *table = solver->signatures;
    if (solver->dirty_count > solver->graph->vertex_count / SCAN_SHARE) {
        list_by_scan(solver, MARK_DIRTY);
        return true;
    }
    if (!RESERVE(solver->job, table->exits, table->exit_capacity, solver->dirty_count))
        return false;
    for (uint32_t index = 0; index < solver->dirty_count; index++)
        table->exits[index] = solver->dirty[index];
    sort_keys(table->exits, NULL, solver->dirty_count);
    for (uint32_t index = 0; index < solver->dirty_count; index++)
        solver->dirty[index] = (uint32_t)table->exits[index];
    return true;
}

/* Finds each block's largest signature. */
static void weigh_signatures(solver *solver) {
    const signatures *table = solver->signatures;
    for (uint32_t number = 0; number < table->count; number++) {
        const signature *own = &table->list[number];
        silent_block *block = &solver->blocks[own->block];
        if (own->size > table->list[block->other].size) block->other = number;
    }
}

/* Gives each signature the front of what is left of its block, and in `block` its own number. One
 * that is all that is left stays where it is. */
static void assign_blocks(solver *solver) {
    const signatures *table = solver->signatures;
    for (uint32_t number = 0; number < table->count; number++) {
        signature *own = &table->list[number];
        silent_block *old = &solver->blocks[own->block];
        if (old->other == number) continue;
        if (own->size >= (old->end - old->start) / SHRINK_SHARE) old->spent = 0;
        solver->blocks[solver->block_count] = (silent_block){
            .start = old->start, .end = old->start + own->size, own->width, .other = own->block};
        own->block = solver->block_count++;
        own->start = old->start;
        old->start += own->size;
        old->marked -= own->size;
        solver->ordering.gaps[old->start] = solver->gap;
    }
}

/* Returns how many vertices moved. */
static uint32_t move_signed(solver *solver, uint32_t first_new) {
    uint32_t moved = 0;
    for (uint32_t index = 0; index < solver->dirty_count; index++) {
        if (!solver->all_dirty) prefetch_dirty(solver, index, solver->dirty_count, FETCH_BLOCK);
        EACH_MEMBER(solver, solver->dirty[index], vertex) {
            signature *own = &solver->signatures->list[solver->marks[vertex] - MARK_SIGNED];
            if (own->block < first_new) continue;
            move_to(solver, vertex, own->start++);
            solver->block_of[vertex] = own->block;
            moved++;
        }
    }
    return moved;
}

/* What is left of each block is its largest signature and its clean vertices. Those two part now,
 * and the smaller gets a new number. Returns how many vertices that is. */
static uint32_t part_from_clean(solver *solver, uint32_t first_new) {
    const signatures *table = solver->signatures;
    uint32_t moved = 0;
    for (uint32_t index = 0; index < solver->dirty_count; index++) {
        if (!solver->all_dirty) prefetch_dirty(solver, index, solver->dirty_count, FETCH_BLOCK);
        EACH_MEMBER(solver, solver->dirty[index], vertex) {
            const signature *own = &table->list[solver->marks[vertex] - MARK_SIGNED];
            solver->marks[vertex] = own->size == 1 ? MARK_ALONE : MARK_CLEAN;
            if (own->block >= first_new) continue;
            silent_block *old = &solver->blocks[own->block];
            if (own->size < old->end - old->start)
                move_to(solver, vertex, old->start + --old->marked);
        }
    }
    for (const signature *own = table->list; own < table->list + table->count; own++) {
        if (own->block >= first_new) continue;
        silent_block *old = &solver->blocks[own->block];
        uint32_t middle = old->start + own->size;
        uint32_t signed_block = own->block;
        old->marked = 0;
        if (middle < old->end) {
            bool front = own->size <= old->end - middle;
            span leaving = front ? (span){old->start, middle} : (span){middle, old->end};
            uint32_t added = add_block(solver, own->block, leaving);
            if (leaving.end - leaving.start >= (old->end - old->start) / SHRINK_SHARE)
                old->spent = 0;
            *(front ? &old->start : &old->end) = middle;
            solver->ordering.gaps[middle] = solver->gap;
            note_if_alone(solver, front ? own->block : added);
            signed_block = front ? added : own->block;
            moved += leaving.end - leaving.start;
        }
        solver->blocks[signed_block].width = own->width;
    }
    return moved;
}

void run_round(solver *solver) {
    const graph *graph = solver->graph;
    if (solver->all_dirty) {
        list_by_scan(solver, MARK_CLEAN);
        solver->work += (uint64_t)graph->vertex_count + graph->arc_count;
    } else {
        if (!drop_settled(solver)) return;
        spread(solver);
        if (!sort_dirty(solver)) return;
    }
    if (!sign_dirty(solver)) return;
    uint32_t first_new = solver->block_count;
    weigh_signatures(solver);
    assign_blocks(solver);
    uint32_t moved = move_signed(solver, first_new);
    moved += part_from_clean(solver, first_new);
    solver->dirty_count = 0;
    bool is_large = graph->vertex_count >= solver->job->options.tuning.large_size;
    solver->all_dirty = is_large && !solver->ledgers && moved > graph->vertex_count / MOVED_SHARE;
    if (moved == 0 || solver->all_dirty) return;
    if (is_large && !solver->incoming && solver->signatures->spare_rounds > 0) {
        solver->signatures->spare_rounds--;
        solver->all_dirty = true;
    } else if (need_incoming(solver)) {
        tell_sources(solver, first_new, true);
    }
}
