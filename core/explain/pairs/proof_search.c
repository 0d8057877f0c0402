/* A depth-first search with iterative deepening at every pair, as for any game. The table spares it
 * the pairs that it has seen, and the matrix, if it may be asked, the challenges that cannot win.
 * So it visits far fewer pairs than a round of the solver does, and needs no matrix for each depth.
 */
#include "core/explain/pairs/proof_search.h"

#include <string.h>

#include "core/base/memory.h"

/* A pair with HUB_ARCS may be one of as many, so its arcs must not all be read where a few will do.
 */
enum { SINGLE_STEPS = 16, HUB_ARCS = 256 };

/* How far a degree in the matrix may lie above the true one, since arithmetic is rounded. */
#define MATRIX_ERROR (4 / ARITHMETIC_SCALE)

/* The search for a proof at one pair. */
typedef struct frame {
    pair pair;
    uint32_t number;
    uint32_t depth, most_depth; /* the one being tried, and the last to try */
    double wanted;              /* the bound */
    double least_refuted;       /* Z(depth) is at least this, if no challenge wins */
    label_walk walk;
    bool unanswered_only; /* a hub's first walk, over the labels that only one of the two has */
    /* The challenge being tried, if `has_challenge`, and how far its answers have been rebutted. */
    bool has_challenge;
    uint32_t side, next_challenge, next_answer;
    double most_answer; /* the challenge wins if no answer's degree ⊗ Z is above this */
    double best_answer;
    size_t first_rebuttal;
    uint32_t last_refuting; /* an answer */
} frame;

typedef struct searcher {
    const game *game;
    job *job;
    proof_table *table;
    frame *frames;
    rebuttal *rebuttals; /* those of the frames' challenges */
    size_t frame_count, frame_capacity, rebuttal_count, rebuttal_capacity;
} searcher;

/* The next double above or below, for a degree whose neighbour on that side is not negative. */
static double adjacent(double degree, int direction) {
    int64_t bits = 0;
    memcpy(&bits, &degree, sizeof bits);
    bits += direction;
    memcpy(&degree, &bits, sizeof bits);
    return degree;
}

/* The greatest w such that degree ⇒ w is at most `wanted`. It is negative if there is none. */
static double most_answer(const game *game, double degree, double wanted) {
    double below = adjacent(degree, -1);
    if (game->crisp) return below;
    if (game->logic == FBISIM_LUKASIEWICZ) return lesser(below, wanted - (1 - degree));
    return lesser(below, logic_times(game->logic, degree, wanted));
}

/* Single steps keep a short proof shallow. Doubling keeps a long one from costing its square. */
static uint32_t depth_after(uint32_t failed, uint32_t most) {
    if (failed < SINGLE_STEPS) return failed + 1;
    return most / 4 <= failed ? most : 2 * failed;
}

static bool has_hub(const graph *graph, pair pair) {
    return graph->first[pair.at[0] + 1] - graph->first[pair.at[0]] > HUB_ARCS ||
           graph->first[pair.at[1] + 1] - graph->first[pair.at[1]] > HUB_ARCS;
}

/* Leaves the frame at the end of the second side's arcs, just before the first label. */
static void start_walk(const game *game, frame *frame, bool unanswered_only) {
    frame->walk = walk_labels(game->graph, frame->pair.at[0], frame->pair.at[1], true);
    frame->unanswered_only = unanswered_only;
    frame->side = 1;
    frame->next_challenge = frame->walk.arcs[1].end;
}

static void start_depth(const searcher *searcher, frame *frame, uint32_t depth) {
    frame->depth = depth;
    frame->least_refuted = searcher->table->pairs[frame->number].label_bound;
    start_walk(searcher->game, frame, has_hub(searcher->game->graph, frame->pair));
}

typedef struct verdict {
    uint32_t proof;
    double lower_bound; /* if there is no proof */
} verdict;

