/* Sums the hashes of each vertex's distinct pairs. */
#include "core/refine/shortcuts/signatures.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/machine.h"
#include "core/base/memory.h"

enum { FEW_VERTICES = 4, ARCS_AHEAD = 32, FEW_ARCS = 511, HUB_ARCS = 8191, CHUNKS_A_THREAD = 16 };

/* Few pairs get a table so sparse that they hardly ever meet, which spares wrong branches. */
static size_t slots_for(uint64_t pairs) {
    return (size_t)2 << bit_width(pairs | FEW_ARCS);
}

void signer_reseed(signer *signer) {
    uint64_t seed[2];
    machine_seed(seed);
    signer->source.class_factor = (uint32_t)seed[0] << 2 | 2;
    signer->source.label_factor = (uint32_t)(seed[0] >> 32) | 1;
    signer->source.own_factor = (uint32_t)seed[1] | 1;
    signer->rank_seed = hash_mix(seed[1], HASH_MULTIPLIER);
}

bool signer_begin(job *job, const signature_rule *rule, signer *result) {
    const graph *graph = rule->graph;
    uint32_t most = 0;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        uint32_t count = graph->first[vertex + 1] - graph->first[vertex];
        most = count > most ? count : most;
    }
    *result =
        (signer){.job = job,
                 .rule = *rule,
                 .most_arcs = most,
                 .mean_arcs = (uint32_t)(graph->arc_count / (graph->vertex_count + 1ULL)) + 1};
    result->source =
        (hash_source){.first = graph->first, .arcs = graph->arcs, .arc_count = graph->arc_count};
    signer_reseed(result);
    if (!rule->rank_bits && most > 1 && graph->arc_count >= LANES)
        result->lanes = choose_lanes(job);
    if (result->lanes) result->scratch = ALLOCATE(job, job->options.threads, lane_scratch);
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
    memory_release(signer->scratch);
}

/* One call's work. */
typedef struct signing {
    signer *signer;
    const uint32_t *listed;
    uint32_t *hashes;
    uint64_t most_pairs; /* labels times classes */
    uint32_t count, chunk;
    _Atomic uint64_t next_chunk, work;
} signing;

/* What the pair adds to the sum: its hash if it is new, or with ranks, its hash times the rise in
 * its highest rank. */
static inline uint32_t add_pair(const pair_table *table, size_t mask, uint32_t pair,
                                const uint32_t *rank) {
    uint64_t wanted = (uint64_t)table->stamp << 32 | pair;
    size_t place = pair & mask;
    uint64_t differs = table->slots[place] ^ wanted;
    for (; __builtin_expect(differs - 1 < UINT32_MAX, 0); differs = table->slots[place] ^ wanted)
        place = (place + 1) & mask;
    table->slots[place] = wanted;
    uint32_t is_new = -(uint32_t)(differs != 0);
    if (!rank) return pair & is_new;
    uint32_t before = table->ranks[place] & ~is_new;
    table->ranks[place] = *rank > before ? *rank : before;
    return (pair | 1) * (table->ranks[place] - before);
}

static uint32_t sum_pairs(const signing *work, pair_table *kept, uint32_t index, uint32_t end) {
    const signature_rule rule = work->signer->rule;
    const hash_source from = work->signer->source;
    const uint32_t *ranks = rule.rank_bits ? rule.graph->ranks : NULL;
    size_t mask = slots_for(end - index < work->most_pairs ? end - index : work->most_pairs) - 1;
    kept->stamp++;
    const pair_table table = *kept;
    const uint32_t ahead = from.arc_count - end > ARCS_AHEAD ? ARCS_AHEAD : 0;
    uint32_t sum = 0;
    for (; index < end; index++) {
        __builtin_prefetch(from.classes + (from.arcs[index + ahead].target & from.target_mask));
        uint32_t pair = hash_pair(&from, from.arcs[index]);
        if (!rule.counts)
            sum += ranks ? add_pair(&table, mask, pair, ranks + index)
                         : add_pair(&table, mask, pair, NULL);
        else if (ranks)
            sum +=
                (uint32_t)hash_mix(((uint64_t)ranks[index] << 32 | pair) ^ work->signer->rank_seed,
                                   ((uint64_t)pair << 32 | ranks[index]) ^ HASH_MULTIPLIER);
        else
            sum += pair;
    }
    return sum;
}

