/* Builds a model, and checks all that it is given. Add names with names_add on `model->names`. */
#ifndef FBISIM_CORE_MODEL_BUILDER_H
#define FBISIM_CORE_MODEL_BUILDER_H

#include "core/graph/edge_list.h"
#include "core/model/model.h"

typedef struct builder {
    job *job;
    fbisim_model *model; /* owned until builder_finish */
    edge_list edges;
    size_t member_capacity;
    uint32_t weight_flags;
    double divisor;
    int32_t digits;
    /* Set by builder_merge. */
    size_t repeats;
    double largest_weight;
    /* Set by builder_finish. */
    size_t rounded_away;
} builder;

/* Call builder_free whether or not this succeeds. */
bool builder_begin(builder *builder, job *job);
void builder_free(builder *builder);

/* These seven do what their namesakes in fbisim_host do. A caller's mistake (a number out of range,
 * a degree outside [0, 1], a call out of order) fails with FBISIM_BAD_ARGUMENT. */
bool builder_number_vertices(builder *builder, uint32_t count);
bool builder_rearrange_vertices(builder *builder, const fbisim_text *names, const uint32_t *order);
bool builder_add_edges(builder *builder, const fbisim_edge *edges, size_t count);
bool builder_add_members(builder *builder, const fbisim_member *members, size_t count);
bool builder_set_weights(builder *builder, uint32_t flags, double divisor, int32_t digits);
bool builder_set_features(builder *builder, uint32_t features);
bool builder_set_property(builder *builder, const char *key, const char *value);

/* Fails at once if a model with so many vertices is past a limit. */
bool builder_check_vertex_count(builder *builder, uint32_t count);

/* Makes the model hold `origin`. */
void builder_set_origin(builder *builder, const model_origin *origin);
/* Copies the features, properties and origin of `model`, as a reduction of it needs. */
bool builder_inherit(builder *builder, const fbisim_model *model);
/* Copies the names, edges, members and features of a graph that graph_complete has filled in. */
bool builder_add_graph(builder *builder, const fbisim_graph *graph);

/* Checks a caller's table, and copies it to `whole` with every function present and a `name` that
 * never answers NULL. `whole` refers to `given`. */
bool graph_complete(job *job, const fbisim_graph *given, fbisim_graph *whole);

/* Ends the adding, and merges repeated edges. Optional: it lets a caller who reads two models set
 * `divisor` from the `largest_weight` of both, as FBISIM_SCALE_BY_MAX asks, before finishing. */
bool builder_merge(builder *builder);
/* Divides, rounds, checks the whole (FBISIM_BAD_INPUT) and hands the model over. Sets the property
 * "divisor" if that is not 1. */
fbisim_model *builder_finish(builder *builder);

#endif
