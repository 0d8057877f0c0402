/* Builds an explanation from witnesses.
 *
 * "Above the threshold t" commutes with and, or and <r>. So an arc of `high` gives
 * <r>(f1 and ... and fk), where each part is above t at the arc's target and rules out some of the
 * rivals. An arc of `low` gives [r](f1 or ... or fk or t), with the sides exchanged; the constant
 * lets pass the arcs that are not live. Negation is then needed at vertex labels alone. */
#include "core/explain/distinguish.h"

#include "core/base/memory.h"
#include "core/explain/neighbourhood.h"
#include "core/explain/probe.h"
#include "core/explain/witness.h"

enum {
    /* Up to this many parts, a rival is tried against each and needless ones are looked for. Past
     * it, only the first few and the last few are tried, which keeps a hub's cost linear. */
    MANY_PARTS = 32,
    FEW_PARTS = 3,
    CREDIT_FOR_A_RIVAL = 64,
    GOALS_BETWEEN_REPORTS = 1 << 16
};

typedef struct rival {
    uint32_t vertex;
    uint32_t part; /* one that rules it out */
} rival;

/* A goal whose parts are being made. Its rivals and parts are the last ones of the stacks. */
typedef struct open_goal {
    goal goal;
    witness witness;
    size_t first_rival, next_rival, first_part;
} open_goal;

typedef struct composer {
    job *job;
    const graph *graph;
    const history *history;
    formula *formula;
    probe probe;
    uint32_t rival_credit;
    uint64_t limit; /* on goals met and on values probed: either could grow quadratically */
    triple_set met; /* goals, with their nodes as values */
    sort_word *scratch;
    open_goal *goals;
    rival *rivals;
    sort_word *parts;
    size_t goal_count, goal_capacity, rival_count, rival_capacity, part_count, part_capacity;
} composer;

static uint32_t make(composer *composer, node_kind kind, uint32_t left, uint32_t right) {
    return formula_node(composer->job, composer->formula, kind, left, right);
}

static uint32_t make_constant(composer *composer, uint32_t rank) {
    return make(composer, NODE_CONSTANT, rank, 0);
}

/* `node` meets the goal at the threshold `reached`. With c its value at `high`, or any degree up to
 * that and above `reached`, "c -> node" is 1 there and unchanged at `low`. */
static uint32_t lift(composer *composer, goal goal, uint32_t node, uint32_t reached) {
    if (reached == goal.threshold) return node;
    uint32_t rank = probe_value(&composer->probe, node, goal.high);
    if (rank == FBISIM_NONE) rank = reached + 1;
    if (rank > goal.threshold) return node;
    return make(composer, NODE_IMPLIES, make_constant(composer, rank), node);
}

static uint32_t make_vertex_label(composer *composer, goal goal, witness witness) {
    uint32_t node = make(composer, NODE_SET, witness.label, 0);
    if (!witness.reversed) return lift(composer, goal, node, witness.threshold);
    return make(composer, NODE_IMPLIES, node, make_constant(composer, witness.threshold));
}

static bool find_witness(composer *composer, goal goal, witness *result) {
    return witness_find(composer->graph, composer->history, goal, composer->scratch, result) ||
           JOB_FAIL(composer->job, FBISIM_UNSUPPORTED, "found no edge that parts two vertices");
}

static bool open_step(composer *composer, goal goal, witness witness) {
    job *job = composer->job;
    const graph *graph = composer->graph;
    uint32_t vertex = witness.reversed ? goal.high : goal.low;
    uint32_t start = first_arc_from(graph, vertex, witness.label);
    uint32_t end = first_arc_from(graph, vertex, witness.label + 1);
    if (!RESERVE(job, composer->goals, composer->goal_capacity, composer->goal_count + 1) ||
        !RESERVE(job, composer->rivals, composer->rival_capacity,
                 composer->rival_count + (end - start) + 1)) {
        return false;
    }
    composer->goals[composer->goal_count++] = (open_goal){
        goal, witness, composer->rival_count, composer->rival_count, composer->part_count};
    uint32_t credit = composer->probe.known.count < composer->limit ? composer->rival_credit : 0;
    for (uint32_t i = start; i < end; i++) {
        if (graph_rank(graph, i) <= witness.threshold) continue;
        composer->rivals[composer->rival_count++] = (rival){graph->arcs[i].target, FBISIM_NONE};
        if (composer->probe.credit < 2 * composer->limit) composer->probe.credit += credit;
    }
    return true;
}

/* The node for the goal. FBISIM_NONE means that it was opened instead, or that the job failed. */
static uint32_t pursue(composer *composer, goal goal) {
    uint32_t met = triples_find(&composer->met, (triple){goal.high, goal.low, goal.threshold, 0});
    if (met < composer->met.count && composer->met.items) return composer->met.items[met].value;
    witness witness;
    if (!find_witness(composer, goal, &witness)) return FBISIM_NONE;
    if (witness.label >= composer->graph->step_label_count) {
        return make_vertex_label(composer, goal, witness);
    }
    open_step(composer, goal, witness);
    return FBISIM_NONE;
}

