/* Decides how many signature rounds to run, and numbers their classes. */
#include "core/refine/shortcuts/rounds.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/machine.h"
#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/refine/shortcuts/signatures.h"
#include "core/refine/shortcuts/sweep.h"

enum { COPIES_WORTH_MERGING = 4, TABLE_GROWTH = 16, NEARLY_ALL = 256 };

#define MOST_SLOTS (UINT32_C(1) << 31)

typedef enum outcome { NO_ROUND, UNFINISHED, STABLE } outcome;

static void representatives_allocate(job *job, uint32_t vertex_count, representatives *result) {
    result->leaders = ALLOCATE(job, vertex_count, uint32_t);
    result->is_followed = ALLOCATE(job, vertex_count, _Atomic uint8_t);
    result->class_count = 1;
}

static void representatives_free(representatives *partition) {
    memory_release(partition->leaders);
    memory_release(partition->is_followed);
}

static bool clear_table(job *job, signature_round *round, uint64_t wanted) {
    uint32_t slot_count = 1U << bit_width(wanted - 1); /* `wanted` is at most MOST_SLOTS */
    if (slot_count <= round->slot_count) {
        memset(round->slots, 0, round->slot_count * sizeof *round->slots);
        return true;
    }
    memory_release(round->slots);
    round->slots = ALLOCATE(job, slot_count, _Atomic uint64_t);
    round->slot_count = slot_count;
    return round->slots;
}

/* Starts with a table that stays in the cache. One that proves too small fills up early in the
 * round, so trying again with a larger one wastes little. */
static bool run_round(job *job, signature_round *round, uint32_t class_limit) {
    uint64_t largest = (uint64_t)class_limit * 3 / 2 + 2;
    if (largest > MOST_SLOTS) largest = MOST_SLOTS;
    uint64_t wanted = (uint64_t)round->before.class_count * 4 + job->options.tuning.large_size;
    for (;; wanted = (uint64_t)round->slot_count * TABLE_GROWTH * 2) {
        if (!clear_table(job, round, wanted < largest ? wanted : largest)) return false;
        memset(round->after.is_followed, 0, round->graph->vertex_count);
        signature_round_run(round);
        if (!round->crowded) return round->after.class_count <= class_limit;
        if (round->slot_count >= largest) return false;
    }
}

/* Whether nearly all vertices share a class. Then the next round could move only a few, and would
 * read all arcs to find them. The middle vertex is very likely to be in that class. */
static bool is_nearly_one_class(const signature_round *round) {
    const uint32_t *leaders = round->after.leaders;
    uint32_t vertex_count = round->graph->vertex_count;
    uint32_t others = 0;
    for (uint32_t vertex = 0; vertex < vertex_count && others < vertex_count / NEARLY_ALL; vertex++)
        others += leaders[vertex] != leaders[vertex_count / 2];
    return others < vertex_count / NEARLY_ALL;
}

/* Rounds pay while they multiply the classes, or while their gains die out. Steady gains mean that
 * a difference is travelling, which may go on for n rounds. The last two partitions are left in
 * `before` and `after`. */
static outcome run_rounds(job *job, signature_round *round, uint32_t class_limit) {
    uint64_t last_gain = 0;

    for (uint32_t number = 1;; number++) {
        if (!job_progress(job, -1) || !run_round(job, round, class_limit)) return NO_ROUND;
        uint64_t before = round->before.class_count;
        uint64_t gain = round->after.class_count - before;
        if (gain == 0 || before + gain == round->graph->vertex_count) return STABLE;
        bool is_steady = 3 * gain < 2 * before && 4 * gain > 3 * last_gain;
        if (is_steady || number == job->options.tuning.round_limit || is_nearly_one_class(round))
            return UNFINISHED;

        last_gain = gain;
        representatives spare = round->before;
        round->before = round->after;
        round->after = spare;
    }
}

/* Turns keys into class numbers, in place. Without its low `shift` bits, a key is at most
 * `vertex_count`. */
