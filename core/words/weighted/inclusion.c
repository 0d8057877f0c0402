/* Lets the search and the margins take turns at each inclusion, both forward and backward. */
#include "core/words/weighted/inclusion.h"

#include <float.h>
#include <inttypes.h>

#include "core/base/logic.h"
#include "core/words/weighted/search.h"

enum { METHOD_COUNT = 4, SHOWN_SYMBOLS = 12 };

typedef struct inclusion {
    weighted_search searches[2];  /* by way */
    uint64_t spent[METHOD_COUNT]; /* the searches come first */
} inclusion;

static bool is_settled(const inclusion *problem) {
    return weighted_search_is_done(&problem->searches[FORWARD]) ||
           weighted_search_is_done(&problem->searches[BACKWARD]);
}

static bool take_turn(comparison *work, inclusion *problem) {
    size_t chosen = 0;
    for (size_t i = 1; i < METHOD_COUNT; i++)
        if (problem->spent[i] < problem->spent[chosen] &&
            (i < 2 || !margins_are_done(&problem->searches[i - 2].bounds)))
            chosen = i;
    weighted_search *walk = &problem->searches[chosen % 2];
    uint64_t steps = chosen < 2 ? weighted_search_advance(walk) : margins_advance(&walk->bounds);
    problem->spent[chosen] += steps + 1;
    return effort_spend(&work->meter, steps + 1);
}

static cost_amount width_of(const record *best) {
    return best->widest.larger.amount - best->widest.smaller.amount;
}

/* Nine digits, as for all results of arithmetic. A short number is one that a user may ask for, so
 * no value is rounded up to that. */
static double nine_digits(double value) {
    double scale = ARITHMETIC_SCALE;
    while (value * scale < ARITHMETIC_SCALE / 10 && scale < 1e22)
        scale *= 10;
    if (value * scale < ARITHMETIC_SCALE / 10) return value;
    uint64_t digits = (uint64_t)(value * scale + 0.5);
    digits -= digits % 1000 == 0 && (double)digits / scale > value;
    return (double)digits / scale;
}

static double value_of(const cost_scale *scale, const record *best) {
    return scale->logic == FBISIM_GODEL ? cost_degree(scale, best->widest.larger.amount)
                                        : nine_digits(cost_degree(scale, width_of(best)));
}

/* Allocates nothing, since memory may be what ran out. */
static void tell_word(const comparison *work, const record *best) {
    uint32_t symbols[SHOWN_SYMBOLS];
    word_end end = best->end;
    for (uint32_t i = 0; i < best->length; i++, end = best->finder->words.ends[end.before]) {
        uint32_t place = best->finder->way == BACKWARD ? i : best->length - 1 - i;
        if (place < SHOWN_SYMBOLS) symbols[place] = end.symbol;
    }
    effort_tell(&work->meter, best->length ? ", by the word" : ", by the empty word");
    char buffer[FBISIM_NUMBER_BYTES];
    for (uint32_t i = 0; i < best->length && i < SHOWN_SYMBOLS; i++)
        effort_tell(&work->meter, " %s", names_get(&work->both->symbols, symbols[i], buffer));
    if (best->length > SHOWN_SYMBOLS) effort_tell(&work->meter, " ... (%u symbols)", best->length);
}

static void tell_progress(const comparison *work, const cost_scale *scale, const record *best,
                          const inclusion *problems) {
    uint32_t depth = FBISIM_NONE;
    for (uint32_t side = 0; side < work->inclusion_count; side++) {
        if (is_settled(&problems[side])) continue;
        uint32_t forward = weighted_search_depth(&problems[side].searches[FORWARD]);
        uint32_t backward = weighted_search_depth(&problems[side].searches[BACKWARD]);
        if (forward < depth && backward < depth) depth = forward > backward ? forward : backward;
    }
    if (best->finder) {
        char text[FBISIM_NUMBER_BYTES];
        double value = value_of(scale, best);
        fbisim_print_number(value, text);
        if (scale->logic == FBISIM_PRODUCT && value < DBL_MIN)
            effort_tell(&work->meter, "; so far: the degree is at most about 1e-%" PRIu64,
                        cost_decades(width_of(best)));
        else
            effort_tell(&work->meter, "; so far: the degree is at most %s", text);
        tell_word(work, best);
    } else if (depth != FBISIM_NONE) {
        effort_tell(&work->meter, "; so far: no word of up to %u symbols has a value below 1",
                    depth);
    }
    effort_tell(&work->meter, "; %s{--depth=K} asks only about words of up to K symbols",
                scale->logic == FBISIM_PRODUCT && work->longest == FBISIM_NONE
                    ? "in product logic no method always ends, but "
                    : "");
}

bool find_word_by_costs(comparison *work, cost_scale *scale, uint64_t patience, bool *is_done) {
    job *job = work->meter.job;
    const uint64_t start = work->meter.spent;
    cut_pair cuts;
    inclusion problems[2] = {0};
    record best = {.any_gap = work->any_degree};
    bool going = cut_pair_make(work, 0, scale->top_rank, &cuts);
    for (uint32_t i = 0; going && i < 2 * work->inclusion_count; i++)
        going = weighted_search_begin(work, &cuts, scale, &best, i % 2, i / 2,
                                      &problems[i / 2].searches[i % 2]);
    const bool has_begun = going;
    for (*is_done = false; going && !*is_done && work->meter.spent - start < patience;) {
        *is_done = true;
        for (uint32_t side = 0; going && side < work->inclusion_count; side++) {
            going = is_settled(&problems[side]) || take_turn(work, &problems[side]);
            *is_done &= is_settled(&problems[side]);
        }
    }
    if (has_begun && effort_ran_out(&work->meter)) tell_progress(work, scale, &best, problems);
    if (going && scale->undecided)
        going = JOB_FAIL(job, FBISIM_UNSUPPORTED,
                         "two paths have degrees that differ, but only after some 20 digits, so no "
                         "verdict would be safe; round the degrees of the models");
    if (going && *is_done && best.finder) {
        work->degree = work->any_degree ? 0 : value_of(scale, &best);
        going = trail_spell(job, &best.finder->words, best.end, best.length,
                            best.finder->way == BACKWARD, &work->found);
    }
    for (size_t i = 0; i < 4; i++)
        weighted_search_free(&problems[i / 2].searches[i % 2]);
    cut_pair_free(&cuts);
    return going;
}
