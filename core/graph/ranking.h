/* Replaces degrees by their ranks, so that the engine compares integers and never rounds. */
#ifndef FBISIM_CORE_GRAPH_RANKING_H
#define FBISIM_CORE_GRAPH_RANKING_H

#include "core/graph/graph.h"

/* Sets the graph's `ranks`, `degrees` and `top_rank` from the degree of each arc, or from NULL if
 * all are 1. Releases `weights`. On failure the graph is fit only to be freed. */
bool rank_weights(job *job, double *weights, graph *graph);

/* The rest is shared by the two files that rank. */

/* Fills in the same, for a graph that has arcs, but leaves `weights` to the caller. */
bool rank_many(job *job, const double *weights, graph *graph);
/* `degrees` has 0, then `count` rising degrees, and room for one more. Ends it with 1, trims it and
 * sets `top_rank`. */
bool close_degrees(job *job, uint32_t count, graph *graph);

#endif
