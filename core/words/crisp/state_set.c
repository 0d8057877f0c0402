/* Steps sets of states through a machine. */
#include "core/words/crisp/state_set.h"

#include <string.h>

#include "core/base/memory.h"

/* Without an instruction for it, the compiler would call a function. */
static inline uint32_t count_bits(uint64_t bits) {
    bits -= bits >> 1 & UINT64_C(0x5555555555555555);
    bits = (bits & UINT64_C(0x3333333333333333)) + (bits >> 2 & UINT64_C(0x3333333333333333));
    bits = (bits + (bits >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    return (uint32_t)(bits * UINT64_C(0x0101010101010101) >> 56);
}

uint32_t open_set_size(const open_set *set) {
    uint32_t size = 0;
    for (uint32_t i = 0; i < set->count; i++)
        size += count_bits(set->bits[set->places[i]]);
    return size;
}

bool open_set_meets(const open_set *set, const set_pool *pool, pooled_set other) {
    for (uint64_t i = other.start; i < other.start + other.count; i++)
        if (pool->pieces[i].bits & set->bits[pool->pieces[i].place]) return true;
    return false;
}

bool open_set_store(job *job, const open_set *set, set_pool *pool, pooled_set *stored) {
    if (!RESERVE(job, pool->pieces, pool->capacity, pool->count + set->count + 1)) return false;
    piece *pieces = pool->pieces + pool->count;
    uint32_t count = 0;
    for (uint32_t i = 0; i < set->count; i++) {
        pieces[count] = (piece){set->bits[set->places[i]], set->places[i]};
        count += pieces[count].bits != 0;
    }
    *stored = (pooled_set){pool->count, count};
    pool->count += count;
    return true;
}

static void clear(open_set *set) {
    for (uint32_t i = 0; i < set->count; i++)
        set->bits[set->places[i]] = 0;
    set->count = 0;
}

/* `places` has room for one more than there are. */
static inline void add(open_set *set, uint32_t state) {
    uint64_t *bits = &set->bits[state / PIECE_BITS];
    set->places[set->count] = state / PIECE_BITS;
    set->count += *bits == 0;
    *bits |= UINT64_C(1) << state % PIECE_BITS;
}

/* Rows pay only if clearing them costs less than following the arcs. */
static bool prepare_rows(job *job, stepper *mover) {
    const nfa *machine = mover->machine;
    const uint64_t places = (uint64_t)mover->place_count * (machine->silent + 1);
    if (places > nfa_arc_count(machine) || places > UINT32_MAX / PIECE_BITS) return true;
    mover->rows = ALLOCATE(job, places, uint64_t);
    mover->row_bits = ALLOCATE(job, nfa_arc_count(machine), uint32_t);
    for (uint32_t i = 0; mover->row_bits && i < nfa_arc_count(machine); i++)
        mover->row_bits[i] =
            machine->arcs[i].label * mover->place_count * PIECE_BITS + machine->arcs[i].target;
    return mover->row_bits;
}

bool stepper_begin(job *job, const nfa *machine, stepper *result) {
    const uint32_t places = machine->state_count / PIECE_BITS + 1;
    const size_t labels = (size_t)machine->silent + 2;
    *result = (stepper){.machine = machine, .place_count = places};
    result->set.bits = ALLOCATE(job, places, uint64_t);
    result->set.places = ALLOCATE(job, places + 1, uint32_t);
    result->final = ALLOCATE(job, places, uint64_t);
    result->labels = ALLOCATE(job, labels, uint32_t);
    result->starts = ALLOCATE(job, labels, uint32_t);
    result->ends = ALLOCATE(job, labels, uint32_t);
    result->targets = ALLOCATE(job, nfa_arc_count(machine), uint32_t);
    if (!result->targets) return false;
    for (uint32_t i = 0; i < nfa_arc_count(machine); i++)
        result->starts[machine->arcs[i].label + 1]++;
    if (result->starts[machine->silent + 1] > 0)
        result->waiting = ALLOCATE(job, machine->state_count, uint32_t);
    for (uint32_t label = 0; label <= machine->silent; label++) {
        result->ends[label] = result->starts[label];
        result->starts[label + 1] += result->starts[label];
    }
    for (uint32_t state = 0; state < machine->state_count; state++)
        result->final[state / PIECE_BITS] |= (uint64_t)(machine->final[state] > 0)
                                             << state % PIECE_BITS;
    return job->status == FBISIM_OK && prepare_rows(job, result);
}

void stepper_free(stepper *mover) {
    void *blocks[] = {mover->set.bits, mover->set.places, mover->final,   mover->labels,
                      mover->starts,   mover->ends,       mover->targets, mover->waiting,
                      mover->rows,     mover->row_bits};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        memory_release(blocks[i]);
}

static void close_silently(stepper *mover) {
    const nfa *machine = mover->machine;
    uint32_t count = 0;
    if (!mover->waiting) return;
    FOR_EACH_STATE(state, &mover->set) mover->waiting[count++] = state;
    while (count > 0) {
        uint32_t state = mover->waiting[--count];
        uint32_t i = machine->first[state + 1];
        while (i > machine->first[state] && machine->arcs[i - 1].label == machine->silent) {
            uint32_t target = machine->arcs[--i].target;
            if (open_set_has(&mover->set, target)) continue;
            add(&mover->set, target);
            mover->waiting[count++] = target;
        }
        mover->work += 4 + 2 * (uint64_t)(machine->first[state + 1] - i);
    }
}

void stepper_start(stepper *mover) {
    clear(&mover->set);
    for (uint32_t state = 0; state < mover->machine->state_count; state++)
        if (mover->machine->initial[state]) add(&mover->set, state);
    close_silently(mover);
}

void stepper_load(stepper *mover, const set_pool *pool, pooled_set set) {
    clear(&mover->set);
    for (uint32_t i = 0; i < set.count; i++) {
        piece each = pool->pieces[set.start + i];
        mover->set.bits[each.place] = each.bits;
        mover->set.places[i] = each.place;
    }
    mover->set.count = set.count;
    mover->work += 2 * (uint64_t)set.count;
}

/* Neighbouring states have their arcs side by side, so each run of bits takes one loop. */
static inline uint32_t take_run(const nfa *machine, uint32_t place, uint64_t *bits, uint32_t *end) {
    uint32_t start = machine->first[lowest_state(place, *bits)];
    uint64_t carried = *bits + (*bits & -*bits);
    *end = machine->first[carried ? lowest_state(place, carried) : (place + 1) * PIECE_BITS];
    *bits &= carried;
    return start;
}

static void spread_into_rows(stepper *mover, const piece *pieces, uint32_t count) {
    const nfa *machine = mover->machine;
    const uint32_t *row_bits = mover->row_bits;
    uint64_t *rows = mover->rows;
    size_t places = (size_t)mover->place_count * (machine->silent + 1);
    uint64_t work = places;
    memset(rows, 0, places * sizeof *rows);
    for (const piece *each = pieces; each < pieces + count; each++) {
        for (uint64_t bits = each->bits; bits;) {
            uint32_t end = 0;
            uint32_t i = take_run(machine, each->place, &bits, &end);
            for (work += 6 + end - i; i < end; i++)
                rows[row_bits[i] / PIECE_BITS] |= UINT64_C(1) << row_bits[i] % PIECE_BITS;
        }
    }
    for (uint32_t label = 0; label < machine->silent; label++) {
        uint64_t any = 0;
        for (uint32_t place = 0; place < mover->place_count; place++)
            any |= *rows++;
        mover->labels[mover->label_count] = label;
        mover->label_count += any != 0;
    }
    mover->work += work;
}

static void spread_into_lists(stepper *mover, const piece *pieces, uint32_t count) {
    const nfa *machine = mover->machine;
    uint32_t label_count = 0;
    uint64_t work = 0;
    for (const piece *each = pieces; each < pieces + count; each++) {
        for (uint64_t bits = each->bits; bits;) {
            uint32_t end = 0;
            uint32_t i = take_run(machine, each->place, &bits, &end);
            for (work += 6 + 2 * (uint64_t)(end - i); i < end; i++) {
                arc step = machine->arcs[i];
                if (step.label == machine->silent) continue;
                uint32_t place = mover->ends[step.label]++;
                mover->labels[label_count] = step.label;
                label_count += place == mover->starts[step.label];
                mover->targets[place] = step.target;
            }
        }
    }
    mover->label_count = label_count;
    mover->work += work;
}

void stepper_spread(stepper *mover, const set_pool *pool, pooled_set set) {
    const nfa *machine = mover->machine;
    const piece *pieces = pool->pieces + set.start;
    for (uint32_t i = 0; i < mover->label_count; i++)
        mover->ends[mover->labels[i]] = mover->starts[mover->labels[i]];
    mover->label_count = 0;
    uint64_t size = 0;
    for (uint32_t i = 0; mover->rows && i < set.count; i++)
        size += count_bits(pieces[i].bits);
    mover->in_rows = mover->rows && size * (nfa_arc_count(machine) / machine->state_count + 1) >=
                                        (uint64_t)mover->place_count * machine->silent;
    if (mover->in_rows)
        spread_into_rows(mover, pieces, set.count);
    else
        spread_into_lists(mover, pieces, set.count);
}

void stepper_read(stepper *mover, uint32_t symbol) {
    open_set set = mover->set;
    clear(&set);
    if (mover->in_rows) {
        const uint64_t *row = mover->rows + (size_t)symbol * mover->place_count;
        for (uint32_t place = 0; place < mover->place_count; place++) {
            set.bits[place] = row[place];
            set.places[set.count] = place;
            set.count += row[place] != 0;
        }
        mover->work += mover->place_count;
    } else {
        for (uint32_t i = mover->starts[symbol]; i < mover->ends[symbol]; i++)
            add(&set, mover->targets[i]);
        mover->work += mover->ends[symbol] - mover->starts[symbol];
    }
    mover->set = set;
    close_silently(mover);
}

bool stepper_accepts(const stepper *mover) {
    for (uint32_t i = 0; i < mover->set.count; i++)
        if (mover->set.bits[mover->set.places[i]] & mover->final[mover->set.places[i]]) return true;
    return false;
}
