/* A challenge with a vertex label p becomes p, and one with an arc <r>(f1 and ... and fk). Each
 * part is 1 at the arc's target, and at most the bound of its proof at the target of one answer. So
 * the whole is at least the arc's degree on one side, and at most the best answer on the other. */
#include "core/explain/pairs/proof_formula.h"

#include "core/base/memory.h"
#include "core/base/sort.h"
#include "core/explain/printer.h"
#include "core/formula/evaluate.h"

enum { EVALUATION_BUDGETS = 4096 };

typedef struct translated_proof {
    bool is_used;
    uint32_t node;
    double least; /* of its value at the side that challenges */
} translated_proof;

typedef struct translator {
    job *job;
    const game *game;
    const proof_table *table;
    formula formula;
    translated_proof *done; /* for each proof up to the root */
    sort_word *parts;
    size_t part_capacity;
} translator;

static uint32_t make(translator *translator, node_kind kind, uint32_t left, uint32_t right) {
    return formula_node(translator->job, &translator->formula, kind, left, right);
}

static uint32_t make_constant(translator *translator, double value) {
    return formula_constant(translator->job, &translator->formula, value);
}

/* 1 at the vertex of `side`, and at most the proof's bound at the other. */
static uint32_t make_full(translator *translator, uint32_t number, uint32_t side) {
    const proof *proof = &translator->table->proofs[number];
    translated_proof made = translator->done[number];
    if (side != proof->side) {
        return make(translator, NODE_IMPLIES, made.node,
                    make_constant(translator, proof->best_answer));
    }
    if (made.least < 1) {
        made.node =
            make(translator, NODE_IMPLIES, make_constant(translator, made.least), made.node);
    }
    bool needs_delta = translator->game->crisp && translator->game->graph->top_rank > 1;
    return needs_delta ? make(translator, NODE_DELTA, made.node, 0) : made.node;
}

/* In Gödel logic a part need not be 1 at the target, if it is above the best answer there. */
static uint32_t make_part(translator *translator, const proof *whole, uint32_t number,
                          double *least) {
    const game *game = translator->game;
    translated_proof made = translator->done[number];
    if (game->logic != FBISIM_GODEL || game->crisp || made.least <= whole->best_answer) {
        return make_full(translator, number, whole->side);
    }
    *least = lesser(*least, made.least);
    return made.node;
}

static bool translate(translator *translator, uint32_t number) {
    const graph *graph = translator->game->graph;
    const proof *proof = &translator->table->proofs[number];
    uint32_t label = graph->arcs[proof->challenge].label;
    translated_proof *made = &translator->done[number];
    made->least = graph_degree(graph, proof->challenge);
    if (label >= graph->step_label_count) {
        made->node = make(translator, NODE_SET, label, 0);
        return made->node != FBISIM_NONE;
    }
    size_t count = proof->rebuttal_count;
    if (!RESERVE(translator->job, translator->parts, translator->part_capacity, count + 1)) {
        return false;
    }
    sort_word *parts = translator->parts;
    for (size_t i = 0; i < count; i++) {
        uint32_t part = translator->table->rebuttals[proof->first_rebuttal + i].proof;
        parts[i] = make_part(translator, proof, part, &made->least);
    }
    /* In one order, equal parts meet, and equal sets of them make one node. */
    sort_keys(parts, NULL, count);
    uint32_t body = count ? (uint32_t)parts[0] : make_constant(translator, 1);
    for (size_t i = 1; i < count; i++) {
        if (parts[i] != parts[i - 1]) body = make(translator, NODE_AND, body, (uint32_t)parts[i]);
    }
    made->node = make(translator, NODE_SOME, body, label);
    return made->node != FBISIM_NONE;
}

static bool translate_all(translator *translator, uint32_t root) {
    const proof_table *table = translator->table;
    translated_proof *done = translator->done;
    done[root].is_used = true;
    for (uint32_t number = root + 1; number-- > 0;) {
        const proof *proof = &table->proofs[number];
        for (uint32_t i = 0; done[number].is_used && i < proof->rebuttal_count; i++)
            done[table->rebuttals[proof->first_rebuttal + i].proof].is_used = true;
    }
    for (uint32_t number = 0; number <= root; number++) {
        if (done[number].is_used && !translate(translator, number)) return false;
    }
    return true;
}

/* Finds the values as a caller would, so that they are the same to the last bit. */
static bool evaluate_at_ends(const game *game) {
    explanation *result = game->result;
    job *job = result->job;
    const view *view = game->near.view;
    double *values = ALLOCATE(job, view->listed_count, double);
    job->options.note = NULL; /* that one model lacks a label of the other is no news */
    job->options.question.logic = game->logic;
    bool done = values != NULL;
    for (int side = 0; done && side < 2 && view->models[side]; side++) {
        done = formula_evaluate(job, view->models[side], result->formula, NULL,
                                values + (side ? view->second_start : 0));
    }
    for (int end = 0; done && end < 2; end++)
        result->values[end] = values[result->ends[end]];
    memory_release(values);
    return done;
}

/* A threshold makes the values 1 and Z, with no need to evaluate. It is left out where that is
 * cheap, for the formula reads better without. A crisp one keeps it, to hold in every logic. */
static bool finish(translator *translator, uint32_t root) {
    const game *game = translator->game;
    explanation *result = game->result;
    const graph *whole = &game->near.view->graph;
    uint64_t cost =
        translator->formula.nodes.count * ((uint64_t)whole->vertex_count + whole->arc_count);
    bool evaluates =
        !game->crisp &&
        cost <= EVALUATION_BUDGETS * (uint64_t)result->job->options.tuning.explain_budget;
    uint32_t side = translator->table->proofs[root].side;
    translator->formula.root =
        evaluates ? translator->done[root].node : make_full(translator, root, side);
    if (result->job->status != FBISIM_OK) return false;
    result->values[side] = 1;
    result->formula = formula_print(result->job, &translator->formula, &game->near);
    return result->formula && (!evaluates || evaluate_at_ends(game));
}

bool proof_to_formula(const proof_table *table, uint32_t root) {
    job *job = table->game->result->job;
    translator translator = {.job = job, .game = table->game, .table = table};
    translator.done = ALLOCATE(job, (size_t)root + 1, translated_proof);
    bool done = translator.done && translate_all(&translator, root) && finish(&translator, root);
    triples_free(&translator.formula.nodes);
    memory_release(translator.done);
    memory_release(translator.parts);
    return done;
}
