/* Memory for output, which counts against the same limit as the library's own. */
#ifndef OUTPUTS_ALLOWANCE_H
#define OUTPUTS_ALLOWANCE_H

#include "fbisim.h"

typedef struct allowance {
    const fbisim_options *options;
    fbisim_error *error; /* says why, whenever a function of outputs/ finds no memory */
} allowance;

/* Zeroed, or NULL. Free it with fbisim_free. */
static inline void *allocate(allowance memory, size_t count, size_t size) {
    return fbisim_allocate(memory.options, count, size, memory.error);
}

#endif
