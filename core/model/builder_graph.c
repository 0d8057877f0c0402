/* Takes a model from the abstract graph interface. */
#include "core/model/builder.h"

enum { EDGE_BATCH = 256 };

/* The functions of a completed graph. Their context is the table that the caller gave. */

static uint32_t given_count(void *context, uint32_t list) {
    const fbisim_graph *given = context;
    return given->count(given->context, list);
}

static const char *given_name(void *context, uint32_t list, uint32_t number,
                              char buffer[FBISIM_NUMBER_BYTES]) {
    const fbisim_graph *given = context;
    const char *name = given->name ? given->name(given->context, list, number, buffer) : NULL;
    if (name) return name;
    fbisim_print_number(number, buffer);
    return buffer;
}

static int given_next_edge(void *context, uint64_t *cursor, fbisim_edge *edge) {
    const fbisim_graph *given = context;
    return given->next_edge && given->next_edge(given->context, cursor, edge);
}

static int given_next_member(void *context, uint64_t *cursor, fbisim_member *member) {
    const fbisim_graph *given = context;
    return given->next_member && given->next_member(given->context, cursor, member);
}

static const char *given_property(void *context, const char *key) {
    const fbisim_graph *given = context;
    return given->property ? given->property(given->context, key) : NULL;
}

bool graph_complete(job *job, const fbisim_graph *given, fbisim_graph *whole) {
    if (given->version != FBISIM_ABI_VERSION || !FBISIM_HAS(fbisim_graph, given, features) ||
        !given->count)
        return JOB_FAIL(job, FBISIM_BAD_ARGUMENT,
                        "a graph needs version = FBISIM_ABI_VERSION, size = sizeof(fbisim_graph) "
                        "and a count function");
    *whole = (fbisim_graph){
        .version = FBISIM_ABI_VERSION,
        .size = sizeof(fbisim_graph),
        .context = (void *)given,
        .count = given_count,
        .name = given_name,
        .next_edge = given_next_edge,
        .next_member = given_next_member,
        .property = given_property,
        .features = given->features,
    };
    return true;
}

static bool add_names(builder *builder, const fbisim_graph *graph, uint32_t list) {
    uint32_t count = graph->count(graph->context, list);
    if (list == FBISIM_VERTICES && !builder_check_vertex_count(builder, count)) return false;
    for (uint32_t number = 0; number < count; number++) {
        char buffer[FBISIM_NUMBER_BYTES];
        const char *name = graph->name(graph->context, list, number, buffer);
        if (names_add_one(builder->job, &builder->model->names[list], name) != number)
            return JOB_FAIL(builder->job, FBISIM_BAD_ARGUMENT,
                            "the name \"%.200s\" stands twice in list %u of the graph", name, list);
    }
    return true;
}

bool builder_add_graph(builder *builder, const fbisim_graph *graph) {
    for (uint32_t list = 0; list < LIST_COUNT; list++)
        if (!add_names(builder, graph, list)) return false;
    uint64_t cursor = 0;
    for (size_t count = EDGE_BATCH; count == EDGE_BATCH;) {
        fbisim_edge edges[EDGE_BATCH];
        count = 0;
        while (count < EDGE_BATCH && graph->next_edge(graph->context, &cursor, &edges[count]))
            count++;
        if (!builder_add_edges(builder, edges, count)) return false;
    }
    cursor = 0;
    for (fbisim_member member; graph->next_member(graph->context, &cursor, &member);)
        if (!builder_add_members(builder, &member, 1)) return false;
    return builder_set_features(builder, graph->features);
}
