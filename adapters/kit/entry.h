/* The work behind an adapter's entry points, for whichever domain the context has. Each function
 * takes a context with `host`, `call`, `domain` and any `request` set, and returns its status. */
#ifndef KIT_ENTRY_H
#define KIT_ENTRY_H

#include "adapters/kit/adapter.h"

fbisim_status kit_read_model(kit_context *kit);
fbisim_status kit_probe_input(kit_context *kit, uint32_t *claim);
fbisim_status kit_take_model(kit_context *kit, const fbisim_graph *graph);
fbisim_status kit_write_model(kit_context *kit, const fbisim_graph *graph, const char *format);

/* The one of the three tables that `name` asks for, or NULL. */
const void *kit_choose_extension(const char *name, const fbisim_probe *prober,
                                 const fbisim_memory *memory, const fbisim_writer *writer);

/* Notes two names of the finished model that look the same and differ in Unicode normal form. Only
 * our own adapters ask, so that an outside one need not link to utf8proc. */
void kit_note_normal_forms(kit_context *kit);

/* Copies a graph into the open sink. */
bool kit_copy_graph(kit_context *kit, const fbisim_graph *graph);

#endif
