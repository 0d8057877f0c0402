/* Ranks many different degrees. One pass spreads them over buckets that fit the cache, and each
 * bucket is ranked alone. Walking the same way again then finds each arc's rank, so no pass writes
 * all over memory. */
#include <string.h>

#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/base/sort.h"
#include "core/graph/buckets.h"
#include "core/graph/ranking.h"

enum { BUCKET_BITS = 14, GROUP_BITS = 13, LOOK_AHEAD = 32 };

typedef struct ranker {
    const sort_word *weights;
    uint32_t count, parts, bucket_count, shift;
    uint64_t least;
    uint32_t *cursors; /* a row of buckets for each part */
    uint32_t *starts;  /* for each bucket, and one more */
    uint32_t *bases;   /* for each bucket: its count of degrees, and later the rank of its first */
    sort_word *keys;
    uint32_t *local_ranks; /* for each place in `keys` */
    uint32_t *ranks;
    sort_word *scratch[MAX_THREADS];
} ranker;

static inline uint32_t *cursor_for(const ranker *work, uint32_t part, uint64_t key) {
    return work->cursors + (size_t)part * work->bucket_count + ((key - work->least) >> work->shift);
}

static void count_part(void *context, uint32_t part) {
    const ranker work = *(ranker *)context;
    uint32_t end = part_start(work.count, part + 1, work.parts);
    for (uint32_t index = part_start(work.count, part, work.parts); index < end; index++)
        ++*cursor_for(&work, part, work.weights[index]);
}

static void spread_part(void *context, uint32_t part) {
    const ranker work = *(ranker *)context;
    uint32_t end = part_start(work.count, part + 1, work.parts);
    for (uint32_t index = part_start(work.count, part, work.parts); index < end; index++) {
        if (end - index > LOOK_AHEAD)
            __builtin_prefetch(
                work.keys + *cursor_for(&work, part, work.weights[index + LOOK_AHEAD]), 1);
        work.keys[(*cursor_for(&work, part, work.weights[index]))++] = work.weights[index];
    }
}

/* Undoes the spreading, from the last arc back. */
static void gather_part(void *context, uint32_t part) {
    const ranker work = *(ranker *)context;
    uint32_t start = part_start(work.count, part, work.parts);
    for (uint32_t index = part_start(work.count, part + 1, work.parts); index-- > start;) {
        if (index - start > LOOK_AHEAD)
            __builtin_prefetch(work.local_ranks +
                               *cursor_for(&work, part, work.weights[index - LOOK_AHEAD]) - 1);
        uint64_t key = work.weights[index];
        work.ranks[index] = work.bases[(key - work.least) >> work.shift] +
                            work.local_ranks[--*cursor_for(&work, part, key)];
    }
}

/* Sorts a bucket into `sorted`, with each key's old place in `places`. A counting sort by the next
 * bits leaves only a few keys in each group. */
static void sort_bucket(const ranker *work, const sort_word *keys, uint32_t count,
                        sort_word *sorted, sort_word *places) {
    uint32_t ends[(1 << GROUP_BITS) + 1];
    uint32_t bits = bit_width(count) < GROUP_BITS ? bit_width(count) : GROUP_BITS;
    if (bits > work->shift) bits = work->shift;
    uint32_t shift = work->shift - bits;
    uint32_t mask = (1U << bits) - 1;
    uint64_t least = work->least;
    memset(ends, 0, (mask + 2) * sizeof *ends);
    for (uint32_t item = 0; item < count; item++)
        ends[((keys[item] - least) >> shift & mask) + 1]++;
    for (uint32_t group = 0; group < mask; group++)
        ends[group + 1] += ends[group];
    for (uint32_t item = 0; item < count; item++) {
        uint32_t place = ends[(keys[item] - least) >> shift & mask]++;
        sorted[place] = keys[item];
        places[place] = item;
    }
    for (uint32_t item = 1; item < count; item++) {
        if (sorted[item - 1] <= sorted[item]) continue;
        uint64_t group = (sorted[item] - least) >> shift & mask;
        uint32_t start = group ? ends[group - 1] : 0;
        sort_keys(sorted + start, places + start, ends[group] - start);
        item = ends[group];
    }
}

/* Buckets go to the part in whose share of the keys they start. */
static uint32_t part_of(const ranker *work, uint32_t bucket) {
    return (uint32_t)((uint64_t)work->starts[bucket] * work->parts / work->count);
}

