/* How a reader tells what an axiom is made of. Failures stick in the kit. */
#ifndef FORMATS_KNOWLEDGE_AXIOMS_H
#define FORMATS_KNOWLEDGE_AXIOMS_H

#include "formats/knowledge/knowledge.h"

enum { ON_LEFT = 1, ON_RIGHT = 2, ON_BOTH_SIDES = ON_LEFT | ON_RIGHT };

typedef enum axiom_part {
    PART_NONE,
    /* Concepts made of concepts. */
    PART_AND,
    PART_LEAST,      /* the conjunction that is the minimum in every logic */
    PART_STRONG_AND, /* Łukasiewicz's */
    PART_OR,
    PART_NOT,
    PART_ONE_OF,
    PART_ARITHMETIC, /* any other function of the degrees of concepts at one individual */
    /* Concepts with a property. */
    PART_SOME,
    PART_ALL,
    PART_HAS_INDIVIDUAL,
    PART_HAS_VALUE,
    PART_COMPARISON,
    PART_SELF,
    PART_CARDINALITY,
    PART_APPROXIMATION,
    /* What an axiom says of a property. These count as standing on the right. */
    PART_MENTION,
    PART_DOMAIN,
    PART_FUNCTIONAL,
    PART_INVERSE_FUNCTIONAL,
    PART_SYMMETRIC,
    PART_COMPOSED, /* it is transitive, or follows from a chain */
    PART_TESTED,   /* in a chain, a negative assertion or a query */
    PART_IRREFLEXIVE,
    PART_ASYMMETRIC,
    PART_DISJOINT,
    PART_KEY,
    PART_RULE
} axiom_part;

/* Starts an axiom at this line of the file that is being read. */
void axiom_begin(knowledge_base *base, uint64_t line);
/* The axiom has this name in it, with these bits besides. */
void axiom_names(knowledge_base *base, uint32_t term, uint32_t bits);

/* The axiom has this part. Gives the sides on which the concepts within it stand. */
unsigned axiom_has(knowledge_base *base, axiom_part part, unsigned sides);
/* The same, for a part that has a property, or with `inverted` the inverse of one. */
unsigned axiom_has_property(knowledge_base *base, axiom_part part, unsigned sides,
                            uint32_t property, bool inverted);
/* Every edge or value of `sub`, or with `inverted` its inverse, is one of `super`. */
void axiom_includes(knowledge_base *base, uint32_t sub, uint32_t super, bool inverted);
/* With `range` 0 it is a compound one. */
void axiom_gives_range(knowledge_base *base, uint32_t property, uint32_t range);
/* `what` is a literal, such as "a disjoint union". */
void axiom_is_not_horn(knowledge_base *base, const char *what);
/* Something that is not understood: it may read every role and value, and equate anything. */
void axiom_is_unknown(knowledge_base *base);

/* What is known of a role, as it holds of its inverse. */
static inline uint32_t axioms_invert(uint32_t known) {
    const uint32_t lower = KNOWN_FORWARD | KNOWN_FEW_TARGETS;
    const uint32_t upper = KNOWN_BACKWARD | KNOWN_FEW_SOURCES;
    return (known & ~(lower | upper)) | (known & lower) << 1 | (known & upper) >> 1;
}

/* The steps of knowledge_reduce. */

/* Passes what is known of each property on, and pins what must not merge for the sake of equality.
 * The individuals are marked, and the properties are known as roles or data. */
bool axioms_conclude(knowledge_base *base);
/* The first part that is not Horn, or NULL. */
const knowledge_doubt *axioms_first_choice(const knowledge_base *base);

#endif
