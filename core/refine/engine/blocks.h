/* The partition so far, as ranges of one permutation: Valmari's refinable partition.
 *
 * A block is a leaf of the paper's tree B. Splitting only permutes a block within its range. So a
 * range that has once been a block holds the same set of vertices for good. */
#ifndef FBISIM_CORE_REFINE_ENGINE_BLOCKS_H
#define FBISIM_CORE_REFINE_ENGINE_BLOCKS_H

#include "core/graph/ordering.h"

typedef struct range {
    uint32_t start, end;
} range;

/* Marked vertices are the likeliest to be in the next splitter. So where their incoming arcs start
 * is kept here, and comes into the cache with the rest. */
typedef struct vertex_state {
    uint32_t block, position, first_incoming;
} vertex_state;

typedef struct block {
    uint32_t start, end;
    uint32_t marks; /* 0, except within blocks_split */
} block;

/* Is told of each split. The vertices before `middle` are those that were marked. */
typedef struct split_observer {
    void (*tell)(void *context, uint32_t start, uint32_t middle, uint32_t end);
    void *context;
} split_observer;

typedef struct blocks {
    ordering ordering;
    vertex_state *vertices; /* and one more, for the end of the last incoming arcs */
    uint64_t *alone; /* a bit for each vertex that has a block to itself, and so is settled */
    block *list;     /* in the order in which they were made */
    uint32_t count;
    uint32_t *touched; /* the blocks that have marked vertices */
    uint32_t gap;      /* what a split writes into the ordering */
    bool takes_larger; /* see `split_off_larger` in the tuning */
    split_observer observer;
} blocks;

/* `classes` has each vertex's block, or is NULL for one block. Gaps
 * are 0 between the blocks and `top_rank` within them. */
bool blocks_begin(job *job, uint32_t vertex_count, const uint32_t *classes, uint32_t class_count,
                  uint32_t top_rank, blocks *result);
/* Frees all but the ordering. */
void blocks_free(blocks *blocks);

/* Marks these distinct vertices, and parts the marked from the unmarked in each block. The smaller
 * part becomes a new block at the end of the list. O(count). */
void blocks_split(blocks *blocks, const uint32_t *vertices, uint32_t count);

static inline uint32_t block_size(block own) {
    return own.end - own.start;
}

static inline void note_if_alone(blocks *blocks, block own) {
    if (block_size(own) > 1) return;
    uint32_t vertex = blocks->ordering.order[own.start];
    blocks->alone[vertex / 64] |= (uint64_t)1 << (vertex % 64);
}

static inline bool is_alone(const blocks *blocks, uint32_t vertex) {
    return blocks->alone[vertex / 64] >> (vertex % 64) & 1;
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

/* GCC would drop a call that only prefetches, as having no effect, if it were not inlined first. */
#define PREFETCHER __attribute__((always_inline)) static inline void

/* Blocks that were made one after another are often split one after another, as a difference
 * travels on. A split starts at its block's front, so this asks for the front of a later one. */
PREFETCHER prefetch_younger(const blocks *blocks, uint32_t number) {
    enum { YOUNGER = 8 };
    if (blocks->count - number <= YOUNGER) return;
    uint32_t start = blocks->list[number + YOUNGER].start;
    __builtin_prefetch(blocks->ordering.order + start);
    __builtin_prefetch(blocks->ordering.gaps + start);
}

/* blocks_split for one vertex, which becomes the new block. Where there are many classes, most
 * splits are of this kind. */
static inline void blocks_isolate(blocks *blocks, uint32_t vertex) {
    vertex_state *state = blocks->vertices + vertex;
    block *old = blocks->list + state->block;
    const block whole = *old;
    if (block_size(whole) == 1) return;
    prefetch_younger(blocks, state->block);
    move_vertex(blocks->ordering.order, blocks->vertices, vertex, whole.start);
    state->block = blocks->count;
    const block added = blocks->list[blocks->count++] = (block){whole.start, whole.start + 1, 0};
    old->start++;
    blocks->ordering.gaps[whole.start + 1] = blocks->gap;
    note_if_alone(blocks, added);
    note_if_alone(blocks, *old);
    if (blocks->observer.tell)
        blocks->observer.tell(blocks->observer.context, whole.start, whole.start + 1, whole.end);
}

#endif
