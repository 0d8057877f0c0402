/* fbisim_explain: finds a history that parts the two vertices, as shallow a one as is affordable,
 * and has a formula made from it. */
#include "core/base/memory.h"
#include "core/explain/distinguish.h"
#include "core/explain/neighbourhood.h"
#include "core/explain/printer.h"
#include "core/explain/retrace.h"
#include "core/formula/evaluate.h"

/* Past this depth nobody reads a formula, so the least depth is not worth many steps. */
enum { READABLE_DEPTH = 64 };

typedef enum outcome {
    PARTED,
    NOT_YET,    /* a greater radius or more work may part them */
    NOT_PARTED, /* nothing will; also the outcome of a failure */
} outcome;

typedef struct explainer {
    job *job;
    const plan *plan;
    neighbourhood near;
    history history;
    distinction distinction;
    double degree;
    uint32_t depth;
    uint32_t threshold; /* the greatest rank of the neighbourhood that is not above the degree */
    uint64_t budget;    /* for steps of depth, in vertices and arcs */
} explainer;

/* One scan, where the partition's own index would be built for a single question. */
static uint32_t scan_rank(const ordering *ordering, uint32_t x, uint32_t y, uint32_t top_rank) {
    uint32_t rank = top_rank;
    if (x == y) return rank;
    uint32_t i = 0;
    while (ordering->order[i] != x && ordering->order[i] != y)
        i++;
    do {
        if (ordering->gaps[++i] < rank) rank = ordering->gaps[i];
    } while (ordering->order[i] != x && ordering->order[i] != y);
    return rank;
}

static uint64_t graph_size(const graph *graph) {
    return (uint64_t)graph->vertex_count + graph->arc_count + graph->label_count;
}

static bool look_around(explainer *explainer, uint32_t radius, bool universal) {
    if (!neighbourhood_build(&explainer->near, radius, universal)) return false;
    const graph *graph = &explainer->near.graph;
    uint32_t rank = graph_rank_at_least(graph, explainer->degree);
    explainer->threshold = graph->degrees[rank] > explainer->degree ? rank - 1 : rank;
    history_clear(&explainer->history);
    return true;
}

static bool has_parted(const explainer *explainer) {
    return history_rank(&explainer->history, 0, 1) <= explainer->threshold;
}

static outcome deepen_until_parted(explainer *explainer, uint32_t radius) {
    const graph *graph = &explainer->near.graph;
    bool whole = explainer->near.whole;
    while (explainer->history.count <= radius) {
        if (explainer->budget < graph_size(graph)) {
            explainer->budget = 0;
            return NOT_YET;
        }
        explainer->budget -= graph_size(graph);
        if (!history_deepen(explainer->job, explainer->plan, graph, &explainer->history))
            return NOT_PARTED;
        if (has_parted(explainer)) return PARTED;
        if (history_is_settled(&explainer->history)) return whole ? NOT_PARTED : NOT_YET;
    }
    return radius == explainer->depth ? NOT_PARTED : NOT_YET;
}

/* Steps of depth on ever larger neighbourhoods, which give a formula of the least depth. */
static outcome try_depths(explainer *explainer, bool universal) {
    uint32_t last = explainer->depth < READABLE_DEPTH ? explainer->depth : READABLE_DEPTH;
    for (uint32_t radius = 1; explainer->budget > 0; radius += 1 + (radius / 3)) {
        if (radius > last) radius = last;
        if (!look_around(explainer, radius, universal)) return NOT_PARTED;
        if (explainer->near.whole) radius = last;
        outcome outcome = deepen_until_parted(explainer, radius);
        if (outcome != NOT_YET || radius == last) return outcome;
    }
    return NOT_YET;
}

static distinction *new_distinction(explainer *explainer) {
    triples_free(&explainer->distinction.formula.nodes);
    return &explainer->distinction;
}

static bool make_from_pairs(explainer *explainer, uint64_t limit) {
    return distinguish(explainer->job, &explainer->near.graph, &explainer->history,
                       explainer->threshold, limit, new_distinction(explainer));
}

/* Going pair by pair gives the formulas that read best, but the pairs may be quadratically many. */
static bool make_from_few_pairs(explainer *explainer) {
    const tuning *tuning = &explainer->job->options.tuning;
    uint64_t size = (4 * (uint64_t)tuning->explain_budget) + explainer->near.graph.arc_count;
    return make_from_pairs(explainer, tuning->pair_share * size);
}

static bool is_too_deep(const explainer *explainer) {
    const formula *formula = &explainer->distinction.formula;
    uint32_t *depths = ALLOCATE(explainer->job, (size_t)formula->root + 1, uint32_t);
    for (uint32_t i = 0; depths && i <= formula->root; i++) {
        const triple *node = &formula->nodes.items[i];
        for (uint32_t k = 0; k < node_arity(node); k++) {
            uint32_t depth = depths[node_operand(node, k)] + (node_arity(node) == 1);
            if (depth > depths[i]) depths[i] = depth;
        }
    }
    bool too_deep = !depths || depths[formula->root] > explainer->depth;
    memory_release(depths);
    return too_deep;
}

