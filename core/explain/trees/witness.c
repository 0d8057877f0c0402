/* Searches the arcs of two vertices for the one that parted them. */
#include "core/explain/trees/witness.h"

#include "core/base/memory.h"
#include "core/explain/label_walk.h"

/* A vertex is a hub beside another if it has this many times as many arcs, and a few more. */
enum { HUB_RATIO = 8, HUB_EXCESS = 64 };

typedef struct search {
    witness_finder *finder;
    const graph *graph;
    bool crisp, counting;
    snapshot before;
    uint32_t threshold;
    witness best;
    uint64_t best_cost;
} search;

/* Prefers a vertex label that meets the goal as it stands. */
static bool find_vertex_label(const search *search, goal goal, witness *result) {
    label_walk walk = walk_labels(search->graph, goal.high, goal.low, false);
    bool found = false;
    while (next_label(search->graph, &walk)) {
        work_add(search->finder->meter, 1);
        uint32_t high = vertex_label_rank(search->graph, walk.arcs[0]);
        uint32_t low = vertex_label_rank(search->graph, walk.arcs[1]);
        uint32_t threshold = high < low ? high : low;
        if (high == low || (!search->crisp && threshold > goal.threshold)) continue;
        if (search->crisp) threshold = (high < low ? low : high) - 1;
        bool direct = search->crisp ? high > low : high > goal.threshold;
        if (direct || !found) *result = (witness){walk.label, 0, threshold, high < low};
        if (direct) return true;
        found = true;
    }
    return found;
}

/* A hub may be told from each of its many small neighbours in turn, so its arcs must not be read
 * each time. This looks for a label that only one of the two has, in time bound by the smaller. */
static bool find_unshared_label(const search *search, goal goal, witness *result) {
    const graph *graph = search->graph;
    const uint32_t pair[2] = {goal.high, goal.low};
    uint32_t sizes[2];
    for (int side = 0; side < 2; side++)
        sizes[side] = graph->first[pair[side] + 1] - graph->first[pair[side]];
    uint32_t smaller = sizes[sizes[1] < sizes[0]];
    if (sizes[sizes[1] >= sizes[0]] < (HUB_RATIO * (uint64_t)smaller) + HUB_EXCESS) return false;
    for (int side = 0; side < 2; side++) {
        uint32_t next = graph->first[pair[side]];
        uint32_t end = first_arc_from(graph, pair[side], graph->step_label_count);
        for (uint32_t tried = 0; next < end && tried <= smaller; tried++) {
            work_add(search->finder->meter, 1);
            arc first = graph->arcs[next];
            arc_range answers = arcs_with_label(graph, pair[!side], first.label);
            uint32_t rank = graph_rank(graph, next);
            if (answers.start == answers.end && rank > goal.threshold) {
                *result = (witness){first.label, first.target,
                                    search->crisp ? rank - 1 : goal.threshold, side == 1};
                return true;
            }
            next = first_arc_from(graph, pair[side], first.label + 1);
        }
    }
    return false;
}

/* The greatest value between the position and one of the `count` sorted positions of answers. It is
 * that of one of the two nearest, and so a hub's arcs are not tried pair by pair. */
