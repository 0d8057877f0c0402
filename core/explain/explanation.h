/* What an explainer is asked, and what it finds. */
#ifndef FBISIM_CORE_EXPLAIN_EXPLANATION_H
#define FBISIM_CORE_EXPLAIN_EXPLANATION_H

#include "core/explain/reason.h"
#include "core/explain/work_meter.h"

typedef struct explanation {
    job *job;
    const fbisim_partition *partition;
    uint32_t ends[2]; /* x and y */
    double degree;    /* Z(x, y), which is below 1 when an explainer is called */
    work_meter meter;
    reason reason;
    char *formula;
    const char *no_formula; /* why there is none; if set beforehand, none is looked for */
    double values[2];
} explanation;

/* Copies it into the form that callers get. Returns NULL on failure. */
fbisim_explanation *explanation_publish(const explanation *found);

#endif
