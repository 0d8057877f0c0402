/* Makes the triples of the main file the statements of the knowledge base. */
#include "formats/owl/fuzzy_label.h"
#include "formats/owl/keep/keeper.h"
#include "formats/rdf/literal.h"

#include <stdlib.h>

/* A class or the like that is not asserted to be an individual as well. */
static bool is_schema(const owl_keeper *keeper, uint32_t term) {
    return knowledge_has(keeper->base, term, KNOWN_SCHEMA) && !node_has(keeper, term, NODE_TYPED);
}

/* Plain RDF declares nothing, so any predicate between two individuals is a role. A declared
 * annotation is taken for one too if an axiom names it, as RDFS would have it. */
static knowledge_kind kind_of(owl_keeper *keeper, rdf_triple fact) {
    knowledge_base *base = keeper->base;
    if (!keeper_is_statement(keeper, fact)) return KNOWLEDGE_AXIOM;
    bool of_schema = is_schema(keeper, fact.subject);
    if (fact.predicate == WORD_TYPE) {
        if (fact.object < WORD_THING || fact.object > WORD_RESOURCE) return KNOWLEDGE_MEMBERSHIP;
        return of_schema ? KNOWLEDGE_AXIOM : KNOWLEDGE_DECLARATION;
    }
    bool is_declared = knowledge_has(base, fact.predicate, KNOWN_ROLE | KNOWN_DATA);
    bool in_axiom = knowledge_has(base, fact.predicate, KNOWN_IN_AXIOM);
    bool is_literal = node_has(keeper, fact.object, NODE_LITERAL);
    if (knowledge_has(base, fact.predicate, KNOWN_ANNOTATION) &&
        !knowledge_has(base, fact.predicate, KNOWN_ROLE) &&
        (of_schema || (!in_axiom && !is_declared))) {
        if (in_axiom) knowledge_mark(base, fact.object, KNOWN_PINNED);
        return KNOWLEDGE_ANNOTATION;
    }
    if (is_declared || in_axiom || base->reads_all)
        return is_literal ? KNOWLEDGE_VALUE : KNOWLEDGE_EDGE;
    if (of_schema || is_schema(keeper, fact.object)) return KNOWLEDGE_ANNOTATION;
    return is_literal ? KNOWLEDGE_LOOSE_VALUE : KNOWLEDGE_EDGE;
}

/* An owl:Axiom that repeats an assertion or an annotation, to say something of it. */
typedef struct attachment {
    rdf_triple stated;
    uint32_t node;
    uint32_t label;     /* 1 + the triple with its fuzzyLabel, or 0 */
    uint32_t statement; /* 1 + the first that it repeats, or 0 */
    bool is_entangled;  /* the file says more of it than can go with one statement */
} attachment;

typedef KIT_ARRAY(attachment) attachment_list;

static int compare_stated(const void *left, const void *right) {
    return memcmp(left, right, sizeof(rdf_triple));
}

static bool has_only_parts(const owl_keeper *keeper, uint32_t node) {
    EACH_ENTRY(keeper, node, at) {
        const rdf_triple *entry = entry_triple(keeper, at);
        uint32_t word = entry->predicate == WORD_TYPE ? entry->object : entry->predicate;
        if (word < WORD_AXIOM || word > WORD_TARGET) return false;
    }
    return true;
}

/* For now, each one's node has 1 + its place in the list as its owner. */
static bool list_attachments(owl_keeper *keeper, attachment_list *list) {
    for (uint32_t node = 0; node < keeper->base->terms.count; node++) {
        attachment found = {{keeper_part(keeper, node, WORD_SOURCE),
                             keeper_part(keeper, node, WORD_PROPERTY),
                             keeper_part(keeper, node, WORD_TARGET)},
                            .node = node};
        if (found.stated.subject == FBISIM_NONE || found.stated.predicate == FBISIM_NONE ||
            found.stated.object == FBISIM_NONE || !keeper_is_statement(keeper, found.stated))
            continue;
        found.is_entangled = !knowledge_has(keeper->base, node, KNOWN_BLANK) ||
                             node_has(keeper, node, NODE_USED) || !has_only_parts(keeper, node);
        keeper->nodes[found.stated.subject].marks |= NODE_ANNOTATED;
        if (!KIT_PUSH(keeper->kit, list, found)) return false;
    }
    if (list->count > 0) qsort(list->items, list->count, sizeof *list->items, compare_stated);
    for (uint32_t i = 0; i < list->count; i++)
        keeper->nodes[list->items[i].node].owner = i + 1;
    return true;
}

