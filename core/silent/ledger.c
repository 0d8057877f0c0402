/* Keeps the cells, bundles and bottoms of the blocks that have ledgers. */
#include "core/silent/ledger.h"

#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/silent/signatures.h"

void ring_append(ring_links *links, uint32_t *head, uint32_t item) {
    if (*head == 0) links[ *head = item].previous = item;
    links[item] = (ring_links){links[*head].previous, *head};
    links[links[item].previous].next = item;
    links[*head].previous = item;
}

void ring_remove(ring_links *links, uint32_t *head, uint32_t item) {
    ring_links own = links[item];
    if (own.next == 0) return;
    links[own.previous].next = own.next;
    links[own.next].previous = own.previous;
    links[item].next = 0;
    if (*head == item) *head = own.next == item ? 0 : own.next;
}

static uint32_t *slot_of(const solver *solver, uint32_t owner, uint32_t label, uint32_t target) {
    const uint64_t *seed = solver->signatures->seed;
    uint64_t hash = hash_mix(((uint64_t)owner << 32 | target) ^ seed[0], label ^ seed[1]);
    hash = hash_mix(hash, HASH_MULTIPLIER) & solver->job->options.tuning.hash_mask;
    return &solver->ledgers->slots[hash & (solver->ledgers->slot_count - 1)];
}

uint32_t ledger_find(const solver *solver, uint32_t owner, uint32_t label, uint32_t target) {
    const entry *entries = solver->ledgers->entries;
    uint32_t number = *slot_of(solver, owner, label, target);
    while (number && (entries[number].owner != owner || entries[number].label != label ||
                      entries[number].target != target))
        number = entries[number].chain;
    return number;
}

static void chain_in(const solver *solver, uint32_t number) {
    entry *own = &solver->ledgers->entries[number];
    uint32_t *slot = slot_of(solver, own->owner, own->label, own->target);
    own->chain = *slot;
    *slot = number;
}

/* No entry is free, so all are in the table. */
static bool add_free_entry(const solver *solver) {
    job *job = solver->job;
    ledgers *all = solver->ledgers;
    if (all->entry_count == UINT32_MAX) return JOB_FAIL(job, FBISIM_TOO_LARGE, "too many edges");
    if (!RESERVE(job, all->entries, all->entry_capacity, all->entry_count + 1) ||
        !RESERVE(job, all->entry_links, all->link_capacity, all->entry_count + 1))
        return false;
    if (all->entry_count > all->slot_count) {
        uint32_t *slots = ALLOCATE(job, 4 * all->slot_count, uint32_t);
        if (!slots) return false;
        memory_release(all->slots);
        all->slots = slots;
        all->slot_count *= 4;
        for (uint32_t number = 1; number < all->entry_count; number++)
            chain_in(solver, number);
    }
    all->free_entry = (uint32_t)all->entry_count++;
    all->entries[all->free_entry].chain = 0;
    return true;
}

static uint32_t add_entry(const solver *solver, entry added) {
    ledgers *all = solver->ledgers;
    if (!all->free_entry && !add_free_entry(solver)) return 0;
    uint32_t number = all->free_entry;
    all->free_entry = all->entries[number].chain;
    all->entries[number] = added;
    chain_in(solver, number);
    return number;
}

static void remove_entry(const solver *solver, uint32_t number) {
    ledgers *all = solver->ledgers;
    entry *own = &all->entries[number];
    uint32_t *link = slot_of(solver, own->owner, own->label, own->target);
    while (*link != number)
        link = &all->entries[*link].chain;
    *link = own->chain;
    own->chain = all->free_entry;
    all->free_entry = number;
}

static void enqueue(ledgers *all, ledger *book) {
    if (book->is_waiting) return;
    book->is_waiting = true;
    book->next_waiting = all->waiting;
    all->waiting = FIRST_LEDGER + (uint32_t)(book - all->list);
}

static void drop_from_rings(ledgers *all, ledger *book, uint32_t cluster) {
    ring_remove(all->bottom_links, &book->bottoms, cluster + 1);
    ring_remove(all->touched_links, &book->touched, cluster + 1);
}

/* For a cluster that has lost something. */
static void touch(ledgers *all, ledger *book, uint32_t cluster) {
    if (all->records[cluster].inert > 0) return;
    if (!all->bottom_links[cluster + 1].next)
        ring_append(all->bottom_links, &book->bottoms, cluster + 1);
    if (!all->touched_links[cluster + 1].next)
        ring_append(all->touched_links, &book->touched, cluster + 1);
    enqueue(all, book);
}

static void add_cell(const solver *solver, ledger *book, entry cell) {
    ledgers *all = solver->ledgers;
    cell.others = ledger_find(solver, BUNDLE_BIT | book->block, cell.label, cell.target);
    if (!cell.others) {
        cell.others = add_entry(
            solver, (entry){BUNDLE_BIT | book->block, cell.label, cell.target, .count = true});
        if (!cell.others) return;
        ring_append(all->entry_links, &book->fresh, cell.others);
        book->width++;
        enqueue(all, book);
    }
    uint32_t number = add_entry(solver, cell);
    if (!number) return;
    ring_append(all->entry_links, &all->entries[cell.others].others, number);
    all->records[cell.owner].width++;
}

/* A bundle that loses a cell goes to the front, where the search for a lacking exit starts. */
static void remove_cell(const solver *solver, ledger *book, uint32_t number) {
    ledgers *all = solver->ledgers;
    const entry cell = all->entries[number];
    entry *bundle = &all->entries[cell.others];
    uint32_t *ring = bundle->count ? &book->fresh : &book->known;
    ring_remove(all->entry_links, &bundle->others, number);
    remove_entry(solver, number);
    ring_remove(all->entry_links, ring, cell.others);
    if (bundle->others) {
        ring_append(all->entry_links, ring, cell.others);
        *ring = cell.others;
    } else {
        remove_entry(solver, cell.others);
        book->width--;
    }
    all->records[cell.owner].width--;
    touch(all, book, cell.owner);
}

