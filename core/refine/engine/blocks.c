/* Marks vertices and splits blocks. */
#include "core/refine/engine/blocks.h"

#include "core/base/memory.h"

enum { LOOK_AHEAD = 16 };

static inline void note_if_alone(blocks *blocks, block own) {
    if (block_size(own) > 1) return;
    uint32_t vertex = blocks->ordering.order[own.start];
    blocks->alone[vertex / 64] |= (uint64_t)1 << (vertex % 64);
}

bool blocks_begin(job *job, uint32_t vertex_count, const uint32_t *classes, uint32_t class_count,
                  uint32_t top_rank, blocks *result) {
    *result = (blocks){.count = classes ? class_count : 1,
                       .takes_larger = job->options.tuning.split_off_larger};
    vertex_state *states = result->vertices = ALLOCATE(job, (size_t)vertex_count + 1, vertex_state);
    result->alone = ALLOCATE(job, vertex_count / 64 + 1, uint64_t);
    result->touched = ALLOCATE(job, vertex_count, uint32_t);
    block *list = result->list = ALLOCATE(job, vertex_count, block);
    if (!ordering_allocate(job, vertex_count, &result->ordering)) return false;
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++) {
        uint32_t number = classes ? classes[vertex] : 0;
        states[vertex] = (vertex_state){number, list[number].end++, 0};
        result->ordering.gaps[vertex] = top_rank;
    }
    for (uint32_t number = 0, start = 0; number < result->count; start = list[number++].end) {
        list[number] = (block){start, start + list[number].end, 0};
        result->ordering.gaps[start] = 0;
    }
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++)
        result->ordering.order[states[vertex].position += list[states[vertex].block].start] =
            vertex;
    for (uint32_t number = 0; number < result->count; number++)
        note_if_alone(result, list[number]);
    return true;
}

void blocks_free(blocks *blocks) {
    memory_release(blocks->vertices);
    memory_release(blocks->alone);
    memory_release(blocks->list);
    memory_release(blocks->touched);
}

static inline void move_vertex(uint32_t *order, vertex_state *states, uint32_t vertex,
                               uint32_t position) {
    uint32_t old_position = states[vertex].position;
    uint32_t displaced = order[position];
    order[old_position] = displaced;
    states[displaced].position = old_position;
    order[position] = vertex;
    states[vertex].position = position;
}

static inline void cut_block(blocks *blocks, block *old, uint32_t middle) {
    const block front = {old->start, middle, 0};
    const block back = {middle, old->end, 0};
    bool front_is_new = (middle - front.start <= back.end - middle) != blocks->takes_larger;
    const block added = front_is_new ? front : back;
    const block kept = front_is_new ? back : front;
    const uint32_t *order = blocks->ordering.order;
    uint32_t number = blocks->count++;
    *old = kept;
    blocks->list[number] = added;
    blocks->ordering.gaps[middle] = blocks->gap;
    for (uint32_t position = added.start; position < added.end; position++)
        blocks->vertices[order[position]].block = number;
    note_if_alone(blocks, front);
    note_if_alone(blocks, back);
    if (blocks->observer.tell)
        blocks->observer.tell(blocks->observer.context, front.start, middle, back.end);
}

/* Counts each block's marks. Returns how many blocks are marked in part, and lists them in
 * `touched`. Their `marks` become cursors: one more than the position of their next marked vertex.
 * Counting first spares all moves in a block that is marked whole, as most are. */
static uint32_t find_blocks_to_split(blocks *blocks, const uint32_t *vertices, uint32_t count) {
    const vertex_state *states = blocks->vertices;
    uint32_t *touched = blocks->touched;
    block *list = blocks->list;
    uint32_t touched_count = 0;
    for (uint32_t item = 0; item < count; item++) {
        if (count - item > LOOK_AHEAD) __builtin_prefetch(states + vertices[item + LOOK_AHEAD]);
        uint32_t number = touched[touched_count] = states[vertices[item]].block;
        touched_count += list[number].marks++ == 0;
    }
    uint32_t kept = 0;
    for (uint32_t item = 0; item < touched_count; item++) {
        block *own = &list[touched[kept] = touched[item]];
        bool splits = own->marks < own->end - own->start;
        own->marks = splits ? own->start + 1 : 0;
        kept += splits;
    }
    return kept;
}

void blocks_split(blocks *blocks, const uint32_t *vertices, uint32_t count) {
    uint32_t *order = blocks->ordering.order;
    vertex_state *states = blocks->vertices;
    block *list = blocks->list;
    if (count == 1) {
        if (is_alone(blocks, *vertices)) return;
        block *own = &list[states[*vertices].block];
        move_vertex(order, states, *vertices, own->start);
        cut_block(blocks, own, own->start + 1);
        return;
    }
    uint32_t split_count = find_blocks_to_split(blocks, vertices, count);
    for (uint32_t item = 0; split_count > 0 && item < count; item++) {
        if (count - item > 2 * LOOK_AHEAD) {
            __builtin_prefetch(states + vertices[item + 2 * LOOK_AHEAD], 1);
            __builtin_prefetch(order + states[vertices[item + LOOK_AHEAD]].position, 1);
        }
        block *own = &list[states[vertices[item]].block];
        if (own->marks == 0) continue;
        if (own->end - own->marks > LOOK_AHEAD)
            __builtin_prefetch(states + order[own->marks + LOOK_AHEAD], 1);
        move_vertex(order, states, vertices[item], own->marks++ - 1);
    }
    for (uint32_t item = 0; item < split_count; item++) {
        block *own = &list[blocks->touched[item]];
        cut_block(blocks, own, own->marks - 1);
    }
}
