/* Cuts two automata at a degree. */
#include "core/words/cut_pair.h"

#include "core/base/memory.h"

static bool find_twins(job *job, uint32_t class_count, uint32_t *const numbers[2], cut_pair *cuts) {
    for (size_t side = 0; side < 2; side++) {
        cuts->twins[side] = ALLOCATE(job, cuts->machines[FORWARD][side].state_count, uint32_t);
        if (!cuts->twins[side]) return false;
        for (uint32_t i = 0; i < class_count; i++)
            if (numbers[side][i] != FBISIM_NONE)
                cuts->twins[side][numbers[side][i]] = numbers[!side][i];
    }
    return true;
}

bool cut_pair_make(const comparison *work, uint32_t floor, uint32_t alike, cut_pair *result) {
    job *job = work->meter.job;
    const automata *both = work->both;
    const size_t states = both->whole.state_count;
    *result = (cut_pair){0};
    uint32_t *classes = ALLOCATE(job, 3 * states, uint32_t);
    if (!classes) return false;
    uint32_t *const numbers[2] = {classes + states, classes + 2 * states};
    const uint32_t class_count = ordering_classes(&work->alike, alike, classes);
    bool done = true;
    for (size_t side = 0; done && side < 2; side++) {
        nfa_part part = {both->starts[side], both->starts[side + 1], floor, work->prospects,
                         classes};
        done =
            nfa_cut(job, &both->whole, part, numbers[side], &result->machines[FORWARD][side]) &&
            nfa_reverse(job, &result->machines[FORWARD][side], &result->machines[BACKWARD][side]);
        for (size_t way = 0; done && way < 2; way++) {
            result->to_go[way][side] = nfa_distances(job, &result->machines[!way][side]);
            done = stepper_begin(job, &result->machines[way][side], &result->steppers[way][side]);
        }
    }
    done = done && find_twins(job, class_count, numbers, result);
    memory_release(classes);
    return done;
}

void cut_pair_free(cut_pair *cuts) {
    for (size_t side = 0; side < 2; side++) {
        for (size_t way = 0; way < 2; way++) {
            nfa_free(&cuts->machines[way][side]);
            stepper_free(&cuts->steppers[way][side]);
            memory_release(cuts->to_go[way][side]);
        }
        memory_release(cuts->twins[side]);
    }
}

static uint32_t lesser(uint32_t one, uint32_t other) {
    return one < other ? one : other;
}

/* An initial state's best match in the other model lies to its left in the ordering or to its
 * right, and the least gap on the way bounds it. */
uint32_t comparison_safe_rank(const comparison *work) {
    const nfa *whole = &work->both->whole;
    const ordering *alike = &work->alike;
    uint32_t *from_left = ALLOCATE(work->meter.job, alike->count, uint32_t);
    uint32_t safe = from_left ? whole->top_rank : 0;
    for (uint32_t pass = 0; from_left && pass < 2; pass++) {
        uint32_t best[2] = {0, 0};
        for (uint32_t step = 0; step < alike->count; step++) {
            const uint32_t at = pass ? alike->count - 1 - step : step;
            const uint32_t state = alike->order[at];
            const uint32_t side = state >= work->both->starts[1];
            const uint32_t gap = step ? alike->gaps[at + pass] : 0;
            best[0] = lesser(best[0], gap);
            best[1] = lesser(best[1], gap);
            if (whole->initial[state] > best[side]) best[side] = whole->initial[state];
            if (best[!side] > from_left[at]) from_left[at] = best[!side];
            if (pass && side < work->inclusion_count && work->prospects[state] &&
                from_left[at] < whole->initial[state])
                safe = lesser(safe, from_left[at]);
        }
    }
    memory_release(from_left);
    return safe;
}
