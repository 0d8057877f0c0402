/* The table of the words that a reasoner gives a meaning. */
#include "formats/owl/keep/words.h"

#include "formats/owl/vocabulary.h"

#define RDF(name, ...) \
    { RDF_SPACE name, __VA_ARGS__ }
#define RDFS(name, ...) \
    { RDFS_SPACE name, __VA_ARGS__ }
#define OWL(name, ...) \
    { OWL_SPACE name, __VA_ARGS__ }
#define SWRL(name, ...) \
    { SWRL_SPACE name, __VA_ARGS__ }

#define SILENT .is_part = false
#define PART .is_part = true
#define ORDINARY .is_ordinary = true
#define ANNOTATION ORDINARY, .is_annotation = true
#define COMBINES(part) PART, .builds = (part), .has_operands = true
#define RESTRICTS(part) PART, .builds = (part), .restricts = true

const logic_word logic_words[] = {
    [WORD_TYPE] = RDF("type", SILENT),
    [WORD_FIRST] = RDF("first", PART),
    [WORD_REST] = RDF("rest", PART),
    [WORD_NIL] = RDF("nil", SILENT),
    [WORD_THING] = OWL("Thing", ORDINARY),
    [WORD_INDIVIDUAL] = OWL("NamedIndividual", ORDINARY),
    [WORD_RESOURCE] = RDFS("Resource", ORDINARY),
    [WORD_NOTHING] = OWL("Nothing", ORDINARY),
    [WORD_ON_PROPERTY] = OWL("onProperty", PART),
    [WORD_HAS_VALUE] = OWL("hasValue", RESTRICTS(PART_HAS_INDIVIDUAL), .object = USE_INDIVIDUAL),
    [WORD_MEMBERS] = OWL("members", SILENT),
    [WORD_AXIOM] = OWL("Axiom", SILENT),
    [WORD_SOURCE] = OWL("annotatedSource", SILENT),
    [WORD_PROPERTY] = OWL("annotatedProperty", SILENT),
    [WORD_TARGET] = OWL("annotatedTarget", SILENT),
    [WORD_RANGE] = RDFS("range", .property = PART_DOMAIN, .object = USE_RIGHT),
    [WORD_IMPORTS] = OWL("imports", SILENT),
    [WORD_VERSION] = OWL("versionIRI", SILENT),
    [WORD_TOP_ROLE] = OWL("topObjectProperty", SILENT),
    [WORD_TOP_DATA] = OWL("topDataProperty", SILENT),

    /* Declarations. */
    OWL("Ontology", ORDINARY, .known = KNOWN_SUPPLIED),
    OWL("Class", ORDINARY, PART),
    RDFS("Class", ORDINARY, PART),
    OWL("Restriction", PART),
    RDF("List", ORDINARY, PART),
    RDFS("Datatype", PART, .is_data_range = true),
    OWL("DataRange", PART, .is_data_range = true),
    RDF("Property", ORDINARY),
    OWL("ObjectProperty", .known = KNOWN_ROLE),
    OWL("DatatypeProperty", .known = KNOWN_DATA),
    OWL("AnnotationProperty", .known = KNOWN_ANNOTATION),
    OWL("OntologyProperty", .known = KNOWN_ANNOTATION),
    OWL("DeprecatedClass", SILENT),
    OWL("DeprecatedProperty", SILENT),
    OWL("Annotation", SILENT),
    RDF("Statement", ORDINARY),
    RDF("subject", SILENT),
    RDF("predicate", SILENT),
    RDF("object", SILENT),
    RDF("Bag", ORDINARY),
    RDF("Seq", ORDINARY),
    RDF("Alt", ORDINARY),
    RDF("value", ORDINARY),
    RDFS("label", ANNOTATION),
    RDFS("comment", ANNOTATION),
    RDFS("seeAlso", ANNOTATION),
    RDFS("isDefinedBy", ANNOTATION),
    OWL("versionInfo", ANNOTATION),
    OWL("deprecated", ANNOTATION),
    OWL("priorVersion", ANNOTATION),
    OWL("backwardCompatibleWith", ANNOTATION),
    OWL("incompatibleWith", ANNOTATION),

    /* Compound classes and data ranges. */
    OWL("intersectionOf", COMBINES(PART_AND)),
    OWL("unionOf", COMBINES(PART_OR)),
    OWL("complementOf", COMBINES(PART_NOT)),
    OWL("oneOf", PART, .builds = PART_ONE_OF, .object = USE_INDIVIDUAL),
    OWL("someValuesFrom", RESTRICTS(PART_SOME), .has_operands = true),
    OWL("allValuesFrom", RESTRICTS(PART_ALL), .has_operands = true),
    OWL("hasSelf", RESTRICTS(PART_SELF)),
    OWL("cardinality", RESTRICTS(PART_CARDINALITY)),
    OWL("minCardinality", RESTRICTS(PART_CARDINALITY)),
    OWL("maxCardinality", RESTRICTS(PART_CARDINALITY)),
    OWL("qualifiedCardinality", RESTRICTS(PART_CARDINALITY)),
    OWL("minQualifiedCardinality", RESTRICTS(PART_CARDINALITY)),
    OWL("maxQualifiedCardinality", RESTRICTS(PART_CARDINALITY)),
    OWL("onClass", RESTRICTS(PART_CARDINALITY), .has_operands = true),
    OWL("onDataRange", RESTRICTS(PART_CARDINALITY), .has_operands = true),
    OWL("onDatatype", PART, .is_data_range = true),
    OWL("withRestrictions", PART, .is_data_range = true),
    OWL("datatypeComplementOf", PART, .is_data_range = true),
    RDF("langRange", PART),

    /* Axioms on classes. */
    RDFS("subClassOf", .subject = USE_LEFT, .object = USE_RIGHT),
    OWL("equivalentClass", .subject = USE_BOTH, .object = USE_BOTH),
    OWL("disjointWith", .subject = USE_LEFT, .object = USE_LEFT),
    OWL("AllDisjointClasses", .members = USE_LEFT),
    OWL("disjointUnionOf", .subject = USE_BOTH, .object = USE_BOTH, .choice = "a disjoint union"),
    OWL("hasKey", .subject = USE_LEFT, .object = USE_KEY, .builds = PART_KEY),

    /* Axioms on properties. */
    RDFS("domain", .property = PART_DOMAIN, .object = USE_RIGHT),
    RDFS("subPropertyOf", .links = LINK_SUB),
    OWL("equivalentProperty", .links = LINK_SUB | LINK_SUPER),
    OWL("inverseOf", PART, .links = LINK_SUB | LINK_SUPER | LINK_INVERTED),
    OWL("propertyChainAxiom", .property = PART_COMPOSED, .object = USE_TESTED),
    OWL("propertyDisjointWith", .subject = USE_DISJOINT, .object = USE_DISJOINT),
    OWL("AllDisjointProperties", .members = USE_DISJOINT),
    OWL("FunctionalProperty", .property = PART_FUNCTIONAL),
    OWL("InverseFunctionalProperty", .property = PART_INVERSE_FUNCTIONAL),
    OWL("SymmetricProperty", .property = PART_SYMMETRIC),
    OWL("TransitiveProperty", .property = PART_COMPOSED),
    OWL("ReflexiveProperty", .property = PART_MENTION),
    OWL("IrreflexiveProperty", .property = PART_IRREFLEXIVE),
    OWL("AsymmetricProperty", .property = PART_ASYMMETRIC),

    /* Axioms on individuals. */
    OWL("sameAs", .subject = USE_INDIVIDUAL, .object = USE_INDIVIDUAL),
    OWL("differentFrom", .subject = USE_INDIVIDUAL, .object = USE_INDIVIDUAL),
    OWL("AllDifferent", .members = USE_INDIVIDUAL),
    OWL("distinctMembers", .object = USE_INDIVIDUAL),
    OWL("NegativePropertyAssertion", SILENT),
    OWL("sourceIndividual", .object = USE_INDIVIDUAL),
    OWL("assertionProperty", .object = USE_TESTED),
    OWL("targetIndividual", .object = USE_INDIVIDUAL),
    OWL("targetValue", SILENT),

    /* Rules. */
    SWRL("Imp", .builds = PART_RULE),
    SWRL("body", .builds = PART_RULE),
    SWRL("head", .builds = PART_RULE),
    SWRL("classPredicate", .object = USE_BOTH),
    SWRL("propertyPredicate", .object = USE_RULE),
    SWRL("Variable", SILENT),
    SWRL("AtomList", SILENT),
    SWRL("ClassAtom", SILENT),
    SWRL("IndividualPropertyAtom", SILENT),
    SWRL("DatavaluedPropertyAtom", SILENT),
    SWRL("SameIndividualAtom", SILENT),
    SWRL("DifferentIndividualsAtom", SILENT),
    SWRL("DataRangeAtom", SILENT),
    SWRL("BuiltinAtom", SILENT),
    SWRL("argument1", SILENT),
    SWRL("argument2", SILENT),
    SWRL("arguments", SILENT),
    SWRL("builtin", SILENT),
    SWRL("dataRange", SILENT),
};

const uint32_t logic_word_count = KIT_COUNT(logic_words);

/* The members of a container, rdf:_1 and so on, are ordinary properties, and so are our own. */
bool logic_is_built_in(fbisim_text iri) {
    return owl_is_built_in(iri) && !rdf_starts_with(iri, KIT_TEXT(RDF_SPACE "_")) &&
           !rdf_starts_with(iri, KIT_TEXT(OWL_OWN_VOCABULARY));
}
