/* A ledger lists who in a block has which exit, so that finding the next split and making it cost
 * no more than its smaller part. It follows Groote, Jansen, Keiren and Wijs (2017), with a hash
 * table in place of their constellations. A failure stays in the job.
 *
 * cell     the live arcs of one cluster with one exit.
 * bundle   the cells of one block with one exit. It is fresh until its block has been split by it.
 * touched  a bottom that may lack an exit whose bundle is not fresh. No other bottom does. */
#ifndef FBISIM_CORE_SILENT_LEDGER_H
#define FBISIM_CORE_SILENT_LEDGER_H

#include "core/silent/solver.h"

/* Lists are rings of numbers, known by their heads. 0 is no item, so clusters count from 1. */
typedef struct ring_links {
    uint32_t previous, next;
} ring_links;

#define BUNDLE_BIT 0x80000000U

/* A cell or a bundle. */
typedef struct entry {
    uint32_t owner; /* a cluster, or BUNDLE_BIT beside a block */
    uint32_t label, target;
    uint32_t chain;  /* the next in its slot of the table, or the next that is free */
    uint32_t count;  /* a cell's arcs; for a bundle, whether it is fresh */
    uint32_t others; /* a cell's bundle, or a bundle's ring of cells */
} entry;

typedef struct cluster_record {
    uint32_t inert, width; /* how many inert arcs and how many cells it has */
    uint32_t counted;      /* in a split: its inert arcs to clusters that lack the exit */
    bool reaches;          /* in a split: it is known to reach the exit */
} cluster_record;

typedef struct ledger {
    uint32_t block;
    uint32_t width;            /* how many bundles it has */
    uint32_t fresh, known;     /* rings of bundles */
    uint32_t bottoms, touched; /* rings of clusters */
    bool is_waiting;
    uint32_t next_waiting;
} ledger;

/* What the ledgers of all blocks share. */
typedef struct ledgers {
    ledger *list;
    size_t count, capacity;
    uint32_t waiting; /* the `ledger` member of a block that may be unstable, or 0 */

    entry *entries;
    ring_links *entry_links;
    size_t entry_count, entry_capacity, link_capacity;
    uint32_t free_entry;
    uint32_t *slots;
    size_t slot_count;

    cluster_record *records;
    ring_links *bottom_links, *touched_links; /* `next` is 0 for one that is not in the ring */
    uint32_t *queues[3];                      /* each has room for all clusters */
} ledgers;

static inline ledger *ledger_of(const solver *solver, uint32_t block) {
    return &solver->ledgers->list[solver->blocks[block].ledger - FIRST_LEDGER];
}

bool ledger_open(solver *solver, uint32_t block);
void ledgers_free(ledgers *all);

/* Enters a live arc from a vertex with a ledger, with `change` 1, or takes it out with -1. */
void ledger_count(solver *solver, uint32_t source, arc step, int change);
/* The target of an arc has gone from one block to another. */
void ledger_redirect(solver *solver, incoming_arc step, uint32_t from, uint32_t to);
/* Takes out the vertices at these positions, which are about to leave their block. */
void ledger_withdraw(solver *solver, span positions);
/* Moves the vertices of a cluster that is born out of their old one. */
void ledger_break_off(solver *solver, uint32_t cluster);

/* The cell or bundle, or 0. */
uint32_t ledger_find(const solver *solver, uint32_t owner, uint32_t label, uint32_t target);
void ring_append(ring_links *links, uint32_t *head, uint32_t item);
void ring_remove(ring_links *links, uint32_t *head, uint32_t item);

/* Splits a waiting block once, or finds that it is stable. */
void ledger_step(solver *solver);

#endif
