/* Steps fuzzy sets of states through a machine. */
#include "core/words/weighted/fuzzy_set.h"

#include "core/base/memory.h"

enum { STATE_STEPS = 10, ARC_STEPS = 8, HEAP_STEPS = 30 };

bool fuzzy_stepper_begin(job *job, const nfa *machine, cost_scale *scale, fuzzy_stepper *result) {
    *result = (fuzzy_stepper){.machine = machine, .scale = scale};
    result->members = ALLOCATE(job, machine->state_count, reached);
    result->places = ALLOCATE(job, machine->state_count, uint32_t);
    uint32_t i = 0;
    while (i < nfa_arc_count(machine) && machine->arcs[i].label != machine->silent)
        i++;
    if (i < nfa_arc_count(machine))
        result->heap = ALLOCATE(job, (size_t)machine->state_count + 1, uint32_t);
    return job->status == FBISIM_OK;
}

void fuzzy_stepper_free(fuzzy_stepper *mover) {
    memory_release(mover->members);
    memory_release(mover->places);
    memory_release(mover->heap);
}

static cost_amount amount_at(const fuzzy_stepper *mover, uint32_t heap_place) {
    return mover->members[mover->heap[heap_place]].paid.amount;
}

static void put_in_heap(fuzzy_stepper *mover, uint32_t heap_place, uint32_t member) {
    mover->heap[heap_place] = member;
    mover->members[member].heap_place = heap_place;
}

static void raise_in_heap(fuzzy_stepper *mover, uint32_t member) {
    const reached *own = &mover->members[member];
    uint32_t at = own->heap_place ? own->heap_place : ++mover->heap_count;
    for (; at > 1 && amount_at(mover, at / 2) > own->paid.amount; at /= 2)
        put_in_heap(mover, at, mover->heap[at / 2]);
    put_in_heap(mover, at, member);
}

static reached take_cheapest(fuzzy_stepper *mover) {
    const uint32_t cheapest = mover->heap[1];
    const uint32_t last = mover->heap[mover->heap_count--];
    uint32_t at = 1;
    for (uint32_t child = 2; child <= mover->heap_count; at = child, child *= 2) {
        child += child < mover->heap_count && amount_at(mover, child + 1) < amount_at(mover, child);
        if (amount_at(mover, child) >= mover->members[last].paid.amount) break;
        put_in_heap(mover, at, mover->heap[child]);
    }
    put_in_heap(mover, at, last);
    mover->members[cheapest].heap_place = 0;
    return mover->members[cheapest];
}

static inline void offer(fuzzy_stepper *mover, uint32_t state, cost paid) {
    if (cost_is_total(mover->scale, paid)) return;
    const reached *known = fuzzy_stepper_find(mover, state);
    if (!known) {
        mover->places[state] = mover->count;
        mover->members[mover->count++] = (reached){paid, state, 0};
    } else if (cost_compare(mover->scale, paid, known->paid) < 0) {
        mover->members[mover->places[state]].paid = paid;
    } else {
        return;
    }
    if (mover->heap) raise_in_heap(mover, mover->places[state]);
}

static inline void follow(fuzzy_stepper *mover, reached from, uint32_t label) {
    const nfa *machine = mover->machine;
    cost_scale *scale = mover->scale;
    const uint32_t start = nfa_seek(machine, from.state, label);
    uint32_t i = start;
    for (; i < machine->first[from.state + 1] && machine->arcs[i].label == label; i++)
        offer(mover, machine->arcs[i].target,
              cost_add(scale, from.paid, scale->of_rank[machine->ranks[i]]));
    mover->work += STATE_STEPS + (uint64_t)ARC_STEPS * (i - start);
}

/* Dijkstra's method. */
static void close_silently(fuzzy_stepper *mover) {
    for (; mover->heap_count > 0; mover->work += HEAP_STEPS)
        follow(mover, take_cheapest(mover), mover->machine->silent);
}

void fuzzy_stepper_start(fuzzy_stepper *mover, uint32_t start, uint32_t end) {
    mover->count = 0;
    for (uint32_t state = start; state < end; state++)
        if (mover->machine->initial[state])
            offer(mover, state, mover->scale->of_rank[mover->machine->initial[state]]);
    close_silently(mover);
}

void fuzzy_stepper_read(fuzzy_stepper *mover, const reached *from, uint32_t count,
                        uint32_t symbol) {
    mover->count = 0;
    for (uint32_t i = 0; i < count; i++)
        follow(mover, from[i], symbol);
    close_silently(mover);
}

bool fuzzy_stepper_accepts(const fuzzy_stepper *mover, const reached *set, uint32_t count,
                           cost *paid) {
    cost_scale *scale = mover->scale;
    bool accepts = false;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t rank = mover->machine->final[set[i].state];
        if (!rank) continue;
        cost whole = cost_add(scale, set[i].paid, scale->of_rank[rank]);
        if (cost_is_total(scale, whole) || (accepts && cost_compare(scale, whole, *paid) >= 0))
            continue;
        *paid = whole;
        accepts = true;
    }
    return accepts;
}
