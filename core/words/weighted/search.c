/* The search with antichains of fuzzy sets. */
#include "core/words/weighted/search.h"

#include <string.h>

enum { COMPARING_STEPS = 6, PAIR_STEPS = 20 };

/* The larger set follows the smaller in the pool. */
typedef struct weighted_group {
    size_t start;
    uint32_t counts[2], depth;
} weighted_group;

typedef struct kept_pair {
    uint64_t signature; /* a bit for each state of the larger set, modulo 64 */
    uint32_t group, member;
} kept_pair;

typedef struct pair_list {
    kept_pair *pairs;
    size_t count, capacity;
} pair_list;

static bool beats_record(const weighted_search *walk, gap width, uint64_t length) {
    const record *best = walk->best;
    cost_scale *scale = walk->bounds.scale;
    if (cost_compare(scale, width.larger, width.smaller) <= 0) return false;
    if (!best->finder) return true;
    int wider = best->any_gap ? 0 : gap_compare(scale, width, best->widest);
    return wider > 0 || (wider == 0 && length < best->length);
}

/* Whether a longer word by way of this pair might beat the record. */
static bool is_promising(weighted_search *walk, reached own, uint32_t depth) {
    const fuzzy_stepper *larger = &walk->steppers[LARGER];
    cost_scale *scale = larger->scale;
    const uint64_t length = depth + (uint64_t)(walk->to_go[own.state] ? walk->to_go[own.state] : 1);
    const record *best = walk->best;
    if (length > walk->work->longest || (best->any_gap && best->finder && length >= best->length))
        return false;
    if (scale->logic != FBISIM_PRODUCT &&
        !beats_record(walk, (gap){scale->of_rank[0], own.paid}, length))
        return false;
    const uint32_t twin = walk->twins ? walk->twins[own.state] : FBISIM_NONE;
    const reached *same = twin == FBISIM_NONE ? NULL : fuzzy_stepper_find(larger, twin);
    if (same && !beats_record(walk, (gap){same->paid, own.paid}, length)) return false;
    for (uint32_t i = 0; margins_are_done(&walk->bounds) && i < larger->count; i++) {
        const cost *most = margins_find(&walk->bounds, own.state, larger->members[i].state);
        walk->steps += COMPARING_STEPS;
        if (most &&
            !beats_record(walk, (gap){cost_add(scale, larger->members[i].paid, *most), own.paid},
                          length))
            return false;
    }
    return true;
}

/* Under Gödel, costs up to that of the dearer smaller state are all alike: no gap comes of them. */
static int compare_members(cost_scale *scale, gap one, gap other) {
    if (scale->logic != FBISIM_GODEL) return gap_compare(scale, one, other);
    const cost floor = cost_add(scale, one.smaller, other.smaller);
    return cost_compare(scale, cost_add(scale, one.larger, floor),
                        cost_add(scale, other.larger, floor));
}

enum { OLD_SUFFICES = 1, NEW_SUFFICES = 2 };

/* Which of two pairs with one state make the other needless, as far as one pass can tell. */
static unsigned compare_pairs(weighted_search *walk, kept_pair old, cost paid) {
    const fuzzy_stepper *larger = &walk->steppers[LARGER];
    const weighted_group *group = &walk->groups[old.group];
    const reached *set = walk->pool + group->start + group->counts[SMALLER];
    const cost old_paid = walk->pool[group->start + old.member].paid;
    unsigned open = OLD_SUFFICES | (group->counts[LARGER] == larger->count ? NEW_SUFFICES : 0);
    if (larger->scale->logic != FBISIM_PRODUCT) {
        int dearer = cost_compare(larger->scale, old_paid, paid);
        open &= (dearer <= 0 ? OLD_SUFFICES : 0U) | (dearer >= 0 ? NEW_SUFFICES : 0U);
    }
    walk->steps += COMPARING_STEPS;
    for (uint32_t i = 0; open && i < group->counts[LARGER]; i++) {
        const reached *same = fuzzy_stepper_find(larger, set[i].state);
        if (!same) return 0;
        int wider =
            compare_members(larger->scale, (gap){set[i].paid, old_paid}, (gap){same->paid, paid});
        open &= (wider >= 0 ? OLD_SUFFICES : 0U) | (wider <= 0 ? NEW_SUFFICES : 0U);
        walk->steps += COMPARING_STEPS;
    }
    return open;
}

/* A pair that the new one makes needless leaves the list, and is still followed: it may be less
 * deep. */
static bool is_new(weighted_search *walk, reached own, uint64_t signature) {
    pair_list *list = &walk->kept[own.state];
    for (size_t i = list->count; i-- > 0; walk->steps++) {
        if (list->pairs[i].signature & ~signature) continue;
        unsigned outcome = compare_pairs(walk, list->pairs[i], own.paid);
        if (outcome & OLD_SUFFICES) return false;
        if (outcome) list->pairs[i] = list->pairs[--list->count];
    }
    return true;
}

static void weigh(weighted_search *walk, word_end end, uint32_t depth) {
    const fuzzy_stepper *smaller = &walk->steppers[SMALLER];
    const fuzzy_stepper *larger = &walk->steppers[LARGER];
    /* In product logic the larger machine is known to accept whatever the smaller does. */
    gap width = {.larger = larger->scale->of_rank[0]};
    if (!fuzzy_stepper_accepts(smaller, smaller->members, smaller->count, &width.smaller)) return;
    fuzzy_stepper_accepts(larger, larger->members, larger->count, &width.larger);
    if (beats_record(walk, width, depth))
        *walk->best = (record){walk->best->any_gap, width, walk, end, depth};
}

