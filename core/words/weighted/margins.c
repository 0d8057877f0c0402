/* Raises margins until none changes. */
#include "core/words/weighted/margins.h"

#include "core/base/memory.h"
#include "core/base/sort.h"

enum { GIVEN_UP = 256, ANSWER_STEPS = 20 };

bool margins_begin(job *job, cost_scale *scale, cut_pair *cuts, uint32_t way, uint32_t side,
                   margins *result) {
    *result = (margins){job, scale, {&cuts->machines[way][side], &cuts->machines[way][!side]}};
    return simulation_begin(job, &cuts->machines[!way][side], &cuts->steppers[!way][!side],
                            &result->support);
}

void margins_free(margins *table) {
    simulation_free(&table->support);
    memory_release(table->first);
    memory_release(table->pairs);
    state_queue_free(&table->queue);
}

const cost *margins_find(const margins *table, uint32_t state, uint32_t partner) {
    for (size_t low = table->first[state], high = table->first[state + 1]; low < high;) {
        const size_t middle = low + (high - low) / 2;
        const margin *pair = &table->pairs[middle];
        if (pair->partner == partner) return pair->rises < GIVEN_UP ? &pair->most : NULL;
        if (pair->partner < partner)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

/* Its steps pay in advance for the pairs, so that a search that is quick never waits for them. */
static uint64_t count_pairs(margins *table) {
    const uint32_t states = table->machines[SMALLER]->state_count;
    stepper *larger = table->support.larger;
    table->first = ALLOCATE(table->job, (size_t)states + 1, size_t);
    if (!table->first) return 0;
    for (uint32_t state = 0; state < states; state++) {
        stepper_load(larger, &table->support.pool, table->support.rows[state]);
        table->first[state + 1] = table->first[state] + open_set_size(&larger->set);
    }
    return table->first[states] * sizeof(margin) * STEPS_PER_BYTE;
}

static void list_pairs(margins *table) {
    const uint32_t states = table->machines[SMALLER]->state_count;
    stepper *larger = table->support.larger;
    sort_word *partners = ALLOCATE(table->job, table->machines[LARGER]->state_count, sort_word);
    if (state_queue_begin(table->job, states, &table->queue))
        table->pairs = ALLOCATE(table->job, table->first[states], margin);
    for (uint32_t state = 0; table->pairs && state < states; state++) {
        size_t count = 0;
        stepper_load(larger, &table->support.pool, table->support.rows[state]);
        FOR_EACH_STATE(partner, &larger->set) partners[count++] = partner;
        sort_keys(partners, NULL, count);
        for (size_t i = 0; i < count; i++)
            table->pairs[table->first[state] + i] =
                (margin){cost_nothing(table->scale), (uint32_t)partners[i], 0};
        if (table->machines[SMALLER]->final[state]) state_queue_add(&table->queue, state);
    }
    memory_release(partners);
}

/* Whether `partner` can answer the arc, and if so the least that this costs. */
static bool answer(const margins *table, arc asked, uint32_t partner, cost *least, uint64_t *work) {
    const nfa *larger = table->machines[LARGER];
    const cost *staying =
        asked.label == larger->silent ? margins_find(table, asked.target, partner) : NULL;
    bool is_answered = staying;
    if (staying) *least = *staying;
    *work += ANSWER_STEPS;
    for (uint32_t i = nfa_seek(larger, partner, asked.label);
         i < larger->first[partner + 1] && larger->arcs[i].label == asked.label; i++) {
        const cost *further = margins_find(table, asked.target, larger->arcs[i].target);
        *work += ANSWER_STEPS;
        if (!further) continue;
        cost whole = cost_add(table->scale, *further, table->scale->of_rank[larger->ranks[i]]);
        if (!is_answered || cost_compare(table->scale, whole, *least) < 0) *least = whole;
        is_answered = true;
    }
    return is_answered;
}

/* Whether paying `paid` where the smaller machine has this rank raises the margin. */
static bool raise_to(cost_scale *scale, margin *pair, cost paid, uint32_t rank) {
    if (cost_compare(scale, paid, scale->of_rank[rank]) <= 0) return false;
    cost needed = cost_add(scale, paid, scale->refunds[rank]);
    if (cost_compare(scale, needed, pair->most) <= 0) return false;
    pair->most = needed;
    return true;
}

static bool revise(margins *table, uint32_t state, margin *pair, uint64_t *work) {
    const nfa *smaller = table->machines[SMALLER];
    cost_scale *scale = table->scale;
    const uint32_t final = table->machines[LARGER]->final[pair->partner];
    bool is_answered = final || !smaller->final[state];
    bool rose = is_answered && smaller->final[state] &&
                raise_to(scale, pair, scale->of_rank[final], smaller->final[state]);
    for (uint32_t i = smaller->first[state]; is_answered && i < smaller->first[state + 1]; i++) {
        cost least;
        is_answered = answer(table, smaller->arcs[i], pair->partner, &least, work);
        rose |= is_answered && raise_to(scale, pair, least, smaller->ranks[i]);
    }
    pair->rises = is_answered && !cost_is_total(scale, pair->most) ? pair->rises + rose : GIVEN_UP;
    return rose || pair->rises == GIVEN_UP;
}

uint64_t margins_advance(margins *table) {
    if (!simulation_is_done(&table->support)) return simulation_advance(&table->support);
    if (!table->first) return count_pairs(table);
    if (!table->pairs) list_pairs(table);
    const nfa *back = table->support.smaller;
    uint64_t work = 0;
    while (table->queue.count > 0 && work < steps_in_turn(table->job)) {
        const uint32_t state = state_queue_take(&table->queue);
        bool changed = false;
        for (size_t i = table->first[state]; i < table->first[state + 1]; i++, work += 2)
            changed |=
                table->pairs[i].rises < GIVEN_UP && revise(table, state, &table->pairs[i], &work);
        for (uint32_t i = back->first[state]; i < back->first[state + 1]; i++, work += 2)
            if (changed || !state_queue_has_met(&table->queue, back->arcs[i].target))
                state_queue_add(&table->queue, back->arcs[i].target);
    }
    return work;
}
