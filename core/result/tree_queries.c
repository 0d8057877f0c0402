/* Questions that the tree of blocks answers. */
#include "core/base/memory.h"
#include "core/result/queries.h"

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
