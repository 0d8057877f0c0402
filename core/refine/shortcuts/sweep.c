/* Gives each vertex its class in one pass over the vertices. */
#include "core/refine/shortcuts/sweep.h"

#include "core/base/hash.h"
#include "core/base/machine.h"
#include "core/base/memory.h"
#include "core/base/sort.h"

/* In a table that is two thirds full, chance alone makes runs of a hundred slots, but not of this
 * many. */
enum { PROBE_LIMIT = 512, TABLE_GROWTH = 4, FIRST_SLOTS = 16, LOOK_AHEAD = 24 };

/* Classes are numbered from 1 as they are found, so each is newer than those of its targets. */
enum { UNSEEN = 0 };

typedef struct sweeper {
    job *job;
    const graph *graph;
    uint32_t rank_bits, class_shift;
    bool counts;
    uint64_t seed[2];
    uint32_t *classes; /* for each vertex */
    uint32_t class_count;
    /* Class c has the sorted pairs from ends[c - 1] to ends[c]. A pair is a target's class (0 for a
     * vertex label) above a label above a rank. The next signature is made after the last. */
    sort_word *pairs;
    uint32_t *ends;
    /* For each class: the first class whose newest target is that one. It is found without the
     * table, and along a path that is every class. */
    uint32_t *first_above;
    uint64_t *slots; /* the other classes, each below the high half of its hash */
    uint32_t slot_count, slots_used;

    uint64_t unreported; /* vertices since the last report of progress */
} sweeper;

/* Returns the number of pairs, or FBISIM_NONE if a target has no class yet. */
static uint32_t sign(const sweeper *sweeper, uint32_t vertex, sort_word *pairs) {
    const graph *graph = sweeper->graph;
    uint32_t rank_bits = sweeper->rank_bits;
    uint32_t count = 0;
    for (uint32_t index = graph->first[vertex + 1]; index-- > graph->first[vertex];) {
        if (index >= LOOK_AHEAD)
            __builtin_prefetch(sweeper->classes + graph->arcs[index - LOOK_AHEAD].target);
        arc own = graph->arcs[index];
        uint64_t number = own.label < graph->step_label_count ? sweeper->classes[own.target] : 0;
        if (number == UNSEEN && own.label < graph->step_label_count) return FBISIM_NONE;
        pairs[count++] = number << sweeper->class_shift | (uint64_t)own.label << rank_bits |
                         (rank_bits ? graph->ranks[index] : 0);
    }
    return sort_signature(pairs, count, rank_bits, sweeper->counts);
}

static bool has_pairs(const sweeper *sweeper, uint32_t number, const sort_word *pairs,
                      uint32_t count) {
    uint32_t start = sweeper->ends[number - 1];
    if (sweeper->ends[number] - start != count) return false;
    uint64_t difference = 0;
    for (uint32_t index = 0; index < count; index++)
        difference |= sweeper->pairs[start + index] ^ pairs[index];
    return difference == 0;
}

static uint32_t add_class(sweeper *sweeper, uint32_t count) {
    uint32_t number = ++sweeper->class_count;
    sweeper->ends[number] = sweeper->ends[number - 1] + count;
    return number;
}

static bool grow_table(sweeper *sweeper) {
    uint64_t wanted = (uint64_t)sweeper->slot_count * TABLE_GROWTH;
    if (wanted > UINT32_MAX) return false;
    uint32_t slot_count = wanted ? (uint32_t)wanted : FIRST_SLOTS;
    uint64_t *slots = ALLOCATE(sweeper->job, slot_count, uint64_t);
    if (!slots) return false;
    for (uint32_t old = 0; old < sweeper->slot_count; old++) {
        uint64_t slot = sweeper->slots[old];
        if (slot == 0) continue;
        uint32_t place = (uint32_t)(slot >> 32);
        while (slots[place & (slot_count - 1)])
            place++;
        slots[place & (slot_count - 1)] = slot;
    }
    memory_release(sweeper->slots);
    sweeper->slots = slots;
    sweeper->slot_count = slot_count;
    return true;
}

