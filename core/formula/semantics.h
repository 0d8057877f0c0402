/* The value of one node, at all vertices of a model at once. */
#ifndef FBISIM_CORE_FORMULA_SEMANTICS_H
#define FBISIM_CORE_FORMULA_SEMANTICS_H

#include "core/base/sort.h"
#include "core/formula/formula.h"
#include "core/model/model.h"

typedef struct labelled_edge {
    uint32_t source, target, rank;
} labelled_edge;

/* The model, and by label those of its edges that the formula follows. */
typedef struct semantics {
    const fbisim_model *model;
    const formula *formula;
    uint32_t logic;
    uint32_t *starts; /* label r has edges[starts[r]] to edges[starts[r + 1] - 1] */
    labelled_edge *edges;
    /* Scratch for "atleast"; NULL if the formula has none. */
    uint32_t *value_starts;
    sort_word *sorted_values;
} semantics;

/* Takes the logic from the job. Call semantics_free whether or not this succeeds. */
bool semantics_begin(job *job, const fbisim_model *model, const formula *formula,
                     semantics *result);
void semantics_free(semantics *semantics);

/* `operands` holds the values of as many operands as the node has. `result` is another array. */
void semantics_apply(const semantics *semantics, const triple *node, double *const operands[2],
                     double *result);

#endif
