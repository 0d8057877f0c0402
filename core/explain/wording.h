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

/* Pieces of a sentence. A vertex that is named `in_full` comes with its model and its individual,
 * where those are needed. A degree closes the bracket in `opener`, and is left out if all are 1. */
void wording_say(wording *words, const char *text);
void wording_say_vertex(wording *words, uint32_t vertex, bool in_full);
void wording_say_edge(wording *words, uint32_t label, bool with_article);
void wording_say_degree(wording *words, const char *opener, double degree, double other);

/* Each appends a string with its NUL, and returns where that starts. */
size_t wording_add_string(wording *words, const char *string);
size_t wording_add_step(wording *words, const reason_step *step, uint32_t kind, bool backward);
/* For a step under matching, whose label is the view's `label`. */
size_t wording_add_cost(wording *words, const fbisim_reason_step *step, uint32_t label);

#endif
