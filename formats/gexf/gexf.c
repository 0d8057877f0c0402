/* GEXF, Gephi's own format: <attribute> declares an attribute, and <attvalue> gives its value. */
#include "formats/gexf/gexf.h"
#include "formats/network/keys.h"
#include "formats/xml/xml.h"

typedef enum place { ELSEWHERE, ROOT, GRAPH, ATTRIBUTES, ATTRIBUTE, DEFAULT, NODE, EDGE } place;

/* An element that is open. A mere wrapper, such as <nodes>, repeats the frame around it. */
typedef struct frame {
    place place;
    bool wrapper;
    network_side side;
    uint32_t vertex;
} frame;

/* The last value with a time that an attribute had, and whose that was. */
typedef struct timed_value {
    uint64_t owner;
    network_kept text;
} timed_value;

typedef struct gexf {
    network *net;
    network_keys keys;
    network_key declared; /* by the open <attribute> */
    network_tie tie;
    kit_bytes fallback;
    KIT_ARRAY(timed_value) timed[2]; /* by attribute */
    uint64_t owners;                 /* how many nodes and edges have begun */
    bool has_direction, declares_relation;
    bool noted_direction, noted_times, noted_hierarchy;
    uint64_t line;
    unsigned open;
    frame frames[XML_MAX_DEPTH];
} gexf;

kit_likeness kit_gexf_sniff(kit_context *kit, fbisim_text head) {
    (void)kit;
    return kit_is(xml_root_name(head), "gexf") ? KIT_SURE : KIT_UNLIKE;
}

static void note_once(gexf *file, bool *noted, const char *message) {
    if (!*noted) kit_note(file->net->kit, file->line, "%s", message);
    *noted = true;
}

static bool has_time(gexf *file, const xml_element *element) {
    for (const char **pair = element->attributes; *pair; pair += 2) {
        if (!kit_is_one_of(kit_string(*pair),
                           "start end startopen endopen timestamp timestamps intervals"))
            continue;
        note_once(file, &file->noted_times, "times were not used: all times count as one");
        return true;
    }
    return false;
}

#define DIRECTIONS "directed undirected mutual"

static bool is_mutual(gexf *file, const char *type) {
    if (!kit_is_one_of(kit_string(type), DIRECTIONS))
        kit_fail(file->net->kit, file->line,
                 "an edge's type must be \"directed\", \"undirected\" or \"mutual\", not \"%s\"",
                 kit_show(kit_string(type)).text);
    return !kit_is_word(kit_string(type), "directed");
}

static place start_graph(gexf *file, const xml_element *element) {
    const char *type = xml_attribute(element, "defaultedgetype");
    if (!network_enter_graph(file->net)) return ELSEWHERE;
    file->net->vertex_count_line = element->line;
    /* Gephi 0.8 writes "mixed", and then gives each edge its type. */
    file->has_direction = type && strcmp(type, "mixed") != 0;
    file->net->mutual = !file->has_direction || is_mutual(file, type);
    return GRAPH;
}

static place start_attributes(gexf *file, const xml_element *element, frame *opened) {
    fbisim_text owners = xml_required(file->net->kit, element, "class");
    opened->side = kit_is_word(owners, "edge") ? NETWORK_TIE : NETWORK_VERTEX;
    return kit_is_one_of(owners, "node edge") ? ATTRIBUTES : ELSEWHERE;
}

static place start_attribute(gexf *file, const xml_element *element, network_side side) {
    fbisim_text id = xml_required(file->net->kit, element, "id");
    const char *title = xml_attribute(element, "title");
    fbisim_text name = title ? kit_string(title) : id;
    /* The node's own label stays its name, as in Pajek. */
    if (side == NETWORK_VERTEX && kit_is(name, "label")) name = KIT_TEXT("label2");
    file->declares_relation |= side == NETWORK_TIE && kit_is_word(name, "relation");
    const network_key *key = network_declare_key(file->net, &file->keys, id, side, name,
                                                 xml_attribute(element, "type"), element->line);
    if (key) file->declared = *key;
    return ATTRIBUTE;
}

static network_owner owner_in(gexf *file, const frame *inside) {
    return (network_owner){inside->side == NETWORK_TIE ? &file->tie : NULL, inside->vertex};
}

