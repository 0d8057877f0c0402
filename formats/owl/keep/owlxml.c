/* Copies the statements of OWL/XML as templates, one a line and with whole IRIs, and writes them.
 */
#include "formats/owl/keep/owlxml.h"

#include "formats/rdf/literal.h"
#include "formats/rdf/markup.h"
#include "formats/rdf/syntaxes.h"

typedef struct owlxml_reader {
    owlxml_copier copier;
    kit_context *kit;
    kit_bytes closing_tags; /* of the open elements, the innermost last */
} owlxml_reader;

static void append(owlxml_copier *copier, const char *text) {
    kit_append(copier->base->kit, &copier->statement, kit_string(text));
}

static void add_statement(owlxml_copier *copier, knowledge_kind kind) {
    append(copier, "\n");
    if (kit_ok(copier->base->kit))
        templates_add(&copier->keeper->templates, copier->base, kit_bytes_text(&copier->statement),
                      kind, copier->terms, copier->degree);
    copier->statement.count = 0;
    copier->terms = (rdf_triple){0};
    copier->degree = 1;
    copier->is_swapped = copier->is_irregular = copier->has_degree = false;
}

/* With `iri`, that takes the place of the element's own. */
static void append_attributes(owlxml_copier *copier, const xml_element *element,
                              const fbisim_text *iri) {
    kit_context *kit = copier->base->kit;
    if (iri) rdf_append_xml_attribute(kit, &copier->statement, "", "IRI", *iri);
    for (const char **pair = element->attributes; *pair; pair += 2) {
        fbisim_text space;
        const char *name = xml_split_name(pair[0], &space);
        bool is_xml = kit_is(space, RDF_XML_SPACE);
        if ((space.length == 0 || is_xml) &&
            !(iri && (strcmp(name, "IRI") == 0 || strcmp(name, "abbreviatedIRI") == 0)))
            rdf_append_xml_attribute(kit, &copier->statement, is_xml ? "xml:" : "", name,
                                     kit_string(pair[1]));
    }
}

static void start_root(owlxml_copier *copier, const xml_element *element) {
    static const char *const names[] = {"ontologyIRI", "versionIRI"};
    owlxml_read_root(&copier->names, element);
    for (size_t i = 0; i < KIT_COUNT(names); i++) {
        const char *iri = xml_attribute(element, names[i]);
        uint32_t term = iri ? knowledge_term_of(copier->base, kit_string(iri)) : 0;
        knowledge_mark(copier->base, term, term ? KNOWN_SUPPLIED : 0);
    }
    append(copier, "<Ontology xmlns=\"" OWL_SPACE "\"");
    append_attributes(copier, element, NULL);
    append(copier, ">");
    add_statement(copier, KNOWLEDGE_AXIOM);
}

static void start_literal(owlxml_copier *copier, const xml_element *element) {
    const char *datatype = xml_attribute(element, "datatypeIRI");
    const char *language = xml_attribute(element, RDF_XML_LANG);
    kit_context *kit = copier->base->kit;
    copier->datatype.count = 0;
    if (language && *language &&
        (!datatype || kit_is(rdf_local_name(kit_string(datatype)), "PlainLiteral") ||
         kit_is(rdf_local_name(kit_string(datatype)), "langString"))) {
        kit_append(kit, &copier->datatype, KIT_TEXT("@"));
        kit_append(kit, &copier->datatype, kit_string(language));
    } else if (datatype) {
        kit_append(kit, &copier->datatype, kit_string(datatype));
    }
}

static bool holds_text(const open_element *element) {
    return element->meaning->sort == SORT_LITERAL || element->meaning->sort == SORT_IRI;
}

