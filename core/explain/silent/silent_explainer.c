/* Any attack without an answer is a true reason, but it may lead round in a circle. So this
 * explores the pairs near the two, breadth first and within a budget, and takes the attack that
 * ends soonest against the answer that lasts longest. */
#include "core/explain/silent/silent_explainer.h"

#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/explain/label_walk.h"
#include "core/explain/silent/moves.h"
#include "core/silent/clusters.h"

enum { PAIR_ROOM = 4096, SLOT_COUNT = 2 * PAIR_ROOM, OPTION_ROOM = 4096, PAIR_OPTIONS = 16 };
enum { ENDLESS = PAIR_ROOM, BUDGET_UNITS = 64 };

/* Pair 0 stands for none, and for those that there was no room for. */
typedef struct pair {
    uint32_t ends[2]; /* the one from x's side first */
    uint32_t length;  /* of the shortest reason that is known, or ENDLESS */
    span options;
    bool is_explored, is_told;
} pair;

/* An attack, by its side and its turn among that side's, and the pairs that its answers fail on. */
typedef struct option {
    uint32_t side, turn, answer_count;
    uint16_t next[MOST_ANSWERS][2];
} option;

typedef struct explainer {
    silent_game game;
    pair pairs[PAIR_ROOM];
    uint16_t slots[SLOT_COUNT];
    option options[OPTION_ROOM + PAIR_OPTIONS * MOST_REASON_STEPS];
    uint32_t pair_count, option_count;
    /* With divergence: the classes above one level, and the rank of a silent cycle in each. */
    uint32_t level, *classes, *cycle_ranks;
    /* For a visit. */
    uint32_t at, side, turn, answer, way;
    reason_step step;
} explainer;

static uint16_t find_pair(explainer *work, uint32_t one, uint32_t other) {
    size_t slot = hash_mix((uint64_t)one << 32 | other, HASH_MULTIPLIER) % SLOT_COUNT;
    for (; work->slots[slot]; slot = (slot + 1) % SLOT_COUNT) {
        const pair *own = &work->pairs[work->slots[slot]];
        if (own->ends[0] == one && own->ends[1] == other) return work->slots[slot];
    }
    if (work->pair_count == PAIR_ROOM) return 0;
    work->pairs[work->pair_count] = (pair){{one, other}, ENDLESS};
    return work->slots[slot] = (uint16_t)work->pair_count++;
}

static uint32_t side_count(const explainer *work) {
    return work->game.tree ? 2 : 1;
}

/* These two return the side that has more, or FBISIM_NONE, and fill in the step. */
static uint32_t compare_labels(explainer *work, const uint32_t ends[2]) {
    const graph *graph = work->game.graph;
    uint32_t level = silent_likeness(&work->game, ends[0], ends[1]);
    for (label_walk walk = walk_labels(graph, ends[0], ends[1], false); next_label(graph, &walk);) {
        uint32_t ranks[2] = {vertex_label_rank(graph, walk.arcs[0]),
                             vertex_label_rank(graph, walk.arcs[1])};
        uint32_t side = ranks[1] > ranks[0];
        if (ranks[0] == ranks[1] || side >= side_count(work) ||
            (ranks[!side] > level && !work->game.is_crisp))
            continue;
        work->step = (reason_step){walk.label, .target = FBISIM_NONE, .answer = FBISIM_NONE,
                                   .degree = graph->degrees[ranks[side]],
                                   .answer_degree = graph->degrees[ranks[!side]]};
        return side;
    }
    return FBISIM_NONE;
}

