/* The graph that has one vertex for each class of another. */
#ifndef FBISIM_CORE_GRAPH_QUOTIENT_H
#define FBISIM_CORE_GRAPH_QUOTIENT_H

#include "core/graph/graph.h"

/* `classes` are numbered in the order of their first vertices, so class 0 holds vertex 0, where the
 * arcs of vertex labels lead. Each class gets the arcs of its first member. Labels and ranks mean
 * what they do in `whole`. Arcs that come to have one label and target merge into the highest, or
 * with `keep_repeats` all stay, which only a solver that counts may be given.
 * Call graph_free whether or not this succeeds. O(m + n). */
bool graph_quotient(job *job, const graph *whole, const uint32_t *classes, uint32_t class_count,
                    bool keep_repeats, graph *result);

#endif