/* A refinement knows no bound on the depth, so under one its formula may not do. */
static outcome try_refinement(explainer *explainer, bool universal, bool by_pairs) {
    job *job = explainer->job;
    const graph *graph = &explainer->near.graph;
    if (!look_around(explainer, explainer->depth, universal)) return NOT_PARTED;
    if (by_pairs && !(history_record(job, explainer->plan, graph, &explainer->history) &&
                      has_parted(explainer))) {
        return NOT_PARTED;
    }
    bool made = by_pairs && make_from_few_pairs(explainer);
    history_clear(&explainer->history);
    if (!made && (job->status != FBISIM_OK ||
                  !retrace(job, explainer->plan, graph, new_distinction(explainer)))) {
        return NOT_PARTED;
    }
    return is_too_deep(explainer) ? NOT_YET : PARTED;
}

/* The last way under a bound on the depth: all of its steps, and many more pairs. */
static bool try_every_depth(explainer *explainer) {
    job *job = explainer->job;
    uint64_t limit = (128 * (uint64_t)job->options.tuning.explain_budget) +
                     (8 * (uint64_t)explainer->near.graph.arc_count);
    explainer->budget = UINT64_MAX;
    if (deepen_until_parted(explainer, explainer->depth) != PARTED) return false;
    return make_from_pairs(explainer, limit) ||
           JOB_FAIL(job, FBISIM_TOO_LARGE,
                    "an explanation of depth %u would have to tell more than %zu pairs of vertices "
                    "apart; give a smaller --depth, or none",
                    explainer->depth, (size_t)limit);
}

static bool find_formula(explainer *explainer, const view *view, bool universal) {
    uint64_t unit = explainer->job->options.tuning.explain_budget;
    explainer->budget = unit ? (32 * unit) + (2 * graph_size(&view->graph)) : 0;
    outcome outcome = try_depths(explainer, universal);
    if (outcome == PARTED && make_from_few_pairs(explainer)) return true;
    if (outcome == NOT_PARTED || explainer->job->status != FBISIM_OK) return false;
    outcome = try_refinement(explainer, universal, outcome == NOT_YET);
    return outcome == NOT_YET ? try_every_depth(explainer) : outcome == PARTED;
}

static bool evaluate_at(job *job, const view *view, const char *text, uint32_t vertex,
                        double *value) {
    bool second = vertex >= view->second_start;
    const fbisim_model *model = view->models[second];
    double *values = ALLOCATE(job, model->edges.vertex_count, double);
    job->options.note = NULL; /* that one model lacks a label of the other is no news */
    bool done = values && formula_evaluate(job, model, text, NULL, values);
    if (done) *value = values[second ? vertex - view->second_start : vertex];
    memory_release(values);
    return done;
}

/* The lower value is not above Z, and no formula tells more than Z, so it is exactly Z. */
static char *finish(const explainer *explainer, double values[2]) {
    const neighbourhood *near = &explainer->near;
    const distinction *found = &explainer->distinction;
    char *text = formula_print(explainer->job, &found->formula, near);
    values[1 - found->high] = explainer->degree;
    if (found->high_rank != FBISIM_NONE) {
        values[found->high] = near->graph.degrees[found->high_rank];
    } else if (text && !evaluate_at(explainer->job, near->view, text, near->ends[found->high],
                                    &values[found->high])) {
        memory_release(text);
        return NULL;
    }
    return text;
}

static char *explain(job *job, const fbisim_partition *partition, uint32_t x, uint32_t y,
                     double values[2]) {
    const view *view = &partition->view;
    uint32_t rank = scan_rank(&partition->solution.tree.ordering, x, y, view->graph.top_rank);
    values[0] = values[1] = 1;
    if (rank == view->graph.top_rank) return NULL;
    explainer explainer = {.job = job,
                           .plan = &partition->plan,
                           .degree = view->graph.degrees[rank],
                           .depth = partition->plan.question.depth};
    /* What the two themselves show comes first. Failing that, only the cap has parted them. */
    bool found = job_phase(job, "explaining") &&
                 neighbourhood_begin(job, partition, x, y, &explainer.near) &&
                 find_formula(&explainer, view, false);
    if (!found && job->status == FBISIM_OK && rank == partition->solution.cap_rank) {
        found = find_formula(&explainer, view, true);
    }
    if (!found) job_record_failure(job, FBISIM_UNSUPPORTED, "found no formula that parts the two");
    char *text = found ? finish(&explainer, values) : NULL;
    neighbourhood_free(&explainer.near);
    history_clear(&explainer.history);
    triples_free(&explainer.distinction.formula.nodes);
    return text;
}

fbisim_status fbisim_explain(const fbisim_partition *partition, uint32_t x, uint32_t y,
                             const fbisim_options *options, char **formula, double values[2],
                             fbisim_error *error) {
    if (formula) *formula = NULL;
    if (!partition || !formula || !values) return report_null(error, __func__);
    job job;
    if (job_begin(&job, options, error) &&
        (!partition->plan.no_explanation ||
         JOB_FAIL(&job, FBISIM_UNSUPPORTED, "%s", partition->plan.no_explanation)) &&
        partition_check_vertex(&job, partition, x) && partition_check_vertex(&job, partition, y)) {
        *formula = explain(&job, partition, x, y, values);
    }
    return job_end(&job);
}

void fbisim_formula_free(char *formula) {
    memory_release(formula);
}