static uint32_t compare_divergence(explainer *work, const uint32_t ends[2]) {
    const silent_game *game = &work->game;
    const fbisim_partition *partition = game->result->partition;
    if (!work->classes) return FBISIM_NONE;
    uint32_t level = silent_likeness(game, ends[0], ends[1]);
    if (!work->cycle_ranks || level != work->level) {
        memory_release(work->cycle_ranks);
        uint32_t count = ordering_classes(&partition->listed.ordering, level + 1, work->classes);
        work->cycle_ranks = silent_cycle_ranks(game->result->job, game->graph,
                                               partition->view.silent_label, work->classes, count);
        work->level = level;
        work_add(&game->result->meter, game->graph->arc_count);
        if (!work->cycle_ranks) return FBISIM_NONE;
    }
    uint32_t ranks[2] = {work->cycle_ranks[work->classes[ends[0]]],
                         work->cycle_ranks[work->classes[ends[1]]]};
    uint32_t side = ranks[1] > ranks[0];
    uint32_t lower = game->is_crisp ? ranks[!side] : level;
    if (ranks[side] <= lower || ranks[!side] > lower) return FBISIM_NONE;
    work->step = (reason_step){partition->view.silent_label,
                               .target = FBISIM_NONE,
                               .answer = FBISIM_NONE,
                               .degree = game->graph->degrees[ranks[side]],
                               .answer_degree = game->graph->degrees[lower],
                               .silent.diverges = true};
    return side;
}

/* Once a pair has its share of options, only one that ends the reason is taken, as the last. */
static bool add_option(void *context, const silent_attack *attack) {
    explainer *work = context;
    pair *own = &work->pairs[work->at];
    option added = {work->side, work->turn++, attack->is_final ? 0 : attack->answer_count};
    if (!attack->is_final && work->option_count - own->options.start >= PAIR_OPTIONS - 1)
        return work->game.result->meter.done <
               BUDGET_UNITS * (uint64_t)work->game.result->job->options.tuning.explain_budget;
    for (uint32_t answer = 0; answer < added.answer_count; answer++) {
        for (uint32_t way = 0; way < 2; way++) {
            const uint32_t *ends = attack->unlike[answer][way];
            if (ends[1] != FBISIM_NONE)
                added.next[answer][way] = find_pair(work, ends[work->side], ends[!work->side]);
        }
    }
    work->options[work->option_count++] = added;
    if (attack->is_final) own->length = 1;
    return !attack->is_final;
}

static void explore(explainer *work, uint32_t number) {
    pair *own = &work->pairs[work->at = number];
    if (own->is_explored) return;
    own->is_explored = true;
    own->options.start = work->option_count;
    if (compare_labels(work, own->ends) != FBISIM_NONE) own->length = 1;
    for (work->side = 0; work->side < side_count(work) && own->length > 1; work->side++) {
        work->turn = 0;
        each_attack(&work->game, own->ends[work->side], own->ends[!work->side], add_option, work);
    }
    own->options.end = work->option_count;
    if (own->length > 1 && compare_divergence(work, own->ends) != FBISIM_NONE) own->length = 1;
}

/* A pair that has been told, or has no number, is worse than one of which nothing is known. */
static uint32_t cost_of(const explainer *work, uint32_t number) {
    return number == 0 || work->pairs[number].is_told ? ENDLESS + 1 : work->pairs[number].length;
}

/* The steps that follow an option. Stores the answer that lasts longest, and its way to fail. */
static uint32_t length_after(const explainer *work, const option *own, uint32_t choice[2]) {
    uint32_t longest = 0;
    choice[0] = choice[1] = 0;
    for (uint32_t answer = 0; answer < own->answer_count; answer++) {
        uint32_t way = cost_of(work, own->next[answer][1]) < cost_of(work, own->next[answer][0]);
        if (cost_of(work, own->next[answer][way]) <= longest) continue;
        longest = cost_of(work, own->next[answer][way]);
        choice[0] = answer;
        choice[1] = way;
    }
    return longest;
}

/* Later pairs lie further on, so one pass from the back settles most lengths. */
static void measure(explainer *work) {
    for (bool changed = true; changed;) {
        changed = false;
        for (pair *own = work->pairs + work->pair_count; --own > work->pairs;) {
            for (uint32_t index = own->options.start; index < own->options.end; index++) {
                uint32_t length = 1 + length_after(work, &work->options[index], (uint32_t[2]){0});
                changed |= length < own->length;
                if (length < own->length) own->length = length;
            }
        }
    }
}

