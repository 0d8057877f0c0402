/* What a writer asks of a model before it puts a byte. Each check fails the call with
 * kit_cannot_hold, naming the first thing that is in the way. */
#ifndef FORMATS_BASE_WRITABLE_H
#define FORMATS_BASE_WRITABLE_H

#include "formats/base/output.h"

/* A name of the model, for a message. */
kit_shown kit_show_graph_name(kit_output *output, uint32_t list, uint32_t number);

/* Whether `is_writable` accepts each name of `list`. `rule` says which names it accepts. */
bool kit_check_names(kit_output *output, uint32_t list, bool (*is_writable)(fbisim_text name),
                     const char *rule);

/* Whether each vertex is the end of an edge or a member of a set. */
bool kit_check_none_isolated(kit_output *output);

#endif