static uint32_t closest_answer(const search *search, uint32_t count, uint32_t position) {
    const sort_word *answers = search->finder->keys;
    uint32_t low = 0;
    for (uint32_t high = count; low < high;) {
        uint32_t middle = low + ((high - low) / 2);
        if (answers[middle] < position) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    uint32_t closest = 0;
    for (uint32_t i = low > 0 ? low - 1 : 0; i <= low && i < count; i++) {
        uint32_t value =
            range_minimum_between(search->before.least, position, (uint32_t)answers[i]);
        if (value > closest) closest = value;
    }
    return closest;
}

/* The best witness has answers that were parted early, then few of them, then is not reversed. */
static void try_side(search *search, const label_walk *walk, bool reversed) {
    const graph *graph = search->graph;
    const uint32_t *positions = search->before.positions;
    arc_range own = walk->arcs[reversed];
    arc_range other = walk->arcs[!reversed];
    uint32_t count = 0;
    for (uint32_t i = other.start; i < other.end; i++) {
        if (graph_rank(graph, i) <= search->threshold) continue;
        search->finder->keys[count++] = positions[graph->arcs[i].target];
    }
    sort_keys(search->finder->keys, NULL, count);
    for (uint32_t i = own.start; i < own.end; i++) {
        if (graph_rank(graph, i) <= search->threshold) continue;
        uint32_t closest = closest_answer(search, count, positions[graph->arcs[i].target]);
        if (count > 0 && closest >= search->before.limit) continue;
        uint64_t cost = ((uint64_t)(search->before.timed ? closest : 0) << 32) |
                        ((uint64_t)count << 1) | (uint64_t)reversed;
        if (cost >= search->best_cost) continue;
        search->best_cost = cost;
        search->best = (witness){walk->label, graph->arcs[i].target, search->threshold, reversed};
    }
}

/* The best witness counts least, then has few answers, then is not reversed. Ties go by the target,
 * because classes are met in the order of their positions, which must decide nothing. */
static void offer(search *search, const label_walk *walk, witness found) {
    arc_range answers = walk->arcs[!found.reversed];
    uint64_t cost = ((uint64_t)found.other_count << 32) |
                    ((uint64_t)(answers.end - answers.start) << 1) | (uint64_t)found.reversed;
    bool wins_tie = found.label == search->best.label && found.target < search->best.target;
    if (cost > search->best_cost || (cost == search->best_cost && !wins_tie)) return;
    search->best_cost = cost;
    search->best = found;
}

/* `arcs` are the `count` live arcs of the two into one class, out of `total`. A crisp question
 * counts them from the highest rank down, and compares the counts after each rank. */
static void try_class(search *search, const label_walk *walk, sort_word *keys, sort_word *arcs,
                      uint32_t count, uint32_t total) {
    const graph *graph = search->graph;
    for (uint32_t i = 0; i < count; i++) {
        uint64_t falling = search->crisp ? ~graph_rank(graph, (uint32_t)arcs[i]) : 0;
        keys[i] = (falling << 32) | graph->arcs[arcs[i]].target;
    }
    sort_keys(keys, arcs, count);
    uint32_t counts[2] = {0, 0};
    uint32_t targets[2] = {0, 0};
    uint32_t least = graph->top_rank;
    for (uint32_t i = 0; i < count; i++) {
        bool side = arcs[i] >= walk->arcs[1].start && arcs[i] < walk->arcs[1].end;
        if (counts[side]++ == 0) targets[side] = (uint32_t)keys[i];
        uint32_t rank = graph_rank(graph, (uint32_t)arcs[i]);
        if (rank < least) least = rank;
        if (i + 1 < count && keys[i + 1] >> 32 == keys[i] >> 32) continue;
        bool more = counts[1] > counts[0];
        if (search->counting ? counts[0] == counts[1] : counts[!more] > 0) continue;
        offer(search, walk,
              (witness){walk->label, targets[more], search->crisp ? least - 1 : search->threshold,
                        more, counts[more], counts[!more], least, count == total});
        return;
    }
}

/* For a crisp or counting question: compares the arcs of the two class by class. */
static void try_classes(search *search, const label_walk *walk) {
    const graph *graph = search->graph;
    sort_word *keys = search->finder->keys;
    sort_word *arcs = search->finder->arcs;
    uint32_t total = 0;
    for (int side = 0; side < 2; side++) {
        for (uint32_t i = walk->arcs[side].start; i < walk->arcs[side].end; i++) {
            if (graph_rank(graph, i) <= search->threshold) continue;
            keys[total] = search->before.positions[graph->arcs[i].target];
            arcs[total++] = i;
        }
    }
    sort_keys(keys, arcs, total);
    for (uint32_t start = 0, end = 1; start < total; start = end++) {
        while (end < total && range_minimum_between(search->before.least, (uint32_t)keys[end - 1],
                                                    (uint32_t)keys[end]) >= search->before.limit)
            end++;
        try_class(search, walk, keys + start, arcs + start, end - start, total);
    }
}

static bool find_step(search *search, goal goal, uint32_t time) {
    witness_finder *finder = search->finder;
    job *job = finder->meter->job;
    search->before = finder->history ? history_before(finder->history, time, search->threshold)
                                     : finder->classes;
    label_walk walk = walk_labels(search->graph, goal.high, goal.low, true);
    while (search->best_cost > 0 && next_label(search->graph, &walk)) {
        size_t count = walk_arc_count(&walk);
        work_add(finder->meter, count);
        if (!RESERVE(job, finder->keys, finder->key_capacity, count) ||
            !RESERVE(job, finder->arcs, finder->arc_capacity, count)) {
            return false;
        }
        if (search->crisp || search->counting) {
            try_classes(search, &walk);
        } else {
            try_side(search, &walk, false);
            try_side(search, &walk, true);
        }
    }
    return search->best_cost < UINT64_MAX;
}

bool witness_find(witness_finder *finder, goal goal, witness *result) {
    search search = {.finder = finder,
                     .graph = finder->graph,
                     .crisp = question_has(finder->question, FBISIM_CRISP),
                     .counting = question_has(finder->question, FBISIM_COUNTING),
                     .threshold = goal.threshold,
                     .best_cost = UINT64_MAX};
    if (find_vertex_label(&search, goal, result) || find_unshared_label(&search, goal, result)) {
        return true;
    }
    parting parting = {0, goal.threshold};
    if (finder->history) {
        parting = history_parting(finder->history, goal.high, goal.low, goal.threshold);
    }
    /* There is a witness at the rank of the parting, but one at the goal's needs no raising. */
    bool found = find_step(&search, goal, parting.time);
    if (!found && parting.rank < goal.threshold) {
        search.threshold = parting.rank;
        found = find_step(&search, goal, parting.time);
    }
    *result = search.best;
    result->before = search.before;
    return found || JOB_FAIL(finder->meter->job, FBISIM_UNSUPPORTED,
                             "found no edge that parts two vertices");
}

void witness_finder_free(witness_finder *finder) {
    memory_release(finder->keys);
    memory_release(finder->arcs);
}
