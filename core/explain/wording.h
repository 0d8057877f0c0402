/* Puts a step of a reason into words, with the model's names and its adapter's terms. */
#ifndef FBISIM_CORE_EXPLAIN_WORDING_H
#define FBISIM_CORE_EXPLAIN_WORDING_H

#include "core/explain/reason.h"

/* All zeros but for the job and the view is an empty text. A failure stays in the job. */
typedef struct wording {
    job *job;
    const view *view;
    bool shares;
    bool starts_sentence;
    char *text;
    size_t length, capacity;
} wording;

/* Each appends a string with its NUL, and returns where that starts. */
size_t wording_add_string(wording *words, const char *string);
size_t wording_add_step(wording *words, const reason_step *step, uint32_t kind, bool backward);
/* For a step under matching, whose label is the view's `label`. */
size_t wording_add_cost(wording *words, const fbisim_reason_step *step, uint32_t label);

#endif
