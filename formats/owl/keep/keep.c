/* Reads each file of an ontology by its syntax, and writes the result in the main one's. */
#include "formats/owl/keep/keep.h"

#include "formats/owl/fuzzy_label.h"
#include "formats/owl/keep/keeper.h"
#include "formats/owl/names.h"
#include "formats/rdf/syntaxes.h"

/* Fuzzy OWL 2 is reasoned with through fuzzyDL, which has unique names. */
void keeper_read_fuzzy_label(owl_keeper *keeper, fbisim_text label) {
    knowledge_base *base = keeper->base;
    fbisim_text logic = owl_label_logic(label);
    keeper->has_fuzzy_label = base->has_unique_names = true;
    if (kit_is_one_of(logic, "zadeh goedel godel gödel classical"))
        keeper->declares_weak_logic = true;
    else if (logic.length > 0)
        keeper->declares_strong_logic = true;
    if (owl_label_has(label, "Concept")) axiom_has(base, PART_ARITHMETIC, ON_BOTH_SIDES);
    if (owl_label_has(label, "Role")) axiom_is_unknown(base);
    base->pins_all |= owl_label_is_nominal(label);
}

void keeper_check_property(owl_keeper *keeper, uint32_t property) {
    bool is_ordinary = property < logic_word_count
                           ? logic_words[property].is_ordinary
                           : !logic_is_built_in(knowledge_text(keeper->base, property));
    if (is_ordinary) return;
    axiom_is_unknown(keeper->base);
    /* Through a subproperty of rdf:type, say, any individual may turn out to be a class. */
    keeper->base->pins_all |= property != WORD_TOP_ROLE && property != WORD_TOP_DATA;
}

static bool begin(owl_keeper *keeper, knowledge_base *base) {
    keeper->kit = base->kit;
    keeper->base = base;
    keeper->graph = (rdf_graph){.kit = base->kit, .keeps_literals = true};
    for (uint32_t word = 0; word < logic_word_count; word++)
        knowledge_term_of(base, kit_string(logic_words[word].iri));
    return kit_ok(base->kit) && rdf_graph_open(&keeper->graph);
}

static bool read_file(void *reader, knowledge_base *base, kit_text *text) {
    owl_keeper *keeper = reader;
    kit_context *kit = base->kit;
    rdf_graph *graph = &keeper->graph;
    fbisim_text format = kit_string(kit->format->about.name);
    if (base->place.file == 0) {
        keeper->writes_owlxml = kit_is(format, "owlxml");
        if (!begin(keeper, base)) return false;
    }
    if (!owl_check_content(kit, text)) return false;
    graph->file = base->place.file;
    if (kit_is(format, "owlxml"))
        keeper_read_owlxml(keeper, text);
    else if (kit_is(format, "rdfxml"))
        rdf_parse_xml(graph, text);
    else
        rdf_parse_turtle(graph, text, false);
    return kit_ok(kit) && rdf_flush(graph) && knowledge_cover_terms(base) &&
           KIT_PUSH(kit, &keeper->file_ends, graph->triples.count);
}

static bool finish(void *reader) {
    owl_keeper *keeper = reader;
    bool done = keeper->graph.triples.count == 0 ||
                (keeper_index_triples(keeper) && keeper_read_axioms(keeper) &&
                 (keeper->writes_owlxml || keeper_read_assertions(keeper)));
    keeper->base->has_strong_logic =
        keeper->declares_strong_logic || (keeper->has_fuzzy_label && !keeper->declares_weak_logic);
    return done;
}

/* The names are those that every other command gives. */
static bool name_individuals(knowledge_base *base) {
    kit_context *kit = base->kit;
    owl_ontology ontology = {
        .kit = kit, .graph.kit = kit, .term_count = (uint32_t)base->terms.count};
    ontology.marks = kit_allocate(kit, ontology.term_count, sizeof *ontology.marks);
    if (!ontology.marks) return false;
    for (uint32_t term = 0; term < ontology.term_count; term++)
        if (knowledge_has(base, term, KNOWN_INDIVIDUAL))
            ontology.marks[term] =
                OWL_ELEMENT | (knowledge_has(base, term, KNOWN_BLANK) ? OWL_BLANK : 0);
    if (owl_choose_names(&ontology, OWL_ELEMENT))
        owl_add_names(&ontology, OWL_ELEMENT, FBISIM_VERTICES);
    kit_release(kit, ontology.marks);
    return kit_ok(kit);
}

static const char *written_as(const char *format) {
    return strcmp(format, "owlxml") == 0 ? format : "turtle";
}

static void write_result(void *reader, kit_output *output) {
    owl_keeper *keeper = reader;
    if (keeper->writes_owlxml)
        keeper_write_owlxml(keeper, output);
    else
        keeper_write_turtle(keeper, output);
}

static void release(void *reader, kit_context *kit) {
    owl_keeper *keeper = reader;
    if (!keeper->kit) return;
    /* The base has taken over the triples of a main file in RDF. */
    if (keeper->graph.triples.items == keeper->base->statements.items)
        keeper->graph.triples.items = NULL;
    rdf_graph_close(&keeper->graph);
    templates_free(kit, &keeper->templates);
    kit_release(kit, keeper->file_ends.items);
    kit_release(kit, keeper->nodes);
    kit_release(kit, keeper->entries.items);
}

const knowledge_syntax owl_keeping_axioms = {
    .language = {name_individuals, keeper_is_harmless, rdf_local_name},
    .formats = "rdfxml owlxml ntriples turtle",
    .written_as = written_as,
    .reader_bytes = sizeof(owl_keeper),
    .read = read_file,
    .finish = finish,
    .write = write_result,
    .release = release,
};
