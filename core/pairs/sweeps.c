/* Decides which rows are stepped when: stage by stage until nothing falls, or to a given depth. */
#include <string.h>

#include "core/pairs/solver.h"
#include "core/question/advice.h"

/* A component with many arcs is usually shallow, and settles in few sweeps whatever their order.
 * Its first sweeps fill their waves, which keeps the threads busy. If it turns out to be deep,
 * later sweeps carry each fall along whole paths, in both directions by turns. */
enum { WIDE_SWEEPS = 32, WIDE_ARCS_A_ROW = 2 };
enum { WORK_A_PROGRESS_ITEM = 64 };
#define FIRM_DISCOUNT 0.95

static bool refuse_crawl(const solver *solver) {
    advice offers = {0};
    advice_offer(&offers, solver->asked, TRAIT_DISCOUNT, "0.9", "{--discount=0.9} or less");
    advice_offer(&offers, solver->asked, TRAIT_DEPTH, "2", "a small {--depth=}");
    return JOB_FAIL(solver->job, FBISIM_TOO_LARGE,
                    "the degrees are still falling, by very small steps, at the limit of work; "
                    "try %s%sfewer decimals with {--round=}",
                    job_spell(solver->job, offers.text).text, *offers.text ? "or " : "");
}

static bool report(solver *solver) {
    job *job = solver->job;
    if (solver->work > solver->work_limit) return refuse_crawl(solver);
    if (solver->work - solver->work_reported <
        (uint64_t)WORK_A_PROGRESS_ITEM * job->options.tuning.progress_interval)
        return true;
    solver->work_reported = solver->work;
    return job_progress(job, solver->done);
}

static bool waits(const solver *solver, uint32_t row) {
    return (solver->states[row] & (ROW_WHOLE | ROW_STALE)) || regions_of(&solver->pending, row);
}

static bool run_wave(solver *solver, wave *rows) {
    if (rows->count > 0) (solver->target.bits ? step_bits : step_values)(solver, rows);
    for (const uint32_t *row = rows->rows; row < rows->rows + rows->count; row++)
        if (!needs_whole_push(solver, *row)) step_singly(solver, *row);
    rows->count = 0;
    return report(solver);
}

/* Steps each row of the range that waits. If `in_order`, a row sees what its successors earlier in
 * the sweep have done. Returns whether any row waited, and false on failure. */
static bool sweep(solver *solver, vertex_range range, bool in_order, bool backward) {
    wave rows;
    rows.count = 0;
    bool any = false;
    solver->work += SWEEP_WORK + range.end - range.start;
    for (uint32_t index = range.start; index < range.end; index++) {
        uint32_t row = backward ? range.end - 1 - (index - range.start) : index;
        bool full = rows.count == WAVE_ROWS;
        if (in_order && rows.count > 0) {
            uint32_t distance = backward ? rows.rows[0] - row : row - rows.rows[0];
            full |= solver->gaps[row][backward] <= distance;
        }
        if (full && !run_wave(solver, &rows)) return false;
        if (!waits(solver, row)) continue;
        any = true;
        if ((solver->states[row] & ROW_STALE) || needs_whole_push(solver, row))
            rows.rows[rows.count++] = row;
        else
            step_singly(solver, row);
    }
    return run_wave(solver, &rows) && any;
}

void wake_rows(solver *solver, vertex_range rows) {
    memset(solver->states + rows.start, solver->pulls ? ROW_WHOLE | ROW_STALE : ROW_WHOLE,
           rows.end - rows.start);
}

uint64_t pass_work(const solver *solver, vertex_range rows) {
    uint64_t work = SWEEP_WORK;
    for (uint32_t row = rows.start; row < rows.end; row++)
        work += (1U + solver->pulls) * row_work(solver, &solver->outgoing[ROWS], row);
    return work;
}

bool sweep_stage(solver *solver, uint32_t sweeps, uint64_t work) {
    vertex_range rows = solver->stage;
    uint64_t start = solver->work;
    for (uint64_t index = 0; index < sweeps || solver->work - start < work; index++) {
        uint64_t count = solver->sweep_count++;
        /* How many sweeps are left is not known, so this only nears the end of the stage. */
        solver->done = (rows.end - (rows.end - rows.start) * 8.0 / (8.0 + (double)count)) /
                       solver->counts[ROWS];
        bool early = count < WIDE_SWEEPS;
        if (!sweep(solver, rows, !early || !solver->wide, !early && count % 2)) return false;
    }
    return true;
}

