/* The tree of blocks is the Cartesian tree of the gaps, with equal neighbours merged. */
#include "core/base/memory.h"
#include "core/result/partition.h"

typedef struct node {
    uint32_t parent, rank;
    uint32_t size, node_count; /* of its subtree */
    /* Once it has its place: its index, and where its next child or member goes. */
    uint32_t index, next_index, next_position;
} node;

typedef struct growth {
    node *nodes;
    uint32_t node_count;
    uint32_t *leaf_of, *stack;
} growth;

static uint32_t add_node(growth *work, uint32_t rank) {
    work->nodes[work->node_count] =
        (node){.parent = FBISIM_NONE, .rank = rank, .node_count = 1, .index = FBISIM_NONE};
    return work->node_count++;
}

static uint32_t attach(growth *work, uint32_t child, uint32_t parent) {
    work->nodes[child].parent = parent;
    work->nodes[parent].size += work->nodes[child].size;
    work->nodes[parent].node_count += work->nodes[child].node_count;
    return parent;
}

/* The stack holds the open blocks on the right edge of the tree, by rising rank. */
static void find_shape(growth *work, const ordering *source, uint32_t top_rank) {
    uint32_t open = 0;
    for (uint32_t position = 0; position < source->count;) {
        uint32_t current = add_node(work, top_rank);
        do {
            work->leaf_of[source->order[position++]] = current;
            work->nodes[current].size++;
        } while (position < source->count && source->gaps[position] == top_rank);
        bool is_last = position == source->count;
        uint32_t gap = is_last ? 0 : source->gaps[position];
        while (open > 0 && (is_last || work->nodes[work->stack[open - 1]].rank > gap))
            current = attach(work, current, work->stack[--open]);
        if (is_last) break;
        if (open == 0 || work->nodes[work->stack[open - 1]].rank < gap)
            work->stack[open++] = add_node(work, gap);
        attach(work, current, work->stack[open - 1]);
    }
}

static void place_node(growth *work, node *own, const fuzzy_partition *found, block_tree *tree) {
    uint32_t parent_index = FBISIM_NONE;
    own->index = 0;
    if (own->parent != FBISIM_NONE) {
        node *parent = &work->nodes[own->parent];
        parent_index = parent->index;
        own->index = parent->next_index;
        own->next_position = parent->next_position;
        if (own->index > parent->index + 1) tree->ordering.gaps[own->next_position] = parent->rank;
        parent->next_index += own->node_count;
        parent->next_position += own->size;
    }
    own->next_index = own->index + 1;
    tree->blocks[own->index] =
        (fbisim_block){found->degrees[own->rank], parent_index, own->next_position, own->size};
}

/* A block gets its place when its first vertex comes, which orders siblings with no sorting. */
static void place_vertices(growth *work, const fuzzy_partition *found, block_tree *tree) {
    for (uint32_t vertex = 0; vertex < found->ordering.count; vertex++) {
        node *leaf = &work->nodes[work->leaf_of[vertex]];
        if (leaf->index != FBISIM_NONE) tree->ordering.gaps[leaf->next_position] = found->top_rank;
        uint32_t waiting = 0;
        for (uint32_t number = work->leaf_of[vertex];
             number != FBISIM_NONE && work->nodes[number].index == FBISIM_NONE;
             number = work->nodes[number].parent)
            work->stack[waiting++] = number;
        while (waiting > 0)
            place_node(work, &work->nodes[work->stack[--waiting]], found, tree);
        tree->positions[vertex] = leaf->next_position;
        tree->ordering.order[leaf->next_position++] = vertex;
    }
}

bool block_tree_build(job *job, const fuzzy_partition *found, block_tree *result) {
    const ordering *source = &found->ordering;
    *result = (block_tree){0};
    size_t leaf_count = 0;
    for (uint32_t position = 0; position < source->count; position++)
        leaf_count += source->gaps[position] != found->top_rank;
    growth work = {0};
    work.nodes = ALLOCATE(job, 2 * leaf_count, node);
    work.leaf_of = ALLOCATE(job, source->count, uint32_t);
    work.stack = ALLOCATE(job, leaf_count, uint32_t);
    if (work.stack) find_shape(&work, source, found->top_rank);
    result->block_count = work.node_count;
    result->blocks = ALLOCATE(job, work.node_count, fbisim_block);
    result->positions = ALLOCATE(job, source->count, uint32_t);
    if (ordering_allocate(job, source->count, &result->ordering)) {
        place_vertices(&work, found, result);
        range_minimum_build(job, result->ordering.gaps, source->count, &result->least_gap);
    }
    memory_release(work.nodes);
    memory_release(work.leaf_of);
    memory_release(work.stack);
    if (job->status != FBISIM_OK) block_tree_free(result);
    return job->status == FBISIM_OK;
}

void block_tree_free(block_tree *tree) {
    ordering_free(&tree->ordering);
    range_minimum_free(&tree->least_gap);
    memory_release(tree->positions);
    memory_release(tree->blocks);
    *tree = (block_tree){0};
}
