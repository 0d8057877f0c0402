/* The library's functions that write a result, or draw a model, to a host's sink. */
#include "outputs/formats.h"
#include "outputs/model/model_dot.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

/* Pictures are laid out with printf, whose decimal point is the locale's. So the thread is in the C
 * locale while it writes, and back in the host's whenever the host's sink runs. */
typedef struct writing {
    byte_sink *sink;
    void *context;
    locale_t ours, hosts;
    result shown;
    output out;
} writing;

static fbisim_status refuse(fbisim_error *error, fbisim_status status, const char *message) {
    if (!error) return status;
    error->status = status;
    (void)snprintf(error->message, sizeof error->message, "%.2000s", message);
    return status;
}

static int pass_to_host(void *context, const void *bytes, size_t length) {
    const writing *job = context;
    uselocale(job->hosts);
    const int failure = job->sink(job->context, bytes, length);
    uselocale(job->ours);
    return failure;
}

static writing *begin_writing(byte_sink *sink, void *context) {
    writing *job = calloc(1, sizeof *job);
    if (!job) return NULL;
    job->ours = newlocale(LC_ALL_MASK, "C", NULL);
    if (!job->ours) {
        free(job);
        return NULL;
    }
    job->hosts = uselocale(job->ours);
    job->sink = sink;
    job->context = context;
    output_start(&job->out, pass_to_host, job);
    return job;
}

/* `job` is NULL if it could not begin. */
static fbisim_status end_writing(writing *job, bool had_memory, fbisim_error *error) {
    const bool written = had_memory && flush_output(&job->out);
    if (job) {
        uselocale(job->hosts);
        freelocale(job->ours);
        census_free(&job->shown.counted);
        free(job);
    }
    if (!had_memory) return refuse(error, FBISIM_NO_MEMORY, "out of memory");
    return written ? FBISIM_OK : refuse(error, FBISIM_IO_ERROR, "the sink refused the output");
}

fbisim_status fbisim_model_write_dot(const fbisim_model *model, byte_sink *sink, void *context,
                                     fbisim_error *error) {
    if (!model || !sink)
        return refuse(error, FBISIM_BAD_ARGUMENT, "fbisim_model_write_dot was given NULL");
    writing *job = begin_writing(sink, context);
    return end_writing(job, job && write_model_dot(fbisim_model_graph(model), NULL, &job->out),
                       error);
}

static fbisim_status refuse_format(const char *name, fbisim_error *error) {
    phrase words = {0};
    phrase_add(&words, "a result cannot be written as \"");
    phrase_add_name(&words, name);
    for (const struct format *each = format_table; each->name; each++)
        phrase_add(&words, "%s%s", each == format_table ? "\"; choose one of " : ", ", each->name);
    return refuse(error, FBISIM_BAD_ARGUMENT, words.text);
}

fbisim_status fbisim_partition_write(const fbisim_partition *partition, const char *format,
                                     const char *title, uint32_t flags, byte_sink *sink,
                                     void *context, fbisim_error *error) {
    if (!partition || !format || !sink)
        return refuse(error, FBISIM_BAD_ARGUMENT, "fbisim_partition_write was given NULL");
    if (flags & ~(uint32_t)(FBISIM_BRIEF | FBISIM_KEYWORDS))
        return refuse(error, FBISIM_BAD_ARGUMENT, "fbisim_partition_write got an unknown flag");
    const struct format *chosen = find_format(format);
    if (!chosen) return refuse_format(format, error);
    result shown = {.files = {title ? title : "model"},
                    .as_keywords = flags & FBISIM_KEYWORDS,
                    .whole = !(flags & FBISIM_BRIEF)};
    const fbisim_status status =
        fbisim_partition_blocks(partition, &shown.blocks, &shown.block_count, &shown.order, error);
    if (status != FBISIM_OK) return status;
    result_set_models(&shown, fbisim_partition_model(partition, 0),
                      fbisim_partition_model(partition, 1));
    result_set_partition(&shown, partition);
    writing *job = begin_writing(sink, context);
    if (job) job->shown = shown;
    const bool had_memory = job && (!chosen->for_people || result_survey(&job->shown)) &&
                            chosen->write_tree(&job->shown, &job->out);
    return end_writing(job, had_memory, error);
}
