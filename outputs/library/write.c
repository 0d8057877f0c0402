/* The library's functions that write a result, or draw a model, to a host's sink. */
#include "core/base/memory.h"
#include "core/result/partition.h"
#include "outputs/formats.h"
#include "outputs/library/model_dot.h"
#include "outputs/report/report.h"
#include "outputs/trees/tree.h"

#include <locale.h>

enum { ALL_FLAGS = FBISIM_BRIEF | FBISIM_KEYWORDS | FBISIM_COLOUR };

/* Pictures are laid out with printf, whose decimal point is the locale's. So the thread is in the C
 * locale while it writes, and back in the host's whenever the host's sink runs. */
typedef struct channel {
    byte_sink *sink;
    void *context;
    locale_t ours, hosts;
    result shown;
    output out;
} channel;

static int pass_to_host(void *context, const void *bytes, size_t length) {
    const channel *open = context;
    uselocale(open->hosts);
    const int failure = open->sink(open->context, bytes, length);
    uselocale(open->ours);
    return failure;
}

static channel *open_channel(job *job, byte_sink *sink, void *context) {
    channel *open = ALLOCATE(job, 1, channel);
    if (!open) return NULL;
    open->ours = newlocale(LC_ALL_MASK, "C", NULL);
    if (!open->ours) {
        memory_release(open);
        job_record_failure(job, FBISIM_NO_MEMORY, "out of memory");
        return NULL;
    }
    open->hosts = uselocale(open->ours);
    open->sink = sink;
    open->context = context;
    open->shown.memory = (allowance){&job->options, job->error};
    output_start(&open->out, pass_to_host, open);
    return open;
}

static void close_channel(job *job, channel *open, bool had_memory) {
    /* The allocation that failed has filled in the error. */
    if (!had_memory) job->status = FBISIM_NO_MEMORY;
    if (had_memory && !flush_output(&open->out))
        job_record_failure(job, FBISIM_IO_ERROR, "the sink refused the output");
    uselocale(open->hosts);
    freelocale(open->ours);
    census_free(&open->shown.counted);
    memory_release(open);
}

fbisim_status fbisim_model_draw(const fbisim_model *model, const char *caption,
                                const fbisim_options *options, byte_sink *sink, void *context,
                                fbisim_error *error) {
    if (!model || !sink) return report_null(error, __func__);
    job job;
    job_begin(&job, options, error);
    channel *open = open_channel(&job, sink, context);
    if (open) {
        const fbisim_graph *graph = fbisim_model_graph(model);
        close_channel(&job, open, write_model_dot(graph, caption, open->shown.memory, &open->out));
        const char *silent = graph->property(graph->context, "silent");
        if (silent)
            job_note(&job, "dot cannot mark a symbol as silent, so read the result with %s",
                     job_option(&job, "silent", silent).text);
    }
    return job_end(&job);
}

fbisim_status fbisim_model_write_dot(const fbisim_model *model, byte_sink *sink, void *context,
                                     fbisim_error *error) {
    if (!model || !sink) return report_null(error, __func__);
    return fbisim_model_draw(model, NULL, NULL, sink, context, error);
}

#define DESCRIBED(name, extensions, help, ...) {name, extensions, help, FBISIM_FORMAT_WRITE},
#define WRITER(name, extensions, help, writer, ...) writer,

const fbisim_format *fbisim_partition_formats(void) {
    static const fbisim_format described[] = {EACH_FORMAT(DESCRIBED){0}};
    return described;
}

static fbisim_status refuse_format(const char *name, fbisim_error *error) {
    phrase words = {0};
    phrase_add_name(&words, name);
    for (const format *each = format_table; each->name; each++)
        phrase_add(&words, "%s%s", each == format_table ? "\"; choose one of " : ", ", each->name);
    return report_error(error, FBISIM_BAD_ARGUMENT, "a result cannot be written as \"%s",
                        words.text);
}

static void take_wishes(channel *open, const fbisim_writing *wishes) {
    result *shown = &open->shown;
    shown->files[0] = wishes->title ? wishes->title : "model";
    shown->as_keywords = wishes->flags & FBISIM_KEYWORDS;
    shown->whole = !(wishes->flags & FBISIM_BRIEF);
    shown->notes = (char **)wishes->notes;
    shown->note_count = wishes->note_count;
    open->out.colour = wishes->flags & FBISIM_COLOUR;
    if (wishes->width) open->out.width = usable_width(wishes->width);
}

