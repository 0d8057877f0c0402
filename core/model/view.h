/* The graph that is refined: one model or the union of two, seen through their features.
 *
 * Its vertices are those of the first model, those of the second, and then the auxiliary vertices
 * of each. Results and callers know only the first `listed_count`. */
#ifndef FBISIM_CORE_MODEL_VIEW_H
#define FBISIM_CORE_MODEL_VIEW_H

#include "core/model/model.h"

typedef enum label_kind {
    LABEL_EDGE,     /* a step along an edge */
    LABEL_INVERSE,  /* a step against an edge */
    LABEL_SET,      /* a vertex label of the model, or an entry point under FBISIM_SWAPPED */
    LABEL_NOMINAL,  /* an individual, as a vertex label */
    LABEL_SELF,     /* a loop with this edge label, as a vertex label */
    LABEL_ENTRY,    /* under FBISIM_MIXED: a set of the list that the other direction looks at */
    LABEL_AT_LEAST, /* the k-th highest degree of the edges with this label, as a vertex label */
    LABEL_AT_LEAST_INVERSE /* the same for incoming edges */
} label_kind;

/* What a label of the graph stands for: a name in one of the lists of the first model that has it.
 */
typedef struct view_label {
    label_kind kind;
    uint32_t model, list, number;
    uint32_t at_least; /* k, for those two kinds */
} view_label;

typedef struct view {
    graph graph;
    bool borrowed;                 /* the graph's arrays are the model's */
    const fbisim_model *models[2]; /* not held; the second may be NULL */
    uint32_t second_start;         /* the vertex count of the first */
    uint32_t listed_count;
    uint32_t features;
    view_label *labels; /* for each label of the graph */
} view;

/* `features` need not be the models' own. Call view_free whether or not this succeeds. */
bool view_build(job *job, const fbisim_model *first, const fbisim_model *second, uint32_t features,
                view *result);
void view_free(view *view);

const char *view_label_name(const view *view, uint32_t label, char buffer[FBISIM_NUMBER_BYTES]);

#endif
