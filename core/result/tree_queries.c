/* Questions that the tree of blocks answers. */
#include "core/base/memory.h"
#include "core/base/sort.h"
#include "core/result/queries.h"

/* Keeps the `wanted` lowest of the vertices offered that lie in [low, high). */
typedef struct selection {
    sort_word *vertices; /* has room for twice as many as wanted */
    size_t count, wanted;
    uint32_t low, high;
} selection;

static void trim(selection *best) {
    sort_keys(best->vertices, NULL, best->count);
    if (best->count <= best->wanted) return;
    best->count = best->wanted;
    best->high = (uint32_t)best->vertices[best->wanted];
}

static void offer(selection *best, const uint32_t *order, uint32_t start, uint32_t end) {
    for (uint32_t position = start; position < end; position++) {
        if (order[position] < best->low || order[position] >= best->high) continue;
        best->vertices[best->count++] = order[position];
        if (best->count == 2 * best->wanted) trim(best);
    }
}

/* In preorder, the last block that starts at or before a position is the leaf that holds it. */
static uint32_t leaf_at(const block_tree *tree, uint32_t position) {
    uint32_t index = 0;
    for (uint32_t size = tree->block_count; size > 1; size -= size / 2)
        index += tree->blocks[index + size / 2].start <= position ? size / 2 : 0;
    return index;
}

/* Climbs from x's leaf. What each block adds to the one below it is at that block's degree. */
static size_t climb(const view *view, const block_tree *tree, uint32_t x, size_t top,
                    sort_word *scratch, fbisim_match *matches) {
    uint32_t low = view->models[1] && x < view->second_start ? view->second_start : 0;
    uint32_t high = x < view->second_start ? view->listed_count : view->second_start;
    fbisim_block seen = {.start = tree->positions[x], .size = 1};
    size_t count = 0;
    for (uint32_t index = leaf_at(tree, seen.start); index != FBISIM_NONE && count < top;
         index = seen.parent) {
        const fbisim_block *own = &tree->blocks[index];
        selection best = {.vertices = scratch, .wanted = top - count, .low = low, .high = high};
        offer(&best, tree->ordering.order, own->start, seen.start);
        offer(&best, tree->ordering.order, seen.start + seen.size, own->start + own->size);
        trim(&best);
        for (size_t item = 0; item < best.count; item++)
            matches[count++] = (fbisim_match){own->degree, (uint32_t)scratch[item]};
        seen = *own;
    }
    return count;
}

size_t tree_nearest(job *job, const fbisim_partition *partition, uint32_t x, size_t top,
                    fbisim_match *matches) {
    const block_tree *tree = partition_tree(job, partition);
    sort_word *scratch = ALLOCATE(job, 2 * top, sort_word);
    size_t count = tree && scratch ? climb(&partition->view, tree, x, top, scratch, matches) : 0;
    memory_release(scratch);
    return count;
}

/* `members` has each class of the cut in rising order, with a gap of 0 before it. */
static bool visit_pairs(const fbisim_partition *partition, const uint32_t *classes,
                        const ordering *members, uint32_t *starts, pair_function visit,
                        void *context) {
    const view *view = &partition->view;
    uint32_t least_y = view->models[1] ? view->second_start : 0;
    for (uint32_t position = members->count; position-- > 0;)
        if (members->order[position] >= least_y)
            starts[classes[members->order[position]]] = position + 1; /* 0 is for no such y */
    for (uint32_t x = 0; x < view->second_start; x++) {
        if (starts[classes[x]] == 0) continue;
        uint32_t position = starts[classes[x]] - 1;
        do {
            uint32_t y = members->order[position++];
            if (visit(context, x, y, partition_tree_degree(partition, &partition->tree, x, y)))
                return false;
        } while (position < members->count && members->gaps[position] > 0);
    }
    return true;
}

bool tree_relation(job *job, const fbisim_partition *partition, double least, pair_function visit,
                   void *context) {
    const fuzzy_partition *tree = &partition->listed;
    partition_tree(job, partition);
    uint32_t count = tree->ordering.count;
    uint32_t rank = least > 0 ? rank_at_least(tree->degrees, tree->top_rank, least) : 1;
    uint32_t *classes = ALLOCATE(job, count, uint32_t);
    uint32_t class_count = classes ? ordering_classes(&tree->ordering, rank, classes) : 0;
    uint32_t *starts = ALLOCATE(job, class_count, uint32_t);
    ordering members = {0};
    bool done = classes && starts &&
                ordering_expand(job, classes, count, class_count, NULL, 1, &members) &&
                visit_pairs(partition, classes, &members, starts, visit, context);
    ordering_free(&members);
    memory_release(starts);
    memory_release(classes);
    return done;
}

uint64_t tree_count_pairs(const fbisim_partition *partition) {
    const fuzzy_partition *tree = &partition->listed;
    const solution *solution = &partition->solution;
    uint64_t pairs = 0;
    for (uint32_t position = 0; position < tree->ordering.count;) {
        uint64_t rows = 0;
        uint64_t columns = 0;
        do {
            rows += tree->ordering.order[position] < solution->rows.end;
            columns += tree->ordering.order[position] >= solution->columns.start;
        } while (++position < tree->ordering.count &&
                 tree->ordering.gaps[position] == tree->top_rank);
        pairs += rows * columns;
    }
    return pairs;
}
