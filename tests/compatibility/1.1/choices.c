/* An adapter as it was written for release 1.1, with the kit and with auxiliary vertices. It must
 * build and work unchanged with every later release. A line "FROM TO DEGREE" is a transition to a
 * fuzzy set of one state. */
#include <string.h>

#include "include/fbisim_kit.h"

static void add_choice(fbisim_kit *kit, const char *const fields[3]) {
    fbisim_kit_add_vertex(kit, fields[0]);
    fbisim_kit_add_vertex(kit, fields[1]);
    double degree = fbisim_kit_number(kit, fields[2]);
    fbisim_call *call = NULL;
    const fbisim_host *host = fbisim_kit_host(kit, &call);
    if (!FBISIM_HAS(fbisim_host, host, add_auxiliary_vertices)) {
        fbisim_kit_fail(kit, "this adapter needs fbisim 1.1");
        return;
    }
    uint32_t label = 0;
    uint32_t set = 0;
    if (host->add_names(call, FBISIM_EDGE_LABELS, &(fbisim_text){"go", 2}, 1, &label) ||
        host->add_auxiliary_vertices(call, 1, &set))
        return;
    const fbisim_edge edges[] = {
        {host->find_name(call, FBISIM_VERTICES, fields[0], strlen(fields[0])), label, set, 1},
        {set, label, host->find_name(call, FBISIM_VERTICES, fields[1], strlen(fields[1])), degree}};
    host->add_edges(call, edges, 2);
}

static void read_choices(fbisim_kit *kit) {
    const char *fields[3];
    for (size_t count = 0; (count = fbisim_kit_fields(kit, ' ', '#', fields, 3)) > 0;) {
        if (count != 3) fbisim_kit_fail(kit, "expected FROM TO DEGREE");
        add_choice(kit, fields);
    }
}

const fbisim_kit_hooks fbisim_kit_adapter = {.read = read_choices};

static const fbisim_format formats[] = {
    FBISIM_KIT_JSON, {"choices", "choices", "lines of FROM TO DEGREE", FBISIM_FORMAT_READ}, {NULL}};
static const fbisim_option options[] = {FBISIM_KIT_OPTIONS, {NULL}};

const fbisim_adapter_table fbisim_adapter_entry = {
    .version = FBISIM_ABI_VERSION,
    .size = sizeof(fbisim_adapter_table),
    .name = "choices",
    .summary = "transitions to fuzzy sets of one state",
    .read = fbisim_kit_read,
    .formats = formats,
    .options = options,
    .extension = fbisim_kit_extension,
};
