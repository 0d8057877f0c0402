/* Complete linkage breaks a tie by the order of the vertices. So it is given the classes in an
 * order of their own: by a hash of their degrees with all vertices, and then by their least names.
 */
#include <stdlib.h>
#include <string.h>

#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/matching/matching.h"
#include "core/pairs/matrix.h"

typedef struct class_key {
    uint64_t hash;
    const name_list *names;
    uint32_t vertex; /* the one with the least name */
} class_key;

static int compare_names(const name_list *names, uint32_t one, uint32_t other) {
    char buffers[2][FBISIM_NUMBER_BYTES];
    return strcmp(names_get(names, one, buffers[0]), names_get(names, other, buffers[1]));
}

static int compare_keys(const void *left, const void *right) {
    const class_key *one = left;
    const class_key *other = right;
    if (one->hash != other->hash) return one->hash < other->hash ? -1 : 1;
    return compare_names(one->names, one->vertex, other->vertex);
}

/* Returns a key for each row, in their new order, or NULL. */
static class_key *order_classes(job *job, const view *view, const pair_matrix *matrix) {
    const name_list *names = &view->models[0]->names[FBISIM_VERTICES];
    uint32_t count = matrix->counts[ROWS];
    uint32_t *sizes = ALLOCATE(job, count, uint32_t);
    class_key *keys = ALLOCATE(job, count, class_key);
    for (uint32_t vertex = 0; keys && vertex < view->listed_count; vertex++) {
        uint32_t row = pair_matrix_row_class(matrix, vertex);
        if (sizes[row]++ == 0 || compare_names(names, vertex, keys[row].vertex) < 0)
            keys[row] = (class_key){0, names, vertex};
    }
    for (uint32_t row = 0; keys && row < count; row++) {
        const double *values = value_row(&matrix->cells, row);
        uint64_t hash = 0;
        for (uint32_t column = 0; column < count; column++)
            hash +=
                hash_mix((uint64_t)sizes[column] << 32 | (uint32_t)decimal_units(values[column]),
                         HASH_MULTIPLIER);
        keys[row].hash = hash;
    }
    if (keys) qsort(keys, count, sizeof *keys, compare_keys);
    memory_release(sizes);
    return keys;
}

bool matching_tree(job *job, const view *view, const pair_matrix *matrix, fuzzy_partition *result) {
    *result = (fuzzy_partition){0};
    uint32_t count = matrix->counts[ROWS];
    class_key *keys = order_classes(job, view, matrix);
    uint32_t *position_of_row = ALLOCATE(job, count, uint32_t);
    uint32_t *positions = ALLOCATE(job, view->listed_count, uint32_t);
    pair_matrix ordered = *matrix; /* its vertices are the keys */
    ordered.ranges[ROWS] = ordered.ranges[COLUMNS] = (vertex_range){0, count};
    ordered.places.class_of = ALLOCATE(job, count, uint32_t);
    for (uint32_t index = 0; ordered.places.class_of && index < count; index++) {
        ordered.places.class_of[index] = matrix->places.class_of[keys[index].vertex];
        position_of_row[pair_matrix_row_class(matrix, keys[index].vertex)] = index;
    }
    if (ordered.places.class_of && pair_matrix_tree(job, &ordered, result)) {
        for (uint32_t vertex = 0; vertex < view->listed_count; vertex++)
            positions[vertex] = position_of_row[pair_matrix_row_class(matrix, vertex)];
        ordering of_classes = result->ordering;
        result->ordering = (ordering){0};
        ordering_expand(job, positions, view->listed_count, count, &of_classes, result->top_rank,
                        &result->ordering);
        ordering_free(&of_classes);
    }
    memory_release(keys);
    memory_release(position_of_row);
    memory_release(positions);
    memory_release(ordered.places.class_of);
    return job->status == FBISIM_OK;
}
