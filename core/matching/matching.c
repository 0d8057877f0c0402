/* Iterates from depth 0 upward. Each depth has its own classes, so the first steps, where those are
 * few, cost little. It also has its own rows and columns: what is asked for reaches them in the
 * steps that are left. Once neither changes, the step repeats until the values have settled. */
#include "core/matching/matching.h"

#include "core/base/memory.h"
#include "core/matching/layer.h"
#include "core/matching/step.h"
#include "core/refine/refine.h"

/* An iteration ends when all further falls add up to less than the first, or when one step's fall
 * is less than the second. */
#define TOLERANCE 1e-11
#define NOISE 1e-13
/* It may repeat its step this often, or until it has done this much work if that is more. */
#define MOST_REPEATS 10000
#define ALWAYS_ALLOWED_WORK 0x1p31
#define STEP_OVERHEAD 256

/* What one range reaches, nearest first. */
typedef struct reach {
    uint32_t *vertices;
    uint32_t *within; /* for each number of steps, how many of them it takes to */
    uint32_t farthest;
} reach;

typedef struct iteration {
    job *job;
    const pairs_problem *problem;
    bool square;
    uint8_t *label_weights;
    reach reaches[2];
    vertex_list lists[2]; /* the rows and the columns of `after` */
    profiles profiles;
    layer before, after;
} iteration;

static bool find_reach(job *job, const graph *graph, vertex_range range, uint64_t steps,
                       reach *result) {
    bool *seen = ALLOCATE(job, graph->vertex_count, bool);
    result->vertices = ALLOCATE(job, graph->vertex_count, uint32_t);
    result->within = ALLOCATE(
        job, (size_t)(steps < graph->vertex_count ? steps : graph->vertex_count) + 1, uint32_t);
    uint32_t count = 0;
    for (uint32_t vertex = range.start; result->within && vertex < range.end; vertex++)
        seen[result->vertices[count++] = vertex] = true;
    for (uint32_t next = 0; result->within; result->farthest++) {
        uint32_t end = result->within[result->farthest] = count;
        for (; result->farthest < steps && next < end && count < graph->vertex_count; next++) {
            uint32_t vertex = result->vertices[next];
            for (uint32_t index = graph->first[vertex]; index < graph->first[vertex + 1]; index++) {
                arc own = graph->arcs[index];
                if (own.label < graph->step_label_count && !seen[own.target])
                    seen[result->vertices[count++] = own.target] = true;
            }
        }
        if (count == end) break;
    }
    memory_release(seen);
    return result->within;
}

/* How many steps from the ranges the layer at `depth` must go. */
static uint64_t steps_left(const iteration *work, uint32_t depth) {
    uint32_t last = work->problem->question->depth;
    return last == FBISIM_NONE ? UINT64_MAX
                               : (uint64_t)last - depth + work->problem->with_successors;
}

/* Returns whether they are the same as before. */
static bool choose_lists(iteration *work, uint32_t depth) {
    uint64_t steps = steps_left(work, depth);
    bool same = true;
    for (uint32_t side = ROWS; side <= COLUMNS; side++) {
        const reach *own = &work->reaches[work->square ? ROWS : side];
        uint32_t count = own->within[steps < own->farthest ? steps : own->farthest];
        same &= count == work->lists[side].count;
        work->lists[side] = (vertex_list){own->vertices, count};
    }
    return same;
}

/* Makes `after` the layer before, and lays the next one out, with no values yet. `classes` are
 * those of the targets, as for profiles_classify. */
static bool advance(iteration *work, const uint32_t *classes) {
    layer_free(&work->before);
    work->before = work->after;
    work->after = (layer){.square = work->square};
    profiles_free(&work->profiles);
    work->after.places.class_of =
        profiles_classify(work->job, work->problem->graph, work->label_weights, work->lists,
                          classes, &work->profiles);
    return work->after.places.class_of &&
           layer_place_classes(work->job, work->lists, &work->profiles, &work->after);
}

static step next_step(const iteration *work) {
    return (step){work->problem->graph, work->label_weights, work->problem->question->discount,
                  &work->profiles,      &work->before,       &work->after};
}

static bool has_settled(double fall, double discount) {
    return fall <= NOISE || fall * discount <= TOLERANCE * (1 - discount);
}