/* Like the next function: the class, or UNSEEN to give up. */
static uint32_t look_up(sweeper *sweeper, const sort_word *pairs, uint32_t count) {
    if (sweeper->slots_used >= sweeper->slot_count / 3 * 2 && !grow_table(sweeper)) return UNSEEN;
    uint64_t hash = 0;
    for (uint32_t index = 0; index < count; index++)
        hash += hash_member(pairs[index], sweeper->seed);
    uint64_t tag = (uint32_t)(hash & sweeper->job->options.tuning.hash_mask);
    for (uint32_t probe = 0; probe < PROBE_LIMIT; probe++) {
        uint64_t *slot = &sweeper->slots[(tag + probe) & (sweeper->slot_count - 1)];
        if (*slot == 0) {
            sweeper->slots_used++;
            *slot = tag << 32 | add_class(sweeper, count);
            return (uint32_t)*slot;
        }
        if (*slot >> 32 == tag && has_pairs(sweeper, (uint32_t)*slot, pairs, count))
            return (uint32_t)*slot;
    }
    return UNSEEN;
}

static uint32_t find_class(sweeper *sweeper, uint32_t vertex) {
    sort_word *pairs = sweeper->pairs + sweeper->ends[sweeper->class_count];
    uint32_t count = sign(sweeper, vertex, pairs);
    if (count == FBISIM_NONE) return UNSEEN;
    uint32_t *first = &sweeper->first_above[count ? pairs[count - 1] >> sweeper->class_shift : 0];
    if (*first == UNSEEN) return *first = add_class(sweeper, count);
    return has_pairs(sweeper, *first, pairs, count) ? *first : look_up(sweeper, pairs, count);
}

static bool report_progress(sweeper *sweeper) {
    if (++sweeper->unreported < sweeper->job->options.tuning.progress_interval) return true;
    sweeper->unreported = 0;
    return job_progress(sweeper->job, -1);
}

enum { LEADS_DOWN = 1, LEADS_UP = 2, SAMPLE = 64 };

/* Where the vertex's first steps lead: to earlier vertices, to later ones, or both. */
static uint32_t directions(const graph *graph, uint32_t vertex) {
    const arc *arcs = graph->arcs + graph->first[vertex];
    const uint32_t count = graph->first[vertex + 1] - graph->first[vertex];
    uint32_t found = 0;
    for (uint32_t item = 0; item < count && item < SAMPLE; item++)
        if (arcs[item].label < graph->step_label_count)
            found |= (arcs[item].target <= vertex ? LEADS_DOWN : 0U) |
                     (arcs[item].target >= vertex ? LEADS_UP : 0U);
    return found;
}

/* Most graphs with cycles show them near an end, before a sweep has taken any time or memory. */
static uint32_t sample_directions(const graph *graph) {
    const uint32_t count = graph->vertex_count;
    uint32_t found = 0;
    for (uint32_t vertex = 0; vertex < count && (vertex < SAMPLE || !found); vertex++)
        found |= directions(graph, vertex) | directions(graph, count - 1 - vertex);
    return found;
}

bool sweep_acyclic(job *job, const signature_rule *rule, uint32_t class_limit,
                   raw_classes *result) {
    const graph *graph = rule->graph;
    const uint32_t leads = sample_directions(graph);
    if (leads == (LEADS_DOWN | LEADS_UP)) return false;
    const bool down = leads == LEADS_DOWN;
    uint32_t vertex_count = graph->vertex_count;
    sweeper sweeper = {
        .job = job,
        .graph = graph,
        .rank_bits = rule->rank_bits,
        .counts = rule->counts,
        .class_shift = rule->rank_bits + bit_width(graph->label_count),
        .classes = ALLOCATE(job, vertex_count, uint32_t),
        .pairs = ALLOCATE(job, graph->arc_count, sort_word),
        .ends = ALLOCATE(job, (size_t)vertex_count + 1, uint32_t),
        .first_above = ALLOCATE(job, (size_t)vertex_count + 1, uint32_t),
    };
    machine_seed(sweeper.seed);
    bool going = job->status == FBISIM_OK;
    for (uint32_t done = 0; going && sweeper.class_count <= class_limit && done < vertex_count;
         done++) {
        uint32_t vertex = down ? done : vertex_count - 1 - done;
        sweeper.classes[vertex] = find_class(&sweeper, vertex);
        going = sweeper.classes[vertex] != UNSEEN && report_progress(&sweeper);
    }
    if (going && sweeper.class_count <= class_limit)
        *result = (raw_classes){sweeper.classes, sweeper.class_count, sweeper.class_count + 1};
    else
        memory_release(sweeper.classes);
    memory_release(sweeper.pairs);
    memory_release(sweeper.ends);
    memory_release(sweeper.first_above);
    memory_release(sweeper.slots);
    return going;
}
