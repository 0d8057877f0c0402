/* Ranks degrees: by a hash table when they are few, and else by sorting. */
#include "core/graph/ranking.h"

#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/base/sort.h"

enum { FEW_BITS = 18, PROBE_LIMIT = 64, BUCKET_BITS = 16 };

/* `sorted` holds `count` degrees from index 1 on, and has room for one more. It becomes the graph's
 * table. The rank of sorted[1 + i] goes to ranks[owners[i]]. */
static bool assign_ranks(job *job, sort_word *sorted, const sort_word *owners, uint32_t count,
                         uint32_t *ranks, graph *graph) {
    uint32_t rank = 0;
    for (uint32_t index = 0; index < count; index++) {
        uint64_t key = sorted[1 + index];
        rank += key != sorted[rank];
        sorted[rank] = key;
        ranks[owners[index]] = rank;
    }
    graph->degrees = (double *)sorted;
    rank += graph->degrees[rank] != 1;
    graph->degrees[rank] = 1;
    graph->top_rank = rank;
    double *trimmed = memory_resize(job, graph->degrees, (size_t)rank + 1, sizeof(double));
    if (trimmed) graph->degrees = trimmed;
    return trimmed;
}

/* Gives each arc the slot of its degree in `table`. Gives up when the table gets crowded. */
static bool collect_few(const sort_word *weights, uint32_t count, uint64_t *table, uint32_t bits,
                        uint32_t *slots) {
    uint32_t distinct = 0;
    for (uint32_t index = 0; index < count; index++) {
        uint64_t key = weights[index];
        uint32_t slot = (uint32_t)(hash_mix(key, HASH_MULTIPLIER) >> (64 - bits));
        for (uint32_t probes = 0; table[slot] != key; probes++) {
            if (probes == PROBE_LIMIT || distinct > 1U << bits >> 2) return false;
            if (table[slot] == 0) {
                table[slot] = key;
                distinct++;
            } else {
                slot = (slot + 1) & ((1U << bits) - 1);
            }
        }
        slots[index] = slot;
    }
    return true;
}

/* Sorts only the distinct degrees. Leaves the graph as it was if there are many. */
static bool rank_few(job *job, const sort_word *weights, graph *graph) {
    uint32_t bits = bit_width(graph->arc_count) + 1;
    if (bits > FEW_BITS) bits = FEW_BITS;
    uint32_t slot_count = 1U << bits;
    uint64_t *table = ALLOCATE(job, slot_count + 2, uint64_t);
    sort_word *owners = ALLOCATE(job, slot_count, sort_word);
    uint32_t *slot_ranks = ALLOCATE(job, slot_count, uint32_t);
    uint32_t *ranks = ALLOCATE(job, graph->arc_count, uint32_t);
    if (ranks && collect_few(weights, graph->arc_count, table + 1, bits, ranks)) {
        uint32_t distinct = 0;
        for (uint32_t slot = 0; slot < slot_count; slot++) {
            if (table[1 + slot] == 0) continue;
            table[1 + distinct] = table[1 + slot];
            owners[distinct++] = slot;
        }
        sort_keys(table + 1, owners, distinct);
        assign_ranks(job, table, owners, distinct, slot_ranks, graph);
        for (uint32_t index = 0, count = graph->arc_count; index < count; index++)
            ranks[index] = slot_ranks[ranks[index]];
        graph->ranks = ranks;
    } else {
        memory_release(table);
        memory_release(ranks);
    }
    memory_release(owners);
    memory_release(slot_ranks);
    return job->status == FBISIM_OK;
}

/* One pass spreads the degrees over buckets that fit the cache, and each is then sorted alone. */
typedef struct spreading {
    const sort_word *weights;
    uint32_t count, parts, bucket_count, shift;
    uint64_t least;
    uint32_t *cursors; /* a row of buckets for each part */
    sort_word *keys, *owners;
} spreading;

static void count_part(void *context, uint32_t part) {
    const spreading work = *(spreading *)context;
    uint32_t *counts = work.cursors + (size_t)part * work.bucket_count;
    uint32_t end = part_start(work.count, part + 1, work.parts);
    for (uint32_t index = part_start(work.count, part, work.parts); index < end; index++)
        counts[(work.weights[index] - work.least) >> work.shift]++;
}

static void spread_part(void *context, uint32_t part) {
    const spreading work = *(spreading *)context;
    uint32_t *next = work.cursors + (size_t)part * work.bucket_count;
    uint32_t end = part_start(work.count, part + 1, work.parts);
    for (uint32_t index = part_start(work.count, part, work.parts); index < end; index++) {
        uint32_t place = next[(work.weights[index] - work.least) >> work.shift]++;
        work.keys[place] = work.weights[index];
        work.owners[place] = index;
    }
}

/* Sorts the buckets that start in this part's share of the keys. */
static void sort_part(void *context, uint32_t part) {
    const spreading work = *(spreading *)context;
    const uint32_t *ends = work.cursors + (size_t)(work.parts - 1) * work.bucket_count;
    uint32_t low = part_start(work.count, part, work.parts);
    uint32_t high = part_start(work.count, part + 1, work.parts);
    for (uint32_t bucket = 0, start = 0; bucket < work.bucket_count && start < high;
         start = ends[bucket++])
        if (start >= low) sort_keys(work.keys + start, work.owners + start, ends[bucket] - start);
}

static void choose_buckets(spreading *work) {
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

static void spread_and_sort(spreading *work) {
    parallel_run(work->parts, work->parts, count_part, work);
    uint32_t total = 0;
    for (uint32_t bucket = 0; bucket < work->bucket_count; bucket++) {
        for (uint32_t part = 0; part < work->parts; part++) {
            uint32_t *cursor = work->cursors + (size_t)part * work->bucket_count + bucket;
            total += *cursor;
            *cursor = total - *cursor;
        }
    }
    parallel_run(work->parts, work->parts, spread_part, work);
    parallel_run(work->parts, work->parts, sort_part, work);
}

/* Releases `weights` before it allocates the ranks, to keep the peak down. */
static bool rank_many(job *job, sort_word *weights, graph *graph) {
    spreading work = {.weights = weights, .count = weights ? graph->arc_count : 0};
    work.parts = parallel_threads(job, work.count);
    if (work.count > 0) choose_buckets(&work);
    sort_word *sorted = ALLOCATE(job, (size_t)work.count + 2, sort_word);
    work.owners = ALLOCATE(job, work.count, sort_word);
    work.cursors = ALLOCATE(job, (size_t)work.parts * work.bucket_count, uint32_t);
    if (work.cursors && work.count > 0) {
        work.keys = sorted + 1;
        spread_and_sort(&work);
    }
    memory_release(work.cursors);
    memory_release(weights);
    graph->ranks = ALLOCATE(job, work.count, uint32_t);
    if (graph->ranks)
        assign_ranks(job, sorted, work.owners, work.count, graph->ranks, graph);
    else
        memory_release(sorted);
    memory_release(work.owners);
    return job->status == FBISIM_OK;
}

bool rank_weights(job *job, double *weights, graph *graph) {
    bool large = weights && graph->arc_count >= job->options.tuning.large_size;
    if (large && (!rank_few(job, (sort_word *)weights, graph) || graph->ranks))
        memory_release(weights);
    else
        rank_many(job, (sort_word *)weights, graph);
    if (graph->top_rank == 1) {
        memory_release(graph->ranks);
        graph->ranks = NULL;
    }
    return job->status == FBISIM_OK;
}
