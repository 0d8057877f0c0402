/* Sums the hashes of each vertex's distinct pairs.
 *
 * The arcs of many vertices are first copied into one batch. The loops over that are short and have
 * no branch that depends on a vertex, so the processor overlaps many waits for memory. */
#include "core/refine/shortcuts/signatures.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/machine.h"
#include "core/base/memory.h"

/* Arcs are copied a stride at a time, whether or not all of them are the vertex's. */
enum { BATCH_ARCS = 512, BATCH_VERTICES = 64, STRIDE = 4, HUB_ARCS = 8191, CHUNKS_A_THREAD = 16 };

#define ALWAYS_INLINE __attribute__((always_inline)) static inline

/* Few pairs get a table so sparse that they hardly ever meet, which spares wrong branches. */
static size_t slots_for(uint64_t pairs) {
    return (size_t)2 << bit_width(pairs | BATCH_ARCS);
}

bool signer_begin(job *job, const signature_rule *rule, signer *result) {
    const graph *graph = rule->graph;
    uint32_t most = 0;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        uint32_t count = graph->first[vertex + 1] - graph->first[vertex];
        most = count > most ? count : most;
    }
    *result = (signer){.job = job,
                       .rule = *rule,
                       .most_arcs = most,
                       .mean_arcs = graph->arc_count / graph->vertex_count + 1};
    machine_seed(result->seed);
    for (uint32_t thread = 0; thread < job->options.threads; thread++) {
        pair_table *table = &result->tables[thread];
        table->slot_count = slots_for(thread > 0 && most > HUB_ARCS ? HUB_ARCS : most);
        table->slots = ALLOCATE(job, table->slot_count, uint64_t);
        if (rule->rank_bits) table->ranks = ALLOCATE(job, table->slot_count, uint32_t);
    }
    return job->status == FBISIM_OK;
}

void signer_free(signer *signer) {
    for (uint32_t thread = 0; thread < MAX_THREADS; thread++) {
        memory_release(signer->tables[thread].slots);
        memory_release(signer->tables[thread].ranks);
    }
}

/* One call's work. */
typedef struct signing {
    signer *signer;
    const uint32_t *classes, *listed;
    uint32_t *hashes;
    uint32_t class_count, count, chunk;
    _Atomic uint64_t next_chunk, work;
} signing;

/* Arcs in a row, each with the stamp of its source, and with its rank if those count. */
typedef struct batch {
    arc arcs[BATCH_ARCS + 2 * STRIDE];
    uint32_t stamps[BATCH_ARCS + 2 * STRIDE], ranks[BATCH_ARCS + 2 * STRIDE];
    uint32_t sums[BATCH_ARCS + 1]; /* of the arcs before each */
} batch;

typedef enum pair_kind { DISTINCT_PAIRS, HIGHEST_RANKS, ALL_PAIRS, ALL_RANKS } pair_kind;

/* Each arc has its pair's hash in place of its target. Under HIGHEST_RANKS, it adds that times the
 * rise in the pair's highest rank. */
ALWAYS_INLINE void sum_as(batch *own, size_t count, const pair_table table, size_t mask,
                          pair_kind kind) {
    uint32_t sum = own->sums[0] = 0;
    for (size_t index = 0; index < count; own->sums[++index] = sum) {
        uint32_t pair = own->arcs[index].target;
        if (kind >= ALL_PAIRS) {
            uint64_t key = kind == ALL_RANKS ? (uint64_t)own->ranks[index] << 32 | pair : 0;
            sum += kind == ALL_RANKS ? (uint32_t)hash_mix(key, key ^ HASH_MULTIPLIER) : pair;
            continue;
        }
        uint64_t wanted = (uint64_t)own->stamps[index] << 32 | pair;
        size_t place = pair & mask;
        uint64_t differs = table.slots[place] ^ wanted;
        for (; __builtin_expect(differs - 1 < UINT32_MAX, 0); differs = table.slots[place] ^ wanted)
            place = (place + 1) & mask;
        table.slots[place] = wanted;
        uint32_t is_new = -(uint32_t)(differs != 0);
        if (kind == HIGHEST_RANKS) {
            uint32_t before = table.ranks[place] & ~is_new;
            table.ranks[place] = own->ranks[index] > before ? own->ranks[index] : before;
            sum += (pair | 1) * (table.ranks[place] - before);
        } else {
            sum += pair & is_new;
        }
    }
}

