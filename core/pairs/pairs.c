/* Sets the solver up for a problem, unless its matrix cannot fit. */
#include "core/base/logic.h"
#include "core/base/memory.h"
#include "core/pairs/row.h"
#include "core/pairs/solver.h"
#include "core/question/advice.h"

/* An iteration may do this many passes over all pairs, or this much work if that is more. */
#define MOST_PASSES 10000
#define ALWAYS_ALLOWED_WORK ((uint64_t)1 << 32)

static const kernel_table *choose_kernels(const job *job) {
#ifdef HAS_AVX2_KERNELS
    if (job->options.tuning.vector_limit > 0 && __builtin_cpu_supports("avx2"))
        return &avx2_kernels;
#endif
    (void)job;
    return &plain_kernels;
}

/* A discount takes as many passes for the last five digits as for any others. A verdict on two
 * models, or on one pair, gets them all. The square of one model gets those that are shown. */
static step_rule rule_of(const question *asked, bool bits, bool square) {
    if (bits) return (step_rule){FBISIM_GODEL, 1, .keep = 1};
    step_rule rule = step_rule_of(asked, asked->discount);
    if (rule.logic == FBISIM_GODEL || asked->depth != FBISIM_NONE) return rule;
    double unseen = square ? (1 - asked->discount) / ARITHMETIC_SCALE / 10 : 0;
    double tolerance = unseen > rule.doubt ? unseen : rule.doubt;
    if (rule.logic == FBISIM_PRODUCT)
        rule.keep -= tolerance;
    else
        rule.noise = tolerance;
    return rule;
}

/* The matrix with its falls. A bound on the depth keeps a second of each, and the tree of a square
 * arithmetic matrix needs a copy at half the size. */
static bool check_size(job *job, const question *asked, const pair_matrix *matrix, bool bits,
                       bool bounded, bool square) {
    uint32_t rows = matrix->counts[ROWS];
    uint32_t columns = matrix->counts[COLUMNS];
    uint64_t word_bytes = (bits ? 2 : WORD_BITS + 1) * sizeof(uint64_t);
    if (bounded)
        word_bytes *= 2;
    else if (square && matrix->arithmetic)
        word_bytes += WORD_BITS * sizeof(int32_t);
    uint64_t words = ((uint64_t)columns + WORD_BITS - 1) / WORD_BITS * rows;
    uint64_t bytes = words < UINT64_MAX / 2 / word_bytes ? words * word_bytes : UINT64_MAX / 2;
    fbisim_error reason;
    if (has_room(job, bytes, &reason)) return true;
    advice offers = {0};
    advice_offer(&offers, asked, TRAIT_DEPTH, "2", "a small {--depth=}");
    if (!bits) advice_offer(&offers, asked, TRAIT_CRISP, "", "{--crisp}");
    return JOB_FAIL(job, FBISIM_NO_MEMORY,
                    "the answer is a matrix of %u by %u classes: %s; try %sfewer decimals with "
                    "{--round=}, or the degree of one pair",
                    rows, columns, reason.message, job_spell(job, offers.text).text);
}

static bool record_allocate(solver *solver, size_t words, fall_record *result) {
    result->regions = memory_allocate(solver->job, solver->counts[ROWS], sizeof *result->regions);
    return cells_allocate(solver->job, solver->counts[ROWS], words, true, &result->pairs);
}

static void record_free(fall_record *falls) {
    cells_free(&falls->pairs);
    memory_release((void *)falls->regions);
}

static bool index_arcs(solver *solver, const sides *both, bool bits) {
    job *job = solver->job;
    for (uint32_t side = ROWS; side <= COLUMNS; side++) {
        if (side == COLUMNS && both->square) {
            solver->outgoing[side] = solver->outgoing[ROWS];
            solver->incoming[side] = solver->incoming[ROWS];
        } else if (adjacency_build(job, &both->graphs[side], false, &solver->outgoing[side])) {
            adjacency_build(job, &both->graphs[side], true, &solver->incoming[side]);
        }
    }
    return label_index_build(job, &both->graphs[COLUMNS],
                             bits ? BY_FALLING_DEGREE : BY_WORD_OF_SOURCES, &solver->column_arcs);
}

