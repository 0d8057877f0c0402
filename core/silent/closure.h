/* The closure of a graph under its silent steps. */
#ifndef FBISIM_CORE_SILENT_CLOSURE_H
#define FBISIM_CORE_SILENT_CLOSURE_H

#include "core/graph/graph.h"

/* What the vertices from `start` to `end` - 1 reach gets an arc for each path of silent steps with
 * at most one other step in it, at the path's least degree, and a silent loop of degree 1. Other
 * vertices keep their arcs. Call graph_free whether or not this succeeds. */
bool silent_closure(job *job, const graph *source, uint32_t silent, uint32_t start, uint32_t end,
                    graph *result);

#endif
