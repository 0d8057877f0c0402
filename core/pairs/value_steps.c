/* Pulls and pushes whole rows of numbers, four at a time and on several threads. A wave has three
 * phases, and within a phase no thread reads what another writes. */
#include "core/base/parallel.h"
#include "core/pairs/panels.h"

/* Each thread should have this many times `large_size` of work, as it may have to be woken. */
enum { THREAD_WORK = 4 };

typedef struct wave_work {
    solver *solver;
    const wave *wave;
    uint32_t workers;
    bool settle_at_once; /* no pull of this wave reads a row that the wave lowers */
    bool pulled[WAVE_ROWS], pushed[WAVE_ROWS];
} wave_work;

static uint32_t panel_count(const wave *rows) {
    return (rows->count + LANES - 1) / LANES;
}

static double *panel_at(const solver *solver, size_t index) {
    return solver->panels + index * solver->target.words * PANEL_WORD;
}

/* The spare panels of the threads come first. */
static double *wave_panel(const solver *solver, uint32_t panel) {
    return panel_at(solver, solver->threads + panel);
}

/* The links of the panel's chosen rows. Returns whether any row is chosen. */
static bool lane_links(const wave_work *work, uint32_t panel, const bool *chosen,
                       const adjacency *all, link_range lanes[LANES]) {
    bool any = false;
    for (uint32_t lane = 0, index = panel * LANES; lane < LANES; lane++, index++) {
        lanes[lane] = chosen[index] ? links_of(all, work->wave->rows[index])
                                    : (link_range){all->links, all->links};
        any |= chosen[index];
    }
    return any;
}

/* The least label that is left in any lane, or FBISIM_NONE. */
static uint32_t next_label(const link_range lanes[LANES]) {
    uint32_t label = FBISIM_NONE;
    for (const link_range *lane = lanes; lane < lanes + LANES; lane++)
        if (lane->start < lane->end && lane->start->label < label) label = lane->start->label;
    return label;
}

static word_range all_words(const solver *solver) {
    return (word_range){0, solver->target.words};
}

static void lower_words(const solver *solver, uint32_t worker, uint32_t row, const double *lane,
                        double degree, word_range words) {
    uint64_t *fallen = solver->bit_rows + worker * solver->target.words;
    solver->kernels->lower_row(&solver->rule,
                               value_row(&solver->target, row) + words.start * WORD_BITS,
                               lane + words.start * PANEL_WORD, degree, words.count, fallen);
    note_fallen(solver, row, words.start, words.count, fallen);
}

/* Leaves in the wave's panel, by lane, how far its pulled rows answer each column's arcs with the
 * labels from `label` up to `end`. */
static void pull_panel(const wave_work *work, uint32_t worker, uint32_t panel, uint32_t label,
                       uint32_t end) {
    const solver *solver = work->solver;
    double *least = wave_panel(solver, panel);
    double *best = panel_at(solver, worker);
    link_range lanes[LANES];
    if (!lane_links(work, panel, work->pulled, &solver->outgoing[ROWS], lanes)) return;
    solver->kernels->fill(least, solver->target.words * PANEL_WORD, 1);
    for (; label < end; label++) {
        const uint32_t *first = solver->column_arcs.first;
        if (!(solver->answers[label] & X_ANSWERS) || first[label] == first[label + 1]) continue;
        /* With a vertex label, or one that no lane has, the target makes no difference. */
        bool steps = false;
        for (size_t lane = 0; lane < LANES; lane++) {
            link_range *own = &lanes[lane];
            own->start = links_from_label(*own, label);
            bool has = own->start < own->end && own->start->label == label;
            best[lane] = has ? own->start->degree : 0;
            steps |= has && label < solver->step_label_count;
        }
        const bool *used = work->pulled + (size_t)panel * LANES;
        double answered = steps ? find_row_answers(solver, lanes, used, label, best) : 0;
        challenge_rows(solver, label, best, steps ? UINT32_MAX : 0, answered, least);
    }
    solver->kernels->turn(least, solver->target.words, false);
}

