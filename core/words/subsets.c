/* Each state of the result is a fuzzy set of states, found again through a hash table. */
#include "core/words/subsets.h"

#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/base/sort.h"
#include "core/words/effort.h"

enum { MOVE_STEPS = 12, SUBSET_STEPS = 200, SUBSET_BYTES = 64 };

typedef struct subset {
    size_t start; /* of its members in the pool; the next subset's start ends them */
    uint64_t hash;
    uint32_t first_arc, final;
} subset;

typedef struct construction {
    job *job;
    const nfa *machine;
    uint32_t *prospects;
    /* The set being made: a rank for each state, and the states where that is not 0. */
    uint32_t *ranks, *members, member_count;
    sort_word *heap; /* rank and state, for the silent arcs still to follow */
    size_t heap_count;
    sort_word *moves, *move_ranks; /* the arcs that leave a subset, and what each passes on */
    uint64_t *pool;                /* rank and state */
    subset *subsets;
    uint32_t *slots; /* open addressing: a subset + 1, or 0 */
    arc *arcs;
    size_t pool_capacity, count, capacity, slot_count, arc_count, arc_capacity;
    uint64_t steps;
} construction;

static uint32_t lesser(uint32_t one, uint32_t other) {
    return one < other ? one : other;
}

/* A rank above the state's prospect could never show, so sets that differ only there are one. */
static void offer(construction *work, uint32_t state, uint32_t rank) {
    const nfa *machine = work->machine;
    rank = lesser(rank, work->prospects[state]);
    work->steps += MOVE_STEPS;
    if (rank <= work->ranks[state]) return;
    if (!work->ranks[state]) work->members[work->member_count++] = state;
    work->ranks[state] = rank;
    const uint32_t end = machine->first[state + 1];
    if (end == machine->first[state] || machine->arcs[end - 1].label != machine->silent) return;
    const uint64_t key = (uint64_t)rank << 32 | state;
    size_t at = ++work->heap_count;
    for (; at > 1 && work->heap[at / 2] < key; at /= 2)
        work->heap[at] = work->heap[at / 2];
    work->heap[at] = key;
}

/* Highest rank first, so that each state's arcs are followed once. */
static void close_silently(construction *work) {
    const nfa *machine = work->machine;
    while (work->heap_count > 0) {
        const uint32_t state = (uint32_t)work->heap[1];
        const uint32_t rank = (uint32_t)(work->heap[1] >> 32);
        const uint64_t last = work->heap[work->heap_count--];
        size_t at = 1;
        for (size_t child = 2; child <= work->heap_count; at = child, child *= 2) {
            child += child < work->heap_count && work->heap[child + 1] > work->heap[child];
            if (work->heap[child] <= last) break;
            work->heap[at] = work->heap[child];
        }
        work->heap[at] = last;
        if (rank < work->ranks[state]) continue;
        for (uint32_t i = nfa_seek(machine, state, machine->silent); i < machine->first[state + 1];
             i++)
            offer(work, machine->arcs[i].target, lesser(rank, machine->ranks[i]));
    }
}

static bool is_being_made(const construction *work, const subset *known, uint64_t hash) {
    if (known->hash != hash || known[1].start - known->start != work->member_count) return false;
    for (size_t i = known->start; i < known[1].start; i++)
        if (work->ranks[(uint32_t)work->pool[i]] != work->pool[i] >> 32) return false;
    return true;
}

static bool make_room(construction *work) {
    job *job = work->job;
    if (!RESERVE(job, work->subsets, work->capacity, work->count + 2) ||
        !RESERVE(job, work->arcs, work->arc_capacity, work->arc_count + 1) ||
        !RESERVE(job, work->pool, work->pool_capacity,
                 work->subsets[work->count].start + work->member_count))
        return false;
    if (2 * work->count < work->slot_count) return true;
    memory_release(work->slots);
    work->slot_count = work->slot_count ? 2 * work->slot_count : 2;
    work->slots = ALLOCATE(job, work->slot_count, uint32_t);
    for (uint32_t number = 0; work->slots && number < work->count; number++) {
        size_t at = work->subsets[number].hash & (work->slot_count - 1);
        while (work->slots[at])
            at = (at + 1) & (work->slot_count - 1);
        work->slots[at] = number + 1;
    }
    return work->slots;
}

/* Closes the set being made, and gives its number, or FBISIM_NONE on failure. Its hash is a sum, so
 * the members need no order. */
