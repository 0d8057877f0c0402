/* Has an adapter write a model back. */
#include "core/base/memory.h"
#include "plugins/call.h"
#include "plugins/listing.h"

/* With `name` NULL, the first format that can be written. */
static const fbisim_format *find_format(const fbisim_adapter *adapter, const char *name,
                                        listing *others) {
    for (const fbisim_format *format = adapter->table.formats; format->name; format++) {
        if (!(format->flags & FBISIM_FORMAT_WRITE)) continue;
        if (!name || strcmp(format->name, name) == 0) return format;
        if (others) listing_add(others, format->name);
    }
    return NULL;
}

static bool write_as(job *job, const fbisim_model *model, const fbisim_format *format,
                     output *output) {
    const fbisim_adapter *adapter = fbisim_model_adapter(model);
    const fbisim_writer *writer =
        adapter_extension(adapter, FBISIM_WRITER_EXTENSION, sizeof *writer);
    if (!format || !writer || !writer->write)
        return JOB_FAIL(job, FBISIM_UNSUPPORTED, "the adapter %s cannot write models",
                        adapter->table.name);
    fbisim_call call = {.job = job, .adapter = adapter, .output = output};
    return call_end(&call,
                    writer->write(adapter->host, &call, &model->public_graph, format->name)) &&
           output_flush(job, output);
}

static const char *format_as_read(const fbisim_model *model) {
    const char *name = model_property(model, "write-format");
    return name ? name : model_property(model, "format");
}

const char *fbisim_model_default_format(const fbisim_model *model) {
    const fbisim_adapter *adapter = fbisim_model_adapter(model);
    const char *read = format_as_read(model);
    if (!adapter || (read && strcmp(read, "dot") == 0)) return "dot";
    const fbisim_format *format = find_format(adapter, read, NULL);
    if (!format) format = find_format(adapter, NULL, NULL);
    return format ? format->name : NULL;
}

static const fbisim_format *write_as_read(job *job, const fbisim_model *model, output *output) {
    const fbisim_adapter *adapter = fbisim_model_adapter(model);
    const fbisim_format *first = find_format(adapter, NULL, NULL);
    const char *read = format_as_read(model);
    const fbisim_format *same = find_format(adapter, read, NULL);
    if (same && same != first) {
        if (write_as(job, model, same, output)) return same;
        if (job->status != FBISIM_UNSUPPORTED || output->has_started) return NULL;
        job->status = FBISIM_OK;
        job_note(job, "writing %s: %s", first->name, job->error->message);
    } else if (first && !same) {
        job_note(job, "writing %s: the format %s is only read", first->name, read);
    }
    return write_as(job, model, first, output) ? first : NULL;
}

static const fbisim_format *write_as_named(job *job, const fbisim_model *model, const char *name,
                                           output *output) {
    const fbisim_adapter *adapter = fbisim_model_adapter(model);
    listing known = {""};
    const fbisim_format *format = find_format(adapter, name, &known);
    if (format) return write_as(job, model, format, output) ? format : NULL;
    job_record_failure(job, FBISIM_UNSUPPORTED,
                       "the adapter %s does not write the format \"%.200s\"; it writes %s",
                       adapter->table.name, name, listing_text(&known));
    return NULL;
}

fbisim_status fbisim_model_write(const fbisim_model *model, const char *format, sink_function sink,
                                 void *context, const fbisim_options *options,
                                 const fbisim_format **used, fbisim_error *error) {
    if (used) *used = NULL;
    if (!model || !sink) return report_null(error, __func__);
    if (!fbisim_model_adapter(model))
        return report_error(error, FBISIM_UNSUPPORTED,
                            "a model that no adapter made cannot be written; read it through "
                            "fbisim_model_graph");
    job job;
    fbisim_error own; /* a refusal that is overcome must not show in the caller's */
    output output = {.sink = sink, .context = context};
    if (job_begin(&job, options, &own) && job_phase(&job, "writing")) {
        const fbisim_format *written = format ? write_as_named(&job, model, format, &output)
                                              : write_as_read(&job, model, &output);
        if (used) *used = written;
    }
    memory_release(output.buffer);
    if (job.status != FBISIM_OK && error) *error = own;
    return job_end(&job);
}
