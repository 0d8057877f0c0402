/* Searches the arcs of two vertices for the one that parted them. */
#include "core/explain/witness.h"

#include "core/explain/neighbourhood.h"

typedef struct arc_range {
    uint32_t start, end;
} arc_range;

/* Goes through the arcs of two vertices together, label by label. */
typedef struct label_walk {
    const graph *graph;
    uint32_t label;
    arc_range arcs[2]; /* those with the label */
    uint32_t ends[2];
} label_walk;

typedef struct search {
    const graph *graph;
    snapshot before;
    uint32_t threshold;
    sort_word *rivals; /* their positions, rising */
    uint32_t rival_count;
    witness best;
    uint64_t best_cost;
} search;

static label_walk walk_labels(const graph *graph, goal goal, uint32_t first, uint32_t stop) {
    label_walk walk = {.graph = graph};
    for (int side = 0; side < 2; side++) {
        uint32_t vertex = side == 0 ? goal.high : goal.low;
        walk.arcs[side].end = first_arc_from(graph, vertex, first);
        walk.ends[side] = first_arc_from(graph, vertex, stop);
    }
    return walk;
}

static bool next_label(label_walk *walk) {
    const arc *arcs = walk->graph->arcs;
    walk->label = FBISIM_NONE;
    for (int side = 0; side < 2; side++) {
        uint32_t next = walk->arcs[side].end;
        if (next < walk->ends[side] && arcs[next].label < walk->label) {
            walk->label = arcs[next].label;
        }
    }
    for (int side = 0; side < 2; side++) {
        arc_range *range = &walk->arcs[side];
        range->start = range->end;
        while (range->end < walk->ends[side] && arcs[range->end].label == walk->label)
            range->end++;
    }
    return walk->label != FBISIM_NONE;
}

static uint32_t vertex_label_rank(const graph *graph, arc_range range) {
    return range.start < range.end ? graph_rank(graph, range.start) : 0;
}

/* Prefers a vertex label that meets the goal as it stands. */
static bool find_vertex_label(const graph *graph, goal goal, witness *result) {
    label_walk walk = walk_labels(graph, goal, graph->step_label_count, graph->label_count);
    bool found = false;
    while (next_label(&walk)) {
        uint32_t high = vertex_label_rank(graph, walk.arcs[0]);
        uint32_t low = vertex_label_rank(graph, walk.arcs[1]);
        uint32_t least = high < low ? high : low;
        if (high == low || least > goal.threshold) continue;
        bool direct = high > goal.threshold;
        if (direct || !found) *result = (witness){walk.label, 0, least, high < low};
        if (direct) return true;
        found = true;
    }
    return found;
}

/* The greatest value between the position and a rival's. It is that of one of the two nearest, and
 * so a hub's arcs are not tried pair by pair. */
static uint32_t closest_rival(const search *search, uint32_t position) {
    uint32_t low = 0;
    for (uint32_t high = search->rival_count; low < high;) {
        uint32_t middle = low + ((high - low) / 2);
        if (search->rivals[middle] < position) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    uint32_t closest = 0;
    for (uint32_t i = low > 0 ? low - 1 : 0; i <= low && i < search->rival_count; i++) {
        uint32_t value =
            range_minimum_between(search->before.least, position, (uint32_t)search->rivals[i]);
        if (value > closest) closest = value;
    }
    return closest;
}

/* The best witness has rivals that were parted early, then few of them, then is not reversed. */
static void try_side(search *search, const label_walk *walk, bool reversed) {
    const graph *graph = search->graph;
    const uint32_t *positions = search->before.positions;
    arc_range own = walk->arcs[reversed];
    arc_range other = walk->arcs[!reversed];
    search->rival_count = 0;
    for (uint32_t i = other.start; i < other.end; i++) {
        if (graph_rank(graph, i) <= search->threshold) continue;
        search->rivals[search->rival_count++] = positions[graph->arcs[i].target];
    }
    sort_keys(search->rivals, NULL, search->rival_count);
    for (uint32_t i = own.start; i < own.end; i++) {
        if (graph_rank(graph, i) <= search->threshold) continue;
        uint32_t closest = closest_rival(search, positions[graph->arcs[i].target]);
        if (search->rival_count > 0 && closest >= search->before.limit) continue;
        uint64_t cost = ((uint64_t)(search->before.timed ? closest : 0) << 32) |
                        ((uint64_t)search->rival_count << 1) | (uint64_t)reversed;
        if (cost >= search->best_cost) continue;
        search->best_cost = cost;
        search->best = (witness){walk->label, graph->arcs[i].target, search->threshold, reversed};
    }
}

static bool find_step(search *search, const history *history, goal goal, uint32_t time) {
    search->before = history_before(history, time, search->threshold);
    label_walk walk = walk_labels(search->graph, goal, 0, search->graph->step_label_count);
    while (search->best_cost > 0 && next_label(&walk)) {
        try_side(search, &walk, false);
        try_side(search, &walk, true);
    }
    return search->best_cost < UINT64_MAX;
}

bool witness_find(const graph *graph, const history *history, goal goal, sort_word *scratch,
                  witness *result) {
    if (find_vertex_label(graph, goal, result)) return true;
    parting parting = history_parting(history, goal.high, goal.low, goal.threshold);
    search search = {.graph = graph, .threshold = goal.threshold, .best_cost = UINT64_MAX};
    search.rivals = scratch;
    /* There is a witness at the rank of the parting, but one at the goal's needs no lifting. */
    bool found = find_step(&search, history, goal, parting.time);
    if (!found && parting.rank < goal.threshold) {
        search.threshold = parting.rank;
        found = find_step(&search, history, goal, parting.time);
    }
    *result = search.best;
    return found;
}
