/* Node-link JSON, as NetworkX and d3 have it: {"nodes": [{"id": ...}], "links": [{"source": ...}]}.
 */
#include "adapters/kit/formats/json/stream.h"
#include "adapters/kit/formats/network/formats.h"
#include "adapters/kit/formats/network/network.h"

typedef struct node_link {
    network *net;
    kit_json *json;
    kit_bytes joined;              /* an id that is an array */
    KIT_ARRAY(network_value) keys; /* of the nodes that have no id */
    bool has_links, has_direction;
    bool named_ends; /* some end is not a JSON number, and so is no position */
    uint64_t identified, line_without_id;
} node_link;

kit_likeness kit_node_link_sniff(kit_context *kit, fbisim_text head) {
    (void)kit;
    return kit_json_head_has(head, "nodes links edges multigraph") ? KIT_SURE : KIT_UNLIKE;
}

static bool is_nested(kit_json_kind kind) {
    return kind == KIT_JSON_ARRAY || kind == KIT_JSON_OBJECT;
}

static bool is_id(const kit_json_value *value) {
    return value->kind == KIT_JSON_STRING || value->kind == KIT_JSON_NUMBER;
}

/* NetworkX writes a tuple as an array. It is named as in NetworkX's other formats: "(0, 1)". */
static bool join_items(node_link *file, const kit_json_element *array, kit_json_value *id) {
    kit_context *kit = file->net->kit;
    file->joined.count = 0;
    kit_append(kit, &file->joined, KIT_TEXT("("));
    for (size_t i = 0; i < array->count; i++) {
        fbisim_text quote = kit_string(array->items[i].kind == KIT_JSON_STRING ? "'" : "");
        if (!is_id(&array->items[i])) return false;
        if (i > 0) kit_append(kit, &file->joined, KIT_TEXT(", "));
        kit_append(kit, &file->joined, quote);
        kit_append(kit, &file->joined, array->items[i].text);
        kit_append(kit, &file->joined, quote);
    }
    kit_append(kit, &file->joined, KIT_TEXT(")"));
    *id = (kit_json_value){.kind = KIT_JSON_STRING, .text = kit_bytes_text(&file->joined)};
    return true;
}

/* After a simulation d3 has put the whole node at each end of a link. */
static void find_id_member(const kit_json_element *object, kit_json_value *id) {
    for (size_t i = 0; i < object->count; i++) {
        if (kit_is(object->items[i].name, "index")) *id = object->items[i];
        if (!kit_is(object->items[i].name, "id")) continue;
        *id = object->items[i];
        return;
    }
}

static bool take_id(node_link *file, kit_json_value *id, uint64_t *line) {
    kit_json_element element;
    if (!kit_json_take(file->json, &element)) return false;
    *id = element.value;
    *line = element.line;
    if (id->kind == KIT_JSON_ARRAY) join_items(file, &element, id);
    if (id->kind == KIT_JSON_OBJECT) find_id_member(&element, id);
    if (is_id(id)) return kit_ok(file->net->kit);
    return kit_fail(file->net->kit, *line, "a node's id must be a string or a number, not %s",
                    kit_json_kind_name(id->kind));
}

/* Reads the value of an attribute: a tie's, or with `tie` NULL that of `vertex`. */
static void read_attribute(node_link *file, fbisim_text name, uint32_t vertex, network_tie *tie) {
    network *net = file->net;
    network_side side = tie ? NETWORK_TIE : NETWORK_VERTEX;
    uint32_t field = network_field_named(net, side, name, kit_json_line(file->json));
    kit_json_element element;
    if (is_nested(kit_json_peek(file->json))) {
        network_nested_value(net, side, field, kit_json_line(file->json));
        kit_json_skip(file->json);
    } else if (kit_json_take(file->json, &element) && element.value.kind != KIT_JSON_NULL) {
        if (tie)
            network_tie_value(net, field, tie, element.value.text, element.line);
        else
            network_vertex_value(net, field, vertex, element.value.text, element.line);
    }
}