static bool allocate(solver *solver, bool bits, bool bounded) {
    job *job = solver->job;
    uint32_t rows = solver->counts[ROWS];
    size_t words = ((size_t)solver->counts[COLUMNS] + WORD_BITS - 1) / WORD_BITS;
    size_t panels = rows < WAVE_ROWS ? (rows + LANES - 1) / LANES : WAVE_PANELS;
    while (words > (size_t)WORD_BITS << solver->region_shift)
        solver->region_shift++;
    solver->threads = job->options.threads < WAVE_PANELS ? job->options.threads : WAVE_PANELS;
    solver->states = ALLOCATE(job, rows, uint8_t);
    solver->gaps = memory_allocate(job, rows, sizeof *solver->gaps);
    solver->bit_rows = ALLOCATE(job, (solver->threads + 1) * words, uint64_t);
    if (!bits)
        solver->panels = ALLOCATE(job, (solver->threads + panels) * words * PANEL_WORD, double);
    cells_allocate(job, rows, words, bits, &solver->target);
    record_allocate(solver, words, &solver->fresh);
    solver->source = solver->target;
    solver->pending = solver->fresh;
    if (bounded) {
        cells_allocate(job, rows, words, bits, &solver->source);
        record_allocate(solver, words, &solver->pending);
    }
    return job->status == FBISIM_OK;
}

/* All but `target`. */
static void solver_free(solver *solver, bool square, bool bounded) {
    for (uint32_t side = ROWS; side <= (square ? ROWS : COLUMNS); side++) {
        adjacency_free(&solver->outgoing[side]);
        adjacency_free(&solver->incoming[side]);
    }
    label_index_free(&solver->column_arcs);
    record_free(&solver->fresh);
    if (bounded) {
        record_free(&solver->pending);
        cells_free(&solver->source);
    }
    memory_release(solver->states);
    memory_release(solver->gaps);
    memory_release(solver->bit_rows);
    memory_release(solver->panels);
}

static void set_limits(solver *solver, const graph *columns) {
    const tuning *tuning = &solver->job->options.tuning;
    /* One pair has more to follow up the more arcs a column has. A row of bits is cheaper whole. */
    uint64_t cost = (uint64_t)tuning->single_step_cost * (solver->target.bits ? 4 : 1) *
                    (8ULL * columns->vertex_count + columns->arc_count) /
                    (8ULL * columns->vertex_count);
    solver->single_limit = cost == 0 ? UINT64_MAX : solver->target.words * WORD_BITS / cost;
    solver->work_limit = UINT64_MAX;
    if (solver->rule.logic == FBISIM_GODEL) return;
    uint64_t passes = pass_work(solver, (vertex_range){0, solver->counts[ROWS]});
    passes = passes < UINT64_MAX / MOST_PASSES ? passes * MOST_PASSES : UINT64_MAX;
    solver->work_limit = passes > ALWAYS_ALLOWED_WORK ? passes : ALWAYS_ALLOWED_WORK;
    if (tuning->iteration_work) solver->work_limit = tuning->iteration_work;
}

static bool order_rows(job *job, sides *both, stage **stages) {
    uint32_t *order = ALLOCATE(job, both->graphs[ROWS].vertex_count, uint32_t);
    *stages = ALLOCATE(job, both->graphs[ROWS].vertex_count, stage);
    bool done = *stages && find_stages(job, &both->graphs[ROWS], order, *stages) &&
                sides_reorder_rows(job, both, order);
    memory_release(order);
    return done;
}

/* Such degrees are told apart, but the doubt hides what their difference adds up to round a cycle.
 * Under Łukasiewicz it may also be too small to be taken from 1, and given back later. */