static void apply_pulls(const wave_work *work, uint32_t worker, uint32_t panel) {
    const solver *solver = work->solver;
    for (size_t lane = 0, index = (size_t)panel * LANES; lane < LANES; lane++, index++)
        if (work->pulled[index])
            lower_words(solver, worker, work->wave->rows[index],
                        wave_panel(solver, panel) + lane * RUN, 1, all_words(solver));
}

static bool lowers_any(const solver *solver, link_range links) {
    for (const arc_link *link = links.start; link < links.end; link++)
        if (is_writable(solver, link->vertex) && (solver->answers[link->label] & Y_ANSWERS))
            return true;
    return false;
}

/* Applies the panel's pulls, and then fills it by column with H of the rows that are to be pushed.
 */
static void settle_panel(wave_work *work, uint32_t worker, uint32_t panel) {
    const solver *solver = work->solver;
    const double *copied[LANES];
    const double *any = NULL;
    apply_pulls(work, worker, panel);
    for (uint32_t lane = 0, index = panel * LANES; lane < LANES; lane++, index++) {
        uint32_t row = index < work->wave->count ? work->wave->rows[index] : FBISIM_NONE;
        work->pushed[index] = row != FBISIM_NONE && needs_whole_push(solver, row);
        bool needed =
            work->pushed[index] && lowers_any(solver, links_of(&solver->incoming[ROWS], row));
        copied[lane] = needed ? any = value_row(&solver->source, row) : NULL;
    }
    if (!any) return;
    /* An idle lane repeats another, since zeros there would keep weak arcs from being left out. */
    for (size_t lane = 0; lane < LANES; lane++)
        if (!copied[lane]) copied[lane] = any;
    solver->kernels->load_panel(&solver->rule, wave_panel(solver, panel), copied,
                                solver->target.words);
}

static void pull_task(void *context, uint32_t worker) {
    wave_work *work = context;
    for (uint32_t panel = worker; panel < panel_count(work->wave); panel += work->workers) {
        pull_panel(work, worker, panel, 0, work->solver->step_label_count);
        if (work->settle_at_once) settle_panel(work, worker, panel);
    }
}

static void settle_task(void *context, uint32_t worker) {
    wave_work *work = context;
    for (uint32_t panel = worker; panel < panel_count(work->wave); panel += work->workers)
        settle_panel(work, worker, panel);
}

/* Lowers the rows that these arcs come from, strongest first, until the rest are answered in full.
 */
static void push_lane(const solver *solver, uint32_t worker, link_range links, const double *lane,
                      word_range words) {
    double answered = links.end - links.start >= MANY_ARCS ? least_in_lane(solver, lane, words) : 0;
    for (const arc_link *link = links.start; link < links.end && link->degree > answered; link++)
        if (is_writable(solver, link->vertex))
            lower_words(solver, worker, link->vertex, lane, link->degree, words);
}

/* Each worker has its own columns of every row. */
static void push_task(void *context, uint32_t worker) {
    const wave_work *work = context;
    const solver *solver = work->solver;
    double *best = panel_at(solver, worker);
    word_range words = {part_start((uint32_t)solver->target.words, worker, work->workers)};
    words.count =
        part_start((uint32_t)solver->target.words, worker + 1, work->workers) - words.start;
    for (uint32_t panel = 0; panel < panel_count(work->wave); panel++) {
        link_range lanes[LANES];
        lane_links(work, panel, work->pushed, &solver->incoming[ROWS], lanes);
        for (uint32_t label = next_label(lanes); label != FBISIM_NONE; label = next_label(lanes)) {
            bool found = false;
            for (size_t lane = 0; lane < LANES; lane++) {
                link_range own = links_take(&lanes[lane], label);
                if (!lowers_any(solver, own)) continue;
                if (!found)
                    find_column_answers(solver, wave_panel(solver, panel), label, words, best);
                found = true;
                push_lane(solver, worker, own, best + lane * RUN, words);
            }
        }
    }
}

