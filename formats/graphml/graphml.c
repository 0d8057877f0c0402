/* GraphML: <key> declares an attribute, and <data> gives its value for a <node> or an <edge>. */
#include "formats/graphml/graphml.h"
#include "formats/network/keys.h"
#include "formats/xml/xml.h"

typedef enum place {
    ELSEWHERE,
    ROOT,
    KEY,
    DEFAULT,
    GRAPH,
    NODE,
    EDGE,
    DATA,
    MARKUP,
    CAPTION
} place;

/* An element that is open. */
typedef struct frame {
    place place;
    network_side side; /* whose attribute a value is */
    bool mutual;       /* the direction of edges in the nearest graph */
    uint32_t vertex;   /* of the nearest node */
} frame;

typedef struct graphml {
    network *net;
    network_keys keys;
    network_key current; /* being declared, or given a value */
    network_tie tie;
    kit_bytes value;
    uint64_t value_line;
    bool keep_space, has_markup, nested;
    bool declares_edge_label;
    bool edge_captioned, noted_edge_captions;
    uint32_t captioned; /* the last vertex that got a caption from yEd's markup */
    unsigned open;
    frame frames[XML_MAX_DEPTH];
} graphml;

kit_likeness kit_graphml_sniff(kit_context *kit, fbisim_text head) {
    (void)kit;
    return kit_is(xml_root_name(head), "graphml") ? KIT_SURE : KIT_UNLIKE;
}

static place start_key(graphml *file, const xml_element *element) {
    static const char *const owners[] = {"node all", "edge all"};
    fbisim_text id = xml_required(file->net->kit, element, "id");
    const char *name = xml_attribute(element, "attr.name");
    const char *owner = xml_attribute(element, "for");
    fbisim_text called = name ? kit_string(name) : id;
    file->current = NETWORK_NO_KEY;
    for (network_side side = NETWORK_VERTEX; side <= NETWORK_TIE; side++) {
        if (owner && !kit_is_one_of(kit_string(owner), owners[side])) continue;
        network_key *key = network_declare_key(file->net, &file->keys, id, side, called,
                                               xml_attribute(element, "attr.type"), element->line);
        if (!key) return ELSEWHERE;
        key->drawing = !name && xml_attribute(element, "yfiles.type");
        file->current.fields[side] = key->fields[side];
        file->current.types[side] = key->types[side];
        file->declares_edge_label |= side == NETWORK_TIE && kit_is(called, "label");
    }
    return KEY;
}

static place start_value(graphml *file, const xml_element *element, place kind) {
    const char *space = xml_attribute(element, "xml:space");
    file->value.count = 0;
    file->value_line = element->line;
    file->keep_space = space && strcmp(space, "preserve") == 0 && kind != CAPTION;
    file->has_markup = kind == CAPTION;
    return kind;
}

static place start_data(graphml *file, const xml_element *element, network_side side) {
    fbisim_text id = xml_required(file->net->kit, element, "key");
    const network_key *key = network_use_key(file->net, &file->keys, id, side, element->line);
    if (!key) return ELSEWHERE;
    file->current = *key;
    return start_value(file, element, DATA);
}

static place start_graph(graphml *file, const xml_element *element, frame *opened) {
    network *net = file->net;
    const char *direction = xml_attribute(element, "edgedefault");
    if (element->depth == 1) {
        if (!network_enter_graph(net)) return ELSEWHERE;
        net->vertex_count_line = element->line;
        if (!direction && !kit_option(net->kit, "undirected"))
            kit_guess(net->kit, element->line,
                      "the graph has no \"edgedefault\", so its edges were read as directed");
    } else if (!file->nested) {
        file->nested = true;
        kit_note(net->kit, element->line,
                 "nested graphs were read as part of the whole, and their groups as vertices");
    }
    if (!direction) return GRAPH;
    if (!kit_is_one_of(kit_string(direction), "directed undirected"))
        kit_fail(net->kit, element->line,
                 "\"edgedefault\" must be \"directed\" or \"undirected\", not \"%s\"",
                 kit_show(kit_string(direction)).text);
    opened->mutual = kit_is_word(kit_string(direction), "undirected");
    return GRAPH;
}

