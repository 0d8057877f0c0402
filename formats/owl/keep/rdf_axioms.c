/* Tells the knowledge base what each axiom in RDF can read. Every term in an axiom is pinned, so an
 * individual is safe there even in a place that is not understood. */
#include "formats/owl/keep/keeper.h"
#include "formats/rdf/literal.h"

typedef struct visit {
    uint32_t term;
    term_use use;
} visit;

typedef struct walk {
    owl_keeper *keeper;
    knowledge_base *base;
    KIT_ARRAY(visit) waiting;
} walk;

/* A term is visited once for each use, so shared and circular expressions cost no more. */
static void want(walk *walk, uint32_t term, unsigned use) {
    uint32_t *marks = &walk->keeper->nodes[term].marks;
    uint32_t visited = (uint32_t)NODE_VISITED << use;
    if (use == USE_NONE || term == WORD_NIL || (*marks & visited)) return;
    *marks |= visited;
    (void)KIT_PUSH(walk->base->kit, &walk->waiting, (visit){term, (term_use)use});
}

static unsigned use_property(walk *walk, axiom_part part, unsigned sides, uint32_t property) {
    keeper_check_property(walk->keeper, property);
    return axiom_has_property(walk->base, part, sides, property, false);
}

/* `property` is that of the restriction, or FBISIM_NONE. */
static void read_class_entry(walk *walk, rdf_triple entry, uint32_t property, unsigned sides) {
    const owl_keeper *keeper = walk->keeper;
    const logic_word *word = &logic_words[entry.predicate];
    axiom_part part = word->builds;
    if (!word->restricts) {
        sides = axiom_has(walk->base, part, sides);
    } else if (property == FBISIM_NONE) {
        axiom_is_unknown(walk->base);
    } else {
        bool has_value =
            entry.predicate == WORD_HAS_VALUE && node_has(keeper, entry.object, NODE_LITERAL);
        if (has_value || node_has(keeper, entry.object, NODE_DATA_RANGE))
            knowledge_mark(walk->base, property, KNOWN_DATA);
        sides = use_property(walk, has_value ? PART_HAS_VALUE : part, sides, property);
    }
    if (word->has_operands) want(walk, entry.object, sides);
}

static void visit_class(walk *walk, uint32_t term, unsigned sides) {
    const owl_keeper *keeper = walk->keeper;
    knowledge_mark(walk->base, term, KNOWN_SCHEMA);
    if (node_has(keeper, term, NODE_DATA_RANGE)) return;
    if (node_has(keeper, term, NODE_BUILT_IN) &&
        (term >= logic_word_count || !logic_words[term].is_ordinary))
        axiom_is_unknown(walk->base);
    uint32_t property = keeper_part(keeper, term, WORD_ON_PROPERTY);
    EACH_ENTRY(keeper, term, at) {
        rdf_triple entry = *entry_triple(keeper, at);
        if (entry.predicate < logic_word_count && logic_words[entry.predicate].is_part &&
            logic_words[entry.predicate].builds)
            read_class_entry(walk, entry, property, sides);
    }
}

static void visit_term(walk *walk, visit next) {
    static const axiom_part parts[] = {[USE_TESTED] = PART_TESTED,
                                       [USE_DISJOINT] = PART_DISJOINT,
                                       [USE_KEY] = PART_KEY,
                                       [USE_RULE] = PART_RULE};
    const owl_keeper *keeper = walk->keeper;
    bool is_list = false;
    EACH_ENTRY(keeper, next.term, at) {
        const rdf_triple *entry = entry_triple(keeper, at);
        if (entry->predicate != WORD_FIRST && entry->predicate != WORD_REST) continue;
        want(walk, entry->object, next.use);
        is_list = true;
    }
    if (next.use <= USE_BOTH)
        visit_class(walk, next.term, next.use);
    else if (next.use != USE_INDIVIDUAL && !is_list)
        use_property(walk, parts[next.use], ON_RIGHT, next.term);
}

static void read_link(walk *walk, rdf_triple axiom, unsigned links) {
    bool is_trivial = axiom.object == WORD_TOP_ROLE || axiom.object == WORD_TOP_DATA;
    if (links == LINK_SUB && is_trivial) return;
    keeper_check_property(walk->keeper, axiom.subject);
    keeper_check_property(walk->keeper, axiom.object);
    axiom_includes(walk->base, axiom.subject, axiom.object, links & LINK_INVERTED);
    if (links & LINK_SUPER)
        axiom_includes(walk->base, axiom.object, axiom.subject, links & LINK_INVERTED);
}

/* A class with a name is equivalent to the expression that it is given. */
static void read_word(walk *walk, rdf_triple axiom, const logic_word *word) {
    knowledge_base *base = walk->base;
    knowledge_mark(base, axiom.subject,
                   word->known | (word->subject == USE_INDIVIDUAL ? 0 : KNOWN_SCHEMA));
    if (word->choice) axiom_is_not_horn(base, word->choice);
    if (word->property) use_property(walk, word->property, ON_RIGHT, axiom.subject);
    if (word->links) read_link(walk, axiom, word->links);
    if (word->builds && !word->is_part) axiom_has(base, word->builds, ON_RIGHT);
    if (word->builds && word->is_part && !knowledge_has(base, axiom.subject, KNOWN_BLANK))
        want(walk, axiom.subject, USE_BOTH);
    want(walk, axiom.subject, word->subject);
    want(walk, axiom.object, word->object);
    if (!word->members) return;
    EACH_ENTRY(walk->keeper, axiom.subject, at) {
        const rdf_triple *entry = entry_triple(walk->keeper, at);
        if (entry->predicate == WORD_MEMBERS) want(walk, entry->object, word->members);
    }
}

