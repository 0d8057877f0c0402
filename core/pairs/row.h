/* One row of Z to a small depth, on a graph of any size. */
#ifndef FBISIM_CORE_PAIRS_ROW_H
#define FBISIM_CORE_PAIRS_ROW_H

#include "core/pairs/pairs.h"

enum { MOST_ROW_DEPTH = 16 };

/* Whether the problem has one row, and is better solved so than as a matrix. False on failure. */
bool row_suits(job *job, const pairs_problem *problem);
/* Takes O(depth (m + n)) space, and more only where there is room. Returns NULL on failure. */
pair_matrix *row_solve(job *job, const pairs_problem *problem);

#endif