/* Fills in the rows' gaps, and returns how many of their arcs stay within the range. */
static uint64_t measure_gaps(solver *solver, vertex_range rows) {
    uint64_t inner_arcs = 0;
    for (uint32_t row = rows.start; row < rows.end; row++) {
        uint32_t *gaps = solver->gaps[row];
        gaps[0] = gaps[1] = FBISIM_NONE;
        link_range links = links_of(&solver->outgoing[ROWS], row);
        links.end = links_from_label(links, solver->step_label_count);
        for (const arc_link *link = links.start; link < links.end; link++) {
            bool after = link->vertex > row;
            uint32_t gap = after ? link->vertex - row : row - link->vertex;
            if (gap == 0 || link->vertex < rows.start) continue;
            if (gap < gaps[after]) gaps[after] = gap;
            inner_arcs++;
        }
    }
    return inner_arcs;
}

/* Later stages are left alone until this one has settled, and are then lowered once. */
static bool settle_cycles(solver *solver, vertex_range rows) {
    solver->stage = solver->writable = rows;
    solver->sweep_count = 0;
    solver->wide = measure_gaps(solver, rows) > (uint64_t)WIDE_ARCS_A_ROW * (rows.end - rows.start);
    uint64_t patience = solver->job->options.tuning.leap_patience * pass_work(solver, rows);
    /* A firm discount ends the fall sooner than leaps would. */
    double discount = solver->rule.discount;
    if (discount <= FIRM_DISCOUNT) patience *= (uint64_t)(1 / (1 - discount) + 0.5);
    if (solver->rule.logic == FBISIM_GODEL) patience = UINT64_MAX; /* it never crawls */
    /* Plain sweeps get as much work as the last leap took, so leaps that gain nothing at most
     * double the time. Woken rows need three sweeps to show that nothing falls: to push, to pull,
     * to see. */
    for (uint64_t spent = 0; sweep_stage(solver, 3, spent > patience ? spent : patience);) {
        uint64_t before = solver->work;
        if (!leap(solver)) return false;
        spent = solver->work - before;
    }
    memset(solver->states + rows.start, ROW_WHOLE, rows.end - rows.start);
    return solver->job->status == FBISIM_OK;
}

static bool start(solver *solver) {
    wake_rows(solver, (vertex_range){0, solver->counts[ROWS]});
    for (uint32_t row = 0; row < solver->counts[ROWS];) {
        wave rows = {0};
        while (rows.count < WAVE_ROWS && row < solver->counts[ROWS])
            rows.rows[rows.count++] = row++;
        (solver->target.bits ? start_bits : start_values)(solver, &rows);
        if (!report(solver)) return false;
    }
    return true;
}

bool settle_stages(solver *solver, const stage *stages) {
    uint32_t count = solver->counts[ROWS];
    for (vertex_range rows = {0}; rows.end < count; stages++) {
        rows = (vertex_range){rows.end, stages->end};
        if (stages->cyclic && !settle_cycles(solver, rows)) return false;
        if (stages->cyclic && rows.end == count) break;
        solver->writable = (vertex_range){rows.end, count};
        if (!sweep(solver, rows, false, false)) return false;
        solver->done = (double)rows.end / count;
    }
    return true;
}

static bool solve_to_depth(solver *solver, uint32_t depth) {
    vertex_range all = solver->writable = (vertex_range){0, solver->counts[ROWS]};
    if (depth == 0) return true;
    cells_copy(&solver->source, &solver->target, all.end);
    for (uint32_t iteration = 0; iteration < depth && (iteration == 0 || next_iteration(solver));
         iteration++) {
        solver->done = (double)iteration / depth;
        /* The second sweep pulls the rows that became stale behind the first. */
        if (sweep(solver, all, false, false) && solver->pulls) sweep(solver, all, false, false);
        if (solver->job->status != FBISIM_OK) return false;
    }
    return true;
}

bool solve_from_start(solver *solver, const schedule *order) {
    solver->work = solver->work_reported = 0;
    return start(solver) && (order->stages ? settle_stages(solver, order->stages)
                                           : solve_to_depth(solver, order->depth));
}
