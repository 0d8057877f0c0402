/* Writes each vertex's profile at the end of the arrays, and keeps it only if it is a new one. */
#include "core/matching/profiles.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/base/sort.h"
#include "core/model/view.h"

enum {
    LONG_RUN_SHIFT = 12, /* tuning.large_size over the bundles of a long run, in bits */
    FETCH_AHEAD = 32     /* arcs */
};

typedef struct classifier {
    job *job;
    const graph *graph;
    const uint8_t *label_weights;
    const uint32_t *before;
    profiles *found;
    size_t item_capacity, run_capacity, bundle_capacity, key_capacity;
    sort_word *keys;
    uint32_t *tallies; /* for each class before; all 0 between two runs */
    uint32_t *slots;   /* a hash table of classes plus one */
    size_t slot_mask;
} classifier;

/* A view that looks both ways lists its forward labels, and then their inverses. */
uint8_t *profiles_label_weights(job *job, const graph *graph, uint32_t features) {
    uint8_t *weights = ALLOCATE(job, graph->label_count, uint8_t);
    if (!weights) return NULL;
    bool both_ways = (features & FBISIM_FORWARD) && (features & FBISIM_BACKWARD);
    uint32_t half = both_ways ? graph->step_label_count / 2 : 0;
    memset(weights, 1, graph->label_count);
    memset(weights, 2, half);
    for (uint32_t vertex = 0; half > 0 && vertex < graph->vertex_count; vertex++) {
        uint32_t one = graph->first[vertex];
        uint32_t end = graph->first[vertex + 1];
        while (end > one && graph->arcs[end - 1].label >= 2 * half)
            end--;
        uint32_t middle = one;
        while (middle < end && graph->arcs[middle].label < half)
            middle++;
        for (uint32_t other = middle; one < middle || other < end;) {
            uint32_t label = one < middle ? graph->arcs[one].label : half;
            uint32_t inverse = other < end ? graph->arcs[other].label - half : half;
            if (label != inverse || graph->arcs[one].target != graph->arcs[other].target ||
                graph_rank(graph, one) != graph_rank(graph, other))
                weights[label < inverse ? label : inverse] = 1;
            one += label <= inverse;
            other += inverse <= label;
        }
    }
    for (uint32_t label = 0; label < half; label++)
        weights[half + label] = 2 - weights[label];
    return weights;
}

/* The bundles come by falling degree, and have as much room again behind them. */
static void order_long_run(const classifier *work, bundle *bundles, uint32_t count) {
    bundle *copies = bundles + count;
    for (uint32_t index = 0; index < count; index++) {
        uint32_t *tally = &work->tallies[bundles[index].target_class];
        copies[index] = bundles[index];
        copies[index].outranked_by = *tally;
        work->keys[index] = (uint64_t)*tally << 32 | index;
        *tally += bundles[index].count;
    }
    sort_keys(work->keys, NULL, count);
    for (uint32_t index = 0; index < count; index++) {
        bundles[index] = copies[(uint32_t)work->keys[index]];
        work->tallies[bundles[index].target_class] = 0;
    }
}

/* Appends the arcs from `start` to `end` as a run, and moves `next` past it. */
static void add_run(const classifier *work, uint32_t start, uint32_t end, profile *next) {
    const graph *graph = work->graph;
    const tuning *tuning = &work->job->options.tuning;
    bundle_run run = {graph->arcs[start].label, .edge_count = end - start};
    const uint32_t *classes = run.label < graph->step_label_count ? work->before : NULL;
    for (uint32_t index = start; index < end; index++) {
        if (classes && graph->arc_count - index > FETCH_AHEAD)
            __builtin_prefetch(classes + graph->arcs[index + FETCH_AHEAD].target);
        work->keys[index - start] = (uint64_t)(graph->top_rank - graph_rank(graph, index)) << 32 |
                                    (classes ? classes[graph->arcs[index].target] - 1 : 0);
    }
    sort_keys(work->keys, NULL, run.edge_count);
    bundle *bundles = work->found->bundles + next->first_bundle;
    uint64_t hash = hash_mix((uint64_t)next->hash << 32 ^ (run.label + 1), HASH_MULTIPLIER);
    for (uint32_t index = 0; index < run.edge_count; index++) {
        uint64_t key = work->keys[index];
        uint32_t rank = graph->top_rank - (uint32_t)(key >> 32);
        hash = hash_mix(hash ^ key, HASH_MULTIPLIER);
        if (index == 0 || key != work->keys[index - 1])
            bundles[run.bundle_count++] = (bundle){rank, (uint32_t)key};
        bundles[run.bundle_count - 1].count++;
        run.sum += graph->degrees[rank];
    }
    if ((uint64_t)run.bundle_count << LONG_RUN_SHIFT > tuning->large_size)
        order_long_run(work, bundles, run.bundle_count);
    work->found->runs[next->first_run++] = run;
    if (run.edge_count > work->found->longest_run) work->found->longest_run = run.edge_count;
    next->first_bundle += run.bundle_count;
    next->hash = (uint32_t)(hash & tuning->hash_mask);
}

