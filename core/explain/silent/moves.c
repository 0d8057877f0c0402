/* Lists the attacks at a pair, one for each label and class, with their best answers. */
#include "core/explain/silent/moves.h"

#include "core/base/memory.h"

uint32_t silent_likeness(const silent_game *game, uint32_t x, uint32_t y) {
    const fbisim_partition *partition = game->result->partition;
    if (!game->tree)
        return graph_rank_at_least(game->graph,
                                   pair_matrix_degree(partition->solution.matrix, x, y));
    if (x == y) return game->graph->top_rank;
    const uint32_t *positions = game->tree->positions;
    return range_minimum_between(&game->tree->least_gap, positions[x], positions[y]);
}

static uint32_t like_attacker(void *context, uint32_t vertex) {
    const silent_game *game = context;
    return silent_likeness(game, game->attacker, vertex);
}

bool silent_game_begin(explanation *result, silent_game *game) {
    job *job = result->job;
    const fbisim_partition *partition = result->partition;
    const view *view = &partition->view;
    *game = (silent_game){result, &view->graph,
                          .is_crisp = question_has(&partition->plan.question, FBISIM_CRISP)};
    paths_begin(job, game->graph, view->silent_label, &game->attacks);
    paths_begin(job, game->graph, view->silent_label, &game->defences);
    if (partition->solution.matrix)
        return paths_begin(job, game->graph, view->silent_label, &game->tails);
    game->attacks.cap = game->defences.cap = like_attacker;
    game->attacks.context = game->defences.context = game;
    game->tree = partition_tree(job, partition);
    game->leaves = ALLOCATE(job, game->graph->vertex_count, uint32_t);
    const ordering *all = &partition->solution.tree.ordering;
    for (uint32_t position = 0, leaf = 0; game->leaves && position < all->count; position++) {
        leaf += all->gaps[position] < game->graph->top_rank;
        game->leaves[all->order[position]] = leaf;
    }
    return game->leaves;
}

void silent_game_free(silent_game *game) {
    paths_free(&game->attacks);
    paths_free(&game->defences);
    paths_free(&game->tails);
    memory_release(game->attack_arcs.keys);
    memory_release(game->attack_arcs.places);
    memory_release(game->defence_arcs.keys);
    memory_release(game->defence_arcs.places);
    memory_release(game->answers);
    memory_release(game->leaves);
}

static uint32_t class_of(const silent_game *game, uint32_t vertex, bool attacks) {
    const pair_matrix *matrix = game->result->partition->solution.matrix;
    if (game->tree) return game->leaves[vertex];
    return attacks ? pair_matrix_row_class(matrix, vertex)
                   : pair_matrix_column_class(matrix, vertex);
}

static bool search(silent_game *game, silent_paths *paths) {
    paths->work = 0;
    paths_search(paths);
    work_add(&game->result->meter, paths->work);
    return game->result->job->status == FBISIM_OK;
}

/* Searches from a vertex, and lists the steps at the end of each path whose value is `least` or
 * more. */
static bool list_arcs(silent_game *game, uint32_t vertex, uint32_t least, bool attacks) {
    const graph *graph = game->graph;
    job *job = game->result->job;
    silent_paths *paths = attacks ? &game->attacks : &game->defences;
    arc_list *list = attacks ? &game->attack_arcs : &game->defence_arcs;
    paths_clear(paths);
    paths_start_at(paths, vertex, (path_worth){graph->top_rank, graph->top_rank});
    if (!search(game, paths)) return false;
    list->count = 0;
    for (uint32_t next = 0; next < paths->reached_count; next++) {
        uint32_t source = paths->reached[next];
        if (paths->worths[source].value < least) break;
        size_t room = list->count + graph->first[source + 1] - graph->first[source];
        if (!RESERVE(job, list->keys, list->key_capacity, room) ||
            !RESERVE(job, list->places, list->place_capacity, room))
            return false;
        for (uint32_t index = graph->first[source]; index < graph->first[source + 1]; index++) {
            arc step = graph->arcs[index];
            if (step.label >= graph->step_label_count) break;
            list->keys[list->count] =
                (uint64_t)step.label << 32 | class_of(game, step.target, attacks);
            list->places[list->count++] = (uint64_t)next << 32 | index;
        }
    }
    sort_keys(list->keys, list->places, list->count);
    return true;
}

