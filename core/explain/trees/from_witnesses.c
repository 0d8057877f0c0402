/* Builds an explanation from witnesses.
 *
 * "Above the threshold t" commutes with and, or, <r> and atleast. So an arc of `high` gives
 * <r>(f1 and ... and fk), where each part is above t at the arc's target and rules out some of the
 * answers. An arc of `low` gives [r](f1 or ... or fk or t), with the sides exchanged; the constant
 * lets pass the arcs that are not live. Negation is then needed at vertex labels alone.
 *
 * A count, and any crisp test, has only the first form, which is negated for an arc of `low`. The
 * parts hold for all of the target's class, being no deeper than the step that made that class. */
#include "core/explain/trees/from_witnesses.h"

#include "core/base/memory.h"
#include "core/explain/label_walk.h"
#include "core/explain/trees/node_maker.h"
#include "core/explain/trees/point_evaluator.h"

enum {
    /* Up to this many parts, an answer is tried against each and needless ones are looked for. Past
     * it, only the first few and the last few are tried, which keeps a hub's cost linear. */
    MANY_PARTS = 32,
    FEW_PARTS = 3,
    WORK_PER_ANSWER = 64, /* what the evaluator may spend on each */
    WORK_PER_PAIR = 32    /* one pair may have a hub, so the pairs alone do not bound the work */
};

typedef struct answer {
    uint32_t vertex;
    uint32_t part; /* one that rules it out */
} answer;

/* A goal whose parts are being made. Its answers and parts are the last ones of the stacks. */
typedef struct open_goal {
    goal goal;
    witness witness;
    bool boxed;              /* it takes the form with [r] */
    uint32_t part_threshold; /* that of the goals for its parts */
    size_t first_answer, next_answer, first_part;
} open_goal;

typedef struct composer {
    job *job;
    node_maker maker;
    witness_finder *finder;
    point_evaluator evaluator;
    uint32_t work_per_answer;
    uint64_t limit; /* on goals met and on values remembered: either could grow quadratically */
    bool gives_up;
    triple_set met; /* goals, with their nodes as values */
    open_goal *goals;
    answer *answers;
    sort_word *parts;
    size_t goal_count, goal_capacity, answer_count, answer_capacity, part_count, part_capacity;
} composer;

/* `node` meets the goal at the threshold `reached`. With c its value at `high`, or any degree up to
 * that and above `reached`, "c -> node" is 1 there and unchanged at `low`. */
static uint32_t raise_to_goal(composer *composer, goal goal, uint32_t node, uint32_t reached) {
    if (composer->maker.crisp) return make_above(&composer->maker, node, reached);
    if (reached == goal.threshold) return node;
    uint32_t rank = point_value(&composer->evaluator, node, goal.high);
    if (rank == FBISIM_NONE) rank = reached + 1;
    return rank > goal.threshold ? node : make_above(&composer->maker, node, rank - 1);
}

/* `node` is above the witness's threshold at the vertex with the witness, and not at the other. */
static uint32_t meet_goal(composer *composer, goal goal, const witness *witness, uint32_t node) {
    return witness->reversed ? make_at_most(&composer->maker, node, witness->threshold)
                             : raise_to_goal(composer, goal, node, witness->threshold);
}

static bool open_step(composer *composer, goal goal, witness witness) {
    job *job = composer->job;
    const graph *graph = composer->maker.graph;
    arc_range arcs = arcs_with_label(graph, witness.reversed ? goal.high : goal.low, witness.label);
    if (!RESERVE(job, composer->goals, composer->goal_capacity, composer->goal_count + 1) ||
        !RESERVE(job, composer->answers, composer->answer_capacity,
                 composer->answer_count + (arcs.end - arcs.start) + 1)) {
        return false;
    }
    composer->goals[composer->goal_count++] = (open_goal){
        .goal = goal,
        .witness = witness,
        .boxed = witness.reversed && witness.other_count == 0 && !composer->maker.crisp,
        .part_threshold = witness_next_threshold(composer->finder, &witness),
        .first_answer = composer->answer_count,
        .next_answer = composer->answer_count,
        .first_part = composer->part_count,
    };
    point_evaluator *evaluator = &composer->evaluator;
    uint32_t budget = evaluator->known.count < composer->limit ? composer->work_per_answer : 0;
    for (uint32_t i = arcs.start; i < arcs.end; i++) {
        if (!witness_is_answer(graph, &witness, i)) continue;
        composer->answers[composer->answer_count++] = (answer){graph->arcs[i].target, FBISIM_NONE};
        if (evaluator->budget < 2 * composer->limit) evaluator->budget += budget;
    }
    return true;
}

