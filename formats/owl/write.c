/* Writes an interpretation as Turtle, with its degrees as Fuzzy OWL 2 has them. */
#include "formats/fuzzydl/knowledge_base.h"
#include "formats/owl/names.h"
#include "formats/owl/owl.h"
#include "formats/rdf/turtle_terms.h"

/* The individuals that stand for an element: one with its own name, or others. */
enum { NAMESAKE = 1, SECOND_NAME = 2 };

/* The lists that have IRIs are the first three, and the individuals go with the vertices. */
enum { NAMESPACES = FBISIM_LABELS + 1 };
static const char *const prefixes[NAMESPACES] = {
    [FBISIM_VERTICES] = ":", [FBISIM_EDGE_LABELS] = "role:", [FBISIM_LABELS] = "concept:"};

typedef struct turtle_writer {
    kit_context *kit;
    kit_output *output;
    const char *spaces[NAMESPACES]; /* the most common namespace of each list */
    const char *label;              /* the IRI of fuzzyLabel */
    uint8_t *individuals;           /* for each element */
    kit_bytes key;
    bool changed_iri, moved_name;
} turtle_writer;

static const char *property(const turtle_writer *writer, const char *key, const char *otherwise) {
    const fbisim_graph *graph = writer->output->graph;
    const char *value = graph->property(graph->context, key);
    return value ? value : otherwise;
}

static const char *kept_namespace(turtle_writer *writer, uint32_t list, const char *name,
                                  const char *otherwise) {
    if (!owl_namespace_key(writer->kit, list, name, &writer->key)) return otherwise;
    return property(writer, writer->key.items, otherwise);
}

static bool is_blank(const turtle_writer *writer, uint32_t vertex) {
    const char *name = kit_graph_name(writer->output, FBISIM_VERTICES, vertex);
    return !(writer->individuals[vertex] & NAMESAKE) && name[0] == '_' && name[1] == ':' &&
           turtle_is_plain(name + 2);
}

static void put_iri(turtle_writer *writer, const char *space, const char *name) {
    bool own = strcmp(space, OWL_OWN_SPACE) == 0;
    kit_put_char(writer->output, '<');
    writer->changed_iri |= turtle_put_encoded(writer->output, space, "");
    writer->changed_iri |= turtle_put_encoded(writer->output, name, own ? "%#/:[]" : "") && !own;
    kit_put_char(writer->output, '>');
}

/* The first list with this as its most common namespace, or NAMESPACES. A prefix is resolved by
 * itself, so a relative namespace gets none. */
static size_t find_prefix(const turtle_writer *writer, const char *space) {
    size_t list = 0;
    while (list < NAMESPACES && strcmp(writer->spaces[list], space) != 0)
        list++;
    return rdf_scheme_length(kit_string(space)) > 0 ? list : NAMESPACES;
}

static void put_term(turtle_writer *writer, uint32_t list, uint32_t number) {
    kit_output *output = writer->output;
    const char *name = kit_graph_name(output, list, number);
    if (list == FBISIM_VERTICES && is_blank(writer, number)) {
        kit_put(output, name);
        return;
    }
    if (list == FBISIM_INDIVIDUALS) list = FBISIM_VERTICES;
    const char *space = writer->spaces[list];
    if (owl_is_whole_iri(kit_string(name)) && kept_namespace(writer, list, NULL, NULL)) space = "";
    space = rdf_starts_with(kit_string(name), KIT_TEXT("_:"))
                ? OWL_OWN_SPACE
                : kept_namespace(writer, list, name, space);
    if (!turtle_fits_iri(name) && strcmp(space, OWL_OWN_SPACE) != 0) {
        space = OWL_OWN_SPACE; /* the one in which a name is decoded again */
        writer->moved_name = true;
    }
    size_t prefix = find_prefix(writer, space);
    if (prefix < NAMESPACES && turtle_is_plain(name)) {
        kit_put(output, prefixes[prefix]);
        kit_put(output, name);
    } else {
        put_iri(writer, space, name);
    }
}

