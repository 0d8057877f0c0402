/* Ranks degrees: by a hash table when they are few, and else by sorting. */
#include "core/graph/ranking.h"

#include "core/base/hash.h"
#include "core/base/memory.h"

#include "core/base/sort.h"

enum { FEW_BITS = 18, PROBE_LIMIT = 64 };

bool close_degrees(job *job, uint32_t count, graph *graph) {
    graph->top_rank = count + (graph->degrees[count] != 1);
    graph->degrees[graph->top_rank] = 1;
    double *trimmed =
        memory_resize(job, graph->degrees, (size_t)graph->top_rank + 1, sizeof(double));
    if (trimmed) graph->degrees = trimmed;
    return trimmed;
}

/* Gives each arc the slot of its degree in `table`. Gives up when the table gets crowded. */
static bool collect_few(const sort_word *weights, uint32_t count, sort_word *table, uint32_t bits,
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
    sort_word *table = ALLOCATE(job, slot_count + 2, sort_word);
    sort_word *owners = ALLOCATE(job, slot_count, sort_word);
    uint32_t *slot_ranks = ALLOCATE(job, slot_count, uint32_t);
    uint32_t *ranks = ALLOCATE_RESIDENT(job, graph->arc_count, uint32_t);
    if (ranks && collect_few(weights, graph->arc_count, table + 1, bits, ranks)) {
        uint32_t distinct = 0;
        for (uint32_t slot = 0; slot < slot_count; slot++) {
            if (table[1 + slot] == 0) continue;
            table[1 + distinct] = table[1 + slot];
            owners[distinct++] = slot;
        }
        sort_keys(table + 1, owners, distinct);
        for (uint32_t index = 0; index < distinct; index++)
            slot_ranks[owners[index]] = index + 1;
        graph->degrees = (double *)table;
        close_degrees(job, distinct, graph);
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

bool rank_weights(job *job, double *weights, graph *graph) {
    if (!weights || graph->arc_count == 0) {
        graph->degrees = ALLOCATE(job, 2, double);
        if (graph->degrees) close_degrees(job, 0, graph);
    } else if (graph->arc_count < job->options.tuning.large_size ||
               (rank_few(job, (sort_word *)weights, graph) && !graph->ranks)) {
        rank_many(job, weights, graph);
    }
    memory_release(weights);
    if (graph->top_rank == 1) {
        memory_release(graph->ranks);
        graph->ranks = NULL;
    }
    return job->status == FBISIM_OK;
}
