/* Narrows the rows of a simulation until none changes. */
#include "core/words/crisp/simulation.h"

#include "core/base/memory.h"
#include "core/words/effort.h"

bool simulation_begin(job *job, const nfa *smaller, stepper *larger, simulation *result) {
    *result = (simulation){.job = job, .smaller = smaller, .larger = larger};
    result->rows = ALLOCATE(job, smaller->state_count, pooled_set);
    stepper_start(larger);
    if (!state_queue_begin(job, smaller->state_count, &result->queue) ||
        !open_set_store(job, &larger->set, &result->pool, &result->accepting))
        return false;
    for (uint32_t state = 0; state < smaller->state_count; state++) {
        if (!smaller->initial[state]) continue;
        result->rows[state] = result->accepting;
        state_queue_add(&result->queue, state);
    }
    return true;
}

void simulation_free(simulation *relation) {
    memory_release(relation->pool.pieces);
    memory_release(relation->rows);
    state_queue_free(&relation->queue);
}

/* Keeps of the state's row what is in `bound`. */
static bool narrow(simulation *relation, uint32_t state, const open_set *bound) {
    set_pool *pool = &relation->pool;
    pooled_set *row = &relation->rows[state];
    const pooled_set old = *row;
    const size_t pooled = pool->count;
    bool changed = !state_queue_has_met(&relation->queue, state);
    if (changed) {
        if (!open_set_store(relation->job, bound, pool, row)) return false;
    } else {
        const bool is_shared = old.start < relation->accepting.count;
        if (is_shared && !RESERVE(relation->job, pool->pieces, pool->capacity, pooled + old.count))
            return false;
        *row = (pooled_set){is_shared ? pooled : old.start, 0};
        for (uint32_t i = 0; i < old.count; i++) {
            piece before = pool->pieces[old.start + i];
            piece after = {before.bits & bound->bits[before.place], before.place};
            changed |= after.bits != before.bits;
            pool->pieces[row->start + row->count] = after;
            row->count += after.bits != 0;
        }
        if (is_shared) pool->count += row->count;
    }
    relation->larger->work +=
        8 + old.count + STEPS_PER_BYTE * (pool->count - pooled) * sizeof(piece);
    if (changed) state_queue_add(&relation->queue, state);
    return true;
}

static bool hand_back(simulation *relation, uint32_t state) {
    const nfa *smaller = relation->smaller;
    stepper *larger = relation->larger;
    if (smaller->first[state] < smaller->first[state + 1])
        stepper_spread(larger, &relation->pool, relation->rows[state]);
    uint32_t label = FBISIM_NONE;
    for (uint32_t i = smaller->first[state]; i < smaller->first[state + 1]; i++) {
        if (smaller->arcs[i].label != label) {
            label = smaller->arcs[i].label;
            if (label == smaller->silent)
                stepper_load(larger, &relation->pool, relation->rows[state]);
            else
                stepper_read(larger, label);
        }
        if (!narrow(relation, smaller->arcs[i].target, &larger->set)) return false;
    }
    return true;
}

uint64_t simulation_advance(simulation *relation) {
    stepper *larger = relation->larger;
    larger->work = 0;
    for (bool going = true; going && relation->queue.count > 0;) {
        uint32_t state = state_queue_take(&relation->queue);
        larger->work += 16;
        going = hand_back(relation, state) && larger->work < steps_in_turn(relation->job);
    }
    return larger->work;
}
