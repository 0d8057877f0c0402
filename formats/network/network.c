/* Begins and ends the reading of a network file. */
#include "formats/network/network.h"

#include <inttypes.h>

static bool choose_graph(network *net) {
    const char *given = kit_option(net->kit, "network");
    uint64_t number = 1;
    if (given && (!kit_unsigned(kit_string(given), &number) || number == 0 || number > INT32_MAX))
        return kit_fail_as(net->kit, FBISIM_BAD_ARGUMENT, 0,
                           "{--network=} takes a number from 1, not \"%s\"",
                           kit_show(kit_string(given)).text);
    net->chosen_graph = (uint32_t)number;
    return true;
}

bool network_enter_graph(network *net) {
    if (net->graphs < UINT32_MAX) net->graphs++;
    return net->graphs == (net->own ? 1 : net->chosen_graph);
}

static bool report_graphs(network *net) {
    uint32_t chosen = net->own ? 1 : net->chosen_graph;
    if (net->graphs == 0) return kit_fail(net->kit, 0, "the file holds no network");
    if (net->graphs < chosen)
        return kit_fail(net->kit, 0, "{--network=%" PRIu32 "}, but the file holds only %" PRIu32,
                        chosen, net->graphs);
    if (net->graphs > 1 && !kit_option(net->kit, "network"))
        kit_guess(net->kit, 0,
                  "read the first of %" PRIu32 " networks; {--network=NUMBER} chooses another",
                  net->graphs);
    if (net->vertex_count == 0)
        return kit_fail(net->kit, net->vertex_count_line, "the network has no %s",
                        net->kit->domain->vertices_word);
    return true;
}

bool network_read(kit_context *kit, kit_text *text, bool (*parse)(network *net, kit_text *text)) {
    network net = {.kit = kit, .number_prefix = "", .first_number = 1};
    bool done = choose_graph(&net) && parse(&net, text) && kit_ok(kit) && report_graphs(&net) &&
                network_make_vertices(&net) && network_make_labels(&net) &&
                network_make_edges(&net) && (!net.own || kit_mark_degrees(kit));
    kit_release(kit, net.vertex_of_id.items);
    kit_release(kit, net.id_of_vertex.items);
    kit_release(kit, net.waiting_ends.items);
    kit_release(kit, net.waiting_bytes.items);
    kit_release(kit, net.fields[NETWORK_VERTEX].items);
    kit_release(kit, net.fields[NETWORK_TIE].items);
    kit_release(kit, net.values.items);
    kit_release(kit, net.ties.items);
    kit_release(kit, net.bytes.items);
    return done;
}

bool network_keep(network *net, fbisim_text text, network_kept *kept) {
    *kept = (network_kept){net->bytes.count, text.length};
    return kit_append(net->kit, &net->bytes, text);
}

fbisim_text network_text(const network *net, network_kept kept) {
    return (fbisim_text){kit_bytes_text(&net->bytes).bytes + kept.start, kept.length};
}
