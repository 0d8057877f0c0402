/* Turns the graph's arcs round, and gives each its cell.
 *
 * Placing each arc at its target directly would miss the cache three times an arc. So the arcs are
 * first spread over buckets of neighbouring targets, and each bucket is then ordered within the
 * cache. Both passes run on all threads, and give the same order at any number of them. */
#include "core/refine/engine/incoming.h"

#include <stdatomic.h>
#include <string.h>

#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/base/sort.h"
#include "core/graph/buckets.h"

enum { LOOK_AHEAD = 24, MOST_SHIFT = 16, CELL_CHUNK = 64 };

/* The processor follows only a few streams of writes by itself, and each bucket is one. */
enum { STREAM_AHEAD = 32 };

typedef struct builder {
    arc_choice choice;
    incoming_arcs *result;
    uint32_t parts, shift, bucket_count;
    uint32_t *cursors;     /* a row of buckets for each part */
    uint16_t *low_targets; /* for each incoming arc: its target's number within the bucket */
    uint32_t most_arcs[MAX_THREADS]; /* of a source that this part spreads */
    void *scratch[MAX_THREADS];
    _Atomic uint32_t unused_cell;
} builder;

/* What one part needs to spread its arcs. */
typedef struct spreader {
    builder *shared;
    uint32_t *cursors;
    range cells; /* the tags that it may still use */
} spreader;

static inline bool is_chosen(const arc_choice *choice, uint32_t index) {
    return choice->graph->arcs[index].label >= choice->least_label &&
           (choice->least_rank == 0 || choice->graph->ranks[index] >= choice->least_rank);
}

static range sources_of(const builder *work, uint32_t part) {
    const graph *graph = work->choice.graph;
    return (range){balanced_start(graph->first, graph->vertex_count, part, work->parts),
                   balanced_start(graph->first, graph->vertex_count, part + 1, work->parts)};
}

static void count_part(void *context, uint32_t part) {
    builder *work = context;
    const arc_choice choice = work->choice;
    const graph *graph = choice.graph;
    uint32_t *counts = work->cursors + (size_t)part * work->bucket_count;
    uint32_t shift = work->shift;
    uint32_t most = 0;
    range sources = sources_of(work, part);
    for (uint32_t source = sources.start; source < sources.end; source++) {
        if (is_alone(choice.blocks, source)) continue;
        uint32_t index = graph->first[source];
        uint32_t end = graph->first[source + 1];
        most = end - index > most ? end - index : most;
        for (; index < end; index++)
            counts[graph->arcs[index].target >> shift] += is_chosen(&choice, index);
    }
    work->most_arcs[part] = most;
}

static inline uint32_t add_cell(spreader *own, uint32_t label, uint32_t count) {
    if (own->cells.start == own->cells.end) {
        own->cells.start = atomic_fetch_add(&own->shared->unused_cell, CELL_CHUNK);
        own->cells.end = own->cells.start + CELL_CHUNK;
    }
    *cell_of(own->shared->result, own->cells.start) = (cell){count, label, FBISIM_NONE};
    return own->cells.start++;
}

static inline void spread_arc(const spreader *own, uint32_t index, incoming_arc turned) {
    const builder *work = own->shared;
    const graph *graph = work->choice.graph;
    uint32_t target = graph->arcs[index].target;
    uint32_t place = own->cursors[target >> work->shift]++;
    if (work->result->count - place > STREAM_AHEAD) {
        __builtin_prefetch(work->result->arcs + place + STREAM_AHEAD / 2, 1);
        __builtin_prefetch(work->low_targets + place + STREAM_AHEAD, 1);
    }
    work->result->arcs[place] = turned;
    work->low_targets[place] = (uint16_t)(target & ((1U << work->shift) - 1));
    if (graph->ranks) work->result->ranks[place] = graph->ranks[index];
}

/* `run` has the indices of one source's arcs with one label. Those into one component share a
 * cell. */
