/* Turns weights into degrees, and checks what can be said only of a whole model. */
#include <stdlib.h>
#include <string.h>

#include "core/base/memory.h"
#include "core/model/builder.h"
#include "core/model/equivalence.h"

static uint32_t vertex_count(const builder *builder) {
    return model_vertex_count(builder->model) + builder->model->auxiliary_count;
}

/* An edge to an auxiliary vertex has degree 1, whatever the rules for weights. */
static bool has_weight(const builder *builder, size_t index) {
    return builder->model->auxiliary_count == 0 ||
           builder->edges.arcs[index].target < model_vertex_count(builder->model);
}

bool builder_merge(builder *builder) {
    edge_list *edges = &builder->edges;
    if (edges->first) return builder->job->status == FBISIM_OK;
    size_t given = edges->count;
    if (!builder_place_auxiliary_vertices(builder) ||
        !edge_list_group(builder->job, edges, vertex_count(builder),
                         builder->weight_flags & FBISIM_SUM_REPEATS))
        return false;
    builder->repeats = given - edges->count;
    builder->largest_weight = edges->count > 0 && !edges->weights;
    for (size_t index = 0; builder->weight_flags && edges->weights && index < edges->count; index++)
        if (edges->weights[index] > builder->largest_weight && has_weight(builder, index))
            builder->largest_weight = edges->weights[index];
    return true;
}

/* Rounds the decimal that the user wrote, with halves going up: 0.285 becomes 0.29, although the
 * double nearest to it is a little lower. A quotient of two integers is the double nearest to the
 * decimal that they spell, which makes the comparisons exact. */
static double round_degree(double degree, int32_t digits) {
    if (digits < 0) return degree;
    double scale = 1;
    while (digits-- > 0)
        scale *= 10;
    double below = (double)(uint64_t)(degree * scale);
    return (degree >= (2 * below + 1) / (2 * scale) ? below + 1 : below) / scale;
}

static bool refuse_weight(builder *builder, uint32_t source, uint32_t index) {
    char printed[FBISIM_NUMBER_BYTES];
    double weight = builder->edges.weights[index];
    fbisim_print_number(weight, printed);
    return JOB_FAIL(
        builder->job, FBISIM_BAD_INPUT, "the edge from %s to %s has the weight %s%s, which %s",
        builder_show_vertex(builder, source).text,
        builder_show_vertex(builder, builder->edges.arcs[index].target).text, printed,
        builder->weight_flags & FBISIM_SUM_REPEATS ? " in all" : "",
        weight / builder->divisor == 0
            ? "is too small to scale"
            : job_spell(builder->job,
                        "gives no degree in [0, 1]; use {--scale=max} or a larger {--scale=}")
                  .text);
}

static bool weights_to_degrees(builder *builder) {
    edge_list *edges = &builder->edges;
    bool summed = builder->weight_flags & FBISIM_SUM_REPEATS;
    bool maybe_large = builder->largest_weight > 1;
    if (builder->divisor == 1 && builder->digits < 0 && !summed && !maybe_large) return true;
    edges->capacity = edges->count;
    if (!edge_list_spell_out_weights(builder->job, edges)) return false;
    uint32_t kept = 0;
    uint32_t index = 0;
    for (uint32_t source = 0; source < vertex_count(builder); source++) {
        for (; index < edges->first[source + 1]; index++) {
            double degree =
                has_weight(builder, index) ? edges->weights[index] / builder->divisor : 1;
            if (!(degree > 0 && degree <= 1)) return refuse_weight(builder, source, index);
            edges->arcs[kept] = edges->arcs[index];
            edges->weights[kept] = round_degree(degree, builder->digits);
            kept += edges->weights[kept] > 0;
        }
        edges->first[source + 1] = kept;
    }
    builder->rounded_away += edges->count - kept;
    edges->count = kept;
    return true;
}

/* The highest degree comes first among repeats. */
static int compare_members(const void *left, const void *right) {
    const fbisim_member *one = left;
    const fbisim_member *other = right;
    if (one->list != other->list) return one->list < other->list ? -1 : 1;
    if (one->set != other->set) return one->set < other->set ? -1 : 1;
    if (one->vertex != other->vertex) return one->vertex < other->vertex ? -1 : 1;
    return (one->degree < other->degree) - (one->degree > other->degree);
}

