/* Writes down the sorted signature of one vertex of each class, and holds the others against it.
 */
#include "core/refine/shortcuts/stability.h"

#include <stdatomic.h>

#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/refine/shortcuts/lanes.h"

enum { ARCS_AHEAD = 48, CACHED_SAMPLES = 1 << 14, CHUNK = 128, KEY_ROOM = CHUNK * LANES };

typedef struct sample {
    uint32_t vertex;       /* plus one; 0 if no class has this number */
    uint32_t start, count; /* of its pairs */
} sample;

typedef struct checker {
    signature_rule rule;
    const raw_classes *found;
    uint32_t class_bits, parts;
    const lane_functions *lanes; /* NULL where they do not serve */
    sample *samples;
    sort_word *pairs;
    sort_word *scratch[MAX_THREADS];
    atomic_bool differs;
} checker;

static inline uint64_t pair_of(const checker *check, uint32_t index) {
    const graph *graph = check->rule.graph;
    const uint32_t rank_bits = check->rule.rank_bits;
    const arc own = graph->arcs[index];
    uint64_t pair = (uint64_t)own.label << check->class_bits | check->found->classes[own.target];
    return rank_bits ? pair << rank_bits | graph->ranks[index] : pair;
}

/* Returns the count of pairs. */
static uint32_t write_signature(const checker *check, uint32_t vertex, sort_word *pairs) {
    const signature_rule rule = check->rule;
    const uint32_t *classes = check->found->classes;
    const uint64_t label_factor = (uint64_t)1 << check->class_bits;
    const uint32_t start = rule.graph->first[vertex];
    const uint32_t end = rule.graph->first[vertex + 1];
    const arc *arcs = rule.graph->arcs;
    const uint32_t *ranks = rule.graph->ranks;
    const size_t ahead = rule.graph->arc_count - end > ARCS_AHEAD ? ARCS_AHEAD : 0;
    uint64_t previous = UINT64_MAX;
    size_t count = 0;
    /* Merging neighbours at once spares most of the sorting where classes are large. */
    for (size_t index = start; index < end; index++) {
        __builtin_prefetch(classes + arcs[index + ahead].target);
        uint64_t pair = arcs[index].label * label_factor + classes[arcs[index].target];
        bool is_new = pair != previous;
        if (rule.rank_bits) {
            pair = pair << rule.rank_bits | ranks[index];
            is_new = rule.counts | ((pair ^ previous) >> rule.rank_bits != 0);
            pair = is_new || pair > previous ? pair : previous;
        }
        count += rule.counts | is_new;
        pairs[count - 1] = previous = pair;
    }
    return sort_signature(pairs, (uint32_t)count, rule.rank_bits, rule.counts);
}

static void write_samples(void *context, uint32_t part) {
    const checker *check = context;
    const uint32_t count = check->found->shared_limit;
    const sample *end = check->samples + part_start(count, part + 1, check->parts);
    for (sample *own = check->samples + part_start(count, part, check->parts); own < end; own++)
        if (own->vertex)
            own->count = write_signature(check, own->vertex - 1, check->pairs + own->start);
}

static uint32_t first_vertex(const checker *check, uint32_t part) {
    const graph *graph = check->rule.graph;
    return balanced_start(graph->first, graph->vertex_count, part, check->parts);
}

static inline bool has_pairs(const checker *check, uint32_t vertex, const sample *wanted,
                             sort_word *scratch) {
    const graph *graph = check->rule.graph;
    const sort_word *pairs = check->pairs + wanted->start;
    const uint32_t start = graph->first[vertex];
    const uint32_t arc_count = graph->first[(size_t)vertex + 1] - start;
    if (arc_count == 1) return wanted->count == 1 && pair_of(check, start) == *pairs;
    if (write_signature(check, vertex, scratch) != wanted->count) return false;
    uint64_t difference = 0;
    for (uint32_t index = 0; index < wanted->count; index++)
        difference |= scratch[index] ^ pairs[index];
    return difference == 0;
}

/* Writes the pairs of these vertices' arcs in a row. Returns false if they are too many. */
static inline bool write_keys(const checker *check, uint32_t start, uint32_t end, uint32_t *keys) {
    const graph *graph = check->rule.graph;
    const uint32_t *classes = check->found->classes;
    const arc *arcs = graph->arcs + graph->first[start];
    const size_t count = graph->first[end] - graph->first[start];
    const uint32_t label_factor = 1U << check->class_bits;
    if (count > KEY_ROOM) return false;
    for (size_t index = 0; index < count; index++)
        keys[index] = arcs[index].label * label_factor + classes[arcs[index].target];
    return true;
}