static inline void spread_run(spreader *own, uint32_t source, sort_word *run, uint32_t count) {
    const arc_choice *choice = &own->shared->choice;
    const arc *arcs = choice->graph->arcs;
    uint32_t label = arcs[*run].label;
    if (count > 1 && choice->component_count > 1) {
        for (uint32_t item = 0; item < count; item++)
            run[item] |= (uint64_t)choice->components[arcs[run[item]].target] << 32;
        sort_keys(run, NULL, count);
    }
    for (uint32_t start = 0, end = 1; start < count; end++) {
        if (end < count && run[end] >> 32 == run[start] >> 32) continue;
        uint32_t tag = end - start > 1 ? add_cell(own, label, end - start) : label;
        for (; start < end; start++)
            spread_arc(own, (uint32_t)run[start], (incoming_arc){source, tag});
    }
}

static void spread_part(void *context, uint32_t part) {
    builder *work = context;
    const arc_choice choice = work->choice;
    const graph *graph = choice.graph;
    const arc *arcs = graph->arcs;
    spreader own = {work, work->cursors + (size_t)part * work->bucket_count};
    sort_word *run = work->scratch[part];
    range sources = sources_of(work, part);
    for (uint32_t source = sources.start; source < sources.end; source++) {
        if (is_alone(choice.blocks, source)) continue;
        uint32_t count = 0;
        for (uint32_t index = graph->first[source], end = graph->first[source + 1]; index < end;
             index++) {
            if (!choice.with_cells) {
                if (is_chosen(&choice, index))
                    spread_arc(&own, index, (incoming_arc){source, arcs[index].label});
                continue;
            }
            if (choice.component_count > 1 && graph->arc_count - index > LOOK_AHEAD)
                __builtin_prefetch(choice.components + arcs[index + LOOK_AHEAD].target);
            run[count] = index;
            count += is_chosen(&choice, index);
            if (count == 0 || (index + 1 < end && arcs[index + 1].label == arcs[index].label))
                continue;
            spread_run(&own, source, run, count);
            count = 0;
        }
    }
}

/* Once the arcs are spread, the last part's cursors are where the buckets end. */
static range arcs_of_bucket(const builder *work, uint32_t bucket) {
    const uint32_t *ends = work->cursors + (size_t)(work->parts - 1) * work->bucket_count;
    return (range){bucket ? ends[bucket - 1] : 0, ends[bucket]};
}

/* A counting sort. Each target's cursor is the next vertex's `first_incoming`, where it ends up. */
static void order_bucket(const builder *work, uint32_t bucket, incoming_arc *copies) {
    range own = arcs_of_bucket(work, bucket);
    uint32_t count = own.end - own.start;
    uint32_t lowest = bucket << work->shift;
    uint32_t target_count = work->choice.graph->vertex_count - lowest;
    if (target_count > 1U << work->shift) target_count = 1U << work->shift;
    vertex_state *next = work->choice.blocks->vertices + lowest + 1;
    const uint16_t *targets = work->low_targets + own.start;
    for (uint32_t item = 0; item < count; item++)
        next[targets[item]].first_incoming++;
    for (uint32_t target = 0, total = own.start; target < target_count; target++) {
        total += next[target].first_incoming;
        next[target].first_incoming = total - next[target].first_incoming;
    }
    incoming_arc *arcs = work->result->arcs;
    uint32_t *ranks = work->result->ranks;
    uint32_t *rank_copies = (uint32_t *)(copies + count);
    memcpy(copies, arcs + own.start, count * sizeof *arcs);
    if (ranks) memcpy(rank_copies, ranks + own.start, count * sizeof *ranks);
    for (uint32_t item = 0; item < count; item++) {
        uint32_t place = next[targets[item]].first_incoming++;
        arcs[place] = copies[item];
        if (ranks) ranks[place] = rank_copies[item];
    }
}