/* Signs one vertex, unless it has more than `most` arcs. Returns the arcs signed. */
static inline uint32_t sign_item(const signing *work, const hash_source *from, pair_table *table,
                                 size_t item, uint32_t most) {
    const uint32_t vertex = work->listed[item];
    const uint32_t index = from->first[vertex];
    const uint32_t arcs = from->first[(size_t)vertex + 1] - index;
    uint32_t sum = 0;
    if (arcs == 1 && !work->signer->rule.rank_bits)
        sum = hash_pair(from, from->arcs[index]);
    else if (arcs > most)
        return 0;
    else if (arcs > 0)
        sum = sum_pairs(work, table, index, index + arcs);
    work->hashes[item] = hash_signature(from, vertex, sum);
    return arcs;
}

/* Returns the work. */
static uint64_t sign_batch(const signing *work, uint32_t thread, pair_table *table, size_t start,
                           uint32_t count, uint32_t most) {
    const signer *signer = work->signer;
    const hash_source from = signer->source;
    uint64_t done = count;
    if (!signer->lanes || count <= FEW_VERTICES) {
        for (size_t item = start; item < start + count; item++)
            done += sign_item(work, &from, table, item, most);
        return done;
    }
    lane_scratch *scratch = signer->scratch + thread;
    done += signer->lanes->sign(&signer->source, signer->rule.counts, work->listed + start, count,
                                scratch, work->hashes + start);
    for (uint32_t left = 0; left < scratch->left_count; left++)
        done += sign_item(work, &from, table, start + scratch->left[left], most);
    return done;
}

static uint64_t sign_items(const signing *work, uint32_t thread, pair_table *table, size_t start,
                           size_t end, uint32_t most) {
    const uint32_t *first = work->signer->source.first;
    const arc *arcs = work->signer->source.arcs;
    uint64_t done = 0;
    for (uint32_t count = 0; start < end; start += count) {
        const uint32_t *listed = work->listed + start;
        count = end - start < LANE_BATCH ? (uint32_t)(end - start) : LANE_BATCH;
        if (count > FEW_VERTICES && listed[count - 1] - listed[0] > 2 * LANE_BATCH) {
            for (size_t item = 0; item < count; item++)
                __builtin_prefetch(first + listed[item]);
            for (size_t item = 0; item < count; item++) {
                __builtin_prefetch(arcs + first[listed[item]]);
                __builtin_prefetch(arcs + first[listed[item]] + 3);
            }
        }
        done += sign_batch(work, thread, table, start, count, most);
    }
    return done;
}

static void sign_chunks(void *context, uint32_t thread) {
    signing *from = context;
    const signing own = {from->signer, from->listed, from->hashes, from->most_pairs};
    pair_table table = from->signer->tables[thread];
    for (uint64_t start = 0; (start = from->chunk * from->next_chunk++) < from->count;) {
        uint64_t end = start + from->chunk < from->count ? start + from->chunk : from->count;
        from->work += sign_items(&own, thread, &table, start, end, HUB_ARCS);
    }
    from->signer->tables[thread].stamp = table.stamp;
}

uint64_t sign_vertices(signer *signer, const uint32_t *classes, uint32_t class_count,
                       const uint32_t *listed, uint32_t count, uint32_t *hashes) {
    const graph *graph = signer->rule.graph;
    signer->source.classes = classes;
    signer->source.target_mask = class_count > 1 ? UINT32_MAX : 0;
    signing from = {signer, listed, hashes, (uint64_t)graph->label_count * class_count, count};
    uint32_t threads = parallel_threads(signer->job, (size_t)count * 32 * (signer->mean_arcs + 1));
    /* A stamp that came round again could find a slot in use. */
    for (pair_table *table = signer->tables; table < signer->tables + threads; table++) {
        if (UINT32_MAX - table->stamp > count) continue;
        memset(table->slots, 0, table->slot_count * sizeof *table->slots);
        table->stamp = 0;
    }
    if (threads < 2) return sign_items(&from, 0, signer->tables, 0, count, UINT32_MAX);
    from.chunk = count / threads / CHUNKS_A_THREAD + 1; if (from.chunk < 256) from.chunk = 256;
    parallel_run(signer->job, threads, threads, sign_chunks, &from);
    uint64_t work = from.work;
    for (uint32_t item = 0; signer->most_arcs > HUB_ARCS && item < count; item++)
        if (graph->first[listed[item] + 1] - graph->first[listed[item]] > HUB_ARCS)
            work += sign_item(&from, &signer->source, signer->tables, item, UINT32_MAX);
    return work;
}
