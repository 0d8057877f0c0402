/* Finds an exit that a bottom lacks, and parts those that reach it inertly from those that do not.
 * Two searches take turns, one for each side, and the first to finish decides. */
#include "core/silent/ledger.h"

typedef struct search {
    const ring_links *links; /* the ring that it starts from */
    uint32_t head, seed;     /* `seed` is the next of that ring, or 0 */
    uint32_t *found;
    uint32_t count, taken; /* the clusters found, and those whose incoming arcs it has begun on */
    span members, arcs;    /* what is left of the last that was taken */
} search;

typedef struct race {
    solver *solver;
    uint32_t block;
    entry exit;
    search sides[2]; /* those that lack the exit, and those that reach it */
    uint32_t *counted, counted_count;
} race;

static bool holds_exit(const race *work, uint32_t cluster) {
    return ledger_find(work->solver, cluster, work->exit.label, work->exit.target);
}

/* One cluster is offered, as a seed or through an inert arc. It lacks the exit if all its inert
 * arcs lead to clusters that do, and it has no cell of its own. */
static void offer(race *work, bool reaching, uint32_t cluster) {
    search *side = &work->sides[reaching];
    cluster_record *record = &work->solver->ledgers->records[cluster];
    if (record->reaches) return;
    if (reaching) {
        record->reaches = true;
    } else {
        if (record->counted++ == 0) work->counted[work->counted_count++] = cluster;
        if (record->counted < record->inert || holds_exit(work, cluster)) return;
    }
    side->found[side->count++] = cluster;
}

/* One step, of constant cost. Returns false if the side is complete. */
static bool advance(race *work, bool reaching) {
    solver *solver = work->solver;
    search *side = &work->sides[reaching];
    solver->work++;
    if (side->arcs.start < side->arcs.end) {
        uint32_t index = side->arcs.start++;
        incoming_arc step = solver->incoming[index];
        if (step.label != solver->silent || solver->block_of[step.source] != work->block ||
            !is_incoming_live(solver, index))
            return true;
        uint32_t cluster = solver->clusters.cluster_of[step.source];
        if (cluster != side->found[side->taken - 1]) offer(work, reaching, cluster);
    } else if (side->members.start < side->members.end) {
        const uint32_t *range =
            solver->first_incoming + solver->clusters.line[side->members.start++];
        side->arcs = (span){range[0], range[1]};
    } else if (side->taken < side->count) {
        side->members = cluster_span(&solver->clusters, side->found[side->taken++]);
    } else if (side->seed) {
        uint32_t item = side->seed;
        side->seed = side->links[item].next == side->head ? 0 : side->links[item].next;
        offer(work, reaching, reaching ? solver->ledgers->entries[item].owner : item - 1);
    } else {
        return false;
    }
    return true;
}

/* Every bottom that lacks the bundle's exit is in the ring with these links and this head. */
static void split_by(solver *solver, uint32_t block, uint32_t bundle, const ring_links *links,
                     uint32_t head) {
    ledgers *all = solver->ledgers;
    const entry exit = all->entries[bundle];
    race work = {solver,
                 block,
                 exit,
                 {{links, head, head, all->queues[0]},
                  {all->entry_links, exit.others, exit.others, all->queues[1]}},
                 all->queues[2]};
    bool reaching = false;
    while (advance(&work, reaching))
        reaching = !reaching;
    for (uint32_t index = 0; index < work.counted_count; index++)
        all->records[work.counted[index]].counted = 0;
    for (uint32_t index = 0; index < work.sides[true].count; index++)
        all->records[work.sides[true].found[index]].reaches = false;
    for (uint32_t index = 0; index < work.sides[reaching].count; index++)
        EACH_MEMBER(solver, work.sides[reaching].found[index], vertex) mark_vertex(solver, vertex);
    split_marked(solver, block);
}

/* Turns the ring of bundles until its head is one that the cluster lacks. */
static uint32_t lacking_bundle(solver *solver, ledger *book, uint32_t cluster) {
    const ledgers *all = solver->ledgers;
    for (;; book->known = all->entry_links[book->known].next) {
        const entry *bundle = &all->entries[book->known];
        solver->work++;
        if (!ledger_find(solver, cluster, bundle->label, bundle->target)) return book->known;
    }
}

void ledger_step(solver *solver) {
    ledgers *all = solver->ledgers;
    ledger *book = &all->list[all->waiting - FIRST_LEDGER];
    solver->work++;
    if (book->fresh) {
        uint32_t bundle = book->fresh;
        ring_remove(all->entry_links, &book->fresh, bundle);
        ring_append(all->entry_links, &book->known, bundle);
        all->entries[bundle].count = false;
        split_by(solver, book->block, bundle, all->bottom_links, book->bottoms);
    } else if (!book->touched) {
        book->is_waiting = false;
        all->waiting = book->next_waiting;
    } else if (all->records[book->touched - 1].width == book->width) {
        ring_remove(all->touched_links, &book->touched, book->touched);
    } else {
        uint32_t bundle = lacking_bundle(solver, book, book->touched - 1);
        split_by(solver, book->block, bundle, all->touched_links, book->touched);
    }
}
