/* Questions that a matrix over classes answers. */
#include "core/base/memory.h"
#include "core/base/sort.h"
#include "core/result/nearest.h"
#include "core/result/queries.h"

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
