/* What each part of an axiom can read, and whether it is Horn.
 *
 * A part is Horn on a side if it can force no choice and no equality there, in any logic: on the
 * left its degree rises with those of its operands, and on the right a lower bound on it is a set
 * of lower bounds on them. "some" on the right makes a new element, which is the same for every
 * individual that asks for it, and so reads no edge. */
#include "formats/knowledge/axioms.h"

enum {
    READ = KNOWN_VALUES_READ,
    ALL_READ = KNOWN_FORWARD | KNOWN_BACKWARD | READ,
    COUNTED = ALL_READ | KNOWN_FEW_TARGETS
};

typedef struct side_meaning {
    uint32_t known;     /* what its property gains */
    const char *choice; /* why it is not Horn, or NULL */
} side_meaning;

#define ON_EITHER(known, choice) .left = {known, choice}, .right = {known, choice}

static const struct {
    side_meaning left, right;
    enum { SAME_SIDES, OTHER_SIDES, EVERY_SIDE } operands;
    bool equates; /* on the right it can make any two individuals equal */
    /* What it is called where it is not Horn on the right, though only under a condition. */
    const char *if_strong, *if_data, *if_role;
} meanings[] = {
    [PART_AND] = {.if_strong = "a strong conjunction on the right"},
    [PART_STRONG_AND] = {.right = {0, "a strong conjunction on the right"}},
    [PART_OR] = {.right = {0, "a union on the right"}},
    [PART_NOT] = {ON_EITHER(0, "a complement"), .operands = OTHER_SIDES},
    [PART_ONE_OF] = {.right = {0, "a list of individuals on the right"}, .equates = true},
    [PART_ARITHMETIC] = {ON_EITHER(0, "a concept that computes with degrees"),
                         .operands = EVERY_SIDE},
    [PART_SOME] = {.left = {KNOWN_FORWARD | READ},
                   .right = {READ},
                   .if_strong = "\"some\" on the right, under a strong conjunction",
                   .if_data = "a choice of value on the right"},
    [PART_ALL] = {.left = {ALL_READ, "\"all\" on the left"}, .right = {KNOWN_BACKWARD | READ}},
    [PART_HAS_INDIVIDUAL] = {.left = {KNOWN_FORWARD | READ}, .right = {READ | KNOWN_GAINS_EDGES}},
    [PART_HAS_VALUE] = {ON_EITHER(READ, NULL)},
    [PART_COMPARISON] = {.left = {READ}, .right = {READ, "a choice of value on the right"}},
    [PART_SELF] = {ON_EITHER(ALL_READ, "Self")},
    [PART_CARDINALITY] = {ON_EITHER(COUNTED, "a cardinality"), .operands = EVERY_SIDE},
    [PART_APPROXIMATION] = {ON_EITHER(ALL_READ, "a rough approximation"), .operands = EVERY_SIDE},
    [PART_DOMAIN] = {.right = {KNOWN_PRESENCE_READ}},
    [PART_FUNCTIONAL] = {.right = {(COUNTED & ~READ) | KNOWN_PRESENCE_READ},
                         .if_role = "a functional role"},
    [PART_INVERSE_FUNCTIONAL] = {.right = {ALL_READ | KNOWN_FEW_SOURCES | KNOWN_KEY,
                                           "an inverse functional role"}},
    [PART_COMPOSED] = {.right = {KNOWN_GAINS_EDGES}},
    [PART_TESTED] = {.right = {ALL_READ}},
    [PART_IRREFLEXIVE] = {.right = {ALL_READ, "an irreflexive role"}},
    [PART_ASYMMETRIC] = {.right = {ALL_READ, "an asymmetric role"}},
    [PART_DISJOINT] = {.right = {ALL_READ, "disjoint properties"}},
    [PART_KEY] = {.right = {ALL_READ, "a key"}, .equates = true},
    [PART_RULE] = {.right = {ALL_READ, "a rule"}, .equates = true},
};

void axiom_begin(knowledge_base *base, uint64_t line) {
    base->place.line = line;
    base->place.topic = 0;
}

void axiom_names(knowledge_base *base, uint32_t term, uint32_t bits) {
    knowledge_mark(base, term, bits | KNOWN_PINNED);
    if (!base->place.topic && !knowledge_has(base, term, KNOWN_BLANK)) base->place.topic = term;
}

