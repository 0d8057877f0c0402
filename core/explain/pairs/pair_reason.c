/* Plays the game for a few steps. */
#include "core/explain/pairs/pair_reason.h"

/* A move, with what follows from its answer. */
typedef struct play {
    move move;
    double worth;   /* the answer's degree ⊗ Z */
    bool goes_on;   /* the two targets differ in a way that matters */
    uint32_t proof; /* of that, if a proof is followed */
} play;

/* Among answers of equal worth, one that is strong enough is the better match. */
static bool is_better_answer(const graph *graph, const play *one, const play *other) {
    if (other->move.answer == FBISIM_NONE) return true;
    if (one->worth != other->worth) return one->worth > other->worth;
    return graph_rank(graph, one->move.answer) > graph_rank(graph, other->move.answer);
}

static play best_answer_in_proof(const proof_table *table, pair pair, const proof *proof) {
    const game *game = table->game;
    const graph *graph = game->graph;
    uint32_t label = graph->arcs[proof->challenge].label;
    arc_range answers = arcs_with_label(graph, pair.at[!proof->side], label);
    play best = {.move = {proof->side, proof->challenge, FBISIM_NONE}};
    for (uint32_t i = answers.start, rebutted = 0; i < answers.end; i++) {
        play next = {.move = {proof->side, proof->challenge, i}};
        double alike = 1;
        if (rebutted < proof->rebuttal_count &&
            table->rebuttals[proof->first_rebuttal + rebutted].answer == i) {
            next.goes_on = true;
            next.proof = table->rebuttals[proof->first_rebuttal + rebutted++].proof;
            alike = table->proofs[next.proof].bound;
        }
        if (game->members[0] && label < graph->step_label_count) {
            alike = game_degree(game, game_next(game, proof->side, proof->challenge, i));
        }
        next.worth = formula_times(game->logic, graph_degree(graph, i), alike);
        bool ties = best.goes_on && next.goes_on && next.worth == best.worth;
        bool lasts_longer =
            ties && table->proofs[next.proof].depth > table->proofs[best.proof].depth;
        if (lasts_longer || (!ties && is_better_answer(graph, &next, &best))) best = next;
    }
    return best;
}

void reason_from_proof(const proof_table *table, uint32_t root) {
    pair pair = {{0, 1}};
    for (play play = {.proof = root};;) {
        play = best_answer_in_proof(table, pair, &table->proofs[play.proof]);
        if (!game_tell(table->game, play.move, !play.goes_on)) return;
        pair = game_next(table->game, play.move.side, play.move.challenge, play.move.answer);
    }
}

/* Stops early once the challenge is answered better than `enough`. */
static play best_answer_in_matrix(const game *game, move challenge, arc_range answers,
                                  double enough) {
    const graph *graph = game->graph;
    double degree = graph_degree(graph, challenge.challenge);
    challenge.value = game_implies(game, degree, 0);
    play best = {.move = challenge};
    for (uint32_t i = answers.start; i < answers.end && best.move.value <= enough; i++) {
        work_add(&game->result->meter, 1);
        double alike = game_degree(game, game_next(game, challenge.side, challenge.challenge, i));
        play next = {challenge, formula_times(game->logic, graph_degree(graph, i), alike)};
        next.move.answer = i;
        next.move.value = game_implies(game, degree, next.worth);
        next.goes_on = next.worth < graph_degree(graph, i);
        if (is_better_answer(graph, &next, &best)) best = next;
    }
    return best;
}

static play worst_challenge(const game *game, pair pair) {
    play worst = {.move = game_worst_label(game, pair)};
    label_walk walk = walk_labels(game->graph, pair.at[0], pair.at[1], true);
    while (next_label(game->graph, &walk)) {
        for (uint32_t side = 0; side < 2; side++) {
            if (!game_allows(game, walk.label, side)) continue;
            for (uint32_t i = walk.arcs[side].start;
                 i < walk.arcs[side].end && game->result->job->status == FBISIM_OK; i++) {
                play next = best_answer_in_matrix(game, (move){side, i, FBISIM_NONE},
                                                  walk.arcs[!side], worst.move.value);
                bool ends_sooner =
                    next.move.value == worst.move.value && worst.goes_on && !next.goes_on;
                if (next.move.value < worst.move.value || ends_sooner) worst = next;
            }
        }
    }
    return worst;
}

void reason_from_matrix(game *game) {
    uint32_t depth = game->result->partition->plan.question.depth;
    for (pair pair = {{0, 1}};;) {
        bool has_steps = depth > 0;
        if (has_steps && !game->members[0] && !game_look_ahead(game, pair, --depth)) return;
        play play =
            has_steps ? worst_challenge(game, pair) : (struct play){game_worst_label(game, pair)};
        /* What is left of the difference has been rounded away. */
        if (play.move.value == 1) return;
        if (!game_tell(game, play.move, !play.goes_on)) return;
        pair = game_next(game, play.move.side, play.move.challenge, play.move.answer);
    }
}
