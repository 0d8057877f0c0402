/* The table of built-in terms. */
#include "formats/owl/vocabulary.h"

enum {
    CLASS = OWL_SCHEMA | OWL_CONCEPT,
    ROLE = OWL_SCHEMA | OWL_ROLE,
};

#define WORD(word, ...) \
    { .iri = (word), __VA_ARGS__ }
#define AXIOM(word, subject_bits, object_bits) \
    WORD(word, .subject = (subject_bits), .object = (object_bits), .counts_as = OWL_SKIPPED_AXIOM)
#define ANNOTATION(word) WORD(word, .counts_as = OWL_SKIPPED_ANNOTATION)
#define PART(word, which) \
    WORD(word, .subject = OWL_SCHEMA | ((which) == OWL_SOURCE ? OWL_STATEMENT : 0), .part = (which))

const owl_word owl_vocabulary[] = {
    [OWL_TYPE] = {.iri = RDF_SPACE "type"},
    [OWL_SAME_AS] = {.iri = OWL_SPACE "sameAs"},
    [OWL_THING] = {.iri = OWL_SPACE "Thing"},
    [OWL_RESOURCE] = {.iri = RDFS_SPACE "Resource"},
    [OWL_NOTHING] = WORD(OWL_SPACE "Nothing", .counts_as = OWL_SKIPPED_COMPOUND),
    [OWL_NAMED_INDIVIDUAL] = WORD(OWL_SPACE "NamedIndividual", .subject = OWL_DECLARED),
    [OWL_ONTOLOGY] = WORD(OWL_SPACE "Ontology", .subject = OWL_SCHEMA),
    [OWL_ALIKE_WORD] = {.iri = OWL_ALIKE},
    [OWL_DIFFERENT_FROM] = AXIOM(OWL_SPACE "differentFrom", 0, 0),
    [OWL_ALL_DIFFERENT] = AXIOM(OWL_SPACE "AllDifferent", OWL_SCHEMA, 0),

    /* Classes. Any other built-in class makes its members OWL_SCHEMA and no more. */
    WORD(OWL_SPACE "Class", .subject = CLASS),
    WORD(RDFS_SPACE "Class", .subject = CLASS),
    WORD(OWL_SPACE "ObjectProperty", .subject = ROLE),
    WORD(OWL_SPACE "AnnotationProperty", .subject = OWL_SCHEMA | OWL_ANNOTATION),
    AXIOM(OWL_SPACE "FunctionalProperty", OWL_SCHEMA, 0),
    AXIOM(OWL_SPACE "InverseFunctionalProperty", OWL_SCHEMA, 0),
    AXIOM(OWL_SPACE "SymmetricProperty", ROLE, 0),
    AXIOM(OWL_SPACE "AsymmetricProperty", ROLE, 0),
    AXIOM(OWL_SPACE "TransitiveProperty", ROLE, 0),
    AXIOM(OWL_SPACE "ReflexiveProperty", ROLE, 0),
    AXIOM(OWL_SPACE "IrreflexiveProperty", ROLE, 0),
    AXIOM(OWL_SPACE "AllDisjointClasses", OWL_SCHEMA, 0),
    AXIOM(OWL_SPACE "AllDisjointProperties", OWL_SCHEMA, 0),
    AXIOM(OWL_SPACE "NegativePropertyAssertion", OWL_SCHEMA, 0),
    AXIOM(SWRL_SPACE "Imp", OWL_SCHEMA, 0),

    /* Predicates. Any other built-in predicate says nothing of its ends. */
    AXIOM(RDFS_SPACE "subClassOf", CLASS, CLASS),
    AXIOM(RDFS_SPACE "subPropertyOf", OWL_SCHEMA, OWL_SCHEMA),
    AXIOM(RDFS_SPACE "domain", OWL_SCHEMA, OWL_SCHEMA),
    AXIOM(RDFS_SPACE "range", OWL_SCHEMA, OWL_SCHEMA),
    AXIOM(OWL_SPACE "equivalentClass", OWL_SCHEMA, OWL_SCHEMA),
    AXIOM(OWL_SPACE "disjointWith", CLASS, CLASS),
    AXIOM(OWL_SPACE "disjointUnionOf", CLASS, 0),
    AXIOM(OWL_SPACE "hasKey", CLASS, 0),
    AXIOM(OWL_SPACE "equivalentProperty", OWL_SCHEMA, OWL_SCHEMA),
    AXIOM(OWL_SPACE "propertyDisjointWith", OWL_SCHEMA, OWL_SCHEMA),
    AXIOM(OWL_SPACE "propertyChainAxiom", OWL_SCHEMA, 0),
    AXIOM(OWL_SPACE "inverseOf", OWL_SCHEMA, OWL_SCHEMA),
    WORD(OWL_SPACE "imports", .subject = OWL_SCHEMA, .counts_as = OWL_SKIPPED_IMPORT),
    WORD(OWL_NAME_ONLY, .subject = OWL_NO_INDIVIDUAL),
    ANNOTATION(RDFS_SPACE "label"),
    ANNOTATION(RDFS_SPACE "comment"),
    ANNOTATION(RDFS_SPACE "seeAlso"),
    ANNOTATION(RDFS_SPACE "isDefinedBy"),
    ANNOTATION(OWL_SPACE "versionInfo"),
    ANNOTATION(OWL_SPACE "deprecated"),
    PART(RDF_SPACE "first", OWL_NO_PART),
    PART(RDF_SPACE "rest", OWL_NO_PART),
    PART(OWL_SPACE "annotatedSource", OWL_SOURCE),
    PART(OWL_SPACE "annotatedProperty", OWL_PROPERTY),
    PART(OWL_SPACE "annotatedTarget", OWL_TARGET),
    PART(RDF_SPACE "subject", OWL_SOURCE),
    PART(RDF_SPACE "predicate", OWL_PROPERTY),
    PART(RDF_SPACE "object", OWL_TARGET),
    PART(OWL_SPACE "onProperty", OWL_PROPERTY),
    PART(OWL_SPACE "someValuesFrom", OWL_FILLER),
};

const uint32_t owl_vocabulary_count = KIT_COUNT(owl_vocabulary);

bool owl_is_built_in(fbisim_text iri) {
    static const char *const spaces[] = {RDF_SPACE, RDFS_SPACE, OWL_SPACE, XSD_SPACE, SWRL_SPACE};
    if (!rdf_starts_with(iri, KIT_TEXT("http://www.w3.org/")))
        return rdf_starts_with(iri, KIT_TEXT(OWL_OWN_VOCABULARY));
    for (size_t i = 0; i < KIT_COUNT(spaces); i++)
        if (rdf_starts_with(iri, kit_string(spaces[i]))) return true;
    return false;
}
