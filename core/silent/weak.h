/* Weak simulation: the ordinary one, with whole silent paths for edges. */
#ifndef FBISIM_CORE_SILENT_WEAK_H
#define FBISIM_CORE_SILENT_WEAK_H

#include "core/pairs/pairs.h"

/* As pairs_solve, for a problem with no bound on the depth in which y answers all. Merges the
 * vertices that are branching bisimilar, and then closes what the columns reach under silent steps.
 * Fails with FBISIM_NO_MEMORY before it builds a closure that cannot fit. */
pair_matrix *weak_solve(job *job, const pairs_problem *problem, uint32_t silent);

#endif
