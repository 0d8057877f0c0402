/* Holds the terms and statements of a knowledge base. */
#include "formats/knowledge/knowledge.h"

#include "formats/base/sink.h"

void knowledge_free(knowledge_base *base) {
    void *blocks[] = {base->terms.items,   base->statements.items, base->kinds.items,
                      base->degrees.items, base->links.items,      base->doubts.items,
                      base->imports.items};
    for (size_t i = 0; i < KIT_COUNT(blocks); i++)
        kit_release(base->kit, blocks[i]);
}

static bool cover(knowledge_base *base, size_t count) {
    if (!KIT_RESERVE(base->kit, &base->terms, count)) return false;
    while (base->terms.count < count)
        base->terms.items[base->terms.count++] = (knowledge_term){0};
    return true;
}

bool knowledge_cover_terms(knowledge_base *base) {
    return kit_ok(base->kit) && cover(base, kit_count(base->kit, RDF_TERMS));
}

uint32_t knowledge_term_of(knowledge_base *base, fbisim_text text) {
    uint32_t term = kit_name(base->kit, RDF_TERMS, text, base->place.line);
    return term != FBISIM_NONE && cover(base, (size_t)term + 1) ? term : 0;
}

fbisim_text knowledge_text(const knowledge_base *base, uint32_t term) {
    return rdf_term(&(rdf_graph){.kit = base->kit}, term);
}

bool knowledge_set_degree(knowledge_base *base, size_t statement, double degree) {
    if (!KIT_RESERVE(base->kit, &base->degrees, statement + 1)) return false;
    while (base->degrees.count <= statement)
        base->degrees.items[base->degrees.count++] = 1;
    base->degrees.items[statement] = degree;
    return true;
}

bool knowledge_add_statement(knowledge_base *base, knowledge_kind kind, rdf_triple terms,
                             double degree) {
    return (degree == 1 || knowledge_set_degree(base, base->statements.count, degree)) &&
           KIT_PUSH(base->kit, &base->kinds, (uint8_t)kind) &&
           KIT_PUSH(base->kit, &base->statements, terms);
}

const char *knowledge_file_name(const knowledge_base *base, knowledge_place place) {
    return place.file ? base->keeping->axiom_files[place.file - 1] : base->kit->request->name;
}

void knowledge_put_promise(kit_output *output, const char *start) {
    static const char *const lines[] = {
        "Reduced by fbisim, with its axioms kept. It is consistent exactly when the original is.\n",
        "Each individual here belongs to a named concept, or to that of a query, to the same "
        "degree\n",
        "as all those that it stands for. Its roles and values answer nothing about the "
        "original.\n"};
    for (size_t i = 0; i < KIT_COUNT(lines); i++) {
        kit_put(output, start);
        kit_put(output, lines[i]);
    }
}
