/* Cuts OWL/XML into statements. Restrictions to datatypes may stand anywhere, and are passed on as
 * they are met. */
#include "formats/base/number.h"
#include "formats/owl/fuzzy_label.h"
#include "formats/owl/owlxml_names.h"
#include "formats/owl/owlxml_statement.h"
#include "formats/rdf/syntaxes.h"
#include "formats/xml/xml.h"

/* The depths of elements. */
enum { ROOT, STATEMENT, OPERAND, IN_OPERAND };

typedef struct owl_reader {
    kit_context *kit;
    rdf_graph *graph;
    owlxml_statement statement;
    owlxml_names names;
    kit_bytes term;
    bool in_annotation;       /* of a statement */
    kit_bytes label_property; /* of that annotation */
    bool gives_degree;        /* it is a fuzzyLabel, or the property that --weight names */
    owlxml_operand label;
    kit_bytes *gathering;       /* takes the text of the open element, or NULL */
    bool abbreviated;           /* that text is a prefixed name */
    unsigned restriction_depth; /* of the open DataSomeValuesFrom, or 0 */
    kit_bytes restriction;
} owl_reader;

static char kind_of(const xml_element *element) {
    static const struct {
        const char *name;
        char kind;
    } kinds[] = {
        {"NamedIndividual", OWLXML_INDIVIDUAL},
        {"AnonymousIndividual", OWLXML_INDIVIDUAL},
        {"Class", OWLXML_CLASS},
        {"ObjectProperty", OWLXML_ROLE},
        {"DataProperty", OWLXML_DATA_PROPERTY},
        {"Datatype", OWLXML_DATATYPE},
        {"AnnotationProperty", OWLXML_ANNOTATION_PROPERTY},
        {"Literal", OWLXML_LITERAL},
        {"IRI", OWLXML_IRI},
        {"AbbreviatedIRI", OWLXML_IRI},
    };
    for (size_t i = 0; i < KIT_COUNT(kinds); i++)
        if (xml_is(element, kinds[i].name)) return kinds[i].kind;
    return OWLXML_COMPOUND;
}

static fbisim_text read_term(owl_reader *reader, const xml_element *element, kit_bytes *term) {
    return owlxml_read_term(&reader->names, element, term);
}

static void start_root(owl_reader *reader, const xml_element *element) {
    kit_bytes *ontology = &reader->statement.ontology_term;
    const char *iri = xml_attribute(element, "ontologyIRI");
    owlxml_read_root(&reader->names, element);
    if (iri ? kit_append(reader->kit, ontology, kit_string(iri))
            : rdf_unlabelled_node(reader->graph, ontology))
        rdf_add_triple(reader->graph, kit_bytes_text(ontology), KIT_TEXT(RDF_SPACE "type"),
                       KIT_TEXT(OWL_SPACE "Ontology"), element->line);
}

static void start_statement(owl_reader *reader, const xml_element *element) {
    kit_context *kit = reader->kit;
    owlxml_statement *statement = &reader->statement;
    statement->line = element->line;
    statement->count = statement->name.count = statement->axiom.count = 0;
    kit_append(kit, &statement->name, kit_string(element->name));
    if (xml_is(element, "Prefix")) owlxml_read_prefix(&reader->names, element);
}

static void start_text(owl_reader *reader, const xml_element *element, owlxml_operand *operand) {
    const char *datatype = xml_attribute(element, "datatypeIRI");
    operand->line = element->line;
    operand->text.count = operand->datatype.count = 0;
    if (datatype) kit_append(reader->kit, &operand->datatype, kit_string(datatype));
    reader->gathering = &operand->text;
    reader->abbreviated = xml_is(element, "AbbreviatedIRI");
}

static void start_operand(owl_reader *reader, const xml_element *element) {
    owlxml_statement *statement = &reader->statement;
    reader->in_annotation = xml_is(element, "Annotation");
    reader->label_property.count = 0;
    if (reader->in_annotation) return;
    size_t place = statement->count <= OWLXML_OPERANDS ? statement->count++ : OWLXML_OPERANDS;
    owlxml_operand *operand = &statement->operands[place];
    char kind = statement->shape[place] = kind_of(element);
    operand->line = element->line;
    if (kind == OWLXML_LITERAL || kind == OWLXML_IRI)
        start_text(reader, element, operand);
    else if (kind != OWLXML_COMPOUND)
        read_term(reader, element, &operand->text);
    if (place > 0 && kind == OWLXML_INDIVIDUAL && statement->shape[0] == kind &&
        kit_is(kit_bytes_text(&statement->name), "SameIndividual"))
        rdf_add_triple(reader->graph, kit_bytes_text(&statement->operands[0].text),
                       KIT_TEXT(OWL_SPACE "sameAs"), kit_bytes_text(&operand->text), element->line);
}

static bool is_assertion(const owlxml_statement *statement) {
    return kit_is_one_of(kit_bytes_text(&statement->name),
                         "ClassAssertion ObjectPropertyAssertion DataPropertyAssertion");
}

