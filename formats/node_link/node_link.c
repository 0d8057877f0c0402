/* Reads the members, nodes and links of node-link JSON. */
#include "formats/node_link/reader.h"

#include "formats/node_link/node_link.h"

kit_likeness kit_node_link_sniff(kit_context *kit, fbisim_text head) {
    (void)kit;
    /* The JSON form of an outside adapter has "edges" too. */
    if (kit_json_head_has(head, "kind") && kit_json_head_has(head, "vertices")) return KIT_UNLIKE;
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

/* The value as an id. Its kind is neither string nor number if it cannot be one. */
static kit_json_value as_id(node_link *file, const kit_json_element *element) {
    kit_json_value id = element->value;
    if (id.kind == KIT_JSON_ARRAY) join_items(file, element, &id);
    if (id.kind == KIT_JSON_OBJECT) find_id_member(element, &id);
    return id;
}

/* Strings stay untyped, since Gephi's export for sigma quotes its numbers. */
static network_type type_of(kit_json_kind kind) {
    return kind == KIT_JSON_NUMBER ? NETWORK_NUMBER : NETWORK_UNTYPED;
}

static bool is_boolean(kit_json_kind kind) {
    return kind == KIT_JSON_TRUE || kind == KIT_JSON_FALSE;
}

static void read_attribute(node_link *file, fbisim_text name, network_owner owner) {
    network *net = file->net;
    network_side side = network_side_of(owner);
    uint32_t field = network_field_named(net, side, name, kit_json_line(file->json));
    kit_json_element element;
    if (is_nested(kit_json_peek(file->json))) {
        network_nested_value(net, side, field, kit_json_line(file->json));
        kit_json_skip(file->json);
    } else if (kit_json_take(file->json, &element) && element.value.kind != KIT_JSON_NULL) {
        network_typed_value(net, field, owner, type_of(element.value.kind), element.value.text,
                            element.line);
    }
}

/* Gephi and graphology gather the attributes in one object. */
static void read_attributes(node_link *file, fbisim_text name, network_owner owner) {
    if (!kit_is(name, "attributes") || kit_json_peek(file->json) != KIT_JSON_OBJECT) {
        read_attribute(file, name, owner);
        return;
    }
    kit_json_enter(file->json, KIT_JSON_OBJECT, "\"attributes\"");
    while (kit_json_next_member(file->json, &name))
        read_attribute(file, name, owner);
}

static void read_exact_role(node_link *file, network_role role, network_owner owner) {
    kit_json_element element;
    file->stand_ins.exact[role] = true;
    if (!kit_json_take(file->json, &element) || (owner.tie && role == NETWORK_ID)) return;
    kit_json_value id = as_id(file, &element);
    if (!is_id(&id))
        kit_fail(file->net->kit, element.line, "a node's id must be a string or a number, not %s",
                 kit_json_kind_name(id.kind));
    file->named_ends |= owner.tie && id.kind != KIT_JSON_NUMBER;
    network_fill_role(file->net, role, owner, id.text, element.line);
}

static void read_stand_in(node_link *file, fbisim_text name, network_role role, bool synonym) {
    kit_json_element element;
    if (!kit_json_take(file->json, &element)) return;
    kit_json_value id = as_id(file, &element);
    network_stand_in one = {.role = role,
                            .synonym = synonym,
                            .nested = is_nested(element.value.kind),
                            .type = type_of(id.kind),
                            .unfit = is_id(&id) ? NULL : kit_json_kind_name(id.kind),
                            .line = element.line};
    network_hold_stand_in(file->net, &file->stand_ins, one, name,
                          id.kind == KIT_JSON_NULL ? KIT_TEXT("") : id.text);
}

/* Reads the member if `name` is some spelling of the role's key, and tells whether it is. */
static bool read_role(node_link *file, fbisim_text name, network_role role, network_owner owner) {
    static const char *const keys[] = {"id", "source", "target"};
    static const char *const synonyms[] = {NULL, "from", "to"};
    bool synonym = synonyms[role] && kit_is_word(name, synonyms[role]);
    if (kit_is(name, keys[role]))
        read_exact_role(file, role, owner);
    else if (synonym || kit_is_word(name, keys[role]))
        read_stand_in(file, name, role, synonym);
    else
        return false;
    return true;
}

/* graphology's word for an id, which elsewhere is an attribute like any other. */
static void read_node_key(node_link *file, uint32_t vertex) {
    network *net = file->net;
    kit_json_kind kind = kit_json_peek(file->json);
    kit_json_element element;
    if (kind != KIT_JSON_STRING && kind != KIT_JSON_NUMBER) {
        read_attribute(file, KIT_TEXT("key"), (network_owner){.vertex = vertex});
    } else if (kit_json_take(file->json, &element)) {
        network_value key = {.line = element.line, .vertex = vertex};
        key.field = network_field_named(net, NETWORK_VERTEX, KIT_TEXT("key"), key.line);
        if (network_vertex_value(net, key.field, vertex, element.value.text, key.line) &&
            network_keep(net, element.value.text, &key.text))
            KIT_PUSH(net->kit, &file->keys, key);
    }
}

static void read_node(node_link *file) {
    network *net = file->net;
    bool described = kit_json_peek(file->json) == KIT_JSON_OBJECT;
    uint64_t line = kit_json_line(file->json);
    network_owner owner = {.vertex = network_add_vertex(net, line)};
    fbisim_text name;
    if (described)
        kit_json_enter(file->json, KIT_JSON_OBJECT, "a node");
    else
        read_exact_role(file, NETWORK_ID, owner);
    while (described && kit_json_next_member(file->json, &name)) {
        if (file->identified == 0 && kit_is(name, "key"))
            read_node_key(file, owner.vertex);
        else if (!read_role(file, name, NETWORK_ID, owner))
            read_attributes(file, name, owner);
    }
    network_settle_stand_ins(net, &file->stand_ins, owner);
    if (kit_ok(net->kit) && net->id_of_vertex.items[owner.vertex] != FBISIM_NONE)
        file->identified++;
    else if (!file->line_without_id)
        file->line_without_id = line;
}

static bool take_boolean(node_link *file) {
    kit_json_element element;
    if (!kit_json_take(file->json, &element)) return false;
    if (!is_boolean(element.value.kind))
        kit_fail(file->net->kit, element.line, "\"directed\" must be true or false, not %s",
                 kit_json_kind_name(element.value.kind));
    return element.value.kind == KIT_JSON_TRUE;
}

static void read_link(node_link *file) {
    kit_json_peek(file->json);
    network_tie tie = network_new_tie(kit_json_line(file->json));
    network_owner owner = {.tie = &tie};
    fbisim_text name;
    if (!kit_json_enter(file->json, KIT_JSON_OBJECT, "a link")) return;
    while (kit_json_next_member(file->json, &name)) {
        if (kit_is_word(name, "directed")) {
            tie.direction = take_boolean(file) ? NETWORK_ONE_WAY : NETWORK_MUTUAL;
        } else if (kit_is(name, "undirected") && is_boolean(kit_json_peek(file->json))) {
            tie.direction = take_boolean(file) ? NETWORK_MUTUAL : NETWORK_ONE_WAY;
            file->marks_mutual_links |= tie.direction == NETWORK_MUTUAL;
        } else if (!read_role(file, name, NETWORK_SOURCE, owner) &&
                   !read_role(file, name, NETWORK_TARGET, owner) &&
                   !read_role(file, name, NETWORK_ID, owner)) {
            read_attributes(file, name, owner);
        }
    }
    file->named_ends |= network_settle_stand_ins(file->net, &file->stand_ins, owner);
    file->has_plain_link |= tie.direction == NETWORK_AS_GRAPH;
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

static void set_direction(node_link *file, bool mutual, uint64_t line) {
    if (file->has_direction && file->net->mutual != mutual)
        kit_fail(file->net->kit, line, "\"directed\" and the \"type\" in \"options\" disagree");
    file->has_direction = true;
    file->net->mutual = mutual;
}

/* In graphology's mixed graphs, a link is directed unless it says "undirected": true. */
static void read_options(node_link *file, uint64_t line) {
    fbisim_text name;
    kit_json_element type;
    kit_json_enter(file->json, KIT_JSON_OBJECT, "\"options\"");
    while (kit_json_next_member(file->json, &name)) {
        if (!kit_is(name, "type")) {
            kit_json_skip(file->json);
        } else if (kit_json_take(file->json, &type) &&
                   kit_is_one_of(type.value.text, "directed undirected mixed")) {
            file->graphology = true;
            set_direction(file, kit_is_word(type.value.text, "undirected"), type.line);
        }
    }
    if (!file->graphology) kit_note(file->net->kit, line, "the member \"options\" was not used");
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
        set_direction(file, !take_boolean(file), line);
    } else if (kit_is(name, "options") && kit_json_peek(file->json) == KIT_JSON_OBJECT) {
        read_options(file, line);
    } else {
        if (!kit_is_one_of(name, "graph attributes multigraph $schema description"))
            kit_note(kit, line, "the member \"%s\" was not used", kit_show(name).text);
        kit_json_skip(file->json);
    }
}

static bool settle(node_link *file) {
    kit_context *kit = file->net->kit;
    if (!file->has_links) return kit_fail(kit, 0, "node-link JSON needs \"links\" or \"edges\"");
    if (!network_number_ends(file->net) || !node_link_resolve_ends(file)) return false;
    if (file->has_direction || !file->has_plain_link) return true;
    file->net->mutual = !file->graphology && !file->marks_mutual_links;
    if (kit_option(kit, "undirected")) return true;
    if (file->net->mutual)
        kit_guess(kit, 0, "links were read as mutual; add \"directed\": true if they are not");
    else
        kit_guess(
            kit, 0,
            "links were read as directed unless they say otherwise, as graphology reads them; "
            "{--undirected} makes them mutual");
    return true;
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
    network_release_stand_ins(net, &file.stand_ins);
    bool done = kit_ok(kit) && settle(&file);
    kit_release(kit, file.keys.items);
    return done;
}

bool kit_node_link_read(kit_context *kit, kit_text *text) {
    return kit_json_check_not_foreign(kit, text) && network_read(kit, text, parse_node_link);
}
