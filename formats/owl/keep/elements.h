/* What the elements of OWL/XML mean to a reasoner. */
#ifndef FORMATS_OWL_KEEP_ELEMENTS_H
#define FORMATS_OWL_KEEP_ELEMENTS_H

#include "formats/knowledge/axioms.h"

/* What an element is, if it has no operands of its own, or is a part of a property. */
typedef enum element_sort {
    SORT_COMPOUND,
    SORT_NAME, /* a class, datatype or variable */
    SORT_PROPERTY,
    SORT_INVERSE,
    SORT_CHAIN,
    SORT_INDIVIDUAL,
    SORT_LITERAL,
    SORT_IRI, /* as text */
    SORT_ANNOTATION
} element_sort;

typedef struct owl_element {
    const char *name;
    /* A letter for each operand, of which the last repeats:
     *   l r b   a class on the left, on the right, on both sides
     *   =       a class on the sides that `part` gives its operands
     *   p       a property in `part`
     *   s e v   a property that includes the previous one, is equivalent to it, is its inverse
     *   g       the range of the previous property
     *   S O     the subject or the object of an assertion
     *   -       nothing that can read a role: an individual, a literal or a data range */
    const char *operands;
    axiom_part part;
    element_sort sort;
    knowledge_kind kind; /* as a statement */
    uint32_t known;      /* of a property */
} owl_element;

/* NULL if it is not known. */
const owl_element *owl_find_element(const char *name);

#endif
