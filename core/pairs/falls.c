/* Keeps track of the pairs that have fallen, and follows them up one by one where they are few. */
#include <string.h>

#include "core/pairs/solver.h"

/* Walks over the words of a row that lie in some of its regions. */
typedef struct word_walk {
    uint64_t regions;
    size_t word, region_end;
} word_walk;

static inline bool next_word(const solver *solver, word_walk *walk) {
    if (++walk->word < walk->region_end) return true;
    if (walk->regions == 0) return false;
    size_t region = (size_t)__builtin_ctzll(walk->regions);
    size_t end = (region + 1) << solver->region_shift;
    walk->regions &= walk->regions - 1;
    walk->word = region << solver->region_shift;
    walk->region_end = end < solver->target.words ? end : solver->target.words;
    return true;
}

void note_fallen(const solver *solver, uint32_t row, size_t first_word, size_t words,
                 const uint64_t *fallen) {
    /* The row will be pushed whatever has fallen. Between iterations, though, the falls say what to
     * copy.
     */
    if (!is_bounded(solver) && (solver->states[row] & ROW_WHOLE)) return;
    uint64_t *falls = bit_row(&solver->fresh.pairs, row) + first_word;
    uint64_t regions = 0;
    for (size_t word = 0; word < words; word++) {
        falls[word] |= fallen[word];
        regions |= (uint64_t)(fallen[word] != 0) << ((first_word + word) >> solver->region_shift);
    }
    if (regions & ~regions_of(&solver->fresh, row))
        atomic_fetch_or_explicit(&solver->fresh.regions[row], regions, memory_order_relaxed);
}

bool needs_whole_push(const solver *solver, uint32_t row) {
    if (solver->states[row] & ROW_WHOLE) return true;
    const uint64_t *falls = bit_row(&solver->pending.pairs, row);
    uint64_t count = 0;
    for (word_walk walk = {regions_of(&solver->pending, row)}; next_word(solver, &walk);)
        for (uint64_t rest = falls[walk.word]; rest; rest &= rest - 1)
            if (++count > solver->single_limit) return true;
    return false;
}

bool take_stale(solver *solver, uint32_t row) {
    if (!(solver->states[row] & ROW_STALE)) return false;
    solver->states[row] ^= is_bounded(solver) ? ROW_STALE | ROW_PULLED : ROW_STALE;
    return true;
}

static word_walk take_regions(const solver *solver, uint32_t row) {
    word_walk walk = {regions_of(&solver->pending, row)};
    atomic_store_explicit(&solver->pending.regions[row], 0, memory_order_relaxed);
    return walk;
}

static inline uint64_t take_word(const solver *solver, uint32_t row, size_t word) {
    uint64_t *falls = bit_row(&solver->pending.pairs, row) + word;
    uint64_t taken = *falls;
    *falls = 0;
    if (solver->history.bits) bit_row(&solver->history, row - solver->stage.start)[word] |= taken;
    return taken;
}

void take_whole_row(solver *solver, uint32_t row) {
    for (word_walk walk = take_regions(solver, row); next_word(solver, &walk);)
        take_word(solver, row, walk.word);
    solver->states[row] &= (uint8_t)~ROW_WHOLE;
    link_range into = links_of(&solver->incoming[ROWS], row);
    for (const arc_link *link = into.start; solver->pulls && link < into.end; link++)
        if ((solver->answers[link->label] & X_ANSWERS) &&
            !(solver->states[link->vertex] & ROW_PULLED))
            solver->states[link->vertex] |= ROW_STALE;
}

/* The best that `vertex` of this side can answer to a step of the other side into `reached`. */
static inline double best_answer(solver *solver, uint32_t side, uint32_t vertex, uint32_t label,
                                 uint32_t reached) {
    const step_rule *rule = &solver->rule;
    link_range all = links_of(&solver->outgoing[side], vertex);
    double best = 0;
    /* Degrees fall, and no answer is above its degree. */
    for (const arc_link *link = links_from_label(all, label);
         link < all.end && link->label == label && link->degree > best; link++) {
        double value = side == ROWS ? cell_at(&solver->source, link->vertex, reached)
                                    : cell_at(&solver->source, reached, link->vertex);
        value = step_times(rule->logic, link->degree, step_further(rule, value));
        best = value > best ? value : best;
        solver->work += SINGLE_WORK;
    }
    return best;
}

