/* Finds the best answers of rows and of columns, from the strongest arcs down. */
#include "core/pairs/panels.h"

enum { ARCS_AT_A_TIME = MANY_ARCS * WORD_BITS / 2 };

static arc_span arcs_with(const solver *solver, uint32_t label) {
    const label_index *all = &solver->column_arcs;
    uint32_t start = all->first[label];
    return (arc_span){all->ends + start, all->degrees + start, all->first[label + 1] - start};
}

static arc_span take_arcs(arc_span *rest, size_t count) {
    arc_span taken = {rest->ends, rest->degrees, count < rest->count ? count : rest->count};
    *rest = (arc_span){rest->ends + taken.count, rest->degrees + taken.count,
                       rest->count - taken.count};
    return taken;
}

/* Takes the arcs whose sources lie before this word. */
static arc_span take_before(arc_span *rest, size_t word) {
    size_t start = 0;
    for (size_t end = rest->count; start < end;) {
        size_t middle = start + (end - start) / 2;
        if (rest->ends[middle].source / WORD_BITS < word)
            start = middle + 1;
        else
            end = middle;
    }
    return take_arcs(rest, start);
}

static size_t end_column(const solver *solver, word_range words) {
    size_t end = (words.start + words.count) * WORD_BITS;
    return end < solver->counts[COLUMNS] ? end : solver->counts[COLUMNS];
}

double least_in_lane(const solver *solver, const double *lane, word_range words) {
    double least = 1;
    size_t end = end_column(solver, words);
    for (size_t column = words.start * WORD_BITS; column < end && least > 0; column++) {
        double value = lane[column / RUN * RUN * LANES + column % RUN];
        least = value < least ? value : least;
    }
    return least;
}

double find_row_answers(const solver *solver, link_range lanes[LANES], const bool used[LANES],
                        uint32_t label, double *best) {
    word_range all = {0, solver->target.words};
    double answered = 1;
    solver->kernels->fill(best, all.count * PANEL_WORD, 0);
    for (size_t lane = 0; lane < LANES; lane++) {
        link_range own = links_take(&lanes[lane], label);
        double least = 0;
        for (size_t count = 1, check = MANY_ARCS / 2;
             own.start < own.end && own.start->degree > least; own.start++, count++) {
            solver->kernels->raise_lane(&solver->rule, best + lane * RUN,
                                        value_row(&solver->source, own.start->vertex),
                                        own.start->degree, all.count);
            if (count < check) continue;
            least = least_in_lane(solver, best + lane * RUN, all);
            check *= 2;
        }
        if (used[lane] && least < answered) answered = least;
    }
    solver->kernels->turn(best, all.count, true);
    return answered;
}

void challenge_rows(const solver *solver, uint32_t label, const double *best, uint32_t mask,
                    double answered, double *least) {
    arc_span rest = arcs_with(solver, label);
    while (rest.count > 0 && answered > 0) {
        arc_span word = take_before(&rest, rest.ends->source / WORD_BITS + 1);
        size_t count = 0;
        while (count < word.count && word.degrees[count] > answered)
            count++;
        solver->kernels->challenge_arcs(&solver->rule, least, best, take_arcs(&word, count), mask);
    }
    solver->kernels->challenge_arcs(&solver->rule, least, best, rest, mask);
}

/* `arcs` are those of one word of columns. */
static void answer_in_word(const solver *solver, const double *rows, arc_span arcs, double *best) {
    word_range word = {arcs.ends->source / WORD_BITS, 1};
    const double *end = best + end_column(solver, word) * LANES;
    /* Items before `weak` are at least as high as every arc that is left. */
    for (const double *weak = best + word.start * PANEL_WORD; arcs.count > 0 && weak < end;) {
        solver->kernels->answer_arcs(&solver->rule, best, rows, take_arcs(&arcs, ARCS_AT_A_TIME));
        while (arcs.count > 0 && weak < end && *weak >= *arcs.degrees)
            weak++;
    }
}

void find_column_answers(const solver *solver, const double *rows, uint32_t label, word_range words,
                         double *best) {
    arc_span rest = arcs_with(solver, label);
    bool many = rest.count >= (size_t)MANY_ARCS * solver->counts[COLUMNS];
    take_before(&rest, words.start);
    arc_span arcs = take_before(&rest, words.start + words.count);
    double *own = best + words.start * PANEL_WORD;
    solver->kernels->fill(own, words.count * PANEL_WORD, 0);
    while (many && arcs.count > 0)
        answer_in_word(solver, rows, take_before(&arcs, arcs.ends->source / WORD_BITS + 1), best);
    solver->kernels->answer_arcs(&solver->rule, best, rows, arcs);
    solver->kernels->turn(own, words.count, false);
}
