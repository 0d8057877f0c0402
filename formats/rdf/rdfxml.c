/* Reads RDF/XML, in which elements for nodes and for properties alternate. */
#include "formats/base/number.h"
#include "formats/rdf/markup.h"
#include "formats/rdf/syntaxes.h"
#include "formats/xml/xml.h"

#define RDF_ATTRIBUTE(name) RDF_SPACE XML_NAMESPACE_END name
#define RDF_TERM(name) KIT_TEXT(RDF_SPACE name)
/* The words of the syntax, which name no class and no property. */
#define SYNTAX_WORDS \
    " RDF ID about parseType resource nodeID datatype aboutEach aboutEachPrefix bagID "

/* What an open element may hold. */
typedef enum content {
    NODES,
    PROPERTIES,
    TEXT_OR_NODE, /* a property that has no object yet */
    NOTHING_MORE, /* a property that has one */
    LIST_ITEMS,
    MARKUP /* an XML literal */
} content;

/* An open element. Its buffers are used again by the next element at that depth. */
typedef struct frame {
    content holds;
    unsigned base_depth, language_depth; /* of the frames whose `base` and `language` hold here */
    uint64_t line, items;
    kit_bytes base, language;      /* the second is empty, or starts with @ */
    kit_bytes node;                /* the subject of its properties, or the last cell of its list */
    kit_bytes predicate;           /* of a property */
    kit_bytes datatype, statement; /* what its rdf:datatype and rdf:ID name, or empty */
} frame;

typedef struct xml_reader {
    kit_context *kit;
    rdf_graph *graph;
    KIT_ARRAY(frame) frames; /* the first stands for the document */
    unsigned depth;          /* of the innermost open frame */
    rdf_markup markup;       /* the elements that are open within an XML literal */
    kit_bytes text, name, term;
} xml_reader;

static bool is_listed(const char *name, const char *words) {
    size_t length = strlen(name);
    for (const char *at = words; (at = strstr(at, name)); at++)
        if (at[-1] == ' ' && at[length] == ' ') return true;
    return false;
}

static bool is_rdf(const xml_element *element, const char *words) {
    return kit_is(element->space, RDF_SPACE) && is_listed(element->name, words);
}

/* Old files leave the prefix off. */
static const char *syntax_attribute(const xml_element *element, const char *name) {
    const char *value = xml_attribute(element, name);
    return value ? value : xml_attribute(element, name + sizeof RDF_SPACE);
}

static fbisim_text resolve(xml_reader *reader, const char *reference, kit_bytes *result) {
    const frame *frames = reader->frames.items;
    rdf_resolve(reader->kit, kit_bytes_text(&frames[frames[reader->depth].base_depth].base),
                kit_string(reference), result);
    return kit_bytes_text(result);
}

static fbisim_text language_at(const xml_reader *reader, const frame *own) {
    return kit_bytes_text(&reader->frames.items[own->language_depth].language);
}

static fbisim_text join(xml_reader *reader, fbisim_text space, const char *name,
                        kit_bytes *result) {
    result->count = 0;
    if (rdf_check_namespace(reader->kit, space, reader->frames.items[reader->depth].line) &&
        kit_append(reader->kit, result, space))
        kit_append(reader->kit, result, kit_string(name));
    return kit_bytes_text(result);
}

static void resolve_id(xml_reader *reader, const char *id, kit_bytes *result) {
    resolve(reader, join(reader, KIT_TEXT("#"), id, &reader->name).bytes, result);
}

/* Every attribute that is not XML's or the syntax's own is a property of `node`. With NULL for
 * that, this only tells whether there is one. */
