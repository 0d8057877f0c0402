/* The body of a stored model:
 *
 *     text      the adapter's name, or "" for none
 *     u32       the features
 *     5 lists   of names: u32 count, u32 1 if they are the numbers from 0, and else 0 and the texts
 *     u32       the number of auxiliary vertices
 *     u64       the number of edges, and for each u32 source, label and target, and its degree
 *     u64       the number of members, and for each u32 list, set and vertex, and its degree
 *     u32       the number of properties, and for each a key and a value as texts
 *
 * That is what the model's fbisim_graph shows, so the layout does not hang on how a model is held.
 * It comes back through the builder, which checks it as it does any other model. */
#include "core/stored/model.h"

#include <string.h>

#include "core/model/builder.h"

enum { RECORD_BYTES = 20, BATCH = 256, PROGRESS_INTERVAL = 1 << 16 };

static void put_names(stored_writer *out, const fbisim_model *model, uint32_t list) {
    const name_list *names = &model->names[list];
    uint32_t count = model->public_graph.count(model->public_graph.context, list);
    stored_put_u32(out, count);
    stored_put_u32(out, names->numbered);
    char buffer[FBISIM_NUMBER_BYTES];
    for (uint32_t number = 0; !names->numbered && number < count; number++)
        stored_put_text(out, names_get(names, number, buffer));
}

static void put_record(stored_writer *out, const uint32_t numbers[3], double degree) {
    stored_put_items(out, numbers, 3, sizeof *numbers);
    stored_put_degree(out, degree);
}

static uint32_t public_vertex(const fbisim_model *model, uint32_t vertex) {
    uint32_t named_count = model_vertex_count(model);
    return vertex < named_count ? vertex : FBISIM_AUXILIARY + (vertex - named_count);
}

static void put_edges(stored_writer *out, const fbisim_model *model) {
    const graph *edges = &model->edges;
    stored_put_u32(out, model->auxiliary_count);
    stored_put_u64(out, edges->arc_count);
    for (uint32_t vertex = 0; vertex < edges->vertex_count && !out->job->status; vertex++) {
        uint32_t source = public_vertex(model, vertex);
        for (uint32_t index = edges->first[vertex]; index < edges->first[vertex + 1]; index++) {
            arc own = edges->arcs[index];
            uint32_t label = source < FBISIM_AUXILIARY ? own.label : FBISIM_NONE;
            put_record(out, (uint32_t[]){source, label, public_vertex(model, own.target)},
                       graph_degree(edges, index));
        }
    }
}

static void put_contents(stored_writer *out, const fbisim_model *model) {
    stored_put_u32(out, model->features);
    for (uint32_t list = 0; list < LIST_COUNT; list++)
        put_names(out, model, list);
    put_edges(out, model);
    stored_put_u64(out, model->member_count);
    for (size_t index = 0; index < model->member_count; index++) {
        const fbisim_member *member = &model->members[index];
        put_record(out, (uint32_t[]){member->list, member->set, member->vertex}, member->degree);
    }
}

void stored_put_model(stored_writer *out, const fbisim_model *model) {
    const property_list *properties = &model->properties;
    char buffer[FBISIM_NUMBER_BYTES];
    put_contents(out, model);
    stored_put_u32(out, properties->keys.count);
    for (uint32_t number = 0; number < properties->keys.count; number++) {
        stored_put_text(out, names_get(&properties->keys, number, buffer));
        stored_put_text(out, properties->values[number]);
    }
}

uint64_t model_fingerprint(job *job, const fbisim_model *model) {
    if (!model) return 0;
    stored_writer out;
    if (stored_begin(&out, job, NULL, NULL)) put_contents(&out, model);
    return stored_finish(&out);
}

static bool goes_on(stored_reader *in, uint64_t taken) {
    return in->job->status == FBISIM_OK &&
           ((taken + BATCH) % PROGRESS_INTERVAL != 0 || job_progress(in->job, -1));
}

static bool take_names(stored_reader *in, builder *builder, uint32_t list) {
    uint32_t count = stored_take_u32(in);
    if (stored_take_u32(in))
        return stored_expect(in, list == FBISIM_VERTICES, "only vertices can be numbered") &&
               builder_number_vertices(builder, count);
    name_list *names = &builder->model->names[list];
    for (uint32_t start = 0; start < count; start = names->count) {
        fbisim_text texts[BATCH];
        uint32_t numbers[BATCH];
        uint32_t size = count - start < BATCH ? count - start : BATCH;
        for (uint32_t index = 0; index < size; index++) {
            const char *text = stored_take_text(in);
            texts[index] = (fbisim_text){text, strlen(text)};
        }
        if (!goes_on(in, start) || !names_add(in->job, names, texts, size, numbers) ||
            !stored_expect(in, names->count == start + size, "a name stands twice in a list"))
            return false;
    }
    return true;
}

static bool take_edges(stored_reader *in, builder *builder) {
    uint32_t first = 0;
    if (!builder_add_auxiliary_vertices(builder, stored_take_u32(in), &first)) return false;
    uint64_t count = stored_take_u64(in);
    if (!stored_holds(in, count, RECORD_BYTES)) return false;
    for (uint64_t start = 0; start < count; start += BATCH) {
        fbisim_edge edges[BATCH];
        size_t size = count - start < BATCH ? count - start : BATCH;
        for (size_t index = 0; index < size; index++) {
            uint32_t numbers[3] = {0};
            stored_take_into(in, numbers, 3, sizeof *numbers);
            edges[index] =
                (fbisim_edge){numbers[0], numbers[1], numbers[2], stored_take_degree(in)};
        }
        if (!goes_on(in, start) || !builder_add_edges(builder, edges, size)) return false;
    }
    return true;
}

static bool take_members(stored_reader *in, builder *builder) {
    uint64_t count = stored_take_u64(in);
    if (!stored_holds(in, count, RECORD_BYTES)) return false;
    for (uint64_t index = 0; index < count; index++) {
        uint32_t numbers[3] = {0};
        stored_take_into(in, numbers, 3, sizeof *numbers);
        fbisim_member member = {numbers[0], numbers[1], numbers[2], stored_take_degree(in)};
        if (!goes_on(in, index) || !builder_add_members(builder, &member, 1)) return false;
    }
    return true;
}

static bool take_properties(stored_reader *in, builder *builder) {
    for (uint32_t left = stored_take_u32(in); left > 0; left--) {
        const char *key = stored_take_text(in);
        const char *value = stored_take_text(in);
        if (in->job->status != FBISIM_OK || !builder_set_property(builder, key, value))
            return false;
    }
    return true;
}

fbisim_model *stored_take_model(stored_reader *in, const model_origin *origin) {
    builder builder;
    bool going =
        builder_begin(&builder, in->job) && builder_set_features(&builder, stored_take_u32(in));
    if (going) builder_set_origin(&builder, origin);
    for (uint32_t list = 0; going && list < LIST_COUNT; list++)
        going = take_names(in, &builder, list);
    going = going && take_edges(in, &builder) && take_members(in, &builder) &&
            take_properties(in, &builder) && stored_close(in) && job_phase(in->job, "indexing");
    fbisim_model *model = going ? builder_finish(&builder) : NULL;
    builder_free(&builder);
    return model;
}
