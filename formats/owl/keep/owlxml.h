/* The state of reading OWL/XML with its axioms: owlxml.c copies the text, and owlxml_axioms.c tells
 * the knowledge base what it means. */
#ifndef FORMATS_OWL_KEEP_OWLXML_H
#define FORMATS_OWL_KEEP_OWLXML_H

#include "formats/owl/keep/elements.h"
#include "formats/owl/keep/keeper.h"
#include "formats/owl/owlxml_names.h"

typedef struct open_element {
    const owl_element *meaning;
    char use;           /* the letter that its parent has for it */
    bool in_annotation; /* so it means nothing */
    bool is_inverted;   /* of `property` */
    uint32_t term;      /* what it names, or 0 */
    unsigned sides;     /* on which it stands, and then those of its operands */
    size_t operand_count;
    uint32_t property; /* the last among its operands; 0 for none, or for a chain */
    size_t start, end; /* of its opening tag in the statement's text */
} open_element;

typedef struct owlxml_copier {
    owl_keeper *keeper;
    knowledge_base *base;
    owlxml_names names;
    KIT_ARRAY(open_element) open; /* without the root */
    kit_bytes statement;          /* its text so far */
    rdf_triple terms;             /* of the statement */
    double degree;
    bool is_swapped;   /* it asserts an inverse role */
    bool is_irregular; /* it is an assertion of another shape than OWL has */
    bool has_degree;
    kit_bytes text, datatype, term; /* of the open element */
} owlxml_copier;

/* Each takes the innermost open element, which is `own`. */
void owlxml_mean_start(owlxml_copier *copier, open_element *own);
void owlxml_mean_end(owlxml_copier *copier, open_element *own);

#endif
