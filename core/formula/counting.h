/* The value of "atleast k r f": the k-th highest min(r(x, y), f(y)) over all y. */
#ifndef FBISIM_CORE_FORMULA_COUNTING_H
#define FBISIM_CORE_FORMULA_COUNTING_H

#include "core/formula/semantics.h"

/* Makes the scratch arrays that counting_apply needs. The edges have been grouped. */
bool counting_begin(job *job, semantics *semantics);
/* O(n + edges with the label). */
void counting_apply(const semantics *semantics, const triple *node, const double *operand,
                    double *result);

#endif
