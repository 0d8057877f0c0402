/* The entry points that the kit gives an adapter: reading, probing, taking and writing. */
#include "adapters/kit/entry.h"
#include "formats/base/sink.h"
#include "formats/detect/detect.h"
#include "formats/dot/dot.h"
#include "formats/json/model.h"
#include "formats/table/table.h"

static bool is_own_json(const kit_context *kit, const kit_format *format) {
    return format == &kit->domain->formats[0];
}

static bool start_model(kit_context *kit) {
    const kit_domain *domain = kit->domain;
    bool scale = domain->scales_by_default && kit->format && !is_own_json(kit, kit->format);
    if (is_own_json(kit, kit->format) && !kit_mark_degrees(kit)) return false;
    return (!domain->configure || domain->configure(kit)) && kit_sink_open(kit, scale);
}

static void note_ignored_options(kit_context *kit) {
    const fbisim_option *options = kit->domain->options;
    for (unsigned i = 0; options[i].name; i++)
        if (!(kit->options_asked >> i & 1) && kit->host->option(kit->call, options[i].name, 0))
            kit_note(kit, 0, "%s does not apply to %s input, and was ignored",
                     kit_name_option(kit, options[i].name, "").text,
                     kit->format ? kit->format->about.name : "in-memory");
}

static bool finish_model(kit_context *kit) {
    if (!kit_sink_finish(kit)) return false;
    if (kit_count(kit, FBISIM_VERTICES) == 0)
        return kit_fail(kit, 0, "the model has no %s", kit->domain->vertices_word);
    note_ignored_options(kit);
    return kit_check(kit, kit->host->set_features(kit->call, kit->features));
}

fbisim_status kit_read_model(kit_context *kit) {
    kit_text text;
    if (kit_text_open(kit, &text) && kit_choose_format(kit, &text) &&
        kit_check(kit, kit->host->set_property(kit->call, "format", kit->format->about.name)) &&
        start_model(kit) && kit->format->read(kit, &text) && kit_read_vertices(kit))
        finish_model(kit);
    kit_sink_close(kit);
    kit_text_close(&text);
    return kit->status;
}

/* Its reader would refuse it, so there is no use in asking the user to choose an adapter. */
static bool is_undirected_dot(kit_context *kit, const kit_format *format, kit_text *text) {
    return format->sniff == kit_dot_sniff &&
           kit_dot_is_undirected(kit, kit_text_peek(text, KIT_HEAD_BYTES));
}

fbisim_status kit_probe_input(kit_context *kit, uint32_t *claim) {
    kit_text text;
    kit->quiet = true;
    *claim = FBISIM_CLAIM_NONE;
    if (kit_text_open(kit, &text)) {
        const char *asked = kit_option(kit, "input-format");
        const kit_format *format =
            asked ? kit_find_format(kit, asked, FBISIM_FORMAT_READ) : kit_recognise(kit, &text);
        if (is_own_json(kit, format))
            *claim = kit_json_claim(kit, &text);
        else if (format && !is_undirected_dot(kit, format, &text))
            *claim = FBISIM_CLAIM_FORMAT;
        else if (!asked)
            kit_check_not_unread(kit, &text);
    }
    kit_text_close(&text);
    return kit->status;
}

fbisim_status kit_take_model(kit_context *kit, const fbisim_graph *graph) {
    if (start_model(kit) && kit_copy_graph(kit, graph)) finish_model(kit);
    kit_sink_close(kit);
    return kit->status;
}

fbisim_status kit_write_model(kit_context *kit, const fbisim_graph *graph, const char *format) {
    kit->format = kit_find_format(kit, format, FBISIM_FORMAT_WRITE);
    if (!kit->format) {
        kit_fail_as(kit, FBISIM_BAD_ARGUMENT, 0, "the %s adapter writes no format \"%s\"",
                    kit->domain->name, kit_show(kit_string(format)).text);
        return kit->status;
    }
    kit_output *output = kit_allocate(kit, 1, sizeof *output);
    if (!output) return kit->status;
    output->kit = kit;
    output->graph = graph;
    if (kit->format->write(kit, output)) kit_output_flush(output);
    const char *silent = graph->property(graph->context, "silent");
    if (silent && kit_ok(kit) && strcmp(format, "mata") != 0)
        kit_note(kit, 0, "%s cannot mark a symbol as silent, so read the result with %s", format,
                 kit_name_option(kit, "silent", silent).text);
    kit_release(kit, output);
    return kit->status;
}

const void *kit_choose_extension(const char *name, const fbisim_probe *prober,
                                 const fbisim_memory *memory, const fbisim_writer *writer) {
    if (strcmp(name, FBISIM_PROBE_EXTENSION) == 0) return prober;
    if (strcmp(name, FBISIM_MEMORY_EXTENSION) == 0) return memory;
    if (strcmp(name, FBISIM_WRITER_EXTENSION) == 0) return writer;
    return NULL;
}
