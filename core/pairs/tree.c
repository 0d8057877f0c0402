/* The tree of min(Z(x, y), Z(y, x)). Without arithmetic Z is a fuzzy preorder, so that minimum is a
 * fuzzy equivalence and the tree is exact. */
#include <string.h>

#include "core/base/memory.h"
#include "core/base/sort.h"
#include "core/graph/graph.h"
#include "core/pairs/linkage.h"

/* Puts a class into the list behind the block of those that are more alike to `nearest` than it. */
static void insert_near(class_list *list, uint32_t added, uint32_t nearest, double degree) {
    while (list->next[nearest] != FBISIM_NONE && list->gaps[list->next[nearest]] > degree)
        nearest = list->next[nearest];
    list->gaps[added] = degree;
    list->next[added] = list->next[nearest];
    list->next[nearest] = added;
}

/* Each class joins the earlier one that is most like it. Z(y, x) lies across the rows, and is read
 * only where Z(x, y) is high enough for it to matter. */
static void link_values(const cells *all, class_list *list) {
    for (uint32_t added = 1; added < list->count; added++) {
        const double *row = value_row(all, list->places[added]);
        uint32_t nearest = added - 1;
        double highest = 0;
        for (uint32_t other = 0; other < added; other++) {
            double degree = row[list->places[other]];
            if (degree <= highest) continue;
            double back = value_row(all, list->places[other])[list->places[added]];
            if (back <= highest) continue;
            highest = degree < back ? degree : back;
            nearest = other;
        }
        insert_near(list, added, nearest, highest);
    }
}

/* In a preorder, two classes lie below each other exactly when their rows are equal. Sorting by a
 * hash of the row brings those together. */
static bool link_bits(job *job, const cells *all, class_list *list) {
    sort_word *keys = ALLOCATE(job, list->count, sort_word);
    uint32_t *last = ALLOCATE(job, list->count, uint32_t);
    for (uint32_t index = 0; last && index < list->count; index++) {
        const uint64_t *row = bit_row(all, list->places[index]);
        uint64_t hash = 0;
        for (size_t word = 0; word < all->words; word++)
            hash = ((hash >> 32 | hash << 32) ^ row[word]) * 0x9E3779B97F4A7C15U;
        keys[index] = (hash >> 32 & job->options.tuning.hash_mask) << 32 | index;
    }
    if (last) sort_keys(keys, NULL, list->count);
    for (uint32_t index = 0, run = 0; last && index < list->count; index++) {
        if (keys[index] >> 32 != keys[run] >> 32) run = index;
        uint32_t added = (uint32_t)keys[index];
        const uint64_t *row = bit_row(all, list->places[added]);
        const sort_word *equal = keys + run;
        while (memcmp(row, bit_row(all, list->places[(uint32_t)*equal]),
                      all->words * sizeof *row) != 0)
            equal++;
        uint32_t first = (uint32_t)*equal;
        if (first != added) list->next[last[first]] = added;
        list->gaps[added] = first != added;
        last[first] = added;
    }
    for (uint32_t first = 1, before = 0; last && first < list->count; first++) {
        if (list->gaps[first] > 0) continue;
        list->next[last[before]] = first;
        before = first;
    }
    memory_release(keys);
    memory_release(last);
    return job->status == FBISIM_OK;
}

/* The distinct gaps, with 0 and 1, become the tree's degrees. */
static bool rank_gaps(job *job, const class_list *list, fuzzy_partition *result) {
    double *degrees = ALLOCATE(job, (size_t)list->count + 2, double);
    if (!degrees) return false;
    memcpy(degrees + 2, list->gaps, list->count * sizeof *degrees);
    degrees[1] = 1;
    sort_keys((sort_word *)degrees, NULL, (size_t)list->count + 2);
    for (size_t index = 1; index < (size_t)list->count + 2; index++)
        if (degrees[index] > degrees[result->top_rank])
            degrees[++result->top_rank] = degrees[index];
    result->degrees = result->own_degrees = degrees;
    return true;
}

static bool expand(job *job, const class_list *list, const uint32_t *classes, uint32_t count,
                   fuzzy_partition *result) {
    ordering outer;
    if (!rank_gaps(job, list, result) || !ordering_allocate(job, list->count, &outer)) return false;
    for (uint32_t index = 0, member = 0; index < list->count; index++) {
        outer.order[index] = member;
        outer.gaps[index] = rank_at_least(result->degrees, result->top_rank, list->gaps[member]);
        member = list->next[member];
    }
    bool done = ordering_expand(job, classes, count, list->count, &outer, result->top_rank,
                                &result->ordering);
    ordering_free(&outer);
    return done;
}

bool pair_matrix_tree(job *job, const pair_matrix *matrix, fuzzy_partition *result) {
    *result = (fuzzy_partition){0};
    uint32_t count = matrix->ranges[ROWS].end;
    uint32_t rows = matrix->counts[ROWS];
    uint32_t *classes = ALLOCATE(job, count, uint32_t);
    uint32_t *class_at = ALLOCATE(job, rows, uint32_t); /* for each row, its class plus one */
    class_list list = {0};
    list.places = ALLOCATE(job, rows, uint32_t);
    list.next = ALLOCATE(job, rows, uint32_t);
    list.gaps = ALLOCATE(job, rows, double);
    bool done = list.gaps;
    for (uint32_t vertex = 0; done && vertex < count; vertex++) {
        uint32_t row = vertex_place(&matrix->places, ROWS, vertex);
        if (!class_at[row]) {
            list.next[list.count] = FBISIM_NONE;
            list.places[list.count++] = row;
            class_at[row] = list.count;
        }
        classes[vertex] = class_at[row] - 1;
    }
    if (done && matrix->cells.bits)
        done = link_bits(job, &matrix->cells, &list);
    else if (done && matrix->arithmetic)
        done = link_completely(job, matrix, &list);
    else if (done)
        link_values(&matrix->cells, &list);
    done = done && expand(job, &list, classes, count, result);
    if (!done) fuzzy_partition_free(result);
    memory_release(classes);
    memory_release(class_at);
    memory_release(list.places);
    memory_release(list.next);
    memory_release(list.gaps);
    return done;
}
