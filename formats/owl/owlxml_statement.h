/* One child of OWL/XML's root element, cut down to its name and its first operands. */
#ifndef FORMATS_OWL_OWLXML_STATEMENT_H
#define FORMATS_OWL_OWLXML_STATEMENT_H

#include "formats/owl/ontology.h"

enum { OWLXML_OPERANDS = 3 };

/* What an operand is. */
enum {
    OWLXML_CLASS = 'c',
    OWLXML_DATATYPE = 't',
    OWLXML_ROLE = 'r',
    OWLXML_INVERSE_ROLE = 'v',
    OWLXML_DATA_PROPERTY = 'd',
    OWLXML_ANNOTATION_PROPERTY = 'a',
    OWLXML_INDIVIDUAL = 'i',
    OWLXML_LITERAL = 'l',
    OWLXML_IRI = 'u',
    OWLXML_COMPOUND = 'x'
};

typedef struct owlxml_operand {
    kit_bytes text; /* a term, or a literal's text */
    kit_bytes datatype;
    uint64_t line;
} owlxml_operand;

typedef struct owlxml_statement {
    owl_ontology *ontology;
    kit_bytes ontology_term;
    kit_bytes name;
    uint64_t line;
    /* The place after the last one takes each further operand in turn. */
    size_t count;
    char shape[OWLXML_OPERANDS + 1];
    owlxml_operand operands[OWLXML_OPERANDS + 1];
    kit_bytes axiom; /* the blank node that bears its fuzzyLabel; empty if it has none */
} owlxml_statement;

bool owlxml_read_statement(owlxml_statement *statement);

#endif
