/* Finds the nodes that the links of node-link JSON refer to. */
#include "formats/node_link/reader.h"

/* The position in "nodes" that an id would mean, or FBISIM_NONE. */
static uint32_t position_of(const network *net, uint32_t id) {
    uint64_t position = 0;
    kit_shown text = kit_show_name(net->kit, NETWORK_IDS, id);
    bool valid = kit_unsigned(kit_string(text.text), &position) && position < net->vertex_count;
    return valid ? (uint32_t)position : FBISIM_NONE;
}

typedef struct readings {
    bool as_ids, as_positions, differ;
} readings;

static readings possible_readings(const node_link *file) {
    const network *net = file->net;
    readings can = {true, !file->named_ends, false};
    bool *is_end = kit_allocate(net->kit, net->vertex_of_id.count + 1, sizeof *is_end);
    if (!is_end) return (readings){false, false, false};
    for (size_t i = 0; i < net->ties.count; i++)
        is_end[net->ties.items[i].source] = is_end[net->ties.items[i].target] = true;
    for (uint32_t id = 0; id < net->vertex_of_id.count && can.as_positions; id++) {
        if (!is_end[id]) continue;
        uint32_t position = position_of(net, id);
        can.as_ids &= net->vertex_of_id.items[id] != FBISIM_NONE;
        can.as_positions &= position != FBISIM_NONE;
        can.differ |= position != net->vertex_of_id.items[id];
    }
    kit_release(net->kit, is_end);
    return can;
}

/* Nodes with no "id" are known to the links by their "name", or else their "label". */
static void identify_by_captions(network *net) {
    const network_field *fields = net->fields[NETWORK_VERTEX].items;
    for (unsigned rank = NETWORK_CAPTION_RANKS; rank > 0; rank--) {
        for (size_t i = 0; i < net->values.count && kit_ok(net->kit); i++) {
            const network_value *value = &net->values.items[i];
            if (fields[value->field].rank == rank &&
                net->id_of_vertex.items[value->vertex] == FBISIM_NONE)
                network_identify(net, value->vertex, network_text(net, value->text), value->line);
        }
    }
}

/* Whether every node has a key, and every end is one. No node has an id, so all ids are ends. */
static bool ends_are_keys(const node_link *file) {
    const network *net = file->net;
    size_t unmatched = net->vertex_of_id.count;
    if (file->identified > 0 || file->keys.count != net->vertex_count || unmatched == 0)
        return false;
    bool *matched = kit_allocate(net->kit, unmatched, sizeof *matched);
    for (size_t i = 0; matched && i < file->keys.count; i++) {
        uint32_t id = kit_find(net->kit, NETWORK_IDS, network_text(net, file->keys.items[i].text));
        if (id == FBISIM_NONE || matched[id]) continue;
        matched[id] = true;
        unmatched--;
    }
    kit_release(net->kit, matched);
    return unmatched == 0;
}

/* Keeps "key" out of the notes on attributes that were not used. */
static void hide_keys(network *net, network_side side) {
    uint32_t number = kit_find(net->kit, NETWORK_FIELD_NAMES + side, KIT_TEXT("key"));
    if (number == FBISIM_NONE) return;
    network_field *field = &net->fields[side].items[number];
    if (!field->counts && !field->rank) field->seen = false;
}

static void identify_by_keys(node_link *file) {
    network *net = file->net;
    for (size_t i = 0; i < file->keys.count && kit_ok(net->kit); i++) {
        const network_value *key = &file->keys.items[i];
        network_identify(net, key->vertex, network_text(net, key->text), key->line);
    }
    hide_keys(net, NETWORK_VERTEX);
    hide_keys(net, NETWORK_TIE);
    file->graphology = true;
}

bool node_link_resolve_ends(node_link *file) {
    network *net = file->net;
    if (file->identified > 0 && file->line_without_id)
        return kit_fail(net->kit, file->line_without_id, "this node has no \"id\", as others have");
    readings can = possible_readings(file);
    bool keyed = file->graphology && file->identified == 0 && file->keys.count == net->vertex_count;
    if (keyed) can.as_positions = false;
    if (can.as_positions && !can.as_ids) {
        if (file->identified > 0)
            kit_guess(net->kit, 0,
                      "the ends of links are not all ids, and were read as positions in \"nodes\"");
        for (uint32_t id = 0; id < net->vertex_of_id.count; id++)
            net->vertex_of_id.items[id] = position_of(net, id);
    } else if (can.as_positions && can.differ) {
        kit_guess(
            net->kit, 0,
            "the ends of links were read as ids, though they could be positions in \"nodes\"");
    } else if (keyed || ends_are_keys(file)) {
        identify_by_keys(file);
    } else if (file->identified == 0 && net->ties.count > 0) {
        identify_by_captions(net);
    }
    return network_resolve_ids(net);
}