/* Returns false if it has opened a frame instead, which may move the others, or the job failed. */
static bool decide_or_open(searcher *searcher, pair pair, double wanted, uint32_t most_depth,
                           verdict *result) {
    *result = (verdict){FBISIM_NONE, 1};
    if (pair.at[0] == pair.at[1]) return true;
    uint32_t number = proofs_enter_pair(searcher->table, pair);
    if (number == FBISIM_NONE) return false;
    result->proof = proofs_find(searcher->table, number, wanted, most_depth);
    if (result->proof != FBISIM_NONE) return true;
    lower_bound failed = proofs_find_lower_bound(searcher->table, number, wanted);
    result->lower_bound = failed.bound;
    if (failed.depth >= most_depth) return true;
    if (RESERVE(searcher->job, searcher->frames, searcher->frame_capacity,
                searcher->frame_count + 1)) {
        frame *opened = &searcher->frames[searcher->frame_count++];
        *opened = (frame){.pair = pair,
                          .number = number,
                          .most_depth = most_depth,
                          .wanted = wanted,
                          .first_rebuttal = searcher->rebuttal_count};
        /* A depth that fails reads every arc, so below the root a hub tries only its last. */
        bool tries_once = searcher->frame_count > 1 && has_hub(searcher->game->graph, pair);
        start_depth(searcher, opened,
                    tries_once ? most_depth : depth_after(failed.depth, most_depth));
    }
    return false;
}

/* Gives the challenge up, because one answer is worth `answer` at least. */
static void refute(searcher *searcher, frame *frame, double answer) {
    const game *game = searcher->game;
    double value = game_implies(game, graph_degree(game->graph, frame->next_challenge - 1), answer);
    frame->least_refuted = lesser(frame->least_refuted, value);
    frame->has_challenge = false;
    searcher->rebuttal_count = frame->first_rebuttal;
}

/* Most challenges fall, and often to the answer that the last one fell to, so that goes first. */
static void refute_by_matrix(searcher *searcher, frame *frame) {
    const game *game = searcher->game;
    arc_range answers = frame->walk.arcs[!frame->side];
    double error = game->logic == FBISIM_GODEL ? 0 : MATRIX_ERROR;
    uint32_t i = frame->last_refuting;
    for (uint32_t left = answers.end - answers.start; left > 0 && frame->has_challenge;
         left--, i++) {
        if (i < answers.start || i >= answers.end) i = answers.start;
        work_add(&game->result->meter, 1);
        double degree = graph_degree(game->graph, i);
        if (degree <= frame->most_answer) continue;
        double alike =
            game_degree(game, game_next(game, frame->side, frame->next_challenge - 1, i));
        double answer = logic_times(game->logic, degree, greater(alike - error, 0));
        if (answer <= frame->most_answer) continue;
        refute(searcher, frame, answer);
        frame->last_refuting = i;
    }
}

/* Takes up the next challenge, unless it is plainly lost. Returns false if there is none. */
static bool next_challenge(searcher *searcher, frame *frame) {
    const game *game = searcher->game;
    label_walk *walk = &frame->walk;
    while (frame->next_challenge == walk->arcs[frame->side].end) {
        frame->side = !frame->side;
        if (frame->side == 0 && !next_label(game->graph, walk)) {
            if (!frame->unanswered_only) return false;
            start_walk(game, frame, false);
            continue;
        }
        work_add(&game->result->meter, 1);
        arc_range own = walk->arcs[frame->side];
        arc_range answers = walk->arcs[!frame->side];
        bool skips = !game_allows(game, walk->label, frame->side) ||
                     (frame->unanswered_only && answers.start < answers.end);
        frame->next_challenge = skips ? own.end : own.start;
    }
    double degree = graph_degree(game->graph, frame->next_challenge++);
    frame->has_challenge = true;
    frame->next_answer = walk->arcs[!frame->side].start;
    frame->most_answer = most_answer(game, degree, frame->wanted);
    frame->best_answer = 0;
    if (frame->most_answer < 0) refute(searcher, frame, 0);
    if (game->members[0]) refute_by_matrix(searcher, frame);
    return true;
}

