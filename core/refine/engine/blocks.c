/* Marks vertices and splits blocks. */
#include "core/refine/engine/blocks.h"

#include "core/base/memory.h"

enum { LOOK_AHEAD = 16 };

bool blocks_begin(job *job, uint32_t vertex_count, const uint32_t *classes, uint32_t class_count,
                  uint32_t top_rank, blocks *result) {
    *result = (blocks){.count = classes ? class_count : 1,
                       .takes_larger = job->options.tuning.split_off_larger};
    vertex_state *states = result->vertices =
        ALLOCATE_RESIDENT(job, (size_t)vertex_count + 1, vertex_state);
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

/* Divides the range of a block, and returns the new block. Its vertices are yet to be moved and
 * told. */
static inline block *divide_block(blocks *blocks, block *old, uint32_t middle) {
    const block front = {old->start, middle, 0};
    const block back = {middle, old->end, 0};
    bool front_is_new = (block_size(front) <= block_size(back)) != blocks->takes_larger;
    block *added = &blocks->list[blocks->count++];
    *added = front_is_new ? front : back;
    *old = front_is_new ? back : front;
    return added;
}

/* The marked vertices are at the front by now, and know their block. */
static inline void finish_split(blocks *blocks, const block *kept, const block *added) {
    bool back_is_new = added->start > kept->start;
    const block front = back_is_new ? *kept : *added;
    const block back = back_is_new ? *added : *kept;
    const uint32_t *order = blocks->ordering.order;
    uint32_t number = (uint32_t)(added - blocks->list);
    for (uint32_t position = back.start; back_is_new && position < back.end; position++)
        blocks->vertices[order[position]].block = number;
    blocks->ordering.gaps[back.start] = blocks->gap;
    note_if_alone(blocks, front);
    note_if_alone(blocks, back);
    if (blocks->observer.tell)
        blocks->observer.tell(blocks->observer.context, front.start, back.start, back.end);
}

/* Does all of the work if the vertices share a block, as they mostly do, and else none. */
static bool split_within_one_block(blocks *blocks, const uint32_t *vertices, uint32_t count) {
    uint32_t *order = blocks->ordering.order;
    vertex_state *states = blocks->vertices;
    uint32_t number = states[*vertices].block;
    for (uint32_t item = 1; item < count; item++)
        if (states[vertices[item]].block != number) return false;
    block *own = &blocks->list[number];
    if (count == block_size(*own)) return true;
    uint32_t start = own->start;
    prefetch_younger(blocks, number);
    const block *added = divide_block(blocks, own, start + count);
    if (added->start == start) number = blocks->count - 1;
    for (uint32_t item = 0; item < count; item++) {
        if (count - item > 2 * LOOK_AHEAD) {
            __builtin_prefetch(states + vertices[item + 2 * LOOK_AHEAD], 1);
            __builtin_prefetch(order + states[vertices[item + LOOK_AHEAD]].position, 1);
            __builtin_prefetch(states + order[start + item + LOOK_AHEAD], 1);
        }
        move_vertex(order, states, vertices[item], start + item);
        states[vertices[item]].block = number;
    }
    finish_split(blocks, own, added);
    return true;
}

/* Counts each block's marks, and divides the blocks that are marked in part. Counting first spares
 * all moves in a block that is marked whole. Lists the divided blocks in `touched`, and returns how
 * many there are. The `marks` of each is then the number of its new block, and the `marks` of that
 * is the position for their next marked vertex. */
static uint32_t divide_marked(blocks *blocks, const uint32_t *vertices, uint32_t count) {
    const vertex_state *states = blocks->vertices;
    uint32_t *touched = blocks->touched;
    block *list = blocks->list;
    uint32_t touched_count = 0;
    for (uint32_t item = 0; item < count; item++) {
        if (count - item > LOOK_AHEAD) __builtin_prefetch(states + vertices[item + LOOK_AHEAD]);
        uint32_t number = touched[touched_count] = states[vertices[item]].block;
        touched_count += list[number].marks++ == 0;
    }
    uint32_t divided = 0;
    for (uint32_t item = 0; item < touched_count; item++) {
        block *own = &list[touched[item]];
        const block whole = *own;
        own->marks = 0;
        if (whole.marks == block_size(whole)) continue;
        divide_block(blocks, own, whole.start + whole.marks)->marks = whole.start;
        own->marks = blocks->count - 1;
        touched[divided++] = touched[item];
    }
    return divided;
}

void blocks_split(blocks *blocks, const uint32_t *vertices, uint32_t count) {
    if (count == 1 && !blocks->takes_larger) {
        blocks_isolate(blocks, *vertices);
        return;
    }
    if (count == 0 || split_within_one_block(blocks, vertices, count)) return;
    uint32_t *order = blocks->ordering.order;
    vertex_state *states = blocks->vertices;
    block *list = blocks->list;
    uint32_t divided = divide_marked(blocks, vertices, count);
    for (uint32_t item = 0; divided > 0 && item < count; item++) {
        if (count - item > 2 * LOOK_AHEAD) {
            __builtin_prefetch(states + vertices[item + 2 * LOOK_AHEAD], 1);
            __builtin_prefetch(order + states[vertices[item + LOOK_AHEAD]].position, 1);
        }
        uint32_t vertex = vertices[item];
        uint32_t number = list[states[vertex].block].marks;
        if (number == 0) continue;
        uint32_t position = list[number].marks++;
        if (blocks->ordering.count - position > LOOK_AHEAD && count - item > LOOK_AHEAD)
            __builtin_prefetch(states + order[position + LOOK_AHEAD], 1);
        move_vertex(order, states, vertex, position);
        if (position >= list[number].start) states[vertex].block = number;
    }
    for (uint32_t item = 0; item < divided; item++) {
        block *kept = &list[blocks->touched[item]];
        block *added = &list[kept->marks];
        kept->marks = added->marks = 0;
        finish_split(blocks, kept, added);
    }
}
