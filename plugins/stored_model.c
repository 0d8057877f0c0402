/* Stores a model with the name of its adapter, and finds that adapter again. */
#include <string.h>

#include "core/stored/model.h"
#include "plugins/adapter.h"

fbisim_status fbisim_model_save(const fbisim_model *model, stored_sink sink, void *context,
                                const fbisim_options *options, fbisim_error *error) {
    if (!model || !sink) return report_null(error, __func__);
    const fbisim_adapter *adapter = fbisim_model_adapter(model);
    job job;
    if (job_begin(&job, options, error) && job_phase(&job, "writing")) {
        stored_writer out;
        stored_begin(&out, &job, sink, context);
        stored_put_head(&out, STORED_MODEL);
        stored_put_text(&out, adapter ? adapter->table.name : "");
        stored_put_model(&out, model);
        stored_finish(&out);
    }
    return job_end(&job);
}

static fbisim_model *take_model(stored_reader *in, const fbisim_adapter *adapter) {
    job *job = in->job;
    const char *name = stored_take_text(in);
    /* Stored bytes must not choose a file to run. */
    if (!stored_expect(in, adapter || !strchr(name, '/'), "its adapter's name is a path"))
        return NULL;
    fbisim_adapter *found = !adapter && *name ? adapter_load(job, name) : NULL;
    if (found) adapter = found;
    if (adapter && strcmp(adapter->table.name, name) != 0)
        job_record_failure(job, FBISIM_BAD_ARGUMENT,
                           "the stored model was made by the adapter \"%.200s\", and not by %s",
                           name, adapter->table.name);
    model_origin origin = adapter ? adapter_origin(adapter) : (model_origin){0};
    fbisim_model *model = job->status == FBISIM_OK ? stored_take_model(in, &origin) : NULL;
    fbisim_adapter_free(found);
    return model;
}

fbisim_status fbisim_model_load(const fbisim_adapter *adapter, const void *bytes, size_t length,
                                const fbisim_options *options, fbisim_model **model,
                                fbisim_error *error) {
    if (model) *model = NULL;
    if (!bytes || !model) return report_null(error, __func__);
    job job;
    stored_reader in;
    if (job_begin(&job, options, error) && job_phase(&job, "reading") &&
        stored_open(&in, &job, STORED_MODEL, bytes, length))
        *model = take_model(&in, adapter);
    return job_end(&job);
}
