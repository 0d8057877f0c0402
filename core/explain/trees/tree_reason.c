/* Follows witnesses from x and y, for a few steps. */
#include "core/explain/trees/tree_reason.h"

#include "core/base/logic.h"
#include "core/base/memory.h"
#include "core/explain/label_walk.h"
#include "core/refine/refine.h"

typedef struct follower {
    explanation *result;
    witness_finder *finder;
    const neighbourhood *near; /* NULL if the finder's graph is the view's */
    const fuzzy_partition *tree;
    uint32_t *positions; /* in the tree */
    range_minimum least_gap;
    fuzzy_partition shallower; /* the tree, if it is not the result's */
} follower;

static double tree_degree(const follower *follower, uint32_t one, uint32_t other) {
    if (one == other) return 1;
    const uint32_t *sources = follower->near ? follower->near->sources : NULL;
    uint32_t rank = range_minimum_between(&follower->least_gap,
                                          follower->positions[sources ? sources[one] : one],
                                          follower->positions[sources ? sources[other] : other]);
    return follower->tree->degrees[rank];
}

/* What makes an answer good, the weightiest first. */
enum { WITHIN_DEPTH, IN_FULL, IS_LIVE, PARTED_LATE, STRENGTH, MERIT_COUNT };

static void weigh_answer(const follower *follower, const witness *witness, uint32_t threshold,
                         uint32_t index, double merits[MERIT_COUNT]) {
    const witness_finder *finder = follower->finder;
    const graph *graph = finder->graph;
    uint32_t answer = graph->arcs[index].target;
    double degree = graph_degree(graph, index);
    double alike =
        discounted(finder->question->discount, tree_degree(follower, witness->target, answer));
    merits[WITHIN_DEPTH] = merits[PARTED_LATE] = 0;
    merits[IN_FULL] = degree < alike ? degree : alike;
    merits[IS_LIVE] = graph_rank(graph, index) > witness->threshold;
    merits[STRENGTH] = degree;
    if (!finder->history) return;
    /* Under a bound on the depth, the tree looks one step further than this answer is asked to. */
    snapshot before = witness->before;
    if (finder->question->depth != FBISIM_NONE && before.least && !before.timed) {
        uint32_t rank = range_minimum_between(before.least, before.positions[witness->target],
                                              before.positions[answer]);
        merits[WITHIN_DEPTH] = rank < graph_rank(graph, index) ? rank : graph_rank(graph, index);
    }
    if (merits[IS_LIVE] > 0) {
        merits[PARTED_LATE] =
            history_parting(finder->history, witness->target, answer, threshold).time;
    }
}

/* The best of the arcs of `other`, or FBISIM_NONE. Where arcs were counted, it is the best of the
 * live ones that were not. */
static uint32_t best_answer(const follower *follower, const witness *witness, uint32_t threshold,
                            uint32_t other) {
    const graph *graph = follower->finder->graph;
    arc_range answers = arcs_with_label(graph, other, witness->label);
    work_add(follower->finder->meter, answers.end - answers.start);
    uint32_t best = FBISIM_NONE;
    double best_merits[MERIT_COUNT] = {-1};
    for (uint32_t i = answers.start; i < answers.end; i++) {
        if (witness->other_count > 0 && !witness_is_answer(graph, witness, i)) continue;
        double merits[MERIT_COUNT];
        weigh_answer(follower, witness, threshold, i, merits);
        int k = 0;
        while (k + 1 < MERIT_COUNT && merits[k] == best_merits[k])
            k++;
        if (merits[k] <= best_merits[k]) continue;
        for (best = i; k < MERIT_COUNT; k++)
            best_merits[k] = merits[k];
    }
    return best;
}