static place start_edge(graphml *file, const xml_element *element, bool mutual) {
    network *net = file->net;
    const char *directed = xml_attribute(element, "directed");
    if (directed && !kit_is_one_of(kit_string(directed), "true false 1 0"))
        kit_fail(net->kit, element->line, "\"directed\" must be \"true\" or \"false\", not \"%s\"",
                 kit_show(kit_string(directed)).text);
    if (directed) mutual = kit_is_one_of(kit_string(directed), "false 0");
    file->edge_captioned = false;
    file->tie = network_new_tie(element->line);
    file->tie.direction = mutual ? NETWORK_MUTUAL : NETWORK_ONE_WAY;
    file->tie.source =
        network_end(net, xml_required(file->net->kit, element, "source"), element->line);
    file->tie.target =
        network_end(net, xml_required(file->net->kit, element, "target"), element->line);
    return EDGE;
}

static bool is_structure(const char *name) {
    static const char *const names[] = {"id",         "source",     "target", "directed",
                                        "sourceport", "targetport", "xmlns"};
    for (size_t i = 0; i < KIT_COUNT(names); i++)
        if (strcmp(name, names[i]) == 0) return true;
    return strpbrk(name, ":.") != NULL;
}

static network_owner owner_in(graphml *file, const frame *inside) {
    return (network_owner){inside->side == NETWORK_TIE ? &file->tie : NULL, inside->vertex};
}

/* Some writers put values in the tag itself, as in <edge source="a" target="b" weight="2"/>. */
static void read_inline_values(graphml *file, const xml_element *element, const frame *opened) {
    network *net = file->net;
    for (const char **pair = element->attributes; *pair; pair += 2) {
        if (is_structure(pair[0])) continue;
        uint32_t field = network_field_named(net, opened->side, kit_string(pair[0]), element->line);
        network_typed_value(net, field, owner_in(file, opened), NETWORK_UNTYPED,
                            kit_string(pair[1]), element->line);
    }
}

static place start_in_graph(graphml *file, const xml_element *element, frame *opened) {
    place kind = NODE;
    if (xml_is(element, "node")) {
        opened->side = NETWORK_VERTEX;
        opened->vertex = network_add_vertex(file->net, element->line);
        network_identify(file->net, opened->vertex, xml_required(file->net->kit, element, "id"),
                         element->line);
    } else if (xml_is(element, "edge")) {
        opened->side = NETWORK_TIE;
        kind = start_edge(file, element, opened->mutual);
    } else {
        return ELSEWHERE;
    }
    read_inline_values(file, element, opened);
    return kind;
}

/* Refuses what holds part of the network but would be passed over. */
static void check_unread(graphml *file, const xml_element *element, place outer) {
    kit_context *kit = file->net->kit;
    fbisim_text name = kit_string(element->name);
    if (kit_is_one_of(name, "hyperedge locator"))
        kit_fail_as(kit, FBISIM_UNSUPPORTED, element->line,
                    "<%s> is not read; use plain edges in one file", element->name);
    else if (kit_is_one_of(name, "graph node edge key") ||
             (outer != ROOT && outer != GRAPH && kit_is_one_of(name, "data default")))
        kit_fail(kit, element->line, "<%s> is not read in this place", element->name);
}

static place start_structure(graphml *file, const xml_element *element, frame *opened) {
    place outer = opened->place;
    place kind = ELSEWHERE;
    if (xml_is(element, "key") && (outer == ROOT || outer == GRAPH))
        return start_key(file, element);
    if (xml_is(element, "graph") && (outer == ROOT || outer == NODE))
        return start_graph(file, element, opened);
    if (xml_is(element, "data") && (outer == NODE || outer == EDGE))
        return start_data(file, element, opened->side);
    if (xml_is(element, "default") && outer == KEY) return start_value(file, element, DEFAULT);
    if (outer == GRAPH) kind = start_in_graph(file, element, opened);
    if (kind == ELSEWHERE) check_unread(file, element, outer);
    return kind;
}

static bool is_caption(const graphml *file, const xml_element *element, const frame *opened) {
    if (!file->current.drawing) return false;
    if (opened->side == NETWORK_TIE) return xml_is(element, "EdgeLabel");
    return xml_is(element, "NodeLabel") && file->captioned != opened->vertex;
}

