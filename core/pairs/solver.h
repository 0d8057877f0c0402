/* The state of one computation of Z, shared by the files that carry it out.
 *
 * Every pair starts at 1 and only falls. When pairs of row x′ have fallen, the row of each
 * predecessor x must be looked at again. For a label that y must answer, x′ is *pushed*: the best
 * answers into that row are found once, and lower every such x. For a label that x must answer, x
 * becomes stale and later *pulled*: its best answers are found from all its successors. Both cost
 * O(m + n) for an arc of x at the most. A row in which few pairs fell takes them singly instead.
 *
 * The order of all this depends on neither the threads nor the vector instructions. */
#ifndef FBISIM_CORE_PAIRS_SOLVER_H
#define FBISIM_CORE_PAIRS_SOLVER_H

#include <stdatomic.h>

#include "core/pairs/kernels.h"
#include "core/pairs/stages.h"

enum { WAVE_PANELS = 16, WAVE_ROWS = WAVE_PANELS * LANES };
/* What one pair taken singly, and one sweep, count as in the work. */
enum { SINGLE_WORK = 16, SWEEP_WORK = 256 };

/* What a row waits for. */
enum {
    ROW_WHOLE = 1, /* to be pushed, whatever has fallen */
    ROW_STALE = 2, /* to be pulled */
    ROW_PULLED = 4 /* under a bound on the depth: not to be pulled again in this iteration */
};

/* Pairs that have fallen. Bit r of a row's regions is set if it has any in a word w with
 * w >> region_shift equal to r, so that a few can be found without reading the whole row. */
typedef struct fall_record {
    cells pairs;
    _Atomic uint64_t *regions;
} fall_record;

/* Rows that are worked on together, by several threads. */
typedef struct wave {
    uint32_t count;
    uint32_t rows[WAVE_ROWS];
} wave;

/* Stage by stage, or with `stages` NULL, to a depth. */
typedef struct schedule {
    const stage *stages;
    bool cyclic; /* some stage is */
    uint32_t depth;
} schedule;

typedef struct solver {
    job *job;
    const question *asked;
    const uint8_t *answers;
    uint32_t label_count, step_label_count;
    uint32_t counts[2];
    bool pulls; /* x must answer some step */
    adjacency outgoing[2], incoming[2];
    label_index column_arcs;
    step_rule rule;
    const kernel_table *kernels;

    /* Steps read `source` and take their work from `pending`. They lower `target`, and note that in
     * `fresh`. With no bound on the depth each two are one and the same. */
    cells source, target;
    fall_record pending, fresh;
    cells history; /* if it has bits: all that is taken from `pending`, in the rows of the stage */
    uint32_t region_shift;
    uint8_t *states;
    vertex_range writable; /* the rows that a step may lower */
    uint64_t single_limit; /* the most fallen pairs of a row that are taken singly */

    /* The present stage, if it has cycles. */
    vertex_range stage;
    uint32_t (*gaps)[2]; /* for each row: how far its nearest successors are, before it and after */
    uint64_t sweep_count;
    bool wide; /* its first sweeps may put rows that depend on each other into one wave */

    /* Work is counted in pairs that a kernel passes over. */
    uint64_t work, work_limit, work_reported;
    double done;

    uint32_t threads;
    double *panels;     /* one for each four rows of a wave, and then one for each thread */
    uint64_t *bit_rows; /* spare rows: two, or one for each thread */
} solver;

static inline bool is_bounded(const solver *solver) {
    return solver->fresh.regions != solver->pending.regions;
}

static inline bool is_writable(const solver *solver, uint32_t row) {
    return row >= solver->writable.start && row < solver->writable.end;
}

static inline uint64_t regions_of(const fall_record *falls, uint32_t row) {
    return atomic_load_explicit(&falls->regions[row], memory_order_relaxed);
}

/* About the work of pulling the row, given its outgoing links, or of pushing it, given the others.
 */
static inline uint64_t row_work(const solver *solver, const adjacency *all, uint32_t row) {
    return (all->first[row + 1] - all->first[row] + 1ULL) * solver->target.words * WORD_BITS +
           solver->column_arcs.first[solver->step_label_count];
}

/* falls.c */

/* Notes fallen[0] to fallen[words - 1] as words of the row from `first_word` on. Threads may do so
 * for different words of one row. */
void note_fallen(const solver *solver, uint32_t row, size_t first_word, size_t words,
                 const uint64_t *fallen);
/* Whether the row waits to be pushed, with too many fallen pairs to take singly. */
bool needs_whole_push(const solver *solver, uint32_t row);
/* Whether the row is stale. It then counts as pulled. */
bool take_stale(solver *solver, uint32_t row);
/* Takes all that is pending in a row that is being pushed, and makes its predecessors stale. */
void take_whole_row(solver *solver, uint32_t row);
/* Takes the pending pairs of the row one by one, to lower the pairs that depend on each. */
void step_singly(solver *solver, uint32_t row);
/* Between two iterations: brings `source` up to `target`, and makes what is fresh pending. Returns
 * whether anything is. */
bool next_iteration(solver *solver);

/* value_steps.c and bit_steps.c. The first two make `target` Z(0), and the others pull the rows of
 * a wave that are stale and then push those that need it. */
void start_values(solver *solver, const wave *rows);
void start_bits(solver *solver, const wave *rows);
void step_values(solver *solver, const wave *rows);
void step_bits(solver *solver, const wave *rows);

/* sweeps.c */

/* Sweeps over the present stage at least `sweeps` times and until the work has grown by `work`, or
 * until no row of it waits. Returns whether one may still wait, and false on failure. */
bool sweep_stage(solver *solver, uint32_t sweeps, uint64_t work);
/* Makes the rows wait to be pulled and pushed. */
void wake_rows(solver *solver, vertex_range rows);
/* About the work of pushing and pulling each of these rows once. */
uint64_t pass_work(const solver *solver, vertex_range rows);
/* Takes the stages in turn, until no row waits. */
bool settle_stages(solver *solver, const stage *stages);
/* Makes `target` the answer, whatever it held. */
bool solve_from_start(solver *solver, const schedule *order);

/* faint.c: the same in product logic with no discount, or a refusal. */
typedef struct faintness {
    double least_degree; /* of the arcs */
    double least_entry;  /* by which a degree may be divided later */
} faintness;
bool solve_with_faint(solver *solver, const schedule *order, faintness limits);

/* leap.c: lowers the slowly falling pairs of the present stage a long way at once, as far as that
 * proves right. */
bool leap(solver *solver);

#endif
