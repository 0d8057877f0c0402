/* The game that defines Z where it is a matrix. At a pair of vertices, one side challenges with an
 * arc, and the other answers with an arc of the same label. Play goes on at the two targets.
 *
 * Side 0 is that of x, and side 1 that of y. A pair has a vertex of the neighbourhood for each. */
#ifndef FBISIM_CORE_EXPLAIN_PAIRS_GAME_H
#define FBISIM_CORE_EXPLAIN_PAIRS_GAME_H

#include "core/explain/explanation.h"
#include "core/explain/label_walk.h"
#include "core/formula/connectives.h"

typedef struct pair {
    uint32_t at[2];
} pair;

typedef struct game {
    explanation *result;
    neighbourhood near; /* with a vertex for each class of crisp bisimilarity */
    const graph *graph; /* its graph */
    uint32_t logic;     /* Gödel's if crisp */
    bool crisp;
    /* For each side and vertex, a member of its class that the matrix holds. NULL under a bound on
     * the depth, for the matrix then says nothing of the pairs further on. */
    uint32_t *members[2];
    bool transposed;    /* x is a column of the matrix */
    pair_matrix *ahead; /* see game_look_ahead */
} game;

/* Call game_free whether or not this succeeds. */
bool game_begin(explanation *result, game *game);
void game_free(game *game);

/* Whether that side may challenge with the label. */
bool game_allows(const game *game, uint32_t label, uint32_t side);
/* Under a bound on the depth: finds Z at `depth` for the pairs that one move leads to. */
bool game_look_ahead(game *game, pair pair, uint32_t depth);
/* Z, with the discount applied. It needs `members`, or that look ahead. */
double game_degree(const game *game, pair pair);

static inline double game_implies(const game *game, double premise, double conclusion) {
    return game->crisp ? premise <= conclusion : formula_implies(game->logic, premise, conclusion);
}

/* Where play goes on after the arc `challenge` of `side` and the arc `answer`. */
static inline pair game_next(const game *game, uint32_t side, uint32_t challenge, uint32_t answer) {
    const arc *arcs = game->graph->arcs;
    return (pair){{arcs[side ? answer : challenge].target, arcs[side ? challenge : answer].target}};
}

typedef struct move {
    uint32_t side, challenge;
    uint32_t answer; /* FBISIM_NONE if there is none */
    double value;    /* the degree to which the challenge is answered */
} move;

/* The challenge with a vertex label that is answered worst. Its value is 1 if there is none. */
move game_worst_label(const game *game, pair pair);

/* Adds the move to the reason, as reason_add does. */
bool game_tell(const game *game, move move, bool ends);

#endif
