/* The degrees in a drawing of a fuzzy automaton, which count only if --degrees says where they are:
 * a number in a label is as often an output, a cost or a probability. */
#ifndef FORMATS_DOT_DEGREES_H
#define FORMATS_DOT_DEGREES_H

#include "formats/dot/graph.h"

typedef enum dot_degrees { DOT_UNSAID, DOT_NO_DEGREES, DOT_IN_LABELS, DOT_IN_WEIGHTS } dot_degrees;

dot_degrees dot_choose_degrees(kit_context *kit);

/* Takes the number off "a/0.5", "a:0.5", "a|0.5", "a, 0.5", "a (0.5)" or "0.5". If there is none it
 * answers false and changes nothing. */
bool dot_take_degree(const kit_context *kit, fbisim_text *label, double *degree);
/* The degree of an edge from a start marker. */
bool dot_initial_degree(const dot_graph *graph, const dot_edge *edge, dot_degrees where,
                        double *degree);
/* Adds the one or more transitions that an edge stands for. `transition` has the two states. */
bool dot_add_transitions(const dot_graph *graph, const dot_edge *edge, dot_degrees where,
                         fbisim_edge transition);
/* Once the transitions are in: notes labels that look like degrees or lists. */
void dot_note_labels(const dot_graph *graph, dot_degrees degrees);

#endif
