/* Sets of states as sparse bit sets, and the sets that follow one after each symbol. All work is in
 * proportion to the sets, however many states the machine has. */
#ifndef FBISIM_CORE_WORDS_CRISP_STATE_SET_H
#define FBISIM_CORE_WORDS_CRISP_STATE_SET_H

#include "core/words/nfa.h"

enum { PIECE_BITS = 64 };

/* The states 64 * place + i, for each bit i. */
typedef struct __attribute__((packed, aligned(4))) piece {
    uint64_t bits;
    uint32_t place;
} piece;

/* Sets lie one after another in a pool. The pieces of a set are not empty, and in any order. */
typedef struct set_pool {
    piece *pieces;
    size_t count, capacity;
} set_pool;

typedef struct __attribute__((packed, aligned(4))) pooled_set {
    uint64_t start;
    uint32_t count;
} pooled_set;

/* The set being worked on: a plain bit set, with the list of its places that are not 0. */
typedef struct open_set {
    uint64_t *bits;
    uint32_t *places;
    uint32_t count;
} open_set;

static inline bool open_set_has(const open_set *set, uint32_t state) {
    return set->bits[state / PIECE_BITS] >> state % PIECE_BITS & 1;
}

static inline uint32_t lowest_state(uint32_t place, uint64_t bits) {
    return place * PIECE_BITS + (uint32_t)__builtin_ctzll(bits);
}

/* Runs the statement that follows for each `state` of an open set that it does not add to. */
#define FOR_EACH_STATE(state, set) \
    for (uint32_t at_ = 0, state; at_ < (set)->count; at_++) \
        for (uint64_t left_ = (set)->bits[(set)->places[at_]]; \
             left_ && ((state) = lowest_state((set)->places[at_], left_), true); \
             left_ &= left_ - 1)

uint32_t open_set_size(const open_set *set);
bool open_set_meets(const open_set *set, const set_pool *pool, pooled_set other);
/* Appends the set to the pool. Places that have become 0 are left out. */
bool open_set_store(job *job, const open_set *set, set_pool *pool, pooled_set *stored);

/* Moves sets through one machine, and takes no notice of its ranks. Every set that it makes is
 * left in `set`, and is closed under silent arcs. */
typedef struct stepper {
    const nfa *machine;
    open_set set;
    uint32_t *labels, label_count; /* the symbols that the set last spread can read */
    uint64_t work;                 /* for the caller to read and reset */

    uint32_t *starts, *ends, *targets; /* for each of those, where its arcs lead */
    uint32_t *waiting;                 /* NULL if no arc is silent */
    uint32_t place_count;
    uint64_t *final;
    /* A large set is spread straight into a bit set for each label. */
    uint64_t *rows;
    uint32_t *row_bits; /* for each arc, the bit of `rows` that it sets */
    bool in_rows;
} stepper;

/* Call stepper_free whether or not this succeeds. */
bool stepper_begin(job *job, const nfa *machine, stepper *result);
void stepper_free(stepper *mover);

/* Makes the set of initial states. */
void stepper_start(stepper *mover);
void stepper_load(stepper *mover, const set_pool *pool, pooled_set set);
/* Follows all arcs from a set at once, for stepper_read to pick from. */
void stepper_spread(stepper *mover, const set_pool *pool, pooled_set set);
/* Makes the set that follows the one last spread after `symbol`. */
void stepper_read(stepper *mover, uint32_t symbol);
bool stepper_accepts(const stepper *mover);

#endif