/* Of an operand's children, only an annotation's and the role in an ObjectInverseOf matter. */
static void start_in_operand(owl_reader *reader, const xml_element *element) {
    owlxml_statement *statement = &reader->statement;
    char kind = kind_of(element);
    if (!reader->in_annotation) {
        if (kind != OWLXML_ROLE || statement->count != 1 ||
            statement->shape[0] != OWLXML_COMPOUND ||
            !kit_is(kit_bytes_text(&statement->name), "ObjectPropertyAssertion"))
            return;
        statement->shape[0] = OWLXML_INVERSE_ROLE;
        read_term(reader, element, &statement->operands[0].text);
    } else if (kind == OWLXML_ANNOTATION_PROPERTY) {
        fbisim_text property = read_term(reader, element, &reader->label_property);
        reader->gives_degree = owl_is_fuzzy_label(property) ||
                               (is_assertion(statement) && owl_is_weight(reader->kit, property));
        statement->ontology->skipped[OWL_SKIPPED_ANNOTATION] += !reader->gives_degree;
        if (!reader->gives_degree && !is_assertion(statement)) reader->label_property.count = 0;
    } else if (kind == OWLXML_LITERAL && reader->label_property.count > 0) {
        start_text(reader, element, &reader->label);
    }
}

static void follow_restriction(owl_reader *reader, const xml_element *element) {
    if (xml_is(element, "DataSomeValuesFrom")) {
        reader->restriction_depth = element->depth;
        rdf_unlabelled_node(reader->graph, &reader->restriction);
    }
    bool is_property = xml_is(element, "DataProperty");
    if (reader->restriction_depth > 0 && element->depth == reader->restriction_depth + 1 &&
        (is_property || xml_is(element, "Datatype")))
        rdf_add_triple(
            reader->graph, kit_bytes_text(&reader->restriction),
            kit_string(is_property ? OWL_SPACE "onProperty" : OWL_SPACE "someValuesFrom"),
            read_term(reader, element, &reader->term), element->line);
}

static void on_start(void *context, const xml_element *element) {
    static void (*const starts[])(owl_reader *,
                                  const xml_element *) = {[ROOT] = start_root,
                                                          [STATEMENT] = start_statement,
                                                          [OPERAND] = start_operand,
                                                          [IN_OPERAND] = start_in_operand};
    owl_reader *reader = context;
    if (reader->gathering == &reader->label.text && !reader->gives_degree) reader->gathering = NULL;
    if (reader->gathering) {
        kit_fail(reader->kit, element->line,
                 "the element \"%s\" stands where OWL/XML has only text; write its < as &lt;",
                 kit_show(kit_string(element->name)).text);
        return;
    }
    if (element->depth < KIT_COUNT(starts)) starts[element->depth](reader, element);
    follow_restriction(reader, element);
}

static void on_end(void *context, unsigned depth) {
    owl_reader *reader = context;
    owlxml_statement *statement = &reader->statement;
    kit_bytes *gathered = reader->gathering;
    reader->gathering = NULL;
    if (depth == reader->restriction_depth) reader->restriction_depth = 0;
    if (depth == STATEMENT) {
        owlxml_read_statement(statement);
    } else if (gathered == &reader->label.text && !reader->gives_degree) {
        double number = 0;
        if (kit_number(reader->kit, kit_trim(kit_bytes_text(gathered)), &number))
            owl_offer_weight(statement->ontology, kit_bytes_text(&reader->label_property));
    } else if (gathered == &reader->label.text) {
        if (statement->axiom.count > 0 || rdf_unlabelled_node(reader->graph, &statement->axiom))
            rdf_add_value(reader->graph, kit_bytes_text(&statement->axiom),
                          kit_bytes_text(&reader->label_property), kit_bytes_text(gathered),
                          KIT_TEXT(""), reader->label.line);
    } else if (gathered && statement->shape[statement->count - 1] == OWLXML_IRI) {
        owlxml_make_whole(&reader->names, gathered, reader->abbreviated, statement->line);
    }
}

static void on_text(void *context, fbisim_text piece) {
    owl_reader *reader = context;
    if (reader->gathering) kit_append(reader->kit, reader->gathering, piece);
}

bool owl_parse_xml(owl_ontology *ontology, kit_text *text) {
    static const xml_handlers handlers = {.start = on_start,
                                          .end = on_end,
                                          .text = on_text,
                                          .namespaces = true,
                                          .max_depth = RDF_MAX_XML_DEPTH};
    kit_context *kit = ontology->kit;
    owl_reader reader = {.kit = kit,
                         .graph = &ontology->graph,
                         .statement.ontology = ontology,
                         .names.graph = &ontology->graph};
    const owlxml_statement *statement = &reader.statement;
    ontology->repeats_graded = false;
    xml_parse(kit, text, &handlers, &reader);
    char *blocks[] = {reader.term.items,
                      reader.label_property.items,
                      reader.label.text.items,
                      reader.label.datatype.items,
                      reader.restriction.items,
                      statement->name.items,
                      statement->ontology_term.items,
                      statement->axiom.items};
    for (size_t i = 0; i < KIT_COUNT(blocks); i++)
        kit_release(kit, blocks[i]);
    for (size_t i = 0; i < KIT_COUNT(statement->operands); i++) {
        kit_release(kit, statement->operands[i].text.items);
        kit_release(kit, statement->operands[i].datatype.items);
    }
    owlxml_names_free(&reader.names);
    return kit_ok(kit);
}
