/* Makes and looks up the signatures of one round. */
#include "core/refine/shortcuts/signatures.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/parallel.h"

enum { BATCH = 32, LOOK_AHEAD = 8, PROBE_LIMIT = 128 };

/* A chunk of vertices is taken in groups with the same number of arcs, so that the processor can
 * foresee how often each loop runs. The last group holds those with more. */
enum { CHUNK = 1024, MANY_ARCS = 9, GROUP_COUNT };

/* A record is the vertex as a leader, then its old class above the number of pairs, then the sorted
 * pairs. */
enum { RECORD_VERTEX, RECORD_HEAD, RECORD_PAIRS };

static uint32_t record_size(const sort_word *record) {
    return RECORD_PAIRS + (uint32_t)record[RECORD_HEAD];
}

#define ALWAYS_INLINE __attribute__((always_inline)) static inline

/* What signatures are made from, copied out of the round so that it can stay in registers. */
typedef struct signer {
    const uint32_t *first, *ranks, *leaders;
    const arc *arcs;
    uint32_t arc_count, vertex_bits, rank_bits;
    uint32_t target_mask; /* 0 while there is one class, so that no target is looked up */
    uint64_t counts, seed[2];
} signer;

ALWAYS_INLINE uint64_t pair_of(const signer *from, uint32_t index) {
    arc own = from->arcs[index];
    uint64_t pair =
        (uint64_t)own.label << from->vertex_bits | from->leaders[own.target & from->target_mask];
    return from->rank_bits ? pair << from->rank_bits | from->ranks[index] : pair;
}

/* Makes a record of sorted pairs, which may be the record's own. Returns its hash. */
ALWAYS_INLINE uint64_t seal_record(const signer *from, uint32_t vertex, const sort_word *pairs,
                                   uint32_t count, sort_word *record) {
    uint64_t leader = from->leaders[vertex];
    uint64_t hash = hash_mix(leader ^ from->seed[0], from->seed[1]);
    uint64_t common = UINT64_MAX;
    uint32_t kept = 0;
#pragma GCC unroll 8
    for (uint32_t index = 0; index < count; index++) {
        /* Of pairs that differ in rank alone, the last has the highest. */
        uint64_t pair = pairs[index];
        uint64_t is_last = index + 1 == count ||
                           ((pair ^ pairs[index + 1]) >> from->rank_bits | from->counts) != 0;
        hash += hash_mix(pair ^ from->seed[1], pair ^ from->seed[0]) & -is_last;
        common &= pair;
        record[RECORD_PAIRS + kept] = pair;
        kept += (uint32_t)is_last;
    }
    record[RECORD_VERTEX] = vertex << LEADER_SHIFT | (common >> from->rank_bits & SETTLED_BIT);
    record[RECORD_HEAD] = leader << 32 | kept;
    return hash;
}

/* Unless it counts, merges a pair with the one before it if only their ranks differ. That spares a
 * hub most of its sorting. */
static uint64_t record_many(const signer *from, uint32_t vertex, sort_word *record) {
    const signer own = *from;
    sort_word *pairs = record + RECORD_PAIRS;
    uint64_t previous = UINT64_MAX;
    uint32_t count = 0;
    for (uint32_t index = own.first[vertex], end = own.first[vertex + 1]; index < end; index++) {
        if (own.arc_count - index > 4 * LOOK_AHEAD)
            __builtin_prefetch(own.leaders +
                               (own.arcs[index + 4 * LOOK_AHEAD].target & own.target_mask));
        uint64_t pair = pair_of(&own, index);
        bool is_new = ((pair ^ previous) >> own.rank_bits | own.counts) != 0;
        count += is_new;
        pairs[count - 1] = previous = is_new || pair > previous ? pair : previous;
    }
    sort_keys(pairs, NULL, count);
    return seal_record(&own, vertex, pairs, count, record);
}

/* With `count` a constant, this unrolls into a sorting network. `later` is a vertex with as many
 * arcs that will come soon. */
ALWAYS_INLINE uint64_t record_few(const signer *from, uint32_t count, uint32_t vertex,
                                  uint32_t later, sort_word *record) {
    uint64_t pairs[MANY_ARCS];
#pragma GCC unroll 8
    for (uint32_t item = 0; item < count; item++) {
        __builtin_prefetch(from->leaders +
                           (from->arcs[from->first[later] + item].target & from->target_mask));
        uint64_t pair = pair_of(from, from->first[vertex] + item);
#pragma GCC unroll 8
        for (uint32_t index = 0; index < item; index++) {
            uint64_t other = pairs[index];
            pairs[index] = pair < other ? pair : other;
            pair = pair < other ? other : pair;
        }
        pairs[item] = pair;
    }
    return seal_record(from, vertex, pairs, count, record);
}

static inline bool is_same_signature(const sort_word *one, const sort_word *other) {
    if (one[RECORD_HEAD] != other[RECORD_HEAD]) return false;
    uint64_t difference = 0;
    for (uint32_t index = RECORD_PAIRS, size = record_size(one); index < size; index++)
        difference |= one[index] ^ other[index];
    return difference == 0;
}

/* Returns the leader for `record`, or FBISIM_NONE if the table is crowded. A record that is new
 * moves down to `*kept`, where it stays for other vertices and threads to compare with. A slot
 * holds the high half of the hash above the record's offset plus one. */
