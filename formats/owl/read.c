/* Reads an ontology in any syntax: first its triples, and then the model that they assert. */
#include "formats/detect/foreign.h"
#include "formats/fuzzydl/knowledge_base.h"
#include "formats/owl/fuzzy_label.h"
#include "formats/owl/names.h"
#include "formats/owl/owl.h"
#include "formats/xml/xml.h"

static const char *const skipped_words[OWL_SKIPPED_KINDS][2] = {
    [OWL_UNCOUNTED] = {"", ""},
    [OWL_SKIPPED_AXIOM] = {"axiom", "axioms"},
    [OWL_SKIPPED_IMPORT] = {"import", "imports"},
    [OWL_SKIPPED_ANNOTATION] = {"annotation", "annotations"},
    [OWL_SKIPPED_COMPOUND] = {"assertion of a compound class", "assertions of compound classes"},
    [OWL_SKIPPED_SCHEMA_FACT] = {"statement about a class, property, list or ontology",
                                 "statements about classes, properties, lists or ontologies"},
    [OWL_SKIPPED_FUZZY_DEFINITION] = {"unused fuzzy definition", "unused fuzzy definitions"},
    [OWL_SKIPPED_VALUE] = {"value of a data property", "values of data properties"},
};

static bool keeps_text(kit_context *kit, fbisim_text predicate) {
    return owl_is_fuzzy_label(predicate) || owl_is_attribute(kit, predicate) ||
           owl_is_weight(kit, predicate);
}

static bool add_vocabulary(kit_context *kit) {
    for (uint32_t word = 0; word < owl_vocabulary_count; word++)
        kit_name(kit, RDF_TERMS, kit_string(owl_vocabulary[word].iri), 0);
    return kit_ok(kit);
}

/* Marks what the text of each term shows. */
static bool mark_terms(owl_ontology *ontology) {
    kit_context *kit = ontology->kit;
    const rdf_graph *graph = &ontology->graph;
    ontology->term_count = kit_count(kit, RDF_TERMS);
    uint32_t *marks = ontology->marks = kit_allocate(kit, ontology->term_count, sizeof *marks);
    if (!marks) return false;
    for (uint32_t term = 0; term < ontology->term_count; term++) {
        fbisim_text text = rdf_term(graph, term);
        if (rdf_starts_with(text, KIT_TEXT("_:"))) marks[term] = OWL_BLANK;
        if (owl_is_built_in(text)) marks[term] = OWL_BUILT_IN | OWL_SCHEMA;
    }
    for (size_t i = 0; i < graph->values.count; i++) {
        uint32_t predicate = graph->values.items[i].predicate;
        if (!graph->values.items[i].text ||
            marks[predicate] & (OWL_FUZZY_LABEL | OWL_ATTRIBUTE | OWL_WEIGHT))
            continue;
        fbisim_text iri = rdf_term(graph, predicate);
        if (owl_is_fuzzy_label(iri))
            marks[predicate] |= OWL_FUZZY_LABEL;
        else
            marks[predicate] |= (owl_is_attribute(kit, iri) ? OWL_ATTRIBUTE : 0) |
                                (owl_is_weight(kit, iri) ? OWL_WEIGHT : 0);
    }
    return true;
}

/* Names the concepts or the roles, and gives their numbers by term. NULL on failure. */
static uint32_t *add_list(owl_ontology *ontology, unsigned kind, uint32_t list) {
    uint32_t next = kit_count(ontology->kit, list);
    if (!owl_prepare_list(ontology, kind, list) || !owl_add_names(ontology, kind, list))
        return NULL;
    uint32_t *numbers = kit_allocate(ontology->kit, ontology->term_count, sizeof *numbers);
    for (uint32_t term = 0; numbers && term < ontology->term_count; term++)
        if (owl_has(ontology, term, kind)) numbers[term] = next++;
    return numbers;
}

/* In a loop of its own, so that the cache misses overlap. */
static void replace_terms_by_vertices(owl_ontology *ontology) {
    const uint32_t *vertex = ontology->vertex;
    for (size_t i = 0; i < ontology->graph.triples.count; i++) {
        rdf_triple *triple = &ontology->graph.triples.items[i];
        triple->subject = vertex[triple->subject];
        if (triple->predicate != OWL_TYPE) triple->object = vertex[triple->object];
    }
}

