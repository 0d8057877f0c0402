/* A picture of a model, as opposed to one of its tree. */
#ifndef OUTPUTS_MODEL_MODEL_DOT_H
#define OUTPUTS_MODEL_MODEL_DOT_H

#include "fbisim.h"
#include "outputs/text/output.h"

/* The one format of a model that the command writes itself. */
extern const fbisim_format model_dot_format;

/* Draws a model for Graphviz. `caption` may be NULL. Returns false, with nothing written, if there
 * is no memory. */
bool write_model_dot(const fbisim_graph *graph, const char *caption, output *out);

#endif
