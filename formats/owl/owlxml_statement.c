/* Gives the graph the triples that RDF has for one statement of OWL/XML. */
#include "formats/owl/owlxml_statement.h"

#define OWL(name) KIT_TEXT(OWL_SPACE name)
#define TYPE KIT_TEXT(RDF_SPACE "type")

static fbisim_text term(const owlxml_statement *statement, size_t index) {
    return kit_bytes_text(&statement->operands[index].text);
}

static bool add(owlxml_statement *statement, fbisim_text subject, fbisim_text predicate,
                fbisim_text object) {
    return rdf_add_triple(&statement->ontology->graph, subject, predicate, object, statement->line);
}

static const char *declared_class(char kind) {
    switch (kind) {
    case OWLXML_CLASS:
        return OWL_SPACE "Class";
    case OWLXML_DATATYPE:
        return RDFS_SPACE "Datatype";
    case OWLXML_DATA_PROPERTY:
        return OWL_SPACE "DatatypeProperty";
    case OWLXML_ANNOTATION_PROPERTY:
        return OWL_SPACE "AnnotationProperty";
    case OWLXML_INDIVIDUAL:
        return OWL_SPACE "NamedIndividual";
    default:
        return OWL_SPACE "ObjectProperty";
    }
}

static bool declare(owlxml_statement *statement, size_t index) {
    return add(statement, term(statement, index), TYPE,
               kit_string(declared_class(statement->shape[index])));
}

/* Says which triple the statement's fuzzyLabel is about, if it has one. `target` is empty if the
 * triple has none that matters. */
static bool attach_label(owlxml_statement *statement, fbisim_text source, fbisim_text property,
                         fbisim_text target) {
    fbisim_text axiom = kit_bytes_text(&statement->axiom);
    return axiom.length == 0 ||
           (add(statement, axiom, OWL("annotatedSource"), source) &&
            add(statement, axiom, OWL("annotatedProperty"), property) &&
            (target.length == 0 || add(statement, axiom, OWL("annotatedTarget"), target)));
}

static bool assert_triple(owlxml_statement *statement, fbisim_text subject, fbisim_text predicate,
                          fbisim_text object) {
    return statement->axiom.count > 0 ? attach_label(statement, subject, predicate, object)
                                      : add(statement, subject, predicate, object);
}

/* A label on what is not read is attached to a triple that is not read either. */
static bool skip(owlxml_statement *statement, owl_skipped kind) {
    statement->ontology->skipped[kind]++;
    return attach_label(statement, OWL("Thing"), OWL("equivalentClass"), KIT_TEXT(""));
}

static bool add_literal(owlxml_statement *statement, fbisim_text subject, size_t index) {
    const owlxml_operand *literal = &statement->operands[index];
    return rdf_add_value(&statement->ontology->graph, subject, term(statement, 0),
                         term(statement, index), kit_bytes_text(&literal->datatype), literal->line);
}

static bool read_declaration(owlxml_statement *statement) {
    return declare(statement, 0) &&
           attach_label(statement, term(statement, 0), OWL("equivalentClass"), KIT_TEXT(""));
}

static bool read_datatype_definition(owlxml_statement *statement) {
    statement->ontology->skipped[OWL_SKIPPED_AXIOM]++;
    return read_declaration(statement);
}

static bool read_class_assertion(owlxml_statement *statement) {
    if (!declare(statement, 1)) return false;
    if (statement->shape[0] == OWLXML_COMPOUND) return skip(statement, OWL_SKIPPED_COMPOUND);
    return assert_triple(statement, term(statement, 1), TYPE, term(statement, 0));
}

static bool read_role_assertion(owlxml_statement *statement) {
    size_t from = statement->shape[0] == OWLXML_INVERSE_ROLE ? 2 : 1;
    return declare(statement, 0) && declare(statement, 1) && declare(statement, 2) &&
           assert_triple(statement, term(statement, from), term(statement, 0),
                         term(statement, 3 - from));
}

static bool read_data_assertion(owlxml_statement *statement) {
    return add_literal(statement, term(statement, 1), 2) &&
           attach_label(statement, term(statement, 1), term(statement, 0), KIT_TEXT(""));
}

static bool read_annotation_assertion(owlxml_statement *statement) {
    if (statement->shape[2] != OWLXML_LITERAL) return skip(statement, OWL_SKIPPED_ANNOTATION);
    return declare(statement, 0) && add_literal(statement, term(statement, 1), 2);
}

static bool read_ontology_annotation(owlxml_statement *statement) {
    if (statement->shape[1] != OWLXML_LITERAL) return skip(statement, OWL_SKIPPED_ANNOTATION);
    return add_literal(statement, kit_bytes_text(&statement->ontology_term), 1);
}

/* The statements that are read. `operands` lists the letters that each operand may have. */
static const struct {
    const char *name;
    const char *operands[OWLXML_OPERANDS + 1];
    const char *in_words;
    bool (*read)(owlxml_statement *statement);
} statements[] = {
    {"ObjectPropertyAssertion",
     {"rv", "i", "i"},
     "an object property and two individuals",
     read_role_assertion},
    {"ClassAssertion", {"cx", "i"}, "a class and an individual", read_class_assertion},
    {"Declaration", {"ctrdai"}, "one class, property, datatype or individual", read_declaration},
    {"DataPropertyAssertion",
     {"d", "i", "l"},
     "a data property, an individual and a literal",
     read_data_assertion},
    {"AnnotationAssertion",
     {"a", "ui", "uil"},
     "an annotation property, a subject and a value",
     read_annotation_assertion},
    {"Annotation", {"a", "uil"}, "an annotation property and a value", read_ontology_annotation},
    {"DatatypeDefinition", {"t", "tx"}, "a datatype and its definition", read_datatype_definition},
};

bool owlxml_read_statement(owlxml_statement *statement) {
    fbisim_text name = kit_bytes_text(&statement->name);
    for (size_t i = 0; i < KIT_COUNT(statements); i++) {
        if (!kit_is(name, statements[i].name)) continue;
        size_t count = 0;
        while (count < statement->count && statements[i].operands[count] &&
               strchr(statements[i].operands[count], statement->shape[count]))
            count++;
        if (count == statement->count && !statements[i].operands[count])
            return statements[i].read(statement);
        return kit_fail(statement->ontology->kit, statement->line, "%s must hold %s",
                        statements[i].name, statements[i].in_words);
    }
    statement->ontology->has_differences |= kit_is(name, "DifferentIndividuals");
    if (kit_is(name, "Import")) return skip(statement, OWL_SKIPPED_IMPORT);
    return skip(statement, kit_is(name, "Prefix") || kit_is(name, "SameIndividual")
                               ? OWL_UNCOUNTED
                               : OWL_SKIPPED_AXIOM);
}
