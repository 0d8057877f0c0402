/* Degrees of the product logic that are too faint to follow any further.
 *
 * Round a cycle a degree can fall for ever, and along a path it can pass the range of a double. But
 * a later step may divide it by an edge as faint as itself, so it cannot be called 0. It is read as
 * a small ceiling instead, which gives a matrix above Z. Calling it 0 gives one below Z. Where the
 * two agree on every degree that can be seen, that is the answer. */
#include <string.h>

#include "core/base/hash.h"
#include "core/pairs/solver.h"

/* What is fainter than this share of the faintest entry degree shows in no result. */
#define VISIBLE 1e-11
/* A cycle takes longer to reach a lower ceiling, so this share of the visible is tried first. */
#define FIRST_CEILING 1e-13

static size_t cell_count(const solver *solver) {
    return solver->counts[ROWS] * solver->target.words * WORD_BITS;
}

/* Bits rise with the value, and those of 0 wrap round. */
static bool has_faint(const solver *solver, double ceiling) {
    const double *values = solver->target.values;
    uint64_t bar = bits_of(ceiling) - 1;
    for (size_t index = 0, count = cell_count(solver); index < count; index++)
        if (bits_of(values[index]) - 1 < bar) return true;
    return false;
}

/* Any fall of a visible degree changes this sum. */
static uint64_t sum_of_visible(const solver *solver, double visible) {
    const double *values = solver->target.values;
    uint64_t sum = 0;
    for (size_t index = 0, count = cell_count(solver); index < count; index++)
        sum += values[index] >= visible ? bits_of(values[index]) : 0;
    return sum;
}

/* No degree at this depth can lie between 0 and the ceiling. */
static bool stays_above(double ceiling, double least_degree, uint32_t depth) {
    double least = least_degree;
    for (uint32_t step = 0; step < depth && least >= ceiling; step++) {
        /* This also ends the loop for an enormous depth. */
        if (step == UINT16_MAX) return false;
        least *= least_degree;
    }
    return least >= ceiling;
}

static bool resume_with_floor(solver *solver, const stage *stages) {
    double *values = solver->target.values;
    for (size_t index = 0, count = cell_count(solver); index < count; index++)
        values[index] = values[index] < solver->rule.floor ? 0 : values[index];
    wake_rows(solver, (vertex_range){0, solver->counts[ROWS]});
    return settle_stages(solver, stages);
}

/* Returns whether the two matrices agree, and false on failure. */
static bool try_ceiling(solver *solver, const schedule *order, faintness limits, double ceiling) {
    solver->rule.ceiling = ceiling;
    solver->rule.floor = 0;
    if (!solve_from_start(solver, order)) return false;
    if (order->stages ? !has_faint(solver, ceiling)
                      : stays_above(ceiling, limits.least_degree, order->depth))
        return true;
    double visible = VISIBLE * limits.least_entry;
    uint64_t above = sum_of_visible(solver, visible);
    solver->rule.ceiling = 0;
    solver->rule.floor = ceiling;
    return (order->stages ? resume_with_floor(solver, order->stages)
                          : solve_from_start(solver, order)) &&
           sum_of_visible(solver, visible) == above;
}

bool solve_with_faint(solver *solver, const schedule *order, faintness limits) {
    /* Times any edge, this is still a double with all its digits. */
    double lowest = DBL_MIN / limits.least_degree;
    double first = FIRST_CEILING * VISIBLE * limits.least_entry;
    if (order->cyclic && first > lowest && try_ceiling(solver, order, limits, first)) return true;
    if (solver->job->status != FBISIM_OK) return false;
    return (lowest < 1 && try_ceiling(solver, order, limits, lowest)) ||
           JOB_FAIL(solver->job, FBISIM_TOO_LARGE,
                    "the answer depends on products of degrees that are too small for floating "
                    "point; try a small {--depth=}, {--discount=0.9}, or fewer decimals with "
                    "{--round=}");
}