/* What is recorded always settles what the frame was opened for, whatever the rounding. */
static void fail_depth(searcher *searcher, frame *frame) {
    proofs_add_lower_bound(searcher->table, frame->number, frame->depth,
                           greater(frame->least_refuted, adjacent(frame->wanted, 1)));
    if (frame->depth < frame->most_depth) {
        start_depth(searcher, frame, depth_after(frame->depth, frame->most_depth));
    } else {
        searcher->frame_count--;
    }
}

static void win(searcher *searcher, const frame *frame) {
    const game *game = searcher->game;
    uint32_t challenge = frame->next_challenge - 1;
    double value = game_implies(game, graph_degree(game->graph, challenge), frame->best_answer);
    proof found = {lesser(value, frame->wanted), frame->best_answer, 1, frame->side, challenge};
    for (size_t i = frame->first_rebuttal; i < searcher->rebuttal_count; i++) {
        uint32_t depth = 1 + searcher->table->proofs[searcher->rebuttals[i].proof].depth;
        if (depth > found.depth) found.depth = depth;
        found.rebuttal_count++;
    }
    proofs_add(searcher->table, frame->number, found,
               found.rebuttal_count ? &searcher->rebuttals[frame->first_rebuttal] : NULL);
    searcher->rebuttal_count = frame->first_rebuttal;
    searcher->frame_count--;
}

/* If this opens a frame, the same answer is tried again once that has settled it. */
static void try_answer(searcher *searcher, frame *frame) {
    const game *game = searcher->game;
    uint32_t answer = frame->next_answer;
    double worth = graph_degree(game->graph, answer);
    if (worth > frame->most_answer) {
        pair next = game_next(game, frame->side, frame->next_challenge - 1, answer);
        double wanted = game_implies(game, worth, frame->most_answer);
        verdict verdict;
        if (!decide_or_open(searcher, next, wanted, frame->depth - 1, &verdict)) return;
        if (verdict.proof == FBISIM_NONE) {
            refute(searcher, frame, logic_times(game->logic, worth, verdict.lower_bound));
            return;
        }
        if (!RESERVE(searcher->job, searcher->rebuttals, searcher->rebuttal_capacity,
                     searcher->rebuttal_count + 1)) {
            return;
        }
        searcher->rebuttals[searcher->rebuttal_count++] = (rebuttal){answer, verdict.proof};
        worth = formula_times(game->logic, worth, searcher->table->proofs[verdict.proof].bound);
    }
    frame->best_answer = greater(frame->best_answer, worth);
    frame->next_answer++;
}

static void advance(searcher *searcher) {
    frame *top = &searcher->frames[searcher->frame_count - 1];
    work_add(&searcher->game->result->meter, 1);
    if (!top->has_challenge) {
        if (!next_challenge(searcher, top)) fail_depth(searcher, top);
    } else if (top->next_answer == top->walk.arcs[!top->side].end) {
        win(searcher, top);
    } else {
        try_answer(searcher, top);
    }
}

search_outcome proof_search(proof_table *table, double bound, search_limits limits) {
    const work_meter *meter = &table->game->result->meter;
    searcher searcher = {.game = table->game, .job = meter->job, .table = table};
    uint64_t start = meter->done;
    verdict verdict = {FBISIM_NONE, 1};
    bool too_costly = false;
    while (searcher.job->status == FBISIM_OK && !too_costly) {
        if (searcher.frame_count > 0) {
            advance(&searcher);
        } else if (decide_or_open(&searcher, (pair){{0, 1}}, bound, limits.depth, &verdict)) {
            break;
        }
        too_costly = meter->done - start > limits.work ||
                     proofs_size(table) + searcher.frame_count > limits.size;
    }
    memory_release(searcher.frames);
    memory_release(searcher.rebuttals);
    return (search_outcome){verdict.proof, too_costly};
}
