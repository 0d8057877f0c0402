/* A picture of a model, as opposed to one of its tree. */
#ifndef OUTPUTS_LIBRARY_MODEL_DOT_H
#define OUTPUTS_LIBRARY_MODEL_DOT_H

#include "outputs/allowance.h"
#include "outputs/text/output.h"

/* Draws a model for Graphviz. `caption` may be NULL. Returns false, with nothing written, if there
 * is no memory. */
bool write_model_dot(const fbisim_graph *graph, const char *caption, allowance memory, output *out);

#endif
