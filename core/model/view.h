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
    bool borrows_arcs, borrows_degrees; /* from the first model */
    const fbisim_model *models[2];      /* not held; the second may be NULL */
    uint32_t second_start;              /* the number of the first model's named vertices */
    uint32_t listed_count;
    uint32_t features;
    view_label *labels; /* for each label of the graph */
    /* For each model, list and name: whether the job's choice of labels leaves it out. NULL where
     * nothing is. */
    bool *left_out[2][LIST_COUNT];
    /* For each model and edge label: whether it is silent. NULL unless the question has silent
     * steps. In the graph they are all one label, which is FBISIM_NONE if there are none. */
    bool *silent[2];
    uint32_t silent_label;
    const char *silent_name;
} view;

/* Sees the models as the job's options ask: through its choice of labels, and with shares if its
 * question has them. `features` need not be the models' own. Call view_free whether or not this
 * succeeds. */
bool view_build(job *job, const fbisim_model *first, const fbisim_model *second, uint32_t features,
                view *result);
void view_free(view *view);

/* Whether a member of this list is an entry point. */
static inline bool is_entry_list(uint32_t features, uint32_t list) {
    return list == entry_list(features) || list == FBISIM_INDIVIDUALS;
}

static inline bool view_leaves_out(const view *view, uint32_t side, uint32_t list,
                                   uint32_t number) {
    return view->left_out[side][list] && view->left_out[side][list][number];
}

static inline bool view_is_silent(const view *view, uint32_t side, uint32_t number) {
    return view->silent[side] && view->silent[side][number];
}

/* For each model, which of its edge labels the job's question makes silent. The second model may be
 * NULL. Leaves both arrays NULL if the question has no silent steps, and fails on a name that
 * matches no label. The caller releases the arrays, also on failure. */
bool model_find_silent(job *job, const fbisim_model *const models[2], bool *silent[2]);
/* What the one silent label is called where the model is written or explained. */
const char *model_silent_name(const question *asked, const fbisim_model *model);

/* Gives a note if the question has no silent steps, and a label looks as if it were meant for one,
 * or if it makes every label silent. `second` may be NULL. A failure stays in the job. */
void view_note_silent_looks(job *job, const fbisim_model *first, const fbisim_model *second);
/* Gives a note if the question's choice of labels cuts vertices off from the entry points. */
bool view_note_cut_off(job *job, const fbisim_model *first, const fbisim_model *second,
                       uint32_t features);

/* The end of the run of arcs that have the source and the label of the arc `start`. */
static inline uint32_t view_run_end(const graph *graph, uint32_t source, uint32_t start) {
    uint32_t end = start + 1;
    while (end < graph->first[source + 1] && graph->arcs[end].label == graph->arcs[start].label)
        end++;
    return end;
}

typedef struct model_vertex {
    uint32_t side;   /* 0 for the first model, and 1 for the second */
    uint32_t number; /* in that model's edges */
} model_vertex;

static inline model_vertex view_source(const view *view, uint32_t vertex) {
    if (vertex < view->second_start) return (model_vertex){0, vertex};
    if (vertex < view->listed_count) return (model_vertex){1, vertex - view->second_start};
    uint32_t auxiliary = vertex - view->listed_count;
    if (auxiliary < view->models[0]->auxiliary_count)
        return (model_vertex){0, view->second_start + auxiliary};
    return (model_vertex){1, vertex - view->models[0]->edges.vertex_count};
}

/* The inverse of view_source. */
static inline uint32_t view_vertex(const view *view, uint32_t side, uint32_t number) {
    if (number < model_vertex_count(view->models[side]))
        return side ? view->second_start + number : number;
    return side ? view->models[0]->edges.vertex_count + number
                : view->listed_count + number - view->second_start;
}

const char *view_label_name(const view *view, uint32_t label, char buffer[FBISIM_NUMBER_BYTES]);

#endif
