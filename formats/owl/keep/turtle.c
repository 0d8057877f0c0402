/* Writes the triples that are left as Turtle, in the order in which they were read. */
#include "formats/base/number.h"
#include "formats/base/sink.h"
#include "formats/owl/keep/keeper.h"
#include "formats/owl/names.h"
#include "formats/rdf/literal.h"
#include "formats/rdf/turtle_terms.h"

enum { MOST_PREFIXES = 40, UNUSED = 0, NO_PREFIX = UINT8_MAX };

static const char *const usual[][2] = {
    {"rdf:", RDF_SPACE}, {"rdfs:", RDFS_SPACE}, {"owl:", OWL_SPACE}, {"xsd:", XSD_SPACE}};

typedef struct turtle_writer {
    owl_keeper *keeper;
    knowledge_base *base;
    kit_output *output;
    uint8_t *prefixes; /* for each term: UNUSED, NO_PREFIX or 1 + the number of its namespace */
    uint32_t prefix_count;
    kit_bytes name;
    bool changed_iri;
} turtle_writer;

/* A triple that is part of an assertion goes with it, and repeats its new names. */
static bool find_triple(const turtle_writer *writer, size_t number, rdf_triple *triple) {
    const knowledge_base *base = writer->base;
    if (base->kinds.items[number] == KNOWLEDGE_DROPPED) return false;
    *triple = base->statements.items[number];
    uint32_t owner = writer->keeper->nodes[triple->subject].owner;
    if (!owner) return true;
    if (triple->predicate == WORD_SOURCE)
        triple->object = base->statements.items[owner - 1].subject;
    if (triple->predicate == WORD_TARGET) triple->object = base->statements.items[owner - 1].object;
    return base->kinds.items[owner - 1] != KNOWLEDGE_DROPPED;
}

static void put_whole_iri(turtle_writer *writer, const char *iri) {
    kit_put_char(writer->output, '<');
    writer->changed_iri |= turtle_put_encoded(writer->output, iri, "");
    kit_put_char(writer->output, '>');
}

static void put_prefix(turtle_writer *writer, size_t number) {
    if (number < KIT_COUNT(usual)) {
        kit_put(writer->output, usual[number][0]);
        return;
    }
    if (number > KIT_COUNT(usual)) {
        kit_put(writer->output, "ns");
        kit_put_unsigned(writer->output, number - KIT_COUNT(usual));
    }
    kit_put_char(writer->output, ':');
}

static uint8_t declare_prefix(turtle_writer *writer, fbisim_text space) {
    kit_context *kit = writer->base->kit;
    uint32_t number = kit_find(kit, KNOWLEDGE_NAMESPACES, space);
    if (number != FBISIM_NONE) return (uint8_t)(number + 1);
    writer->name.count = 0;
    if (writer->prefix_count == MOST_PREFIXES || !kit_append(kit, &writer->name, space) ||
        kit_name(kit, KNOWLEDGE_NAMESPACES, space, 0) == FBISIM_NONE)
        return NO_PREFIX;
    kit_put(writer->output, "@prefix ");
    put_prefix(writer, writer->prefix_count);
    kit_put_char(writer->output, ' ');
    put_whole_iri(writer, writer->name.items);
    kit_put(writer->output, " .\n");
    return (uint8_t)++writer->prefix_count;
}

/* Parsers of the older Turtle take only local names that start with a letter and have no dot. */
static void choose_prefix(turtle_writer *writer, uint32_t term) {
    if (writer->prefixes[term] != UNUSED) return;
    writer->prefixes[term] = NO_PREFIX;
    if (node_has(writer->keeper, term, NODE_LITERAL)) return;
    fbisim_text iri = knowledge_text(writer->base, term);
    fbisim_text local = rdf_local_name(iri);
    if (rdf_scheme_length(iri) > 0 && rdf_is_letter(local.bytes[0]) &&
        turtle_is_plain(local.bytes) && !strchr(local.bytes, '.') &&
        !knowledge_has(writer->base, term, KNOWN_SUPPLIED))
        writer->prefixes[term] = declare_prefix(writer, kit_span(iri.bytes, local.bytes));
}