/* The first with this triple, or NULL. */
static attachment *find_attachment(const attachment_list *list, rdf_triple stated) {
    size_t low = 0;
    for (size_t high = list->count; low < high;) {
        size_t middle = low + ((high - low) / 2);
        if (compare_stated(&list->items[middle], &stated) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    bool is_there = low < list->count && compare_stated(&list->items[low], &stated) == 0;
    return is_there ? &list->items[low] : NULL;
}

/* A second copy of a triple that has an attachment is dropped, so that it has no other degree. */
static void match_statements(owl_keeper *keeper, const attachment_list *list) {
    const knowledge_base *base = keeper->base;
    for (uint32_t i = 0; i < base->statements.count; i++) {
        rdf_triple fact = base->statements.items[i];
        uint8_t *kind = &base->kinds.items[i];
        if (*kind == KNOWLEDGE_AXIOM) continue;
        if (keeper->nodes[fact.subject].owner) {
            attachment *own = &list->items[keeper->nodes[fact.subject].owner - 1];
            bool is_label = node_has(keeper, fact.predicate, NODE_FUZZY_LABEL);
            own->is_entangled |= *kind != KNOWLEDGE_ANNOTATION || (is_label && own->label);
            if (is_label) own->label = i + 1;
        }
        attachment *first =
            node_has(keeper, fact.subject, NODE_ANNOTATED) ? find_attachment(list, fact) : NULL;
        if (first && first->statement) *kind = KNOWLEDGE_DROPPED;
        if (first && !first->statement) first->statement = i + 1;
    }
}

static bool give_degree(owl_keeper *keeper, const attachment *own, uint32_t statement) {
    knowledge_base *base = keeper->base;
    uint8_t kind = base->kinds.items[statement];
    if (!own->label || kind == KNOWLEDGE_ANNOTATION || kind == KNOWLEDGE_DECLARATION) return true;
    fbisim_text label = knowledge_text(base, base->statements.items[own->label - 1].object);
    double degree = 1;
    return owl_label_degree(keeper->kit, rdf_split_literal(label).text,
                            keeper->graph.lines.items[own->label - 1], &degree) &&
           knowledge_set_degree(base, statement, degree);
}

/* These all repeat one triple. If they cannot simply go with it, its individuals are pinned. */
static bool attach(owl_keeper *keeper, const attachment *group, size_t count) {
    bool is_simple = group->statement > 0;
    for (size_t i = 0; i < count; i++)
        is_simple = is_simple && !group[i].is_entangled && !(group[i].label && count > 1);
    for (size_t i = 0; i < count; i++)
        keeper->nodes[group[i].node].owner = is_simple ? group->statement : 0;
    if (is_simple) return give_degree(keeper, group, group->statement - 1);
    knowledge_mark(keeper->base, group->stated.subject, KNOWN_PINNED);
    knowledge_mark(keeper->base, group->stated.object, KNOWN_PINNED);
    return true;
}

static bool read_attachments(owl_keeper *keeper) {
    attachment_list list = {0};
    if (list_attachments(keeper, &list) && list.count > 0) match_statements(keeper, &list);
    for (size_t start = 0, end = 0; start < list.count && kit_ok(keeper->kit); start = end) {
        while (end < list.count && compare_stated(&list.items[start], &list.items[end]) == 0)
            end++;
        attach(keeper, &list.items[start], end - start);
    }
    kit_release(keeper->kit, list.items);
    return kit_ok(keeper->kit);
}

/* So that the map has those too which only owl:sameAs, a nominal or the like names. */
static void mark_named_individuals(owl_keeper *keeper, rdf_triple axiom) {
    const uint32_t ends[] = {axiom.subject, axiom.object};
    for (size_t i = 0; i < KIT_COUNT(ends); i++)
        if (node_has(keeper, ends[i], NODE_VISITED << USE_INDIVIDUAL) &&
            !node_has(keeper, ends[i], NODE_LITERAL) && !is_schema(keeper, ends[i]))
            knowledge_mark(keeper->base, ends[i], KNOWN_INDIVIDUAL);
}

bool keeper_read_assertions(owl_keeper *keeper) {
    knowledge_base *base = keeper->base;
    size_t count = keeper->file_ends.items[0];
    if (!KIT_RESERVE(keeper->kit, &base->kinds, count)) return false;
    base->statements.items = keeper->graph.triples.items;
    base->statements.count = base->statements.capacity = base->kinds.count = count;
    for (size_t i = 0; i < count; i++) {
        base->kinds.items[i] = (uint8_t)kind_of(keeper, base->statements.items[i]);
        if (base->kinds.items[i] == KNOWLEDGE_AXIOM)
            mark_named_individuals(keeper, base->statements.items[i]);
    }
    return read_attachments(keeper) && keeper_match_compounds(keeper);
}