/* `keys` is NULL, or what write_keys wrote. */
static bool compare_chunk(const checker *check, size_t start, size_t end, const uint32_t *keys,
                          sort_word *scratch) {
    const uint32_t *first = check->rule.graph->first;
    const uint32_t *classes = check->found->classes;
    const uint32_t limit = check->found->shared_limit;
    const sample *samples = check->samples;
    for (size_t vertex = start; limit > CACHED_SAMPLES && vertex < end; vertex++)
        __builtin_prefetch(samples + (classes[vertex] < limit ? classes[vertex] : limit));
    for (size_t vertex = start; limit > CACHED_SAMPLES && vertex < end; vertex++)
        __builtin_prefetch(check->pairs +
                           samples[classes[vertex] < limit ? classes[vertex] : limit].start);
    bool is_same = true;
    for (size_t vertex = start; vertex < end; vertex++) {
        if (classes[vertex] >= limit) continue;
        const sample *wanted = samples + classes[vertex];
        const uint32_t arc_count = first[vertex + 1] - first[vertex];
        if (keys && ((arc_count - 1) | (wanted->count - 1)) < LANES)
            is_same &= check->lanes->are_same_set(keys + (first[vertex] - first[start]), arc_count,
                                                  check->pairs + wanted->start, wanted->count);
        else
            is_same &= has_pairs(check, (uint32_t)vertex, wanted, scratch);
    }
    return is_same;
}

static void compare_part(void *context, uint32_t part) {
    checker *check = context;
    uint32_t keys[KEY_ROOM + LANES] = {0};
    for (uint32_t start = first_vertex(check, part), last = first_vertex(check, part + 1), end = 0;
         start < last && !check->differs; start = end) {
        end = last - start < CHUNK ? last : start + CHUNK;
        const bool has_keys = check->lanes && write_keys(check, start, end, keys);
        if (!compare_chunk(check, start, end, has_keys ? keys : NULL, check->scratch[part]))
            check->differs = true;
    }
}

/* Takes the last vertex of each class. One more sample takes those that are alone. */
static bool choose_samples(job *job, checker *check) {
    const uint32_t *first = check->rule.graph->first;
    const uint32_t *classes = check->found->classes;
    const uint32_t limit = check->found->shared_limit;
    sample *samples = check->samples = ALLOCATE(job, (size_t)limit + 1, sample);
    for (uint32_t part = 0; samples && part < check->parts; part++) {
        uint32_t most = 0;
        for (size_t vertex = first_vertex(check, part), end = first_vertex(check, part + 1);
             vertex < end; vertex++) {
            uint32_t arcs = first[vertex + 1] - first[vertex];
            most = arcs > most ? arcs : most;
            samples[classes[vertex] < limit ? classes[vertex] : limit].vertex =
                (uint32_t)vertex + 1;
        }
        check->scratch[part] = ALLOCATE(job, most, sort_word);
    }
    uint32_t total = 0;
    for (sample *own = samples; samples && own < samples + limit; own++) {
        own->start = total;
        if (own->vertex) total += first[own->vertex] - first[own->vertex - 1];
    }
    check->pairs = ALLOCATE(job, (size_t)total + LANES, sort_word);
    return check->pairs;
}

bool classes_are_stable(job *job, const signature_rule *rule, const raw_classes *found) {
    const graph *graph = rule->graph;
    if (found->class_count == graph->vertex_count) return true;
    checker check = {.rule = *rule,
                     .found = found,
                     .class_bits = bit_width(2 * (uint64_t)graph->vertex_count),
                     .parts =
                         parallel_threads(job, (size_t)graph->arc_count + graph->vertex_count)};
    /* Lanes gain nothing where most would be empty, or where few vertices share a class. */
    if (!rule->rank_bits && !rule->counts && graph->arc_count / 3 > graph->vertex_count / 2 &&
        found->class_count <= graph->vertex_count - graph->vertex_count / 8 &&
        bit_width(graph->label_count) + check.class_bits <= 32)
        check.lanes = choose_lanes(job);
    if (choose_samples(job, &check)) {
        parallel_run(job, check.parts, check.parts, write_samples, &check);
        parallel_run(job, check.parts, check.parts, compare_part, &check);
    }
    for (uint32_t part = 0; part < check.parts; part++)
        memory_release(check.scratch[part]);
    memory_release(check.samples);
    memory_release(check.pairs);
    return job->status == FBISIM_OK && !check.differs;
}