/* Adds the step for the goal, and makes it the next one. Returns whether there is a next one. */
static bool follow(follower *follower, goal *goal) {
    const graph *graph = follower->finder->graph;
    witness witness;
    if (!witness_find(follower->finder, *goal, &witness)) return false;
    uint32_t own = witness.reversed ? goal->low : goal->high;
    uint32_t other = witness.reversed ? goal->high : goal->low;
    uint32_t threshold = witness_next_threshold(follower->finder, &witness);
    bool is_step = witness.label < graph->step_label_count;
    uint32_t answer = is_step ? best_answer(follower, &witness, threshold, other)
                              : graph_find_arc(graph, other, witness.label, 0);
    reason_step step = {
        .label = witness.label,
        .target = is_step ? witness.target : FBISIM_NONE,
        .answer = is_step && answer != FBISIM_NONE ? graph->arcs[answer].target : FBISIM_NONE,
        .degree = graph_degree(graph, graph_find_arc(graph, own, witness.label, witness.target)),
        .answer_degree = answer == FBISIM_NONE ? 0 : graph_degree(graph, answer),
    };
    if (witness.other_count > 0) {
        step.count = witness.own_count;
        step.answer_count = witness.other_count;
        step.counts_all = witness.counts_all;
        step.degree = graph->degrees[witness.least_rank];
    }
    bool ends = step.answer == FBISIM_NONE || graph_rank(graph, answer) <= witness.threshold;
    *goal = witness.reversed ? (struct goal){step.answer, step.target, threshold}
                             : (struct goal){step.target, step.answer, threshold};
    return reason_add(&follower->result->reason, follower->near, witness.reversed, step, ends);
}

static bool follower_begin(follower *follower, const fuzzy_partition *tree) {
    job *job = follower->result->job;
    follower->tree = tree;
    follower->positions = ordering_positions(job, &tree->ordering);
    return follower->positions && range_minimum_build(job, tree->ordering.gaps,
                                                      tree->ordering.count, &follower->least_gap);
}

static bool follower_end(follower *follower) {
    memory_release(follower->positions);
    range_minimum_free(&follower->least_gap);
    fuzzy_partition_free(&follower->shallower);
    *follower = (struct follower){follower->result, follower->finder, follower->near};
    return follower->result->job->status == FBISIM_OK;
}

bool reason_from_history(explanation *result, witness_finder *finder, const neighbourhood *near,
                         uint32_t threshold) {
    follower follower = {.result = result, .finder = finder, .near = near};
    goal goal = {0, 1, threshold};
    for (bool more = follower_begin(&follower, &result->partition->solution.tree); more;)
        more = follow(&follower, &goal);
    return follower_end(&follower);
}

/* The least rank of the tree that the discount raises above `degree`, which is below 1. */
static uint32_t least_rank_above(const fuzzy_partition *tree, double discount, double degree) {
    uint32_t low = 0;
    for (uint32_t high = tree->top_rank; low < high;) {
        uint32_t middle = low + ((high - low) / 2);
        if (discounted(discount, tree->degrees[middle]) > degree) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

/* Under a discount, Z(depth) does not tell what Z(depth - 1) was, so that is found anew. */
static bool follow_shallower(follower *follower, question *asked) {
    const fbisim_partition *partition = follower->result->partition;
    asked->depth--;
    return follower_end(follower) &&
           refine_graph(follower->result->job, &partition->view.graph, asked, partition->plan.sound,
                        &follower->shallower, NULL) &&
           follower_begin(follower, &follower->shallower);
}

bool reason_from_tree(explanation *result) {
    const graph *graph = &result->partition->view.graph;
    witness_finder finder = {&result->meter, graph, &result->partition->plan.question};
    follower follower = {.result = result, .finder = &finder};
    goal goal = {result->ends[0], result->ends[1], 0};
    question asked = result->partition->plan.question;
    bool by_depth = asked.discount < 1 && asked.depth != FBISIM_NONE;
    for (bool more = follower_begin(&follower, &result->partition->solution.tree); more;) {
        double degree = tree_degree(&follower, goal.high, goal.low);
        if (by_depth && asked.depth > 0 && !follow_shallower(&follower, &asked)) break;
        goal.threshold = rank_at_most(graph, degree);
        finder.classes =
            (snapshot){follower.positions, &follower.least_gap,
                       least_rank_above(follower.tree, finder.question->discount, degree), false};
        more = follow(&follower, &goal);
    }
    witness_finder_free(&finder);
    return follower_end(&follower);
}
