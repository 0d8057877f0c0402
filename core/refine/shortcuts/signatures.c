/* Sums the hashes of each vertex's distinct pairs. */
#include "core/refine/shortcuts/signatures.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/machine.h"
#include "core/base/memory.h"

enum { FEW_VERTICES = 4, ARCS_AHEAD = 32, ROW = 256, FEW_ARCS = 511, HUB_ARCS = 8191 };

/* Few pairs get a table so sparse that they hardly ever meet, which spares wrong branches. */
static size_t slots_for(uint64_t pairs) {
    return (size_t)2 << bit_width(pairs | FEW_ARCS);
}

void signer_reseed(signer *signer) {
    uint64_t seed[2];
    machine_seed(seed);
    signer->source.class_factor = (uint32_t)seed[0] | 1;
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
        (signer){.rule = *rule,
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

/* For pairs with no ranks. Where classes are large, most equal their neighbour and need no table.
 */
static inline uint32_t sum_distinct(const hash_source *from, const pair_table *table, size_t mask,
                                    const arc *arcs, size_t count, size_t ahead) {
    uint32_t row[ROW];
    uint32_t sum = 0;
    for (size_t size = 0; count > 0; arcs += size, count -= size) {
        size = count < ROW ? count : ROW;
        size_t kept = 0;
        uint64_t previous = UINT64_MAX;
        for (size_t item = 0; item < size; item++) {
            __builtin_prefetch(from->classes + (arcs[item + ahead].target & from->target_mask));
            const uint32_t key = row[kept] = pair_key(from, arcs[item]);
            kept += key != previous;
            previous = key;
        }
        for (size_t item = 0; item < kept; item++)
            sum += add_pair(table, mask, hash_key(row[item]), NULL);
    }
    return sum;
}

static uint32_t sum_pairs(const signer *signer, pair_table *kept, uint32_t index, uint32_t end) {
    const signature_rule rule = signer->rule;
    const hash_source from = signer->source;
    const uint32_t *ranks = rule.rank_bits ? rule.graph->ranks : NULL;
    size_t mask =
        slots_for(end - index < signer->most_pairs ? end - index : signer->most_pairs) - 1;
    /* A stamp that came round again could find a slot in use. */
    if (++kept->stamp == 0) {
        memset(kept->slots, 0, kept->slot_count * sizeof *kept->slots);
        kept->stamp = 1;
    }
    const pair_table table = *kept;
    const uint32_t ahead = from.arc_count - end > ARCS_AHEAD ? ARCS_AHEAD : 0;
    if (!ranks && !rule.counts)
        return sum_distinct(&from, &table, mask, from.arcs + index, end - index, ahead);
    uint32_t sum = 0;
    for (; index < end; index++) {
        __builtin_prefetch(from.classes + (from.arcs[index + ahead].target & from.target_mask));
        uint32_t pair = hash_pair(&from, from.arcs[index]);
        if (!rule.counts)
            sum += add_pair(&table, mask, pair, ranks + index);
        else if (ranks)
            sum += (uint32_t)hash_mix(((uint64_t)ranks[index] << 32 | pair) ^ signer->rank_seed,
                                      ((uint64_t)pair << 32 | ranks[index]) ^ HASH_MULTIPLIER);
        else
            sum += pair;
    }
    return sum;
}

/* One call's work. */
typedef struct signing {
    signer *signer;
    hash_source from;
    uint32_t thread;
    bool has_ranks, is_whole;
    uint64_t work;
} signing;

static inline uint32_t sign_vertex(signing *own, uint32_t vertex) {
    const uint32_t index = own->from.first[vertex];
    const uint32_t arcs = own->from.first[(size_t)vertex + 1] - index;
    uint32_t sum = 0;
    if (arcs == 1 && !own->has_ranks) {
        sum = hash_pair(&own->from, own->from.arcs[index]);
    } else if (arcs > HUB_ARCS && own->thread > 0) {
        own->is_whole = false;
        return 0;
    } else if (arcs > 0) {
        sum = sum_pairs(own->signer, own->signer->tables + own->thread, index, index + arcs);
    }
    own->work += arcs;
    return hash_signature(&own->from, vertex, sum);
}

/* Asking for a whole batch first lets far more waits overlap than reading it would. */
__attribute__((always_inline)) static inline void
prefetch_batch(const hash_source *from, const uint32_t *listed, size_t count) {
    for (size_t item = 0; item < count; item++) {
        __builtin_prefetch(from->first + listed[item]);
        __builtin_prefetch(from->classes + listed[item]);
    }
    for (size_t item = 0; item < count; item++) {
        __builtin_prefetch(from->arcs + from->first[listed[item]]);
        __builtin_prefetch(from->arcs + from->first[listed[item]] + LANES / 2 - 1);
    }
}

bool sign_vertices(signer *signer, uint32_t thread, const uint32_t *listed, uint32_t count,
                   uint32_t *hashes, uint64_t *work) {
    signing own = {signer, signer->source, thread, signer->rule.rank_bits > 0, true, count};
    for (uint32_t size = 0; count > 0; listed += size, hashes += size, count -= size) {
        size = count < LANE_BATCH ? count : LANE_BATCH;
        if (size > FEW_VERTICES && listed[size - 1] - listed[0] > 2 * LANE_BATCH)
            prefetch_batch(&own.from, listed, size);
        if (size <= FEW_VERTICES || !signer->lanes) {
            for (size_t item = 0; item < size; item++)
                hashes[item] = sign_vertex(&own, listed[item]);
            continue;
        }
        lane_scratch *scratch = signer->scratch + thread;
        own.work += signer->lanes->sign(&signer->source, signer->rule.counts, listed, size, scratch,
                                        hashes);
        for (const uint32_t *left = scratch->left; left < scratch->left + scratch->left_count;
             left++)
            hashes[*left] = sign_vertex(&own, listed[*left]);
    }
    *work += own.work;
    return own.is_whole;
}

void sign_hubs(signer *signer, const uint32_t *listed, uint32_t count, uint32_t *hashes,
               uint64_t *work) {
    const uint32_t *first = signer->source.first;
    for (uint32_t item = 0; item < count; item++)
        if (first[listed[item] + 1] - first[listed[item]] > HUB_ARCS)
            sign_vertices(signer, 0, listed + item, 1, hashes + item, work);
}