/* Gives the term that the element names, or 0. */
static uint32_t append_opening_tag(owlxml_reader *reader, const xml_element *element,
                                   element_sort sort) {
    owlxml_copier *copier = &reader->copier;
    const char *name = xml_is(element, "AbbreviatedIRI") ? "IRI" : element->name;
    bool is_named = sort == SORT_NAME || sort == SORT_PROPERTY || sort == SORT_INDIVIDUAL;
    bool is_blank = xml_is(element, "AnonymousIndividual");
    fbisim_text iri =
        is_named ? owlxml_read_term(&copier->names, element, &copier->term) : KIT_TEXT("");
    uint32_t term = is_named ? knowledge_term_of(copier->base, iri) : 0;
    if (term && is_blank) knowledge_mark(copier->base, term, KNOWN_BLANK);
    append(copier, "<");
    append(copier, name);
    append_attributes(copier, element, is_named && !is_blank ? &iri : NULL);
    append(copier, ">");
    kit_append(reader->kit, &reader->closing_tags, KIT_TEXT("</"));
    kit_append(reader->kit, &reader->closing_tags, kit_string(name));
    kit_append(reader->kit, &reader->closing_tags, KIT_TEXT(">"));
    return term;
}

static void on_start(void *context, const xml_element *element) {
    static const owl_element unknown = {.operands = "b"};
    owlxml_reader *reader = context;
    owlxml_copier *copier = &reader->copier;
    if (element->depth == 0) {
        start_root(copier, element);
        return;
    }
    if (element->depth == 1) {
        axiom_begin(copier->base, element->line);
        append(copier, "    ");
        if (xml_is(element, "Prefix")) owlxml_read_prefix(&copier->names, element);
    } else if (holds_text(&copier->open.items[copier->open.count - 1])) {
        kit_fail(reader->kit, element->line,
                 "the element \"%s\" stands where OWL/XML has only text; write its < as &lt;",
                 kit_show(kit_string(element->name)).text);
    }
    const owl_element *meaning = owl_find_element(element->name);
    open_element own = {.meaning = meaning ? meaning : &unknown, .start = copier->statement.count};
    own.term = append_opening_tag(reader, element, own.meaning->sort);
    own.end = copier->statement.count;
    copier->text.count = 0;
    if (own.meaning->sort == SORT_LITERAL) start_literal(copier, element);
    if (KIT_PUSH(reader->kit, &copier->open, own) && kit_ok(reader->kit))
        owlxml_mean_start(copier, &copier->open.items[copier->open.count - 1]);
}

/* Gives the term that the text names, or 0 for a literal that is only copied. */
static uint32_t end_text(owlxml_copier *copier, const open_element *own) {
    knowledge_base *base = copier->base;
    bool is_iri = own->meaning->sort == SORT_IRI;
    if (is_iri)
        owlxml_make_whole(&copier->names, &copier->text, own->meaning->name[0] == 'A',
                          base->place.line);
    fbisim_text text = kit_bytes_text(&copier->text);
    rdf_append_xml_text(base->kit, &copier->statement, text);
    if (is_iri) return knowledge_term_of(base, text);
    if (own->use != 'O' || !rdf_make_literal(base->kit, text, kit_bytes_text(&copier->datatype),
                                             &copier->term, base->place.line))
        return 0;
    return knowledge_term_of(base, kit_bytes_text(&copier->term));
}

/* An assertion that lacks a part stays as it is. */
static void end_statement(owlxml_copier *copier, const owl_element *meaning, uint32_t term) {
    knowledge_base *base = copier->base;
    knowledge_kind kind = meaning->kind;
    rdf_triple terms = copier->terms;
    if (meaning->name && strcmp(meaning->name, "Import") == 0)
        (void)KIT_PUSH(base->kit, &base->imports, (knowledge_import){term, base->place});
    if (kind == KNOWLEDGE_MEMBERSHIP && terms.object == WORD_THING) kind = KNOWLEDGE_DECLARATION;
    if (copier->is_irregular || !terms.subject || (kind >= KNOWLEDGE_MEMBERSHIP && !terms.object) ||
        (kind >= KNOWLEDGE_EDGE && !terms.predicate)) {
        knowledge_mark(base, terms.subject, KNOWN_PINNED);
        knowledge_mark(base, terms.object, KNOWN_PINNED);
        kind = KNOWLEDGE_AXIOM;
    }
    add_statement(copier, kind);
}

