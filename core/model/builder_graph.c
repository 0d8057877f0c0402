/* Takes a model from the abstract graph interface. */
#include <string.h>

#include "core/model/builder.h"

enum { EDGE_BATCH = 256, PROGRESS_INTERVAL = 1 << 18 };

/* The functions of a completed graph, which is their context. */

/* A pass over a large graph may not call the host for seconds, so it can be cancelled from here. */
static bool goes_on(completed_graph *whole) {
    if (++whole->answers % PROGRESS_INTERVAL == 0) job_progress(whole->job, -1);
    return whole->job->status == FBISIM_OK;
}

static uint32_t given_count(void *context, uint32_t list) {
    const fbisim_graph *given = ((const completed_graph *)context)->given;
    return given->count(given->context, list);
}

static const char *given_name(void *context, uint32_t list, uint32_t number,
                              char buffer[FBISIM_NUMBER_BYTES]) {
    const fbisim_graph *given = ((const completed_graph *)context)->given;
    if (!goes_on(context)) return ""; /* no number, so the reader turns to the host and fails */
    const char *name = given->name ? given->name(given->context, list, number, buffer) : NULL;
    if (name) return name;
    fbisim_print_number(number, buffer);
    return buffer;
}

/* Whether `function` gave an item, which has the vertices `one` and `other`. */
static bool take_answer(completed_graph *whole, const char *function, int answer,
                        const uint32_t *one, const uint32_t *other) {
    if (answer < 0)
        return JOB_FAIL(whole->job, FBISIM_IO_ERROR,
                        "the graph's %s function reported a failure (%d)", function, answer);
    return answer > 0 && goes_on(whole) &&
           ((*one != FBISIM_NONE && *other != FBISIM_NONE) ||
            JOB_FAIL(whole->job, FBISIM_BAD_ARGUMENT,
                     "the graph gives FBISIM_NONE as a vertex; that is out of range, and stands "
                     "for a name that was not found"));
}

static int given_next_edge(void *context, uint64_t *cursor, fbisim_edge *edge) {
    const fbisim_graph *given = ((const completed_graph *)context)->given;
    int answer = given->next_edge ? given->next_edge(given->context, cursor, edge) : 0;
    return take_answer(context, "next_edge", answer, &edge->source, &edge->target);
}

static int given_next_auxiliary_edge(void *context, uint64_t *cursor, fbisim_edge *edge) {
    const fbisim_graph *given = ((const completed_graph *)context)->given;
    bool has_any = FBISIM_AUXILIARY_COUNT(given) > 0 && given->next_auxiliary_edge;
    int answer = has_any ? given->next_auxiliary_edge(given->context, cursor, edge) : 0;
    return take_answer(context, "next_auxiliary_edge", answer, &edge->source, &edge->target);
}

static int given_next_member(void *context, uint64_t *cursor, fbisim_member *member) {
    const fbisim_graph *given = ((const completed_graph *)context)->given;
    int answer = given->next_member ? given->next_member(given->context, cursor, member) : 0;
    return take_answer(context, "next_member", answer, &member->vertex, &member->vertex);
}

static const char *given_property(void *context, const char *key) {
    const fbisim_graph *given = ((const completed_graph *)context)->given;
    return given->property ? given->property(given->context, key) : NULL;
}

bool graph_complete(job *job, const fbisim_graph *given, completed_graph *whole) {
    if (given->version != FBISIM_ABI_VERSION || !FBISIM_HAS(fbisim_graph, given, features) ||
        !given->count)
        return JOB_FAIL(job, FBISIM_BAD_ARGUMENT,
                        "a graph needs version = FBISIM_ABI_VERSION, size = sizeof(fbisim_graph) "
                        "and a count function");
    whole->given = given;
    whole->job = job;
    whole->answers = 0;
    whole->table = (fbisim_graph){
        .version = FBISIM_ABI_VERSION,
        .size = sizeof(fbisim_graph),
        .context = whole,
        .count = given_count,
        .name = given_name,
        .next_edge = given_next_edge,
        .next_member = given_next_member,
        .property = given_property,
        .features = given->features,
        .next_auxiliary_edge = given_next_auxiliary_edge,
        .auxiliary_count = FBISIM_AUXILIARY_COUNT(given),
    };
    return builder_check_vertex_count(&(builder){.job = job}, given_count(whole, FBISIM_VERTICES));
}

static bool names_are_numbers(const fbisim_graph *graph, uint32_t count) {
    const name_list numbers = {.count = count, .numbered = true};
    for (uint32_t number = 0; number < count; number++) {
        char buffer[FBISIM_NUMBER_BYTES];
        const char *name = graph->name(graph->context, FBISIM_VERTICES, number, buffer);
        if (names_find(&numbers, name, strlen(name)) != number) return false;
    }
    return true;
}

static bool add_names(builder *builder, const fbisim_graph *graph, uint32_t list) {
    uint32_t count = graph->count(graph->context, list);
    if (list == FBISIM_VERTICES && names_are_numbers(graph, count))
        return builder_number_vertices(builder, count);
    for (uint32_t number = 0; number < count; number++) {
        char buffer[FBISIM_NUMBER_BYTES];
        const char *name = graph->name(graph->context, list, number, buffer);
        if (names_add_one(builder->job, &builder->model->names[list], name) != number)
            return JOB_FAIL(builder->job, FBISIM_BAD_ARGUMENT,
                            "the name \"%.200s\" stands twice in list %u of the graph", name, list);
    }
    return true;
}

static bool add_edges(builder *builder, void *context,
                      int (*next_edge)(void *context, uint64_t *cursor, fbisim_edge *edge)) {
    uint64_t cursor = 0;
    for (size_t count = EDGE_BATCH; count == EDGE_BATCH;) {
        fbisim_edge edges[EDGE_BATCH];
        count = 0;
        while (count < EDGE_BATCH && next_edge(context, &cursor, &edges[count]))
            count++;
        if (builder->job->status != FBISIM_OK || !builder_add_edges(builder, edges, count))
            return false;
    }
    return true;
}

bool builder_add_graph(builder *builder, completed_graph *whole) {
    for (uint32_t list = 0; list < LIST_COUNT; list++)
        if (!add_names(builder, &whole->table, list)) return false;
    uint32_t first = 0;
    if (!builder_add_auxiliary_vertices(builder, whole->table.auxiliary_count, &first) ||
        !add_edges(builder, whole, given_next_edge) ||
        !add_edges(builder, whole, given_next_auxiliary_edge))
        return false;
    uint64_t cursor = 0;
    for (fbisim_member member; given_next_member(whole, &cursor, &member);)
        if (!builder_add_members(builder, &member, 1)) return false;
    return builder->job->status == FBISIM_OK &&
           builder_set_features(builder, whole->table.features);
}