static void read_own_value(gexf *file, const xml_element *element, const frame *opened,
                           const char *name) {
    network *net = file->net;
    const char *value = xml_attribute(element, name);
    if (!value) return;
    uint32_t field = network_field_named(net, opened->side, kit_string(name), element->line);
    if (field != FBISIM_NONE && strcmp(name, "kind") == 0 && !file->declares_relation &&
        !kit_option(net->kit, "relation"))
        net->fields[NETWORK_TIE].items[field].counts = true;
    network_typed_value(net, field, owner_in(file, opened), NETWORK_UNTYPED, kit_string(value),
                        element->line);
}

static place start_node(gexf *file, const xml_element *element, frame *opened) {
    network *net = file->net;
    if (opened->place == NODE || xml_attribute(element, "pid"))
        note_once(file, &file->noted_hierarchy,
                  "the hierarchy was not used: every node in it was read as a vertex");
    opened->side = NETWORK_VERTEX;
    opened->vertex = network_add_vertex(net, element->line);
    network_identify(net, opened->vertex, xml_required(net->kit, element, "id"), element->line);
    read_own_value(file, element, opened, "label");
    return NODE;
}

static place start_edge(gexf *file, const xml_element *element, frame *opened) {
    network *net = file->net;
    const char *type = xml_attribute(element, "type");
    opened->side = NETWORK_TIE;
    file->tie = network_new_tie(element->line);
    /* NetworkX writes an attribute of its own that is called "type" here too. */
    bool gives_direction = type && kit_is_one_of(kit_string(type), DIRECTIONS);
    if (gives_direction) {
        file->tie.direction = is_mutual(file, type) ? NETWORK_MUTUAL : NETWORK_ONE_WAY;
    } else if (!file->has_direction && !file->noted_direction &&
               !kit_option(net->kit, "undirected")) {
        file->noted_direction = true;
        kit_guess(net->kit, file->line,
                  "edges with no type were read as mutual; give the graph "
                  "defaultedgetype=\"directed\" if they are not");
    }
    file->tie.source = network_end(net, xml_required(net->kit, element, "source"), element->line);
    file->tie.target = network_end(net, xml_required(net->kit, element, "target"), element->line);
    read_own_value(file, element, opened, "weight");
    read_own_value(file, element, opened, "kind");
    if (!gives_direction) read_own_value(file, element, opened, "type");
    read_own_value(file, element, opened, "label");
    return EDGE;
}

/* No one value is right for an attribute that changes, so the model must not depend on one. */
static void check_unchanged(gexf *file, network_side side, uint32_t field, fbisim_text value) {
    network *net = file->net;
    const network_field *about = &net->fields[side].items[field];
    if (!about->counts && !(side == NETWORK_TIE && about->rank)) return;
    while (file->timed[side].count <= field)
        if (!KIT_PUSH(net->kit, &file->timed[side], (timed_value){0})) return;
    timed_value *last = &file->timed[side].items[field];
    if (last->owner != file->owners)
        network_keep(net, value, &last->text);
    else if (!kit_same(network_text(net, last->text), value))
        kit_fail(net->kit, file->line, "\"%s\" changes over time; export one moment, or %s",
                 kit_show(network_text(net, about->name)).text,
                 kit_spell(net->kit, side == NETWORK_VERTEX ? "leave it out of {--attribute=}"
                                     : about->counts        ? "give {--relation=none}"
                                                            : "give {--weight=none}")
                     .text);
    last->owner = file->owners;
}

static void read_attvalue(gexf *file, const xml_element *element, const frame *inside) {
    network *net = file->net;
    network_side side = inside->side;
    /* GEXF 1.0 has "id" for "for". */
    bool old = !xml_attribute(element, "for") && xml_attribute(element, "id");
    fbisim_text id = xml_required(net->kit, element, old ? "id" : "for");
    fbisim_text value = kit_trim(xml_required(net->kit, element, "value"));
    const network_key *key = network_use_key(net, &file->keys, id, side, element->line);
    if (!key) return;
    if (has_time(file, element)) check_unchanged(file, side, key->fields[side], value);
    network_typed_value(net, key->fields[side], owner_in(file, inside), key->types[side], value,
                        element->line);
}