static bool read_attributes(xml_reader *reader, const xml_element *element, const kit_bytes *node) {
    bool found = false;
    for (const char **pair = element->attributes; *pair && kit_ok(reader->kit); pair += 2) {
        fbisim_text space;
        const char *name = xml_split_name(pair[0], &space);
        bool is_own = space.length == 0 || kit_is(space, RDF_SPACE);
        if (kit_is(space, RDF_XML_SPACE) ||
            (space.length == 0 && kit_starts_with_word(kit_string(name), "xml")) ||
            (is_own && is_listed(name, " ID about parseType resource nodeID datatype ")))
            continue;
        found = true;
        if (!node) break;
        if (is_own && strcmp(name, "type") == 0)
            rdf_add_triple(reader->graph, kit_bytes_text(node), RDF_TERM("type"),
                           resolve(reader, pair[1], &reader->term), element->line);
        else if (space.length == 0 || (is_own && is_listed(name, SYNTAX_WORDS "li Description ")))
            kit_fail(reader->kit, element->line, "the attribute \"%s\" %s",
                     kit_show(kit_string(name)).text,
                     space.length ? "is no part of RDF/XML" : "needs a namespace in RDF/XML");
        else
            rdf_add_value(reader->graph, kit_bytes_text(node),
                          join(reader, space, name, &reader->name), kit_string(pair[1]),
                          language_at(reader, &reader->frames.items[reader->depth]), element->line);
    }
    return found;
}

/* With NULL for `object`, that is the text that was gathered for the property. */
static void add(xml_reader *reader, const frame *property, fbisim_text subject,
                fbisim_text predicate, const fbisim_text *object) {
    fbisim_text datatype = kit_bytes_text(&property->datatype);
    if (datatype.length == 0) datatype = language_at(reader, property);
    if (property->holds == MARKUP) datatype = RDF_TERM("XMLLiteral");
    if (object)
        rdf_add_triple(reader->graph, subject, predicate, *object, property->line);
    else
        rdf_add_value(reader->graph, subject, predicate, kit_bytes_text(&reader->text), datatype,
                      property->line);
}

/* States the triple of the property at `depth`, and describes it too if that has an rdf:ID. */
static void state(xml_reader *reader, unsigned depth, const fbisim_text *object) {
    const frame *property = &reader->frames.items[depth];
    fbisim_text subject = kit_bytes_text(&property[-1].node);
    fbisim_text predicate = kit_bytes_text(&property->predicate);
    fbisim_text statement = kit_bytes_text(&property->statement);
    add(reader, property, subject, predicate, object);
    if (statement.length == 0) return;
    add(reader, property, statement, RDF_TERM("type"), &RDF_TERM("Statement"));
    add(reader, property, statement, RDF_TERM("subject"), &subject);
    add(reader, property, statement, RDF_TERM("predicate"), &predicate);
    add(reader, property, statement, RDF_TERM("object"), object);
}

/* Makes `next` the rest of the list at `depth`, or the list itself if that has no cell yet. */
static void extend_list(xml_reader *reader, unsigned depth, fbisim_text next) {
    frame *list = &reader->frames.items[depth];
    if (list->items++ == 0)
        state(reader, depth, &next);
    else
        rdf_add_triple(reader->graph, kit_bytes_text(&list->node), RDF_TERM("rest"), next,
                       list->line);
    list->node.count = 0;
    kit_append(reader->kit, &list->node, next);
}

static bool refuse_text(const xml_reader *reader, uint64_t line, fbisim_text text) {
    text = kit_trim(text);
    return text.length > 0 &&
           !kit_fail(reader->kit, line, "the text \"%s\" stands where RDF/XML has only elements",
                     kit_show(text).text);
}