/* Gives the rival a part, other than its present one, that rules it out. */
static bool cover(composer *composer, const open_goal *top, rival *rival) {
    size_t count = composer->part_count - top->first_part;
    for (size_t i = 0; i < count; i++) {
        if (i == FEW_PARTS && count > MANY_PARTS) i = count - FEW_PARTS;
        uint32_t part = (uint32_t)composer->parts[top->first_part + i];
        if (part == rival->part) continue;
        uint32_t rank = probe_value(&composer->probe, part, rival->vertex);
        if (rank != FBISIM_NONE && (rank > top->witness.threshold) == top->witness.reversed) {
            rival->part = part;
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
        for (size_t k = top->first_rival; k < composer->rival_count && !needed; k++) {
            rival *rival = &composer->rivals[k];
            needed = rival->part == composer->parts[i] && !cover(composer, top, rival);
        }
        if (!needed) composer->parts[i] = composer->parts[--composer->part_count];
    }
}

static uint32_t make_modality(composer *composer, const open_goal *top) {
    witness witness = top->witness;
    node_kind connective = witness.reversed ? NODE_OR : NODE_AND;
    bool empty = composer->part_count == top->first_part;
    uint32_t body = empty
                        ? make_constant(composer, witness.reversed ? 0 : composer->graph->top_rank)
                        : (uint32_t)composer->parts[top->first_part];
    for (size_t i = top->first_part + 1; i < composer->part_count; i++) {
        body = make(composer, connective, body, (uint32_t)composer->parts[i]);
    }
    uint32_t node = make(composer, witness.reversed ? NODE_ALL : NODE_SOME, body, witness.label);
    if (!witness.reversed || witness.threshold == 0) return node;
    uint32_t rank = probe_value(&composer->probe, node, top->goal.high);
    if (rank != FBISIM_NONE && rank > top->goal.threshold) return node;
    uint32_t pass = make_constant(composer, witness.threshold);
    return make(composer, NODE_ALL, empty ? pass : make(composer, NODE_OR, body, pass),
                witness.label);
}

static uint32_t close_step(composer *composer) {
    const open_goal *top = &composer->goals[--composer->goal_count];
    goal goal = top->goal;
    sort_parts(composer, top);
    drop_needless_parts(composer, top);
    sort_parts(composer, top);
    uint32_t node = lift(composer, goal, make_modality(composer, top), top->witness.threshold);
    composer->part_count = top->first_part;
    composer->rival_count = top->first_rival;
    triples_add(composer->job, &composer->met, (triple){goal.high, goal.low, goal.threshold, node});
    if (composer->met.count % GOALS_BETWEEN_REPORTS == 0) job_progress(composer->job, -1);
    return node;
}

/* One step for the last open goal. Answers as `pursue` does, for whichever goal is last then. */
static uint32_t advance(composer *composer) {
    open_goal *top = &composer->goals[composer->goal_count - 1];
    while (top->next_rival < composer->rival_count &&
           cover(composer, top, &composer->rivals[top->next_rival])) {
        top->next_rival++;
    }
    if (top->next_rival == composer->rival_count) return close_step(composer);
    uint32_t rival = composer->rivals[top->next_rival].vertex;
    witness witness = top->witness;
    return pursue(composer, witness.reversed ? (goal){rival, witness.target, witness.threshold}
                                             : (goal){witness.target, rival, witness.threshold});
}

static bool compose(composer *composer, goal goal) {
    job *job = composer->job;
    uint32_t node = pursue(composer, goal);
    while (job->status == FBISIM_OK && composer->goal_count > 0) {
        if (composer->met.count >= composer->limit) return false;
        if (node != FBISIM_NONE) {
            if (!RESERVE(job, composer->parts, composer->part_capacity, composer->part_count + 1)) {
                return false;
            }
            composer->parts[composer->part_count++] = node;
            composer->rivals[composer->goals[composer->goal_count - 1].next_rival++].part = node;
        }
        node = advance(composer);
    }
    composer->formula->root = node;
    return job->status == FBISIM_OK;
}

bool distinguish(job *job, const graph *graph, const history *history, uint32_t threshold,
                 uint64_t pair_limit, distinction *result) {
    uint32_t unit = job->options.tuning.explain_budget;
    uint64_t credit = unit ? (32 * (uint64_t)unit) + graph->arc_count : 0;
    composer composer = {.job = job,
                         .graph = graph,
                         .history = history,
                         .formula = &result->formula,
                         .probe = {job, graph, &result->formula, .credit = credit},
                         .rival_credit = unit ? CREDIT_FOR_A_RIVAL : 0,
                         .limit = pair_limit,
                         .scratch = ALLOCATE(job, graph->vertex_count, sort_word)};
    /* Either may be the higher, so the formula can start without a negation. */
    witness first;
    bool done = false;
    if (composer.scratch && find_witness(&composer, (goal){0, 1, threshold}, &first)) {
        result->high = first.reversed;
        done = compose(&composer, (goal){result->high, 1 - result->high, threshold});
        if (done) {
            composer.probe.credit += credit;
            result->high_rank =
                threshold + 1 == graph->top_rank
                    ? graph->top_rank
                    : probe_value(&composer.probe, result->formula.root, result->high);
        }
    }
    probe_free(&composer.probe);
    triples_free(&composer.met);
    memory_release(composer.scratch);
    memory_release(composer.goals);
    memory_release(composer.rivals);
    memory_release(composer.parts);
    return done && job->status == FBISIM_OK;
}