static void on_end(void *context, unsigned depth) {
    owlxml_reader *reader = context;
    owlxml_copier *copier = &reader->copier;
    if (!kit_ok(reader->kit)) return;
    if (depth == 0) {
        append(copier, "</Ontology>");
        add_statement(copier, KNOWLEDGE_AXIOM);
        return;
    }
    open_element *own = &copier->open.items[--copier->open.count];
    if (holds_text(own)) own->term = end_text(copier, own);
    const char *tag = strrchr(reader->closing_tags.items, '<');
    bool is_empty = copier->statement.count == own->end;
    copier->statement.count -= is_empty;
    append(copier, is_empty ? "/>" : tag);
    reader->closing_tags.count = (size_t)(tag - reader->closing_tags.items);
    reader->closing_tags.items[reader->closing_tags.count] = '\0';
    if (kit_ok(reader->kit)) owlxml_mean_end(copier, own);
    if (depth == 1) end_statement(copier, own->meaning, own->term);
}

static void on_text(void *context, fbisim_text piece) {
    owlxml_reader *reader = context;
    owlxml_copier *copier = &reader->copier;
    if (copier->open.count > 0 && holds_text(&copier->open.items[copier->open.count - 1]))
        kit_append(reader->kit, &copier->text, piece);
}

bool keeper_read_owlxml(owl_keeper *keeper, kit_text *text) {
    static const xml_handlers handlers = {.start = on_start,
                                          .end = on_end,
                                          .text = on_text,
                                          .namespaces = true,
                                          .max_depth = RDF_MAX_XML_DEPTH};
    owlxml_reader reader = {
        .copier = {keeper, keeper->base, .names.graph = &keeper->graph, .degree = 1},
        .kit = keeper->kit};
    owlxml_copier *copier = &reader.copier;
    xml_parse(keeper->kit, text, &handlers, &reader);
    void *blocks[] = {copier->open.items,     copier->statement.items, copier->text.items,
                      copier->datatype.items, copier->term.items,      reader.closing_tags.items};
    for (size_t i = 0; i < KIT_COUNT(blocks); i++)
        kit_release(keeper->kit, blocks[i]);
    owlxml_names_free(&copier->names);
    return kit_ok(keeper->kit);
}

static void put_term(void *context, kit_output *output, fbisim_text term) {
    kit_context *kit = output->kit;
    kit_bytes *text = context;
    rdf_literal literal = rdf_split_literal(term);
    bool is_blank = rdf_starts_with(term, KIT_TEXT("_:"));
    text->count = 0;
    if (!rdf_is_literal(term)) {
        kit_put(output, is_blank ? "<AnonymousIndividual" : "<NamedIndividual");
        rdf_append_xml_attribute(kit, text, "", is_blank ? "nodeID" : "IRI",
                                 is_blank ? kit_string(term.bytes + 2) : term);
        kit_append(kit, text, KIT_TEXT("/>"));
    } else {
        kit_put(output, "<Literal");
        if (literal.language.length)
            rdf_append_xml_attribute(kit, text, "xml:", "lang", literal.language);
        if (literal.datatype.length)
            rdf_append_xml_attribute(kit, text, "", "datatypeIRI", literal.datatype);
        kit_append(kit, text, KIT_TEXT(">"));
        rdf_append_xml_text(kit, text, literal.text);
        kit_append(kit, text, KIT_TEXT("</Literal>"));
    }
    kit_put_text(output, kit_bytes_text(text));
}

void keeper_write_owlxml(owl_keeper *keeper, kit_output *output) {
    kit_bytes text = {0};
    kit_put(output, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!--\n");
    knowledge_put_promise(output, "");
    kit_put(output, "-->\n");
    templates_write(&keeper->templates, keeper->base, output, put_term, &text);
    kit_release(keeper->kit, text.items);
}
