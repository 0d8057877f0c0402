/* One step of the iteration: Z at some depth, from Z at the depth before. */
#ifndef FBISIM_CORE_MATCHING_STEP_H
#define FBISIM_CORE_MATCHING_STEP_H

#include "core/matching/layer.h"

typedef struct step {
    const graph *graph;
    const uint8_t *label_weights;
    double discount;
    const profiles *profiles; /* of the classes of `after`, into those of `before` */
    const layer *before;      /* has no values at depth 0, where no edges count */
    const layer *after;
    bool repeats;       /* the two layers have the same places */
    double done, share; /* the progress before this step, and what it adds */
} step;

/* Fills the values of `after`, on the job's threads. If the step repeats, `*fall` gets the most by
 * which a value fell. */
bool step_take(job *job, const step *step, double *fall);

/* About the number of pairs of bundles that the step looks at. */
double step_work(const step *step);

#endif