/* The node for the goal. FBISIM_NONE means that it was opened instead, or that the job failed. */
static uint32_t solve_or_open(composer *composer, goal goal) {
    uint32_t met = triples_find(&composer->met, (triple){goal.high, goal.low, goal.threshold, 0});
    if (met < composer->met.count && composer->met.items) return composer->met.items[met].value;
    witness witness;
    if (!witness_find(composer->finder, goal, &witness)) return FBISIM_NONE;
    if (witness.label >= composer->maker.graph->step_label_count) {
        uint32_t node = make(&composer->maker, NODE_SET, witness.label, 0);
        return meet_goal(composer, goal, &witness, node);
    }
    /* The classes of a recording are not those of a depth, so parts may hold for only some of one.
     */
    composer->gives_up = witness.before.timed && witness.other_count > 0 && !witness.counts_all;
    open_step(composer, goal, witness);
    return FBISIM_NONE;
}

/* Gives the answer a part, other than its present one, that rules it out. */
static bool find_covering_part(composer *composer, const open_goal *top, answer *answer) {
    size_t count = composer->part_count - top->first_part;
    for (size_t i = 0; i < count; i++) {
        if (i == FEW_PARTS && count > MANY_PARTS) i = count - FEW_PARTS;
        uint32_t part = (uint32_t)composer->parts[top->first_part + i];
        if (part == answer->part) continue;
        work_add(composer->finder->meter, 1);
        uint32_t rank = point_value(&composer->evaluator, part, answer->vertex);
        if (rank != FBISIM_NONE && (rank > top->part_threshold) == top->boxed) {
            answer->part = part;
            return true;
        }
    }
    return false;
}

/* Puts the parts in one order, so that equal sets of them make one node, and drops repeats. */
static void sort_parts(composer *composer, const open_goal *top) {
    size_t count = composer->part_count - top->first_part;
    if (count < 2) return;
    sort_word *parts = composer->parts + top->first_part;
    sort_keys(parts, NULL, count);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++) {
        if (parts[i] != parts[kept - 1]) parts[kept++] = parts[i];
    }
    composer->part_count = top->first_part + kept;
}

/* A part may have been made needless by those that came after it. */
static void drop_needless_parts(composer *composer, const open_goal *top) {
    if (composer->part_count - top->first_part > MANY_PARTS) return;
    for (size_t i = composer->part_count; i-- > top->first_part;) {
        bool needed = false;
        for (size_t k = top->first_answer; k < composer->answer_count && !needed; k++) {
            answer *answer = &composer->answers[k];
            needed =
                answer->part == composer->parts[i] && !find_covering_part(composer, top, answer);
        }
        if (!needed) composer->parts[i] = composer->parts[--composer->part_count];
    }
}

static uint32_t join_parts(const composer *composer, const open_goal *top) {
    const node_maker *maker = &composer->maker;
    if (composer->part_count == top->first_part) {
        return make_rank(maker, top->boxed ? 0 : maker->graph->top_rank);
    }
    uint32_t body = (uint32_t)composer->parts[top->first_part];
    for (size_t i = top->first_part + 1; i < composer->part_count; i++) {
        body = make(maker, top->boxed ? NODE_OR : NODE_AND, body, (uint32_t)composer->parts[i]);
    }
    return body;
}

static uint32_t make_box(composer *composer, const open_goal *top, uint32_t body) {
    const node_maker *maker = &composer->maker;
    const witness *witness = &top->witness;
    uint32_t node = make(maker, NODE_ALL, body, witness->label);
    if (witness->threshold == 0) return node;
    uint32_t rank = point_value(&composer->evaluator, node, top->goal.high);
    if (rank != FBISIM_NONE && rank > top->goal.threshold) return node;
    uint32_t pass = make_rank(maker, witness->threshold);
    bool empty = composer->part_count == top->first_part;
    return make(maker, NODE_ALL, empty ? pass : make(maker, NODE_OR, body, pass), witness->label);
}

