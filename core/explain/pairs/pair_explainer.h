/* Explains a degree of a result that is a matrix. */
#ifndef FBISIM_CORE_EXPLAIN_PAIRS_PAIR_EXPLAINER_H
#define FBISIM_CORE_EXPLAIN_PAIRS_PAIR_EXPLAINER_H

#include "core/explain/explanation.h"

/* Fills in the reason, and either the formula with its values or why there is none. */
bool explain_from_matrix(explanation *result);

#endif
