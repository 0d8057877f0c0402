/* Takes in the parts of a model, and checks each. */
#include "core/model/builder.h"

#include <float.h>
#include <stdio.h>
#include <string.h>

#include "core/base/memory.h"

enum {
    /* About the least that a vertex costs on the way to an answer. */
    BYTES_FOR_A_VERTEX = 32,
    /* Edges are checked and stored this many at a time, while they are in the cache. */
    EDGE_BATCH = 512,
    MAX_DIGITS = 15,
    KNOWN_FEATURES = 2 * FBISIM_MIXED - 1
};

bool builder_begin(builder *builder, job *job) {
    *builder = (struct builder){.job = job, .divisor = 1, .digits = -1};
    builder->model = ALLOCATE(job, 1, fbisim_model);
    if (!builder->model) return false;
    builder->model->holders = 1;
    builder->model->features = FBISIM_FORWARD;
    return true;
}

void builder_free(builder *builder) {
    edge_list_free(&builder->edges);
    fbisim_model_free(builder->model);
    builder->model = NULL;
}

bool builder_check_vertex_count(builder *builder, uint32_t count) {
    if (count > FBISIM_MAX_VERTICES)
        return JOB_FAIL(builder->job, FBISIM_TOO_LARGE, "%u vertices are more than the limit of %u",
                        count, FBISIM_MAX_VERTICES);
    return memory_would_fit(builder->job, (uint64_t)count * BYTES_FOR_A_VERTEX);
}

bool builder_number_vertices(builder *builder, uint32_t count) {
    name_list *vertices = &builder->model->names[FBISIM_VERTICES];
    if (vertices->count > 0)
        return JOB_FAIL(builder->job, FBISIM_BAD_ARGUMENT,
                        "vertices cannot be numbered once there are some");
    if (!builder_check_vertex_count(builder, count)) return false;
    vertices->count = count;
    vertices->numbered = count > 0;
    return true;
}

shown_vertex builder_show_vertex(const builder *builder, uint32_t vertex) {
    const name_list *vertices = &builder->model->names[FBISIM_VERTICES];
    shown_vertex shown;
    char buffer[FBISIM_NUMBER_BYTES];
    if (vertex < vertices->count)
        snprintf(shown.text, sizeof shown.text, "\"%.200s\"", names_get(vertices, vertex, buffer));
    else
        snprintf(shown.text, sizeof shown.text, "auxiliary vertex %u",
                 vertex - (vertex < FBISIM_AUXILIARY ? vertices->count : FBISIM_AUXILIARY));
    return shown;
}

static bool is_auxiliary(const builder *builder, uint32_t vertex) {
    return vertex - FBISIM_AUXILIARY < builder->model->auxiliary_count;
}

static bool check_ends(builder *builder, const fbisim_edge *edge) {
    uint32_t count = model_vertex_count(builder->model);
    return ((edge->source < count || is_auxiliary(builder, edge->source)) &&
            (edge->target < count || is_auxiliary(builder, edge->target))) ||
           JOB_FAIL(builder->job, FBISIM_BAD_ARGUMENT,
                    "an edge from vertex %u to vertex %u is out of range: there are %u vertices",
                    edge->source, edge->target, count);
}

/* For an edge that the quick test did not pass: it is wrong, or has an auxiliary end. */
static bool check_unusual_edge(builder *builder, const fbisim_edge *edge, double limit) {
    const name_list *labels = &builder->model->names[FBISIM_EDGE_LABELS];
    bool is_membership = is_auxiliary(builder, edge->source);
    bool must_be_crisp = is_auxiliary(builder, edge->target);
    if (!check_ends(builder, edge)) return false;
    if (!is_membership && edge->label >= labels->count)
        return JOB_FAIL(builder->job, FBISIM_BAD_ARGUMENT,
                        "edge label %u is out of range: there are %u edge labels", edge->label,
                        labels->count);
    if (must_be_crisp ? edge->degree == 1 : edge->degree >= 0 && edge->degree <= limit) return true;
    char degree[FBISIM_NUMBER_BYTES];
    char buffer[FBISIM_NUMBER_BYTES];
    fbisim_print_number(edge->degree, degree);
    const char *allowed = limit == 1 ? "in [0, 1]" : "a finite weight of 0 or more";
    return JOB_FAIL(builder->job, FBISIM_BAD_ARGUMENT,
                    "the edge \"%.200s\" from %s to %s has the degree %s, which is not %s",
                    is_membership ? MEMBERSHIP_LABEL : names_get(labels, edge->label, buffer),
                    builder_show_vertex(builder, edge->source).text,
                    builder_show_vertex(builder, edge->target).text, degree,
                    must_be_crisp ? "1" : allowed);
}

