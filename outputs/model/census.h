/* A model's labels, with how often each is used. */
#ifndef OUTPUTS_MODEL_CENSUS_H
#define OUTPUTS_MODEL_CENSUS_H

#include "outputs/allowance.h"

#include <stdbool.h>

typedef struct label_tally {
    uint32_t list;   /* FBISIM_EDGE_LABELS or FBISIM_LABELS */
    uint32_t count;  /* of the labels, and of the items in each array */
    uint64_t *uses;  /* the edges with a label, or the vertices that have it above degree 0 */
    bool *ignored;   /* --only or --without leaves it out of the question */
    uint8_t *silent; /* --silent or --visible makes it an internal step */
} label_tally;

typedef struct census {
    allowance memory;
    label_tally edge_labels, vertex_labels;
    /* Set by count_mutual_ties_once. */
    bool *mutual; /* for each edge label: every tie is returned, with the same degree */
    uint64_t edge_count;
} census;

/* Both return false if there is no memory. Free the census either way. */
bool take_census(const fbisim_model *model, const fbisim_question *asked, allowance memory,
                 census *counted);
/* People count a mutual tie as one, where the model has two edges. This halves the uses of each
 * relation of a social network in which every tie is mutual. */
bool count_mutual_ties_once(const fbisim_model *model, census *counted);
void census_free(census *counted);

/* Whether the adapter gave the model the property "network". */
bool is_network(const fbisim_model *model);
/* Stores the most used labels, at most `room`, in falling order, and returns how many. Those that
 * are ignored come last. */
uint32_t most_used_labels(const label_tally *tally, uint32_t *labels, uint32_t room);

/* As the graph's next_edge, but also for a model whose edges all have an auxiliary end. */
static inline int next_any_edge(const fbisim_graph *graph, uint64_t *cursor, fbisim_edge *edge) {
    return (FBISIM_AUXILIARY_COUNT(graph) ? graph->next_auxiliary_edge
                                          : graph->next_edge)(graph->context, cursor, edge);
}

/* Spreads the bits of a number, for sums and tables of hashes. */
static inline uint64_t scramble(uint64_t bits) {
    bits = (bits ^ bits >> 32) * 0x9e3779b97f4a7c15U;
    bits = (bits ^ bits >> 29) * 0xbf58476d1ce4e5b9U;
    return bits ^ bits >> 32;
}

/* A hash of an edge's label and degree, without its ends. */
uint64_t hash_label_and_degree(const fbisim_edge *edge);

#endif
