/* The text of an explanation. */
#ifndef FBISIM_CORE_EXPLAIN_PRINTER_H
#define FBISIM_CORE_EXPLAIN_PRINTER_H

#include "core/explain/neighbourhood.h"
#include "core/formula/formula.h"

/* The text of an explanation, on one line and in the notation of the first model. The caller
 * releases it. */
char *formula_print(job *job, const formula *formula, const neighbourhood *near);

#endif
