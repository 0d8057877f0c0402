/* The kernels, written once. A file that includes this has first defined `quad`, a vector of four
 * numbers, the operations on it, KERNEL for the attributes of a function, and KERNEL_TABLE. */
#ifndef FBISIM_CORE_PAIRS_KERNEL_LOOPS_H
#define FBISIM_CORE_PAIRS_KERNEL_LOOPS_H

#include "core/pairs/arithmetic.h"

/* Rows come from memory, and are asked for this many numbers ahead. */
enum { AHEAD = 128 };

/* Each loop is compiled for each logic, so that no choice is left inside it. */
#define SPECIALISED KERNEL inline __attribute__((always_inline))
#define FOR_LOGIC(logic, loop, ...) \
    if ((logic) == FBISIM_GODEL) \
        loop(FBISIM_GODEL, __VA_ARGS__); \
    else if ((logic) == FBISIM_PRODUCT) \
        loop(FBISIM_PRODUCT, __VA_ARGS__); \
    else \
        loop(FBISIM_LUKASIEWICZ, __VA_ARGS__)

/* Under Łukasiewicz this may be below 0, and the product's implication may be above 1. The maximum
 * or minimum that each goes into takes care of that. */
static SPECIALISED quad times(uint32_t logic, quad degree, quad value) {
    if (logic == FBISIM_GODEL) return quad_min(degree, value);
    if (logic == FBISIM_PRODUCT) return quad_multiply(degree, value);
    return quad_subtract(degree, quad_subtract(quad_of(1), value));
}

static SPECIALISED quad implies(uint32_t logic, quad degree, quad value) {
    if (logic == FBISIM_GODEL) return quad_if_less(value, degree, value, quad_of(1));
    if (logic == FBISIM_PRODUCT) return quad_divide(value, degree);
    quad sum = quad_add(value, quad_subtract(quad_of(1), degree));
    return quad_if_less(value, degree, quad_min(sum, quad_of(BELOW_ONE)), quad_of(1));
}

/* As step_further. Gödel's answers are exact, so they need `discounted` to the last bit. */
static SPECIALISED quad further(uint32_t logic, step_rule rule, quad value) {
    if (logic != FBISIM_GODEL) {
        quad raised = quad_add(quad_of(rule.base), quad_multiply(quad_of(rule.slope), value));
        if (logic == FBISIM_PRODUCT && rule.ceiling > 0)
            raised =
                quad_if_less(quad_of(0), value, quad_max(raised, quad_of(rule.ceiling)), value);
        return quad_min(raised, quad_max(value, quad_of(BELOW_ONE)));
    }
    double factor = rule.discount;
    if (factor == 1) return value;
    quad scale = quad_of(DISCOUNT_SCALE);
    quad lost = quad_multiply(quad_of(factor), quad_subtract(quad_of(1), value));
    quad units = quad_add(quad_multiply(quad_subtract(quad_of(1), lost), scale), quad_of(0.5));
    units = quad_min(quad_truncate(units), quad_of(DISCOUNT_SCALE - 1));
    return quad_max(quad_divide(units, scale), value);
}

static SPECIALISED void raise_lane_in(uint32_t logic, step_rule rule, double *lane,
                                      const double *row, double degree, size_t words) {
    for (const double *end = row + words * WORD_BITS; row < end; lane += (size_t)LANES * RUN) {
        __builtin_prefetch(row + AHEAD);
#pragma GCC unroll 2
        for (double *best = lane; best < lane + RUN; best += LANES, row += LANES) {
            quad answer = times(logic, quad_of(degree), further(logic, rule, quad_load(row)));
            quad_store(best, quad_max(quad_load(best), answer));
        }
    }
}

static KERNEL void raise_lane(const step_rule *rule, double *lane, const double *row, double degree,
                              size_t words) {
    FOR_LOGIC(rule->logic, raise_lane_in, *rule, lane, row, degree, words);
}

static SPECIALISED void load_panel_in(uint32_t logic, step_rule rule, double *panel,
                                      const double *const rows[LANES], size_t words) {
    for (size_t column = 0; column < words * WORD_BITS; column += LANES) {
        quad square[LANES];
#pragma GCC unroll 4
        for (size_t lane = 0; lane < LANES; lane++)
            square[lane] = further(logic, rule, quad_load(rows[lane] + column));
        quad_transpose(square);
#pragma GCC unroll 4
        for (size_t index = 0; index < LANES; index++)
            quad_store(panel + (column + index) * LANES, square[index]);
    }
}

static KERNEL void load_panel(const step_rule *rule, double *panel, const double *const rows[LANES],
                              size_t words) {
    FOR_LOGIC(rule->logic, load_panel_in, *rule, panel, rows, words);
}

