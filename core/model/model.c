/* Answers questions about a model, and shows it as a public graph. */
#include "core/model/model.h"

#include <string.h>

#include "core/base/memory.h"

/* The first member that is not before the given set. */
static size_t members_from(const fbisim_model *model, uint32_t list, uint32_t set) {
    size_t low = 0;
    size_t high = model->member_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        const fbisim_member *member = &model->members[middle];
        if (member->list < list || (member->list == list && member->set < set))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const fbisim_member *model_members(const fbisim_model *model, uint32_t list, uint32_t set,
                                   size_t *count) {
    bool whole = set == FBISIM_NONE;
    size_t start = members_from(model, list, whole ? 0 : set);
    *count = members_from(model, list, whole ? FBISIM_NONE : set + 1) - start;
    return model->members + start;
}

const char *model_property(const fbisim_model *model, const char *key) {
    uint32_t number = names_find(&model->properties.keys, key, strlen(key));
    return number == FBISIM_NONE ? NULL : model->properties.values[number];
}

fbisim_model *model_hold(const fbisim_model *model) {
    fbisim_model *held = (fbisim_model *)model;
    if (held) held->holders++;
    return held;
}

void fbisim_model_free(fbisim_model *model) {
    if (!model || --model->holders > 0) return;
    for (uint32_t list = 0; list < LIST_COUNT; list++)
        names_free(&model->names[list]);
    graph_free(&model->edges);
    memory_release(model->members);
    memory_release(model->made_with.settings);
    for (uint32_t number = 0; number < model->properties.keys.count; number++)
        memory_release(model->properties.values[number]);
    memory_release(model->properties.values);
    names_free(&model->properties.keys);
    if (model->origin.handle) model->origin.drop(model->origin.handle);
    memory_release(model);
}

static uint32_t public_count(void *context, uint32_t list) {
    const fbisim_model *model = context;
    if (list >= LIST_COUNT) return 0;
    return model->names[list].count - (list == FBISIM_EDGE_LABELS && model->hides_last_label);
}

static const char *public_name(void *context, uint32_t list, uint32_t number,
                               char buffer[FBISIM_NUMBER_BYTES]) {
    const fbisim_model *model = context;
    if (number >= public_count(context, list)) return NULL;
    return names_get(&model->names[list], number, buffer);
}

static int public_next_edge(void *context, uint64_t *cursor, fbisim_edge *edge) {
    const graph *edges = &((const fbisim_model *)context)->edges;
    if (*cursor >= edges->arc_count) return 0;
    uint32_t index = (uint32_t)(*cursor)++;
    /* The last vertex whose arcs start at or before this one. */
    uint32_t source = 0;
    for (uint32_t size = edges->vertex_count; size > 1; size -= size / 2)
        source += edges->first[source + size / 2] <= index ? size / 2 : 0;
    *edge = (fbisim_edge){source, edges->arcs[index].label, edges->arcs[index].target,
                          graph_degree(edges, index)};
    return 1;
}

static int public_no_edge(void *context, uint64_t *cursor, fbisim_edge *edge) {
    const fbisim_model *model = context;
    *cursor = model->edges.arc_count;
    return public_next_edge(context, cursor, edge);
}

static int public_next_auxiliary_edge(void *context, uint64_t *cursor, fbisim_edge *edge) {
    uint32_t named_count = model_vertex_count(context);
    if (!public_next_edge(context, cursor, edge)) return 0;
    if (edge->source < named_count) {
        edge->target += FBISIM_AUXILIARY - named_count;
    } else {
        edge->source += FBISIM_AUXILIARY - named_count;
        edge->label = FBISIM_NONE;
    }
    return 1;
}

static int public_next_member(void *context, uint64_t *cursor, fbisim_member *member) {
    const fbisim_model *model = context;
    if (*cursor >= model->member_count) return 0;
    *member = model->members[(*cursor)++];
    return 1;
}

static const char *public_property(void *context, const char *key) {
    return model_property(context, key);
}

/* A program built for 1.0 may copy the table, size and all, into a struct that ends before the
 * members for auxiliary vertices. So the size covers those only where they are needed. */
void model_publish(fbisim_model *model) {
    bool has_auxiliary = model->auxiliary_count > 0;
    model->public_graph = (fbisim_graph){
        .version = FBISIM_ABI_VERSION,
        .size = has_auxiliary ? sizeof(fbisim_graph) : offsetof(fbisim_graph, next_auxiliary_edge),
        .context = model,
        .count = public_count,
        .name = public_name,
        .next_edge = has_auxiliary ? public_no_edge : public_next_edge,
        .next_member = public_next_member,
        .property = public_property,
        .features = model->features,
        .next_auxiliary_edge = has_auxiliary ? public_next_auxiliary_edge : public_no_edge,
        .auxiliary_count = model->auxiliary_count,
    };
}

const fbisim_graph *fbisim_model_graph(const fbisim_model *model) {
    return &model->public_graph;
}

uint64_t fbisim_model_edge_count(const fbisim_model *model) {
    return model->edges.first[model_vertex_count(model)];
}

uint32_t fbisim_model_find(const fbisim_model *model, uint32_t list, const char *name) {
    if (list >= LIST_COUNT || !name) return FBISIM_NONE;
    size_t length = strlen(name);
    uint32_t number = names_find(&model->names[list], name, length);
    if (number != FBISIM_NONE || list != FBISIM_VERTICES) return number;
    number = names_find(&model->names[FBISIM_INDIVIDUALS], name, length);
    if (number == FBISIM_NONE) return FBISIM_NONE;
    /* Individuals are the last list, and each has exactly one member. */
    return model->members[model->member_count - model->names[FBISIM_INDIVIDUALS].count + number]
        .vertex;
}
