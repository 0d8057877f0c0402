/* Marks what the triples show of each term, and links the entries of each subject. */
#include "formats/owl/fuzzy_label.h"
#include "formats/owl/keep/keeper.h"
#include "formats/rdf/literal.h"

uint32_t keeper_part(const owl_keeper *keeper, uint32_t node, uint32_t predicate) {
    uint32_t found = FBISIM_NONE;
    EACH_ENTRY(keeper, node, at) {
        const rdf_triple *triple = entry_triple(keeper, at);
        if (triple->predicate != predicate || triple->object == found) continue;
        if (found != FBISIM_NONE) return FBISIM_NONE;
        found = triple->object;
    }
    return found;
}

void keeper_begin_triple(owl_keeper *keeper, size_t triple) {
    uint32_t file = 0;
    while (keeper->file_ends.items[file] <= triple)
        file++;
    keeper->base->place.file = file;
    axiom_begin(keeper->base, keeper->graph.lines.items[triple]);
}

bool keeper_is_statement(const owl_keeper *keeper, rdf_triple triple) {
    if (triple.predicate == WORD_TYPE)
        return (triple.object >= WORD_THING && triple.object <= WORD_NOTHING) ||
               !node_has(keeper, triple.object, NODE_BUILT_IN | NODE_LITERAL);
    return triple.predicate < logic_word_count ? logic_words[triple.predicate].is_ordinary
                                               : !node_has(keeper, triple.predicate, NODE_BUILT_IN);
}

static bool is_datatype(fbisim_text iri) {
    static const char *const others[] = {RDFS_SPACE "Literal",   RDF_SPACE "PlainLiteral",
                                         RDF_SPACE "XMLLiteral", RDF_SPACE "langString",
                                         OWL_SPACE "real",       OWL_SPACE "rational"};
    for (size_t i = 0; i < KIT_COUNT(others); i++)
        if (kit_is(iri, others[i])) return true;
    return rdf_starts_with(iri, KIT_TEXT(XSD_SPACE));
}

static void mark_by_text(owl_keeper *keeper, uint32_t term) {
    fbisim_text text = knowledge_text(keeper->base, term);
    uint32_t *marks = &keeper->nodes[term].marks;
    if (rdf_is_literal(text)) {
        *marks = NODE_LITERAL;
    } else if (rdf_starts_with(text, KIT_TEXT("_:"))) {
        knowledge_mark(keeper->base, term, KNOWN_BLANK);
    } else if (logic_is_built_in(text)) {
        *marks = NODE_BUILT_IN | (is_datatype(text) ? NODE_DATA_RANGE : 0);
        bool annotates = term < logic_word_count && logic_words[term].is_annotation;
        knowledge_mark(keeper->base, term, KNOWN_SCHEMA | (annotates ? KNOWN_ANNOTATION : 0));
    } else if (text.length > 0 && kit_lower(text.bytes[text.length - 1]) == 'l' &&
               owl_is_fuzzy_label(text)) {
        *marks = NODE_FUZZY_LABEL;
    }
}

static bool add_entry(owl_keeper *keeper, uint32_t number) {
    rdf_triple triple = keeper->graph.triples.items[number];
    rdf_node *node = &keeper->nodes[triple.subject];
    uint32_t word = triple.predicate == WORD_TYPE ? triple.object : triple.predicate;
    bool is_facet = triple.predicate != WORD_TYPE && node_has(keeper, word, NODE_DATA_RANGE);
    if (word < logic_word_count ? !logic_words[word].is_part : !is_facet)
        node->marks |= NODE_DESCRIBED;
    if (word < logic_word_count && logic_words[word].is_data_range) node->marks |= NODE_DATA_RANGE;
    if (!KIT_PUSH(keeper->kit, &keeper->entries, (rdf_entry){number, node->first_entry}))
        return false;
    node->first_entry = (uint32_t)keeper->entries.count;
    return true;
}

bool keeper_index_triples(owl_keeper *keeper) {
    const rdf_graph *graph = &keeper->graph;
    if (graph->triples.count > FBISIM_MAX_EDGES)
        return kit_fail_as(keeper->kit, FBISIM_TOO_LARGE, 0,
                           "there are more than %u triples, which is the limit", FBISIM_MAX_EDGES);
    keeper->nodes = kit_allocate(keeper->kit, keeper->base->terms.count, sizeof *keeper->nodes);
    if (!keeper->nodes) return false;
    for (uint32_t term = 0; term < keeper->base->terms.count; term++)
        mark_by_text(keeper, term);
    /* Backwards, so that a subject's entries are linked in the order of the file. */
    for (uint32_t number = (uint32_t)graph->triples.count; number-- > 0;) {
        rdf_triple triple = graph->triples.items[number];
        uint32_t *object = &keeper->nodes[triple.object].marks;
        *object |= *object & NODE_USED ? NODE_SHARED : NODE_USED;
        if (!keeper_is_statement(keeper, triple)) {
            if (!add_entry(keeper, number)) return false;
            continue;
        }
        bool is_typed = triple.predicate == WORD_TYPE && triple.object != WORD_RESOURCE;
        keeper->nodes[triple.subject].marks |= NODE_DESCRIBED | (is_typed ? NODE_TYPED : 0);
        knowledge_mark(keeper->base, is_typed ? triple.object : triple.predicate, KNOWN_SCHEMA);
    }
    return true;
}
