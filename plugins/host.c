/* The table that adapters are handed, with its messages, memory, input, output and threads. */
#include <stdio.h>
#include <string.h>

#include "core/base/memory.h"
#include "core/base/option_names.h"
#include "core/base/parallel.h"
#include "plugins/call.h"

enum { OUTPUT_BUFFER_BYTES = 1 << 16 };

fbisim_status call_misuse(fbisim_call *call, const char *rule) {
    job_record_failure(call->job, FBISIM_BAD_ADAPTER, "the adapter %s is at fault: %s",
                       call->adapter->table.name, rule);
    return call->job->status;
}

static void close_other_input(fbisim_call *call) {
    if (!call->other_input.name) return;
    call->job->place = call->input->name;
    memory_release((char *)call->other_input.name);
    source_close(&call->other_input);
}

bool call_end(fbisim_call *call, fbisim_status status) {
    if (status != FBISIM_OK) call_misuse(call, "it failed without a message");
    close_other_input(call);
    call->job->line = 0;
    for (size_t index = 0; index < FBISIM_SCRATCH_COUNT; index++)
        names_free(&call->scratch[index]);
    return call->job->status == FBISIM_OK;
}

static int host_spell(fbisim_call *call, const char *marked, char *buffer, size_t capacity) {
    call->spells = true;
    if (marked && buffer && capacity > 0)
        return spell_marks(call->job->options.spelling, marked, buffer, capacity);
    call_misuse(call, "it passed NULL or no room to spell");
    return 0;
}

static bool names_flag(const char *message, const char *name) {
    size_t length = strlen(name);
    for (const char *dashes = message; (dashes = strstr(dashes, "--")); dashes++)
        if (strncmp(dashes + 2, name, length) == 0 &&
            strspn(dashes + 2 + length, "abcdefghijklmnopqrstuvwxyz-") == 0)
            return true;
    return false;
}

/* An adapter that does not spell writes flags, which cannot be told from a user's text. So its
 * message stays as it is, and this follows it: " (--scale is `scale` here)". */
static spelt_text explain_flags(const fbisim_call *call, const char *message) {
    spelt_text key = {""};
    if (call->spells || call->job->options.spelling == FBISIM_SPELL_FLAGS) return key;
    for (const fbisim_option *option = call->adapter->table.options; option && option->name;
         option++) {
        size_t used = strlen(key.text);
        if (names_flag(message, option->name) &&
            snprintf(key.text + used, sizeof key.text - used, " (--%s is %s here)", option->name,
                     job_option(call->job, option->name, option->value ? "" : NULL).text) >=
                (int)(sizeof key.text - used))
            key.text[used] = '\0';
    }
    return key;
}

static fbisim_status host_fail(fbisim_call *call, fbisim_status status, uint64_t line,
                               const char *message) {
    call->job->line = line;
    if (status == FBISIM_OK || !message || !*message)
        return call_misuse(call, "it called fail without a failing status and a message");
    job_record_failure(call->job, status, "%s%s", message, explain_flags(call, message).text);
    return call->job->status;
}

static void host_note(fbisim_call *call, uint64_t line, const char *message) {
    uint64_t cited = call->job->line;
    call->job->line = line;
    if (message && !call->is_silent)
        job_note(call->job, "%s%s", message, explain_flags(call, message).text);
    call->job->line = cited;
}

static void host_set_line(fbisim_call *call, uint64_t line) {
    call->job->line = line;
}

static const char *host_option(fbisim_call *call, const char *name, uint32_t repeat) {
    const fbisim_options *options = &call->job->options;
    for (size_t index = 0; name && index < options->setting_count; index++) {
        const adapter_setting *setting = &options->settings[index];
        if (strcmp(setting->name, name) == 0 && repeat-- == 0)
            return setting->value ? setting->value : "";
    }
    return NULL;
}

static void *host_resize(fbisim_call *call, void *block, size_t bytes) {
    return memory_resize(call->job, block, bytes, 1);
}

static void host_release(fbisim_call *call, void *block) {
    (void)call;
    memory_release(block);
}