/* Takes the step from `before` to `after` up to `count` times, or for FBISIM_NONE with no bound. */
static bool repeat_step(iteration *work, uint32_t count) {
    job *job = work->job;
    step step = next_step(work);
    step.repeats = true;
    double each = step_work(&step) + STEP_OVERHEAD;
    double allowed = each * MOST_REPEATS;
    if (allowed < ALWAYS_ALLOWED_WORK) allowed = ALWAYS_ALLOWED_WORK;
    if (job->options.tuning.iteration_work) allowed = (double)job->options.tuning.iteration_work;
    for (uint32_t taken = 1;; taken++) {
        double fall = 0;
        step.share = (1 - step.done) / (count - taken < 16 ? count - taken + 1 : 16);
        if (!step_take(job, &step, &fall)) return false;
        if (taken == count || has_settled(fall, step.discount)) return true;
        if (each * taken > allowed)
            return JOB_FAIL(
                job, FBISIM_TOO_LARGE,
                "the degrees are still falling after %u steps; try a smaller {--depth=} "
                "or a lower {--discount=}",
                taken);
        step.done += step.share;
        double *values = work->before.values;
        work->before.values = work->after.values;
        work->after.values = values;
    }
}

/* Without `with_values` this only finds out whether every layer fits. */
static bool climb(iteration *work, bool with_values) {
    job *job = work->job;
    uint32_t last = work->problem->question->depth;
    for (uint32_t depth = 0;; depth++) {
        bool repeats = choose_lists(work, depth) && depth > 1;
        if (!advance(work, work->after.places.class_of) ||
            !layer_check_size(job, &work->before, &work->after, depth == last))
            return false;
        repeats &= work->before.places.class_count == work->after.places.class_count;
        if (!with_values && (repeats || depth == last)) return true;
        if (!with_values) continue;
        if (!layer_allocate_values(job, &work->after)) return false;
        if (repeats) return repeat_step(work, last - depth + 1);
        step step = next_step(work);
        step.share = depth > 0 ? 1.0 / last : 0;
        step.done = (depth - 1.0) * step.share;
        double fall = 0;
        if (!step_take(job, &step, &fall)) return false;
        if (depth == last) return true;
    }
}

/* Classes only get finer, so a later layer may be too large. Nobody should wait to learn that. */
static bool solve_to_depth(iteration *work) {
    choose_lists(work, 0);
    if (!layer_surely_fits(work->job, work->lists)) {
        if (!climb(work, false)) return false;
        layer_free(&work->after);
    }
    return climb(work, true);
}

/* Returns each vertex's class plus one under crisp counting, or NULL. */
static uint32_t *final_classes(job *job, const graph *graph) {
    const question counting = {
        .depth = FBISIM_NONE, .flags = FBISIM_CRISP | FBISIM_COUNTING, .discount = 1};
    fuzzy_partition tree = {0};
    if (!refine_graph(job, graph, &counting, SHORTCUT_COPIES | SHORTCUT_ROUNDS, &tree, NULL))
        return NULL;
    uint32_t *classes = ALLOCATE(job, graph->vertex_count, uint32_t);
    if (classes) ordering_classes(&tree.ordering, tree.top_rank, classes);
    for (uint32_t vertex = 0; classes && vertex < graph->vertex_count; vertex++)
        classes[vertex]++;
    fuzzy_partition_free(&tree);
    return classes;
}

/* For a depth that cannot bind the classes: starts with the final ones, and their vertex labels. */
static bool solve_in_full(iteration *work) {
    job *job = work->job;
    uint32_t *classes = final_classes(job, work->problem->graph);
    choose_lists(work, 0);
    bool done = classes && advance(work, classes);
    memory_release(classes);
    if (!done || !advance(work, work->after.places.class_of) ||
        !layer_check_size(job, &work->before, &work->after, true) ||
        !layer_allocate_values(job, &work->before) || !layer_allocate_values(job, &work->after))
        return false;
    step labels_alone = next_step(work);
    labels_alone.before = &(layer){0};
    labels_alone.after = &work->before;
    double fall = 0;
    return step_take(job, &labels_alone, &fall) &&
           repeat_step(work, work->problem->question->depth);
}

pair_matrix *matching_solve(job *job, const pairs_problem *problem) {
    const graph *graph = problem->graph;
    iteration work = {job, problem,
                      .square = problem->rows.start == problem->columns.start &&
                                problem->rows.end == problem->columns.end};
    work.label_weights = profiles_label_weights(job, graph, problem->question->features);
    uint64_t steps = steps_left(&work, 0);
    bool done =
        find_reach(job, graph, problem->rows, steps, &work.reaches[ROWS]) &&
        (work.square || find_reach(job, graph, problem->columns, steps, &work.reaches[COLUMNS])) &&
        (problem->question->depth > graph->vertex_count ? solve_in_full(&work)
                                                        : solve_to_depth(&work));
    layer_free(&work.before);
    profiles_free(&work.profiles);
    pair_matrix *matrix = done ? layer_to_matrix(job, &work.after, problem) : NULL;
    layer_free(&work.after);
    for (uint32_t side = ROWS; side <= COLUMNS; side++) {
        memory_release(work.reaches[side].vertices);
        memory_release(work.reaches[side].within);
    }
    memory_release(work.label_weights);
    return matrix;
}