/* There are only so many prefixes, and the classes and properties get theirs first. */
static void declare_prefixes(turtle_writer *writer) {
    rdf_triple triple;
    for (size_t i = 0; i < KIT_COUNT(usual); i++)
        declare_prefix(writer, kit_string(usual[i][1]));
    for (size_t i = 0; i < writer->base->statements.count; i++)
        if (find_triple(writer, i, &triple))
            choose_prefix(writer, triple.predicate == WORD_TYPE ? triple.object : triple.predicate);
    for (size_t i = 0; i < writer->base->statements.count; i++) {
        if (!find_triple(writer, i, &triple)) continue;
        choose_prefix(writer, triple.subject);
        choose_prefix(writer, triple.object);
    }
}

/* It keeps the name that the map has for it, unless Turtle cannot spell that. */
static void put_blank(turtle_writer *writer, uint32_t term) {
    kit_context *kit = writer->base->kit;
    kit_bytes *name = &writer->name;
    name->count = 0;
    if (!owl_append_blank_name(kit, knowledge_text(writer->base, term), name)) return;
    if (!turtle_is_plain(name->items + 2)) {
        char digits[FBISIM_NUMBER_BYTES];
        kit_print_unsigned(term, digits);
        name->count = 0;
        owl_append_fresh_label(kit, "_:n", digits, name);
    }
    kit_put_text(writer->output, kit_bytes_text(name));
}

static void put_literal(turtle_writer *writer, rdf_literal literal) {
    kit_output *output = writer->output;
    turtle_put_string(output, literal.text);
    if (literal.language.length > 0) kit_put_char(output, '@');
    /* RDF/XML takes any text for a language, such as en_GB. */
    for (size_t i = 0; i < literal.language.length; i++) {
        char c = literal.language.bytes[i];
        kit_put_char(output, (char)(rdf_is_letter(c) || kit_is_digit(c) ? c : '-'));
    }
    if (literal.datatype.length == 0) return;
    kit_put(output, "^^");
    writer->name.count = 0;
    if (!kit_append(output->kit, &writer->name, literal.datatype)) return;
    if (rdf_starts_with(literal.datatype, KIT_TEXT(XSD_SPACE)) &&
        turtle_is_plain(writer->name.items + strlen(XSD_SPACE))) {
        kit_put(output, "xsd:");
        kit_put(output, writer->name.items + strlen(XSD_SPACE));
    } else {
        put_whole_iri(writer, writer->name.items);
    }
}

static void put_term(turtle_writer *writer, uint32_t term) {
    fbisim_text text = knowledge_text(writer->base, term);
    if (rdf_is_literal(text)) {
        put_literal(writer, rdf_split_literal(text));
    } else if (knowledge_has(writer->base, term, KNOWN_BLANK)) {
        put_blank(writer, term);
    } else if (writer->prefixes[term] == NO_PREFIX || writer->prefixes[term] == UNUSED) {
        put_whole_iri(writer, text.bytes);
    } else {
        put_prefix(writer, writer->prefixes[term] - 1U);
        kit_put_text(writer->output, rdf_local_name(text));
    }
}

static void put_triples(turtle_writer *writer) {
    kit_output *output = writer->output;
    uint32_t subject = FBISIM_NONE;
    rdf_triple triple;
    for (size_t i = 0; i < writer->base->statements.count && kit_ok(output->kit); i++) {
        if (!find_triple(writer, i, &triple)) continue;
        if (triple.subject == subject) {
            kit_put(output, " ;\n    ");
        } else {
            kit_put(output, subject == FBISIM_NONE ? "\n" : " .\n");
            put_term(writer, subject = triple.subject);
            kit_put_char(output, ' ');
        }
        if (triple.predicate == WORD_TYPE)
            kit_put_char(output, 'a');
        else
            put_term(writer, triple.predicate);
        kit_put_char(output, ' ');
        put_term(writer, triple.object);
    }
    if (subject != FBISIM_NONE) kit_put(output, " .\n");
}

void keeper_write_turtle(owl_keeper *keeper, kit_output *output) {
    turtle_writer writer = {.keeper = keeper, .base = keeper->base, .output = output};
    writer.prefixes = kit_allocate(keeper->kit, keeper->base->terms.count, 1);
    if (!writer.prefixes) return;
    knowledge_put_promise(output, "# ");
    declare_prefixes(&writer);
    put_triples(&writer);
    if (writer.changed_iri) turtle_note_encoding(keeper->kit);
    kit_release(keeper->kit, writer.prefixes);
    kit_release(keeper->kit, writer.name.items);
}
