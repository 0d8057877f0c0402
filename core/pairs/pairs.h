/* The solver for answers that are not trees: simulation, the mixed kinds, and the Łukasiewicz and
 * product logics. It holds Z as a matrix over classes of vertices, so its cost is quadratic. */
#ifndef FBISIM_CORE_PAIRS_PAIRS_H
#define FBISIM_CORE_PAIRS_PAIRS_H

#include "core/graph/graph.h"
#include "core/graph/ordering.h"

/* Which vertex of a pair (x, y) must answer the other's arcs with a label. A bisimulation has both
 * for every label, and a simulation the first. */
enum { Y_ANSWERS = 1, X_ANSWERS = 2 };

typedef struct vertex_range {
    uint32_t start, end;
} vertex_range;

typedef struct pairs_problem {
    const graph *graph;
    const question *question; /* its logic, FBISIM_CRISP, its discount and its depth */
    const uint8_t *answers;   /* for each label of the graph */
    /* Z(x, y) is wanted for x in `rows` and y in `columns`. Only what they reach within the depth
     * takes part. */
    vertex_range rows, columns;
    bool with_successors; /* Z is wanted for the vertices that they lead to, too */
    double least_entry;   /* the least degree that Z will be divided by, or 0 for none */
} pairs_problem;

typedef struct pair_matrix pair_matrix;

/* Returns NULL on failure. The matrix does not refer to the problem or its graph. */
pair_matrix *pairs_solve(job *job, const pairs_problem *problem);
void pair_matrix_free(pair_matrix *matrix);

/* The shape of a matrix that its maker fills. */
typedef struct matrix_layout {
    vertex_range ranges[2]; /* of the rows, and of the columns */
    /* The row or the column of each vertex, from the start of its range. NULL is one for each. */
    const uint32_t *places[2];
    uint32_t counts[2];
    uint32_t vertex_count; /* of the problem's graph */
} matrix_layout;

/* Fails the job, with the size of the matrix, unless there is room for it. */
bool pair_matrix_would_fit(job *job, uint32_t rows, uint32_t columns, double pair_bytes);
/* A matrix of zeros, whose degrees will be shown with 9 decimals. Returns NULL on failure. */
pair_matrix *pair_matrix_create(job *job, const matrix_layout *layout);
/* For its maker to fill, without rounding. Threads may fill different rows. */
double *pair_matrix_row(pair_matrix *matrix, uint32_t row);

/* Z(x, y) as it is shown, for x in the problem's rows and y in its columns, in O(1). With no bound
 * on the depth, x may also be any vertex that the rows reach, and y any that the columns reach. */
double pair_matrix_degree(const pair_matrix *matrix, uint32_t x, uint32_t y);
/* The same before it is rounded, for a caller that goes on to compute with it. */
double pair_matrix_value(const pair_matrix *matrix, uint32_t x, uint32_t y);
/* Whether those two can differ. */
bool pair_matrix_is_rounded(const pair_matrix *matrix);

/* The row of x and the column of y, for the same vertices as above, and how many there are of each.
 * Vertices with one row have equal degrees. Some rows belong only to vertices outside the range. */
uint32_t pair_matrix_row_class(const pair_matrix *matrix, uint32_t x);
uint32_t pair_matrix_column_class(const pair_matrix *matrix, uint32_t y);
uint32_t pair_matrix_row_count(const pair_matrix *matrix);
uint32_t pair_matrix_column_count(const pair_matrix *matrix);

/* The pairs of the rows and the columns with Z = 1. O(n + pairs of classes). */
bool pair_matrix_count_ones(job *job, const pair_matrix *matrix, uint64_t *count);

/* For a problem whose rows and columns are one range from vertex 0: the tree of
 * min(Z(x, y), Z(y, x)) on that range, by complete linkage where that is no fuzzy equivalence. The
 * tree owns its degrees, and is the same on every run. */
bool pair_matrix_tree(job *job, const pair_matrix *matrix, fuzzy_partition *result);

#endif
