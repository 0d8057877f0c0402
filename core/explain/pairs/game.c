/* Sets up the game of two vertices, and looks its pairs up in the matrix. */
#include "core/explain/pairs/game.h"

#include "core/base/memory.h"

/* Merging crisp-bisimilar vertices is sound in every logic. Without it, a hub with many equal
 * neighbours would make far more pairs than the matrix has. */
static bool merge_copies(game *game) {
    explanation *result = game->result;
    const fbisim_partition *partition = result->partition;
    plan crisp = {.question = {.depth = FBISIM_NONE,
                               .flags = FBISIM_CRISP,
                               .discount = 1,
                               .features = partition->plan.question.features},
                  .solver = SOLVER_TREES,
                  .sound = partition->plan.sound};
    solution classes;
    bool done = solve(result->job, &crisp, &partition->view, NULL, &classes) &&
                neighbourhood_begin(result->job, &partition->view, &classes.tree, result->ends,
                                    &game->near);
    solution_free(&classes);
    return done;
}

/* The matrix may hold only what each of the two reaches, so this walks from one of them. */
static bool find_members(game *game, uint32_t side) {
    job *job = game->result->job;
    const neighbourhood *near = &game->near;
    const graph *whole = &near->view->graph;
    uint32_t *members = game->members[side] = ALLOCATE(job, near->count, uint32_t);
    uint32_t *queue = ALLOCATE(job, near->count, uint32_t);
    bool done = members && queue;
    for (uint32_t i = 0; done && i < near->count; i++)
        members[i] = FBISIM_NONE;
    if (done) queue[0] = members[side] = near->ends[side];
    for (uint32_t next = 0, count = 1; done && next < count; next++) {
        uint32_t end = first_arc_from(whole, queue[next], whole->step_label_count);
        for (uint32_t i = whole->first[queue[next]]; i < end; i++) {
            uint32_t target = whole->arcs[i].target;
            uint32_t *member = &members[near->numbers[near->classes[target]] - 1];
            if (*member == FBISIM_NONE) queue[count++] = *member = target;
        }
    }
    memory_release(queue);
    return done;
}

static bool is_within(vertex_range range, uint32_t vertex) {
    return vertex >= range.start && vertex < range.end;
}

bool game_begin(explanation *result, game *game) {
    const question *question = &result->partition->plan.question;
    const solution *solution = &result->partition->solution;
    bool crisp = question_has(question, FBISIM_CRISP);
    *game = (struct game){.result = result,
                          .graph = &game->near.graph,
                          .logic = crisp ? FBISIM_GODEL : question->logic,
                          .crisp = crisp,
                          .transposed = !is_within(solution->rows, result->ends[0]) ||
                                        !is_within(solution->columns, result->ends[1])};
    return merge_copies(game) && job_phase(result->job, "explaining") &&
           neighbourhood_build(&game->near, question->depth, false) &&
           (question->depth != FBISIM_NONE || (find_members(game, 0) && find_members(game, 1)));
}

void game_free(game *game) {
    neighbourhood_free(&game->near);
    memory_release(game->members[0]);
    memory_release(game->members[1]);
    pair_matrix_free(game->ahead);
}

bool game_allows(const game *game, uint32_t label, uint32_t side) {
    label_kind kind = game->near.view->labels[label - 1].kind;
    return plan_answers(&game->result->partition->plan, kind) & (side == 0 ? Y_ANSWERS : X_ANSWERS);
}

bool game_look_ahead(game *game, pair pair, uint32_t depth) {
    job *job = game->result->job;
    const plan *plan = &game->result->partition->plan;
    question asked = plan->question;
    asked.depth = depth;
    uint8_t *answers = ALLOCATE(job, game->graph->label_count, uint8_t);
    for (uint32_t label = 1; answers && label < game->graph->label_count; label++)
        answers[label] = plan_answers(plan, game->near.view->labels[label - 1].kind);
    pairs_problem problem = {game->graph,
                             &asked,
                             answers,
                             {pair.at[0], pair.at[0] + 1},
                             {pair.at[1], pair.at[1] + 1},
                             .with_successors = true};
    pair_matrix_free(game->ahead);
    game->ahead = answers ? pairs_solve(job, &problem) : NULL;
    memory_release(answers);
    return game->ahead;
}

double game_degree(const game *game, pair pair) {
    const fbisim_partition *partition = game->result->partition;
    if (game->ahead)
        return discounted(partition->plan.question.discount,
                          pair_matrix_degree(game->ahead, pair.at[0], pair.at[1]));
    bool turned = game->transposed;
    double degree =
        pair_matrix_degree(partition->solution.matrix, game->members[turned][pair.at[turned]],
                           game->members[!turned][pair.at[!turned]]);
    return discounted(partition->plan.question.discount, degree);
}

move game_worst_label(const game *game, pair pair) {
    const graph *graph = game->graph;
    move worst = {.value = 1};
    label_walk walk = walk_labels(graph, pair.at[0], pair.at[1], false);
    while (worst.value > 0 && next_label(graph, &walk)) {
        work_add(&game->result->meter, 1);
        uint32_t side =
            vertex_label_rank(graph, walk.arcs[1]) > vertex_label_rank(graph, walk.arcs[0]);
        uint32_t answer_rank = vertex_label_rank(graph, walk.arcs[!side]);
        uint32_t challenge = walk.arcs[side].start;
        double value =
            game_implies(game, graph_degree(graph, challenge), graph->degrees[answer_rank]);
        if (value >= worst.value || !game_allows(game, walk.label, side)) continue;
        worst = (move){side, challenge, answer_rank ? walk.arcs[!side].start : FBISIM_NONE, value};
    }
    return worst;
}

bool game_tell(const game *game, move move, bool ends) {
    const graph *graph = game->graph;
    arc challenge = graph->arcs[move.challenge];
    bool is_step = challenge.label < graph->step_label_count;
    bool answered = move.answer != FBISIM_NONE;
    reason_step step = {
        .label = challenge.label,
        .target = is_step ? challenge.target : FBISIM_NONE,
        .answer = is_step && answered ? graph->arcs[move.answer].target : FBISIM_NONE,
        .degree = graph_degree(graph, move.challenge),
        .answer_degree = answered ? graph_degree(graph, move.answer) : 0,
    };
    return reason_add(&game->result->reason, &game->near, move.side, step, ends);
}