static bool add_assertions(owl_ontology *ontology) {
    kit_context *kit = ontology->kit;
    uint32_t *concepts = add_list(ontology, OWL_CONCEPT, FBISIM_LABELS);
    uint32_t *roles = concepts ? add_list(ontology, OWL_ROLE, FBISIM_EDGE_LABELS) : NULL;
    replace_terms_by_vertices(ontology);
    for (size_t i = 0; roles && i < ontology->graph.triples.count && kit_ok(kit); i++) {
        rdf_triple triple = ontology->graph.triples.items[i];
        double degree =
            i < ontology->first_graded ? 1 : ontology->degrees.items[i - ontology->first_graded];
        if (triple.predicate == OWL_TYPE)
            kit_add_numbered_member(
                kit,
                (fbisim_member){FBISIM_LABELS, concepts[triple.object], triple.subject, degree}, 0);
        else if (triple.predicate != OWL_SAME_AS)
            kit_add_numbered_edge(
                kit, (fbisim_edge){triple.subject, roles[triple.predicate], triple.object, degree},
                false, 0);
    }
    kit_release(kit, concepts);
    kit_release(kit, roles);
    return kit_ok(kit);
}

bool owl_check_content(kit_context *kit, kit_text *text) {
    const char *syntax = owl_unread_syntax(kit_text_peek(text, KIT_HEAD_BYTES));
    if (syntax)
        return kit_fail(kit, 0,
                        "this is OWL's %s syntax, which is not read; save the ontology as RDF/XML, "
                        "OWL/XML or Turtle",
                        syntax);
    if (kit->format->sniff(kit, kit_text_peek(text, KIT_HEAD_BYTES)) == KIT_SURE)
        return kit_ok(kit);
    const kit_foreign *foreign = kit_foreign_by_content(kit, text);
    if (!foreign || !foreign->advice) return kit_ok(kit);
    /* RDF/XML may leave out its rdf:RDF, and so have any root. */
    fbisim_text root = xml_root_name(kit_text_peek(text, KIT_HEAD_BYTES));
    if (root.length > 0 && !kit_is_word(root, "html")) return kit_ok(kit);
    return kit_fail(kit, 0, "this is no ontology but %s; %s", foreign->what,
                    kit_spell(kit, foreign->advice).text);
}

static bool set_properties(const owl_ontology *ontology) {
    kit_context *kit = ontology->kit;
    const uint64_t *skipped = ontology->skipped;
    if (ontology->has_differences)
        kit_check(kit, kit->host->set_property(kit->call, OWL_DIFFERENCES_KEY, "yes"));
    return fuzzydl_count_axioms(kit, skipped[OWL_SKIPPED_AXIOM] + skipped[OWL_SKIPPED_IMPORT] +
                                         skipped[OWL_SKIPPED_COMPOUND]) &&
           kit_check(kit, kit->host->set_property(kit->call, "write-format", "turtle"));
}

static bool read_ontology(kit_context *kit, kit_text *text,
                          bool (*parse)(owl_ontology *ontology, kit_text *text)) {
    owl_ontology ontology = {
        .kit = kit, .graph = {.kit = kit, .keeps_text = keeps_text}, .repeats_graded = true};
    if (owl_check_content(kit, text) && rdf_graph_open(&ontology.graph) && add_vocabulary(kit) &&
        parse(&ontology, text) && rdf_flush(&ontology.graph) && mark_terms(&ontology) &&
        owl_apply_degrees(&ontology) && owl_find_assertions(&ontology) &&
        owl_add_elements(&ontology) && owl_add_values(&ontology) && add_assertions(&ontology) &&
        set_properties(&ontology)) {
        ontology.skipped[OWL_UNCOUNTED] = 0;
        fuzzydl_note_skipped(kit, ontology.skipped, skipped_words, OWL_SKIPPED_KINDS,
                             ontology.advice);
    }
    rdf_graph_close(&ontology.graph);
    kit_release(kit, ontology.marks);
    kit_release(kit, ontology.parts);
    kit_release(kit, ontology.vertex);
    kit_release(kit, ontology.degrees.items);
    return kit_ok(kit);
}

static bool parse_rdfxml(owl_ontology *ontology, kit_text *text) {
    return rdf_parse_xml(&ontology->graph, text);
}

static bool parse_turtle(owl_ontology *ontology, kit_text *text) {
    return rdf_parse_turtle(&ontology->graph, text, false);
}

/* A file that starts like N-Triples may go on as any Turtle, unless the user has said otherwise. */
static bool parse_ntriples(owl_ontology *ontology, kit_text *text) {
    return rdf_parse_turtle(&ontology->graph, text,
                            kit_option(ontology->kit, "input-format") != NULL);
}

bool kit_rdfxml_read(kit_context *kit, kit_text *text) {
    return read_ontology(kit, text, parse_rdfxml);
}

bool kit_owlxml_read(kit_context *kit, kit_text *text) {
    return read_ontology(kit, text, owl_parse_xml);
}

bool kit_turtle_read(kit_context *kit, kit_text *text) {
    return read_ontology(kit, text, parse_turtle);
}

bool kit_ntriples_read(kit_context *kit, kit_text *text) {
    return read_ontology(kit, text, parse_ntriples);
}
