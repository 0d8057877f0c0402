/* The exact check of classes that were found by hashes. */
#ifndef FBISIM_CORE_REFINE_SHORTCUTS_STABILITY_H
#define FBISIM_CORE_REFINE_SHORTCUTS_STABILITY_H

#include "core/refine/shortcuts/classes.h"

/* Whether each vertex has the signature of all others in its class, pair for pair. A pair must fit
 * in a word. Answers false, too, if the job fails. O(m + n), on all threads. */
bool classes_are_stable(job *job, const signature_rule *rule, const raw_classes *found);

#endif
