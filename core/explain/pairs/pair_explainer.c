/* Has a proof searched for, and says what is done without one. */
#include "core/explain/pairs/pair_explainer.h"

#include "core/explain/pairs/pair_reason.h"
#include "core/explain/pairs/proof_formula.h"
#include "core/explain/pairs/proof_search.h"

enum {
    MOST_ROUNDS = 64,
    /* The limits of a search, in units of tuning.explain_budget. */
    WORK_FOR_WORDS = 64,
    WORK_FOR_FORMULA = 2048,
    TABLE_SIZE = 128
};

#define FORMULA_TOLERANCE 5e-7

static search_outcome search(proof_table *table, double bound) {
    const game *game = table->game;
    const explanation *result = game->result;
    uint64_t unit = result->job->options.tuning.explain_budget;
    uint64_t size = (uint64_t)game->graph->vertex_count + game->graph->arc_count;
    search_limits limits = {
        .depth = result->partition->plan.question.depth,
        .work = ((result->no_formula ? WORK_FOR_WORDS : WORK_FOR_FORMULA) * unit) + (256 * size),
        .size = (TABLE_SIZE * unit) + (8 * size)};
    if (game->logic != FBISIM_GODEL && limits.depth > MOST_ROUNDS && bound < 1 - DBL_EPSILON) {
        limits.depth = MOST_ROUNDS;
    }
    proofs_clear(table);
    return proof_search(table, bound, limits);
}

/* No proof of the whole degree was found. One of half the difference, or of any, still has true
 * things to say. */
static void tell_part_of_reason(game *game, proof_table *table) {
    const double bounds[2] = {(1 + game->result->degree) / 2, 1 - DBL_EPSILON};
    for (int i = 0; i < 2; i++) {
        uint32_t proof = search(table, bounds[i]).proof;
        if (proof == FBISIM_NONE) continue;
        reason_from_proof(table, proof);
        game->result->reason.complete = false;
        return;
    }
    if (game->members[0]) reason_from_matrix(game);
}

static void explain_by_proof(game *game) {
    explanation *result = game->result;
    double degree = result->degree;
    double tolerance =
        game->logic == FBISIM_GODEL ? 0 : lesser(FORMULA_TOLERANCE, (1 - degree) * 0.75);
    /* The highest degree that is shown below 1 stands for all that are higher still. */
    bool is_capped = tolerance > 0 && degree > 1 - 1.5 / ARITHMETIC_SCALE;
    proof_table table = {.game = game};
    search_outcome found = search(&table, is_capped ? BELOW_ONE : degree + tolerance);
    if (found.proof != FBISIM_NONE) {
        reason_from_proof(&table, found.proof);
        if (!result->no_formula) proof_to_formula(&table, found.proof);
    } else {
        if (!result->no_formula) {
            result->no_formula =
                found.too_costly ? "A formula for this degree would take too long to find."
                                 : "A formula for this degree would be more than 64 steps deep.";
        }
        tell_part_of_reason(game, &table);
    }
    proofs_clear(&table);
}

bool explain_from_matrix(explanation *result) {
    game game;
    if (game_begin(result, &game)) {
        if (result->partition->plan.question.discount < 1) {
            reason_from_matrix(&game);
        } else {
            explain_by_proof(&game);
        }
    }
    game_free(&game);
    return result->job->status == FBISIM_OK;
}