static uint32_t close_step(composer *composer) {
    const open_goal *top = &composer->goals[--composer->goal_count];
    const witness *witness = &top->witness;
    goal goal = top->goal;
    sort_parts(composer, top);
    drop_needless_parts(composer, top);
    sort_parts(composer, top);
    uint32_t node = join_parts(composer, top);
    if (top->boxed) {
        node = raise_to_goal(composer, goal, make_box(composer, top, node), witness->threshold);
    } else {
        node = make_successors(&composer->maker, witness->other_count + 1, witness->label, node);
        node = meet_goal(composer, goal, witness, node);
    }
    composer->part_count = top->first_part;
    composer->answer_count = top->first_answer;
    triples_add(composer->job, &composer->met, (triple){goal.high, goal.low, goal.threshold, node});
    return node;
}

/* One step for the last open goal. Returns what solve_or_open does, for the goal that is last then.
 */
static uint32_t advance(composer *composer) {
    open_goal *top = &composer->goals[composer->goal_count - 1];
    while (top->next_answer < composer->answer_count &&
           find_covering_part(composer, top, &composer->answers[top->next_answer])) {
        top->next_answer++;
    }
    if (top->next_answer == composer->answer_count) return close_step(composer);
    uint32_t answer = composer->answers[top->next_answer].vertex;
    uint32_t target = top->witness.target;
    return solve_or_open(composer, top->boxed ? (goal){answer, target, top->part_threshold}
                                              : (goal){target, answer, top->part_threshold});
}

static bool compose(composer *composer, goal goal) {
    job *job = composer->job;
    const work_meter *meter = composer->finder->meter;
    uint64_t last_work = meter->done + (WORK_PER_PAIR * composer->limit);
    uint32_t node = solve_or_open(composer, goal);
    while (job->status == FBISIM_OK && composer->goal_count > 0) {
        if (composer->gives_up || composer->met.count >= composer->limit || meter->done > last_work)
            return false;
        if (node != FBISIM_NONE) {
            if (!RESERVE(job, composer->parts, composer->part_capacity, composer->part_count + 1)) {
                return false;
            }
            composer->parts[composer->part_count++] = node;
            composer->answers[composer->goals[composer->goal_count - 1].next_answer++].part = node;
        }
        node = advance(composer);
    }
    composer->maker.formula->root = node;
    return job->status == FBISIM_OK;
}

/* Where the formula's value is too costly to find, a threshold makes it 1. */
static void find_high_rank(composer *composer, uint32_t threshold, distinguishing_formula *result) {
    const node_maker *maker = &composer->maker;
    result->high_rank = maker->graph->top_rank;
    if (maker->crisp || threshold + 1 == result->high_rank) return;
    uint32_t rank = point_value(&composer->evaluator, result->formula.root, result->high);
    if (rank == FBISIM_NONE) {
        result->formula.root = make_above(maker, result->formula.root, threshold);
    } else {
        result->high_rank = rank;
    }
}

bool formula_from_witnesses(witness_finder *finder, uint32_t threshold, uint64_t pair_limit,
                            distinguishing_formula *result) {
    job *job = finder->meter->job;
    const graph *graph = finder->graph;
    uint32_t unit = job->options.tuning.explain_budget;
    uint64_t budget = unit ? (32 * (uint64_t)unit) + graph->arc_count : 0;
    composer composer = {
        .job = job,
        .maker = {job, graph, &result->formula, question_has(finder->question, FBISIM_CRISP)},
        .finder = finder,
        .evaluator = {finder->meter, graph, &result->formula, .budget = budget},
        .work_per_answer = unit ? WORK_PER_ANSWER : 0,
        .limit = pair_limit};
    /* Either may be the higher, so the formula can start without a negation. */
    witness first;
    bool done = witness_find(finder, (goal){0, 1, threshold}, &first);
    if (done) {
        result->high = first.reversed;
        done = compose(&composer, (goal){result->high, 1 - result->high, threshold});
    }
    composer.evaluator.budget += budget;
    if (done) find_high_rank(&composer, threshold, result);
    point_evaluator_free(&composer.evaluator);
    triples_free(&composer.met);
    memory_release(composer.goals);
    memory_release(composer.answers);
    memory_release(composer.parts);
    return done && job->status == FBISIM_OK;
}