static inline uint32_t find_leader(const signature_round *round, const sort_word *record,
                                   uint64_t hash, sort_word **kept) {
    uint32_t mask = round->slot_count - 1;
    for (uint32_t probe = 0; probe < PROBE_LIMIT; probe++) {
        _Atomic uint64_t *slot = round->slots + (((uint32_t)hash + probe) & mask);
        uint64_t found = atomic_load_explicit(slot, memory_order_acquire);
        if (found == 0) {
            uint32_t size = record_size(record);
            record = memmove(*kept, record, size * sizeof *record);
            uint64_t own = hash >> 32 << 32 | (uint64_t)(record - round->records + 1);
            if (atomic_compare_exchange_strong(slot, &found, own)) {
                *kept += size;
                return (uint32_t)record[RECORD_VERTEX];
            }
        }
        const sort_word *other = round->records + (uint32_t)found - 1;
        if (found >> 32 == hash >> 32 && is_same_signature(record, other))
            return (uint32_t)other[RECORD_VERTEX];
    }
    return FBISIM_NONE;
}

/* Looks up `count` records that stand one after another, past the gap after `*kept`. */
static void settle_batch(signature_round *round, const uint64_t *hashes, uint32_t count,
                         sort_word **kept) {
    const sort_word *record = *kept + RECORD_GAP;
    uint32_t recorded = 0;
    for (uint32_t item = 0; item < count; item++) {
        uint32_t own = (uint32_t)record[RECORD_VERTEX];
        uint32_t size = record_size(record);
        uint32_t leader = find_leader(round, record, hashes[item], kept);
        if (leader == FBISIM_NONE) {
            round->crowded = true;
            return;
        }
        round->after.leaders[own >> LEADER_SHIFT] = leader;
        _Atomic uint8_t *is_followed = round->after.is_followed + (leader >> LEADER_SHIFT);
        if (leader == own)
            recorded++;
        else if (!atomic_load_explicit(is_followed, memory_order_relaxed))
            atomic_store_explicit(is_followed, 1, memory_order_relaxed);
        record += size;
    }
    if (recorded &&
        atomic_fetch_add(&round->recorded, recorded) + recorded > round->slot_count / 3 * 2 + 1)
        round->crowded = true;
}

ALWAYS_INLINE void run_group(signature_round *round, uint32_t group, uint32_t start,
                             const uint16_t *offsets, uint32_t count, sort_word **kept) {
    const graph *graph = round->graph;
    const signer from = {graph->first,          graph->ranks,
                         round->before.leaders, graph->arcs,
                         graph->arc_count,      round->vertex_bits,
                         round->rank_bits,      round->before.class_count > 1 ? UINT32_MAX : 0,
                         round->counts,         {round->seed[0], round->seed[1]}};
    for (uint32_t done = 0; done < count && !round->crowded;) {
        uint64_t hashes[BATCH];
        uint32_t size = 0;
        for (sort_word *record = *kept + RECORD_GAP; done < count && size < BATCH; done++) {
            uint32_t vertex = start + offsets[done];
            uint32_t later = start + offsets[done + LOOK_AHEAD < count ? done + LOOK_AHEAD : done];
            /* Groups jump about in their chunk, so the processor would not fetch the next. */
            uint32_t next = graph->vertex_count - vertex > CHUNK ? vertex + CHUNK : vertex;
            __builtin_prefetch(from.arcs + from.first[next], 0, 2);
            uint64_t hash = group == MANY_ARCS ? record_many(&from, vertex, record)
                                               : record_few(&from, group, vertex, later, record);
            hashes[size] = hash & round->hash_mask;
            __builtin_prefetch(round->slots + (hashes[size++] & (round->slot_count - 1)));
            record += record_size(record);
        }
        settle_batch(round, hashes, size, kept);
    }
}

static void run_chunk(signature_round *round, uint32_t start, uint32_t end,
                      uint16_t offsets[GROUP_COUNT][CHUNK], sort_word **kept) {
    const uint32_t *first = round->graph->first;
    const representatives before = round->before;
    uint32_t *after = round->after.leaders;
    uint16_t open[CHUNK] = {0};
    uint32_t open_count = 0;
    uint32_t settled = 0;
    for (uint32_t vertex = start; vertex < end; vertex++) {
        uint32_t leader = before.leaders[vertex];
        uint32_t leads = leader >> LEADER_SHIFT == vertex;
        leader |= leads & !atomic_load_explicit(before.is_followed + vertex, memory_order_relaxed);
        after[vertex] = leader;
        settled += leads & leader;
        open[open_count] = (uint16_t)(vertex - start);
        open_count += ~leader & SETTLED_BIT;
    }
    if (settled > 0) round->settled += settled;
    uint32_t counts[GROUP_COUNT] = {0};
    for (uint32_t item = 0; item < open_count; item++) {
        uint32_t arcs = first[start + open[item] + 1] - first[start + open[item]];
        uint32_t group = arcs < MANY_ARCS ? arcs : MANY_ARCS;
        offsets[group][counts[group]++] = open[item];
    }
#pragma GCC unroll 10
    for (uint32_t group = 0; group < GROUP_COUNT; group++)
        run_group(round, group, start, offsets[group], counts[group], kept);
}

static void run_part(void *context, uint32_t part) {
    signature_round *round = context;
    const uint32_t *first = round->graph->first;
    uint32_t start = balanced_start(first, round->graph->vertex_count, part, round->parts);
    uint32_t end = balanced_start(first, round->graph->vertex_count, part + 1, round->parts);
    sort_word *kept =
        round->records + first[start] + (size_t)RECORD_PAIRS * start + (size_t)RECORD_GAP * part;
    uint16_t offsets[GROUP_COUNT][CHUNK] = {{0}};
    for (; start < end && !round->crowded; start += CHUNK)
        run_chunk(round, start, end - start < CHUNK ? end : start + CHUNK, offsets, &kept);
}

void signature_round_run(signature_round *round) {
    round->recorded = round->settled = 0;
    round->crowded = false;
    parallel_run(round->parts, round->parts, run_part, round);
    round->after.class_count = round->recorded + round->settled;
}
