/* fbisim_adapter_check: the list of rules, and the order in which they are tried. */
#include "plugins/check/check.h"

#include <stdarg.h>
#include <stdio.h>

#include "core/base/memory.h"
#include "plugins/source.h"

enum { MAX_SAMPLE_MIB = 64, READ_BYTES = 1 << 16 };

typedef void report_function(void *context, const char *rule, const char *fault);

static const struct rule {
    const char *text;
    void (*try_it)(check *check);
    bool vital; /* if it is broken, going on would be unsafe or would tell nothing */
} rules[] = {
    {"exports only fbisim_adapter_entry", check_exports},
    {"does not exit, print, change the process or link to the host", check_imports, true},
    {"describes itself", check_description},
    {"lists its formats and options properly", check_formats_and_options},
    {"offers whole extensions, and NULL for unknown ones", check_extensions, true},
    {"reads the sample", check_reading, true},
    {"builds the same model every time", check_repeating},
    {"releases all its memory", check_releasing},
    {"survives any failed allocation", check_failed_allocations},
    {"survives input that is cut short", check_truncated_input},
    {"works with a host that has no extensions", check_bare_host},
    {"probes files without taking those of others", check_probing},
    {"takes the same model from memory", check_taking},
    {"writes models that read back", check_writing},
    {"keeps no mutable global state", check_global_state},
};

void check_fault(check *check, const char *format, ...) {
    if (check->fault[0]) return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(check->fault, sizeof check->fault, format, arguments);
    va_end(arguments);
}

/* Returns the bytes of the file, for the caller to release, or NULL. */
static char *load_sample(job *job, const char *path, size_t *length) {
    source file = {0};
    char *bytes = NULL;
    size_t capacity = 0;
    bool going = source_open(job, &(fbisim_input){.name = path}, &file);
    for (size_t got = READ_BYTES; going && got == READ_BYTES;) {
        going = RESERVE(job, bytes, capacity, *length + READ_BYTES) &&
                source_read(job, &file, bytes + *length, READ_BYTES, &got);
        *length += got;
        if (*length > (size_t)MAX_SAMPLE_MIB << 20)
            going =
                JOB_FAIL(job, FBISIM_TOO_LARGE, "a sample must be at most %d MiB", MAX_SAMPLE_MIB);
    }
    source_close(&file);
    job->place = NULL;
    if (going) return bytes;
    memory_release(bytes);
    return NULL;
}

/* Each rule is a phase, so that a host can tell during which one an adapter crashed. */
static void try_rules(check *check, report_function *report, void *context) {
    check->table = fbisim_adapter_describe(check->adapter);
    check->data_hash = check_hash_data(check);
    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++) {
        check->fault[0] = '\0';
        check->skipped = false;
        if (job_phase(check->job, rules[i].text)) rules[i].try_it(check);
        if (check->job->status != FBISIM_OK) return;
        if (!check->skipped) report(context, rules[i].text, check->fault[0] ? check->fault : NULL);
        if (check->fault[0] && rules[i].vital) return;
    }
}

static void load_and_try(check *check, const char *name, report_function *report, void *context) {
    fbisim_error error;
    fbisim_status status = fbisim_adapter_load(name, &check->adapter, &error);
    if (status != FBISIM_OK && status != FBISIM_BAD_ADAPTER) {
        job_record_failure(check->job, status, "%s", error.message);
        return;
    }
    report(context, "loads, with a table of this ABI version", status ? error.message : NULL);
    if (status == FBISIM_OK) try_rules(check, report, context);
    fbisim_model_free(check->model);
    fbisim_adapter_free(check->adapter);
}

fbisim_status fbisim_adapter_check(const char *name, const char *sample,
                                   const fbisim_options *options, report_function *report,
                                   void *context, fbisim_error *error) {
    if (!name || !sample || !report) return report_null(error, __func__);
    job job;
    size_t length = 0;
    char *bytes = job_begin(&job, options, error) ? load_sample(&job, sample, &length) : NULL;
    check check = {.job = &job, .sample = {sample, bytes, length}};
    if (bytes) load_and_try(&check, name, report, context);
    memory_release(bytes);
    return job_end(&job);
}
