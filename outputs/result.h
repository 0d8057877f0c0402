/* What was read and computed: all that an output format is written against. */
#ifndef OUTPUTS_RESULT_H
#define OUTPUTS_RESULT_H

#include "outputs/model/census.h"
#include "outputs/text/output.h"
#include "outputs/text/phrase.h"

/* An option, as the user gave it. */
typedef struct setting {
    const char *name;
    const char *value; /* NULL for a flag */
} setting;

typedef struct result {
    allowance memory;

    /* One model or two. The second's vertices are numbered from `first_count` on. */
    size_t model_count;
    const char *files[2]; /* as given, or "standard input" */
    const fbisim_model *models[2];
    const fbisim_graph *graphs[2];
    uint32_t first_count, vertex_count;
    uint64_t edge_count; /* after result_survey, a mutual tie is one */

    const fbisim_adapter_table *adapter; /* its name and its words, none of them NULL */
    const char *input_format; /* of the first file, or NULL if the adapter does not say */
    double divisor; /* a degree times this is the weight in the file: 1 unless it was scaled */
    fbisim_question question;    /* its traits are set once the models are refined */
    const setting *named_traits; /* as given, if only to name a default */
    size_t named_trait_count;
    const setting *settings;
    size_t setting_count;
    char **notes; /* kept under --quiet too */
    size_t note_count;

    /* Set once the models are refined. */
    const fbisim_partition *partition;
    const fbisim_level *levels;
    size_t level_count;
    /* Set for a tree_writer. */
    const fbisim_block *blocks;
    size_t block_count;
    const uint32_t *order;

    /* Set by result_survey, for the formats that people read. */
    census counted;
    phrase advice; /* why the answer tells little, and what to try; empty if it is telling */

    const char *words; /* "included" or "equal" if the question is about words, else NULL */

    bool as_keywords; /* advice is for a user of Python */
    bool whole;       /* text leaves nothing out */
    bool matrix;      /* --matrix */
} result;

/* These fill in a result that starts zeroed, in this order. `second` may be NULL. */
void result_set_models(result *shown, const fbisim_model *first, const fbisim_model *second);
void result_set_partition(result *shown, const fbisim_partition *partition);
/* Returns false if there is no memory. Free `counted` with census_free either way. */
bool result_survey(result *shown);
/* The edges of a model, with a mutual tie as one. Returns false if there is no memory. */
bool count_edges_for_people(const fbisim_model *model, allowance memory, uint64_t *count);

/* The name lasts as long as the result, or else lies in `buffer`. */
static inline const char *vertex_name(const result *shown, uint32_t vertex,
                                      char buffer[FBISIM_NUMBER_BYTES]) {
    const bool second = vertex >= shown->first_count;
    const fbisim_graph *graph = shown->graphs[second];
    return graph->name(graph->context, FBISIM_VERTICES,
                       second ? vertex - shown->first_count : vertex, buffer);
}

/* A format of the tree. It returns false if it ran out of memory, which it must find out before it
 * writes a byte. A failed write is the caller's to notice. */
typedef bool tree_writer(const result *shown, output *out);

#endif