/* Gephi's sigma export and graphology gather the attributes in one object. */
static void read_attributes(node_link *file, fbisim_text name, uint32_t vertex, network_tie *tie) {
    if (!kit_is(name, "attributes") || kit_json_peek(file->json) != KIT_JSON_OBJECT) {
        read_attribute(file, name, vertex, tie);
        return;
    }
    kit_json_enter(file->json, KIT_JSON_OBJECT, "\"attributes\"");
    while (kit_json_next_member(file->json, &name))
        read_attribute(file, name, vertex, tie);
}

/* graphology's word for an id, which elsewhere is an attribute like any other. */
static void read_node_key(node_link *file, uint32_t vertex) {
    network *net = file->net;
    kit_json_kind kind = kit_json_peek(file->json);
    kit_json_element element;
    if (kind != KIT_JSON_STRING && kind != KIT_JSON_NUMBER) {
        read_attribute(file, KIT_TEXT("key"), vertex, NULL);
    } else if (kit_json_take(file->json, &element)) {
        network_value key = {.line = element.line, .vertex = vertex};
        key.field = network_field_named(net, NETWORK_VERTEX, KIT_TEXT("key"), key.line);
        if (network_vertex_value(net, key.field, vertex, element.value.text, key.line) &&
            network_keep(net, element.value.text, &key.text))
            KIT_PUSH(net->kit, &file->keys, key);
    }
}

static void read_node_id(node_link *file, uint32_t vertex) {
    kit_json_value id;
    uint64_t line = 0;
    if (take_id(file, &id, &line) && network_identify(file->net, vertex, id.text, line))
        file->identified++;
}

static void read_node(node_link *file) {
    bool described = kit_json_peek(file->json) == KIT_JSON_OBJECT;
    uint64_t line = kit_json_line(file->json);
    uint64_t before = file->identified;
    uint32_t vertex = network_add_vertex(file->net, line);
    fbisim_text name;
    if (!described) {
        read_node_id(file, vertex);
        return;
    }
    kit_json_enter(file->json, KIT_JSON_OBJECT, "a node");
    while (kit_json_next_member(file->json, &name)) {
        if (kit_is_word(name, "id"))
            read_node_id(file, vertex);
        else if (file->identified == 0 && kit_is(name, "key"))
            read_node_key(file, vertex);
        else
            read_attributes(file, name, vertex, NULL);
    }
    if (file->identified == before && !file->line_without_id) file->line_without_id = line;
}

static void read_link_end(node_link *file, uint32_t *end) {
    kit_json_value id;
    uint64_t line = 0;
    if (!take_id(file, &id, &line)) return;
    if (*end != FBISIM_NONE) kit_fail(file->net->kit, line, "this link gives an end twice");
    file->named_ends |= id.kind != KIT_JSON_NUMBER;
    *end = network_end(file->net, id.text, line);
}

static bool take_directed(node_link *file) {
    kit_json_element element;
    if (!kit_json_take(file->json, &element)) return false;
    if (element.value.kind != KIT_JSON_TRUE && element.value.kind != KIT_JSON_FALSE)
        kit_fail(file->net->kit, element.line, "\"directed\" must be true or false, not %s",
                 kit_json_kind_name(element.value.kind));
    return element.value.kind == KIT_JSON_TRUE;
}

static void read_link(node_link *file) {
    kit_json_peek(file->json);
    network_tie tie = network_new_tie(kit_json_line(file->json));
    fbisim_text name;
    if (!kit_json_enter(file->json, KIT_JSON_OBJECT, "a link")) return;
    while (kit_json_next_member(file->json, &name)) {
        if (kit_is_one_of(name, "source from"))
            read_link_end(file, &tie.source);
        else if (kit_is_one_of(name, "target to"))
            read_link_end(file, &tie.target);
        else if (kit_is_word(name, "directed"))
            tie.direction = take_directed(file) ? NETWORK_ONE_WAY : NETWORK_MUTUAL;
        else if (kit_is_word(name, "id"))
            kit_json_skip(file->json);
        else
            read_attributes(file, name, FBISIM_NONE, &tie);
    }
    /* Cytoscape puts the ends in a member "data". */
    if (tie.source == FBISIM_NONE && tie.target == FBISIM_NONE &&
        kit_find(file->net->kit, NETWORK_FIELD_NAMES + NETWORK_TIE, KIT_TEXT("data")) !=
            FBISIM_NONE)
        kit_json_refuse_cytoscape(file->net->kit, tie.line);
    network_add_tie(file->net, &tie);
}

