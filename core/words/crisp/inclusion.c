/* Lets four methods take turns at each inclusion: the search and the simulation, each forward and
 * backward. No one of them is good on all automata, and this costs a few times the best. */
#include "core/words/crisp/inclusion.h"

#include "core/words/crisp/search.h"

enum { METHOD_COUNT = 4, LESS_LIKELY = 4 };

typedef struct inclusion {
    search searches[2]; /* by way */
    simulation simulations[2];
    uint64_t spent[METHOD_COUNT]; /* the searches come first */
    bool is_settled;
} inclusion;

static bool begin_inclusion(comparison *work, cut_pair *cuts, uint32_t side, inclusion *result) {
    job *job = work->meter.job;
    for (size_t way = 0; way < 2; way++) {
        search_ground ground = {{&cuts->steppers[way][side], &cuts->steppers[way][!side]},
                                {cuts->to_go[way][side], cuts->to_go[way][!side]},
                                way == FORWARD ? cuts->twins[side] : NULL,
                                &result->simulations[way],
                                &work->longest};
        if (!simulation_begin(job, &cuts->machines[!way][side], &cuts->steppers[!way][!side],
                              &result->simulations[way]) ||
            !search_begin(job, ground, &result->searches[way]))
            return false;
    }
    return true;
}

static bool simulation_proves(const search *walk) {
    const simulation *relation = walk->ground.simulation;
    stepper *larger = walk->ground.steppers[LARGER];
    stepper_start(larger);
    for (uint32_t state = 0; state < relation->smaller->state_count; state++)
        if (relation->smaller->final[state] &&
            !open_set_meets(&larger->set, &relation->pool, relation->rows[state]))
            return false;
    return true;
}

static size_t breadth(const search *walk) {
    return walk->kept.count + walk->candidates.count;
}

/* Gives a turn to the method that has had least. The search with more open words is the less likely
 * to end, so its steps count several times. */
static bool take_turn(comparison *work, inclusion *problem) {
    size_t chosen = 0;
    for (size_t i = 1; i < METHOD_COUNT; i++)
        if (problem->spent[i] < problem->spent[chosen] &&
            (i < 2 || !simulation_is_done(&problem->simulations[i - 2])))
            chosen = i;
    const size_t way = chosen % 2;
    search *walk = &problem->searches[way];
    uint64_t steps = 0;
    if (chosen < 2) {
        steps = search_advance(walk);
        if (breadth(walk) > 2 * breadth(&problem->searches[!way]))
            problem->spent[chosen] += (LESS_LIKELY - 1) * steps;
    } else {
        steps = simulation_advance(&problem->simulations[way]);
        problem->is_settled = work->meter.job->status == FBISIM_OK &&
                              simulation_is_done(&problem->simulations[way]) &&
                              simulation_proves(walk);
    }
    problem->spent[chosen] += steps + 1;
    return effort_spend(&work->meter, steps + 1);
}

static bool settle(comparison *work, inclusion *problem, uint32_t floor) {
    word *found = &work->found;
    for (size_t way = 0; way < 2 && !problem->is_settled; way++) {
        const search *walk = &problem->searches[way];
        problem->is_settled = walk->outcome != SEARCH_GOING;
        if (walk->outcome != SEARCH_FOUND || (found->symbols && found->length <= walk->depth))
            continue;
        work->longest = walk->depth - (walk->depth > 0);
        work->degree = work->any_degree ? 0 : work->both->degrees[floor];
        return trail_spell(work->meter.job, &walk->words, walk->found, walk->depth, way == BACKWARD,
                           found);
    }
    return true;
}

static void tell_progress(const comparison *work, const inclusion *problems, uint32_t floor,
                          uint32_t longest) {
    uint32_t least = FBISIM_NONE;
    for (uint32_t side = 0; side < work->inclusion_count; side++) {
        const search *walks = problems[side].searches;
        uint32_t depth = walks[0].depth > walks[1].depth ? walks[0].depth : walks[1].depth;
        if (!problems[side].is_settled && depth < least) least = depth;
    }
    char degree[FBISIM_NUMBER_BYTES];
    fbisim_print_number(work->both->degrees[floor], degree);
    if (least == FBISIM_NONE || least == 0) return;
    effort_tell(&work->meter,
                "; so far: no word of fewer than %u symbols has a value of %s or less", least,
                degree);
    if (work->longest < longest)
        effort_tell(&work->meter, ", but a longer one has, so the answer is no");
    effort_tell(&work->meter, "; {--depth=K} asks only about words of up to K symbols");
}

bool find_word_at_cut(comparison *work, uint32_t floor) {
    const nfa *whole = &work->both->whole;
    const uint32_t longest = work->longest;
    cut_pair cuts;
    inclusion problems[2] = {0};
    bool going = cut_pair_make(work, floor, floor + 1, &cuts) &&
                 effort_spend(&work->meter, 32 * ((uint64_t)whole->state_count + whole->silent +
                                                  nfa_arc_count(whole)));
    for (uint32_t side = 0; going && side < work->inclusion_count; side++)
        going = begin_inclusion(work, &cuts, side, &problems[side]);
    for (bool is_open = true; going && is_open;) {
        is_open = false;
        for (uint32_t side = 0; going && side < work->inclusion_count; side++) {
            inclusion *problem = &problems[side];
            going = settle(work, problem, floor);
            if (!going || problem->is_settled) continue;
            going = take_turn(work, problem) && settle(work, problem, floor);
            is_open |= !problem->is_settled;
        }
    }
    if (effort_ran_out(&work->meter)) tell_progress(work, problems, floor, longest);
    for (size_t i = 0; i < 4; i++) {
        search_free(&problems[i / 2].searches[i % 2]);
        simulation_free(&problems[i / 2].simulations[i % 2]);
    }
    cut_pair_free(&cuts);
    return going;
}