/* The adapter's options, and then the `named` ones of the question. */
static setting *list_settings(job *job, const char *const *named, size_t *named_count) {
    const size_t count = job->options.setting_count;
    const adapter_setting *given = job->options.settings;
    while (named && named[*named_count])
        ++*named_count;
    setting *settings = ALLOCATE(job, count + *named_count, setting);
    for (size_t i = 0; settings && i < count; i++)
        settings[i] = (setting){given[i].name, given[i].value};
    for (size_t i = 0; settings && named && i < *named_count; i++)
        settings[count + i].name = named[i];
    return settings;
}

/* Fills in a result that has its allowance. */
static void take_tree(result *shown, const fbisim_partition *partition, const block_tree *tree) {
    result_set_models(shown, fbisim_partition_model(partition, 0),
                      fbisim_partition_model(partition, 1));
    result_set_partition(shown, partition);
    shown->blocks = tree->blocks;
    shown->block_count = tree->block_count;
    shown->order = tree->ordering.order;
}

fbisim_status fbisim_partition_write_with(const fbisim_partition *partition,
                                          const fbisim_writing *writing,
                                          const fbisim_options *options, byte_sink *sink,
                                          void *context, fbisim_error *error) {
    static tree_writer *const writers[] = {EACH_FORMAT(WRITER)};
    if (!partition || !writing || !sink) return report_null(error, __func__);
    if (writing->version != FBISIM_ABI_VERSION || !FBISIM_HAS(fbisim_writing, writing, named))
        return report_error(error, FBISIM_BAD_ARGUMENT,
                            "an fbisim_writing must start with FBISIM_ABI_VERSION and its size");
    if (!writing->format || (writing->note_count && !writing->notes))
        return report_null(error, __func__);
    if (writing->flags & ~(uint32_t)ALL_FLAGS)
        return report_error(error, FBISIM_BAD_ARGUMENT, "a flag for writing a result is unknown");
    const format *chosen = find_format(writing->format);
    if (!chosen) return refuse_format(writing->format, error);
    job job;
    job_begin(&job, options ? options : &partition->options, error);
    const block_tree *tree = partition_tree(&job, partition);
    size_t named_count = 0;
    setting *settings = list_settings(&job, writing->named, &named_count);
    channel *open = open_channel(&job, sink, context);
    if (open) {
        result *shown = &open->shown;
        shown->settings = settings;
        shown->setting_count = job.options.setting_count;
        shown->named_traits = settings + shown->setting_count;
        shown->named_trait_count = named_count;
        take_wishes(open, writing);
        take_tree(shown, partition, tree);
        close_channel(&job, open,
                      (!chosen->for_people || result_survey(shown)) &&
                          writers[chosen - format_table](shown, &open->out));
    }
    memory_release(settings);
    return job_end(&job);
}

fbisim_status fbisim_partition_write(const fbisim_partition *partition, const char *format,
                                     const char *title, uint32_t flags, byte_sink *sink,
                                     void *context, fbisim_error *error) {
    if (!partition || !format || !sink) return report_null(error, __func__);
    const fbisim_writing writing = {FBISIM_ABI_VERSION, sizeof writing, format, title, flags};
    return fbisim_partition_write_with(partition, &writing, NULL, sink, context, error);
}

static void store_merger(void *context, const merger *next) {
    double **row = context;
    const double items[] = {next->first, next->second, next->distance, next->size};
    memcpy(*row, items, sizeof items);
    *row += sizeof items / sizeof *items;
}

fbisim_status fbisim_partition_linkage(const fbisim_partition *partition, double *rows,
                                       fbisim_error *error) {
    if (!partition || (!rows && partition->view.listed_count > 1))
        return report_null(error, __func__);
    job job;
    job_begin(&job, &partition->options, error);
    const block_tree *tree = partition_tree(&job, partition);
    if (tree) {
        result shown = {.memory = {&job.options, error}};
        take_tree(&shown, partition, tree);
        if (!visit_mergers(&shown, store_merger, &rows)) job.status = FBISIM_NO_MEMORY;
    }
    return job_end(&job);
}