static void put_label(turtle_writer *writer, const char *type) {
    kit_put(writer->output, " ;\n    ");
    put_iri(writer, "", writer->label);
    kit_put(writer->output, " \"<fuzzyOwl2 fuzzyType=\\\"");
    kit_put(writer->output, type);
    kit_put(writer->output, "\\\">");
}

static void put_header(turtle_writer *writer) {
    kit_output *output = writer->output;
    const char *ontology = property(writer, OWL_ONTOLOGY_KEY, NULL);
    const char *logic = fuzzydl_declared_logic(output);
    kit_put(output, "@prefix owl: <" OWL_SPACE "> .\n@prefix rdf: <" RDF_SPACE "> .\n");
    for (size_t list = 0; list < NAMESPACES; list++) {
        if (find_prefix(writer, writer->spaces[list]) != list) continue;
        kit_put(output, "@prefix ");
        kit_put(output, prefixes[list]);
        kit_put_char(output, ' ');
        put_iri(writer, writer->spaces[list], "");
        kit_put(output, " .\n");
    }
    kit_put(output, ontology ? "\n" : "\n[]");
    if (ontology) put_iri(writer, "", ontology);
    kit_put(output, " a owl:Ontology");
    if (logic) {
        put_label(writer, "ontology");
        kit_put(output, "<FuzzyLogic logic=\\\"");
        kit_put(output, strcmp(logic, "godel") == 0 ? "goedel" : logic);
        kit_put(output, "\\\"/></fuzzyOwl2>\"");
    }
    kit_put(output, " .\n");
    put_iri(writer, "", writer->label);
    kit_put(output, " a owl:AnnotationProperty .\n\n");
}

static void put_declarations(turtle_writer *writer, uint32_t list, const char *declaration) {
    uint32_t count = kit_graph_count(writer->output, list);
    for (uint32_t number = 0; number < count && kit_ok(writer->kit); number++) {
        put_term(writer, list, number);
        kit_put(writer->output, declaration);
    }
}

static void put_elements(turtle_writer *writer) {
    kit_output *output = writer->output;
    uint32_t count = kit_graph_count(output, FBISIM_VERTICES);
    bool declared = false;
    for (uint32_t vertex = 0; vertex < count && kit_ok(writer->kit); vertex++) {
        bool blank = is_blank(writer, vertex);
        uint8_t individuals = writer->individuals[vertex];
        bool name_only = blank ? individuals == SECOND_NAME : !(individuals & NAMESAKE);
        if (name_only && !declared)
            kit_put(output, "<" OWL_NAME_ONLY "> a owl:AnnotationProperty .\n");
        declared |= name_only;
        put_term(writer, FBISIM_VERTICES, vertex);
        kit_put(output, blank ? " a owl:Thing" : " a owl:NamedIndividual");
        kit_put(output, name_only ? " ; <" OWL_NAME_ONLY "> true .\n" : " .\n");
    }
}

/* With FBISIM_NONE as its label, the edge leads from an element to its concept. */
static void put_assertion(turtle_writer *writer, fbisim_edge fact) {
    static const char *const joints[2][3] = {{"", " ", " "},
                                             {"[] a owl:Axiom ; owl:annotatedSource ",
                                              " ; owl:annotatedProperty ",
                                              " ; owl:annotatedTarget "}};
    kit_output *output = writer->output;
    bool is_role = fact.label != FBISIM_NONE;
    size_t statements = fact.degree < 1 ? 2 : 1;
    for (size_t as_axiom = 0; as_axiom < statements; as_axiom++) {
        kit_put(output, joints[as_axiom][0]);
        put_term(writer, FBISIM_VERTICES, fact.source);
        kit_put(output, joints[as_axiom][1]);
        if (is_role)
            put_term(writer, FBISIM_EDGE_LABELS, fact.label);
        else
            kit_put(output, as_axiom ? "rdf:type" : "a");
        kit_put(output, joints[as_axiom][2]);
        put_term(writer, is_role ? FBISIM_VERTICES : FBISIM_LABELS, fact.target);
        if (as_axiom) {
            put_label(writer, "axiom");
            kit_put(output, "<Degree value=\\\"");
            kit_put_number(output, fact.degree);
            kit_put(output, "\\\"/></fuzzyOwl2>\"");
        }
        kit_put(output, " .\n");
    }
}

