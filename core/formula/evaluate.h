/* The values of a formula that is given as text. */
#ifndef FBISIM_CORE_FORMULA_EVALUATE_H
#define FBISIM_CORE_FORMULA_EVALUATE_H

#include "core/model/model.h"

/* fbisim_evaluate within a job. */
bool formula_evaluate(job *job, const fbisim_model *model, const char *text, const char *name,
                      double *values);

#endif
