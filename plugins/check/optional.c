/* The rules about the extensions that an adapter may offer. Each is skipped if it does not. */
#include <stdio.h>
#include <string.h>

#include "core/base/memory.h"
#include "plugins/call.h"
#include "plugins/check/trials.h"

static bool offers(check *check, const char *extension) {
    check->skipped = !check_extension(check, extension);
    return !check->skipped;
}

static uint32_t probe(check *check, trial *trial, const fbisim_input *input) {
    const fbisim_probe *prober = check_extension(check, FBISIM_PROBE_EXTENSION);
    uint32_t claim = FBISIM_CLAIM_NONE;
    trial_begin(check->job, check->adapter, trial);
    job job;
    source bytes = {0};
    if (job_begin(&job, &trial->options, &trial->error) && source_open(&job, input, &bytes)) {
        fbisim_call call = {.job = &job, .adapter = check->adapter, .input = &bytes};
        fbisim_request request = {FBISIM_ABI_VERSION, sizeof request, input->name, 0, 1};
        call_end(&call, prober->probe(&trial->host, &call, &request, &claim));
    }
    source_close(&bytes);
    job_end(&job);
    trial_end(check->job, check->adapter, trial);
    return claim;
}

static void probe_and_drop(check *check, trial *trial, const void *input) {
    probe(check, trial, input);
}

void check_probing(check *check) {
    if (!offers(check, FBISIM_PROBE_EXTENSION)) return;
    trial on_sample = {0}, on_nothing = {0};
    uint32_t claim = probe(check, &on_sample, &check->sample);
    trial_judge(check, &on_sample, "while probing");
    if (on_sample.error.status) check_fault(check, "probing failed: %s", on_sample.error.message);
    if (claim > FBISIM_CLAIM_CERTAIN) check_fault(check, "%u is no FBISIM_CLAIM_ value", claim);
    if (probe(check, &on_nothing, &(fbisim_input){"empty", "", 0}) == FBISIM_CLAIM_CERTAIN)
        check_fault(check, "it is certain of an empty file, so it would take those of others");
    trial_judge(check, &on_nothing, "while probing an empty file");
    trial_fail_allocations(check, probe_and_drop, &check->sample, "while probing");
}

static fbisim_model *take(check *check, trial *trial) {
    fbisim_model *model = NULL;
    trial_begin(check->job, check->adapter, trial);
    fbisim_model_from_graph(check->adapter, fbisim_model_graph(check->model), &trial->options,
                            &model, &trial->error);
    trial_end(check->job, check->adapter, trial);
    return model;
}

static void take_and_drop(check *check, trial *trial, const void *unused) {
    (void)unused;
    fbisim_model_free(take(check, trial));
}

void check_taking(check *check) {
    if (!offers(check, FBISIM_MEMORY_EXTENSION)) return;
    /* An option that scales weights, say, has done its work already. Another may be needed. */
    trial attempt = {.without_settings = true};
    fbisim_model *model = take(check, &attempt);
    if (!model && check->job->options.setting_count) {
        attempt = (trial){0};
        model = take(check, &attempt);
    }
    trial_judge(check, &attempt, "while taking the sample's model");
    const char *difference = model ? models_differ_in(check->model, model) : NULL;
    if (!model) check_fault(check, "it refused the sample's model: %s", attempt.error.message);
    if (difference) check_fault(check, "it made other %s of the sample's model", difference);
    fbisim_model_free(model);
    trial_fail_allocations(check, take_and_drop, NULL, "while taking a model");
}

typedef struct document {
    job *job;
    char *bytes;
    size_t length, capacity;
} document;

static int append(void *context, const void *bytes, size_t length) {
    document *text = context;
    if (!RESERVE(text->job, text->bytes, text->capacity, text->length + length + 1)) return 1;
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    return 0;
}

/* The caller releases the bytes. */
static document write_sample(check *check, trial *trial, const fbisim_format *format) {
    document text = {.job = check->job};
    trial_begin(check->job, check->adapter, trial);
    fbisim_model_write(check->model, format->name, append, &text, &trial->options, NULL,
                       &trial->error);
    trial_end(check->job, check->adapter, trial);
    return text;
}

static void write_and_drop(check *check, trial *trial, const void *format) {
    memory_release(write_sample(check, trial, format).bytes);
}

static void read_back(check *check, const fbisim_format *format, const document *text) {
    const char *extensions = format->extensions ? format->extensions : "";
    char name[64];
    snprintf(name, sizeof name, "written.%.*s", (int)strcspn(extensions, " "), extensions);
    fbisim_input input = {name, text->bytes ? text->bytes : "", text->length};
    /* The user's options describe the sample, and seldom what was written. */
    trial attempt = {.without_settings = true};
    fbisim_model *model = trial_read(check, &attempt, &input);
    if (!model && check->job->options.setting_count) model = trial_read(check, &(trial){0}, &input);
    if (!model)
        check_fault(check, "it cannot read the %s that it wrote: %s", format->name,
                    attempt.error.message);
    bool keeps_names = !(format->flags & FBISIM_FORMAT_NUMBERED);
    const char *difference =
        model ? written_model_differs_in(check->job, check->model, model, keeps_names) : NULL;
    if (difference)
        check_fault(check, "the %s that it wrote reads back as another model, with other %s",
                    format->name, difference);
    fbisim_model_free(model);
}

static void try_format(check *check, const fbisim_format *format) {
    char occasion[80];
    snprintf(occasion, sizeof occasion, "while writing %s", format->name);
    trial plain = {0}, blocked = {.failing_output = true};
    document text = write_sample(check, &plain, format);
    trial_judge(check, &plain, occasion);
    if (plain.error.status == FBISIM_UNSUPPORTED && plain.bytes_written)
        check_fault(check, "%s, it refused the model after writing some of it", occasion);
    if (plain.error.status != FBISIM_OK && plain.error.status != FBISIM_UNSUPPORTED)
        check_fault(check, "%s, it failed: %s", occasion, plain.error.message);
    if (plain.error.status == FBISIM_OK && format->flags & FBISIM_FORMAT_READ)
        read_back(check, format, &text);
    memory_release(text.bytes);
    trial_fail_allocations(check, write_and_drop, format, occasion);
    write_and_drop(check, &blocked, format);
    snprintf(occasion, sizeof occasion, "when the output failed while writing %s", format->name);
    trial_judge(check, &blocked, occasion);
}

void check_writing(check *check) {
    if (!offers(check, FBISIM_WRITER_EXTENSION)) return;
    for (const fbisim_format *format = check->table->formats; format->name; format++)
        if (format->flags & FBISIM_FORMAT_WRITE && check_goes_on(check)) try_format(check, format);
}
