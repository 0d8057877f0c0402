/* The ways to drive the engine to a result. On failure no result is left to free. */
#ifndef FBISIM_CORE_REFINE_SOLVERS_H
#define FBISIM_CORE_REFINE_SOLVERS_H

#include "core/refine/refine.h"
#include "core/refine/shortcuts/classes.h"

/* Z with no discount. The question's depth has no part in it. `lowest` is what is known of the
 * classes of "Z > 0", and may get freed on the way. */
bool refine_unbounded(job *job, const graph *graph, const question *question,
                      vertex_classes *lowest, ordering *result);

/* Z(depth) with no discount. */
bool refine_bounded(job *job, const graph *graph, const question *question, ordering *result);

/* Z under the question's discount, whatever its depth. The result owns its degrees. */
bool refine_discounted(job *job, const graph *graph, const question *question,
                       fuzzy_partition *result);

/* Z(depth) under the question's discount. */
bool refine_discounted_steps(job *job, const graph *graph, const question *question,
                             fuzzy_partition *result);

#endif
