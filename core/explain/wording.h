/* Puts a step of a reason into words. */
#ifndef FBISIM_CORE_EXPLAIN_WORDING_H
#define FBISIM_CORE_EXPLAIN_WORDING_H

#include "core/explain/phrases.h"
#include "core/explain/reason.h"

/* Each appends a string with its NUL, and returns where that starts. */
size_t wording_add_step(wording *words, const reason_step *step, uint32_t kind, bool backward);
/* For a step under matching, whose label is the view's `label`. */
size_t wording_add_cost(wording *words, const fbisim_reason_step *step, uint32_t label);

#endif
