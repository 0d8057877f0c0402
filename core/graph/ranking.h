/* Replaces degrees by their ranks, so that the engine compares integers and never rounds. */
#ifndef FBISIM_CORE_GRAPH_RANKING_H
#define FBISIM_CORE_GRAPH_RANKING_H

#include "core/graph/graph.h"

/* Sets the graph's `ranks`, `degrees` and `top_rank` from the degree of each arc, or from NULL if
 * all are 1. Releases `weights`. On failure the graph is fit only to be freed. */
bool rank_weights(job *job, double *weights, graph *graph);

#endif