/* Takes the two steppers' sets as those of a word. */
static bool propose(weighted_search *walk, word_end end, uint32_t depth) {
    job *job = walk->work->meter.job;
    const fuzzy_stepper *smaller = &walk->steppers[SMALLER];
    const fuzzy_stepper *larger = &walk->steppers[LARGER];
    weigh(walk, end, depth);
    const size_t start = walk->pool_count;
    if (!RESERVE(job, walk->groups, walk->group_capacity, walk->words.count + 1) ||
        !RESERVE(job, walk->pool, walk->pool_capacity, start + smaller->count + larger->count))
        return false;
    uint64_t signature = 0;
    for (uint32_t i = 0; i < larger->count; i++)
        signature |= UINT64_C(1) << larger->members[i].state % 64;
    uint32_t count = 0;
    for (uint32_t i = 0; i < smaller->count; i++, walk->steps += PAIR_STEPS) {
        const reached own = smaller->members[i];
        if (!is_promising(walk, own, depth) || !is_new(walk, own, signature)) continue;
        pair_list *list = &walk->kept[own.state];
        if (!RESERVE(job, list->pairs, list->capacity, list->count + 1)) return false;
        list->pairs[list->count++] = (kept_pair){signature, (uint32_t)walk->words.count, count};
        walk->pool[start + count++] = own;
    }
    if (count == 0) return true;
    memcpy(walk->pool + start + count, larger->members, larger->count * sizeof(reached));
    walk->pool_count += count + larger->count;
    walk->groups[walk->words.count] = (weighted_group){start, {count, larger->count}, depth};
    walk->steps += 2 * STEPS_PER_BYTE *
                   (sizeof(weighted_group) + (walk->pool_count - start) * sizeof(reached));
    return trail_add(job, &walk->words, end) != FBISIM_NONE;
}

static bool follow(weighted_search *walk, uint32_t number) {
    const weighted_group group = walk->groups[number];
    const nfa *smaller = walk->steppers[SMALLER].machine;
    uint32_t count = 0;
    for (uint32_t member = 0; member < group.counts[SMALLER]; member++) {
        const uint32_t state = walk->pool[group.start + member].state;
        for (uint32_t i = smaller->first[state]; i < smaller->first[state + 1]; i++) {
            const uint32_t label = smaller->arcs[i].label;
            if (label == smaller->silent || walk->last_reader[label] == number + 1) continue;
            walk->last_reader[label] = number + 1;
            walk->symbols[count++] = label;
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        const reached *set = walk->pool + group.start;
        for (size_t side = 0; side < 2; set += group.counts[side++])
            fuzzy_stepper_read(&walk->steppers[side], set, group.counts[side], walk->symbols[i]);
        if (!propose(walk, (word_end){number, walk->symbols[i]}, group.depth + 1)) return false;
    }
    return true;
}

uint64_t weighted_search_advance(weighted_search *walk) {
    fuzzy_stepper *steppers = walk->steppers;
    const uint64_t turn = steps_in_turn(walk->work->meter.job);
    steppers[SMALLER].work = steppers[LARGER].work = walk->steps = 0;
    while (!weighted_search_is_done(walk) &&
           steppers[SMALLER].work + steppers[LARGER].work + walk->steps < turn &&
           follow(walk, (uint32_t)walk->next))
        walk->next++;
    return steppers[SMALLER].work + steppers[LARGER].work + walk->steps;
}

uint32_t weighted_search_depth(const weighted_search *walk) {
    return walk->groups[walk->next].depth;
}

bool weighted_search_begin(comparison *work, cut_pair *cuts, cost_scale *scale, record *best,
                           uint32_t way, uint32_t side, weighted_search *result) {
    job *job = work->meter.job;
    const nfa *smaller = &cuts->machines[way][side];
    *result = (weighted_search){work, best, way, cuts->to_go[way][side],
                                way == FORWARD ? cuts->twins[side] : NULL};
    result->symbols = ALLOCATE(job, smaller->silent, uint32_t);
    result->last_reader = ALLOCATE(job, smaller->silent, uint32_t);
    for (uint32_t role = 0; role < 2; role++) {
        const nfa *machine = &cuts->machines[way][side ^ role];
        if (!fuzzy_stepper_begin(job, machine, scale, &result->steppers[role])) return false;
        fuzzy_stepper_start(&result->steppers[role], 0, machine->state_count);
    }
    result->kept = ALLOCATE(job, smaller->state_count, pair_list);
    return result->kept && margins_begin(job, scale, cuts, way, side, &result->bounds) &&
           propose(result, EMPTY_WORD, 0);
}

void weighted_search_free(weighted_search *walk) {
    for (uint32_t i = 0; walk->kept && i < walk->steppers[SMALLER].machine->state_count; i++)
        memory_release(walk->kept[i].pairs);
    margins_free(&walk->bounds);
    fuzzy_stepper_free(&walk->steppers[SMALLER]);
    fuzzy_stepper_free(&walk->steppers[LARGER]);
    void *blocks[] = {walk->words.ends, walk->groups,  walk->pool,
                      walk->kept,       walk->symbols, walk->last_reader};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        memory_release(blocks[i]);
}