static bool number_classes(job *job, uint32_t *keys, uint32_t shift, uint32_t vertex_count) {
    uint32_t *numbers = ALLOCATE(job, (size_t)vertex_count + 1, uint32_t); /* plus one */
    for (uint32_t vertex = 0, count = 0; numbers && vertex < vertex_count; vertex++) {
        uint32_t *number = &numbers[keys[vertex] >> shift];
        if (*number == 0) *number = ++count;
        keys[vertex] = *number - 1;
    }
    memory_release(numbers);
    return job->status == FBISIM_OK;
}

static void export_classes(job *job, signature_round *round, outcome outcome,
                           vertex_classes *result) {
    uint32_t vertex_count = round->graph->vertex_count;
    if (!number_classes(job, round->after.leaders, LEADER_SHIFT, vertex_count)) return;
    result->classes = round->after.leaders;
    result->class_count = round->after.class_count;
    round->after.leaders = NULL;
    if (outcome == STABLE ||
        !number_classes(job, round->before.leaders, LEADER_SHIFT, vertex_count))
        return;
    result->parents = round->before.leaders;
    result->parent_count = round->before.class_count;
    round->before.leaders = NULL;
}

static bool classify(job *job, const graph *graph, const question *question, bool copies,
                     vertex_classes *result) {
    *result = (vertex_classes){0};
    const tuning *tuning = &job->options.tuning;
    uint32_t vertex_count = graph->vertex_count;
    uint64_t size = (uint64_t)graph->arc_count + vertex_count;
    bool by_rank = graph->ranks && (copies || question_has(question, FBISIM_CRISP));
    signature_round round = {
        .graph = graph,
        .rank_bits = by_rank ? bit_width(graph->top_rank) : 0,
        .counts = question_has(question, FBISIM_COUNTING),
        .vertex_bits = bit_width(vertex_count) + LEADER_SHIFT,
        .hash_mask = tuning->hash_mask,
        .parts = parallel_threads(job, size),
    };
    uint64_t words = size + vertex_count + (uint64_t)RECORD_GAP * round.parts;
    /* A pair must fit in a word, and the offset of a record in half of one. */
    if (size < tuning->large_size || tuning->round_limit == 0 || words >= UINT32_MAX ||
        bit_width(graph->label_count) + round.vertex_bits + round.rank_bits >= 64)
        return true;
    uint32_t class_limit = vertex_count / (copies ? COPIES_WORTH_MERGING : 1);
    if (sweep_acyclic(job, graph, round.rank_bits, round.counts, class_limit, result)) {
        if (!result->classes || number_classes(job, result->classes, 0, vertex_count)) return true;
        vertex_classes_free(result);
        return false;
    }
    machine_seed(round.seed);
    representatives_allocate(job, vertex_count, &round.before);
    representatives_allocate(job, vertex_count, &round.after);
    round.records = ALLOCATE(job, words, sort_word);
    outcome outcome = NO_ROUND;
    if (round.records) {
        round.before.is_followed[0] = 1;
        outcome = run_rounds(job, &round, class_limit);
    }
    memory_release(round.records);
    memory_release(round.slots);
    if (outcome == STABLE || (outcome == UNFINISHED && !copies))
        export_classes(job, &round, outcome, result);
    representatives_free(&round.before);
    representatives_free(&round.after);
    if (job->status != FBISIM_OK) vertex_classes_free(result);
    return job->status == FBISIM_OK;
}

bool classify_lowest_level(job *job, const graph *graph, const question *question,
                           vertex_classes *result) {
    return classify(job, graph, question, false, result);
}

bool classify_copies(job *job, const graph *graph, const question *question,
                     vertex_classes *result) {
    *result = (vertex_classes){0};
    /* Copies share their degrees, so a graph in which few degrees repeat has few copies. */
    return graph->top_rank > graph->arc_count / COPIES_WORTH_MERGING ||
           classify(job, graph, question, true, result);
}

void vertex_classes_free(vertex_classes *found) {
    memory_release(found->classes);
    memory_release(found->parents);
    *found = (vertex_classes){0};
}