static void look_ahead(explainer *work) {
    const explanation *result = work->game.result;
    uint64_t budget = BUDGET_UNITS * (uint64_t)result->job->options.tuning.explain_budget;
    for (uint32_t next = 1; next < work->pair_count && work->pairs[1].length == ENDLESS &&
                            work->option_count + PAIR_OPTIONS <= OPTION_ROOM &&
                            result->meter.done < budget && result->job->status == FBISIM_OK;
         next++) {
        explore(work, next);
        if ((next & (next - 1)) == 0) measure(work);
    }
    measure(work);
}

static silent_walk walk_to(const silent_paths *paths, uint32_t end) {
    silent_walk walk = {.end = end};
    for (uint32_t own = end; paths->parents[own] != FBISIM_NONE; own = paths->parents[own]) {
        for (uint32_t place = SHOWN_STOPS - 1; place > 0; place--)
            walk.stops[place] = walk.stops[place - 1];
        walk.stops[0] = own;
        walk.length++;
    }
    return walk;
}

static bool copy_attack(void *context, const silent_attack *attack) {
    explainer *work = context;
    const silent_game *game = &work->game;
    if (work->turn-- > 0) return true;
    reason_step *step = &work->step;
    *step = (reason_step){attack->label, .target = attack->target, .answer = FBISIM_NONE,
                          .degree = game->graph->degrees[attack->rank]};
    step->silent = (silent_part){true, .lead = walk_to(&game->attacks, attack->from),
                                 .middle = FBISIM_NONE, .stray = FBISIM_NONE};
    if (attack->answer_count == 0) return false;
    const silent_answer *answer = &attack->answers[work->answer];
    step->answer = answer->target;
    step->answer_degree = game->graph->degrees[answer->worth.rank];
    step->silent.answer_lead = walk_to(&game->defences, answer->from);
    step->silent.middle = answer->middle;
    if (answer->middle != FBISIM_NONE && answer->middle != answer->target)
        step->silent.answer_tail = walk_to(&game->tails, answer->target);
    if (work->way == 1) step->silent.stray = attack->unlike[work->answer][1][1];
    return false;
}

/* Adds the step for a pair, and returns the next pair, or 0. */
static uint32_t tell(explainer *work, uint32_t number) {
    reason *told = &work->game.result->reason;
    pair *own = &work->pairs[number];
    explore(work, number);
    own->is_told = true;
    const option *best = NULL;
    uint32_t shortest = UINT32_MAX;
    for (uint32_t index = own->options.start; index < own->options.end; index++) {
        uint32_t choice[2];
        uint32_t length = length_after(work, &work->options[index], choice);
        if (length >= shortest) continue;
        shortest = length;
        best = &work->options[index];
        work->answer = choice[0];
        work->way = choice[1];
    }
    uint32_t side = compare_labels(work, own->ends);
    if (side == FBISIM_NONE && shortest > 0) side = compare_divergence(work, own->ends);
    told->complete = side != FBISIM_NONE || shortest == 0;
    if (side == FBISIM_NONE && best) {
        side = best->side;
        work->turn = best->turn;
        each_attack(&work->game, own->ends[side], own->ends[!side], copy_attack, work);
    }
    if (side == FBISIM_NONE) return 0; /* the job has failed */
    work->step.vertex = own->ends[side];
    work->step.other = own->ends[!side];
    told->steps[told->count++] = work->step;
    return told->complete || shortest > ENDLESS ? 0 : best->next[work->answer][work->way];
}

bool explain_silent_steps(explanation *result) {
    job *job = result->job;
    explainer *work = ALLOCATE(job, 1, explainer);
    if (!work) return false;
    if (question_has(&result->partition->plan.question, FBISIM_DIVERGENCE))
        work->classes = ALLOCATE(job, result->partition->view.graph.vertex_count, uint32_t);
    if (silent_game_begin(result, &work->game)) {
        work->pair_count = 1;
        uint32_t next = find_pair(work, result->ends[0], result->ends[1]);
        look_ahead(work);
        while (next && result->reason.count < MOST_REASON_STEPS && job->status == FBISIM_OK)
            next = tell(work, next);
    }
    silent_game_free(&work->game);
    memory_release(work->classes);
    memory_release(work->cycle_ranks);
    memory_release(work);
    return job->status == FBISIM_OK;
}
