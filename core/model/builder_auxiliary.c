/* Auxiliary vertices: adds them, numbers them after the named ones, and merges equal ones. */
#include <stdlib.h>

#include "core/base/memory.h"
#include "core/graph/edge_batch.h"
#include "core/model/builder.h"

bool builder_add_auxiliary_vertices(builder *builder, uint32_t count, uint32_t *first) {
    fbisim_model *model = builder->model;
    if (count > FBISIM_MAX_VERTICES - model->auxiliary_count)
        return JOB_FAIL(builder->job, FBISIM_TOO_LARGE,
                        "more auxiliary vertices than the limit of %u", FBISIM_MAX_VERTICES);
    *first = FBISIM_AUXILIARY + model->auxiliary_count;
    model->auxiliary_count += count;
    return true;
}

bool builder_place_auxiliary_vertices(builder *builder) {
    fbisim_model *model = builder->model;
    edge_list *edges = &builder->edges;
    uint32_t named_count = model_vertex_count(model);
    if (model->auxiliary_count == 0) return true;
    uint32_t membership =
        names_add_one(builder->job, &model->names[FBISIM_EDGE_LABELS], MEMBERSHIP_LABEL);
    if (membership == FBISIM_NONE ||
        !builder_check_vertex_count(builder, named_count + model->auxiliary_count) ||
        !edge_list_spell_out_sources(builder->job, edges))
        return false;
    model->hides_last_label = membership == model->names[FBISIM_EDGE_LABELS].count - 1;
    for (size_t index = 0; index < edges->count; index++) {
        uint32_t *source = &edges->sources[index];
        arc *arc = &edges->arcs[index];
        bool is_membership = *source >= FBISIM_AUXILIARY;
        if (is_membership == (arc->target >= FBISIM_AUXILIARY))
            return JOB_FAIL(builder->job, FBISIM_BAD_INPUT,
                            "an edge leads from %s to %s, but in a model with auxiliary vertices "
                            "every edge has exactly one auxiliary end",
                            builder_show_vertex(builder, *source).text,
                            builder_show_vertex(builder, arc->target).text);
        if (is_membership) {
            *source -= FBISIM_AUXILIARY - named_count;
            arc->label = membership;
        } else {
            arc->target -= FBISIM_AUXILIARY - named_count;
            if (arc->label == membership) model->hides_last_label = false;
        }
    }
    return true;
}

static int compare_numbers(uint32_t left, uint32_t right) {
    return (left > right) - (left < right);
}

/* Orders two auxiliary vertices by their members and degrees. */
static int compare_sets(const graph *graph, uint32_t left, uint32_t right) {
    uint32_t one = graph->first[left];
    uint32_t other = graph->first[right];
    int order = compare_numbers(graph->first[left + 1] - one, graph->first[right + 1] - other);
    for (; order == 0 && one < graph->first[left + 1]; one++, other++) {
        order = compare_numbers(graph->arcs[one].target, graph->arcs[other].target);
        if (order == 0) order = compare_numbers(graph_rank(graph, one), graph_rank(graph, other));
    }
    return order;
}

static int compare_sets_then_numbers(const void *left, const void *right, void *graph) {
    uint32_t one = *(const uint32_t *)left;
    uint32_t other = *(const uint32_t *)right;
    int order = compare_sets(graph, one, other);
    return order ? order : compare_numbers(one, other);
}

/* Sets `equals[v]`, for each auxiliary vertex v that an edge leads to, to the first such vertex
 * with the same members. The others keep 0. Returns how many distinct ones there are. */
static uint32_t find_equal_sets(graph *graph, uint32_t named_count, uint32_t *equals,
                                uint32_t *sorted) {
    uint32_t used = 0;
    for (uint32_t index = 0; index < graph->first[named_count]; index++) {
        uint32_t set = graph->arcs[index].target;
        if (!equals[set]) sorted[used++] = equals[set] = set;
    }
    qsort_r(sorted, used, sizeof *sorted, compare_sets_then_numbers, graph);
    uint32_t distinct = used;
    for (uint32_t index = 1; index < used; index++) {
        if (compare_sets(graph, sorted[index - 1], sorted[index]) != 0) continue;
        equals[sorted[index]] = equals[sorted[index - 1]];
        distinct--;
    }
    return distinct;
}

/* Makes the graph again, with only the first of each group of equal sets. */
static bool keep_distinct_sets(builder *builder, const uint32_t *equals, uint32_t *numbers) {
    fbisim_model *model = builder->model;
    graph *edges = &model->edges;
    uint32_t named_count = model_vertex_count(model);
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < edges->vertex_count; vertex++)
        numbers[vertex] = vertex < named_count || equals[vertex] == vertex ? count++ : FBISIM_NONE;
    edge_batch batch = {.job = builder->job, .list = &builder->edges};
    for (uint32_t vertex = 0; vertex < edges->vertex_count; vertex++) {
        if (numbers[vertex] == FBISIM_NONE) continue;
        for (uint32_t index = edges->first[vertex]; index < edges->first[vertex + 1]; index++) {
            arc arc = edges->arcs[index];
            uint32_t target = vertex < named_count ? numbers[equals[arc.target]] : arc.target;
            edge_batch_add(&batch, (fbisim_edge){numbers[vertex], arc.label, target,
                                                 graph_degree(edges, index)});
        }
    }
    uint32_t given = edges->first[named_count];
    uint32_t label_count = edges->label_count;
    graph_free(edges);
    model->auxiliary_count = count - named_count;
    if (!edge_batch_flush(&batch) ||
        !edge_list_to_graph(builder->job, &builder->edges, count, label_count, edges))
        return false;
    builder->repeats += given - edges->first[named_count];
    return true;
}

bool builder_merge_auxiliary_vertices(builder *builder) {
    fbisim_model *model = builder->model;
    if (model->auxiliary_count == 0) return true;
    uint32_t *equals = ALLOCATE(builder->job, model->edges.vertex_count, uint32_t);
    uint32_t *scratch = ALLOCATE(builder->job, model->edges.vertex_count, uint32_t);
    bool done = equals && scratch &&
                (find_equal_sets(&model->edges, model_vertex_count(model), equals, scratch) ==
                     model->auxiliary_count ||
                 keep_distinct_sets(builder, equals, scratch));
    memory_release(equals);
    memory_release(scratch);
    return done;
}
