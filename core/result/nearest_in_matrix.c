/* Vertices of one class have one list, but for their own place in it. So each class is searched
 * once, for one match more than is wanted, and only among the first members of each other class. */
#include <stdlib.h>

#include "core/base/memory.h"
#include "core/result/nearest.h"

typedef struct candidate {
    uint32_t vertex;
    uint32_t
        weight; /* how many it stands for: itself, and the last one also the rest of its class */
} candidate;

/* Of all candidates, how many are at the degree of the last match or above, and likewise for the
 * one before the last. */
typedef struct list_counts {
    uint32_t at_least[2];
} list_counts;

typedef struct search {
    const pair_matrix *matrix;
    bool turned; /* the table's one row is a column of the matrix */
    candidate *candidates;
    uint32_t candidate_count;
    size_t length;   /* of a list */
    double *degrees; /* for each candidate */
} search;

static bool list_candidates(job *job, search *work, vertex_range all) {
    /* For each class: how many of its members are listed, and where the last of those is. */
    uint32_t(*listed)[2] =
        memory_allocate(job, pair_matrix_column_count(work->matrix), sizeof *listed);
    work->candidates = ALLOCATE(job, all.end - all.start, candidate);
    for (uint32_t vertex = all.start; work->candidates && vertex < all.end; vertex++) {
        uint32_t *own = listed[pair_matrix_column_class(work->matrix, vertex)];
        if (own[0] < work->length) {
            own[0]++;
            own[1] = work->candidate_count++;
            work->candidates[own[1]].vertex = vertex;
        }
        work->candidates[own[1]].weight++;
    }
    memory_release((void *)listed);
    work->degrees = ALLOCATE(job, work->candidate_count, double);
    return work->degrees;
}

/* Puts `added` in the place of the root of a heap that has the worst match there. */
static void replace_worst(fbisim_match *heap, size_t count, fbisim_match added) {
    size_t place = 0;
    for (size_t child = 1; child < count; place = child, child = 2 * child + 1) {
        child += child + 1 < count && best_match_first(&heap[child + 1], &heap[child]) > 0;
        if (best_match_first(&heap[child], &added) < 0) break;
        heap[place] = heap[child];
    }
    heap[place] = added;
}

static double degree_to(const search *work, uint32_t x, uint32_t y) {
    return pair_matrix_degree(work->matrix, work->turned ? y : x, work->turned ? x : y);
}

/* One row has nothing to share, and so it allocates nothing and cannot fail. */
static void fill_one_row(const search *work, const nearest_table *table) {
    uint32_t x = table->rows.start;
    vertex_range all = table->candidates;
    fbisim_match *matches = table->matches;
    for (size_t place = 0; place < table->top; place++)
        matches[place] = (fbisim_match){-1, FBISIM_NONE};
    for (uint32_t y = all.start; y < all.end; y++) {
        fbisim_match match = {degree_to(work, x, y), y};
        if (y != x && match.degree > matches->degree) replace_worst(matches, table->top, match);
    }
    fbisim_match last = *matches;
    qsort(matches, table->top, sizeof *matches, best_match_first);
    if (!table->ties) return;
    *table->ties = 0;
    for (uint32_t y = last.vertex + 1; y < all.end; y++)
        *table->ties += y != x && degree_to(work, x, y) == last.degree;
}

static list_counts fill_list(const search *work, uint32_t x, fbisim_match *list) {
    size_t length = work->length;
    for (size_t place = 0; place < length; place++)
        list[place] = (fbisim_match){-1, FBISIM_NONE};
    for (uint32_t index = 0; index < work->candidate_count; index++) {
        uint32_t y = work->candidates[index].vertex;
        double degree = work->degrees[index] = degree_to(work, x, y);
        if (degree > list[0].degree) replace_worst(list, length, (fbisim_match){degree, y});
    }
    qsort(list, length, sizeof *list, best_match_first);
    list_counts result = {{0, 0}};
    for (size_t back = 0; back < 2 && back < length; back++)
        for (uint32_t index = 0; index < work->candidate_count; index++)
            if (work->degrees[index] >= list[length - 1 - back].degree)
                result.at_least[back] += work->candidates[index].weight;
    return result;
}

/* Where x is a candidate, it is at degree 1 and so among those that are counted. Returns the ties.
 */
static uint32_t copy_list(const search *work, const fbisim_match *list, list_counts counts,
                          uint32_t x, size_t top, fbisim_match *matches) {
    size_t next = 0;
    for (size_t count = 0; count < top; next++)
        if (list[next].vertex != x) matches[count++] = list[next];
    return counts.at_least[work->length - next] - (uint32_t)work->length;
}

bool nearest_in_matrix(job *job, const fbisim_partition *partition, const nearest_table *table) {
    const solution *solution = &partition->solution;
    vertex_range rows = table->rows;
    search work = {solution->matrix, !is_within(solution->rows, rows.start),
                   .length = table->top + is_within(table->candidates, rows.start)};
    if (rows.end - rows.start == 1) {
        fill_one_row(&work, table);
        return true;
    }
    uint32_t classes = pair_matrix_row_count(work.matrix);
    size_t most = classes < rows.end - rows.start ? classes : rows.end - rows.start;
    uint32_t *numbers = ALLOCATE(job, classes, uint32_t); /* of each class's list, plus one */
    list_counts *counts = ALLOCATE(job, most, list_counts);
    fbisim_match *lists = ALLOCATE(job, most * work.length, fbisim_match);
    bool going = lists && list_candidates(job, &work, table->candidates);
    for (uint32_t row = 0, used = 0; going && row < rows.end - rows.start &&
                                     nearest_progress(job, table, row, work.candidate_count);
         row++) {
        uint32_t x = rows.start + row;
        uint32_t *number = &numbers[pair_matrix_row_class(work.matrix, x)];
        if (*number == 0) {
            counts[used] = fill_list(&work, x, lists + used * work.length);
            *number = ++used;
        }
        uint32_t ties = copy_list(&work, lists + (*number - 1) * work.length, counts[*number - 1],
                                  x, table->top, table->matches + row * table->stride);
        if (table->ties) table->ties[row] = ties;
    }
    memory_release(numbers);
    memory_release(counts);
    memory_release(lists);
    memory_release(work.candidates);
    memory_release(work.degrees);
    return job->status == FBISIM_OK;
}