static void run_phase(wave_work *work, task_function task, uint64_t amount, size_t most_workers) {
    solver *solver = work->solver;
    uint64_t worth = amount / THREAD_WORK / (solver->job->options.tuning.large_size + 1ULL) + 1;
    if (worth > most_workers) worth = most_workers;
    work->workers = worth < solver->threads ? (uint32_t)worth : solver->threads;
    parallel_run(solver->job, work->workers, work->workers, task, work);
    solver->work += amount;
}

void step_values(solver *solver, const wave *rows) {
    wave_work work = {solver, rows,
                      .settle_at_once = is_bounded(solver) || !is_writable(solver, rows->rows[0])};
    uint64_t copying = rows->count * solver->target.words * WORD_BITS;
    uint64_t pulling = 0;
    for (uint32_t index = 0; index < rows->count; index++) {
        uint32_t row = rows->rows[index];
        work.pulled[index] = take_stale(solver, row);
        if (work.pulled[index]) pulling += row_work(solver, &solver->outgoing[ROWS], row);
    }
    if (pulling > 0) run_phase(&work, pull_task, pulling, panel_count(rows));
    if (pulling == 0 || !work.settle_at_once)
        run_phase(&work, settle_task, copying, panel_count(rows));
    uint64_t pushing = 0;
    for (uint32_t index = 0; index < rows->count; index++) {
        if (!work.pushed[index]) continue;
        take_whole_row(solver, rows->rows[index]);
        pushing += row_work(solver, &solver->incoming[ROWS], rows->rows[index]);
    }
    if (pushing > 0) run_phase(&work, push_task, pushing, solver->target.words);
}

/* Asks the columns to answer the vertex labels of the panel's rows. */
static void compare_labels(const wave_work *work, uint32_t worker, uint32_t panel) {
    static const double ones[LANES] = {1, 1, 1, 1};
    const solver *solver = work->solver;
    double *best = panel_at(solver, worker);
    link_range lanes[LANES];
    lane_links(work, panel, work->pulled, &solver->outgoing[ROWS], lanes);
    for (size_t lane = 0; lane < LANES; lane++)
        lanes[lane].start = links_from_label(lanes[lane], solver->step_label_count);
    for (uint32_t label = next_label(lanes); label != FBISIM_NONE; label = next_label(lanes)) {
        find_column_answers(solver, ones, label, all_words(solver), best);
        for (size_t lane = 0; lane < LANES; lane++) {
            link_range own = links_take(&lanes[lane], label);
            if (own.start < own.end && (solver->answers[label] & Y_ANSWERS))
                lower_words(solver, worker, work->wave->rows[(size_t)panel * LANES + lane],
                            best + lane * RUN, own.start->degree, all_words(solver));
        }
    }
}

static void start_task(void *context, uint32_t worker) {
    const wave_work *work = context;
    const solver *solver = work->solver;
    size_t length = solver->target.words * WORD_BITS;
    for (uint32_t panel = worker; panel < panel_count(work->wave); panel += work->workers) {
        for (uint32_t index = panel * LANES; index < (panel + 1) * LANES && work->pulled[index];
             index++) {
            double *row = value_row(&solver->target, work->wave->rows[index]);
            solver->kernels->fill(row, length, 1);
            for (size_t padding = solver->counts[COLUMNS]; padding < length; padding++)
                row[padding] = 0;
        }
        if (solver->step_label_count == solver->label_count) continue;
        pull_panel(work, worker, panel, solver->step_label_count, solver->label_count);
        apply_pulls(work, worker, panel);
        compare_labels(work, worker, panel);
    }
}

void start_values(solver *solver, const wave *rows) {
    wave_work work = {solver, rows};
    for (uint32_t index = 0; index < rows->count; index++)
        work.pulled[index] = true;
    run_phase(&work, start_task, rows->count * solver->target.words * PANEL_WORD,
              panel_count(rows));
}
