/* The entry points of an adapter that defines kit_this_domain. */
#include "adapters/kit/entry.h"

static kit_context begin(const fbisim_host *host, fbisim_call *call,
                         const fbisim_request *request) {
    return (kit_context){
        .host = host, .call = call, .request = request, .domain = &kit_this_domain};
}

fbisim_status kit_read(const fbisim_host *host, fbisim_call *call, const fbisim_request *request) {
    kit_context kit = begin(host, call, request);
    kit.strict = kit_option(&kit, "strict") != NULL;
    if (kit_read_model(&kit) == FBISIM_OK) kit_note_normal_forms(&kit);
    return kit.status;
}

static fbisim_status probe(const fbisim_host *host, fbisim_call *call,
                           const fbisim_request *request, uint32_t *claim) {
    kit_context kit = begin(host, call, request);
    return kit_probe_input(&kit, claim);
}

static fbisim_status take(const fbisim_host *host, fbisim_call *call, const fbisim_graph *graph) {
    kit_context kit = begin(host, call, NULL);
    (void)kit_option(&kit, "strict"); /* nothing is guessed, so it is obeyed */
    if (kit_take_model(&kit, graph) == FBISIM_OK) kit_note_normal_forms(&kit);
    return kit.status;
}

static fbisim_status write_model(const fbisim_host *host, fbisim_call *call,
                                 const fbisim_graph *graph, const char *format) {
    kit_context kit = begin(host, call, NULL);
    return kit_write_model(&kit, graph, format);
}

const void *kit_extension(const char *name) {
    static const fbisim_probe prober = {FBISIM_ABI_VERSION, sizeof prober, probe};
    static const fbisim_memory memory = {FBISIM_ABI_VERSION, sizeof memory, take};
    static const fbisim_writer writer = {FBISIM_ABI_VERSION, sizeof writer, write_model};
    const void *own = kit_this_domain.extension ? kit_this_domain.extension(name) : NULL;
    return own ? own : kit_choose_extension(name, &prober, &memory, &writer);
}
