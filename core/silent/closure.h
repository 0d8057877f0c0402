/* The closure of a graph under its silent steps. */
#ifndef FBISIM_CORE_SILENT_CLOSURE_H
#define FBISIM_CORE_SILENT_CLOSURE_H

#include "core/pairs/pairs.h"

/* What the columns of a matrix reach gets an arc for each path of silent steps with
 * at most one other step in it, at the path's least degree, and a silent loop of degree 1. Other
 * vertices keep their arcs. Call graph_free whether or not this succeeds. */
bool silent_closure(job *job, const graph *source, uint32_t silent, vertex_range rows,
                    vertex_range columns, graph *result);

#endif
