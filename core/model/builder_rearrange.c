/* Renames and reorders the vertices of a model that is being built. */
#include <string.h>

#include "core/base/memory.h"
#include "core/model/builder.h"

enum { STEPS_PER_REPORT = 1 << 16 };

/* `numbers` gets each old vertex's new number, plus one until the caller takes that off. */
static bool list_anew(builder *builder, const fbisim_text *names, const uint32_t *order,
                      uint32_t *numbers, name_list *result) {
    const name_list *vertices = &builder->model->names[FBISIM_VERTICES];
    for (uint32_t index = 0; index < vertices->count; index++) {
        if (index % STEPS_PER_REPORT == STEPS_PER_REPORT - 1 && !job_progress(builder->job, -1))
            return false;
        uint32_t old = order ? order[index] : index;
        if (old >= vertices->count || numbers[old])
            return JOB_FAIL(builder->job, FBISIM_BAD_ARGUMENT,
                            "a new order of the vertices must list each of them once");
        numbers[old] = index + 1;
        char buffer[FBISIM_NUMBER_BYTES];
        const char *kept = names_get(vertices, old, buffer);
        fbisim_text name = names ? names[old] : (fbisim_text){kept, strlen(kept)};
        uint32_t number = 0;
        if (!names_add(builder->job, result, &name, 1, &number)) return false;
        if (number != index)
            return JOB_FAIL(builder->job, FBISIM_BAD_ARGUMENT, "two vertices are named \"%.200s\"",
                            names_get(result, number, buffer));
    }
    return true;
}

static void renumber_end(const uint32_t *numbers, uint32_t *vertex) {
    if (*vertex < FBISIM_AUXILIARY) *vertex = numbers[*vertex] - 1;
}

static void renumber(builder *builder, const uint32_t *numbers) {
    edge_list *edges = &builder->edges;
    for (size_t index = 0; index < edges->count; index++) {
        renumber_end(numbers, &edges->sources[index]);
        renumber_end(numbers, &edges->arcs[index].target);
    }
    fbisim_member *members = builder->model->members;
    for (size_t index = 0; index < builder->model->member_count; index++)
        members[index].vertex = numbers[members[index].vertex] - 1;
}

bool builder_rearrange_vertices(builder *builder, const fbisim_text *names, const uint32_t *order) {
    name_list *vertices = &builder->model->names[FBISIM_VERTICES];
    name_list rearranged = {0};
    uint32_t *numbers = ALLOCATE(builder->job, vertices->count, uint32_t);
    bool done = numbers && list_anew(builder, names, order, numbers, &rearranged) &&
                (!order || edge_list_spell_out_sources(builder->job, &builder->edges));
    if (done && order) renumber(builder, numbers);
    names_free(done ? vertices : &rearranged);
    if (done) *vertices = rearranged;
    memory_release(numbers);
    return done;
}
