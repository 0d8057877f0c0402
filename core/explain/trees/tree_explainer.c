/* Finds a history that parts the two vertices, as shallow a one as is affordable, and has a reason
 * and a formula made from it. */
#include "core/explain/trees/tree_explainer.h"

#include "core/base/memory.h"
#include "core/explain/printer.h"
#include "core/explain/trees/from_splits.h"
#include "core/explain/trees/tree_reason.h"

/* Past this depth nobody reads a formula, so the least depth is not worth many steps. */
enum { READABLE_DEPTH = 64 };

typedef enum outcome {
    PARTED,
    NOT_YET,    /* a greater radius or more work may part them */
    NOT_PARTED, /* nothing will; also the outcome of a failure */
} outcome;

typedef struct explainer {
    job *job;
    explanation *result;
    const plan *plan;
    neighbourhood near;
    history history;
    witness_finder finder;
    distinguishing_formula found;
    uint32_t depth;
    uint32_t threshold; /* the greatest rank of the neighbourhood that is not above the degree */
    uint64_t budget;    /* for steps of depth, in vertices and arcs */
} explainer;

uint32_t tree_rank(const fuzzy_partition *tree, uint32_t x, uint32_t y) {
    const ordering *ordering = &tree->ordering;
    uint32_t rank = tree->top_rank;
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

static bool build_neighbourhood(explainer *explainer, uint32_t radius, bool universal) {
    if (!neighbourhood_build(&explainer->near, radius, universal)) return false;
    work_add(&explainer->result->meter, graph_size(&explainer->near.graph));
    explainer->threshold = rank_at_most(&explainer->near.graph, explainer->result->degree);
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
        work_add(&explainer->result->meter, graph_size(graph));
        if (!history_deepen(explainer->job, explainer->plan, graph, &explainer->history))
            return NOT_PARTED;
        if (has_parted(explainer)) return PARTED;
        if (history_is_settled(&explainer->history)) return whole ? NOT_PARTED : NOT_YET;
    }
    return radius == explainer->depth ? NOT_PARTED : NOT_YET;
}

/* Steps of depth on ever larger neighbourhoods, which give a formula of the least depth. */
static outcome try_depths(explainer *explainer, bool universal) {
    uint64_t unit = explainer->job->options.tuning.explain_budget;
    explainer->budget = unit ? (32 * unit) + (2 * graph_size(&explainer->near.view->graph)) : 0;
    uint32_t last = explainer->depth < READABLE_DEPTH ? explainer->depth : READABLE_DEPTH;
    for (uint32_t radius = 1; explainer->budget > 0; radius += 1 + (radius / 3)) {
        if (radius > last) radius = last;
        if (!build_neighbourhood(explainer, radius, universal)) return NOT_PARTED;
        if (explainer->near.whole) radius = last;
        outcome outcome = deepen_until_parted(explainer, radius);
        if (outcome != NOT_YET || radius == last) return outcome;
    }
    return NOT_YET;
}

/* All the steps that the bound on the depth allows, whatever they cost. */
static bool try_every_depth(explainer *explainer) {
    history_clear(&explainer->history);
    explainer->budget = UINT64_MAX;
    return deepen_until_parted(explainer, explainer->depth) == PARTED;
}

/* One refinement that records when it parted each pair. */
static bool try_recording(explainer *explainer, bool universal) {
    return build_neighbourhood(explainer, explainer->depth, universal) &&
           history_record(explainer->job, explainer->plan, &explainer->near.graph,
                          &explainer->history) &&
           has_parted(explainer);
}

static distinguishing_formula *cleared_formula(explainer *explainer) {
    triples_free(&explainer->found.formula.nodes);
    return &explainer->found;
}

static bool make_from_pairs(explainer *explainer, uint64_t limit) {
    return formula_from_witnesses(&explainer->finder, explainer->threshold, limit,
                                  cleared_formula(explainer));
}

/* Going pair by pair gives the formulas that read best, but the pairs may be quadratically many. */
static bool make_from_few_pairs(explainer *explainer) {
    const tuning *tuning = &explainer->job->options.tuning;
    uint64_t size = (4 * (uint64_t)tuning->explain_budget) + explainer->near.graph.arc_count;
    return make_from_pairs(explainer, tuning->pair_share * size);
}

static bool is_too_deep(const explainer *explainer) {
    const formula *formula = &explainer->found.formula;
    uint32_t *depths = ALLOCATE(explainer->job, (size_t)formula->root + 1, uint32_t);
    for (uint32_t i = 0; depths && i <= formula->root; i++) {
        const triple *node = &formula->nodes.items[i];
        for (uint32_t k = 0; k < node_arity(node); k++) {
            uint32_t depth = depths[node_operand(node, k)] + node_is_modality(node);
            if (depth > depths[i]) depths[i] = depth;
        }
    }
    bool too_deep = !depths || depths[formula->root] > explainer->depth;
    memory_release(depths);
    return too_deep;
}

