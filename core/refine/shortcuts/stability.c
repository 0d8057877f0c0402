/* Writes down the sorted signature of each class's first vertex, and holds the others against it.
 */
#include "core/refine/shortcuts/stability.h"

#include <stdatomic.h>

#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/refine/shortcuts/lanes.h"

enum { LOOK_AHEAD = 8, ARCS_AHEAD = 48, CHUNK = 64 };

/* A class of one vertex has no pairs written down. */
typedef struct sample {
    uint32_t vertex; /* the first */
    uint32_t start,
        count; /* of its pairs; at first, `count` says whether there is another vertex */
} sample;

typedef struct checker {
    signature_rule rule;
    const vertex_classes *found;
    uint32_t class_bits, parts;
    bool is_coarse;              /* most vertices are compared, so it pays to fetch ahead for all */
    const lane_functions *lanes; /* NULL where they do not serve */
    sample *samples;
    sort_word *pairs;
    sort_word *scratch[MAX_THREADS];
    atomic_bool differs;
} checker;

/* Returns the count of pairs. */
static inline uint32_t write_signature(const checker *check, uint32_t vertex, sort_word *pairs) {
    const graph *graph = check->rule.graph;
    const uint32_t *classes = check->found->classes;
    const uint32_t rank_bits = check->rule.rank_bits;
    const uint32_t start = graph->first[vertex];
    const uint32_t end = graph->first[vertex + 1];
    const bool counts = check->rule.counts;
    const arc *arcs = graph->arcs;
    const bool has_more = graph->arc_count - end > ARCS_AHEAD;
    uint64_t previous = UINT64_MAX;
    uint32_t count = 0;
    /* Merging neighbours at once spares most of the sorting where classes are large. */
    for (uint32_t index = start; index < end; index++) {
        if (has_more) __builtin_prefetch(classes + arcs[index + ARCS_AHEAD].target);
        uint64_t pair =
            (uint64_t)arcs[index].label << check->class_bits | classes[arcs[index].target];
        if (rank_bits) pair = pair << rank_bits | graph->ranks[index];
        bool is_new = counts | ((pair ^ previous) >> rank_bits != 0);
        count += is_new;
        pairs[count - 1] = previous = is_new || pair > previous ? pair : previous;
    }
    return sort_signature(pairs, count, rank_bits, counts);
}

static void write_samples(void *context, uint32_t part) {
    const checker *check = context;
    uint32_t end = part_start(check->found->class_count, part + 1, check->parts);
    for (uint32_t number = part_start(check->found->class_count, part, check->parts); number < end;
         number++) {
        sample *own = &check->samples[number];
        if (own->count) own->count = write_signature(check, own->vertex, check->pairs + own->start);
    }
}

static uint32_t first_vertex(const checker *check, uint32_t part) {
    const graph *graph = check->rule.graph;
    return balanced_start(graph->first, graph->vertex_count, part, check->parts);
}

static void compare_part(void *context, uint32_t part) {
    checker *check = context;
    const uint32_t *classes = check->found->classes;
    const graph *graph = check->rule.graph;
    const sample *samples = check->samples;
    sort_word *pairs = check->scratch[part];
    uint64_t difference = 0;
    for (uint32_t vertex = first_vertex(check, part), end = first_vertex(check, part + 1);
         vertex < end; vertex++) {
        if (end - vertex > 2 * LOOK_AHEAD) {
            __builtin_prefetch(samples + classes[vertex + 2 * LOOK_AHEAD]);
            __builtin_prefetch(check->pairs + samples[classes[vertex + LOOK_AHEAD]].start);
        }
        if (vertex % CHUNK == 0 && end - vertex > CHUNK && check->is_coarse)
            for (size_t index = graph->first[vertex], stop = graph->first[vertex + CHUNK];
                 index < stop; index++)
                __builtin_prefetch(classes + graph->arcs[index].target);
        const sample own = samples[classes[vertex]];
        if (own.vertex == vertex) continue;
        uint32_t start = graph->first[vertex];
        uint32_t arc_count = graph->first[vertex + 1] - start;
        if (check->lanes && ((arc_count - 1) | (own.count - 1)) < LANES &&
            graph->arc_count - start >= LANES) {
            difference |=
                !check->lanes->make_pairs(graph->arcs + start, arc_count, classes,
                                          check->class_bits, check->pairs + own.start, own.count);
            continue;
        }
        difference |= write_signature(check, vertex, pairs) ^ own.count;
        if (difference) break;
        for (uint32_t index = 0; index < own.count; index++)
            difference |= pairs[index] ^ check->pairs[own.start + index];
    }
    if (difference) check->differs = true;
}

/* Classes are numbered by their first vertices, so a vertex is a first one if its class is next. */
static bool choose_samples(job *job, checker *check) {
    const uint32_t *first = check->rule.graph->first;
    sample *samples = check->samples = ALLOCATE(job, check->found->class_count, sample);
    uint32_t seen = 0;
    for (uint32_t part = 0; samples && part < check->parts; part++) {
        uint32_t most = 0;
        for (uint32_t vertex = first_vertex(check, part), end = first_vertex(check, part + 1);
             vertex < end; vertex++) {
            uint32_t number = check->found->classes[vertex];
            uint32_t arcs = first[vertex + 1] - first[vertex];
            most = arcs > most ? arcs : most;
            if (number == seen)
                samples[seen++].vertex = vertex;
            else
                samples[number].count = 1;
        }
        check->scratch[part] = ALLOCATE(job, most, sort_word);
    }
    uint32_t total = 0;
    for (sample *own = samples; samples && own < samples + seen; own++) {
        own->start = total;
        total += own->count * (first[own->vertex + 1] - first[own->vertex]);
    }
    check->pairs = ALLOCATE(job, total, sort_word);
    return check->pairs;
}

bool classes_are_stable(job *job, const signature_rule *rule, const vertex_classes *found) {
    const graph *graph = rule->graph;
    if (found->class_count == graph->vertex_count) return true;
    checker check = {.rule = *rule,
                     .found = found,
                     .is_coarse = found->class_count < graph->vertex_count / 2,
                     .class_bits = bit_width(found->class_count),
                     .parts =
                         parallel_threads(job, (size_t)graph->arc_count + graph->vertex_count)};
    if (!rule->rank_bits && !rule->counts && bit_width(graph->label_count) + check.class_bits <= 32)
        check.lanes = choose_lanes(job);
    if (choose_samples(job, &check)) {
        parallel_run(check.parts, check.parts, write_samples, &check);
        parallel_run(check.parts, check.parts, compare_part, &check);
    }
    for (uint32_t part = 0; part < check.parts; part++)
        memory_release(check.scratch[part]);
    memory_release(check.samples);
    memory_release(check.pairs);
    return job->status == FBISIM_OK && !check.differs;
}