static inline void lower_pair(solver *solver, uint32_t row, uint32_t column, double degree,
                              double best) {
    const step_rule *rule = &solver->rule;
    solver->work += SINGLE_WORK;
    if (solver->target.bits) {
        uint64_t *word = bit_row(&solver->target, row) + column / WORD_BITS;
        if (!(*word & bit_of(column))) return;
        *word ^= bit_of(column);
    } else {
        double *value = value_row(&solver->target, row) + column;
        double bound = step_implies(rule->logic, degree, best);
        if (bound >= (*value < 1 ? *value * rule->keep - rule->noise : 1)) return;
        *value = bound < rule->floor ? 0 : bound;
    }
    bit_row(&solver->fresh.pairs, row)[column / WORD_BITS] |= bit_of(column);
    uint64_t region = (uint64_t)1 << (column / WORD_BITS >> solver->region_shift);
    atomic_store_explicit(&solver->fresh.regions[row], regions_of(&solver->fresh, row) | region,
                          memory_order_relaxed);
}

/* `xs` and `ys` are the arcs with one label into the row and the column of a fallen pair. */
static void follow_label(solver *solver, uint32_t row, uint32_t column, link_range xs,
                         link_range ys) {
    uint32_t label = xs.start->label;
    for (const arc_link *y = ys.start; (solver->answers[label] & Y_ANSWERS) && y < ys.end; y++) {
        double best = best_answer(solver, COLUMNS, y->vertex, label, row);
        for (const arc_link *x = xs.start; x < xs.end && x->degree > best; x++)
            if (is_writable(solver, x->vertex))
                lower_pair(solver, x->vertex, y->vertex, x->degree, best);
    }
    for (const arc_link *x = xs.start; (solver->answers[label] & X_ANSWERS) && x < xs.end; x++) {
        if (!is_writable(solver, x->vertex) || (solver->states[x->vertex] & ROW_STALE)) continue;
        double best = best_answer(solver, ROWS, x->vertex, label, column);
        for (const arc_link *y = ys.start; y < ys.end && y->degree > best; y++)
            lower_pair(solver, x->vertex, y->vertex, y->degree, best);
    }
}

static void follow_pair(solver *solver, uint32_t row, uint32_t column) {
    link_range into_row = links_of(&solver->incoming[ROWS], row);
    link_range into_column = links_of(&solver->incoming[COLUMNS], column);
    while (into_row.start < into_row.end && into_column.start < into_column.end) {
        uint32_t label = into_row.start->label > into_column.start->label
                             ? into_row.start->label
                             : into_column.start->label;
        link_range xs = links_take(&into_row, label);
        link_range ys = links_take(&into_column, label);
        if (xs.start < xs.end && ys.start < ys.end) follow_label(solver, row, column, xs, ys);
        solver->work += SINGLE_WORK;
    }
}

void step_singly(solver *solver, uint32_t row) {
    for (word_walk walk = take_regions(solver, row); next_word(solver, &walk);)
        for (uint64_t rest = take_word(solver, row, walk.word); rest; rest &= rest - 1)
            follow_pair(solver, row,
                        (uint32_t)walk.word * WORD_BITS + (uint32_t)__builtin_ctzll(rest));
}

bool next_iteration(solver *solver) {
    fall_record emptied = solver->pending;
    solver->pending = solver->fresh;
    solver->fresh = emptied;
    bool any = false;
    for (uint32_t row = 0; row < solver->counts[ROWS]; row++) {
        const uint64_t *falls = bit_row(&solver->pending.pairs, row);
        solver->states[row] = 0;
        for (word_walk walk = {regions_of(&solver->pending, row)}; next_word(solver, &walk);) {
            size_t word = walk.word;
            any = true;
            if (solver->source.bits)
                bit_row(&solver->source, row)[word] = bit_row(&solver->target, row)[word];
            else if (falls[word])
                memcpy(value_row(&solver->source, row) + word * WORD_BITS,
                       value_row(&solver->target, row) + word * WORD_BITS,
                       WORD_BITS * sizeof(double));
        }
    }
    return any;
}