static void start_node(xml_reader *reader, const xml_element *element, frame *own) {
    const char *about = syntax_attribute(element, RDF_ATTRIBUTE("about"));
    const char *id = syntax_attribute(element, RDF_ATTRIBUTE("ID"));
    const char *label = xml_attribute(element, RDF_ATTRIBUTE("nodeID"));
    if ((about != NULL) + (id != NULL) + (label != NULL) > 1)
        kit_fail(reader->kit, own->line,
                 "a node takes only one of rdf:about, rdf:ID and rdf:nodeID");
    if (xml_attribute(element, RDF_ATTRIBUTE("resource")))
        kit_fail(reader->kit, own->line,
                 "\"%s\" stands for a node, which takes rdf:about and not rdf:resource",
                 kit_show(kit_string(element->name)).text);
    if (about)
        resolve(reader, about, &own->node);
    else if (id)
        resolve_id(reader, id, &own->node);
    else if (label)
        rdf_labelled_node(reader->graph, kit_string(label), &own->node);
    else
        rdf_unlabelled_node(reader->graph, &own->node);
    fbisim_text node = kit_bytes_text(&own->node);
    frame *parent = own - 1;
    own->holds = PROPERTIES;
    if (parent->holds == TEXT_OR_NODE &&
        !refuse_text(reader, parent->line, kit_bytes_text(&reader->text))) {
        parent->holds = NOTHING_MORE;
        state(reader, reader->depth - 1, &node);
    } else if (parent->holds == LIST_ITEMS && rdf_unlabelled_node(reader->graph, &reader->term)) {
        extend_list(reader, reader->depth - 1, kit_bytes_text(&reader->term));
        rdf_add_triple(reader->graph, kit_bytes_text(&parent->node), RDF_TERM("first"), node,
                       own->line);
    }
    if (!is_rdf(element, " Description "))
        rdf_add_triple(reader->graph, node, RDF_TERM("type"),
                       join(reader, element->space, element->name, &reader->name), own->line);
    read_attributes(reader, element, &own->node);
}

static content content_of(const char *parse_type) {
    if (strcmp(parse_type, "Resource") == 0) return PROPERTIES;
    return strcmp(parse_type, "Collection") == 0 ? LIST_ITEMS : MARKUP;
}

static void start_property(xml_reader *reader, const xml_element *element, frame *own) {
    const char *parse_type = syntax_attribute(element, RDF_ATTRIBUTE("parseType"));
    const char *resource = syntax_attribute(element, RDF_ATTRIBUTE("resource"));
    const char *label = xml_attribute(element, RDF_ATTRIBUTE("nodeID"));
    const char *datatype = xml_attribute(element, RDF_ATTRIBUTE("datatype"));
    const char *id = syntax_attribute(element, RDF_ATTRIBUTE("ID"));
    bool has_object = resource || label || read_attributes(reader, element, NULL);
    if ((resource && label) || (parse_type && has_object) ||
        xml_attribute(element, RDF_ATTRIBUTE("about")))
        kit_fail(
            reader->kit, own->line,
            "\"%s\" stands for a property, which takes at most one of rdf:resource, rdf:nodeID "
            "and rdf:parseType, and no rdf:about",
            kit_show(kit_string(element->name)).text);
    char number[FBISIM_NUMBER_BYTES];
    if (is_rdf(element, " li ")) {
        kit_print_unsigned(++own[-1].items, number);
        join(reader, RDF_TERM("_"), number, &own->predicate);
    } else {
        join(reader, element->space, element->name, &own->predicate);
    }
    if (id) resolve_id(reader, id, &own->statement);
    if (datatype) resolve(reader, datatype, &own->datatype);
    reader->text.count = 0;
    own->holds = has_object ? NOTHING_MORE : TEXT_OR_NODE;
    if (parse_type) own->holds = content_of(parse_type);
    if (own->holds != NOTHING_MORE && own->holds != PROPERTIES) return;
    if (resource)
        resolve(reader, resource, &own->node);
    else if (label)
        rdf_labelled_node(reader->graph, kit_string(label), &own->node);
    else
        rdf_unlabelled_node(reader->graph, &own->node);
    fbisim_text object = kit_bytes_text(&own->node);
    state(reader, reader->depth, &object);
    read_attributes(reader, element, &own->node);
}

static void check_gathered(xml_reader *reader) {
    if (reader->text.count > KIT_MAX_LINE_BYTES)
        kit_refuse_long_line(reader->kit, reader->frames.items[reader->depth].line);
}

