/* Tells the assertions about individuals from the triples that describe classes, properties, axioms
 * and lists. */
#include "formats/owl/names.h"

static bool has_every_individual(uint32_t class) {
    return class == OWL_THING || class == OWL_RESOURCE || class == OWL_NAMED_INDIVIDUAL;
}

static bool mark_by_class(owl_ontology *ontology, rdf_triple triple) {
    kit_context *kit = ontology->kit;
    uint32_t *marks = ontology->marks;
    if (triple.object < owl_vocabulary_count) {
        marks[triple.subject] |= owl_vocabulary[triple.object].subject;
        ontology->skipped[owl_vocabulary[triple.object].counts_as]++;
    } else if (owl_has(ontology, triple.object, OWL_BUILT_IN)) {
        marks[triple.subject] |= OWL_SCHEMA;
    } else {
        marks[triple.object] |= OWL_SCHEMA | OWL_CONCEPT;
    }
    return triple.object != OWL_ONTOLOGY || owl_has(ontology, triple.subject, OWL_BLANK) ||
           kit_check(kit,
                     kit->host->set_property(kit->call, OWL_ONTOLOGY_KEY,
                                             rdf_term(&ontology->graph, triple.subject).bytes));
}

static bool mark_schema(owl_ontology *ontology) {
    const rdf_graph *graph = &ontology->graph;
    uint32_t *marks = ontology->marks;
    for (size_t i = 0; i < graph->triples.count; i++) {
        rdf_triple triple = graph->triples.items[i];
        ontology->has_differences |= triple.predicate == OWL_ALIKE_WORD ||
                                     triple.predicate == OWL_DIFFERENT_FROM ||
                                     triple.object == OWL_ALL_DIFFERENT;
        if (triple.predicate == OWL_ALIKE_WORD) graph->triples.items[i].predicate = OWL_SAME_AS;
        if (triple.predicate >= owl_vocabulary_count) {
            marks[triple.predicate] |= OWL_SCHEMA;
        } else if (triple.predicate == OWL_TYPE) {
            if (!mark_by_class(ontology, triple)) return false;
        } else {
            const owl_word *word = &owl_vocabulary[triple.predicate];
            marks[triple.subject] |= word->subject;
            marks[triple.object] |= word->object;
            ontology->skipped[word->counts_as]++;
        }
    }
    for (size_t i = 0; i < graph->values.count; i++) {
        rdf_value value = graph->values.items[i];
        marks[value.predicate] |= OWL_SCHEMA;
        if (value.predicate < owl_vocabulary_count)
            marks[value.subject] |= owl_vocabulary[value.predicate].subject;
    }
    /* Only what has an IRI of the ontology's own can be a concept or a role. */
    for (uint32_t term = 0; term < ontology->term_count; term++)
        if (owl_has(ontology, term, OWL_BLANK | OWL_BUILT_IN))
            marks[term] &= ~(uint32_t)(OWL_CONCEPT | OWL_ROLE);
    return true;
}

static bool may_be_element(const owl_ontology *ontology, uint32_t term) {
    return (ontology->marks[term] & (OWL_SCHEMA | OWL_DECLARED)) != OWL_SCHEMA;
}

/* Counts a triple that is not kept. */
static bool skip(owl_ontology *ontology, owl_skipped kind) {
    ontology->skipped[kind]++;
    return false;
}

static bool is_concept_assertion(owl_ontology *ontology, rdf_triple triple) {
    bool built_in = owl_has(ontology, triple.object, OWL_BUILT_IN);
    if (built_in && !has_every_individual(triple.object) && triple.object != OWL_NOTHING)
        return false;
    if (!may_be_element(ontology, triple.subject))
        return skip(ontology, built_in ? OWL_UNCOUNTED : OWL_SKIPPED_SCHEMA_FACT);
    ontology->marks[triple.subject] |= OWL_ELEMENT;
    return owl_has(ontology, triple.object, OWL_CONCEPT) ||
           skip(ontology, built_in ? OWL_UNCOUNTED : OWL_SKIPPED_COMPOUND);
}

static bool is_assertion(owl_ontology *ontology, rdf_triple triple) {
    uint32_t *marks = ontology->marks;
    if (triple.predicate == OWL_TYPE) return is_concept_assertion(ontology, triple);
    bool between_elements =
        may_be_element(ontology, triple.subject) && may_be_element(ontology, triple.object);
    if (triple.predicate == OWL_SAME_AS)
        return between_elements || skip(ontology, OWL_SKIPPED_AXIOM);
    if (triple.predicate < owl_vocabulary_count) return false;
    if (owl_has(ontology, triple.predicate, OWL_BUILT_IN))
        return skip(ontology, between_elements && !owl_has(ontology, triple.subject, OWL_BLANK)
                                  ? OWL_SKIPPED_ANNOTATION
                                  : OWL_UNCOUNTED);
    if ((marks[triple.predicate] & (OWL_ANNOTATION | OWL_ROLE)) == OWL_ANNOTATION)
        return skip(ontology, OWL_SKIPPED_ANNOTATION);
    if (!between_elements) return skip(ontology, OWL_SKIPPED_SCHEMA_FACT);
    marks[triple.predicate] |= OWL_ROLE;
    marks[triple.subject] |= OWL_ELEMENT;
    marks[triple.object] |= OWL_ELEMENT;
    return true;
}

bool owl_find_assertions(owl_ontology *ontology) {
    rdf_graph *graph = &ontology->graph;
    rdf_triple *triples = graph->triples.items;
    double *degrees = ontology->degrees.items;
    size_t first_graded = ontology->first_graded;
    size_t kept = 0;
    if (!mark_schema(ontology)) return false;
    ontology->degrees.count = 0;
    for (size_t i = 0; i < graph->triples.count; i++) {
        if (!is_assertion(ontology, triples[i])) continue;
        triples[kept++] = triples[i];
        if (i >= first_graded) degrees[ontology->degrees.count++] = degrees[i - first_graded];
    }
    graph->triples.count = kept;
    ontology->first_graded = kept - ontology->degrees.count;
    return true;
}