/* Fills in the sums, using the slots up to `mask`. */
static void sum_pairs(const signing *from, batch *own, size_t count, const pair_table *table,
                      size_t mask) {
    const signature_rule *rule = &from->signer->rule;
    const uint32_t *classes = from->classes;
    const uint64_t seed[2] = {from->signer->seed[0], from->signer->seed[1]};
    const uint32_t target_mask = from->class_count > 1 ? UINT32_MAX : 0;
    for (size_t index = 0; target_mask && index < count; index++)
        __builtin_prefetch(classes + own->arcs[index].target);
    for (arc *next = own->arcs; next < own->arcs + count; next++) {
        uint64_t key = (uint64_t)next->label << 32 | classes[next->target & target_mask];
        next->target = (uint32_t)hash_mix(key ^ seed[0], key ^ seed[1]);
    }
    if (rule->counts)
        sum_as(own, count, *table, mask, rule->rank_bits ? ALL_RANKS : ALL_PAIRS);
    else if (rule->rank_bits)
        sum_as(own, count, *table, mask, HIGHEST_RANKS);
    else
        sum_as(own, count, *table, mask, DISTINCT_PAIRS);
}

/* The class goes in last, so that vertices of different classes hardly ever share a hash. */
ALWAYS_INLINE uint32_t seal(uint32_t class_number, uint32_t sum, uint64_t seed) {
    uint64_t key = (uint64_t)class_number << 32 | sum;
    return (uint32_t)hash_mix(key ^ seed, key ^ HASH_MULTIPLIER);
}

static uint32_t sum_mask(const signer *signer) {
    return (uint32_t)signer->job->options.tuning.hash_mask;
}

/* Signs one vertex a batch at a time, if it has from `least` to `most`. Returns the work. */
static uint64_t sign_alone(const signing *from, pair_table *table, uint32_t item, uint32_t least,
                           uint32_t most) {
    const signer *signer = from->signer;
    const graph *graph = signer->rule.graph;
    uint32_t vertex = from->listed[item];
    uint32_t start = graph->first[vertex];
    uint32_t count = graph->first[vertex + 1] - start;
    if (count < least || count > most) return 0;
    uint64_t pairs = (uint64_t)graph->label_count * from->class_count;
    uint32_t sum = 0;
    batch own;
    table->stamp++;
    for (uint32_t done = 0, size = 0; done < count; done += size) {
        size = count - done < BATCH_ARCS ? count - done : BATCH_ARCS;
        memcpy(own.arcs, graph->arcs + start + done, size * sizeof *own.arcs);
        if (signer->rule.rank_bits)
            memcpy(own.ranks, graph->ranks + start + done, size * sizeof *own.ranks);
        for (uint32_t index = 0; index < size; index++)
            own.stamps[index] = table->stamp;
        sum_pairs(from, &own, size, table, slots_for(count < pairs ? count : pairs) - 1);
        sum += own.sums[size];
    }
    from->hashes[item] = seal(from->classes[vertex], sum & sum_mask(signer), signer->seed[0]);
    return (uint64_t)count + 1;
}

