/* Has an adapter reduce a knowledge base and keep its axioms. */
#include "core/base/memory.h"
#include "plugins/call.h"
#include "plugins/detect.h"

typedef struct kept_base {
    fbisim_kept shown; /* first, so that its address is the block's */
    fbisim_findings findings;
    fbisim_model *model;
    uint32_t *stand_ins;
} kept_base;

typedef struct keeping_call {
    fbisim_call call; /* first, so that find_stand_ins can get from it to the rest */
    const fbisim_options *options;
    kept_base *result;
} keeping_call;

static fbisim_status find_stand_ins(fbisim_call *call, const fbisim_scope *scope,
                                    uint32_t *stand_ins, fbisim_partings *partings) {
    const keeping_call *own = (const keeping_call *)call;
    job *job = call->job;
    kept_base *result = own->result;
    if (!call->builder || !stand_ins)
        return call_misuse(call, "it asked for stand-ins twice, or with no room for them");
    builder *builder = call->builder;
    call->builder = NULL;
    if (job->status != FBISIM_OK || !job_phase(job, "indexing")) return job->status;
    result->model = builder_finish(builder);
    uint32_t count = result->model ? model_vertex_count(result->model) : 0;
    result->stand_ins = ALLOCATE(job, count, uint32_t);
    if (!result->stand_ins) return job->status;
    fbisim_error error;
    if (fbisim_find_stand_ins(result->model, scope, own->options, result->stand_ins, partings,
                              &error) != FBISIM_OK) {
        job_record_failure(job, error.status, "%s", error.message);
        return job->status;
    }
    result->shown.individuals_before = count;
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        stand_ins[vertex] = result->stand_ins[vertex];
        result->shown.individuals_after += stand_ins[vertex] == vertex;
    }
    job_phase(job, "writing");
    return job->status;
}

static bool reduce(keeping_call *own, const fbisim_keeping *keeping) {
    fbisim_call *call = &own->call;
    job *job = call->job;
    const fbisim_adapter *adapter = call->adapter;
    const fbisim_axioms *axioms =
        adapter_extension(adapter, FBISIM_AXIOMS_EXTENSION, sizeof *axioms);
    if (!axioms || !axioms->reduce)
        return JOB_FAIL(job, FBISIM_UNSUPPORTED,
                        "{--keep-axioms} is for ontologies and knowledge bases, and the adapter %s "
                        "reads no axioms",
                        adapter->table.name);
    job->place = NULL;
    if (!adapter_check_options(job, adapter) || !builder_begin(call->builder, job)) return false;
    model_origin origin = adapter_origin(adapter);
    builder_set_origin(call->builder, &origin);
    job->place = call->input->name;
    fbisim_request request = {FBISIM_ABI_VERSION, sizeof request, call->input->name, 0, 1};
    fbisim_findings *findings = &own->result->findings;
    fbisim_status status =
        axioms->reduce(adapter->host, call, &request, keeping, find_stand_ins, findings);
    findings->format[sizeof findings->format - 1] = '\0';
    findings->not_horn[sizeof findings->not_horn - 1] = '\0';
    findings->kept_apart[sizeof findings->kept_apart - 1] = '\0';
    return call_end(call, status) && output_flush(job, call->output);
}

static bool has_every_path(const fbisim_keeping *keeping) {
    for (size_t i = 0; i < keeping->axiom_file_count; i++)
        if (!keeping->axiom_files || !keeping->axiom_files[i]) return false;
    return true;
}

fbisim_status fbisim_reduce_keeping_axioms(const fbisim_adapter *adapter, const fbisim_input *input,
                                           const fbisim_keeping *keeping, sink_function sink,
                                           void *context, const fbisim_options *options,
                                           fbisim_kept **kept, fbisim_error *error) {
    static const fbisim_keeping plain = {.version = FBISIM_ABI_VERSION, .size = sizeof plain};
    if (kept) *kept = NULL;
    if (!keeping) keeping = &plain;
    if (!FBISIM_HAS(fbisim_keeping, keeping, output_name))
        return report_error(error, FBISIM_BAD_ARGUMENT, "set `size` to sizeof(fbisim_keeping)");
    if (!input || !input->name || !sink || !kept || !has_every_path(keeping))
        return report_null(error, __func__);
    job job;
    source source = {0};
    builder builder = {0};
    output output = {.sink = sink, .context = context};
    fbisim_adapter *detected = NULL;
    bool going = job_begin(&job, options, error) && source_open(&job, input, &source) &&
                 job_phase(&job, "reading");
    if (going && !adapter) adapter = detected = detect_adapter(&job, &source, 1);
    kept_base *result = going && adapter ? ALLOCATE(&job, 1, kept_base) : NULL;
    keeping_call own = {
        {.job = &job, .adapter = adapter, .builder = &builder, .input = &source, .output = &output},
        options,
        result};
    if (result && reduce(&own, keeping)) {
        result->shown.version = FBISIM_ABI_VERSION;
        result->shown.size = sizeof result->shown;
        result->shown.individuals = result->model;
        result->shown.stand_ins = result->stand_ins;
        result->shown.findings = &result->findings;
        *kept = &result->shown;
    } else {
        fbisim_kept_free((fbisim_kept *)result);
    }
    memory_release(output.buffer);
    builder_free(&builder);
    fbisim_adapter_free(detected);
    source_close(&source);
    return job_end(&job);
}

void fbisim_kept_free(fbisim_kept *kept) {
    kept_base *whole = (kept_base *)kept;
    if (!whole) return;
    fbisim_model_free(whole->model);
    memory_release(whole->stand_ins);
    memory_release(whole);
}
