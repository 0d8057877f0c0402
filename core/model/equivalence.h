/* A fuzzy equivalence that is given as a model's edges, rather than computed. */
#ifndef FBISIM_CORE_MODEL_EQUIVALENCE_H
#define FBISIM_CORE_MODEL_EQUIVALENCE_H

#include "core/graph/ordering.h"
#include "core/model/model.h"

/* Fails with the vertex, pair or triple that breaks a law. O(m log n). */
bool equivalence_check(job *job, const fbisim_model *model);

/* The partition of a checked equivalence. O(m + n log n). */
bool equivalence_ordering(job *job, const graph *relation, ordering *result);

#endif
