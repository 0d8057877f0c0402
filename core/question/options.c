/* The public functions that set options. */
#include <string.h>

#include "core/base/memory.h"
#include "core/question/values.h"

const char *fbisim_version(void) {
    return FBISIM_VERSION;
}

fbisim_status fbisim_options_create(fbisim_options **options, fbisim_error *error) {
    if (!options) return report_null(error, __func__);
    job job;
    job_begin(&job, NULL, error);
    *options = ALLOCATE(&job, 1, fbisim_options);
    if (*options) **options = job.options; /* the block itself keeps the account alive */
    return job_end(&job);
}

void fbisim_options_free(fbisim_options *options) {
    if (!options) return;
    for (size_t index = 0; index < options->setting_count; index++)
        memory_release(options->settings[index].name);
    memory_release(options->settings);
    question_free(&options->question);
    memory_release(options);
}

void fbisim_options_set_depth(fbisim_options *options, uint32_t depth) {
    options->question.depth = depth;
}

void fbisim_options_set_logic(fbisim_options *options, uint32_t logic) {
    options->question.logic = logic;
}

void fbisim_options_set_question(fbisim_options *options, uint32_t flags) {
    options->question.flags = flags;
}

void fbisim_options_set_discount(fbisim_options *options, double factor) {
    options->question.discount = factor;
}

const fbisim_question *fbisim_options_question(const fbisim_options *options) {
    return options ? &options->question : &default_options.question;
}

fbisim_status fbisim_options_add_only(fbisim_options *options, const char *label,
                                      fbisim_error *error) {
    if (!options || !label) return report_null(error, __func__);
    return fbisim_options_ask(options, "only", label, error);
}

fbisim_status fbisim_options_add_without(fbisim_options *options, const char *label,
                                         fbisim_error *error) {
    if (!options || !label) return report_null(error, __func__);
    return fbisim_options_ask(options, "without", label, error);
}

void fbisim_options_set_spelling(fbisim_options *options, uint32_t spelling) {
    options->spelling = spelling;
}

void fbisim_options_set_threads(fbisim_options *options, uint32_t threads) {
    options->threads = threads;
}

void fbisim_options_set_max_memory(fbisim_options *options, uint64_t bytes) {
    account_set_limit(options->account, bytes);
}

void fbisim_options_on_note(fbisim_options *options, fbisim_note_function function, void *context) {
    options->note = function;
    options->note_context = context;
}

void fbisim_options_on_progress(fbisim_options *options, fbisim_progress_function function,
                                void *context) {
    options->progress = function;
    options->progress_context = context;
}

fbisim_status fbisim_options_add(fbisim_options *options, const char *name, const char *value,
                                 fbisim_error *error) {
    if (!options || !name) return report_null(error, __func__);
    job job;
    job_begin(&job, options, error);
    size_t name_size = strlen(name) + 1;
    size_t value_size = value ? strlen(value) + 1 : 0;
    char *text = ALLOCATE(&job, name_size + value_size, char);
    adapter_setting *settings =
        memory_resize(&job, options->settings, options->setting_count + 1, sizeof *settings);
    if (settings) {
        options->settings = settings;
        settings[options->setting_count++] = (adapter_setting){
            .name = memcpy(text, name, name_size),
            .value = value ? memcpy(text + name_size, value, value_size) : NULL,
        };
    } else {
        memory_release(text);
    }
    return job_end(&job);
}
