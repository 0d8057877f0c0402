/* The search with antichains. */
#include "core/words/crisp/search.h"

#include "core/words/effort.h"

enum { GROUP_STEPS = 40 };

/* Drops from the smaller stepper's set the states whose pairs with the larger's set, of `size`
 * states, are needless. Returns the fewest symbols that any other has to go, or FBISIM_NONE. */
static uint32_t sift(search *walk, uint32_t size) {
    const search_ground *ground = &walk->ground;
    const simulation *relation = simulation_is_done(ground->simulation) ? ground->simulation : NULL;
    open_set *states = &ground->steppers[SMALLER]->set;
    const open_set *set = &ground->steppers[LARGER]->set;
    uint32_t nearest = FBISIM_NONE;
    antichains_ask(&walk->seen, set, size);
    FOR_EACH_STATE(state, states) {
        uint32_t to_go = ground->to_go[SMALLER][state];
        uint32_t twin = ground->twins ? ground->twins[state] : FBISIM_NONE;
        walk->seen.work += 4 + (relation ? relation->rows[state].count / 2 : 0);
        if ((uint64_t)walk->depth + to_go > *ground->longest ||
            (twin != FBISIM_NONE && open_set_has(set, twin)) ||
            (relation && open_set_meets(set, &relation->pool, relation->rows[state])) ||
            antichains_cover(&walk->seen, state))
            states->bits[state / PIECE_BITS] &= ~(UINT64_C(1) << state % PIECE_BITS);
        else if (to_go < nearest)
            nearest = to_go;
    }
    return nearest;
}

/* Takes the two steppers' sets as those of a word. */
static bool propose(search *walk, word_end end) {
    stepper *const *steppers = walk->ground.steppers;
    group_list *list = &walk->candidates;
    walk->seen.work += GROUP_STEPS;
    if (stepper_accepts(steppers[SMALLER]) && !stepper_accepts(steppers[LARGER])) {
        walk->outcome = SEARCH_FOUND;
        walk->found = end;
        return false;
    }
    /* Most candidates are needless, so they may not take much more memory than what is kept. */
    uint32_t size = open_set_size(&steppers[LARGER]->set);
    size_t allowed = walk->seen.pool.count + 16 * (size_t)walk->job->options.tuning.large_size;
    if (list->pool.count > allowed && sift(walk, size) == FBISIM_NONE) return true;
    if (!RESERVE(walk->job, list->groups, list->capacity, list->count + 1) ||
        !RESERVE(walk->job, walk->order, walk->order_capacity, list->count + 1))
        return false;
    walk->order[list->count] = (uint64_t)size << 32 | list->count;
    group *made = &list->groups[list->count++];
    made->word = end;
    walk->seen.work += 4 * ((uint64_t)steppers[SMALLER]->set.count + steppers[LARGER]->set.count);
    return open_set_store(walk->job, &steppers[SMALLER]->set, &list->pool, &made->sets[SMALLER]) &&
           open_set_store(walk->job, &steppers[LARGER]->set, &list->pool, &made->sets[LARGER]);
}

static bool follow(search *walk, const group *kept) {
    stepper *const *steppers = walk->ground.steppers;
    uint32_t before = trail_add(walk->job, &walk->words, kept->word);
    stepper_spread(steppers[SMALLER], &walk->kept.pool, kept->sets[SMALLER]);
    stepper_spread(steppers[LARGER], &walk->seen.pool, kept->sets[LARGER]);
    bool going = before != FBISIM_NONE;
    for (uint32_t i = 0; going && i < steppers[SMALLER]->label_count; i++) {
        uint32_t symbol = steppers[SMALLER]->labels[i];
        stepper_read(steppers[SMALLER], symbol);
        stepper_read(steppers[LARGER], symbol);
        going = propose(walk, (word_end){before, symbol});
    }
    return going;
}

/* Whether the larger stepper's set accepts some word of at most `length` symbols. */
static bool accepts_within(const search *walk, uint32_t length) {
    FOR_EACH_STATE(state, &walk->ground.steppers[LARGER]->set) {
        if (walk->ground.to_go[LARGER][state] <= length) return true;
    }
    return false;
}

static bool consider(search *walk, uint64_t place) {
    stepper *const *steppers = walk->ground.steppers;
    const group *candidate = &walk->candidates.groups[(uint32_t)place];
    for (size_t side = 0; side < 2; side++)
        stepper_load(steppers[side], &walk->candidates.pool, candidate->sets[side]);
    walk->seen.work += GROUP_STEPS;
    uint32_t nearest = sift(walk, (uint32_t)(place >> 32));
    if (nearest == FBISIM_NONE) return true;
    if (!accepts_within(walk, nearest)) *walk->ground.longest = walk->depth + nearest;
    group_list *list = &walk->kept;
    if (!RESERVE(walk->job, list->groups, list->capacity, list->count + 1)) return false;
    group *made = &list->groups[list->count++];
    made->word = candidate->word;
    return open_set_store(walk->job, &steppers[SMALLER]->set, &list->pool, &made->sets[SMALLER]) &&
           antichains_add(&walk->seen, &steppers[SMALLER]->set, &made->sets[LARGER]);
}

static bool take_step(search *walk) {
    group_list *source = walk->is_sifting ? &walk->candidates : &walk->kept;
    if (walk->depth > *walk->ground.longest || source->count == 0) {
        walk->outcome = SEARCH_EXHAUSTED;
        return false;
    }
    size_t index = walk->next++;
    if (index < source->count)
        return walk->is_sifting ? consider(walk, walk->order[index])
                                : follow(walk, &source->groups[index]);
    source->count = source->pool.count = walk->next = 0;
    walk->depth += walk->is_sifting;
    walk->is_sifting = !walk->is_sifting;
    if (walk->is_sifting) sort_keys(walk->order, NULL, walk->candidates.count);
    return true;
}

uint64_t search_advance(search *walk) {
    stepper *const *steppers = walk->ground.steppers;
    const uint64_t turn = steps_in_turn(walk->job);
    steppers[SMALLER]->work = steppers[LARGER]->work = walk->seen.work = 0;
    while (take_step(walk) &&
           steppers[SMALLER]->work + steppers[LARGER]->work + walk->seen.work < turn) {
    }
    return steppers[SMALLER]->work + steppers[LARGER]->work + walk->seen.work;
}

bool search_begin(job *job, search_ground ground, search *result) {
    *result = (search){.job = job, .ground = ground, .is_sifting = true};
    if (!antichains_begin(job, ground.steppers[SMALLER]->machine->state_count,
                          ground.steppers[LARGER]->machine->state_count, &result->seen))
        return false;
    stepper_start(ground.steppers[SMALLER]);
    stepper_start(ground.steppers[LARGER]);
    propose(result, EMPTY_WORD);
    return job->status == FBISIM_OK;
}

void search_free(search *walk) {
    antichains_free(&walk->seen);
    memory_release(walk->words.ends);
    memory_release(walk->kept.groups);
    memory_release(walk->kept.pool.pieces);
    memory_release(walk->candidates.groups);
    memory_release(walk->candidates.pool.pieces);
    memory_release(walk->order);
}