static range buckets_of(const builder *work, uint32_t part) {
    return (range){part_start(work->bucket_count, part, work->parts),
                   part_start(work->bucket_count, part + 1, work->parts)};
}

static void order_part(void *context, uint32_t part) {
    const builder *work = context;
    for (range own = buckets_of(work, part); own.start < own.end; own.start++)
        order_bucket(work, own.start, work->scratch[part]);
}

static bool spread_arcs(job *job, builder *work) {
    incoming_arcs *result = work->result;
    const graph *graph = work->choice.graph;
    parallel_run(job, work->parts, work->parts, count_part, work);
    result->count = counts_to_cursors(work->cursors, work->parts, work->bucket_count);
    /* A cell in use has an arc, or has just lost its arcs: one that needs no cell now, or several
     * that share a twin. Each part may leave some of its last chunk unused. */
    uint64_t cell_count = (uint64_t)result->count + (uint64_t)work->parts * CELL_CHUNK;
    if (cell_count + graph->label_count >= DEAD_ARC)
        return JOB_FAIL(job, FBISIM_TOO_LARGE, "the edges and labels together are about 2^32");
    result->arcs = ALLOCATE_RESIDENT(job, result->count, incoming_arc);
    if (graph->ranks) result->ranks = ALLOCATE_RESIDENT(job, result->count, uint32_t);
    if (work->choice.with_cells) result->cells = ALLOCATE(job, cell_count, cell);
    work->low_targets = ALLOCATE_RESIDENT(job, result->count, uint16_t);
    for (uint32_t part = 0; part < work->parts; part++)
        work->scratch[part] = ALLOCATE(job, work->most_arcs[part], sort_word);
    if (job->status != FBISIM_OK) return false;
    parallel_run(job, work->parts, work->parts, spread_part, work);
    result->unused_cell = work->unused_cell;
    return true;
}

static void order_buckets(job *job, builder *work) {
    for (uint32_t part = 0; part < work->parts; part++) {
        uint32_t most = 0;
        for (range own = buckets_of(work, part); own.start < own.end; own.start++) {
            range arcs = arcs_of_bucket(work, own.start);
            most = arcs.end - arcs.start > most ? arcs.end - arcs.start : most;
        }
        memory_release(work->scratch[part]);
        work->scratch[part] = memory_allocate(job, most, sizeof(incoming_arc) + sizeof(uint32_t));
    }
    if (job->status == FBISIM_OK) parallel_run(job, work->parts, work->parts, order_part, work);
}

bool incoming_build(job *job, const arc_choice *choice, incoming_arcs *result) {
    const graph *graph = choice->graph;
    uint64_t size = (uint64_t)graph->arc_count + graph->vertex_count;
    *result = (incoming_arcs){.first_cell = graph->label_count, .free_cell = FBISIM_NONE};
    builder work = {.choice = *choice, .result = result, .unused_cell = graph->label_count};
    work.parts = parallel_threads(job, size);
    /* A bucket gets about a quarter of `large_size` vertices and arcs. */
    work.shift =
        bit_width((uint64_t)graph->vertex_count * job->options.tuning.large_size / 4 / size);
    if (work.shift > MOST_SHIFT) work.shift = MOST_SHIFT;
    work.bucket_count = ((graph->vertex_count - 1) >> work.shift) + 1;
    work.cursors = ALLOCATE(job, (size_t)work.parts * work.bucket_count, uint32_t);
    if (work.cursors && spread_arcs(job, &work)) order_buckets(job, &work);
    for (uint32_t part = 0; part < work.parts; part++)
        memory_release(work.scratch[part]);
    memory_release(work.cursors);
    memory_release(work.low_targets);
    return job->status == FBISIM_OK;
}

void incoming_free(incoming_arcs *incoming) {
    memory_release(incoming->arcs);
    memory_release(incoming->ranks);
    memory_release(incoming->cells);
}
