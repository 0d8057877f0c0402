/* The host functions that build a model. The builder checks the values; these check the calls. */
#include "plugins/call.h"

static name_list *list_of(fbisim_call *call, uint32_t list) {
    if (list >= FBISIM_SCRATCH && list < FBISIM_SCRATCH + FBISIM_SCRATCH_COUNT)
        return &call->scratch[list - FBISIM_SCRATCH];
    return call->builder && list < LIST_COUNT ? &call->builder->model->names[list] : NULL;
}

static bool may_build(fbisim_call *call, bool has_arguments) {
    if (!call->builder) call_misuse(call, "it built a model in a call that reads none");
    if (!has_arguments) call_misuse(call, "it passed NULL for a part of the model");
    return call->job->status == FBISIM_OK;
}

/* What the builder takes for a bad argument is the adapter's fault if it is reading a file. If it
 * is taking a graph from memory, the value is the host program's own. */
static fbisim_status outcome(fbisim_call *call, bool done) {
    job *job = call->job;
    if (done || job->status != FBISIM_BAD_ARGUMENT || !call->input) return job->status;
    fbisim_error cause = job->error ? *job->error : (fbisim_error){0};
    const char *place = job->place;
    job->status = FBISIM_OK;
    job->place = NULL; /* the message has it already */
    job_record_failure(job, FBISIM_BAD_ADAPTER, "%s (the adapter %s is at fault)", cause.message,
                       call->adapter->table.name);
    job->place = place;
    return job->status;
}

fbisim_status host_add_names(fbisim_call *call, uint32_t list, const fbisim_text *names,
                             size_t count, uint32_t *numbers) {
    job *job = call->job;
    name_list *own = list_of(call, list);
    bool has_arguments = count == 0 || (names && numbers);
    for (size_t item = 0; has_arguments && item < count; item++)
        has_arguments = names[item].bytes || names[item].length == 0;
    if (!own) call_misuse(call, "it added names to a list that this call does not have");
    if (!has_arguments) call_misuse(call, "it passed NULL to add_names");
    if (job->status == FBISIM_OK) names_add(job, own, names, count, numbers);
    for (size_t item = 0; job->status != FBISIM_OK && numbers && item < count; item++)
        numbers[item] = FBISIM_NONE;
    return job->status;
}

uint32_t host_find_name(fbisim_call *call, uint32_t list, const char *name, size_t length) {
    const name_list *own = list_of(call, list);
    return own && (name || length == 0) ? names_find(own, name, length) : FBISIM_NONE;
}

uint32_t host_count(fbisim_call *call, uint32_t list) {
    const name_list *own = list_of(call, list);
    return own ? own->count : 0;
}

const char *host_name(fbisim_call *call, uint32_t list, uint32_t number,
                      char buffer[FBISIM_NUMBER_BYTES]) {
    const name_list *own = list_of(call, list);
    return own && (buffer || !own->numbered) ? names_get(own, number, buffer) : NULL;
}

fbisim_status host_number_vertices(fbisim_call *call, uint32_t count) {
    if (!may_build(call, true)) return call->job->status;
    return outcome(call, builder_number_vertices(call->builder, count));
}

fbisim_status host_add_auxiliary_vertices(fbisim_call *call, uint32_t count, uint32_t *first) {
    if (first) *first = FBISIM_NONE;
    if (!may_build(call, first)) return call->job->status;
    return outcome(call, builder_add_auxiliary_vertices(call->builder, count, first));
}

fbisim_status host_rearrange_vertices(fbisim_call *call, const fbisim_text *names,
                                      const uint32_t *order) {
    if (!may_build(call, true)) return call->job->status;
    return outcome(call, builder_rearrange_vertices(call->builder, names, order));
}

fbisim_status host_add_edges(fbisim_call *call, const fbisim_edge *edges, size_t count) {
    if (!may_build(call, edges || count == 0)) return call->job->status;
    return outcome(call, builder_add_edges(call->builder, edges, count));
}

fbisim_status host_add_members(fbisim_call *call, const fbisim_member *members, size_t count) {
    if (!may_build(call, members || count == 0)) return call->job->status;
    return outcome(call, builder_add_members(call->builder, members, count));
}

fbisim_status host_set_weights(fbisim_call *call, uint32_t flags, double divisor, int32_t digits) {
    if (!may_build(call, true)) return call->job->status;
    return outcome(call, builder_set_weights(call->builder, flags, divisor, digits));
}

fbisim_status host_set_features(fbisim_call *call, uint32_t features) {
    if (!may_build(call, true)) return call->job->status;
    return outcome(call, builder_set_features(call->builder, features));
}

fbisim_status host_set_property(fbisim_call *call, const char *key, const char *value) {
    if (!may_build(call, key && value)) return call->job->status;
    return outcome(call, builder_set_property(call->builder, key, value));
}
