/* Sums the hashes of each vertex's distinct pairs. */
#include "core/refine/shortcuts/signatures.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/machine.h"
#include "core/base/memory.h"

enum { BATCH = 64, ARCS_AHEAD = 32, FEW_ARCS = 511, HUB_ARCS = 8191, CHUNKS_A_THREAD = 16 };

/* Few pairs get a table so sparse that they hardly ever meet, which spares wrong branches. */
static size_t slots_for(uint64_t pairs) {
    return (size_t)2 << bit_width(pairs | FEW_ARCS);
}

void signer_reseed(signer *signer) {
    uint64_t seed[2];
    machine_seed(seed);
    signer->source.class_factor = (uint32_t)seed[0] | 1;
    signer->source.label_factor = (uint32_t)(seed[0] >> 32) | 1;
    signer->source.seed = seed[1];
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
    result->source = (hash_source){.first = graph->first,
                                   .arcs = graph->arcs,
                                   .arc_count = graph->arc_count,
                                   .sum_mask = (uint32_t)job->options.tuning.hash_mask};
    signer_reseed(result);
    /* Lanes gain nothing where most would be empty. */
    if (!rule->rank_bits && !rule->counts && graph->arc_count / 3 > graph->vertex_count / 2)
        result->lanes = choose_lanes(job);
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
            sum += (uint32_t)hash_mix(((uint64_t)ranks[index] << 32 | pair) ^ from.seed,
                                      ((uint64_t)pair << 32 | ranks[index]) ^ HASH_MULTIPLIER);
        else
            sum += pair;
    }
    return sum;
}

/* Writes the keys of a batch's arcs in a row. A vertex with more than LANES may get only some.
 * The loops are short, so that many waits for memory overlap. */
static inline void write_keys(const hash_source *from, const uint32_t *listed, uint32_t count,
                              uint32_t *starts, uint32_t *keys) {
    const uint32_t base = from->first[listed[0]];
    uint32_t in_a_row = 0;
    for (uint32_t item = 0; item < count; item++)
        in_a_row += listed[item] == listed[0] + item;
    if (in_a_row == count && from->first[listed[0] + count] - base <= BATCH * LANES) {
        for (uint32_t item = 0; item <= count; item++)
            starts[item] = from->first[listed[0] + item] - base;
        for (size_t index = 0, end = starts[count]; index < end; index++)
            keys[index] = from->classes[from->arcs[base + index].target & from->target_mask];
        for (size_t index = 0, end = starts[count]; index < end; index++)
            keys[index] = key_of_pair(from, from->arcs[base + index].label, keys[index]);
        return;
    }
    arc arcs[BATCH * LANES + LANES];
    size_t used = 0;
    for (uint32_t item = 0; item < count; item++) {
        uint32_t start = from->first[listed[item]];
        uint32_t arc_count = from->first[listed[item] + 1] - start;
        if (from->arc_count - start >= LANES) {
            memcpy(arcs + used, from->arcs + start, LANES / 2 * sizeof *arcs);
            if (arc_count > LANES / 2)
                memcpy(arcs + used, from->arcs + start, LANES * sizeof *arcs);
        } else if (arc_count > 0) {
            memcpy(arcs + used, from->arcs + start, arc_count * sizeof *arcs);
        }
        starts[item] = (uint32_t)used;
        used += arc_count < LANES ? arc_count : LANES;
    }
    starts[count] = (uint32_t)used;
    for (size_t index = 0; index < used; index++)
        keys[index] = from->classes[arcs[index].target & from->target_mask];
    for (size_t index = 0; index < used; index++)
        keys[index] = key_of_pair(from, arcs[index].label, keys[index]);
}

/* Signs a batch, but for its vertices with more than `most` arcs. Returns the work. */
static uint64_t sign_batch(const signing *work, pair_table *table, uint32_t start, uint32_t count,
                           uint32_t most) {
    const signer *signer = work->signer;
    const hash_source from = signer->source;
    const uint32_t *listed = work->listed + start;
    uint32_t *hashes = work->hashes + start;
    for (uint32_t item = 0; listed[count - 1] - listed[0] > 2 * BATCH && item < count; item++) {
        __builtin_prefetch(from.classes + listed[item]);
        __builtin_prefetch(from.arcs + from.first[listed[item]]);
    }
    if (signer->lanes) {
        uint32_t starts[BATCH + 1];
        uint32_t keys[BATCH * LANES + LANES];
        write_keys(&from, listed, count, starts, keys);
        memset(keys + starts[count], 0, LANES * sizeof *keys);
        signer->lanes->sum_pairs(keys, starts, count, hashes);
    }
    const uint32_t summed = signer->lanes ? LANES : 0;
    const bool has_ranks = signer->rule.rank_bits;
    uint64_t done = count;
    for (uint32_t item = 0; item < count; item++) {
        uint32_t index = from.first[listed[item]];
        uint32_t arcs = from.first[listed[item] + 1] - index;
        uint32_t sum = summed ? hashes[item] : 0;
        if (arcs > summed) {
            if (arcs > most) continue;
            sum = arcs == 1 && !has_ranks ? hash_pair(&from, from.arcs[index])
                                          : sum_pairs(work, table, index, index + arcs);
        }
        hashes[item] = hash_signature(&from, listed[item], sum);
        done += arcs;
    }
    return done;
}

static uint64_t sign_items(const signing *work, pair_table *table, uint32_t start, uint32_t end,
                           uint32_t most) {
    uint64_t done = 0;
    for (; start < end; start += BATCH)
        done += sign_batch(work, table, start, end - start < BATCH ? end - start : BATCH, most);
    return done;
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
    const graph *graph = signer->rule.graph;
    signer->source.classes = classes;
    signer->source.target_mask = class_count > 1 ? UINT32_MAX : 0;
    signing from = {signer, listed, hashes, (uint64_t)graph->label_count * class_count, count};
    uint32_t threads = parallel_threads(signer->job, (size_t)count * (signer->mean_arcs + 1));
    /* A stamp that came round again could find a slot in use. */
    for (pair_table *table = signer->tables; table < signer->tables + threads; table++) {
        if (UINT32_MAX - table->stamp > count) continue;
        memset(table->slots, 0, table->slot_count * sizeof *table->slots);
        table->stamp = 0;
    }
    if (threads < 2) return sign_items(&from, signer->tables, 0, count, UINT32_MAX);
    from.chunk = count / threads / CHUNKS_A_THREAD + 1;
    parallel_run(threads, threads, sign_chunks, &from);
    uint64_t work = from.work;
    for (uint32_t item = 0; signer->most_arcs > HUB_ARCS && item < count; item++)
        if (graph->first[listed[item] + 1] - graph->first[listed[item]] > HUB_ARCS)
            work += sign_batch(&from, signer->tables, item, 1, UINT32_MAX);
    return work;
}
