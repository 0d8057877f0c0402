/* The vertices most like each of a run of vertices, from a tree or from a matrix. */
#ifndef FBISIM_CORE_RESULT_NEAREST_H
#define FBISIM_CORE_RESULT_NEAREST_H

#include "core/result/partition.h"

typedef struct nearest_table {
    vertex_range rows;       /* all in one model */
    vertex_range candidates; /* the same model, or the other one */
    size_t top;              /* above 0, and no more than each row has candidates */
    size_t stride;           /* from one row of `matches` to the next */
    fbisim_match *matches;
    uint32_t *ties; /* for each row; may be NULL */
} nearest_table;

static inline bool is_within(vertex_range range, uint32_t vertex) {
    return vertex >= range.start && vertex < range.end;
}

/* For qsort: by falling degree, and then by number. */
int best_match_first(const void *left, const void *right);

/* Reports progress now and then, before this row. Returns false if cancelled. */
bool nearest_progress(job *job, const nearest_table *table, uint32_t row, uint64_t row_work);

bool nearest_in_tree(job *job, const fbisim_partition *partition, const nearest_table *table);
bool nearest_in_matrix(job *job, const fbisim_partition *partition, const nearest_table *table);

#endif