static SPECIALISED quad bar_below(uint32_t logic, step_rule rule, quad value) {
    if (logic == FBISIM_GODEL) return value;
    quad bar = logic == FBISIM_PRODUCT ? quad_multiply(value, quad_of(rule.keep))
                                       : quad_subtract(value, quad_of(rule.noise));
    return quad_if_less(value, quad_of(1), bar, value);
}

/* A word in which nothing falls is not written, which saves half of the traffic to memory. */
static SPECIALISED void lower_row_in(uint32_t logic, step_rule rule, double *row,
                                     const double *lane, double degree, size_t words,
                                     uint64_t *fallen) {
    for (size_t word = 0; word < words; word++, row += WORD_BITS, lane += PANEL_WORD) {
        quad bounds[WORD_BITS / LANES];
        uint64_t mask = 0;
#pragma GCC unroll 16
        for (size_t column = 0; column < WORD_BITS; column += LANES) {
            if (column % RUN == 0) __builtin_prefetch(row + column + AHEAD);
            quad best = quad_load(lane + column / RUN * RUN * LANES + column % RUN);
            quad bound = bounds[column / LANES] = implies(logic, quad_of(degree), best);
            mask |= quad_less_bits(bound, bar_below(logic, rule, quad_load(row + column)))
                    << column;
        }
        fallen[word] = mask;
        if (mask == 0) continue;
#pragma GCC unroll 16
        for (size_t column = 0; column < WORD_BITS; column += LANES) {
            quad old = quad_load(row + column);
            quad bound = bounds[column / LANES];
            quad low = logic == FBISIM_PRODUCT
                           ? quad_if_less(bound, quad_of(rule.floor), quad_of(0), bound)
                           : bound;
            quad_store(row + column, quad_if_less(bound, bar_below(logic, rule, old), low, old));
        }
    }
}

static KERNEL void lower_row(const step_rule *rule, double *row, const double *lane, double degree,
                             size_t words, uint64_t *fallen) {
    FOR_LOGIC(rule->logic, lower_row_in, *rule, row, lane, degree, words, fallen);
}

static SPECIALISED void answer_arcs_in(uint32_t logic, double *best, const double *panel,
                                       arc_span arcs) {
    for (size_t index = 0; index < arcs.count; index++) {
        double *own = best + (size_t)arcs.ends[index].source * LANES;
        quad value = quad_load(panel + (size_t)arcs.ends[index].target * LANES);
        quad_store(own,
                   quad_max(quad_load(own), times(logic, quad_of(arcs.degrees[index]), value)));
    }
}

static KERNEL void answer_arcs(const step_rule *rule, double *best, const double *panel,
                               arc_span arcs) {
    FOR_LOGIC(rule->logic, answer_arcs_in, best, panel, arcs);
}

static SPECIALISED void challenge_arcs_in(uint32_t logic, double *least, const double *panel,
                                          arc_span arcs, uint32_t mask) {
    for (size_t index = 0; index < arcs.count; index++) {
        double *own = least + (size_t)arcs.ends[index].source * LANES;
        quad best = quad_load(panel + (size_t)(arcs.ends[index].target & mask) * LANES);
        quad_store(own,
                   quad_min(quad_load(own), implies(logic, quad_of(arcs.degrees[index]), best)));
    }
}

static KERNEL void challenge_arcs(const step_rule *rule, double *least, const double *panel,
                                  arc_span arcs, uint32_t mask) {
    FOR_LOGIC(rule->logic, challenge_arcs_in, least, panel, arcs, mask);
}

/* Each half of a run is a square of four lanes and four columns. */
static SPECIALISED void turn_in(double *panel, size_t words, bool to_columns) {
    for (const double *end = panel + words * PANEL_WORD; panel < end;
         panel += (size_t)LANES * RUN) {
        quad items[RUN];
#pragma GCC unroll 8
        for (size_t index = 0; index < RUN; index++)
            items[index] = quad_load(
                panel + (to_columns ? index % LANES * RUN + index / LANES * LANES : index * LANES));
        quad_transpose(items);
        quad_transpose(items + LANES);
#pragma GCC unroll 8
        for (size_t index = 0; index < RUN; index++)
            quad_store(
                panel + (to_columns ? index * LANES : index % LANES * RUN + index / LANES * LANES),
                items[index]);
    }
}

static KERNEL void turn(double *panel, size_t words, bool to_columns) {
    if (to_columns)
        turn_in(panel, words, true);
    else
        turn_in(panel, words, false);
}

static KERNEL void fill(double *values, size_t count, double value) {
    for (size_t index = 0; index < count; index += LANES)
        quad_store(values + index, quad_of(value));
}

const kernel_table KERNEL_TABLE = {raise_lane,     load_panel, lower_row, answer_arcs,
                                   challenge_arcs, turn,       fill};

#endif
