/* Chooses which blocks a picture shows, and which it folds. */
#include "outputs/trees/outline.h"

#include <stdlib.h>

static outline_row block_row(const result *shown, uint32_t block, uint32_t fork) {
    const fbisim_block *own = &shown->blocks[block];
    return (outline_row){.kind = own->degree == 1 ? ROW_CLASS : ROW_BLOCK,
                         .block = block,
                         .fork = fork,
                         .vertices = own->size,
                         .place = 2 * (uint64_t)own->start};
}

static uint64_t place_after(const fbisim_block *block) {
    return 2 * ((uint64_t)block->start + block->size) - 1;
}

/* The order in which children get rows: the larger first, and else the earlier. */
static bool goes_before(const fbisim_block *blocks, uint32_t one, uint32_t other) {
    return blocks[one].size != blocks[other].size ? blocks[one].size > blocks[other].size
                                                  : one < other;
}

static bool lies_within(const result *shown, uint32_t block, uint32_t top) {
    const fbisim_block *blocks = shown->blocks;
    return block < shown->block_count && blocks[block].start < blocks[top].start + blocks[top].size;
}

/* All the children of `parent`, as one row. */
static outline_row rest_row(const result *shown, uint32_t parent, uint32_t fork) {
    const fbisim_block *blocks = shown->blocks;
    outline_row rest = {.kind = ROW_REST,
                        .block = parent,
                        .fork = fork,
                        .vertices = blocks[parent].size,
                        .place = place_after(&blocks[parent])};
    for (uint32_t child = parent + 1; lies_within(shown, child, parent); child++) {
        if (blocks[child].parent != parent) continue;
        if (!rest.children++ || goes_before(blocks, child, rest.largest)) rest.largest = child;
    }
    return rest;
}

/* Takes the largest child out of a rest, and finds the one that goes next. */
static void shrink_rest(const result *shown, outline_row *rest) {
    const fbisim_block *blocks = shown->blocks;
    const uint32_t taken = rest->largest;
    rest->vertices -= blocks[taken].size;
    rest->largest = FBISIM_NONE;
    for (uint32_t child = rest->block + 1; lies_within(shown, child, rest->block); child++) {
        if (blocks[child].parent != rest->block || !goes_before(blocks, taken, child)) continue;
        if (rest->largest == FBISIM_NONE || goes_before(blocks, child, rest->largest))
            rest->largest = child;
        if (blocks[child].size == blocks[taken].size) break;
    }
    if (--rest->children == 1) *rest = block_row(shown, rest->largest, rest->fork);
}

/* The smallest block that holds most of `top`, and lacks at most `quota` of its vertices. */
static uint32_t core_of(const result *shown, uint32_t top, uint32_t quota) {
    const fbisim_block *blocks = shown->blocks;
    const uint32_t size = blocks[top].size;
    uint32_t core = top;
    /* Such a block holds the middle vertex, and the blocks that do come in order of falling size.
     */
    const uint32_t middle = blocks[top].start + size / 2;
    for (uint32_t block = top + 1; block < shown->block_count && blocks[block].start <= middle;
         block++) {
        if (blocks[block].start + blocks[block].size <= middle) continue;
        if (blocks[block].size <= size / 2 || size - blocks[block].size > quota) break;
        core = block;
    }
    return core;
}

/* The size of the block that one more row would open or bring out. */
static uint32_t urgency(const result *shown, const outline_row *row) {
    if (row->kind == ROW_CLASS || row->kind == ROW_RUN) return 0;
    return shown->blocks[row->kind == ROW_REST ? row->largest : row->block].size;
}

static void unfold(const result *shown, outline *drawn, outline_row *row, uint32_t quota) {
    if (row->kind == ROW_BLOCK) {
        const uint32_t fork = drawn->fork_count++;
        const uint32_t core = core_of(shown, row->block, quota);
        drawn->forks[fork] = (outline_fork){row->block, row->fork};
        if (core != row->block && shown->blocks[core].parent != row->block) {
            drawn->rows[drawn->row_count++] = block_row(shown, core, fork);
            *row = (outline_row){.kind = ROW_RUN,
                                 .block = row->block,
                                 .fork = fork,
                                 .vertices = row->vertices - shown->blocks[core].size,
                                 .place = place_after(&shown->blocks[row->block])};
            return;
        }
        *row = rest_row(shown, row->block, fork);
    }
    drawn->rows[drawn->row_count++] = block_row(shown, row->largest, row->fork);
    shrink_rest(shown, row);
}

/* Of two bars that end together, the inner one is drawn first. */
static int by_place(const void *left, const void *right) {
    const outline_row *one = left;
    const outline_row *other = right;
    if (one->place != other->place) return one->place < other->place ? -1 : 1;
    return (one->block < other->block) - (one->block > other->block);
}

static void fill_rows(const result *shown, uint32_t room, outline *drawn, uint32_t quota) {
    drawn->rows[0] = block_row(shown, 0, FBISIM_NONE);
    drawn->row_count = 1;
    drawn->fork_count = 0;
    while (drawn->row_count < room) {
        outline_row *best = drawn->rows;
        for (outline_row *row = best + 1; row < drawn->rows + drawn->row_count; row++) {
            if (urgency(shown, row) > urgency(shown, best)) best = row;
        }
        if (!urgency(shown, best)) break;
        unfold(shown, drawn, best, quota);
    }
}

/* Where weights are real numbers, a block tends to lose its vertices one by one. Without runs, the
 * first few to leave would take every row. */
void outline_tree(const result *shown, uint32_t room, outline *drawn) {
    const uint32_t ample = room * 2 / 3; /* with so many rows, no finer folding is tried */
    const bool fits = shown->levels[shown->level_count - 1].classes <= room;
    for (uint32_t quota = fits ? 0 : shown->vertex_count / ample + 1;; quota = quota / 3 * 2) {
        fill_rows(shown, room, drawn, quota);
        if (!quota || drawn->row_count >= ample) break;
    }
    qsort(drawn->rows, drawn->row_count, sizeof *drawn->rows, by_place);
}

/* The size of the block that hangs from `fork` and starts at `place`, or 0. */
static uint32_t drawn_child_size(const result *shown, const outline *drawn, uint32_t fork,
                                 uint32_t place) {
    for (uint32_t i = 0; i < drawn->fork_count; i++) {
        const fbisim_block *block = &shown->blocks[drawn->forks[i].block];
        if (drawn->forks[i].fork == fork && block->start == place) return block->size;
    }
    for (const outline_row *row = drawn->rows; row < drawn->rows + drawn->row_count; row++) {
        if (!is_bar(row) && row->fork == fork && shown->blocks[row->block].start == place)
            return row->vertices;
    }
    return 0;
}

uint32_t outline_members(const result *shown, const outline *drawn, const outline_row *row,
                         uint32_t *members, uint32_t room) {
    uint32_t count = 0;
    for (uint32_t place = shown->blocks[row->block].start; count < room && count < row->vertices;) {
        const uint32_t skipped = is_bar(row) ? drawn_child_size(shown, drawn, row->fork, place) : 0;
        if (!skipped) members[count++] = shown->order[place++];
        place += skipped;
    }
    return count;
}