static place start_inside(gexf *file, const xml_element *element, frame *opened) {
    place outer = opened->place;
    bool node = xml_is(element, "node");
    if (outer == ROOT && xml_is(element, "graph")) return start_graph(file, element);
    if ((outer == GRAPH || outer == NODE) && (node || xml_is(element, "edge"))) {
        file->owners++;
        has_time(file, element);
        return node ? start_node(file, element, opened) : start_edge(file, element, opened);
    }
    if (outer == GRAPH && xml_is(element, "attributes"))
        return start_attributes(file, element, opened);
    if (outer == ATTRIBUTES && xml_is(element, "attribute"))
        return start_attribute(file, element, opened->side);
    if (outer == ATTRIBUTE && xml_is(element, "default")) return DEFAULT;
    fbisim_text name = kit_string(element->name);
    if ((outer == NODE || outer == EDGE) && kit_is(name, "attvalue"))
        read_attvalue(file, element, opened);
    else if (kit_is_one_of(name, "graph node edge attribute") ||
             (outer != GRAPH && kit_is(name, "attvalue")))
        kit_fail(file->net->kit, element->line, "<%s> is not read in this place", element->name);
    else if (kit_is_one_of(name, "spell slice"))
        has_time(file, element);
    opened->wrapper = kit_is_one_of(name, "nodes edges attvalues spells slices");
    return opened->wrapper ? outer : ELSEWHERE;
}

static void on_start(void *context, const xml_element *element) {
    gexf *file = context;
    frame *opened = &file->frames[element->depth];
    file->open = element->depth + 1;
    file->line = element->line;
    if (element->depth > 0) {
        *opened = opened[-1];
        opened->wrapper = false;
        if (opened->place != ELSEWHERE) opened->place = start_inside(file, element, opened);
    } else if (xml_is(element, "gexf")) {
        opened->place = ROOT;
    } else {
        kit_fail(file->net->kit, element->line, "this XML is <%s>, not <gexf>",
                 kit_show(kit_string(element->name)).text);
    }
}

static void on_text(void *context, fbisim_text piece) {
    gexf *file = context;
    if (file->frames[file->open - 1].place != DEFAULT) return;
    if (file->fallback.count + piece.length > KIT_MAX_LINE_BYTES)
        kit_refuse_long_line(file->net->kit, file->line);
    else
        kit_append(file->net->kit, &file->fallback, piece);
}

static void on_end(void *context, unsigned depth) {
    gexf *file = context;
    const frame *closed = &file->frames[depth];
    file->open = depth;
    if (closed->wrapper) return;
    if (closed->place == EDGE) network_add_tie(file->net, &file->tie);
    if (closed->place != DEFAULT) return;
    network_set_key_default(file->net, &file->declared, closed->side,
                            kit_trim(kit_bytes_text(&file->fallback)), file->line);
    file->fallback.count = 0;
}

/* Gephi leaves out every weight of 1, so a missing one needs no note. */
static void set_default_weight(network *net) {
    uint32_t field = kit_find(net->kit, NETWORK_FIELD_NAMES + NETWORK_TIE, KIT_TEXT("weight"));
    if (field == FBISIM_NONE) return;
    const network_field *weight = &net->fields[NETWORK_TIE].items[field];
    for (size_t i = 0; i < net->fields[NETWORK_TIE].count; i++) {
        const network_field *other = &net->fields[NETWORK_TIE].items[i];
        if (other->rank == weight->rank && other->fallback.length > 0) return;
    }
    if (weight->seen && weight->rank)
        network_set_default(net, NETWORK_TIE, field, KIT_TEXT("1"), 0);
}

static bool parse_gexf(network *net, kit_text *text) {
    static const xml_handlers handlers = {.start = on_start, .end = on_end, .text = on_text};
    gexf file = {.net = net};
    if (xml_parse(net->kit, text, &handlers, &file)) set_default_weight(net);
    kit_release(net->kit, file.keys.items);
    kit_release(net->kit, file.fallback.items);
    kit_release(net->kit, file.timed[NETWORK_VERTEX].items);
    kit_release(net->kit, file.timed[NETWORK_TIE].items);
    return network_resolve_ids(net);
}

bool kit_gexf_read(kit_context *kit, kit_text *text) {
    return network_read(kit, text, parse_gexf);
}