static void note_close_degrees(job *job, const graph *graph, const step_rule *rule) {
    for (uint32_t rank = 0; rank < graph->top_rank; rank++) {
        const double *pair = graph->degrees + rank;
        if (pair[1] - pair[0] > 4 * rule->doubt * (rule->logic == FBISIM_PRODUCT ? pair[1] : 1))
            continue;
        char texts[2][FBISIM_NUMBER_BYTES];
        fbisim_print_number(pair[0], texts[0]);
        fbisim_print_number(pair[1], texts[1]);
        job_note(job,
                 "the degrees %s and %s count as different, but are too close for arithmetic to "
                 "follow their difference; {--round=12} can make them equal",
                 texts[0], texts[1]);
        return;
    }
}

static bool run(solver *solver, const pairs_problem *problem, const sides *both,
                const stage *stages) {
    const question *asked = problem->question;
    schedule order = {stages, .depth = asked->depth};
    for (uint32_t end = 0; stages && end < solver->counts[ROWS]; end = stages++->end)
        order.cyclic |= stages->cyclic;
    set_limits(solver, &both->graphs[COLUMNS]);
    if (solver->rule.logic == FBISIM_GODEL || asked->discount < 1)
        return solve_from_start(solver, &order);
    if ((order.cyclic || asked->logic != FBISIM_PRODUCT) && !question_has(asked, FBISIM_SHARES))
        note_close_degrees(solver->job, problem->graph, &solver->rule);
    if (solver->rule.logic != FBISIM_PRODUCT) return solve_from_start(solver, &order);
    const double least[2] = {both->graphs[ROWS].degrees[1], both->graphs[COLUMNS].degrees[1]};
    return solve_with_faint(solver, &order,
                            (faintness){least[least[1] < least[0]],
                                        problem->least_entry > 0 ? problem->least_entry : 1});
}

static bool fill_matrix(job *job, const pairs_problem *problem, sides *both, pair_matrix *matrix) {
    const question *asked = problem->question;
    /* Where all degrees are 1, the logics agree and Z is crisp. */
    bool bits = asked->discount == 1 &&
                (question_has(asked, FBISIM_CRISP) ||
                 (both->graphs[ROWS].top_rank == 1 && both->graphs[COLUMNS].top_rank == 1));
    bool bounded = asked->depth != FBISIM_NONE && asked->depth > 0;
    solver solver = {job,
                     asked,
                     problem->answers,
                     problem->graph->label_count,
                     problem->graph->step_label_count,
                     {matrix->counts[ROWS], matrix->counts[COLUMNS]},
                     .rule = rule_of(asked, bits, both->square),
                     .kernels = choose_kernels(job)};
    matrix->arithmetic = solver.rule.logic != FBISIM_GODEL;
    matrix->mirrored = matrix->arithmetic && both->square;
    for (uint32_t label = 0; label < solver.label_count; label++) {
        solver.pulls |= label < solver.step_label_count && (problem->answers[label] & X_ANSWERS);
        matrix->mirrored &= problem->answers[label] == (Y_ANSWERS | X_ANSWERS);
    }
    stage *stages = NULL;
    bool done = check_size(job, asked, matrix, bits, bounded, both->square) &&
                (asked->depth != FBISIM_NONE || order_rows(job, both, &stages)) &&
                index_arcs(&solver, both, bits) && allocate(&solver, bits, bounded);
    if (done && solver.counts[COLUMNS] > 0) done = run(&solver, problem, both, stages);
    matrix->cells = solver.target;
    solver_free(&solver, both->square, bounded);
    memory_release(stages);
    return done;
}

pair_matrix *pairs_solve(job *job, const pairs_problem *problem) {
    if (row_suits(job, problem)) return row_solve(job, problem);
    pair_matrix *matrix = ALLOCATE(job, 1, pair_matrix);
    sides both = {0};
    bool done = matrix && sides_build(job, problem, &both);
    if (done) {
        *matrix = (pair_matrix){
            .counts = {both.graphs[ROWS].vertex_count, both.graphs[COLUMNS].vertex_count},
            .ranges = {problem->rows, problem->columns},
        };
        done = fill_matrix(job, problem, &both, matrix);
        matrix->places = both.places;
        both.places = (vertex_places){0};
    }
    sides_free(&both);
    if (done) return matrix;
    pair_matrix_free(matrix);
    return NULL;
}
