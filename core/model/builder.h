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

/* These eight do what their namesakes in fbisim_host do. A caller's mistake (a number out of range,
 * a degree outside [0, 1], a call out of order) fails with FBISIM_BAD_ARGUMENT. */
bool builder_number_vertices(builder *builder, uint32_t count);
bool builder_add_auxiliary_vertices(builder *builder, uint32_t count, uint32_t *first);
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
/* Copies the features, properties, origin and options of `model`, as a reduction of it needs. */
bool builder_inherit(builder *builder, const fbisim_model *model);

/* A caller's graph, behind a table in which every function is present and `name` never answers
 * NULL. A negative answer of the caller's fails the job, and ends the pass. */
typedef struct completed_graph {
    fbisim_graph table;
    const fbisim_graph *given;
    job *job;
    uint32_t answers; /* counted for reports of progress */
} completed_graph;

/* Fails at once if the graph has too many vertices. */
bool graph_complete(job *job, const fbisim_graph *given, completed_graph *whole);
/* Copies its names, edges, members and features. */
bool builder_add_graph(builder *builder, completed_graph *whole);

/* A vertex for a message: its name in quotes, or "auxiliary vertex K". */
typedef struct shown_vertex {
    char text[208];
} shown_vertex;
/* `vertex` is numbered as in an edge that is added, or as in the finished model. */
shown_vertex builder_show_vertex(const builder *builder, uint32_t vertex);

/* Two steps of finishing a model with auxiliary vertices. The first gives them their numbers after
 * the named vertices, and their edges their label. The second merges and drops them. */
bool builder_place_auxiliary_vertices(builder *builder);
bool builder_merge_auxiliary_vertices(builder *builder);

/* Ends the adding, and merges repeated edges. Optional: it lets a caller who reads two models set
 * `divisor` from the `largest_weight` of both, as FBISIM_SCALE_BY_MAX asks, before finishing. */
bool builder_merge(builder *builder);
/* Divides, rounds, checks the whole (FBISIM_BAD_INPUT) and hands the model over. Sets the property
 * "divisor" if that is not 1. */
fbisim_model *builder_finish(builder *builder);

#endif
