/* Makes, cuts and copies orderings. */
#include "core/graph/ordering.h"

#include <string.h>

#include "core/base/memory.h"

bool ordering_allocate(job *job, uint32_t count, ordering *result) {
    result->count = count;
    result->order = ALLOCATE_RESIDENT(job, count, uint32_t);
    result->gaps = ALLOCATE_RESIDENT(job, count, uint32_t);
    if (result->gaps) return true;
    ordering_free(result);
    return false;
}

void ordering_free(ordering *ordering) {
    memory_release(ordering->order);
    memory_release(ordering->gaps);
    *ordering = (struct ordering){0};
}

void fuzzy_partition_free(fuzzy_partition *tree) {
    ordering_free(&tree->ordering);
    memory_release(tree->own_degrees);
    *tree = (fuzzy_partition){0};
}

uint32_t *ordering_positions(job *job, const ordering *ordering) {
    uint32_t *positions = ALLOCATE(job, ordering->count, uint32_t);
    for (uint32_t index = 0; positions && index < ordering->count; index++)
        positions[ordering->order[index]] = index;
    return positions;
}

uint32_t ordering_classes(const ordering *ordering, uint32_t least_rank, uint32_t *classes) {
    const uint32_t *order = ordering->order;
    for (uint32_t start = 0, end = 0; start < ordering->count; start = end) {
        uint32_t first = order[start];
        for (end = start + 1; end < ordering->count && ordering->gaps[end] >= least_rank; end++)
            first = order[end] < first ? order[end] : first;
        for (uint32_t index = start; index < end; index++)
            classes[order[index]] = first;
    }
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < ordering->count; vertex++)
        classes[vertex] = classes[vertex] == vertex ? count++ : classes[classes[vertex]];
    return count;
}

static bool order_singletons(job *job, const uint32_t *classes, uint32_t count, ordering *result) {
    if (!ordering_allocate(job, count, result)) return false;
    uint32_t *order = result->order;
    for (uint32_t vertex = 0; vertex < count; vertex++)
        order[classes[vertex]] = vertex;
    return true;
}

bool ordering_expand(job *job, const uint32_t *classes, uint32_t count, uint32_t class_count,
                     const ordering *outer, uint32_t inner_rank, ordering *result) {
    if (!outer && class_count == count) return order_singletons(job, classes, count, result);
    uint32_t *next = ALLOCATE_RESIDENT(job, class_count, uint32_t);
    bool done = ordering_allocate(job, count, result);
    if (done) {
        for (uint32_t vertex = 0; vertex < count; vertex++) {
            next[classes[vertex]]++;
            result->gaps[vertex] = inner_rank;
        }
        for (uint32_t index = 0, start = 0; index < class_count; index++) {
            uint32_t *cursor = &next[outer ? outer->order[index] : index];
            uint32_t size = *cursor;
            result->gaps[start] = outer ? outer->gaps[index] : 0;
            *cursor = start;
            start += size;
        }
        for (uint32_t vertex = 0; vertex < count; vertex++)
            result->order[next[classes[vertex]]++] = vertex;
    }
    memory_release(next);
    return done;
}

bool ordering_copy(job *job, const ordering *source, ordering *result) {
    if (!ordering_allocate(job, source->count, result)) return false;
    memcpy(result->order, source->order, source->count * sizeof *source->order);
    memcpy(result->gaps, source->gaps, source->count * sizeof *source->gaps);
    return true;
}