static void add_doubt(knowledge_base *base, knowledge_doubt doubt) {
    doubt.place = base->place;
    if (!base->is_surely_not_horn) (void)KIT_PUSH(base->kit, &base->doubts, doubt);
}

void axiom_is_not_horn(knowledge_base *base, const char *what) {
    add_doubt(base, (knowledge_doubt){.condition = DOUBT_ALWAYS, .what = what});
    base->is_surely_not_horn = true;
}

void axiom_is_unknown(knowledge_base *base) {
    axiom_is_not_horn(base, "a construct that is not known");
    base->reads_all = base->may_equate_any = true;
}

unsigned axiom_has(knowledge_base *base, axiom_part part, unsigned sides) {
    if ((sides & ON_LEFT) && meanings[part].left.choice)
        axiom_is_not_horn(base, meanings[part].left.choice);
    if (sides & ON_RIGHT) {
        if (meanings[part].right.choice) axiom_is_not_horn(base, meanings[part].right.choice);
        base->may_equate_any |= meanings[part].equates;
        if (meanings[part].if_strong && !base->doubts_strong_logic) {
            base->doubts_strong_logic = true;
            add_doubt(base, (knowledge_doubt){DOUBT_IF_STRONG, .what = meanings[part].if_strong});
        }
    }
    if (meanings[part].operands == SAME_SIDES) return sides;
    return meanings[part].operands == EVERY_SIDE || sides == ON_BOTH_SIDES ? ON_BOTH_SIDES
                                                                           : sides ^ ON_BOTH_SIDES;
}

unsigned axiom_has_property(knowledge_base *base, axiom_part part, unsigned sides,
                            uint32_t property, bool inverted) {
    uint32_t known = (sides & ON_LEFT ? meanings[part].left.known : 0) |
                     (sides & ON_RIGHT ? meanings[part].right.known : 0);
    axiom_names(base, property, KNOWN_SCHEMA | KNOWN_IN_AXIOM);
    knowledge_mark(base, property, inverted ? axioms_invert(known) : known);
    if (part == PART_SYMMETRIC) axiom_includes(base, property, property, true);
    knowledge_doubt doubt = {DOUBT_IF_DATA, property, .what = meanings[part].if_data};
    if (!doubt.what)
        doubt = (knowledge_doubt){DOUBT_IF_ROLE, property, .what = meanings[part].if_role};
    uint32_t listed = doubt.condition == DOUBT_IF_DATA ? KNOWN_DOUBT_DATA : KNOWN_DOUBT_ROLE;
    if ((sides & ON_RIGHT) && doubt.what && !knowledge_has(base, property, listed)) {
        knowledge_mark(base, property, listed);
        add_doubt(base, doubt);
    }
    return axiom_has(base, part, sides);
}

void axiom_includes(knowledge_base *base, uint32_t sub, uint32_t super, bool inverted) {
    axiom_names(base, sub, KNOWN_SCHEMA | KNOWN_IN_AXIOM);
    axiom_names(base, super, KNOWN_SCHEMA | KNOWN_IN_AXIOM);
    (void)KIT_PUSH(base->kit, &base->links, (knowledge_link){super, sub, inverted});
}

void axiom_gives_range(knowledge_base *base, uint32_t property, uint32_t range) {
    knowledge_term *term = &base->terms.items[property];
    if (!range || ((term->known & KNOWN_HAS_RANGE) && term->detail != range)) term->known |= READ;
    term->detail = range;
    axiom_names(base, property,
                KNOWN_SCHEMA | KNOWN_IN_AXIOM | KNOWN_HAS_RANGE | KNOWN_PRESENCE_READ);
}

const knowledge_doubt *axioms_first_choice(const knowledge_base *base) {
    for (size_t i = 0; i < base->doubts.count; i++) {
        const knowledge_doubt *doubt = &base->doubts.items[i];
        bool is_data = knowledge_has(base, doubt->property, KNOWN_DATA);
        bool may_be_role = !is_data || knowledge_has(base, doubt->property, KNOWN_ROLE);
        if (doubt->condition == DOUBT_ALWAYS ||
            (doubt->condition == DOUBT_IF_STRONG && base->has_strong_logic) ||
            (doubt->condition == DOUBT_IF_DATA && is_data) ||
            (doubt->condition == DOUBT_IF_ROLE && may_be_role))
            return doubt;
    }
    return NULL;
}