/* Takes the run of equal keys at `*cursor`, and returns its best path and arc, or the nearest. */
static silent_answer take_best(const silent_game *game, bool attacks, size_t *cursor) {
    const silent_paths *paths = attacks ? &game->attacks : &game->defences;
    const arc_list *list = attacks ? &game->attack_arcs : &game->defence_arcs;
    silent_answer best = {0};
    uint64_t best_place = 0;
    for (uint64_t key = list->keys[*cursor]; *cursor < list->count && list->keys[*cursor] == key;
         ++*cursor) {
        uint64_t place = list->places[*cursor];
        uint32_t source = paths->reached[place >> 32];
        path_worth worth =
            worth_within(paths->worths[source], graph_rank(game->graph, (uint32_t)place));
        if (!is_worth_more(worth, best.worth) &&
            (is_worth_more(best.worth, worth) || place > best_place))
            continue;
        uint32_t target = game->graph->arcs[(uint32_t)place].target;
        best = (silent_answer){source, target, target, worth};
        best_place = place;
    }
    return best;
}

static void add_answer(silent_game *game, silent_answer answer) {
    if (RESERVE(game->result->job, game->answers, game->answer_capacity, game->answer_count + 1))
        game->answers[game->answer_count++] = answer;
}

/* In a simulation, each answer goes on along silent paths. Those answers are listed by their
 * targets alone. */
static void add_tails(silent_game *game) {
    silent_paths *tails = &game->tails;
    size_t count = game->answer_count;
    paths_clear(tails);
    for (size_t index = 0; index < count; index++)
        paths_start_at(tails, game->answers[index].target, game->answers[index].worth);
    if (!search(game, tails)) return;
    for (uint32_t next = 0; next < tails->reached_count; next++) {
        uint32_t vertex = tails->reached[next];
        if (tails->parents[vertex] != FBISIM_NONE)
            add_answer(game,
                       (silent_answer){FBISIM_NONE, FBISIM_NONE, vertex, tails->worths[vertex]});
    }
}

/* `*cursor` moves through the defender's arcs, as labels rise. */
static void list_answers(silent_game *game, uint32_t label, size_t *cursor) {
    const arc_list *list = &game->defence_arcs;
    const silent_paths *paths = &game->defences;
    game->answer_count = 0;
    while (*cursor < list->count && list->keys[*cursor] >> 32 < label)
        ++*cursor;
    bool is_silent = label == paths->silent;
    while ((game->tree || !is_silent) && *cursor < list->count &&
           list->keys[*cursor] >> 32 == label)
        add_answer(game, take_best(game, false, cursor));
    uint32_t stays = !is_silent ? 0 : game->tree ? 1 : paths->reached_count;
    for (const uint32_t *own = paths->reached; own < paths->reached + stays; own++)
        add_answer(game, (silent_answer){*own, FBISIM_NONE, *own, paths->worths[*own]});
    if (!game->tree && !is_silent) add_tails(game);
}

/* Fills in the arc of an answer that add_tails has listed. */
static void find_arc_of(const silent_game *game, silent_answer *answer) {
    if (answer->from != FBISIM_NONE) return;
    answer->middle = answer->target;
    while (game->tails.parents[answer->middle] != FBISIM_NONE)
        answer->middle = game->tails.parents[answer->middle];
    const silent_answer *first = game->answers;
    while (first->middle != answer->middle)
        first++;
    answer->from = first->from;
}