static bool is_namesake(kit_output *output, fbisim_member individual) {
    return strcmp(kit_graph_name(output, FBISIM_INDIVIDUALS, individual.set),
                  kit_graph_name(output, FBISIM_VERTICES, individual.vertex)) == 0;
}

static bool find_individuals(turtle_writer *writer) {
    kit_output *output = writer->output;
    fbisim_member member;
    writer->individuals = kit_allocate(writer->kit, kit_graph_count(output, FBISIM_VERTICES), 1);
    if (!writer->individuals) return false;
    for (uint64_t cursor = 0; kit_next_member(output, &cursor, &member);)
        if (member.list == FBISIM_INDIVIDUALS)
            writer->individuals[member.vertex] |=
                is_namesake(output, member) ? NAMESAKE : SECOND_NAME;
    return true;
}

static void put_members(turtle_writer *writer) {
    kit_output *output = writer->output;
    fbisim_member member;
    bool may_differ = property(writer, OWL_DIFFERENCES_KEY, NULL);
    if (may_differ) kit_put(output, "<" OWL_ALIKE "> a owl:AnnotationProperty .\n");
    for (uint64_t cursor = 0; kit_next_member(output, &cursor, &member);) {
        if (member.list == FBISIM_LABELS) {
            put_assertion(writer,
                          (fbisim_edge){member.vertex, FBISIM_NONE, member.set, member.degree});
        } else if (!is_namesake(output, member)) {
            put_term(writer, member.list, member.set);
            kit_put(output, " a owl:NamedIndividual ; ");
            kit_put(output, may_differ ? "<" OWL_ALIKE "> " : "owl:sameAs ");
            put_term(writer, FBISIM_VERTICES, member.vertex);
            kit_put(output, " .\n");
        }
    }
}

bool kit_turtle_write(kit_context *kit, kit_output *output) {
    turtle_writer writer = {.kit = kit, .output = output};
    if (kit_graph_count(output, FBISIM_ENTRIES) > 0)
        return kit_cannot_hold(output, "entry points other than individuals");
    if (!find_individuals(&writer)) return false;
    for (uint32_t list = 0; list < NAMESPACES; list++)
        writer.spaces[list] = kept_namespace(&writer, list, NULL, OWL_OWN_SPACE);
    writer.label = property(&writer, OWL_LABEL_KEY, OWL_OWN_SPACE "fuzzyLabel");
    put_header(&writer);
    /* These come first, since a reader orders and names elements by their first terms. */
    put_elements(&writer);
    put_declarations(&writer, FBISIM_LABELS, " a owl:Class .\n");
    put_declarations(&writer, FBISIM_EDGE_LABELS, " a owl:ObjectProperty .\n");
    kit_put_char(output, '\n');
    put_members(&writer);
    fbisim_edge edge;
    for (uint64_t cursor = 0; kit_next_edge(output, &cursor, &edge);)
        put_assertion(&writer, edge);
    if (writer.changed_iri) turtle_note_encoding(kit);
    if (writer.moved_name)
        kit_note(kit, 0,
                 "names with spaces or other characters that no IRI may hold were put in the "
                 "namespace " OWL_OWN_SPACE);
    kit_release(kit, writer.individuals);
    kit_release(kit, writer.key.items);
    return kit_ok(kit);
}