/* Leaves each bucket's different degrees at its start. */
static void rank_part(void *context, uint32_t part) {
    const ranker *work = context;
    for (uint32_t bucket = 0; bucket < work->bucket_count; bucket++) {
        uint32_t count = work->starts[bucket + 1] - work->starts[bucket];
        if (count == 0 || part_of(work, bucket) != part) continue;
        sort_word *keys = work->keys + work->starts[bucket];
        uint32_t *local_ranks = work->local_ranks + work->starts[bucket];
        sort_word *sorted = work->scratch[part];
        sort_word *places = sorted + count;
        sort_bucket(work, keys, count, sorted, places);
        uint32_t rank = 0;
        for (uint32_t item = 0; item < count; item++) {
            rank += item > 0 && sorted[item] != sorted[item - 1];
            keys[rank] = sorted[item];
            local_ranks[places[item]] = rank;
        }
        work->bases[bucket] = rank + 1;
    }
}

static void choose_buckets(ranker *work) {
    uint64_t least = UINT64_MAX;
    uint64_t greatest = 0;
    for (uint32_t index = 0; index < work->count; index++) {
        uint64_t key = work->weights[index];
        least = key < least ? key : least;
        greatest = key > greatest ? key : greatest;
    }
    uint32_t bits = bit_width(work->count / 64);
    if (bits > BUCKET_BITS) bits = BUCKET_BITS;
    uint32_t width = bit_width(greatest - least);
    work->least = least;
    work->shift = width > bits ? width - bits : 0;
    work->bucket_count = (uint32_t)((greatest - least) >> work->shift) + 1;
}

static bool rank_buckets(job *job, ranker *work) {
    parallel_run(job, work->parts, work->parts, count_part, work);
    work->starts[work->bucket_count] =
        counts_to_cursors(work->cursors, work->parts, work->bucket_count);
    memcpy(work->starts, work->cursors, work->bucket_count * sizeof *work->starts);
    parallel_run(job, work->parts, work->parts, spread_part, work);
    uint32_t largest[MAX_THREADS] = {0};
    for (uint32_t bucket = 0; bucket < work->bucket_count; bucket++) {
        uint32_t count = work->starts[bucket + 1] - work->starts[bucket];
        if (count > largest[part_of(work, bucket)]) largest[part_of(work, bucket)] = count;
    }
    for (uint32_t part = 0; part < work->parts; part++)
        work->scratch[part] = ALLOCATE(job, 2 * (size_t)largest[part], sort_word);
    if (job->status == FBISIM_OK) parallel_run(job, work->parts, work->parts, rank_part, work);
    for (uint32_t part = 0; part < work->parts; part++)
        memory_release(work->scratch[part]);
    return job->status == FBISIM_OK;
}

/* Moves the buckets' degrees together, and returns how many there are. */
static uint32_t join_buckets(const ranker *work) {
    uint32_t total = 0;
    for (uint32_t bucket = 0; bucket < work->bucket_count; bucket++) {
        uint32_t count = work->bases[bucket];
        memmove(work->keys + total, work->keys + work->starts[bucket], count * sizeof *work->keys);
        work->bases[bucket] = total + 1;
        total += count;
    }
    return total;
}

bool rank_many(job *job, const double *weights, graph *graph) {
    ranker work = {.weights = (const sort_word *)weights, .count = graph->arc_count};
    work.parts = parallel_threads(job, work.count);
    choose_buckets(&work);
    graph->degrees = ALLOCATE_RESIDENT(job, (size_t)work.count + 2, double);
    work.local_ranks = ALLOCATE_RESIDENT(job, work.count, uint32_t);
    work.starts = ALLOCATE(job, (size_t)work.bucket_count + 1, uint32_t);
    work.bases = ALLOCATE(job, work.bucket_count, uint32_t);
    work.cursors = ALLOCATE(job, (size_t)work.parts * work.bucket_count, uint32_t);
    if (work.cursors) work.keys = (sort_word *)graph->degrees + 1;
    /* Trimming the table before the ranks are allocated keeps the peak down. */
    if (work.cursors && rank_buckets(job, &work) && close_degrees(job, join_buckets(&work), graph))
        work.ranks = graph->ranks = ALLOCATE(job, work.count, uint32_t);
    if (work.ranks) parallel_run(job, work.parts, work.parts, gather_part, &work);
    memory_release(work.local_ranks);
    memory_release(work.starts);
    memory_release(work.bases);
    memory_release(work.cursors);
    return job->status == FBISIM_OK;
}
