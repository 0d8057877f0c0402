/* Splits blocks by one label's events, in the way that each matching asks for. */
#include "core/refine/engine/events.h"

/* Splits by the splitter, and then parts the vertices that also reach the rest of its old
 * component. */
static void split_by_any(engine *engine, uint32_t first) {
    incoming_arcs *incoming = &engine->incoming;
    const event *events = engine->events;
    uint32_t *marked = engine->marked;
    uint32_t count = 0;
    bool has_cells = false;
    for (uint32_t index = first; index; index = events[index].next) {
        marked[count++] = events[index].source;
        has_cells |= is_cell(incoming, events[index].detail);
    }
    blocks_split(&engine->blocks, marked, count);
    if (!has_cells) return;
    count = 0;
    for (uint32_t index = first; index; index = events[index].next) {
        uint32_t tag = events[index].detail;
        if (!is_cell(incoming, tag)) continue;
        cell_of(incoming, tag)->twin = FBISIM_NONE;
        if (cell_of(incoming, tag)->count > 0)
            marked[count++] = events[index].source;
        else
            cell_release(incoming, tag);
    }
    engine->reason.evidence = INTO_REMAINDER;
    blocks_split(&engine->blocks, marked, count);
}

/* Each key is a value above a vertex. Splits off the vertices of each value but 0, from the highest
 * down, so that what is split off always has more than what stays. */
static void split_by_keys(engine *engine, uint32_t count) {
    const sort_word *keys = engine->keys;
    sort_keys(engine->keys, NULL, count);
    while (count > 0 && keys[count - 1] >> 32 > 0) {
        uint32_t value = (uint32_t)(keys[count - 1] >> 32);
        uint32_t marked_count = 0;
        while (count > 0 && keys[count - 1] >> 32 == value)
            engine->marked[marked_count++] = (uint32_t)keys[--count];
        if (engine->matching == MATCH_HIGHEST) engine->reason.level = value - 1;
        blocks_split(&engine->blocks, engine->marked, marked_count);
    }
}

/* Counts one arc of `source`. Returns how many vertices are in `marked` now. */
static inline uint32_t tally_arc(engine *engine, uint32_t source, uint32_t count) {
    engine->marked[count] = source;
    return count + (engine->tallies[source]++ == 0);
}

/* The number of arcs into the old component was the same throughout a block. So the number into the
 * splitter settles that into the rest, and counting needs no cells. */
static void split_by_tallies(engine *engine, uint32_t count) {
    uint32_t several = 0;
    for (uint32_t item = 0; item < count; item++) {
        uint32_t vertex = engine->marked[item];
        engine->keys[several] = (uint64_t)engine->tallies[vertex] << 32 | vertex;
        engine->marked[item - several] = vertex;
        several += engine->tallies[vertex] > 1;
        engine->tallies[vertex] = 0;
    }
    /* Most vertices have one arc. They need no sorting, and wait in `keys` behind the others. */
    uint32_t single = count - several;
    for (uint32_t item = 0; several > 0 && item < single; item++)
        engine->keys[several + item] = engine->marked[item];
    split_by_keys(engine, several);
    for (uint32_t item = 0; several > 0 && item < single; item++)
        engine->marked[item] = (uint32_t)engine->keys[several + item];
    blocks_split(&engine->blocks, engine->marked, single);
}

static void split_by_count(engine *engine, uint32_t first) {
    uint32_t count = 0;
    for (uint32_t index = first; index; index = engine->events[index].next)
        count = tally_arc(engine, engine->events[index].source, count);
    split_by_tallies(engine, count);
}

/* Puts the events into `sorted_arcs`, each as its arc's rank above its own index. */
static uint32_t sort_by_rank(engine *engine, uint32_t first) {
    uint32_t count = 0;
    for (uint32_t index = first; index; index = engine->events[index].next)
        engine->sorted_arcs[count++] =
            (uint64_t)engine->incoming.ranks[engine->events[index].detail] << 32 | index;
    sort_keys(engine->sorted_arcs, NULL, count);
    return count;
}

static void split_by_count_by_rank(engine *engine, uint32_t first) {
    const sort_word *sorted = engine->sorted_arcs;
    for (uint32_t left = sort_by_rank(engine, first); left > 0;) {
        uint32_t rank = (uint32_t)(sorted[left - 1] >> 32);
        uint32_t count = 0;
        while (left > 0 && sorted[left - 1] >> 32 == rank)
            count = tally_arc(engine, engine->events[(uint32_t)sorted[--left]].source, count);
        engine->reason.level = rank - 1;
        split_by_tallies(engine, count);
    }
}

/* Takes an arc out of its cell and puts it on top of the list that starts at `*top`, which has none
 * higher. Returns the highest rank that is left in the old cell, or its own if that is lower. */
static uint32_t move_to_list(engine *engine, uint32_t index, uint32_t *top) {
    arc_links *links = engine->links; /* item 0 takes the writes that are meant for no arc */
    arc_links own = links[index + 1];
    links[own.higher].lower = own.lower;
    links[own.lower].higher = own.higher;
    links[index + 1] = (arc_links){0, *top};
    links[*top].higher = index + 1;
    *top = index + 1;
    if (own.higher) return engine->incoming.ranks[index];
    return own.lower ? engine->incoming.ranks[own.lower - 1] : 0;
}

/* Splits by the highest rank into the splitter, and then by the highest into the rest. The second
 * can differ only among vertices whose highest arc has left, so it may be capped at the first. */
static void split_by_highest(engine *engine, uint32_t first) {
    uint32_t arc_count = sort_by_rank(engine, first);
    sort_word *sorted = engine->sorted_arcs;
    uint32_t *tops = engine->tallies;
    for (uint32_t item = 0; item < arc_count; item++) {
        event own = engine->events[(uint32_t)sorted[item]];
        uint64_t rest = move_to_list(engine, own.detail, &tops[own.source]);
        sorted[item] = rest << 32 | (uint32_t)sorted[item];
    }
    uint32_t count = 0;
    for (uint32_t item = 0; item < arc_count; item++) {
        event own = engine->events[(uint32_t)sorted[item]];
        if (tops[own.source] != own.detail + 1) continue;
        tops[own.source] = 0;
        engine->keys[count] = (uint64_t)engine->incoming.ranks[own.detail] << 32 | own.source;
        sorted[count++] = sorted[item] >> 32 << 32 | own.source;
    }
    split_by_keys(engine, count);
    for (uint32_t item = 0; item < count; item++)
        engine->keys[item] = sorted[item];
    engine->reason.evidence = INTO_REMAINDER;
    split_by_keys(engine, count);
}

void split_by_events(engine *engine, evidence evidence) {
    while (engine->noted_label_count > 0) {
        uint32_t label = engine->noted_labels[--engine->noted_label_count];
        uint32_t first = engine->first_event[label];
        engine->first_event[label] = 0;
        engine->reason.evidence = evidence;
        engine->reason.label = label;
        engine->reason.level = engine->level;
        switch (engine->matching) {
        case MATCH_ANY:
            split_by_any(engine, first);
            break;
        case MATCH_COUNT:
            split_by_count(engine, first);
            break;
        case MATCH_HIGHEST:
            split_by_highest(engine, first);
            break;
        case MATCH_COUNT_BY_RANK:
            split_by_count_by_rank(engine, first);
            break;
        }
    }
    engine->work += engine->event_count;
    engine->event_count = 0;
}