/* Signs the items from `start` on for as long as their arcs fit, and returns how many that is. */
static uint32_t sign_batch(const signing *from, pair_table *table, uint32_t start, uint32_t most,
                           uint64_t *work) {
    const signer *signer = from->signer;
    const graph *graph = signer->rule.graph;
    const uint32_t *listed = from->listed + start;
    const uint32_t *first = graph->first;
    const arc *all_arcs = graph->arcs;
    const uint32_t *all_ranks = signer->rule.rank_bits ? graph->ranks : NULL;
    /* Copying as many as most vertices have keeps the loop's length the same. */
    const uint32_t least = signer->mean_arcs > STRIDE ? 2 * STRIDE : STRIDE;
    const uint64_t limit = graph->arc_count;
    batch own;
    uint32_t ends[BATCH_VERTICES];
    uint32_t stamp = table->stamp;
    size_t used = 0;
    uint32_t taken = 0;
    for (uint32_t item = 0; item < most; item++)
        __builtin_prefetch(all_arcs + first[listed[item]]);
    for (; taken < most; taken++) {
        size_t index = first[listed[taken]];
        size_t end = first[listed[taken] + 1];
        size_t count = end - index;
        if (used + count > BATCH_ARCS || end + (size_t)2 * STRIDE > limit) break;
        stamp++;
        size_t done = 0;
        do {
            memcpy(own.arcs + used + done, all_arcs + index + done, STRIDE * sizeof *own.arcs);
            if (all_ranks)
                memcpy(own.ranks + used + done, all_ranks + index + done,
                       STRIDE * sizeof *own.ranks);
            for (size_t lane = 0; lane < STRIDE; lane++)
                own.stamps[used + done + lane] = stamp;
            done += STRIDE;
        } while (done < (count > least ? count : least));
        ends[taken] = (uint32_t)(used += count);
    }
    table->stamp = stamp;
    sum_pairs(from, &own, used, table, slots_for(0) - 1);
    const uint32_t *sums = own.sums;
    const uint32_t *classes = from->classes;
    const uint32_t mask = sum_mask(signer);
    const uint64_t seed = signer->seed[0];
    uint32_t *hashes = from->hashes + start;
    for (uint32_t item = 0, before = 0; item < taken; before = sums[ends[item++]])
        hashes[item] = seal(classes[listed[item]], (sums[ends[item]] - before) & mask, seed);
    *work += used + taken;
    return taken;
}

/* Leaves out the vertices with more than `most_arcs`. Returns the work. */
static uint64_t sign_items(const signing *from, pair_table *table, uint32_t start, uint32_t end,
                           uint32_t most_arcs) {
    uint64_t work = 0;
    while (start < end) {
        uint32_t taken = sign_batch(
            from, table, start, end - start < BATCH_VERTICES ? end - start : BATCH_VERTICES, &work);
        if (taken == 0) work += sign_alone(from, table, start++, 0, most_arcs);
        start += taken;
    }
    return work;
}

static void sign_chunks(void *context, uint32_t thread) {
    signing *from = context;
    pair_table table = from->signer->tables[thread];
    for (uint64_t start = 0; (start = from->chunk * from->next_chunk++) < from->count;) {
        uint64_t end = start + from->chunk < from->count ? start + from->chunk : from->count;
        from->work += sign_items(from, &table, (uint32_t)start, (uint32_t)end, HUB_ARCS);
    }
    from->signer->tables[thread].stamp = table.stamp;
}

uint64_t sign_vertices(signer *signer, const uint32_t *classes, uint32_t class_count,
                       const uint32_t *listed, uint32_t count, uint32_t *hashes) {
    signing from = {signer, classes, listed, hashes, class_count, count};
    uint32_t threads = parallel_threads(signer->job, (size_t)count * (signer->mean_arcs + 1));
    /* A stamp that came round again could find a slot in use. */
    for (pair_table *table = signer->tables; table < signer->tables + threads; table++) {
        if (UINT32_MAX - table->stamp > count) continue;
        memset(table->slots, 0, table->slot_count * sizeof *table->slots);
        table->stamp = 0;
    }
    if (threads == 1) return sign_items(&from, signer->tables, 0, count, UINT32_MAX);
    from.chunk = count / (CHUNKS_A_THREAD * threads) + 1;
    parallel_run(threads, threads, sign_chunks, &from);
    uint64_t work = from.work;
    for (uint32_t item = 0; signer->most_arcs > HUB_ARCS && item < count; item++)
        work += sign_alone(&from, signer->tables, item, HUB_ARCS + 1, UINT32_MAX);
    return work;
}
