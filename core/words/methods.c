/* Under Gödel the degree is the least d for which "above d in the smaller" is not within "above d
 * in the larger", so each degree is a crisp problem. The other logics need costs. */
#include "core/words/methods.h"

#include "core/words/crisp/inclusion.h"
#include "core/words/weighted/inclusion.h"

enum { FEW_CUTS = 16, SHARE_FOR_COSTS = 4 };

/* A word's value below 1 is its degree in the larger machine: 0, or a degree that bounds one of
 * that machine's paths. */
static bool *find_cuts(const comparison *work) {
    const nfa *whole = &work->both->whole;
    bool *is_cut = ALLOCATE(work->meter.job, (size_t)whole->top_rank + 1, bool);
    if (!is_cut) return NULL;
    is_cut[0] = true;
    const uint32_t start = work->inclusion_count == 2 ? 0 : work->both->starts[1];
    for (uint32_t state = start; state < whole->state_count; state++) {
        is_cut[whole->initial[state]] = is_cut[whole->final[state]] = true;
        for (uint32_t i = whole->first[state]; i < whole->first[state + 1]; i++)
            is_cut[whole->ranks[i]] |= whole->ranks[i] <= work->prospects[whole->arcs[i].target];
    }
    return is_cut;
}

/* No word of a smaller machine has a higher rank. */
static uint32_t highest_rank(const comparison *work) {
    uint32_t highest = 0;
    for (uint32_t state = 0; state < work->both->starts[work->inclusion_count]; state++) {
        uint32_t initial = work->both->whole.initial[state];
        uint32_t rank = initial < work->prospects[state] ? initial : work->prospects[state];
        if (rank > highest) highest = rank;
    }
    return highest;
}

static bool is_finished(const comparison *work) {
    return work->found.symbols && (!work->any_degree || work->found.length == 0);
}

/* With many degrees, one search by costs may be quicker than all the cuts. So after a few it gets a
 * share of the time that the rest would take. */
static bool find_word_by_cuts(comparison *work, cost_scale *scale, uint32_t floor) {
    const uint32_t large = work->meter.job->options.tuning.large_size;
    const uint32_t few = large < FEW_CUTS ? large : FEW_CUTS;
    const uint32_t end = highest_rank(work);
    bool *is_cut = find_cuts(work);
    uint32_t count = 0;
    for (uint32_t rank = floor; is_cut && rank < end; rank++)
        count += is_cut[rank];
    bool going = is_cut;
    bool is_settled = false;
    for (uint32_t tried = 0; going && !is_settled && floor < end; floor++) {
        if (!is_cut[floor]) continue;
        going = find_word_at_cut(work, floor);
        is_settled = is_finished(work);
        if (!going || is_settled || ++tried != few || count < 2 * few) continue;
        const uint64_t each = work->meter.spent / few / SHARE_FOR_COSTS + 1;
        const uint64_t most = work->meter.limit / 2;
        const uint64_t patience = count - few < most / each ? each * (count - few) : most;
        going = find_word_by_costs(work, scale, patience, &is_settled);
    }
    memory_release(is_cut);
    return going;
}

bool find_worst_word(comparison *work, cost_scale *scale) {
    job *job = work->meter.job;
    const nfa *whole = &work->both->whole;
    /* Where all degrees are 1, the logics agree. */
    const bool by_cuts = scale->logic == FBISIM_GODEL || whole->top_rank == 1;
    work->degree = 1;
    work->prospects = nfa_prospects(job, whole);
    if (!work->prospects || !job_phase(job, "refining") ||
        !nfa_bisimulation(job, whole, work->prospects, !by_cuts, &work->alike))
        return false;
    const uint32_t floor = comparison_safe_rank(work);
    if (!job_phase(job, "searching")) return false;
    if (floor == whole->top_rank) return true;
    if (by_cuts) return find_word_by_cuts(work, scale, floor);
    /* A product is 0 only if a factor is, so the words of value 0 are a crisp matter. */
    if (scale->logic == FBISIM_PRODUCT && floor == 0 && !find_word_at_cut(work, 0)) return false;
    if (scale->logic == FBISIM_PRODUCT && work->longest == FBISIM_NONE)
        work->meter = effort_begin(job, ENDLESS_WORK_LIMIT);
    bool is_settled = is_finished(work);
    return is_settled || find_word_by_costs(work, scale, UINT64_MAX, &is_settled);
}
