/* Chooses the vertices that each round signs, and decides when to stop. */
#include "core/refine/shortcuts/rounds.h"

#include "core/refine/shortcuts/round.h"

/* In signings of an average vertex: the work that the rounds get for nothing for each vertex, and
 * that the splitter loop would spend on one that moves. */
enum { FREE_WORK = 5, WORK_OF_A_MOVE = 16 };

/* The index of predecessors costs about as much as this many rounds over everything. So until it is
 * there, such rounds are tried a little longer. */
enum { INDEX_PASSES = 2, IDLE_ROUNDS = 2 };

typedef struct rounds {
    const graph *graph;
    round_state state;
    predecessors predecessors; /* made when a round first needs them */
    uint32_t idle_rounds;
    bool has_reseeded;
    bool is_a_try; /* it may well come to nothing, so it builds no index */
} rounds;

/* Signing all that are not alone streams through memory, and needs no index. That is best when much
 * has moved, and when so much less moves each time that the end is near. */
static bool should_sign_all(rounds *run, uint64_t moved_before) {
    const uint64_t moved = run->state.moved_count;
    const uint64_t open = run->graph->vertex_count - run->state.grouping.alone_count;
    const uint64_t reach = 2 * (uint64_t)run->state.signer.mean_arcs;
    if (run->predecessors.first) return moved * reach > open;
    return moved * reach * INDEX_PASSES > open ||
           (4 * moved < moved_before && (run->idle_rounds++ < IDLE_ROUNDS || run->is_a_try));
}

/* Among a million classes, some hashes do collide. Where few vertices are left to sign, one more
 * round with other hashes parts those for less than the splitter loop would take. */
static bool should_sign_again(rounds *run) {
    const uint32_t vertex_count = run->graph->vertex_count;
    if (run->has_reseeded || vertex_count - run->state.grouping.alone_count > vertex_count / 8)
        return false;
    run->has_reseeded = true;
    signer_reseed(&run->state.signer);
    return true;
}

static bool make_index(rounds *run) {
    round_state *state = &run->state;
    /* The list is lent as scratch. */
    return run->predecessors.first ||
           (!run->is_a_try && predecessors_build(state->job, run->graph, &state->grouping,
                                                 state->listed, &run->predecessors));
}

static bool refine(rounds *run, uint32_t class_limit) {
    round_state *state = &run->state;
    const grouping *grouping = &state->grouping;
    const tuning *tuning = &state->job->options.tuning;
    const uint64_t size = (uint64_t)run->graph->arc_count + run->graph->vertex_count;
    const uint64_t move_work = WORK_OF_A_MOVE * size / run->graph->vertex_count;
    const uint64_t most_work = tuning->round_limit * size;
    uint64_t allowance = FREE_WORK * size;
    uint64_t next_progress = 0;
    bool signs_all = true;
    for (uint32_t moved_before = 0; state->work < allowance && state->work < most_work;
         moved_before = state->moved_count) {
        if (state->work >= next_progress) {
            if (!job_progress(state->job, (double)grouping->class_count / class_limit))
                return false;
            next_progress = state->work + 4 * (uint64_t)tuning->progress_interval;
        }
        if (!signs_all && !make_index(run)) return false;
        round_run(state, signs_all ? NULL : &run->predecessors);
        if (grouping->class_count == run->graph->vertex_count) return true;
        if (grouping->class_count > class_limit) return false;
        if (state->moved_count == 0 && !should_sign_again(run)) return true;
        signs_all = state->moved_count == 0 || should_sign_all(run, moved_before);
        allowance += state->moved_count * move_work;
    }
    return false;
}

bool run_rounds(job *job, const signature_rule *rule, uint32_t class_limit, raw_classes *result) {
    if (class_limit == 0) return false;
    rounds run = {.graph = rule->graph, .is_a_try = class_limit < rule->graph->vertex_count};
    const bool settled = round_state_begin(job, rule, &run.state) && refine(&run, class_limit);
    grouping *grouping = &run.state.grouping;
    if (job->status == FBISIM_OK && grouping->class_count <= class_limit) {
        *result = (raw_classes){grouping->classes, grouping->class_count, grouping->state_count};
        grouping->classes = NULL;
    }
    if (job->options.tuning.work) *job->options.tuning.work += run.state.work;
    round_state_free(&run.state);
    predecessors_free(&run.predecessors);
    return settled;
}