static bool order_members(builder *builder) {
    fbisim_model *model = builder->model;
    if (!RESERVE(builder->job, model->members, builder->member_capacity, 1)) return false;
    qsort(model->members, model->member_count, sizeof *model->members, compare_members);
    size_t kept = 0;
    fbisim_member previous = {0};
    for (size_t index = 0; index < model->member_count; index++) {
        fbisim_member member = model->members[index];
        if (member.list == previous.list && member.set == previous.set &&
            member.vertex == previous.vertex)
            continue;
        previous = member;
        member.degree = round_degree(member.degree, builder->digits);
        if (member.degree > 0)
            model->members[kept++] = member;
        else
            builder->rounded_away++;
    }
    model->member_count = kept;
    return true;
}

static bool check_individuals(job *job, const fbisim_model *model) {
    const name_list *individuals = &model->names[FBISIM_INDIVIDUALS];
    size_t total = 0;
    const fbisim_member *members = model_members(model, FBISIM_INDIVIDUALS, FBISIM_NONE, &total);
    for (uint32_t number = 0; number < individuals->count; number++) {
        char buffers[2][FBISIM_NUMBER_BYTES];
        const char *name = names_get(individuals, number, buffers[0]);
        /* The members are in order, and each earlier individual had exactly one. */
        const fbisim_member *member = members + number;
        if (number >= total || member->set != number || member->degree != 1 ||
            (number + 1 < total && member[1].set == number))
            return JOB_FAIL(job, FBISIM_BAD_INPUT,
                            "the individual \"%.200s\" must stand for one element, at degree 1",
                            name);
        const char *vertex = names_get(&model->names[FBISIM_VERTICES], member->vertex, buffers[1]);
        if (strcmp(name, vertex) == 0) continue;
        uint32_t namesake = names_find(&model->names[FBISIM_VERTICES], name, strlen(name));
        if (namesake != FBISIM_NONE)
            return JOB_FAIL(job, FBISIM_BAD_INPUT,
                            "the individual \"%.200s\" stands for \"%.200s\", but another element "
                            "has its name; rename one of them",
                            name, vertex);
    }
    return true;
}

/* A formula could not say which of the two it means. */
static bool check_swapped_names(job *job, const fbisim_model *model) {
    const name_list *entries = &model->names[FBISIM_ENTRIES];
    if (!(model->features & (FBISIM_SWAPPED | FBISIM_ALTERNATE | FBISIM_MIXED))) return true;
    for (uint32_t number = 0; number < entries->count; number++) {
        char buffer[FBISIM_NUMBER_BYTES];
        const char *name = names_get(entries, number, buffer);
        if (names_find(&model->names[FBISIM_LABELS], name, strlen(name)) != FBISIM_NONE)
            return JOB_FAIL(job, FBISIM_BAD_INPUT,
                            "\"%.200s\" names both a label and an entry point, which trade roles "
                            "here; rename one of them",
                            name);
    }
    return true;
}

fbisim_model *builder_finish(builder *builder) {
    job *job = builder->job;
    fbisim_model *model = builder->model;
    if (model_vertex_count(model) == 0)
        job_record_failure(job, FBISIM_BAD_INPUT, "the model is empty: it has no vertex");
    char divisor[FBISIM_NUMBER_BYTES];
    fbisim_print_number(builder->divisor, divisor);
    bool done = builder_merge(builder) && weights_to_degrees(builder) && order_members(builder) &&
                check_individuals(job, model) && check_swapped_names(job, model) &&
                (builder->divisor == 1 || builder_set_property(builder, "divisor", divisor)) &&
                edge_list_to_graph(job, &builder->edges, vertex_count(builder),
                                   model->names[FBISIM_EDGE_LABELS].count, &model->edges) &&
                builder_merge_auxiliary_vertices(builder) &&
                (!(model->features & FBISIM_EQUIVALENCE) || equivalence_check(job, model));
    if (!done) return NULL;
    model_publish(model);
    builder->model = NULL;
    return model;
}