static fbisim_status host_read(fbisim_call *call, void *buffer, size_t capacity, size_t *got) {
    if (got) *got = 0;
    if (!call->input) return call_misuse(call, "it called read where there is no input");
    if (!got || (!buffer && capacity > 0)) return call_misuse(call, "it passed NULL to read");
    const source *own = call->input;
    double done = own->size >= own->position && own->size > 0
                      ? (double)own->position / (double)own->size
                      : -1;
    if (job_progress(call->job, done))
        source_read(call->job, call->other_input.name ? &call->other_input : call->input, buffer,
                    capacity, got);
    return call->job->status;
}

static fbisim_status host_open(fbisim_call *call, const char *path) {
    job *job = call->job;
    if (!call->input) return call_misuse(call, "it called open where there is no input");
    if (job->status != FBISIM_OK) return job->status;
    close_other_input(call);
    job->line = 0;
    char *name = path ? ALLOCATE(job, strlen(path) + 1, char) : NULL;
    if (!name) return job->status;
    fbisim_input input = {.name = memcpy(name, path, strlen(path) + 1)};
    source_open(job, &input, &call->other_input);
    job->place = call->other_input.name = name;
    return job->status;
}

bool output_flush(job *job, output *output) {
    size_t length = output->buffered;
    output->buffered = 0;
    return job_progress(job, -1) &&
           (length == 0 || output->sink(output->context, output->buffer, length) == 0 ||
            JOB_FAIL(job, FBISIM_IO_ERROR, "the model could not be written out"));
}

static fbisim_status host_write(fbisim_call *call, const void *bytes, size_t length) {
    output *output = call->output;
    if (!output) return call_misuse(call, "it called write where there is no output");
    if (!bytes && length > 0) return call_misuse(call, "it passed NULL to write");
    if (!output->buffer) output->buffer = ALLOCATE(call->job, OUTPUT_BUFFER_BYTES, char);
    for (size_t done = 0; done < length && output->buffer && call->job->status == FBISIM_OK;) {
        size_t room = OUTPUT_BUFFER_BYTES - output->buffered;
        size_t part = length - done < room ? length - done : room;
        memcpy(output->buffer + output->buffered, (const char *)bytes + done, part);
        output->buffered += part;
        output->has_started = true;
        done += part;
        if (part == room) output_flush(call->job, output);
    }
    return call->job->status;
}

static uint32_t host_thread_count(fbisim_call *call) {
    return call->job->options.threads;
}

static void host_run_tasks(fbisim_call *call, uint32_t count, task_function task, void *context) {
    if (!task) {
        call_misuse(call, "it passed NULL as a task");
        return;
    }
    if (call->builder) edge_list_look_ahead(call->job, &call->builder->edges);
    parallel_run(call->job, call->job->options.threads, count, task, context);
}

static const void *host_extension(const char *name) {
    static const fbisim_tasks tasks = {FBISIM_ABI_VERSION, sizeof tasks, host_thread_count,
                                       host_run_tasks};
    static const fbisim_spelling spelling = {FBISIM_ABI_VERSION, sizeof spelling, host_spell};
    if (name && strcmp(name, FBISIM_SPELLING_EXTENSION) == 0) return &spelling;
    return name && strcmp(name, FBISIM_TASKS_EXTENSION) == 0 ? &tasks : NULL;
}

const fbisim_host host_table = {
    .version = FBISIM_ABI_VERSION,
    .size = sizeof(fbisim_host),
    .extension = host_extension,
    .fail = host_fail,
    .note = host_note,
    .set_line = host_set_line,
    .option = host_option,
    .resize = host_resize,
    .release = host_release,
    .read = host_read,
    .open = host_open,
    .write = host_write,
    .parse_number = fbisim_parse_number,
    .print_number = fbisim_print_number,
    .add_names = host_add_names,
    .find_name = host_find_name,
    .count = host_count,
    .name = host_name,
    .number_vertices = host_number_vertices,
    .rearrange_vertices = host_rearrange_vertices,
    .add_edges = host_add_edges,
    .add_members = host_add_members,
    .set_weights = host_set_weights,
    .set_features = host_set_features,
    .set_property = host_set_property,
    .add_auxiliary_vertices = host_add_auxiliary_vertices,
};