static void on_start(void *context, const xml_element *element) {
    graphml *file = context;
    frame *opened = &file->frames[element->depth];
    file->open = element->depth + 1;
    if (element->depth == 0) {
        opened->place = ROOT;
        if (!xml_is(element, "graphml"))
            kit_fail(file->net->kit, element->line,
                     "this XML is <%s>, not <graphml>; export the network as GraphML or GEXF",
                     kit_show(kit_string(element->name)).text);
        return;
    }
    *opened = opened[-1];
    if (opened->place == DATA || opened->place == DEFAULT || opened->place == MARKUP) {
        file->has_markup = true;
        opened->place = MARKUP;
        if (is_caption(file, element, opened)) opened->place = start_value(file, element, CAPTION);
    } else if (opened->place == CAPTION) {
        opened->place = ELSEWHERE;
    } else if (opened->place != ELSEWHERE) {
        opened->place = start_structure(file, element, opened);
    }
}

static void on_text(void *context, fbisim_text piece) {
    graphml *file = context;
    place inside = file->frames[file->open - 1].place;
    if (inside != DATA && inside != DEFAULT && inside != CAPTION) return;
    if (file->value.count + piece.length > KIT_MAX_LINE_BYTES)
        kit_fail_as(file->net->kit, FBISIM_TOO_LARGE, file->value_line,
                    "this value is longer than %d MiB", KIT_MAX_LINE_BYTES >> 20);
    else
        kit_append(file->net->kit, &file->value, piece);
}

static void end_data(graphml *file, const frame *closed, fbisim_text value) {
    uint32_t field = file->current.fields[closed->side];
    if (file->current.drawing) return;
    if (file->has_markup)
        network_nested_value(file->net, closed->side, field, file->value_line);
    else
        network_typed_value(file->net, field, owner_in(file, closed),
                            file->current.types[closed->side], value, file->value_line);
}

/* yEd's GML calls it "label". An imported attribute of that name may hold something else. */
static void end_edge_caption(graphml *file, fbisim_text value) {
    network *net = file->net;
    if (!file->edge_captioned) {
        fbisim_text name = kit_string(file->declares_edge_label ? "EdgeLabel" : "label");
        uint32_t field = network_field_named(net, NETWORK_TIE, name, file->value_line);
        file->edge_captioned = true;
        network_tie_value(net, field, &file->tie, value, file->value_line);
    } else if (!file->noted_edge_captions) {
        file->noted_edge_captions = true;
        kit_note(net->kit, file->value_line,
                 "where an edge has several labels, only the first was read");
    }
}

static void on_end(void *context, unsigned depth) {
    graphml *file = context;
    network *net = file->net;
    const frame *closed = &file->frames[depth];
    fbisim_text value = kit_bytes_text(&file->value);
    file->open = depth;
    if (closed->place == EDGE) network_add_tie(net, &file->tie);
    if (closed->place != DATA && closed->place != DEFAULT && closed->place != CAPTION) return;
    if (!file->keep_space) value = kit_trim(value);
    if (closed->place == DATA) {
        end_data(file, closed, value);
    } else if (closed->place == DEFAULT) {
        for (network_side side = NETWORK_VERTEX; side <= NETWORK_TIE; side++)
            if (!file->has_markup)
                network_set_key_default(net, &file->current, side, value, file->value_line);
    } else if (value.length > 0 && closed->side == NETWORK_TIE) {
        end_edge_caption(file, value);
    } else if (value.length > 0) {
        uint32_t field = network_field_named(net, NETWORK_VERTEX, KIT_TEXT("NodeLabel"), 0);
        file->captioned = closed->vertex;
        network_vertex_value(net, field, closed->vertex, value, file->value_line);
    }
}

static void on_instruction(void *context, const char *target, const char *data) {
    graphml *file = context;
    if (file->frames[0].place != ROOT && strcmp(target, "fbisim") == 0 &&
        strcmp(data, "model") == 0)
        file->net->own = true;
}

static bool parse_graphml(network *net, kit_text *text) {
    static const xml_handlers handlers = {
        .start = on_start, .end = on_end, .text = on_text, .instruction = on_instruction};
    graphml file = {.net = net, .captioned = FBISIM_NONE};
    xml_parse(net->kit, text, &handlers, &file);
    kit_release(net->kit, file.keys.items);
    kit_release(net->kit, file.value.items);
    return network_resolve_ids(net);
}

bool kit_graphml_read(kit_context *kit, kit_text *text) {
    return network_read(kit, text, parse_graphml);
}
