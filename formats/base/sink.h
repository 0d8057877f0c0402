/* Where a reader puts the model. The sink batches names and edges for the host, and applies the
 * rules for weights (--scale, --negative, --repeats, --round) and --undirected. Names are copied at
 * once, and numbered in the order in which they were given. `line` is for messages. */
#ifndef FORMATS_BASE_SINK_H
#define FORMATS_BASE_SINK_H

#include "formats/base/context.h"

#define KIT_DEFAULT_LABEL "edge"
/* For an edge that its file does not label. */
#define KIT_NO_LABEL ((fbisim_text){NULL, 0})

/* The number of `name` in any list, scratch lists included; it is added if new. FBISIM_NONE when
 * the call has failed. Edge labels are cached, so ask for each edge; KIT_NO_LABEL is one too. */
uint32_t kit_name(kit_context *kit, uint32_t list, fbisim_text name, uint64_t line);
/* The same for many names at once, with no cache. */
bool kit_names(kit_context *kit, uint32_t list, const fbisim_text *names, size_t count,
               uint32_t *numbers, uint64_t line);
/* The number of `name`, or FBISIM_NONE if it is not there. */
uint32_t kit_find(kit_context *kit, uint32_t list, fbisim_text name);
uint32_t kit_count(kit_context *kit, uint32_t list);
/* A name, for a message. */
kit_shown kit_show_name(kit_context *kit, uint32_t list, uint32_t number);
/* Makes the vertices "0" to count - 1, or refuses a count that is past a limit. */
bool kit_number_vertices(kit_context *kit, uint64_t count, uint64_t line);
/* The number that edges use for the first of `count` new auxiliary vertices. */
uint32_t kit_add_auxiliary_vertices(kit_context *kit, uint32_t count);

/* Batched, and so much faster than kit_name on large files. Vertices are added if new. `weight` is
 * as the file has it (1 if it has none), and a `mutual` edge goes both ways. */
bool kit_add_vertex(kit_context *kit, fbisim_text name, uint64_t line);
bool kit_add_edge(kit_context *kit, fbisim_text source, fbisim_text label, fbisim_text target,
                  double weight, bool mutual, uint64_t line);
/* The same by numbers, with the weight in `edge.degree`. A number may be FBISIM_NONE only if the
 * call has failed. */
bool kit_add_numbered_edge(kit_context *kit, fbisim_edge edge, bool mutual, uint64_t line);

/* Puts a vertex in the set numbered `set` of FBISIM_LABELS, FBISIM_ENTRIES or FBISIM_INDIVIDUALS.
 * A degree outside [0, 1] is an error: only edges are scaled. */
bool kit_add_member(kit_context *kit, uint32_t list, uint32_t set, fbisim_text vertex,
                    double degree, uint64_t line);
bool kit_add_numbered_member(kit_context *kit, fbisim_member member, uint64_t line);

/* Hands the host all that waits. Call it before going to the host yourself (rearrange_vertices,
 * add_names, open). It is done for you after a format's read function. */
bool kit_flush(kit_context *kit);

/* From now on, shows `watch` the number and line of every vertex name given to a batched function,
 * in order, as each batch is flushed. NULL ends that. */
typedef bool kit_vertex_watcher(void *context, const uint32_t *numbers, const uint64_t *lines,
                                size_t count);
void kit_watch_vertices(kit_context *kit, kit_vertex_watcher *watch, void *context);

/* For a file that may say only after its edges whether they are mutual. Keeps the edges that follow
 * in the sink, until kit_pass_held_edges says. */
bool kit_hold_edges(kit_context *kit);
bool kit_pass_held_edges(kit_context *kit, bool mutual);

/* A reader may hand the host, unseen by the sink, one-way edges with weights from 0 to this. It is
 * negative if every edge must pass through the sink. */
double kit_plain_weight_limit(const kit_context *kit);

/* For the kit's entry points. Close the sink whether or not opening succeeded. */
bool kit_sink_open(kit_context *kit, bool scale_by_default);
/* Flushes, and gives the notes on what was dropped or split. */
bool kit_sink_finish(kit_context *kit);
void kit_sink_close(kit_context *kit);

#endif