static uint32_t finish_subset(construction *work) {
    close_silently(work);
    if (!make_room(work)) return FBISIM_NONE;
    subset *made = &work->subsets[work->count];
    made->hash = made->final = 0;
    for (uint32_t i = 0; i < work->member_count; i++) {
        const uint32_t state = work->members[i];
        const uint32_t final = lesser(work->ranks[state], work->machine->final[state]);
        const uint64_t member = (uint64_t)work->ranks[state] << 32 | state;
        const uint64_t mixed = hash_mix(member, HASH_MULTIPLIER);
        work->pool[made->start + i] = member;
        made->hash += hash_mix(mixed, mixed ^ HASH_MULTIPLIER);
        if (final > made->final) made->final = final;
    }
    made->hash &= work->job->options.tuning.hash_mask;
    size_t at = made->hash & (work->slot_count - 1);
    while (work->slots[at] && !is_being_made(work, &work->subsets[work->slots[at] - 1], made->hash))
        at = (at + 1) & (work->slot_count - 1);
    work->steps += SUBSET_STEPS;
    if (!work->slots[at]) {
        work->slots[at] = (uint32_t)++work->count;
        made[1].start = made->start + work->member_count;
        work->steps += STEPS_PER_BYTE * (SUBSET_BYTES + 2 * work->member_count * sizeof(uint64_t));
    }
    while (work->member_count > 0)
        work->ranks[work->members[--work->member_count]] = 0;
    return work->slots[at] - 1;
}

static bool follow(construction *work, size_t number) {
    const nfa *machine = work->machine;
    size_t count = 0;
    work->subsets[number].first_arc = (uint32_t)work->arc_count;
    for (size_t at = work->subsets[number].start; at < work->subsets[number + 1].start; at++) {
        const uint32_t state = (uint32_t)work->pool[at];
        for (uint32_t i = machine->first[state];
             i < machine->first[state + 1] && machine->arcs[i].label != machine->silent; i++) {
            work->moves[count] = machine->arcs[i].label;
            work->move_ranks[count++] =
                (uint64_t)lesser((uint32_t)(work->pool[at] >> 32), machine->ranks[i]) << 32 |
                machine->arcs[i].target;
        }
    }
    sort_keys(work->moves, work->move_ranks, count);
    for (size_t i = 0; i < count; i++) {
        offer(work, (uint32_t)work->move_ranks[i], (uint32_t)(work->move_ranks[i] >> 32));
        if (i + 1 < count && work->moves[i + 1] == work->moves[i]) continue;
        const uint32_t target = finish_subset(work);
        if (target == FBISIM_NONE) return false;
        work->arcs[work->arc_count++] = (arc){target, (uint32_t)work->moves[i]};
    }
    return true;
}

static bool explore(construction *work) {
    const nfa *machine = work->machine;
    effort meter = effort_begin(work->job, WORDS_WORK_LIMIT);
    for (uint32_t state = 0; state < machine->state_count; state++)
        offer(work, state, machine->initial[state]);
    bool going = finish_subset(work) != FBISIM_NONE;
    for (size_t number = 0; going && number < work->count; number++, work->steps = 0)
        going = follow(work, number) && effort_spend(&meter, work->steps);
    if (effort_ran_out(&meter))
        effort_tell(&meter,
                    "; so far: %zu sets of states, before any are merged; without "
                    "{--deterministic} the result is never larger than the model",
                    work->count);
    return going;
}

static bool assemble(const construction *work, nfa *result) {
    if (!nfa_allocate(work->job, work->machine, (uint32_t)work->count, work->arc_count, result))
        return false;
    for (size_t number = 0; number < work->count; number++) {
        result->first[number] = work->subsets[number].first_arc;
        result->final[number] = work->subsets[number].final;
    }
    result->first[work->count] = (uint32_t)work->arc_count;
    result->initial[0] = result->top_rank;
    for (size_t i = 0; i < work->arc_count; i++) {
        result->arcs[i] = work->arcs[i];
        result->ranks[i] = result->top_rank;
    }
    return true;
}

bool build_subsets(job *job, const nfa *machine, nfa *result) {
    const size_t arcs = nfa_arc_count(machine);
    *result = (nfa){0};
    construction work = {job, machine, nfa_prospects(job, machine), .capacity = 2};
    work.ranks = ALLOCATE(job, machine->state_count, uint32_t);
    work.members = ALLOCATE(job, machine->state_count, uint32_t);
    work.heap = ALLOCATE(job, arcs + machine->state_count + 1, sort_word);
    work.moves = ALLOCATE(job, arcs, sort_word);
    work.move_ranks = ALLOCATE(job, arcs, sort_word);
    work.subsets = ALLOCATE(job, work.capacity, subset);
    bool done = job->status == FBISIM_OK && explore(&work) && assemble(&work, result);
    void *blocks[] = {work.prospects,  work.ranks, work.members, work.heap,  work.moves,
                      work.move_ranks, work.pool,  work.subsets, work.slots, work.arcs};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        memory_release(blocks[i]);
    return done;
}