static bool make_from_splits(explainer *explainer, bool universal) {
    bool has_all = explainer->history.times != NULL;
    history_clear(&explainer->history);
    return explainer->job->status == FBISIM_OK &&
           (has_all || build_neighbourhood(explainer, explainer->depth, universal)) &&
           formula_from_splits(&explainer->result->meter, explainer->plan, &explainer->near.graph,
                               cleared_formula(explainer));
}

/* A refinement knows no bound on the depth, so under one its formula may not do. The last way is
 * then all of the steps, and many more pairs. */
static bool make_formula(explainer *explainer, bool universal) {
    job *job = explainer->job;
    if (!make_from_few_pairs(explainer) && !make_from_splits(explainer, universal)) return false;
    if (!is_too_deep(explainer)) return true;
    uint64_t limit = (128 * (uint64_t)job->options.tuning.explain_budget) +
                     (8 * (uint64_t)explainer->near.graph.arc_count);
    return try_every_depth(explainer) &&
           (make_from_pairs(explainer, limit) ||
            JOB_FAIL(job, FBISIM_TOO_LARGE,
                     "an explanation that shallow would have to tell more than %zu pairs of "
                     "vertices apart; give a smaller {--depth=}, or none",
                     (size_t)limit));
}

/* Leaves a history in which the two are parted, or returns false. */
static bool find_history(explainer *explainer, bool universal) {
    outcome outcome = try_depths(explainer, universal);
    if (outcome != NOT_YET) return outcome == PARTED;
    if (!try_recording(explainer, universal)) return false;
    /* The recording may have looked further than a bound on the depth allows. That shows in a
     * formula, and matters where the universal role is the other candidate. */
    const fbisim_partition *partition = explainer->result->partition;
    const fuzzy_partition *tree = &partition->solution.tree;
    bool capped = tree->degrees[partition->solution.cap_rank] == explainer->result->degree;
    return explainer->depth == FBISIM_NONE || !capped || try_every_depth(explainer);
}

/* A recording runs on to the rim of a neighbourhood, and would tell of edges missing there. */
static bool find_reason(explainer *explainer) {
    if (explainer->history.times && !explainer->near.whole)
        return reason_from_tree(explainer->result);
    return reason_from_history(explainer->result, &explainer->finder, &explainer->near,
                               explainer->threshold);
}

/* The lower value is not above Z, and no formula tells more than Z, so it is exactly Z. */
static bool print_formula(const explainer *explainer) {
    explanation *result = explainer->result;
    const distinguishing_formula *found = &explainer->found;
    result->values[found->high] = explainer->near.graph.degrees[found->high_rank];
    result->formula = formula_print(explainer->job, &found->formula, &explainer->near);
    return result->formula;
}

/* Merging a class is sound only where edges are not counted. Under a bound on the depth, its
 * members may lead to different classes, and the reason could not name the real edges. */
static bool begin_neighbourhood(explainer *explainer) {
    const fbisim_partition *partition = explainer->result->partition;
    bool merges = explainer->depth == FBISIM_NONE &&
                  !question_has(&explainer->plan->question, FBISIM_COUNTING);
    return neighbourhood_begin(explainer->job, &partition->view,
                               merges ? &partition->solution.tree : NULL, explainer->result->ends,
                               &explainer->near);
}

bool explain_from_tree(explanation *result) {
    const plan *plan = &result->partition->plan;
    if (plan->question.discount < 1) return reason_from_tree(result);
    job *job = result->job;
    const solution *solution = &result->partition->solution;
    explainer explainer = {
        .job = job, .result = result, .plan = plan, .depth = plan->question.depth};
    explainer.finder = (witness_finder){&result->meter, &explainer.near.graph, &plan->question,
                                        &explainer.history};
    /* What the two themselves show comes first. Failing that, only the cap has parted them. */
    bool found = begin_neighbourhood(&explainer) && find_history(&explainer, false);
    bool universal = !found && job->status == FBISIM_OK &&
                     solution->tree.degrees[solution->cap_rank] == result->degree;
    if (universal) found = find_history(&explainer, true);
    bool done =
        found && find_reason(&explainer) &&
        (result->no_formula || (make_formula(&explainer, universal) && print_formula(&explainer)));
    neighbourhood_free(&explainer.near);
    history_clear(&explainer.history);
    witness_finder_free(&explainer.finder);
    triples_free(&explainer.found.formula.nodes);
    return done || JOB_FAIL(job, FBISIM_UNSUPPORTED, "found nothing that parts the two");
}