bool builder_add_edges(builder *builder, const fbisim_edge *edges, size_t count) {
    if (count > FBISIM_MAX_EDGES - builder->edges.count)
        return JOB_FAIL(builder->job, FBISIM_TOO_LARGE, "more edges than the limit of %u",
                        FBISIM_MAX_EDGES);
    uint32_t vertex_count = builder->model->names[FBISIM_VERTICES].count;
    uint32_t label_count = builder->model->names[FBISIM_EDGE_LABELS].count;
    double limit = builder->weight_flags || builder->divisor != 1 ? DBL_MAX : 1;
    for (size_t start = 0; start < count; start += EDGE_BATCH) {
        size_t size = count - start < EDGE_BATCH ? count - start : EDGE_BATCH;
        for (const fbisim_edge *edge = edges + start; edge < edges + start + size; edge++)
            if (edge->source >= vertex_count || edge->target >= vertex_count ||
                edge->label >= label_count || !(edge->degree >= 0 && edge->degree <= limit))
                if (!check_unusual_edge(builder, edge, limit)) return false;
        if (!edge_list_add(builder->job, &builder->edges, edges + start, size)) return false;
    }
    return true;
}

static bool check_member(builder *builder, const fbisim_member *member) {
    const name_list *names = builder->model->names;
    if (member->list < FBISIM_LABELS || member->list >= LIST_COUNT)
        return JOB_FAIL(builder->job, FBISIM_BAD_ARGUMENT,
                        "a member is given for list %u, which holds no sets", member->list);
    if (member->set >= names[member->list].count || member->vertex >= names[FBISIM_VERTICES].count)
        return JOB_FAIL(builder->job, FBISIM_BAD_ARGUMENT,
                        "vertex %u as a member of set %u is out of range: there are %u vertices "
                        "and %u such sets",
                        member->vertex, member->set, names[FBISIM_VERTICES].count,
                        names[member->list].count);
    if (member->degree >= 0 && member->degree <= 1) return true;
    char degree[FBISIM_NUMBER_BYTES];
    fbisim_print_number(member->degree, degree);
    char buffer[FBISIM_NUMBER_BYTES];
    return JOB_FAIL(builder->job, FBISIM_BAD_ARGUMENT,
                    "%s has the degree %s in \"%.200s\", which is not in [0, 1]",
                    builder_show_vertex(builder, member->vertex).text, degree,
                    names_get(&names[member->list], member->set, buffer));
}

bool builder_add_members(builder *builder, const fbisim_member *members, size_t count) {
    fbisim_model *model = builder->model;
    for (size_t index = 0; index < count; index++) {
        if (!check_member(builder, &members[index]) ||
            !RESERVE(builder->job, model->members, builder->member_capacity,
                     model->member_count + 1))
            return false;
        if (members[index].degree > 0) model->members[model->member_count++] = members[index];
    }
    return true;
}

bool builder_set_weights(builder *builder, uint32_t flags, double divisor, int32_t digits) {
    if (builder->edges.count > 0)
        return JOB_FAIL(builder->job, FBISIM_BAD_ARGUMENT,
                        "the rules for weights must be set before the first edge");
    if (flags > (FBISIM_SUM_REPEATS | FBISIM_SCALE_BY_MAX) || digits < -1 || digits > MAX_DIGITS ||
        !(divisor > 0 && divisor <= DBL_MAX) || ((flags & FBISIM_SCALE_BY_MAX) && divisor != 1))
        return JOB_FAIL(builder->job, FBISIM_BAD_ARGUMENT,
                        "the rules for weights need known flags, one positive divisor and at most "
                        "%d digits",
                        MAX_DIGITS);
    builder->weight_flags = flags;
    builder->divisor = divisor;
    builder->digits = digits;
    return true;
}

bool builder_set_features(builder *builder, uint32_t features) {
    if (features > KNOWN_FEATURES)
        return JOB_FAIL(builder->job, FBISIM_UNSUPPORTED,
                        "the features 0x%x are unknown to this version of fbisim",
                        features & ~(uint32_t)KNOWN_FEATURES);
    builder->model->features = with_direction(features);
    return true;
}

bool builder_set_property(builder *builder, const char *key, const char *value) {
    property_list *properties = &builder->model->properties;
    uint32_t count = properties->keys.count;
    if (!RESERVE(builder->job, properties->values, properties->capacity, (size_t)count + 1))
        return false;
    properties->values[count] = NULL;
    uint32_t number = names_add_one(builder->job, &properties->keys, key);
    size_t size = strlen(value) + 1;
    char *copy = ALLOCATE(builder->job, size, char);
    if (!copy) return false;
    memory_release(properties->values[number]);
    properties->values[number] = memcpy(copy, value, size);
    return true;
}

void builder_set_origin(builder *builder, const model_origin *origin) {
    builder->model->origin = *origin;
    if (origin->handle) origin->hold(origin->handle);
}

bool builder_inherit(builder *builder, const fbisim_model *model) {
    builder->model->features = model->features;
    builder_set_origin(builder, &model->origin);
    model_options *made_with = &builder->model->made_with;
    *made_with = model->made_with;
    made_with->settings = ALLOCATE(builder->job, made_with->setting_count, uint64_t);
    if (!made_with->settings) return false;
    for (size_t index = 0; index < made_with->setting_count; index++)
        made_with->settings[index] = model->made_with.settings[index];
    char buffer[FBISIM_NUMBER_BYTES];
    for (uint32_t number = 0; number < model->properties.keys.count; number++)
        if (!builder_set_property(builder, names_get(&model->properties.keys, number, buffer),
                                  model->properties.values[number]))
            return false;
    return true;
}
