/* Branching bisimulation: keeps blocks stable while they split and arcs die.
 *
 * level    the rank being worked on. An arc is live while its rank is above it.
 * cluster  see clusters.h. A block is made of whole clusters.
 * inert    a live silent arc between two clusters of one block. Inert arcs have no cycle.
 * bottom   a cluster with no inert arc.
 * exit     a label and a block that a live arc leads to, unless that arc is silent and stays in its
 *          block. Where divergence counts, a silent arc within a cluster is one more exit.
 * stable   every bottom of a block has all of the block's exits.
 *
 * There are two ways back to stability. Rounds of signatures are cheap for each arc, but may look
 * at a large part of a block to split off a small one. A block on which they have wasted a fixed
 * multiple of its arcs gets a ledger of its exits, with which a split costs as much as its smaller
 * part. Either way the largest part keeps the block's number, so a vertex moves O(log n) times. */
#ifndef FBISIM_CORE_SILENT_SOLVER_H
#define FBISIM_CORE_SILENT_SOLVER_H

#include "core/silent/clusters.h"

/* No block has this number, since a view has fewer vertices. */
#define DIVERGES 0x7FFFFFFFU

/* What the `marks` say of a vertex. All of a cluster have the same. */
enum {
    MARK_CLEAN,  /* nothing that it reaches inertly has changed since its block was stable */
    MARK_DIRTY,  /* it awaits a round. It is never like a clean vertex. */
    MARK_ALONE,  /* it has a block to itself */
    MARK_LEDGER, /* its block has a ledger */
    MARK_SIGNED  /* plus the number of its signature, within a round */
};

enum { LEDGER_WANTED = 1, FIRST_LEDGER };

typedef struct silent_block {
    uint32_t start, end; /* in the order */
    uint32_t width;      /* how many exits its clean bottoms have */
    uint32_t spent;      /* the work of rounds on it, since it last shrank by much */
    uint32_t ledger;     /* 0, LEDGER_WANTED, or FIRST_LEDGER plus its number */
    uint32_t marked;     /* how many vertices are about to leave, and 0 otherwise */
    uint32_t other;      /* in a round: its largest signature; when it is new: its parent */
} silent_block;

typedef struct incoming_arc {
    uint32_t source, label;
} incoming_arc;

typedef struct solver {
    job *job;
    const graph *graph;
    uint32_t silent;
    bool divergence;
    uint32_t level, gap; /* a split writes `gap` into the ordering */
    clusters clusters;

    ordering ordering;
    uint32_t *positions, *block_of, *marks; /* for each vertex */
    silent_block *blocks;
    uint32_t block_count;

    uint32_t *dirty; /* clusters */
    uint32_t dirty_count;
    bool all_dirty; /* then the list is empty, and the marks do not say so yet */

    /* As in a graph, but for vertices that were alone. NULL until they are needed. */
    uint32_t *first_incoming, *incoming_ranks;
    incoming_arc *incoming;

    struct signatures *signatures;
    struct ledgers *ledgers; /* NULL until a block has one */
    uint32_t wanted_count;   /* the blocks that are to get one */
    uint64_t work, next_progress;
} solver;

/* These two bring one variable along: each vertex of a cluster, and each live arc of a vertex. */
#define EACH_MEMBER(solver, cluster, vertex) \
    for (uint32_t place_ = cluster_span(&(solver)->clusters, cluster).start, \
                  end_ = cluster_span(&(solver)->clusters, cluster).end, vertex; \
         place_ < end_ && ((vertex) = (solver)->clusters.line[place_], true); place_++)
#define EACH_LIVE_ARC(solver, vertex, step) \
    for (const arc *(step) = (solver)->graph->arcs + (solver)->graph->first[vertex], \
                   *last_ = (solver)->graph->arcs + (solver)->graph->first[(vertex) + 1]; \
         (step) < last_ && (step)->label < (solver)->graph->step_label_count; (step)++) \
        if (graph_rank((solver)->graph, (uint32_t)((step) - (solver)->graph->arcs)) > \
            (solver)->level)

static inline bool is_incoming_live(const solver *solver, uint32_t index) {
    return !solver->incoming_ranks || solver->incoming_ranks[index] > solver->level;
}

static inline uint32_t arc_count_of(const graph *graph, uint32_t vertex) {
    return graph->first[vertex + 1] - graph->first[vertex];
}

static inline void make_dirty(solver *solver, uint32_t cluster) {
    solver->dirty[solver->dirty_count++] = cluster;
    EACH_MEMBER(solver, cluster, vertex) solver->marks[vertex] = MARK_DIRTY;
}

static inline void move_to(solver *solver, uint32_t vertex, uint32_t position) {
    uint32_t *order = solver->ordering.order;
    uint32_t displaced = order[position];
    order[solver->positions[vertex]] = displaced;
    solver->positions[displaced] = solver->positions[vertex];
    order[position] = vertex;
    solver->positions[vertex] = position;
}

/* ---- blocks.c ---- */

/* Reports progress, if enough work has been done since the last time. False once the job failed. */
bool solver_progress(solver *solver);
bool need_incoming(solver *solver);
/* Gives these positions of `parent` a new number, which it returns. The parent's own range, and the
 * gaps, are the caller's to mend. */
uint32_t add_block(solver *solver, uint32_t parent, span positions);
void note_if_alone(solver *solver, uint32_t block);
/* Tells the sources of the arcs into the blocks from `first` on that their exits have changed.
 * Where the blocks come from signatures, those have allowed for the arcs that were inert. */
void tell_sources(solver *solver, uint32_t first, bool was_signed);
/* Moves a vertex to the front of its block, to leave it with the next split_marked. */
void mark_vertex(solver *solver, uint32_t vertex);
/* Parts the marked vertices of a block, which are whole clusters, from the rest. */
void split_marked(solver *solver, uint32_t block);
/* Adds the work on one cluster to what rounds have spent on its block, and may ask for a ledger. */
void charge(solver *solver, uint32_t block, uint64_t work);

/* ---- signatures.c and rounds.c ---- */

/* Splits the blocks that have dirty vertices. A failure stays in the job. */
void run_round(solver *solver);
/* Whether a cluster is a bottom with fewer exits than its block had. */
bool has_lost_exit(solver *solver, uint32_t cluster);

/* ---- levels.c ---- */

/* What happens at each level above 0, by rising level. */
typedef struct level_events {
    sort_word *deaths;    /* a source above its arc's index */
    uint32_t *deaths_end; /* for each rank */
    const ordering *start;
    sort_word *cuts; /* a gap of `start` above its position */
    size_t cut_count, cuts_taken, births_taken;
} level_events;

/* Call level_events_free whether or not this succeeds. `start` may be NULL. */
bool level_events_list(solver *solver, const ordering *start, level_events *result);
void level_events_free(level_events *events);
/* Goes to the next level, from stable blocks. */
void raise_level(solver *solver, level_events *events);

#endif
