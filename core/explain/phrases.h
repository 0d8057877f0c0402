/* The pieces of a reason's sentences, with the model's names and its adapter's terms. */
#ifndef FBISIM_CORE_EXPLAIN_PHRASES_H
#define FBISIM_CORE_EXPLAIN_PHRASES_H

#include "core/model/view.h"

/* All zeros but for the job and the view is an empty text. A failure stays in the job. */
typedef struct wording {
    job *job;
    const view *view;
    bool shares;
    bool starts_sentence;
    char *text;
    size_t length, capacity;
} wording;

/* Appends a string with its NUL, and returns where that starts. */
size_t wording_add_string(wording *words, const char *string);

void say(wording *words, const char *text);
void say_full_stop(wording *words);
void say_count(wording *words, uint32_t count);
/* With few digits, but enough to keep it apart from `other` and from 1. */
void say_number(wording *words, double degree, double other);
/* A model whose degrees are all 1 has none worth saying. */
void say_degree(wording *words, const char *opener, double degree, double other);
const char *wording_vertex_word(const wording *words, bool plural);
bool wording_is_set(const wording *words, uint32_t vertex);
const char *wording_model(const wording *words, uint32_t vertex);
/* A name that is a number gets its noun, so that nobody takes it for a count. */
void say_vertex(wording *words, uint32_t vertex);
bool wording_is_ambiguous(const wording *words, uint32_t vertex);
/* An individual that names the vertex, unless one has the vertex's own name. Else NULL. */
const char *wording_other_name(const wording *words, uint32_t vertex,
                               char buffer[FBISIM_NUMBER_BYTES]);
/* Says which model the sentence is about, if the vertex's name does not. */
void say_qualified(wording *words, uint32_t vertex);
/* A subject comes with its individual, by which the user may have asked for it. */
void say_subject(wording *words, uint32_t vertex, const char *rest);
void say_label_name(wording *words, uint32_t label);
/* `tie "guides"`, or `ties "guides"` */
void say_edges(wording *words, uint32_t label, bool plural);
void say_one_edge(wording *words, uint32_t label);

#endif
