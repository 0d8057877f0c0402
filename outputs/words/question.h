/* The question that a result answers: in words, as flags and as JSON. */
#ifndef OUTPUTS_WORDS_QUESTION_H
#define OUTPUTS_WORDS_QUESTION_H

#include "outputs/result.h"

/* It has no punctuation of Newick's, so that it can stand in a comment there. */
#define LINKAGE_WORDS \
    "a complete-linkage tree in which any two in a block are alike to at least its degree"

static inline bool is_simulation(const result *shown) {
    return (shown->question.flags & FBISIM_SIMULATION) != 0;
}

/* Whether Z(x, y) and Z(y, x) may differ. */
static inline bool is_one_way(const result *shown) {
    return !(shown->question.traits & FBISIM_SYMMETRIC);
}

/* Whether there is a tree, and its degrees are only lower bounds. */
static inline bool is_linkage(const result *shown) {
    return (shown->question.traits & (FBISIM_HAS_TREE | FBISIM_EXACT_TREE)) == FBISIM_HAS_TREE;
}

bool is_crisp(const fbisim_question *asked);
/* Whether degrees are only compared, so that each degree of Z is one of the model's. */
bool keeps_degrees(const fbisim_question *asked);

/* Gives the options that question, on top of the default one. */
fbisim_status ask_question(fbisim_options *options, const fbisim_question *asked,
                           fbisim_error *error);

/* "Gödel bisimulation", "product simulation with shares and discount 0.5, without likes" */
void name_question(const result *shown, phrase *words);
/* A sentence on how to read a degree of the tree. */
void explain_tree(const result *shown, phrase *words);
/* Adds an option as a shell or as Python must be given it. `value` is NULL for a flag. */
void name_option(const result *shown, const char *name, const char *value, phrase *words);
/* Adds one word, in quotes if a shell needs them. */
void name_for_shell(const char *word, phrase *words);
/* The options of `asked` that `other` lacks or sets differently, as "--shares --discount 0.5". */
void name_flags(const result *shown, const fbisim_question *asked, const fbisim_question *other,
                phrase *words);

/* A line that names the question, unless it is the default one or that with a depth. */
void put_question(const result *shown, output *out);
/* Opens the object of a JSON result: `{"question": {...}, `. */
void put_json_opening(const result *shown, output *out);
/* The same and then `"exact": true, `, for a result that is the tree or a cut of it. */
void put_json_tree_opening(const result *shown, output *out);
/* End the header and each row of a table of the tree. A complete linkage gets one more column. */
void end_tree_header(const result *shown, output *out, char separator);
void end_tree_row(const result *shown, output *out, char separator);

#endif
