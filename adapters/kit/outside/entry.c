/* The entry points of an outside adapter, whose domain is made from its fbisim_adapter_entry. */
#include "adapters/kit/entry.h"
#include "adapters/kit/outside/outside.h"
#include "formats/json/model.h"

/* It has a place for every part of a model. */
static const kit_json_shape shape = {
    .members =
        {
            [KIT_ROLE_VERTICES] = "vertices",
            [KIT_ROLE_EDGE_LABELS] = "edge_labels",
            [KIT_ROLE_ENTRIES] = "entries",
            [KIT_ROLE_INDIVIDUALS] = "individuals",
            [KIT_ROLE_LABELS] = "labels",
            [KIT_ROLE_TRANSITIONS] = "edges",
            [KIT_ROLE_SET_TRANSITIONS] = "edges_to_sets",
        },
    .needs_kind = true, /* every such adapter has these members */
};

static bool configure(kit_context *context) {
    if (fbisim_kit_adapter.features)
        context->features = fbisim_kit_adapter.features((fbisim_kit *)context);
    return kit_ok(context);
}

static kit_likeness sniff_any(kit_context *context, fbisim_text head) {
    (void)context;
    (void)head;
    return KIT_POSSIBLE;
}

/* The adapter's own format may start with a brace too, so only a sure sign of JSON counts. */
static kit_likeness sniff_json(kit_context *context, fbisim_text head) {
    return kit_json_sniff(context, head) == KIT_SURE ? KIT_SURE : KIT_UNLIKE;
}

static bool read_own_format(kit_context *context, kit_text *text) {
    fbisim_kit *kit = (fbisim_kit *)context;
    kit->text = text;
    fbisim_kit_adapter.read(kit);
    kit->text = NULL;
    return kit_ok(context);
}

static bool list_formats(fbisim_kit *kit, const fbisim_format *formats) {
    if (!formats || !formats[0].name || strcmp(formats[0].name, "json") != 0) return false;
    kit->formats[0] = (kit_format){formats[0], sniff_json, kit_json_read, kit_json_write};
    for (size_t i = 1; formats[i].name; i++) {
        if (i == KIT_MOST_OUTSIDE_FORMATS) return false;
        kit_format *format = &kit->formats[i];
        *format = (kit_format){formats[i], sniff_any, read_own_format, NULL};
        format->about.flags &= FBISIM_FORMAT_READ;
        if (!format->about.flags) format->read = NULL;
        if (!format->about.extensions) format->about.extensions = "";
    }
    return true;
}

static bool begin(fbisim_kit *kit, const fbisim_host *host, fbisim_call *call,
                  const fbisim_request *request) {
    static const fbisim_option no_options = {0};
    const fbisim_adapter_table *table = &fbisim_adapter_entry;
    *kit = (fbisim_kit){
        .context = {.host = host, .call = call, .request = request, .domain = &kit->domain},
        .domain = {.name = table->name,
                   .vertex_word = table->vertex_word ? table->vertex_word : "vertex",
                   .vertices_word = table->vertices_word ? table->vertices_word : "vertices",
                   .edge_word = table->edge_word ? table->edge_word : "edge",
                   .edges_word = table->edges_word ? table->edges_word : "edges",
                   .formats = kit->formats,
                   .options = table->options ? table->options : &no_options,
                   .shape = &shape,
                   .configure = configure},
    };
    size_t option_count = 0;
    while (kit->domain.options[option_count].name)
        option_count++;
    return (list_formats(kit, table->formats) && option_count <= 64 && fbisim_kit_adapter.read) ||
           kit_fail_as(&kit->context, FBISIM_BAD_ADAPTER, 0,
                       "the adapter %s is at fault: the kit needs a read function, FBISIM_KIT_JSON "
                       "first among at most %d formats, and at most 64 options",
                       table->name, KIT_MOST_OUTSIDE_FORMATS);
}

fbisim_status fbisim_kit_read(const fbisim_host *host, fbisim_call *call,
                              const fbisim_request *request) {
    fbisim_kit kit;
    return begin(&kit, host, call, request) ? kit_read_model(&kit.context) : kit.context.status;
}

static fbisim_status probe(const fbisim_host *host, fbisim_call *call,
                           const fbisim_request *request, uint32_t *claim) {
    fbisim_kit kit;
    return begin(&kit, host, call, request) ? kit_probe_input(&kit.context, claim)
                                            : kit.context.status;
}

static fbisim_status take(const fbisim_host *host, fbisim_call *call, const fbisim_graph *graph) {
    fbisim_kit kit;
    return begin(&kit, host, call, NULL) ? kit_take_model(&kit.context, graph) : kit.context.status;
}

static fbisim_status write_model(const fbisim_host *host, fbisim_call *call,
                                 const fbisim_graph *graph, const char *format) {
    fbisim_kit kit;
    return begin(&kit, host, call, NULL) ? kit_write_model(&kit.context, graph, format)
                                         : kit.context.status;
}

const void *fbisim_kit_extension(const char *name) {
    static const fbisim_probe prober = {FBISIM_ABI_VERSION, sizeof prober, probe};
    static const fbisim_memory memory = {FBISIM_ABI_VERSION, sizeof memory, take};
    static const fbisim_writer writer = {FBISIM_ABI_VERSION, sizeof writer, write_model};
    return kit_choose_extension(name, &prober, &memory, &writer);
}
