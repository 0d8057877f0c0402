/* Questions that a matrix over classes answers. */
#include <stdlib.h>

#include "core/base/memory.h"
#include "core/base/sort.h"
#include "core/result/queries.h"

static bool is_within(vertex_range range, uint32_t vertex) {
    return vertex >= range.start && vertex < range.end;
}

bool matrix_degree(const fbisim_partition *partition, uint32_t x, uint32_t y, double *degree) {
    const solution *solution = &partition->solution;
    if (is_within(solution->rows, x) && is_within(solution->columns, y))
        *degree = pair_matrix_degree(solution->matrix, x, y);
    else if (plan_is_symmetric(&partition->plan) && is_within(solution->rows, y) &&
             is_within(solution->columns, x))
        *degree = pair_matrix_degree(solution->matrix, y, x);
    else if (x == y)
        *degree = 1;
    else
        return false;
    return true;
}

static int best_first(const void *left, const void *right) {
    const fbisim_match *one = left;
    const fbisim_match *other = right;
    if (one->degree != other->degree) return one->degree > other->degree ? -1 : 1;
    return one->vertex < other->vertex ? -1 : 1;
}

/* Puts `added` in the place of the root of a heap that has the worst match there. */
static void replace_worst(fbisim_match *heap, size_t count, fbisim_match added) {
    size_t place = 0;
    for (size_t child = 1; child < count; place = child, child = 2 * child + 1) {
        child += child + 1 < count && best_first(&heap[child + 1], &heap[child]) > 0;
        if (best_first(&heap[child], &added) < 0) break;
        heap[place] = heap[child];
    }
    heap[place] = added;
}

size_t matrix_nearest(const fbisim_partition *partition, uint32_t x, size_t top,
                      fbisim_match *matches) {
    const solution *solution = &partition->solution;
    vertex_range others = is_within(solution->rows, x) ? solution->columns : solution->rows;
    size_t count = others.end - others.start - is_within(others, x);
    if (count > top) count = top;
    if (count == 0) return 0;
    for (size_t place = 0; place < count; place++)
        matches[place] = (fbisim_match){-1, FBISIM_NONE};
    for (fbisim_match match = {0, others.start}; match.vertex < others.end; match.vertex++)
        if (match.vertex != x && matrix_degree(partition, x, match.vertex, &match.degree) &&
            match.degree > matches[0].degree)
            replace_worst(matches, count, match);
    qsort(matches, count, sizeof *matches, best_first);
    return count;
}

/* The columns, class by class. */
typedef struct column_classes {
    uint32_t *heads; /* the first vertex of each class that has a column */
    uint32_t count;
    uint32_t *next; /* for each column: the next vertex of its class, or 0 */
} column_classes;

static bool list_columns(job *job, const solution *solution, column_classes *result) {
    vertex_range columns = solution->columns;
    uint32_t class_count = pair_matrix_column_count(solution->matrix);
    uint32_t *last = ALLOCATE(job, class_count, uint32_t); /* a vertex plus one */
    result->heads = ALLOCATE(job, class_count, uint32_t);
    result->next = ALLOCATE(job, columns.end - columns.start, uint32_t);
    for (uint32_t y = columns.start; last && result->heads && result->next && y < columns.end;
         y++) {
        uint32_t *own = &last[pair_matrix_column_class(solution->matrix, y)];
        *(*own ? &result->next[*own - 1 - columns.start] : &result->heads[result->count++]) = y;
        *own = y + 1;
    }
    memory_release(last);
    return job->status == FBISIM_OK;
}

/* A row costs its classes and its pairs, and not all of its columns. */
static bool visit_row(const solution *solution, const column_classes *classes, uint32_t x,
                      double least, sort_word *found, pair_function visit, void *context) {
    uint32_t count = 0;
    for (uint32_t index = 0; index < classes->count; index++) {
        uint32_t y = classes->heads[index];
        double degree = pair_matrix_degree(solution->matrix, x, y);
        if (degree == 0 || degree < least) continue;
        do {
            found[count++] = y;
            y = classes->next[y - solution->columns.start];
        } while (y != 0);
    }
    sort_keys(found, NULL, count);
    for (uint32_t index = 0; index < count; index++) {
        uint32_t y = (uint32_t)found[index];
        if (visit(context, x, y, pair_matrix_degree(solution->matrix, x, y))) return false;
    }
    return true;
}

bool matrix_relation(job *job, const fbisim_partition *partition, double least, pair_function visit,
                     void *context) {
    const solution *solution = &partition->solution;
    column_classes classes = {0};
    sort_word *found = ALLOCATE(job, solution->columns.end - solution->columns.start, sort_word);
    bool going = found && list_columns(job, solution, &classes);
    for (uint32_t x = solution->rows.start; going && x < solution->rows.end; x++)
        going = visit_row(solution, &classes, x, least, found, visit, context);
    memory_release(found);
    memory_release(classes.heads);
    memory_release(classes.next);
    return going;
}