static void find_unlike(const silent_game *game, silent_attack *attack, uint32_t value) {
    for (uint32_t index = 0; index < attack->answer_count; index++) {
        silent_answer *answer = &attack->answers[index];
        uint32_t(*unlike)[2] = attack->unlike[index];
        find_arc_of(game, answer);
        bool at_end = silent_likeness(game, attack->target, answer->target) <= value;
        unlike[0][0] = attack->target;
        unlike[0][1] = at_end ? answer->target : FBISIM_NONE;
        unlike[1][0] = attack->from;
        unlike[1][1] = FBISIM_NONE;
        const uint32_t *parents = game->defences.parents;
        for (uint32_t own = answer->from; game->tree && parents[own] != FBISIM_NONE;
             own = parents[own]) {
            if (silent_likeness(game, game->attacker, own) <= value) unlike[1][1] = own;
            work_add(&game->result->meter, 1);
        }
    }
}

/* Returns whether no answer is good enough. A good one most likely stands near `start`. */
static bool find_best_answers(const silent_game *game, uint32_t need, size_t start,
                              silent_attack *attack) {
    path_worth best = {0};
    for (size_t step = 0; step < game->answer_count; step++) {
        const silent_answer *answer = &game->answers[(start + step) % game->answer_count];
        uint32_t alike = silent_likeness(game, attack->target, answer->target);
        path_worth worth = {answer->worth.rank < need ? answer->worth.rank : need,
                            answer->worth.value < alike ? answer->worth.value : alike};
        work_add(&game->result->meter, 1);
        if (worth.value >= need) return false;
        if (is_worth_more(worth, best)) attack->answer_count = 0;
        if (is_worth_more(best, worth) || attack->answer_count == MOST_ANSWERS) continue;
        best = worth;
        attack->answers[attack->answer_count++] = *answer;
    }
    attack->is_final = best.rank < need;
    find_unlike(game, attack, best.value);
    return true;
}

/* A silent step that changes nothing is part of other attacks. In a simulation that is every one,
 * unless it leads to a vertex label, or the question is crisp and stronger edges may follow. */
static bool is_idle(const silent_game *game, const silent_attack *attack, uint32_t level) {
    if (attack->label != game->attacks.silent) return false;
    if (game->tree) return silent_likeness(game, game->attacker, attack->target) > level;
    const graph *graph = game->graph;
    if (game->is_crisp && attack->rank < graph->top_rank) return false;
    uint32_t end = graph->first[attack->target + 1];
    return end == graph->first[attack->target] ||
           graph->arcs[end - 1].label < graph->step_label_count;
}

void each_attack(silent_game *game, uint32_t x, uint32_t y,
                 bool (*visit)(void *context, const silent_attack *attack), void *context) {
    const arc_list *list = &game->attack_arcs;
    uint32_t level = silent_likeness(game, x, y);
    game->attacker = x;
    if (!list_arcs(game, x, level + 1, true) || !list_arcs(game, y, 0, false)) return;
    uint32_t label = FBISIM_NONE;
    size_t near = 0;
    for (size_t cursor = 0, defence_cursor = 0;
         cursor < list->count && game->result->job->status == FBISIM_OK;) {
        uint64_t key = list->keys[cursor];
        silent_answer own = take_best(game, true, &cursor);
        silent_attack attack = {(uint32_t)(key >> 32), own.from, own.target, own.worth.rank};
        if (attack.rank <= level || is_idle(game, &attack, level)) continue;
        if (attack.label != label) {
            list_answers(game, label = attack.label, &defence_cursor);
            near = 0;
        }
        while (game->tree && near + 1 < game->answer_count &&
               game->leaves[game->answers[near + 1].target] <= (uint32_t)key)
            near++;
        if (game->result->job->status == FBISIM_OK &&
            find_best_answers(game, game->is_crisp ? attack.rank : level + 1, near, &attack) &&
            !visit(context, &attack))
            return;
    }
}