static frame *open_frame(xml_reader *reader, const xml_element *element) {
    if (reader->depth + 1 == reader->frames.count &&
        !KIT_PUSH(reader->kit, &reader->frames, (frame){0}))
        return NULL;
    frame *own = &reader->frames.items[++reader->depth];
    own->line = element->line;
    own->items = own->datatype.count = own->statement.count = 0;
    own->base_depth = own[-1].base_depth;
    const char *base = xml_attribute(element, RDF_XML_BASE);
    if (base && rdf_check_namespace(reader->kit, resolve(reader, base, &own->base), own->line))
        own->base_depth = reader->depth;
    const char *language = xml_attribute(element, RDF_XML_LANG);
    own->language_depth = language ? reader->depth : own[-1].language_depth;
    if (language) join(reader, kit_string(*language ? "@" : ""), language, &own->language);
    return own;
}

static void on_start(void *context, const xml_element *element) {
    xml_reader *reader = context;
    content outer = reader->frames.items[reader->depth].holds;
    if (outer == MARKUP) {
        rdf_markup_start(&reader->markup, element, &reader->text);
        check_gathered(reader);
        return;
    }
    frame *own = open_frame(reader, element);
    if (!own) return;
    const char *fault = NULL;
    if (element->depth == 0 && is_rdf(element, " RDF "))
        own->holds = NODES;
    else if (element->space.length == 0)
        fault = "has no namespace, so this is not RDF/XML";
    else if (outer == NOTHING_MORE)
        fault = "is a second object for one property";
    else if (is_rdf(element,
                    outer == PROPERTIES ? SYNTAX_WORDS "Description " : SYNTAX_WORDS "li "))
        fault = outer == PROPERTIES ? "stands where a property must" : "stands where a node must";
    else if (outer == PROPERTIES)
        start_property(reader, element, own);
    else
        start_node(reader, element, own);
    if (fault)
        kit_fail(reader->kit, element->line, "the element \"%s\" %s",
                 kit_show(kit_string(element->name)).text, fault);
}

static void on_end(void *context, unsigned depth) {
    xml_reader *reader = context;
    (void)depth;
    if (rdf_markup_end(&reader->markup, &reader->text)) return;
    content holds = reader->frames.items[reader->depth].holds;
    if (holds == TEXT_OR_NODE || holds == MARKUP) state(reader, reader->depth, NULL);
    if (holds == LIST_ITEMS) extend_list(reader, reader->depth, RDF_TERM("nil"));
    reader->depth--;
}

static void on_text(void *context, fbisim_text piece) {
    xml_reader *reader = context;
    const frame *own = &reader->frames.items[reader->depth];
    if (own->holds == MARKUP)
        rdf_markup_text(&reader->markup, piece, &reader->text);
    else if (own->holds == TEXT_OR_NODE)
        kit_append(reader->kit, &reader->text, piece);
    else
        refuse_text(reader, own->line, piece);
    check_gathered(reader);
}

bool rdf_parse_xml(rdf_graph *graph, kit_text *text) {
    static const xml_handlers handlers = {.start = on_start,
                                          .end = on_end,
                                          .text = on_text,
                                          .namespaces = true,
                                          .max_depth = RDF_MAX_XML_DEPTH};
    kit_context *kit = graph->kit;
    xml_reader reader = {.kit = kit, .graph = graph, .markup = {kit, graph->keeps_literals}};
    if (KIT_PUSH(kit, &reader.frames, (frame){.holds = NODES}))
        xml_parse(kit, text, &handlers, &reader);
    for (size_t i = 0; i < reader.frames.count; i++) {
        const frame *each = &reader.frames.items[i];
        char *blocks[] = {each->base.items,      each->language.items, each->node.items,
                          each->predicate.items, each->datatype.items, each->statement.items};
        for (size_t block = 0; block < KIT_COUNT(blocks); block++)
            kit_release(kit, blocks[block]);
    }
    kit_release(kit, reader.frames.items);
    kit_release(kit, reader.markup.open.items);
    kit_release(kit, reader.text.items);
    kit_release(kit, reader.name.items);
    kit_release(kit, reader.term.items);
    return kit_ok(kit);
}
