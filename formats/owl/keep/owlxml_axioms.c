/* Tells the knowledge base what each statement of OWL/XML can read, element by element. */
#include "formats/owl/fuzzy_label.h"
#include "formats/owl/keep/owlxml.h"

static bool is_assertion(const open_element *element) {
    return element->meaning->kind != KNOWLEDGE_AXIOM;
}

static char next_use(open_element *parent) {
    size_t last = strlen(parent->meaning->operands) - 1;
    size_t place = parent->operand_count++;
    return parent->meaning->operands[place < last ? place : last];
}

static unsigned sides_of(const open_element *parent, char use) {
    if (use == '=') return parent->sides;
    if (use == 'l') return ON_LEFT;
    return use == 'r' ? ON_RIGHT : ON_BOTH_SIDES;
}

static void link_properties(owlxml_copier *copier, const open_element *parent, char use,
                            uint32_t property, bool inverted) {
    knowledge_base *base = copier->base;
    bool crosses = (inverted != parent->is_inverted) != (use == 'v');
    if (use == 's' && (property == WORD_TOP_ROLE || property == WORD_TOP_DATA)) return;
    keeper_check_property(copier->keeper, property);
    if (!parent->property) {
        axiom_has_property(base, PART_COMPOSED, ON_RIGHT, property, inverted);
        return;
    }
    axiom_includes(base, parent->property, property, crosses);
    if (use != 's') axiom_includes(base, property, parent->property, crosses);
}

static void use_property(owlxml_copier *copier, open_element *own, uint32_t property) {
    knowledge_base *base = copier->base;
    axiom_names(base, property, KNOWN_SCHEMA | own->meaning->known);
    bool inverted = own[-1].meaning->sort == SORT_INVERSE && own - 1 > copier->open.items;
    const open_element *whole = inverted ? own - 1 : own;
    open_element *parent = inverted ? own - 2 : own - 1;
    if (whole->use == 'S' && parent->meaning->kind == KNOWLEDGE_DECLARATION) return;
    if (whole->use == 'p' && is_assertion(parent)) {
        if (parent->meaning->kind != KNOWLEDGE_ANNOTATION)
            keeper_check_property(copier->keeper, property);
        copier->terms.predicate = property;
        copier->is_swapped = inverted;
    } else if (whole->use == 'p') {
        keeper_check_property(copier->keeper, property);
        parent->sides =
            axiom_has_property(base, parent->meaning->part, parent->sides, property, inverted);
    } else if (strchr("sev", whole->use)) {
        link_properties(copier, parent, whole->use, property, inverted);
    } else {
        axiom_is_unknown(base);
    }
    parent->property = property;
    parent->is_inverted = inverted;
}

/* Whether an element of this sort can be the subject or the object of the statement. */
static bool is_expected(knowledge_kind kind, const open_element *own) {
    element_sort sort = own->meaning->sort;
    if (kind == KNOWLEDGE_VALUE && own->use == 'O') return sort == SORT_LITERAL;
    return sort == SORT_INDIVIDUAL;
}

/* An annotation has no placeholder, since it is never renamed. */
static void take_end_of_assertion(owlxml_copier *copier, open_element *own, uint32_t term) {
    knowledge_kind kind = own[-1].meaning->kind;
    uint32_t *end =
        (own->use == 'S') != copier->is_swapped ? &copier->terms.subject : &copier->terms.object;
    if (kind == KNOWLEDGE_ANNOTATION) {
        copier->terms.subject = term;
    } else if (is_expected(kind, own) && !*end) {
        *end = term;
        copier->statement.count = own->start;
        kit_append(copier->base->kit, &copier->statement,
                   kit_string(end == &copier->terms.subject ? TEMPLATE_SUBJECT : TEMPLATE_OBJECT));
    } else {
        copier->is_irregular |= kind != KNOWLEDGE_DECLARATION || own[-1].operand_count > 1;
        knowledge_mark(copier->base, term, KNOWN_PINNED);
    }
}

void owlxml_mean_start(owlxml_copier *copier, open_element *own) {
    uint32_t term = own->term;
    knowledge_base *base = copier->base;
    const owl_element *meaning = own->meaning;
    bool is_statement = own == copier->open.items;
    own->in_annotation =
        meaning->sort == SORT_ANNOTATION || (!is_statement && own[-1].in_annotation);
    if (own->in_annotation) {
        if (meaning->sort == SORT_PROPERTY) own[-1].property = term;
        return;
    }
    own->use = (char)(is_statement ? 'r' : next_use(own - 1));
    own->sides = is_statement || meaning->sort == SORT_CHAIN || meaning->part == PART_RULE
                     ? ON_RIGHT
                     : sides_of(own - 1, own->use);
    if (!meaning->name || (is_statement ? term != 0 : is_assertion(own))) {
        axiom_is_unknown(base);
        copier->is_irregular = true;
    }
    if (meaning->operands[0] != 'p') own->sides = axiom_has(base, meaning->part, own->sides);
    if (is_statement) return;
    if (own->use == 'g')
        axiom_gives_range(base, own[-1].property, meaning->sort == SORT_NAME ? term : 0);
    if (meaning->sort == SORT_NAME) axiom_names(base, term, KNOWN_SCHEMA);
    if (meaning->sort == SORT_PROPERTY) use_property(copier, own, term);
    if (meaning->sort == SORT_INDIVIDUAL && own->use != 'S' && own->use != 'O' &&
        own[-1].meaning->kind != KNOWLEDGE_ANNOTATION)
        axiom_names(base, term, base->place.file == 0 ? KNOWN_INDIVIDUAL : 0);
}

/* Only a label on the statement itself gives its degree. */
static void read_label(owlxml_copier *copier, const open_element *own) {
    const open_element *statement = copier->open.items;
    knowledge_kind kind = statement->meaning->kind;
    fbisim_text label = kit_bytes_text(&copier->text);
    keeper_read_fuzzy_label(copier->keeper, label);
    if (own != statement + 2 || kind < KNOWLEDGE_MEMBERSHIP) return;
    owl_label_degree(copier->base->kit, label, copier->base->place.line, &copier->degree);
    if (copier->has_degree) copier->degree = 0; /* which pins its individuals */
    copier->has_degree = true;
}

/* A compound class is known by its text, which starts with a bracket as no IRI does. */
static void take_class(owlxml_copier *copier, const open_element *own, uint32_t term) {
    fbisim_text text = {copier->statement.items + own->start, copier->statement.count - own->start};
    if (term)
        copier->terms.object = term;
    else if (text.length <= FBISIM_MAX_NAME_BYTES)
        copier->terms.object = knowledge_term_of(copier->base, text);
}

void owlxml_mean_end(owlxml_copier *copier, open_element *own) {
    uint32_t term = own->term;
    if (own == copier->open.items) return;
    const open_element *parent = own - 1;
    bool annotates = own->in_annotation || parent->meaning->kind == KNOWLEDGE_ANNOTATION;
    if (annotates && own->meaning->sort == SORT_LITERAL &&
        owl_is_fuzzy_label(knowledge_text(copier->base, parent->property)))
        read_label(copier, own);
    if (own->in_annotation || parent != copier->open.items) return;
    if (own->use == 'S' || own->use == 'O')
        take_end_of_assertion(copier, own, term);
    else if (parent->meaning->kind == KNOWLEDGE_MEMBERSHIP)
        take_class(copier, own, term);
}
