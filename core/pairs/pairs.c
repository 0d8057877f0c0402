/* Finds the matrix by rounds of the definition. */
#include "core/base/logic.h"
#include "core/base/memory.h"
#include "core/pairs/matrix.h"

/* How far `other` answers the arcs of `own`. With `last` NULL only vertex labels count. */
static double answered(const pairs_problem *problem, const sides *both, const cells *last,
                       uint32_t side, uint32_t own, uint32_t other) {
    const question *asked = problem->question;
    const graph *from = &both->graphs[side];
    const graph *to = &both->graphs[!side];
    double least = 1;
    for (uint32_t index = from->first[own]; index < from->first[own + 1]; index++) {
        arc move = from->arcs[index];
        bool step = move.label < from->step_label_count;
        if (!(problem->answers[move.label] & (side == ROWS ? Y_ANSWERS : X_ANSWERS))) continue;
        if (step && !last) continue;
        double best = 0;
        for (uint32_t reply = to->first[other]; reply < to->first[other + 1]; reply++) {
            if (to->arcs[reply].label != move.label) continue;
            uint32_t target = to->arcs[reply].target;
            double next = !step          ? 1
                          : side == ROWS ? cell_at(last, move.target, target)
                                         : cell_at(last, target, move.target);
            next = logic_times(asked->logic, graph_degree(to, reply),
                               discounted(asked->discount, next));
            if (next > best) best = next;
        }
        best = question_implies(asked, graph_degree(from, index), best);
        if (best < least) least = best;
    }
    return least;
}

static bool run_round(const pairs_problem *problem, const sides *both, const cells *last,
                      const pair_matrix *matrix) {
    bool changed = false;
    bool product = problem->question->logic == FBISIM_PRODUCT;
    for (uint32_t row = 0; row < matrix->counts[ROWS]; row++) {
        for (uint32_t column = 0; column < matrix->counts[COLUMNS]; column++) {
            double one = answered(problem, both, last, ROWS, row, column);
            double other = answered(problem, both, last, COLUMNS, column, row);
            double old = last ? cell_at(last, row, column) : 1;
            double noise = !matrix->arithmetic ? 0 : product ? 1e-10 * old : 1e-10;
            double least = one < other ? one : other;
            if (matrix->arithmetic && least < 1e-12) least = 0;
            value_row(&matrix->cells, row)[column] = least < old - noise ? least : old;
            changed |= least < old - noise;
        }
    }
    return changed;
}

static bool iterate(job *job, const pairs_problem *problem, const sides *both,
                    pair_matrix *matrix) {
    size_t words = (matrix->counts[COLUMNS] + WORD_BITS - 1) / WORD_BITS;
    cells last = {0};
    bool done = cells_allocate(job, matrix->counts[ROWS], words, false, &matrix->cells) &&
                cells_allocate(job, matrix->counts[ROWS], words, false, &last);
    if (done) run_round(problem, both, NULL, matrix);
    for (uint32_t round = 0; done && round < problem->question->depth; round++) {
        cells spare = last;
        last = matrix->cells;
        matrix->cells = spare;
        if (!run_round(problem, both, &last, matrix)) break;
        done = job_progress(job, 0) &&
               (round < 1000000 || JOB_FAIL(job, FBISIM_TOO_LARGE,
                                            "the degrees are still falling after a million rounds; "
                                            "try --discount, --depth or --round"));
    }
    for (size_t index = 0;
         done && matrix->arithmetic && index < matrix->counts[ROWS] * words * WORD_BITS; index++)
        matrix->cells.values[index] = round_to_scale(matrix->cells.values[index], ARITHMETIC_SCALE);
    cells_free(&last);
    return done;
}

pair_matrix *pairs_solve(job *job, const pairs_problem *problem) {
    pair_matrix *matrix = ALLOCATE(job, 1, pair_matrix);
    sides both = {0};
    bool done = matrix && sides_build(job, problem, &both);
    if (done) {
        *matrix = (pair_matrix){
            .counts = {both.graphs[ROWS].vertex_count, both.graphs[COLUMNS].vertex_count},
            .ranges = {problem->rows, problem->columns},
            .places = both.places,
            .arithmetic = question_is_arithmetic(problem->question),
        };
        both.places = (vertex_places){0};
        done = iterate(job, problem, &both, matrix);
    }
    sides_free(&both);
    if (done) return matrix;
    pair_matrix_free(matrix);
    return NULL;
}
