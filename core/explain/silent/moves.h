/* The moves of the game behind branching bisimulation and weak simulation.
 *
 * An attack is a silent path that keeps the attacker as it is, and then one arc. (In a simulation,
 * any silent path.) An answer is a silent path and an arc with the same label, and in a simulation
 * one more silent path. Ranks stand for degrees throughout. */
#ifndef FBISIM_CORE_EXPLAIN_SILENT_MOVES_H
#define FBISIM_CORE_EXPLAIN_SILENT_MOVES_H

#include "core/base/sort.h"
#include "core/explain/explanation.h"
#include "core/silent/paths.h"

enum { MOST_ANSWERS = 8 };

typedef struct silent_answer {
    uint32_t from;   /* where its first silent path ends */
    uint32_t middle; /* where its arc leads, or FBISIM_NONE if it needs none */
    uint32_t target;
    path_worth worth;
} silent_answer;

/* An attack that has no good enough answer. */
typedef struct silent_attack {
    uint32_t label, from, target, rank;
    /* Some of the best answers. If they are strong enough, they fail for where they lead, or for a
     * vertex on their way. Each such pair, the attacker's first, or else FBISIM_NONE. */
    silent_answer answers[MOST_ANSWERS];
    uint32_t unlike[MOST_ANSWERS][2][2];
    uint32_t answer_count;
    bool is_final; /* there is no answer, or the best is too weak */
} silent_attack;

/* The arcs that leave what a search has reached, by their labels and the classes of their targets.
 */
typedef struct arc_list {
    sort_word *keys, *places; /* a place is a source's turn above its arc's index */
    size_t count, key_capacity, place_capacity;
} arc_list;

typedef struct silent_game {
    explanation *result;
    const graph *graph;
    const block_tree *tree; /* NULL in a simulation */
    uint32_t *leaves;       /* with a tree: for each vertex, a number that rises along its order */
    bool is_crisp;
    uint32_t attacker;
    silent_paths attacks, defences, tails;
    arc_list attack_arcs, defence_arcs;
    silent_answer *answers; /* those with the label at hand */
    size_t answer_count, answer_capacity;
} silent_game;

/* Call silent_game_free whether or not this succeeds. */
bool silent_game_begin(explanation *result, silent_game *game);
void silent_game_free(silent_game *game);

/* The rank of Z. */
uint32_t silent_likeness(const silent_game *game, uint32_t x, uint32_t y);

/* Visits the attacks of x that y cannot answer, until `visit` returns false. During a visit, the
 * game's three searches hold the paths. A failure stays in the job. */
void each_attack(silent_game *game, uint32_t x, uint32_t y,
                 bool (*visit)(void *context, const silent_attack *attack), void *context);

#endif