/* The total is a product, because a sum would depend on the order of the labels. */
static void measure(const classifier *work, profile *own) {
    const bundle_run *runs = work->found->runs;
    double highest = 0;
    uint32_t weight = 0;
    own->edge_count = 0;
    for (const bundle_run *run = runs + own->first_run;
         run < runs + own[1].first_run && run->label < work->graph->step_label_count; run++) {
        highest = run->sum > highest ? run->sum : highest;
        weight += work->label_weights[run->label];
        own->edge_count += run->edge_count;
    }
    own->total = highest * weight;
}

static bool are_equal(const profiles *found, const profile *one, const profile *other) {
    uint32_t runs = one[1].first_run - one->first_run;
    if (one->hash != other->hash || runs != other[1].first_run - other->first_run) return false;
    for (uint32_t index = 0; index < runs; index++) {
        const bundle_run *own = &found->runs[one->first_run + index];
        const bundle_run *others = &found->runs[other->first_run + index];
        if (own->label != others->label || own->bundle_count != others->bundle_count) return false;
    }
    return memcmp(found->bundles + one->first_bundle, found->bundles + other->first_bundle,
                  (one[1].first_bundle - one->first_bundle) * sizeof(bundle)) == 0;
}

/* Returns the vertex's class plus one, or 0 on failure. */
static uint32_t classify(classifier *work, uint32_t vertex) {
    const graph *graph = work->graph;
    profiles *found = work->found;
    size_t room = (size_t)graph->first[vertex + 1] - graph->first[vertex] + 1;
    profile next = {found->items[found->count].first_run, found->items[found->count].first_bundle};
    if (!RESERVE(work->job, found->items, work->item_capacity, (size_t)found->count + 2) ||
        !RESERVE(work->job, found->runs, work->run_capacity, next.first_run + room) ||
        !RESERVE(work->job, found->bundles, work->bundle_capacity, next.first_bundle + 2 * room) ||
        !RESERVE(work->job, work->keys, work->key_capacity, room))
        return 0;
    for (uint32_t start = graph->first[vertex], end; start < graph->first[vertex + 1];
         start = end) {
        end = view_run_end(graph, vertex, start);
        uint32_t label = graph->arcs[start].label;
        if (work->label_weights[label] && (work->before || label >= graph->step_label_count))
            add_run(work, start, end, &next);
    }
    profile *own = &found->items[found->count];
    own[1] = next;
    own->hash = next.hash;
    size_t slot = own->hash & work->slot_mask;
    for (; work->slots[slot]; slot = (slot + 1) & work->slot_mask)
        if (are_equal(found, &found->items[work->slots[slot] - 1], own)) return work->slots[slot];
    measure(work, own);
    return work->slots[slot] = ++found->count;
}

uint32_t *profiles_classify(job *job, const graph *graph, const uint8_t *label_weights,
                            const vertex_list lists[2], const uint32_t *before, profiles *result) {
    *result = (profiles){0};
    classifier work = {job, graph, label_weights, before, result, .item_capacity = 1};
    work.slot_mask =
        ((size_t)1 << bit_width(((uint64_t)lists[0].count + lists[1].count) * 3 / 2)) - 1;
    work.slots = ALLOCATE(job, work.slot_mask + 1, uint32_t);
    work.tallies = ALLOCATE(job, graph->vertex_count, uint32_t);
    result->items = ALLOCATE(job, 1, profile);
    uint32_t *classes = ALLOCATE(job, graph->vertex_count, uint32_t);
    bool going = classes;
    for (const vertex_list *list = lists; list < lists + 2; list++) {
        for (uint32_t index = 0; going && index < list->count; index++) {
            uint32_t vertex = list->vertices[index];
            if (!classes[vertex]) classes[vertex] = classify(&work, vertex);
            going = classes[vertex] &&
                    ((index + 1) % job->options.tuning.progress_interval || job_progress(job, 0));
        }
    }
    memory_release(work.slots);
    memory_release(work.keys);
    memory_release(work.tallies);
    if (going) return classes;
    memory_release(classes);
    return NULL;
}

void profiles_free(profiles *profiles) {
    memory_release(profiles->items);
    memory_release(profiles->runs);
    memory_release(profiles->bundles);
    *profiles = (struct profiles){0};
}