static void read_axiom(walk *walk, rdf_triple axiom) {
    knowledge_base *base = walk->base;
    const owl_keeper *keeper = walk->keeper;
    uint32_t word = axiom.predicate == WORD_TYPE ? axiom.object : axiom.predicate;
    bool is_facet = axiom.predicate != WORD_TYPE && node_has(keeper, word, NODE_DATA_RANGE);
    axiom_names(base, axiom.subject, 0);
    if (!node_has(keeper, axiom.object, NODE_LITERAL | NODE_BUILT_IN))
        axiom_names(base, axiom.object, 0);
    if (word == WORD_TOP_ROLE || word == WORD_TOP_DATA || (word >= logic_word_count && !is_facet))
        axiom_is_unknown(base);
    else if (!is_facet)
        read_word(walk, axiom, &logic_words[word]);
    if (axiom.predicate == WORD_VERSION) knowledge_mark(base, axiom.object, KNOWN_SUPPLIED);
    if (axiom.predicate == WORD_IMPORTS)
        (void)KIT_PUSH(base->kit, &base->imports, (knowledge_import){axiom.object, base->place});
    if (axiom.predicate != WORD_RANGE) return;
    axiom_gives_range(base, axiom.subject, axiom.object);
    if (node_has(keeper, axiom.object, NODE_DATA_RANGE))
        knowledge_mark(base, axiom.subject, KNOWN_DATA);
}

/* The assertions of the main file become statements later. Here only their classes are read. */
static void read_statement(walk *walk, rdf_triple fact, bool pins) {
    const owl_keeper *keeper = walk->keeper;
    if (node_has(keeper, fact.predicate, NODE_FUZZY_LABEL))
        keeper_read_fuzzy_label(walk->keeper,
                                rdf_split_literal(knowledge_text(walk->base, fact.object)).text);
    if (fact.predicate == WORD_TYPE) {
        if (!knowledge_has(walk->base, fact.subject, KNOWN_BLANK))
            walk->base->place.topic = fact.subject;
        want(walk, fact.object, USE_RIGHT);
    }
    if (!pins) return;
    knowledge_mark(walk->base, fact.subject, KNOWN_PINNED);
    knowledge_mark(walk->base, fact.object, KNOWN_PINNED);
}

/* An owl:Axiom states its triple, whether or not the file has that too. If it is not clear which,
 * nothing is known. */
static void read_reified(walk *walk, uint32_t node) {
    const owl_keeper *keeper = walk->keeper;
    uint32_t *marks = &keeper->nodes[node].marks;
    if (*marks & NODE_VISITED) return;
    *marks |= NODE_VISITED;
    knowledge_mark(walk->base, node, KNOWN_SCHEMA);
    rdf_triple stated = {keeper_part(keeper, node, WORD_SOURCE),
                         keeper_part(keeper, node, WORD_PROPERTY),
                         keeper_part(keeper, node, WORD_TARGET)};
    if (stated.subject == FBISIM_NONE || stated.predicate == FBISIM_NONE ||
        stated.object == FBISIM_NONE) {
        EACH_ENTRY(keeper, node, at) {
            knowledge_mark(walk->base, entry_triple(keeper, at)->object, KNOWN_PINNED);
        }
        axiom_is_unknown(walk->base);
    } else if (keeper_is_statement(keeper, stated)) {
        read_statement(walk, stated, walk->base->place.file > 0);
    } else {
        read_axiom(walk, stated);
    }
}

static void finish_visits(walk *walk) {
    while (walk->waiting.count > 0)
        visit_term(walk, walk->waiting.items[--walk->waiting.count]);
}

static void read_triple(walk *walk, size_t number) {
    owl_keeper *keeper = walk->keeper;
    rdf_triple triple = keeper->graph.triples.items[number];
    keeper_begin_triple(keeper, number);
    if (keeper_is_statement(keeper, triple))
        read_statement(walk, triple, walk->base->place.file > 0);
    else if (triple.predicate >= WORD_SOURCE && triple.predicate <= WORD_TARGET)
        read_reified(walk, triple.subject);
    else
        read_axiom(walk, triple);
    finish_visits(walk);
}

/* An expression that no known axiom uses may be used in a way that is not understood. */
static void read_unused_expressions(walk *walk) {
    const uint32_t as_class =
        NODE_VISITED << USE_LEFT | NODE_VISITED << USE_RIGHT | NODE_VISITED << USE_BOTH;
    owl_keeper *keeper = walk->keeper;
    for (size_t at = keeper->entries.count; at > 0; at--) {
        rdf_triple entry = *entry_triple(keeper, (uint32_t)at);
        if (entry.predicate >= logic_word_count || !logic_words[entry.predicate].builds ||
            node_has(keeper, entry.subject, as_class))
            continue;
        keeper_begin_triple(keeper, keeper->entries.items[at - 1].triple);
        want(walk, entry.subject, USE_BOTH);
        finish_visits(walk);
    }
}

bool keeper_read_axioms(owl_keeper *keeper) {
    walk walk = {.keeper = keeper, .base = keeper->base};
    for (size_t i = 0; i < keeper->graph.triples.count && kit_ok(keeper->kit); i++)
        read_triple(&walk, i);
    read_unused_expressions(&walk);
    kit_release(keeper->kit, walk.waiting.items);
    return kit_ok(keeper->kit);
}