/* Counts an arc into a block. A silent one into the source's own is inert. */
static void count_exit(solver *solver, uint32_t source, uint32_t label, uint32_t target,
                       int change) {
    ledgers *all = solver->ledgers;
    ledger *book = ledger_of(solver, solver->block_of[source]);
    uint32_t cluster = solver->clusters.cluster_of[source];
    solver->work++;
    if (solver->job->status != FBISIM_OK) return;
    if (label == solver->silent && target == book->block) {
        all->records[cluster].inert += (uint32_t)change;
        (change > 0 ? drop_from_rings : touch)(all, book, cluster);
        return;
    }
    uint32_t number = ledger_find(solver, cluster, label, target);
    if (!number)
        add_cell(solver, book, (entry){cluster, label, target, .count = 1});
    else if ((all->entries[number].count += (uint32_t)change) == 0)
        remove_cell(solver, book, number);
}

void ledger_count(solver *solver, uint32_t source, arc step, int change) {
    const uint32_t *cluster_of = solver->clusters.cluster_of;
    if (step.label != solver->silent || cluster_of[source] != cluster_of[step.target])
        count_exit(solver, source, step.label, solver->block_of[step.target], change);
    else if (solver->divergence)
        count_exit(solver, source, step.label, DIVERGES, change);
}

void ledger_redirect(solver *solver, incoming_arc step, uint32_t from, uint32_t to) {
    count_exit(solver, step.source, step.label, from, -1);
    count_exit(solver, step.source, step.label, to, 1);
}

static void count_vertex(solver *solver, uint32_t vertex, int change) {
    solver->work += 1 + arc_count_of(solver->graph, vertex);
    EACH_LIVE_ARC(solver, vertex, step) ledger_count(solver, vertex, *step, change);
}

static bool begin_ledgers(solver *solver) {
    job *job = solver->job;
    size_t room = (size_t)solver->graph->vertex_count + 1;
    ledgers *all = solver->ledgers = ALLOCATE(job, 1, ledgers);
    if (!all) return false;
    all->entry_count = all->slot_count = 1;
    all->slots = ALLOCATE(job, all->slot_count, uint32_t);
    all->records = ALLOCATE(job, room, cluster_record);
    all->bottom_links = ALLOCATE(job, room, ring_links);
    all->touched_links = ALLOCATE(job, room, ring_links);
    for (size_t which = 0; which < 3; which++)
        all->queues[which] = ALLOCATE(job, room, uint32_t);
    return job->status == FBISIM_OK;
}

bool ledger_open(solver *solver, uint32_t block) {
    if (!solver->ledgers && !begin_ledgers(solver)) return false;
    ledgers *all = solver->ledgers;
    if (!RESERVE(solver->job, all->list, all->capacity, all->count + 1)) return false;
    silent_block *own = &solver->blocks[block];
    own->ledger = FIRST_LEDGER + (uint32_t)all->count;
    solver->wanted_count--;
    ledger *book = &all->list[all->count++];
    *book = (ledger){block};
    for (uint32_t position = own->start; position < own->end && solver_progress(solver);
         position++) {
        uint32_t vertex = solver->ordering.order[position];
        solver->marks[vertex] = MARK_LEDGER;
        count_vertex(solver, vertex, 1);
        touch(all, book, solver->clusters.cluster_of[vertex]);
    }
    return solver->job->status == FBISIM_OK;
}

void ledger_withdraw(solver *solver, span positions) {
    const uint32_t *order = solver->ordering.order;
    ledger *book = ledger_of(solver, solver->block_of[order[positions.start]]);
    for (uint32_t position = positions.start; position < positions.end; position++) {
        count_vertex(solver, order[position], -1);
        drop_from_rings(solver->ledgers, book, solver->clusters.cluster_of[order[position]]);
        solver->marks[order[position]] = MARK_CLEAN;
    }
}

void ledger_break_off(solver *solver, uint32_t cluster) {
    uint32_t *cluster_of = solver->clusters.cluster_of;
    uint32_t parent = cluster_of[solver->clusters.line[cluster]];
    uint32_t block = solver->block_of[solver->clusters.line[cluster]];
    EACH_MEMBER(solver, cluster, vertex) count_vertex(solver, vertex, -1);
    EACH_MEMBER(solver, cluster, vertex) cluster_of[vertex] = cluster;
    EACH_MEMBER(solver, cluster, vertex) {
        count_vertex(solver, vertex, 1);
        const uint32_t *range = solver->first_incoming + vertex;
        solver->work += range[1] - range[0];
        for (uint32_t index = range[0]; index < range[1]; index++) {
            incoming_arc step = solver->incoming[index];
            if (step.label != solver->silent || cluster_of[step.source] != parent ||
                !is_incoming_live(solver, index))
                continue;
            if (solver->divergence) count_exit(solver, step.source, step.label, DIVERGES, -1);
            count_exit(solver, step.source, step.label, block, 1);
        }
    }
    touch(solver->ledgers, ledger_of(solver, block), cluster);
}

void ledgers_free(ledgers *all) {
    if (!all) return;
    memory_release(all->list);
    memory_release(all->entries);
    memory_release(all->entry_links);
    memory_release(all->slots);
    memory_release(all->records);
    memory_release(all->bottom_links);
    memory_release(all->touched_links);
    for (size_t which = 0; which < 3; which++)
        memory_release(all->queues[which]);
    memory_release(all);
}