static void read_each(node_link *file, const char *what, void (*read_item)(node_link *file)) {
    if (!kit_json_enter(file->json, KIT_JSON_ARRAY, what)) return;
    while (kit_json_next_item(file->json))
        read_item(file);
}

static void read_member(node_link *file, fbisim_text name) {
    kit_context *kit = file->net->kit;
    uint64_t line = kit_json_line(file->json);
    if (kit_is_word(name, "nodes")) {
        read_each(file, "\"nodes\"", read_node);
    } else if (kit_is_one_of(name, "links edges")) {
        if (file->has_links) kit_fail(kit, line, "the file has both \"links\" and \"edges\"");
        file->has_links = true;
        read_each(file, "the list of links", read_link);
    } else if (kit_is_word(name, "directed")) {
        file->has_direction = true;
        file->net->mutual = !take_directed(file);
    } else {
        if (!kit_is_one_of(name, "graph multigraph $schema description"))
            kit_note(kit, line, "the member \"%s\" was not used", kit_show(name).text);
        kit_json_skip(file->json);
    }
}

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

static void identify_by_keys(node_link *file) {
    network *net = file->net;
    for (size_t i = 0; i < file->keys.count && kit_ok(net->kit); i++) {
        const network_value *key = &file->keys.items[i];
        network_identify(net, key->vertex, network_text(net, key->text), key->line);
    }
}

static bool resolve_ends(node_link *file) {
    network *net = file->net;
    if (file->identified > 0 && file->line_without_id)
        return kit_fail(net->kit, file->line_without_id, "this node has no \"id\", as others have");
    readings can = possible_readings(file);
    if (can.as_positions && !can.as_ids) {
        if (file->identified > 0)
            kit_note(net->kit, 0,
                     "the ends of links are not all ids, and were read as positions in \"nodes\"");
        for (uint32_t id = 0; id < net->vertex_of_id.count; id++)
            net->vertex_of_id.items[id] = position_of(net, id);
    } else if (can.as_positions && can.differ) {
        kit_note(net->kit, 0,
                 "the ends of links were read as ids, though they could be positions in \"nodes\"");
    } else if (ends_are_keys(file)) {
        identify_by_keys(file);
    } else if (file->identified == 0 && net->ties.count > 0) {
        identify_by_captions(net);
    }
    return network_resolve_ids(net);
}

static bool settle(node_link *file) {
    kit_context *kit = file->net->kit;
    if (!file->has_links) return kit_fail(kit, 0, "node-link JSON needs \"links\" or \"edges\"");
    if (!file->has_direction && !kit_option(kit, "undirected"))
        kit_note(kit, 0, "links were read as mutual; add \"directed\": true if they are not");
    return network_number_ends(file->net) && resolve_ends(file);
}

static bool parse_node_link(network *net, kit_text *text) {
    kit_context *kit = net->kit;
    node_link file = {.net = net, .json = kit_json_open(kit, text)};
    fbisim_text name;
    net->mutual = true;
    net->first_number = 0;
    network_enter_graph(net);
    if (file.json && kit_json_enter(file.json, KIT_JSON_OBJECT, "the file")) {
        while (kit_json_next_member(file.json, &name))
            read_member(&file, name);
        kit_json_finish(file.json);
    }
    kit_json_close(file.json);
    kit_release(kit, file.joined.items);
    bool done = kit_ok(kit) && settle(&file);
    kit_release(kit, file.keys.items);
    return done;
}

bool kit_node_link_read(kit_context *kit, kit_text *text) {
    return kit_json_check_not_cytoscape(kit, text) && network_read(kit, text, parse_node_link);
}
